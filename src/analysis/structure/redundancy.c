#include "analysis/structure/redundancy.h"

#include "analysis/structure/flow.h"
#include "base/hash.h"

#include <assert.h>
#include <string.h>

/* ---- Grouping nodes that are alike ---- */

typedef struct {
    size_t count;
    bool (*takes_part)(const Net *net, Index node);
    uint64_t (*hash)(const Net *net, Index node);
    bool (*alike)(const Net *net, Index one, Index other);
} Likeness;

/* The groups of two or more, each in rising order. */
static IndexGroups group_alike(const Net *net, const Likeness *likeness, Arena *arena)
{
    typedef struct {
        uint32_t hash;
        Index first; /* counted from 1 */
        Index group; /* counted from 1 */
    } Slot;
    Arena scratch = {0};
    size_t slot_count = 2 * likeness->count + 1;
    Slot *slots = ARENA_NEW(&scratch, Slot, slot_count);
    IndexGroups groups = {0};
    for (Index node = 0; node < likeness->count; node++) {
        if (!likeness->takes_part(net, node))
            continue;
        uint32_t hash = (uint32_t)hash_mix(likeness->hash(net, node));
        Slot *slot = &slots[hash % slot_count];
        while (slot->first && !(slot->hash == hash && likeness->alike(net, slot->first - 1, node)))
            slot = slot + 1 == slots + slot_count ? slots : slot + 1;
        if (!slot->first) {
            *slot = (Slot){.hash = hash, .first = node + 1};
            continue;
        }
        if (!slot->group) {
            ARENA_PUSH(arena, groups, (IndexVec){0});
            ARENA_PUSH(arena, VEC_LAST(groups), slot->first - 1);
            slot->group = (Index)groups.count;
        }
        assert(groups.items && slot->group <= groups.count);
        ARENA_PUSH(arena, groups.items[slot->group - 1], node);
    }
    arena_free(&scratch);
    return groups;
}

static uint64_t hash_arc(uint64_t hash, const Arc *arc, Index far_end)
{
    return hash_combine(hash_combine(hash, (uint64_t)far_end << 3 | arc->kind), (uint64_t)arc->weight);
}

/* ---- Transitions ---- */

static const char *telling_label(const Transition *transition)
{
    if (transition->silent)
        return "tau";
    return strcmp(transition->label, transition->node.id) == 0 ? "" : transition->label;
}

static bool has_arcs(const Net *net, Index transition)
{
    return net_transition_arcs(net, transition).count > 0;
}

static uint64_t hash_transition(const Net *net, Index transition)
{
    const char *label = telling_label(&net->transitions.items[transition]);
    uint64_t hash =
        hash_combine(hash_bytes(label, strlen(label)), (uint64_t)net->transitions.items[transition].priority);
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs)
        hash = hash_arc(hash, arc, arc->place);
    return hash;
}

static bool transitions_alike(const Net *net, Index one, Index other)
{
    const Transition *transitions = net->transitions.items;
    ArcList arcs = net_transition_arcs(net, one);
    ArcList others = net_transition_arcs(net, other);
    if (arcs.count != others.count || transitions[one].priority != transitions[other].priority)
        return false;
    for (size_t i = 0; i < arcs.count; i++) {
        const Arc *a = &arcs.items[i];
        const Arc *b = &others.items[i];
        if (a->kind != b->kind || a->place != b->place || a->weight != b->weight)
            return false;
    }
    return strcmp(telling_label(&transitions[one]), telling_label(&transitions[other])) == 0;
}

IndexGroups duplicate_transitions(const Net *net, Arena *arena)
{
    Likeness likeness = {net->transitions.count, has_arcs, hash_transition, transitions_alike};
    return group_alike(net, &likeness, arena);
}

/* ---- Places ---- */

/* Some transition needs its tokens, and a lack of them is the only way in which it can disable one. */
static bool is_plain_condition(const Net *net, Index place)
{
    bool needed = false;
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs) {
        ArcKind kind = net->arcs.items[*index].kind;
        if (kind == ARC_INHIBITOR || kind == ARC_RESET)
            return false;
        needed |= kind != ARC_OUTPUT;
    }
    return needed && net->places.items[place].capacity == 0;
}

static bool is_never_drained(const Net *net, Index place)
{
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs) {
        const Arc *arc = &net->arcs.items[*index];
        if (arc->kind != ARC_OUTPUT && arc->weight > net->places.items[place].initial)
            return false;
        if (arc->kind == ARC_INPUT && arc->weight > net_arc_weight(net, ARC_OUTPUT, place, arc->transition))
            return false;
    }
    return true;
}

static uint64_t hash_place(const Net *net, Index place)
{
    uint64_t hash = 0;
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs)
        hash = hash_arc(hash, &net->arcs.items[*index], net->arcs.items[*index].transition);
    return hash;
}

static bool places_alike(const Net *net, Index one, Index other)
{
    IndexList arcs = net_place_arcs(net, one);
    IndexList others = net_place_arcs(net, other);
    if (arcs.count != others.count)
        return false;
    for (size_t i = 0; i < arcs.count; i++) {
        const Arc *a = &net->arcs.items[arcs.items[i]];
        const Arc *b = &net->arcs.items[others.items[i]];
        if (a->kind != b->kind || a->transition != b->transition || a->weight != b->weight)
            return false;
    }
    return true;
}

