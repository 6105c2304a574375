/* Takes a task's open goals in turn, for engines that work on one at a time. Each round allows more work. */
#pragma once

#include "analysis/core/task.h"
#include "base/hash.h"

typedef struct {
    unsigned kinds;  /* Seeks */
    Ticks allowance; /* for each goal in this round */
    Goals queue;
    size_t next;
    bool *dropped; /* for each goal's number */
    size_t goal_count;
    Random random;
} Rota;

void rota_open(Rota *rota, const Task *task, unsigned kinds, Ticks first_allowance);
void rota_close(Rota *rota);

/* Null when every open goal has been dropped. */
Goal *rota_next(Rota *rota, const Task *task);

/* The engine can do nothing more for this goal. */
void rota_drop(Rota *rota, const Goal *goal);
