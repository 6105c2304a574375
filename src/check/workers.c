#include "check/workers.h"

#include "base/memory.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>

enum {
    STACK_BYTES = 16 * 1024 * 1024,
    PROGRESS_NANOSECONDS = 250 * 1000 * 1000,
    SECOND_NANOSECONDS = 1000 * 1000 * 1000,
};

typedef struct {
    const Tasks *tasks;
    atomic_size_t next;
    atomic_size_t done;
    cpu_set_t cores; /* that the process may use */
} Queue;

typedef struct {
    Queue *queue;
    size_t number;
    pthread_t thread;
} Worker;

static void *work(void *argument)
{
    const Worker *worker = argument;
    Queue *queue = worker->queue;
    const Tasks *tasks = queue->tasks;
    for (size_t task = atomic_fetch_add(&queue->next, 1); task < tasks->task_count;
         task = atomic_fetch_add(&queue->next, 1)) {
        tasks->run(tasks->context, task, worker->number);
        atomic_fetch_add(&queue->done, 1);
    }
    return NULL;
}

static void *work_on_any_core(void *argument)
{
    const cpu_set_t *cores = &((const Worker *)argument)->queue->cores;
    (void)sched_setaffinity(0, sizeof *cores, cores);
    return work(argument);
}

/* Where no core is idle, Linux starts a thread beside its parent, and a short run is over before it moves either. */
static void start_on_next_core(pthread_attr_t *attributes, const cpu_set_t *cores, size_t *core)
{
    if (CPU_COUNT(cores) < 2)
        return;
    do {
        *core = (*core + 1) % CPU_SETSIZE;
    } while (!CPU_ISSET(*core, cores));
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(*core, &one);
    (void)pthread_attr_setaffinity_np(attributes, sizeof one, &one);
}

static bool start(Worker *worker, size_t *core)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    start_on_next_core(&attributes, &worker->queue->cores, core);
    bool started = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                   pthread_create(&worker->thread, &attributes, work_on_any_core, worker) == 0;
    (void)pthread_attr_destroy(&attributes);
    return started;
}

static void wait_for(const Worker *worker)
{
    const Tasks *tasks = worker->queue->tasks;
    struct timespec until;
    while (tasks->progress && clock_gettime(CLOCK_REALTIME, &until) == 0) {
        until.tv_nsec += PROGRESS_NANOSECONDS;
        until.tv_sec += until.tv_nsec / SECOND_NANOSECONDS;
        until.tv_nsec %= SECOND_NANOSECONDS;
        if (pthread_timedjoin_np(worker->thread, NULL, &until) != ETIMEDOUT)
            return;
        tasks->progress(tasks->progress_context, atomic_load(&worker->queue->done), tasks->task_count);
    }
    (void)pthread_join(worker->thread, NULL);
}

void workers_run(const Tasks *tasks)
{
    Queue queue = {.tasks = tasks};
    size_t count = tasks->worker_count < tasks->task_count ? tasks->worker_count : tasks->task_count;
    Worker *workers = NEW(Worker, count + 1);
    /* The calling thread is one of the workers, unless it has progress to show. */
    size_t threads = count > 0 && !tasks->progress ? count - 1 : count;
    (void)sched_getaffinity(0, sizeof queue.cores, &queue.cores);
    size_t core = (size_t)sched_getcpu();
    size_t started = 0;
    for (; started < threads; started++) {
        workers[started] = (Worker){.queue = &queue, .number = started};
        if (!start(&workers[started], &core))
            break;
    }
    if (started < count)
        (void)work(&(Worker){.queue = &queue, .number = started});
    for (size_t i = 0; i < started; i++)
        wait_for(&workers[i]);
    free(workers);
}

size_t workers_available(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}