/* Places are dropped one at a time, each implied by places that are still there, so all can go together. */
typedef struct {
    const Net *net;
    Arena *arena;
    bool *dropped;
    RedundantPlaces found;
} Pruning;

static RedundantPlace *drop(Pruning *pruning, Index place, RedundancyKind kind)
{
    pruning->dropped[place] = true;
    ARENA_PUSH(pruning->arena, pruning->found, (RedundantPlace){.place = place, .kind = kind});
    return &VEC_LAST(pruning->found);
}

static void drop_twins(Pruning *pruning, IndexVec twins)
{
    const Place *places = pruning->net->places.items;
    Index poorest = twins.items[0];
    EACH (twin, twins) {
        if (places[*twin].initial < places[poorest].initial)
            poorest = *twin;
    }
    EACH (twin, twins) {
        if (*twin == poorest || pruning->dropped[*twin])
            continue;
        RedundantPlace *redundant = drop(pruning, *twin, REDUNDANT_TWIN);
        ARENA_PUSH(pruning->arena, redundant->implied_by, poorest);
    }
}

/* A place with one arc in and one arc out, both of weight 1. */
typedef struct {
    Index from;
    Index to;
} Link;

static bool as_link(Link *link, const Pruning *pruning, Index place)
{
    const Net *net = pruning->net;
    IndexList arcs = net_place_arcs(net, place);
    if (pruning->dropped[place] || arcs.count != 2 || net->places.items[place].capacity > 0)
        return false;
    *link = (Link){NO_INDEX, NO_INDEX};
    EACH (index, arcs) {
        const Arc *arc = &net->arcs.items[*index];
        if (arc->kind == ARC_OUTPUT && arc->weight == 1)
            link->from = arc->transition;
        if (arc->kind == ARC_INPUT && arc->weight == 1)
            link->to = arc->transition;
    }
    return link->from != NO_INDEX && link->to != NO_INDEX && link->from != link->to;
}

enum {
    MOST_CHAIN_ARCS = 64, /* looked at for each place, which keeps the pass linear */
};

typedef struct {
    Index transition;
    Index through; /* the place that led here */
    size_t previous;
    Tokens spare; /* how many more tokens the chain may hold */
} ChainStep;

static void drop_shortcut(Pruning *pruning, Index place, const ChainStep *steps, size_t last)
{
    IndexVec *chain = &drop(pruning, place, REDUNDANT_SHORTCUT)->implied_by;
    for (size_t step = last; step > 0; step = steps[step].previous)
        chain->count++;
    ARENA_RESERVE(pruning->arena, *chain, chain->count);
    size_t position = chain->count;
    for (size_t step = last; step > 0; step = steps[step].previous)
        chain->items[--position] = steps[step].through;
}

/*
 * Along a chain of links, the tokens add up to those at the start plus the firings of its first transition less those
 * of its last. A link between the same two that starts with no fewer thus has a token whenever the chain's end has.
 */
static void drop_if_shortcut(Pruning *pruning, Index place, Link link)
{
    const Net *net = pruning->net;
    ChainStep steps[MOST_CHAIN_ARCS + 1];
    steps[0] = (ChainStep){.transition = link.from, .spare = net->places.items[place].initial};
    size_t step_count = 1;
    size_t arcs_left = MOST_CHAIN_ARCS;
    for (size_t step = 0; step < step_count; step++) {
        ArcList arcs = net_transition_arcs(net, steps[step].transition);
        EACH (arc, arcs) {
            if (arcs_left-- == 0)
                return;
            Link next = {0};
            Tokens spare = steps[step].spare - net->places.items[arc->place].initial;
            if (arc->kind != ARC_OUTPUT || arc->place == place || spare < 0 || !as_link(&next, pruning, arc->place) ||
                next.to == link.from)
                continue;
            steps[step_count++] = (ChainStep){next.to, arc->place, step, spare};
            if (next.to == link.to) {
                drop_shortcut(pruning, place, steps, step_count - 1);
                return;
            }
        }
    }
}

RedundantPlaces redundant_places(const Net *net, Arena *arena)
{
    Arena scratch = {0};
    Pruning pruning = {.net = net, .arena = arena, .dropped = ARENA_NEW(&scratch, bool, net->places.count)};
    for (Index place = 0; place < net->places.count; place++) {
        if (is_plain_condition(net, place) && is_never_drained(net, place))
            drop(&pruning, place, REDUNDANT_NEVER_DRAINED);
    }
    Likeness likeness = {net->places.count, is_plain_condition, hash_place, places_alike};
    IndexGroups groups = group_alike(net, &likeness, &scratch);
    EACH (twins, groups)
        drop_twins(&pruning, *twins);
    for (Index place = 0; place < net->places.count; place++) {
        Link link = {0};
        if (as_link(&link, &pruning, place))
            drop_if_shortcut(&pruning, place, link);
    }
    arena_free(&scratch);
    return pruning.found;
}
