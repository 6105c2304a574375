#include "analysis/hitting/relevance.h"

#include "base/memory.h"

/* Two needed levels that a level leads to within its sort. Two are enough to find one that is not a given level. */
typedef struct {
    Index ends[2];
} Prospects;

typedef struct {
    const Sorts *sorts;
    const bool *plays;
    bool *kept;
    bool *entered;
    Prospects *prospects;
    IndexVec changed; /* levels that were entered or got a prospect, and whose moves are to be looked at */
} Relevance;

static void add_prospect(Relevance *relevance, Index level, Index end)
{
    Index *ends = relevance->prospects[level].ends;
    if (end == NO_INDEX || ends[0] == end || ends[1] != NO_INDEX)
        return;
    ends[ends[0] != NO_INDEX] = end;
    VEC_PUSH(relevance->changed, level);
}

/* The origins of a synchronised move are needed as its tests are: the other sorts wait for them. */
static void keep(Relevance *relevance, Index move)
{
    const Step *step = &relevance->sorts->steps[move];
    IndexList needed = step->results.count > 1 ? step->needs : step_tests(step);
    relevance->kept[move] = true;
    EACH (level, needed)
        add_prospect(relevance, *level, *level);
    EACH (result, step->results) {
        if (!relevance->entered[*result])
            VEC_PUSH(relevance->changed, *result);
        relevance->entered[*result] = true;
    }
}

static void look_at(Relevance *relevance, Index move)
{
    const Step *step = &relevance->sorts->steps[move];
    for (size_t i = 0; relevance->plays[move] && i < step->results.count; i++) {
        Index origin = step->needs.items[i];
        const Index *ends = relevance->prospects[step->results.items[i]].ends;
        add_prospect(relevance, origin, ends[0]);
        add_prospect(relevance, origin, ends[1]);
        bool leads_on = ends[1] != NO_INDEX || (ends[0] != NO_INDEX && ends[0] != origin);
        if (leads_on && relevance->entered[origin] && !relevance->kept[move])
            keep(relevance, move);
    }
}

bool *relevant_moves(Arena *arena, const Sorts *sorts, const bool *plays, IndexList levels)
{
    Relevance relevance = {.sorts = sorts, .plays = plays, .kept = ARENA_NEW(arena, bool, sorts->system->move_count)};
    relevance.entered = NEW(bool, sorts->level_count);
    relevance.prospects = NEW(Prospects, sorts->level_count);
    for (Index level = 0; level < sorts->level_count; level++) {
        relevance.entered[level] = sorts->start[sorts->sort_of[level]] == level;
        relevance.prospects[level] = (Prospects){{NO_INDEX, NO_INDEX}};
    }
    EACH (level, levels)
        add_prospect(&relevance, *level, *level);
    while (relevance.changed.count > 0) {
        Index level = VEC_POP(relevance.changed);
        const IndexList around[] = {graph_successors(&sorts->enterers, level),
                                    graph_successors(&sorts->needers, level)};
        for (size_t side = 0; side < COUNT_OF(around); side++) {
            EACH (move, around[side])
                look_at(&relevance, *move);
        }
    }
    VEC_FREE(relevance.changed);
    free(relevance.prospects);
    free(relevance.entered);
    return relevance.kept;
}
