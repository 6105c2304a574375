/* A binary heap of keys that hold the distance above the complement of the marking's number. */
#include "analysis/explore/frontier.h"

#include "base/checked.h"

void frontier_push(Frontier *frontier, int64_t distance, Index state)
{
    uint64_t key = (uint64_t)min_i64(distance, UINT32_MAX) << 32 | (Index)~state;
    size_t hole = frontier->count;
    VEC_PUSH(*frontier, key);
    for (; hole > 0 && frontier->items[(hole - 1) / 2] > key; hole = (hole - 1) / 2)
        frontier->items[hole] = frontier->items[(hole - 1) / 2];
    frontier->items[hole] = key;
}

Index frontier_pop(Frontier *frontier)
{
    Index state = ~(Index)frontier->items[0];
    uint64_t key = VEC_POP(*frontier);
    size_t hole = 0;
    for (size_t child = 1; child < frontier->count; child = 2 * hole + 1) {
        child += child + 1 < frontier->count && frontier->items[child + 1] < frontier->items[child];
        if (frontier->items[child] >= key)
            break;
        frontier->items[hole] = frontier->items[child];
        hole = child;
    }
    frontier->items[hole] = key;
    return state;
}
