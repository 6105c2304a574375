/* The classes that limit how transitions share their input places. */
#include "analysis/structure/class_check.h"
#include "base/sorted_lists.h"

void check_simple_free_choice(ClassCheck *check)
{
    for (Index place = 0; place < check->flow->place_count; place++) {
        IndexList takers = flow_after(check->flow, place);
        for (size_t i = 0; i < takers.count && takers.count > 1; i++) {
            Index taker = takers.items[i];
            IndexList inputs = flow_before(check->flow, taker);
            if (inputs.count == 1)
                continue;
            Index rival = takers.items[i == 0 ? 1 : 0];
            Index other_input = inputs.items[inputs.items[0] == place ? 1 : 0];
            class_breach(check, taker, "`%s` shares `%s` with `%s` and also needs `%s`", class_name(check, taker),
                         class_name(check, place), class_name(check, rival), class_name(check, other_input));
            class_blame(check, place);
        }
    }
}

static Index first_taker(const ClassCheck *check, Index place)
{
    return flow_after(check->flow, place).items[0];
}

static void blame_unequal_rivals(ClassCheck *check, Index one, Index other, Index shared)
{
    if (!check->why) {
        Index needy = one;
        Index extra = sorted_first_missing(flow_before(check->flow, one), flow_before(check->flow, other));
        if (extra == NO_INDEX) {
            needy = other;
            extra = sorted_first_missing(flow_before(check->flow, other), flow_before(check->flow, one));
        }
        class_breach(check, one, "`%s` and `%s` share `%s`, but only `%s` needs `%s`", class_name(check, one),
                     class_name(check, other), class_name(check, shared), class_name(check, needy),
                     class_name(check, extra));
    }
    class_blame(check, one);
    class_blame(check, other);
}

/*
 * Each transition is compared with its earliest rival only. It has that rival's input places exactly when the rival is
 * the first taker of each of its own, and both have equally many.
 */
void check_free_choice(ClassCheck *check)
{
    for (Index node = (Index)check->flow->place_count; node < check->flow->forward.node_count; node++) {
        IndexList inputs = flow_before(check->flow, node);
        if (inputs.count == 0)
            continue;
        Index shared = inputs.items[0];
        bool one_first_taker = true;
        EACH (input, inputs) {
            one_first_taker &= first_taker(check, *input) == first_taker(check, shared);
            if (first_taker(check, *input) < first_taker(check, shared))
                shared = *input;
        }
        Index rival = first_taker(check, shared);
        if (!one_first_taker || flow_before(check->flow, rival).count != inputs.count)
            blame_unequal_rivals(check, rival, node, shared);
    }
}

/* A counting sort: as a graph, each number of takers leads to the places that have it. */
static IndexList places_by_rising_takers(const ClassCheck *check)
{
    GraphEdges edges = {0};
    for (Index place = 0; place < check->flow->place_count; place++)
        ARENA_PUSH(check->scratch, edges, (GraphEdge){(Index)flow_after(check->flow, place).count, place});
    Graph sorted = graph_of(check->scratch, check->net->transitions.count + 1, &edges);
    return (IndexList){sorted.targets, edges.count};
}

/*
 * The sets of takers must be nested or disjoint. Going from large sets to small ones, all takers of a place must then
 * have been seen last at the same place. If not, the latest of those places overlaps this one without containing it.
 */
void check_asymmetric_choice(ClassCheck *check)
{
    IndexList places = places_by_rising_takers(check);
    size_t *last_turn = ARENA_NEW(check->scratch, size_t, check->flow->forward.node_count);
    for (size_t turn = 1; turn <= places.count; turn++) {
        Index place = places.items[places.count - turn];
        IndexList takers = flow_after(check->flow, place);
        if (takers.count == 0)
            return;
        Index latest = takers.items[0];
        bool nested = true;
        EACH (taker, takers) {
            nested &= last_turn[*taker] == last_turn[latest];
            if (last_turn[*taker] > last_turn[latest])
                latest = *taker;
        }
        if (!nested) {
            Index other = places.items[places.count - last_turn[latest]];
            class_breach(check, place,
                         "`%s` and `%s` both feed `%s`, and each feeds a transition that the other does not",
                         class_name(check, place), class_name(check, other), class_name(check, latest));
            class_blame(check, other);
        }
        EACH (taker, takers)
            last_turn[*taker] = turn;
    }
}
