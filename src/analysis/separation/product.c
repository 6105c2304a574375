#include "analysis/separation/product.h"

typedef struct {
    Arena *arena;
    const NetPair *pair;
    Net *net;
    Index *place_of[2]; /* from each side's places to the product's */
} Builder;

static bool moves_tokens(const Arc *arc)
{
    return arc->kind != ARC_READ && arc->kind != ARC_INHIBITOR;
}

/* Whether what the shared transitions do to the place is done to its match too. */
static bool match_follows(const NetPair *pair, int side, Index place)
{
    const Net *other = pair->nets[1 - side];
    EACH (index, net_place_arcs(pair->nets[side], place)) {
        const Arc *arc = &pair->nets[side]->arcs.items[*index];
        Index transition = pair->transitions[side][arc->transition];
        if (transition == NO_INDEX || !moves_tokens(arc))
            continue;
        if (net_arc_weight(other, arc->kind, pair->places[side][place], transition) != arc->weight)
            return false;
    }
    return true;
}

/* A place of side 1 that always holds as many tokens as its match needs no copy. So a small edit adds little. */
static bool is_twin(const NetPair *pair, Index place)
{
    Index match = pair->places[1][place];
    if (match == NO_INDEX)
        return false;
    const Place *own = &pair->nets[1]->places.items[place];
    const Place *other = &pair->nets[0]->places.items[match];
    return own->initial == other->initial && own->capacity == other->capacity && match_follows(pair, 1, place) &&
           match_follows(pair, 0, match);
}

static void add_places(Builder *builder, int side)
{
    const Net *net = builder->pair->nets[side];
    builder->place_of[side] = ARENA_NEW(builder->arena, Index, net->places.count);
    for (Index place = 0; place < net->places.count; place++) {
        bool twin = side == 1 && is_twin(builder->pair, place);
        builder->place_of[side][place] = twin ? builder->pair->places[1][place] : (Index)builder->net->places.count;
        if (!twin)
            ARENA_PUSH(builder->arena, builder->net->places, net->places.items[place]);
    }
}

static void add_arcs(Builder *builder, int side, Index transition)
{
    EACH (arc, net_transition_arcs(builder->pair->nets[side], transition)) {
        Arc copy = *arc;
        copy.place = builder->place_of[side][arc->place];
        copy.transition = (Index)builder->net->transitions.count - 1;
        bool on_twin = side == 1 && copy.place < builder->pair->nets[0]->places.count;
        if (!on_twin || !moves_tokens(arc))
            ARENA_PUSH(builder->arena, builder->net->arcs, copy);
    }
}

/* ---- Where one side alone is enabled ---- */

/* What one arc asks of the product's marking. */
typedef struct {
    Index place;
    bool is_upper;
    Tokens limit;
} Guard;

typedef VEC(Guard) Guards;

static Guards guards_of(const Builder *builder, int side, Index transition)
{
    const Net *net = builder->pair->nets[side];
    Guards guards = {0};
    EACH (arc, net_transition_arcs(net, transition)) {
        Guard guard = {builder->place_of[side][arc->place], false, arc->weight};
        Tokens capacity = net->places.items[arc->place].capacity;
        if (arc->kind == ARC_INHIBITOR) {
            guard = (Guard){guard.place, true, arc->weight - 1};
        } else if (arc->kind == ARC_OUTPUT && capacity > 0) {
            Tokens room = capacity - arc->weight;
            Tokens taken = net_arc_weight(net, ARC_INPUT, arc->place, transition);
            bool emptied = net_find_arc(net, ARC_RESET, arc->place, transition) != NO_INDEX;
            if (room >= 0 && (emptied || taken >= arc->weight))
                continue;
            guard = (Guard){guard.place, true, room < 0 ? -1 : room + taken};
        } else if (arc->kind == ARC_OUTPUT || arc->kind == ARC_RESET) {
            continue;
        }
        ARENA_PUSH(builder->arena, guards, guard);
    }
    return guards;
}

static int compare_guards(const void *left, const void *right)
{
    const Guard *a = left;
    const Guard *b = right;
    if (a->place != b->place)
        return a->place < b->place ? -1 : 1;
    return a->is_upper != b->is_upper ? a->is_upper - b->is_upper : (a->limit > b->limit) - (a->limit < b->limit);
}

static const Formula *guard_formula(Arena *arena, const Guard *guard, bool met)
{
    Relation when_met = guard->is_upper ? RELATION_AT_MOST : RELATION_AT_LEAST;
    Relation when_broken = guard->is_upper ? RELATION_GREATER : RELATION_LESS;
    return formula_on_place(arena, guard->place, met ? when_met : when_broken, guard->limit);
}

/* Null when the match asks for nothing that the transition itself does not. */
static const Formula *enabled_alone(const Builder *builder, int side, Index transition)
{
    Arena *arena = builder->arena;
    Guards own = guards_of(builder, side, transition);
    Formula *all = formula_new(arena, FORMULA_AND);
    Index match = builder->pair->transitions[side][transition];
    if (match != NO_INDEX) {
        if (own.count > 1)
            qsort(own.items, own.count, sizeof(Guard), compare_guards);
        Formula *blocked = formula_new(arena, FORMULA_OR);
        Guards others = guards_of(builder, 1 - side, match);
        EACH (guard, others) {
            if (own.count == 0 || !bsearch(guard, own.items, own.count, sizeof(Guard), compare_guards))
                ARENA_PUSH(arena, blocked->operands, guard_formula(arena, guard, false));
        }
        if (blocked->operands.count == 0)
            return NULL;
        ARENA_PUSH(arena, all->operands, blocked);
    }
    EACH (guard, own)
        ARENA_PUSH(arena, all->operands, guard_formula(arena, guard, true));
    return all;
}

static const Formula *separates(const Builder *builder, int side)
{
    Formula *any = formula_new(builder->arena, FORMULA_OR);
    for (Index transition = 0; transition < builder->pair->nets[side]->transitions.count; transition++) {
        const Formula *alone = enabled_alone(builder, side, transition);
        if (alone)
            ARENA_PUSH(builder->arena, any->operands, alone);
    }
    return any;
}

Product product_of(Arena *arena, const NetPair *pair)
{
    Builder builder = {.arena = arena, .pair = pair, .net = ARENA_NEW(arena, Net, 1)};
    add_places(&builder, 0);
    add_places(&builder, 1);
    IndexVec shared[2] = {0};
    for (Index transition = 0; transition < pair->nets[0]->transitions.count; transition++) {
        Index match = pair->transitions[0][transition];
        if (match == NO_INDEX)
            continue;
        ARENA_PUSH(arena, builder.net->transitions, pair->nets[0]->transitions.items[transition]);
        ARENA_PUSH(arena, shared[0], transition);
        ARENA_PUSH(arena, shared[1], match);
        add_arcs(&builder, 0, transition);
        add_arcs(&builder, 1, match);
    }
    (void)net_finish(builder.net, arena); /* no arcs add up: only read and inhibitor arcs can be parallel */
    return (Product){builder.net, {shared[0].items, shared[1].items}, {separates(&builder, 0), separates(&builder, 1)}};
}
