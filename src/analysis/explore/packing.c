#include "analysis/explore/packing.h"

#include "base/memory.h"

Packing packing_lay_out(Field *fields, size_t place_count)
{
    uint32_t word = 0;
    unsigned used = 0;
    for (size_t place = 0; place < place_count; place++) {
        if (used + fields[place].width > 64) {
            word++;
            used = 0;
        }
        fields[place].word = word;
        fields[place].shift = (uint8_t)used;
        used += fields[place].width;
    }
    Packing packing = {fields, NEW(Index, 64 * ((size_t)word + 1)), (size_t)word + 1};
    for (Index place = 0; place < place_count; place++) {
        for (size_t bit = 0; bit < fields[place].width; bit++)
            packing.place_at[64 * (size_t)fields[place].word + fields[place].shift + bit] = place;
    }
    return packing;
}

void packing_free(Packing *packing)
{
    free(packing->fields);
    free(packing->place_at);
}
