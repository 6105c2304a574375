/* From a net's arcs to a system's guards and effects. */
#include "analysis/core/system.h"

#include "base/checked.h"
#include "base/memory.h"

/* The weights of one transition's arcs to one place; 0 where there is no such arc. */
typedef struct {
    Tokens of[ARC_RESET + 1];
    bool touched;
} Weights;

typedef struct {
    BagVec needs;
    BagVec limits;
    BagVec changes;
    IndexVec resets;
    IndexVec places;
    Weights *weights; /* for each place; zeroed between transitions */
} Compiler;

enum {
    NO_LIMIT = -1,
};

/* The new marking stays within a capacity exactly when the old one is below some limit. */
static Tokens limit_of(const Weights *weights, Tokens change, Tokens capacity)
{
    Tokens limit = weights->of[ARC_INHIBITOR] ? weights->of[ARC_INHIBITOR] : NO_LIMIT;
    if (capacity == 0 || change <= 0)
        return limit;
    if (change > capacity)
        return 0;
    if (weights->of[ARC_RESET])
        return limit;
    Tokens room = capacity - change + 1;
    return limit == NO_LIMIT ? room : min_i64(limit, room);
}

static void compile_place(Compiler *compiler, Index place, Tokens capacity)
{
    const Weights *weights = &compiler->weights[place];
    Tokens need = max_i64(weights->of[ARC_INPUT], weights->of[ARC_READ]);
    Tokens change = weights->of[ARC_OUTPUT] - (weights->of[ARC_RESET] ? 0 : weights->of[ARC_INPUT]);
    Tokens limit = limit_of(weights, change, capacity);
    if (need > 0)
        VEC_PUSH(compiler->needs, (PlaceTokens){place, need});
    if (limit != NO_LIMIT)
        VEC_PUSH(compiler->limits, (PlaceTokens){place, limit});
    if (change != 0)
        VEC_PUSH(compiler->changes, (PlaceTokens){place, change});
    if (weights->of[ARC_RESET])
        VEC_PUSH(compiler->resets, place);
    compiler->weights[place] = (Weights){0};
}

static Bag take_bag(BagVec *vec, Arena *arena)
{
    Bag bag = {vec->count ? ARENA_COPY(arena, PlaceTokens, vec->items, vec->count) : NULL, vec->count};
    vec->count = 0;
    return bag;
}

static Move compile_transition(Compiler *compiler, const Net *net, Index transition, Arena *arena)
{
    ArcList arcs = net_transition_arcs(net, transition);
    compiler->places.count = 0;
    compiler->resets.count = 0;
    EACH (arc, arcs) {
        Weights *weights = &compiler->weights[arc->place];
        if (!weights->touched)
            VEC_PUSH(compiler->places, arc->place);
        weights->touched = true;
        weights->of[arc->kind] = arc->weight;
    }
    sort_indices(compiler->places.items, compiler->places.count);
    EACH (place, compiler->places)
        compile_place(compiler, *place, net->places.items[*place].capacity);

    Move move = {.name = net->transitions.items[transition].node.name,
                 .needs = take_bag(&compiler->needs, arena),
                 .limits = take_bag(&compiler->limits, arena),
                 .changes = take_bag(&compiler->changes, arena),
                 .priority = net->transitions.items[transition].priority};
    if (compiler->resets.count > 0)
        move.resets = (IndexList){ARENA_COPY(arena, Index, compiler->resets.items, compiler->resets.count),
                                  compiler->resets.count};
    return move;
}

const System *system_of_net(const Net *net, Arena *arena)
{
    System *system = system_new(arena, net->places.count, net->transitions.count);
    for (size_t place = 0; place < net->places.count; place++) {
        system->place_names[place] = net->places.items[place].node.name;
        system->initial[place] = net->places.items[place].initial;
    }
    Compiler compiler = {.weights = NEW(Weights, net->places.count)};
    for (Index transition = 0; transition < net->transitions.count; transition++)
        system->moves[transition] = compile_transition(&compiler, net, transition, arena);
    VEC_FREE(compiler.needs);
    VEC_FREE(compiler.limits);
    VEC_FREE(compiler.changes);
    VEC_FREE(compiler.resets);
    VEC_FREE(compiler.places);
    free(compiler.weights);
    system_finish(system, arena);
    return system;
}
