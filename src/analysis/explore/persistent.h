/*
 * Systems in which no move can disable another, marked graphs among them. There, what one run can do every run can
 * still do (Landweber and Robertson, "Properties of conflict-free and persistent Petri nets"). So such a system is live
 * if it has a run that uses every move and can be repeated. For plain systems.
 */
#pragma once

#include "analysis/core/system.h"

bool system_is_conflict_free(const System *system);

/* Whether there is a run that fires each move exactly so often and leaves no place with fewer tokens. */
bool persistent_can_repeat(const System *system, const int64_t *counts, Budget *budget);
