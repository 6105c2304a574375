/* The conflict groups of a plain or a unary net, straight from the closure. */
#include "analysis/conflict/study.h"

static Spread spread_within(const Study *study, Index transition)
{
    if (!unary_is_coloured(&study->unary, transition))
        return SPREAD_UNCOLOURED;
    return indirect_conflict(&study->classes, transition, transition) & LINK_OTHER ? SPREAD_ALL : SPREAD_ONE_COLOUR;
}

/* A binding is no rival of itself. */
static bool is_rivalry(const Study *study, Index first, Index second, Link link)
{
    return first != second ? link != LINK_NONE : (link & LINK_OTHER) && unary_is_coloured(&study->unary, first);
}

static void list_pair(ConflictGroup *group, Study *study, const Arc *taker, const Arc *other)
{
    Link link = conflict_through(&study->unary, taker, other);
    if (!is_rivalry(study, taker->transition, other->transition, link))
        return;
    if (group->places.count == 0 || VEC_LAST(group->places) != taker->place)
        ARENA_PUSH(study->arena, group->places, taker->place);
    Rivalry *rivalry = rivalry_in(group, study->arena, taker->transition, other->transition);
    if (!rivalry)
        return;
    if (rivalry->places.count == 0)
        rivalry->link = structural_conflict(&study->unary, rivalry->first, rivalry->second);
    if (rivalry->places.count == 0 || VEC_LAST(rivalry->places) != taker->place)
        ARENA_PUSH(study->arena, rivalry->places, taker->place);
}

/* Once a group's list is full, one pair is enough to show that the place belongs to it. */
static void list_pairs_at(ConflictGroup *groups, Study *study, Index place)
{
    const Net *net = study->net;
    IndexList arcs = net_place_arcs(net, place);
    EACH (first, arcs) {
        const Arc *taker = &net->arcs.items[*first];
        if (!arc_takes(taker) || unary_link(&study->unary, taker) == LINK_NONE)
            continue;
        ConflictGroup *group = &groups[study->classes.of[taker->transition]];
        EACH (second, arcs) {
            if (group->is_cut && group->places.count > 0 && VEC_LAST(group->places) == place)
                return;
            list_pair(group, study, taker, &net->arcs.items[*second]);
        }
    }
}

static void list_closure(ConflictGroup *group, Study *study)
{
    const IndexVec *members = &group->transitions;
    for (size_t i = 0; i < members->count; i++) {
        for (size_t j = i; j < members->count; j++) {
            Rivalry pair = {.first = members->items[i], .second = members->items[j]};
            pair.link = indirect_conflict(&study->classes, pair.first, pair.second);
            if (group->indirect.count == MOST_RIVALRIES) {
                group->is_cut = true;
                return;
            }
            if (is_rivalry(study, pair.first, pair.second, pair.link))
                ARENA_PUSH(study->arena, group->indirect, pair);
        }
    }
}

void group_symbolically(Conflicts *conflicts, Study *study)
{
    const Net *net = study->net;
    Arena *arena = study->arena;
    ConflictGroup *groups = ARENA_NEW(arena, ConflictGroup, study->classes.count);
    Spread *spreads = ARENA_NEW(arena, Spread, net->transitions.count);
    Link *successors = ARENA_NEW(arena, Link, net->arcs.count);
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        Index number = study->classes.of[transition];
        spreads[transition] = spread_within(study, transition);
        if (number == NO_INDEX)
            continue;
        ARENA_PUSH(arena, groups[number].transitions, transition);
        if (spreads[transition] > groups[number].spread)
            groups[number].spread = spreads[transition];
    }
    for (Index place = 0; place < net->places.count; place++)
        list_pairs_at(groups, study, place);
    for (size_t number = 0; number < study->classes.count; number++) {
        if (groups[number].direct.count == 0)
            continue;
        rivalries_sort(&groups[number].direct);
        list_closure(&groups[number], study);
        ARENA_PUSH(arena, conflicts->groups, groups[number]);
    }
    for (size_t arc = 0; arc < net->arcs.count; arc++)
        successors[arc] = successor_link(&study->unary, &net->arcs.items[arc]);
    conflicts->method = net->colours ? "symbolic" : "structure";
    conflicts->colours = study->unary.colours;
    conflicts->spread_of = spreads;
    conflicts->successors = successors;
}
