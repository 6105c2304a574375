/* How the environment widens the random tests, for a longer hunt than CI has time for. */
#pragma once

#include <stdint.h>
#include <stdlib.h>

static inline uint64_t setting_or_one(const char *name)
{
    const char *value = getenv(name);
    return value ? strtoull(value, NULL, 10) : 1;
}

/* The number of cases to try, which SCALE multiplies. */
static inline size_t scaled(size_t count)
{
    return count * setting_or_one("SCALE");
}

/* PETRILINT_SEED goes straight to a case that failed. */
static inline uint64_t first_seed(void)
{
    return setting_or_one("PETRILINT_SEED");
}
