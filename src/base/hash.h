/* Hashes for tables, and a seeded random generator. Both give the same values on every machine. */
#pragma once

#include <stddef.h>
#include <stdint.h>

static inline uint64_t hash_mix(uint64_t value)
{
    value = (value ^ (value >> 32)) * 0x9E3779B97F4A7C15ULL;
    value = (value ^ (value >> 29)) * 0xD6E8FEB86659FD93ULL;
    return value ^ (value >> 32);
}

static inline uint64_t hash_combine(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
    return (hash ^ (hash >> 31)) + 0x632BE59BD9B4E019ULL;
}

static inline uint64_t hash_bytes(const void *bytes, size_t length)
{
    const unsigned char *byte = bytes;
    uint64_t hash = length;
    for (; length >= 8; length -= 8, byte += 8) {
        // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it cannot follow an array as bytes
        uint64_t word = (uint64_t)byte[0] | (uint64_t)byte[1] << 8 | (uint64_t)byte[2] << 16 | (uint64_t)byte[3] << 24 |
                        (uint64_t)byte[4] << 32 | (uint64_t)byte[5] << 40 | (uint64_t)byte[6] << 48 |
                        (uint64_t)byte[7] << 56;
        hash = hash_combine(hash, word);
    }
    uint64_t tail = 0;
    for (size_t i = 0; i < length; i++)
        tail = tail << 8 | byte[i];
    return hash_mix(hash_combine(hash, tail));
}

typedef struct {
    uint64_t state; /* any seed will do */
} Random;

static inline uint64_t random_next(Random *random)
{
    random->state += 0xA0761D6478BD642FULL;
    return hash_mix(random->state);
}

/* A number from 0 to `limit` - 1, for a limit below 2^32. */
static inline uint32_t random_below(Random *random, size_t limit)
{
    return (uint32_t)(((random_next(random) >> 32) * limit) >> 32);
}
