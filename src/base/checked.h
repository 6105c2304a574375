/* Integer arithmetic that reports overflow. Each function returns false when the result does not fit. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

static inline bool checked_add(int64_t *sum, int64_t a, int64_t b)
{
    return !__builtin_add_overflow(a, b, sum) && *sum != INT64_MIN;
}

static inline bool checked_mul(int64_t *product, int64_t a, int64_t b)
{
    return !__builtin_mul_overflow(a, b, product) && *product != INT64_MIN;
}

/* Adds a * b to `total`. */
static inline bool checked_add_product(int64_t *total, int64_t a, int64_t b)
{
    int64_t product = 0;
    return checked_mul(&product, a, b) && checked_add(total, *total, product);
}

static inline int64_t min_i64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max_i64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* Never negative; 0 only for two zeros. */
static inline int64_t gcd_i64(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}

/* Rounds towards minus infinity. The divisor is positive. */
static inline int64_t floor_div(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}
