#include "analysis/core/catalogue.h"

#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

Row catalogue_row(const Catalogue *catalogue, Index number)
{
    size_t start = number > 0 ? catalogue->ends.items[number - 1] : 0;
    return (Row){catalogue->numbers.items + start, catalogue->ends.items[number] - start};
}

static Index *slot_for(const Catalogue *catalogue, Row row)
{
    uint64_t hash = row.count;
    EACH (number, row)
        hash = hash_combine(hash, (uint64_t)*number);
    for (size_t at = (size_t)hash_mix(hash);; at++) {
        Index *slot = &catalogue->slots[at & (catalogue->slot_count - 1)];
        if (*slot == 0)
            return slot;
        Row known = catalogue_row(catalogue, *slot - 1);
        if (known.count == row.count &&
            (row.count == 0 || !memcmp(known.items, row.items, row.count * sizeof(int64_t))))
            return slot;
    }
}

static void grow(Catalogue *catalogue)
{
    free(catalogue->slots);
    catalogue->slot_count = catalogue->slot_count ? 4 * catalogue->slot_count : 8;
    catalogue->slots = NEW(Index, catalogue->slot_count);
    VEC_RESERVE(catalogue->numbers, 1);
    for (Index number = 0; number < catalogue_size(catalogue); number++)
        *slot_for(catalogue, catalogue_row(catalogue, number)) = number + 1;
}

Index catalogue_number(Catalogue *catalogue, const RowVec *row)
{
    if (2 * catalogue_size(catalogue) >= catalogue->slot_count)
        grow(catalogue);
    Index *slot = slot_for(catalogue, (Row){row->items, row->count});
    if (*slot == 0) {
        EACH (number, *row)
            VEC_PUSH(catalogue->numbers, *number);
        VEC_PUSH(catalogue->ends, catalogue->numbers.count);
        *slot = (Index)catalogue_size(catalogue);
    }
    return *slot - 1;
}

void catalogue_free(Catalogue *catalogue)
{
    VEC_FREE(catalogue->numbers);
    VEC_FREE(catalogue->ends);
    free(catalogue->slots);
    *catalogue = (Catalogue){0};
}
