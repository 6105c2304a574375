#include "base/name_map.h"

#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

static NameSlot *slot_for(const NameMap *map, const char *name, uint32_t hash)
{
    size_t mask = map->capacity - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        NameSlot *slot = &map->slots[i];
        if (!slot->name || (slot->hash == hash && strcmp(slot->name, name) == 0))
            return slot;
    }
}

static void grow(NameMap *map)
{
    NameMap old = *map;
    map->capacity = old.capacity ? 4 * old.capacity : 64;
    map->slots = NEW(NameSlot, map->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].name)
            *slot_for(map, old.slots[i].name, old.slots[i].hash) = old.slots[i];
    }
    free(old.slots);
}

Index name_map_find(const NameMap *map, const char *name)
{
    if (map->count == 0)
        return NO_INDEX;
    const NameSlot *slot = slot_for(map, name, (uint32_t)hash_bytes(name, strlen(name)));
    return slot->name ? slot->value : NO_INDEX;
}

Index name_map_add(NameMap *map, const char *name, Index value)
{
    if (2 * map->count >= map->capacity)
        grow(map);
    uint32_t hash = (uint32_t)hash_bytes(name, strlen(name));
    NameSlot *slot = slot_for(map, name, hash);
    if (slot->name)
        return slot->value;
    *slot = (NameSlot){name, hash, value};
    map->count++;
    return NO_INDEX;
}

void name_map_free(NameMap *map)
{
    free(map->slots);
    *map = (NameMap){0};
}
