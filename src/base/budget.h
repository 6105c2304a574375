/* Counted effort, and the one clock that may cut it short. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A moment on the monotonic clock. A zeroed Deadline never comes. */
typedef struct {
    double at;
} Deadline;

double clock_seconds(void);
/* No deadline for 0 seconds. */
Deadline deadline_after(double seconds);
bool deadline_passed(Deadline deadline);
/* Only for a deadline that is set. Never negative. */
double deadline_seconds_left(Deadline deadline);

/* A tick is a unit of counted work, priced so that it takes about a nanosecond on a usual machine. */
typedef int64_t Ticks;

typedef struct {
    Ticks spent;
    Ticks limit;
    Ticks checkpoint; /* when `spent` reaches this, the limit and the clock are looked at */
    Deadline deadline;
} Budget;

Budget budget_of(Ticks limit, Deadline deadline);
bool budget_checkpoint(Budget *budget);

/* Books work. Returns false once the budget is used up or the deadline has passed. */
static inline bool budget_spend(Budget *budget, Ticks ticks)
{
    budget->spent += ticks;
    return budget->spent < budget->checkpoint || budget_checkpoint(budget);
}

static inline Ticks budget_left(const Budget *budget)
{
    return budget->spent < budget->limit ? budget->limit - budget->spent : 0;
}

/* For a step that cannot be paused: it has gone so far past the limit, or past the deadline, that it must give up. */
static inline bool budget_is_overrun(const Budget *budget)
{
    const Ticks grace = 50000000;
    return budget->spent - grace > budget->limit || deadline_passed(budget->deadline);
}

/* A budget for one step of the work, never larger than what is left. Book its `spent` on the whole afterwards. */
Budget budget_part(const Budget *whole, Ticks limit);
