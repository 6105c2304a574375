/* Which events of a run come before which. */
#include "analysis/scenario/lpo.h"
#include "base/memory.h"

#include <string.h>

const Word *const *lpo_later(Arena *arena, const Lpo *lpo)
{
    if (lpo->events.count > LPO_MOST_COMPARED || lpo->order.node_count > 8 * (size_t)LPO_MOST_COMPARED)
        return NULL;
    size_t words = bits_words(lpo->events.count);
    /* For each node: the events at it or after it. */
    Word *onwards = NEW(Word, lpo->order.node_count * words);
    const Word **later = ARENA_NEW(arena, const Word *, lpo->events.count);
    size_t event = lpo->events.count;
    for (Index node = (Index)lpo->order.node_count; node-- > 0;) {
        Word *own = onwards + node * words;
        IndexList successors = graph_successors(&lpo->order, node);
        EACH (next, successors) {
            for (size_t word = 0; word < words; word++)
                own[word] |= onwards[*next * words + word];
        }
        if (event > 0 && lpo->events.items[event - 1].node == node) {
            later[--event] = ARENA_COPY(arena, Word, own, words);
            bits_add(own, event);
        }
    }
    free(onwards);
    return later;
}

GraphEdges lpo_covers(Arena *arena, const Lpo *lpo, const Word *const *later)
{
    size_t words = bits_words(lpo->events.count);
    Word *left = NEW(Word, words);
    GraphEdges covers = {0};
    for (Index event = 0; event < lpo->events.count; event++) {
        memcpy(left, later[event], words * sizeof(Word));
        for (size_t word = 0; word < words; word++) {
            while (left[word]) {
                size_t next = 64 * word + bits_lowest(left[word]);
                ARENA_PUSH(arena, covers, (GraphEdge){event, (Index)next});
                bits_remove(left, next);
                for (size_t other = word; other < words; other++)
                    left[other] &= ~later[next][other];
            }
        }
    }
    free(left);
    return covers;
}

bool *lpo_cone(Arena *arena, const Lpo *lpo, Index event, bool backwards)
{
    Arena scratch = {0};
    Graph graph = backwards ? graph_reversed(&scratch, &lpo->order) : lpo->order;
    const bool *reached = graph_reached(&scratch, &graph, (IndexList){&lpo->events.items[event].node, 1});
    bool *cone = ARENA_NEW(arena, bool, lpo->events.count);
    for (size_t other = 0; other < lpo->events.count; other++)
        cone[other] = reached[lpo->events.items[other].node];
    arena_free(&scratch);
    return cone;
}

bool *lpo_done_before(Arena *arena, const Lpo *lpo, Index event, bool early)
{
    bool *done = lpo_cone(arena, lpo, event, early);
    for (size_t other = 0; other < lpo->events.count; other++)
        done[other] = other != event && done[other] == early;
    return done;
}

bool *lpo_ready(Arena *arena, const Lpo *lpo, const bool *done)
{
    Arena scratch = {0};
    IndexVec roots = {0};
    for (size_t event = 0; event < lpo->events.count; event++) {
        IndexList later = graph_successors(&lpo->order, lpo->events.items[event].node);
        for (size_t i = 0; !done[event] && i < later.count; i++)
            ARENA_PUSH(&scratch, roots, later.items[i]);
    }
    const bool *waits = graph_reached(&scratch, &lpo->order, index_list(roots));
    bool *ready = ARENA_NEW(arena, bool, lpo->events.count);
    for (size_t event = 0; event < lpo->events.count; event++)
        ready[event] = !done[event] && !waits[lpo->events.items[event].node];
    arena_free(&scratch);
    return ready;
}
