#include "base/budget.h"

#include "base/checked.h"

#include <time.h>

enum {
    TICKS_BETWEEN_CLOCK_READS = 250000,
};

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

Deadline deadline_after(double seconds)
{
    return (Deadline){seconds > 0 ? clock_seconds() + seconds : 0};
}

bool deadline_passed(Deadline deadline)
{
    return deadline.at > 0 && clock_seconds() >= deadline.at;
}

double deadline_seconds_left(Deadline deadline)
{
    double left = deadline.at - clock_seconds();
    return left > 0 ? left : 0;
}

Budget budget_of(Ticks limit, Deadline deadline)
{
    return (Budget){.limit = limit, .deadline = deadline};
}

bool budget_checkpoint(Budget *budget)
{
    if (budget->spent < budget->limit && deadline_passed(budget->deadline))
        budget->limit = budget->spent;
    budget->checkpoint = budget->spent + min_i64(budget->limit - budget->spent, TICKS_BETWEEN_CLOCK_READS);
    return budget->spent < budget->limit;
}

Budget budget_part(const Budget *whole, Ticks limit)
{
    return budget_of(min_i64(limit, budget_left(whole)), whole->deadline);
}
