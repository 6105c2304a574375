#include "analysis/solvers/rational.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

static const double tolerance = 1e-6;
static const double largest_scale = 1e9;
static const double largest_whole = 1e15;

static bool is_nearly_whole(double value)
{
    return fabs(value - round(value)) <= tolerance;
}

/* The denominators of the continued fraction's convergents, until one fits. 0 when none does. */
static double denominator_of(double value)
{
    double previous = 0;
    double current = 1;
    double rest = value - floor(value);
    while (current <= largest_scale && !is_nearly_whole(value * current) && rest > 0) {
        double whole = floor(1 / rest + 1e-9);
        double next = whole * current + previous;
        rest = 1 / rest - whole;
        previous = current;
        current = next;
    }
    return current <= largest_scale ? current : 0;
}

bool rational_scale(const double *values, size_t count, int64_t *wholes, int64_t *scale)
{
    double common = 1;
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(values[i]) < largest_whole))
            return false;
        if (!is_nearly_whole(values[i]) && !is_nearly_whole(values[i] * common))
            common *= denominator_of(values[i] * common);
        if (common < 1 || common > largest_scale)
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        double scaled = is_nearly_whole(values[i]) ? round(values[i]) * common : round(values[i] * common);
        if (fabs(scaled) > largest_whole)
            return false;
        wholes[i] = (int64_t)scaled;
    }
    *scale = (int64_t)common;
    return true;
}

bool rational_direction(const double *values, size_t count, int64_t *wholes)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, fabs(values[i]));
    double unit = largest;
    for (size_t i = 0; i < count; i++) {
        if (fabs(values[i]) > largest * 1e-9)
            unit = fmin(unit, fabs(values[i]));
    }
    if (!(unit > 0))
        return false;
    double *in_units = NEW(double, count);
    for (size_t i = 0; i < count; i++)
        in_units[i] = fabs(values[i]) > largest * 1e-9 ? values[i] / unit : 0;
    int64_t scale = 0;
    bool found = rational_scale(in_units, count, wholes, &scale);
    free(in_units);
    return found;
}
