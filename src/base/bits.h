/* Bit sets as plain arrays of words. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint64_t Word;

static inline size_t bits_words(size_t bit_count)
{
    return (bit_count + 63) / 64;
}

static inline bool bits_has(const Word *bits, size_t bit)
{
    return (bits[bit / 64] >> (bit % 64)) & 1U;
}

static inline void bits_add(Word *bits, size_t bit)
{
    bits[bit / 64] |= (Word)1 << (bit % 64);
}

static inline void bits_remove(Word *bits, size_t bit)
{
    bits[bit / 64] &= ~((Word)1 << (bit % 64));
}

/* The position of the lowest set bit of a word that is not zero. */
static inline size_t bits_lowest(Word word)
{
    return (size_t)__builtin_ctzll(word);
}
