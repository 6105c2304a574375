/* Which places share a level of a decision diagram, and in which order. Any choice is right; few are fast. */
#pragma once

#include "analysis/core/task.h"

typedef struct {
    size_t height;
    const Index *level_of; /* for each place, from 1 */
} Layout;

/* There are a few ways to make one, numbered from the most promising. */
size_t layout_count(void);

/* Returns false when that needs too many levels. */
bool layout_make(Layout *layout, const Task *task, size_t number, Arena *arena, Budget *budget);
