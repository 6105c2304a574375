/* A task on a reduced system that stands in for some of another task's questions. */
#pragma once

#include "analysis/reduce/reduce.h"

typedef struct {
    Goal *original;
    Goal *reduced;
    Tokens lifted_best;
} ProxyGoal;

typedef struct {
    Task *parent;
    Task *task;
    Reduction *reduction;
    Preserve preserve;
    VEC(ProxyGoal) goals;
    bool *origin_reported; /* for each origin */
    uint64_t lifted_version;
    uint64_t parent_version;
} Proxy;

/*
 * Reduces the parent's system for these goals, which suit `preserve`, and for its open questions of liveness or
 * finishing. Null unless the result is clearly smaller than `size_to_beat`.
 */
Proxy *proxy_open(Task *parent, Preserve preserve, const Goals *goals, Ticks size_to_beat, Budget *budget);
void proxy_close(Proxy *proxy);

/* Works on the reduced task and reports to the parent. Returns whether there is more to do. */
bool proxy_advance(Proxy *proxy, Ticks ticks);
