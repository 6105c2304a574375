#include "model/colour/holding.h"

#include "base/hash.h"
#include "base/memory.h"

enum {
    TICKS_PER_LOOKUP = 12,
    TICKS_PER_CACHE_MISS = 50,
    CACHED_ENTRIES = 1 << 14,
};

void holding_free(Holding *holding)
{
    VEC_FREE(holding->entries);
    VEC_FREE(holding->present);
    free(holding->table);
    holding->table = NULL;
    holding->capacity = 0;
    holding->backdrop = NULL;
}

/* Neighbouring colours are often used together, so blocks of eight stay together. */
static Index *slot_of(const Holding *holding, Colour colour)
{
    size_t mask = holding->capacity - 1;
    size_t slot = (hash_mix((uint64_t)colour >> 3) + ((uint64_t)colour & 7)) & mask;
    while (holding->table[slot] && holding->entries.items[holding->table[slot] - 1].colour != colour)
        slot = (slot + 1) & mask;
    return &holding->table[slot];
}

Index holding_find(const Holding *holding, Colour colour)
{
    Index found = holding->capacity ? *slot_of(holding, colour) : 0;
    return found ? found - 1 : NO_INDEX;
}

static void grow(Holding *holding)
{
    free(holding->table);
    holding->capacity = holding->capacity ? 2 * holding->capacity : 8;
    holding->table = NEW(Index, holding->capacity);
    for (Index entry = 0; entry < holding->entries.count; entry++)
        *slot_of(holding, holding->entries.items[entry].colour) = entry + 1;
}

static Tokens in_backdrop(const Holding *holding, Colour colour, Budget *budget)
{
    Tokens tokens = 0;
    return holding->backdrop && expr_count(&tokens, holding->backdrop, colour, &(Valuation){NULL, budget}) ? tokens : 0;
}

static Index find_for_a_price(const Holding *holding, Colour colour, Budget *budget)
{
    budget->spent += holding->entries.count > CACHED_ENTRIES ? TICKS_PER_CACHE_MISS : TICKS_PER_LOOKUP;
    return holding_find(holding, colour);
}

Index holding_enter(Holding *holding, Colour colour, Budget *budget)
{
    Index entry = find_for_a_price(holding, colour, budget);
    if (entry != NO_INDEX)
        return entry;
    budget->spent += TICKS_PER_CACHE_MISS;
    if (4 * holding->entries.count >= holding->capacity)
        grow(holding);
    entry = (Index)holding->entries.count;
    *slot_of(holding, colour) = entry + 1;
    VEC_PUSH(holding->entries, (Held){colour, 0, NO_INDEX});
    holding_set(holding, entry, in_backdrop(holding, colour, budget));
    return entry;
}

void holding_set(Holding *holding, Index entry, Tokens tokens)
{
    Held *held = &holding->entries.items[entry];
    held->tokens = tokens;
    if (tokens > 0 && held->position == NO_INDEX) {
        held->position = (Index)holding->present.count;
        VEC_PUSH(holding->present, entry);
    } else if (tokens == 0 && held->position != NO_INDEX) {
        Index last = VEC_POP(holding->present);
        holding->present.items[held->position] = last;
        holding->entries.items[last].position = held->position;
        held->position = NO_INDEX;
    }
}

Tokens holding_tokens(const Holding *holding, Colour colour, Budget *budget)
{
    Index entry = find_for_a_price(holding, colour, budget);
    return entry != NO_INDEX ? holding->entries.items[entry].tokens : in_backdrop(holding, colour, budget);
}

void holding_copy(Holding *copy, const Holding *holding, Budget *budget)
{
    holding_free(copy);
    copy->backdrop = holding->backdrop;
    EACH (held, holding->entries)
        holding_set(copy, holding_enter(copy, held->colour, budget), held->tokens);
}

bool holding_covers(const Holding *later, const Holding *earlier, Budget *budget)
{
    EACH (held, earlier->entries) {
        if (holding_tokens(later, held->colour, budget) < held->tokens)
            return false;
    }
    EACH (held, later->entries) {
        if (held->tokens < holding_tokens(earlier, held->colour, budget))
            return false;
    }
    return later->backdrop == earlier->backdrop;
}
