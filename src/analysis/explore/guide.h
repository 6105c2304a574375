/* Tries to turn firing counts, such as a solution of the state equation, into a real run. */
#pragma once

#include "analysis/explore/walker.h"

typedef struct {
    Task *task;
    Walker walker;
    bool is_open;    /* the walker is made at first use */
    int64_t *counts; /* for each move: firings still to make */
    IndexVec pending;
} Guide;

void guide_open(Guide *guide, Task *task);
void guide_close(Guide *guide);

/* Makes a few runs that fire each move at most about so many times. They report whatever they meet. */
void guide_follow(Guide *guide, const double *counts, Budget *budget);

/* Looks, from a few reachable markings, for a loop that fires each move exactly so many times. */
void guide_find_loop(Guide *guide, const int64_t *counts, Budget *budget);
