/* Where each place's tokens lie in a marking that is packed into words. */
#pragma once

#include "base/bits.h"
#include "model/net.h"

typedef struct {
    uint32_t word;
    uint8_t shift;
    uint8_t width;
} Field;

typedef struct {
    Field *fields;   /* for each place */
    Index *place_at; /* for each bit */
    size_t words;
} Packing;

/* Takes over fields on the heap that have only their widths. No field crosses from one word into the next. */
Packing packing_lay_out(Field *fields, size_t place_count);
void packing_free(Packing *packing);

static inline uint8_t width_for(Tokens tokens)
{
    return tokens <= 1 ? 1 : (uint8_t)(64 - __builtin_clzll((uint64_t)tokens));
}

static inline Word field_mask(Field field)
{
    return (((Word)1 << field.width) - 1) << field.shift;
}

static inline Tokens field_get(const Word *packed, Field field)
{
    return (Tokens)((packed[field.word] & field_mask(field)) >> field.shift);
}

static inline void field_set(Word *packed, Field field, Tokens tokens)
{
    packed[field.word] = (packed[field.word] & ~field_mask(field)) | (Word)tokens << field.shift;
}
