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

static bool start(Worker *worker)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    bool started = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                   pthread_create(&worker->thread, &attributes, work, worker) == 0;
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
    size_t started = 0;
    for (; started < threads; started++) {
        workers[started] = (Worker){.queue = &queue, .number = started};
        if (!start(&workers[started]))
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
