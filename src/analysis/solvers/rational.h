/* Guesses the fractions that floating-point numbers stand for. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Finds a small `scale` that makes all values nearly whole, and gives those whole numbers. */
bool rational_scale(const double *values, size_t count, int64_t *wholes, int64_t *scale);

/* The same for a vector of which only the direction matters. */
bool rational_direction(const double *values, size_t count, int64_t *wholes);
