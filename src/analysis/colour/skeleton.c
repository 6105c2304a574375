#include "analysis/colour/skeleton.h"

/* Priorities and inhibitor arcs for single colours only forbid steps, so leaving them out keeps every run. */
const Net *skeleton_of(Arena *arena, const Net *net)
{
    if (!net->colours->fixed_weights)
        return NULL;
    Net *skeleton = ARENA_NEW(arena, Net, 1);
    skeleton->node = net->node;
    EACH (place, net->places)
        ARENA_PUSH(arena, skeleton->places, (Place){.node = place->node, .initial = place->initial});
    EACH (transition, net->transitions)
        ARENA_PUSH(arena, skeleton->transitions, (Transition){.node = transition->node});
    EACH (arc, net->arcs) {
        Arc plain = {.kind = arc->kind, .place = arc->place, .transition = arc->transition, .weight = arc->weight};
        bool by_colour = arc->kind == ARC_INHIBITOR && net->places.items[arc->place].sort->size > 1;
        if (!arc->inscription || (arc->inscription->tokens > 0 && !by_colour))
            ARENA_PUSH(arena, skeleton->arcs, plain);
    }
    net_finish(skeleton, arena);
    return skeleton;
}

typedef VEC(Pattern) Patterns;

/* False unless the bag is a plain sum of constants, variables and tuples of them, with no factor before a variable. */
static bool bag_as_patterns(Arena *arena, Patterns *patterns, const Expr *bag)
{
    if (bag->kind == EXPR_SCALE)
        return bag->ground && bag_as_patterns(arena, patterns, expr_operand(bag, 1));
    if (bag->kind == EXPR_SUM) {
        EACH (operand, bag->operands) {
            if (!bag_as_patterns(arena, patterns, *operand))
                return false;
        }
        return true;
    }
    Pattern pattern = {0};
    bool is_pattern = pattern_add(arena, &pattern, bag);
    ARENA_PUSH(arena, *patterns, pattern);
    return is_pattern;
}

static bool takes_any_colours(Arena *arena, const Net *net, Index transition)
{
    Patterns patterns = {0};
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        if (arc->kind == ARC_OUTPUT || !arc->inscription || net->places.items[arc->place].sort->size == 1)
            continue;
        if (arc->kind != ARC_INPUT || !bag_as_patterns(arena, &patterns, arc->inscription))
            return false;
    }
    IndexVec variables = {0};
    EACH (pattern, patterns) {
        EACH (slot, pattern->slots) {
            if (slot->size > 1)
                ARENA_PUSH(arena, variables, slot->variable);
        }
    }
    sort_indices(variables.items, variables.count);
    for (size_t i = 0; i < variables.count; i++) {
        if (variables.items[i] == NO_INDEX || (i > 0 && variables.items[i] == variables.items[i - 1]))
            return false;
    }
    return true;
}

/* Whether the transition has concession as soon as it has it in the skeleton, whatever colours the tokens have. */
static bool ignores_colours(const Net *net, Index transition)
{
    Arena arena = {0};
    bool ignores =
        guard_is_empty(net->transitions.items[transition].guard) && takes_any_colours(&arena, net, transition);
    arena_free(&arena);
    return ignores;
}

/* With `negated`, the result implies the formula; without, the formula implies the result. */
static const Formula *loosened(Arena *arena, const Net *net, const Formula *formula, bool negated)
{
    if (formula->kind == FORMULA_COMPARE)
        return formula;
    Formula *copy = formula_new(arena, formula->kind);
    EACH (operand, formula->operands)
        ARENA_PUSH(arena, copy->operands, loosened(arena, net, *operand, negated != (formula->kind == FORMULA_NOT)));
    EACH (transition, formula->transitions) {
        if (!negated || (!net->has_priorities && ignores_colours(net, *transition)))
            ARENA_PUSH(arena, copy->transitions, *transition);
    }
    if (copy->kind == FORMULA_ENABLED && copy->transitions.count == 0)
        copy->kind = FORMULA_OR;
    return copy;
}

const Formula *skeleton_formula(Arena *arena, const Net *net, const Formula *formula, bool at_deadlock)
{
    const Formula *loose = loosened(arena, net, formula, false);
    if (!at_deadlock)
        return loose;
    Formula *moves = formula_new(arena, FORMULA_OR);
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        if (ignores_colours(net, transition))
            ARENA_PUSH(arena, moves->transitions, transition);
    }
    if (moves->transitions.count > 0)
        moves->kind = FORMULA_ENABLED;
    Formula *both = formula_new(arena, FORMULA_AND);
    ARENA_PUSH(arena, both->operands, loose);
    ARENA_PUSH(arena, both->operands, formula_not(arena, moves));
    return both;
}
