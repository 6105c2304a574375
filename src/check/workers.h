/* Running independent tasks on several threads. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t task_count;
    size_t worker_count;
    /* Tasks start in the order of their numbers. No two calls have the same `worker` at once. */
    void (*run)(void *context, size_t task, size_t worker);
    void *context;
    /* Or null. The calling thread gets it a few times a second. */
    void (*progress)(void *context, size_t done, size_t total);
    void *progress_context;
} Tasks;

/* Returns when all are done. Where threads cannot be started, fewer do the work. */
void workers_run(const Tasks *tasks);

/* The cores that this process may use. */
size_t workers_available(void);
