/* Watches a task's goals on a marking that changes a few places at a time. Leaves out firing goals and deadlocks. */
#pragma once

#include "analysis/core/task.h"

typedef struct {
    Wide slack; /* not negative exactly when the node holds */
    Index parent;
} MonitorNode;

typedef struct {
    Index atom;
    int64_t factor;
} MonitorTerm;

typedef struct {
    Goal *goal;
    Index node;
} MonitorRoot;

typedef struct {
    Arena arena;
    VEC(MonitorNode) nodes;
    VEC(MonitorRoot) roots;
    size_t *term_start; /* for each place */
    MonitorTerm *terms;
    size_t holding; /* roots that hold now */
} Monitor;

/* Starts again, with the goals that are open now and this marking. Returns the work done. */
Ticks monitor_reset(Monitor *monitor, const Task *task, const Tokens *marking);
void monitor_free(Monitor *monitor);

void monitor_flip(Monitor *monitor, Index node, bool holds);

/* Returns the work done. */
static inline Ticks monitor_change(Monitor *monitor, Index place, Tokens change)
{
    size_t end = monitor->term_start[place + 1];
    for (size_t i = monitor->term_start[place]; i < end; i++) {
        MonitorTerm term = monitor->terms[i];
        MonitorNode *atom = &monitor->nodes.items[term.atom];
        bool held = atom->slack >= 0;
        atom->slack += (Wide)term.factor * change;
        if (held != (atom->slack >= 0))
            monitor_flip(monitor, term.atom, !held);
    }
    return 5 * (Ticks)(end - monitor->term_start[place]);
}

/*
 * The next open goal that the marking meets, or null. It is not given again, except a peak when its sum rises
 * further. For a peak, `value` is the sum.
 */
Goal *monitor_poll(Monitor *monitor, const Tokens *marking, Tokens *value);
