#include "analysis/diagrams/forest.h"

#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

enum {
    FIRST_TABLE_SIZE = 256,
    LARGEST_CACHE = 1 << 23,
    LARGEST_POOL = 1 << 28,
    PROBES_THAT_STAY_FAST = 1 << 15, /* a table with more entries no longer fits the processor's cache */
};

void forest_open(Forest *forest, Task *task)
{
    *forest = (Forest){.task = task, .node_count = 2, .slot_count = FIRST_TABLE_SIZE, .cache_size = FIRST_TABLE_SIZE};
    forest->slots = NEW(UniqueSlot, forest->slot_count);
    forest->cache = NEW(CacheEntry, forest->cache_size);
    VEC_PUSH(forest->pool, (Edge){0, DIAGRAM_EMPTY});
    VEC_PUSH(forest->pool, (Edge){0, DIAGRAM_LEAF});
}

void forest_close(Forest *forest)
{
    VEC_FREE(forest->pool);
    VEC_FREE(forest->draft);
    free(forest->slots);
    free(forest->cache);
    task_release_memory(forest->task, &forest->held_memory);
}

void forest_begin_turn(Forest *forest, Budget *budget)
{
    forest->budget = budget;
    forest->halted = forest->exhausted;
}

void forest_give_up(Forest *forest)
{
    forest->halted = forest->exhausted = true;
}

/* Books what the forest holds now, and `more`. */
static bool has_room(Forest *forest, size_t more)
{
    size_t tables = forest->slot_count * sizeof(UniqueSlot) + forest->cache_size * sizeof(CacheEntry);
    size_t bytes = tables + forest->pool.capacity * sizeof(Edge) + forest->extra_memory + more;
    if (forest->pool.count > LARGEST_POOL || !task_hold_memory(forest->task, &forest->held_memory, bytes))
        forest_give_up(forest);
    return !forest->exhausted;
}

void forest_hold_besides(Forest *forest, size_t bytes)
{
    forest->extra_memory = bytes;
    has_room(forest, 0);
}

static Ticks probe_cost(size_t table_size)
{
    return table_size <= PROBES_THAT_STAY_FAST ? 12 : table_size <= (size_t)16 * PROBES_THAT_STAY_FAST ? 45 : 110;
}

