/* The least markings that meet a condition. */
#pragma once

#include "analysis/core/condition.h"
#include "analysis/explore/covers.h"

/*
 * Fills an empty `least` so that every marking which meets the condition covers one of them. The converse holds when
 * the condition has no negative factor. Returns false when there are too many.
 */
bool minimal_markings(Covers *least, const Condition *condition, size_t place_count, Budget *budget);