Diagram node_child(const Forest *forest, Diagram node, uint32_t value)
{
    size_t low = 0;
    size_t high = node_width(forest, node);
    while (low < high) {
        size_t middle = (low + high) / 2;
        Edge edge = node_edge(forest, node, middle);
        if (edge.value == value)
            return edge.child;
        if (edge.value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return DIAGRAM_EMPTY;
}

static void grow_slots(Forest *forest)
{
    size_t count = 2 * forest->slot_count;
    if (!has_room(forest, count * sizeof(UniqueSlot)))
        return;
    UniqueSlot *slots = NEW(UniqueSlot, count);
    for (size_t i = 0; i < forest->slot_count; i++) {
        if (forest->slots[i].node == DIAGRAM_EMPTY)
            continue;
        size_t at = forest->slots[i].hash & (count - 1);
        while (slots[at].node != DIAGRAM_EMPTY)
            at = (at + 1) & (count - 1);
        slots[at] = forest->slots[i];
    }
    free(forest->slots);
    forest->slots = slots;
    forest->slot_count = count;
    forest->budget->spent += 8 * (Ticks)count;
}

static Diagram add_node(Forest *forest, const Edge *edges, size_t width)
{
    size_t end = forest->pool.count + 1 + width;
    if (end > forest->pool.capacity && !has_room(forest, end * sizeof(Edge)))
        return DIAGRAM_EMPTY;
    Diagram node = (Diagram)forest->pool.count;
    VEC_RESERVE(forest->pool, end);
    forest->pool.items[node] = (Edge){(uint32_t)width, (Diagram)forest->node_count++};
    memcpy(forest->pool.items + node + 1, edges, width * sizeof(Edge));
    forest->pool.count = end;
    forest->budget->spent += 15 + 5 * (Ticks)width;
    return node;
}

static bool has_edges(const Forest *forest, Diagram node, const Edge *edges, size_t width)
{
    return node_width(forest, node) == width && !memcmp(forest->pool.items + node + 1, edges, width * sizeof(Edge));
}

Diagram forest_finish(Forest *forest, size_t draft_start)
{
    size_t width = forest->draft.count - draft_start;
    forest->draft.count = draft_start;
    if (width == 0 || forest->halted)
        return DIAGRAM_EMPTY;
    const Edge *edges = forest->draft.items + draft_start;
    uint64_t mixed = width;
    for (size_t i = 0; i < width; i++)
        mixed = hash_combine(mixed, (uint64_t)edges[i].value << 32 | edges[i].child);
    uint32_t hash = (uint32_t)hash_mix(mixed);
    forest->budget->spent += 10 + probe_cost(forest->slot_count) + 4 * (Ticks)width;
    size_t at = hash & (forest->slot_count - 1);
    for (; forest->slots[at].node != DIAGRAM_EMPTY; at = (at + 1) & (forest->slot_count - 1)) {
        if (forest->slots[at].hash == hash && has_edges(forest, forest->slots[at].node, edges, width))
            return forest->slots[at].node;
    }
    Diagram node = add_node(forest, edges, width);
    forest->slots[at] = (UniqueSlot){hash, node};
    if (2 * forest->node_count > forest->slot_count)
        grow_slots(forest);
    return node;
}

static CacheEntry *entry_for(CacheEntry *cache, size_t size, CacheKey key)
{
    uint64_t mixed = ((uint64_t)key.node << 32 | key.operand) + key.operation * 0xD6E8FEB86659FD93ULL;
    return &cache[hash_mix(mixed) & (size - 1)];
}

bool forest_recall(Forest *forest, CacheKey key, Diagram *result)
{
    const CacheEntry *entry = entry_for(forest->cache, forest->cache_size, key);
    bool found = entry->key.node == key.node && entry->key.operand == key.operand;
    found = found && entry->key.operation == key.operation;
    *result = found ? entry->result : DIAGRAM_EMPTY;
    return !forest_spend(forest, 6 + probe_cost(forest->cache_size)) || found;
}

static void grow_cache(Forest *forest)
{
    size_t size = 4 * forest->cache_size;
    forest->cache_writes = 0;
    if (size > LARGEST_CACHE || !has_room(forest, size * sizeof(CacheEntry)))
        return;
    CacheEntry *cache = NEW(CacheEntry, size);
    for (size_t i = 0; i < forest->cache_size; i++) {
        if (forest->cache[i].key.operation != 0)
            *entry_for(cache, size, forest->cache[i].key) = forest->cache[i];
    }
    free(forest->cache);
    forest->cache = cache;
    forest->cache_size = size;
    forest->budget->spent += 10 * (Ticks)size;
}

Diagram forest_remember(Forest *forest, CacheKey key, Diagram result)
{
    if (forest->halted)
        return DIAGRAM_EMPTY;
    *entry_for(forest->cache, forest->cache_size, key) = (CacheEntry){key, result};
    if (++forest->cache_writes > forest->cache_size)
        grow_cache(forest);
    return result;
}

Diagram forest_union(Forest *forest, Diagram a, Diagram b)
{
    if (a == b || a == DIAGRAM_EMPTY || b == DIAGRAM_EMPTY)
        return a == DIAGRAM_EMPTY ? b : a;
    CacheKey key = {a < b ? a : b, a < b ? b : a, OPERATION_UNION};
    Diagram result = DIAGRAM_EMPTY;
    if (forest_recall(forest, key, &result))
        return result;
    const Edge past_the_end = {UINT32_MAX, DIAGRAM_EMPTY};
    size_t start = forest->draft.count;
    size_t width_a = node_width(forest, a);
    size_t width_b = node_width(forest, b);
    for (size_t i = 0, j = 0; i < width_a || j < width_b;) {
        Edge of_a = i < width_a ? node_edge(forest, a, i) : past_the_end;
        Edge of_b = j < width_b ? node_edge(forest, b, j) : past_the_end;
        Edge first = of_a.value <= of_b.value ? of_a : of_b;
        if (of_a.value == of_b.value && of_a.child != of_b.child)
            first.child = forest_union(forest, of_a.child, of_b.child);
        forest_draft(forest, first.value, first.child);
        i += of_a.value == first.value;
        j += of_b.value == first.value;
    }
    forest->budget->spent += 10 + 2 * (Ticks)(width_a + width_b);
    return forest_remember(forest, key, forest_finish(forest, start));
}

Diagram forest_difference(Forest *forest, Diagram a, Diagram b)
{
    if (a == DIAGRAM_EMPTY || b == DIAGRAM_EMPTY || a == b)
        return a == b ? DIAGRAM_EMPTY : a;
    CacheKey key = {a, b, OPERATION_DIFFERENCE};
    Diagram result = DIAGRAM_EMPTY;
    if (forest_recall(forest, key, &result))
        return result;
    size_t start = forest->draft.count;
    for (size_t i = 0; i < node_width(forest, a); i++) {
        Edge edge = node_edge(forest, a, i);
        forest_draft(forest, edge.value, forest_difference(forest, edge.child, node_child(forest, b, edge.value)));
        forest->budget->spent += 10;
    }
    return forest_remember(forest, key, forest_finish(forest, start));
}

Diagram forest_singleton(Forest *forest, const uint32_t *tuple, size_t level)
{
    Diagram node = DIAGRAM_LEAF;
    for (size_t at = 1; at <= level; at++) {
        size_t start = forest->draft.count;
        forest_draft(forest, tuple[at], node);
        node = forest_finish(forest, start);
    }
    return node;
}

bool forest_contains(const Forest *forest, Diagram set, const uint32_t *tuple, size_t level)
{
    forest->budget->spent += 5 * (Ticks)level;
    for (; level > 0 && set != DIAGRAM_EMPTY; level--)
        set = node_child(forest, set, tuple[level]);
    return set != DIAGRAM_EMPTY;
}

void forest_pick(const Forest *forest, Diagram set, uint32_t *tuple, size_t level)
{
    for (; level > 0; level--) {
        Edge edge = node_edge(forest, set, 0);
        tuple[level] = edge.value;
        set = edge.child;
    }
}
