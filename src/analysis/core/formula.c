/* From a user's formula to a condition. */
#include "analysis/core/condition.h"

#include "base/memory.h"

enum {
    /* With priorities, each `enabled` mentions every higher transition. */
    LARGEST_CONDITION = 20 * 1000 * 1000,
};

typedef struct {
    Arena *arena;
    const System *system;
    size_t size;
    bool too_large;
    /* For each move, `enabled` and then its opposite, or null. An unfolded formula names each move many times. */
    const Condition **enabling;
} Translation;

static const Condition *both(Translation *translation, ConditionKind kind, const Condition *a, const Condition *b)
{
    Conditions parts = {0};
    VEC_PUSH(parts, a);
    VEC_PUSH(parts, b);
    return condition_join(translation->arena, kind, &parts);
}

static const Condition *translate_comparison(Translation *translation, const Formula *formula, bool negated)
{
    static const Relation opposite[] = {
        [RELATION_LESS] = RELATION_AT_LEAST, [RELATION_AT_MOST] = RELATION_GREATER,
        [RELATION_EQUAL] = RELATION_UNEQUAL, [RELATION_UNEQUAL] = RELATION_EQUAL,
        [RELATION_AT_LEAST] = RELATION_LESS, [RELATION_GREATER] = RELATION_AT_MOST,
    };
    Arena *arena = translation->arena;
    Sum sum = {0};
    translation->too_large |= !sum_of_terms(&sum, arena, formula->sum.items, formula->sum.count);
    Relation relation = negated ? opposite[formula->relation] : formula->relation;
    bool strict = relation == RELATION_LESS || relation == RELATION_GREATER || relation == RELATION_UNEQUAL;
    const Condition *above = condition_atom(arena, sum, formula->constant + strict);
    if (relation == RELATION_AT_LEAST || relation == RELATION_GREATER)
        return above;
    const Condition *below = condition_atom(arena, sum_negated(arena, sum), strict - formula->constant);
    if (relation == RELATION_AT_MOST || relation == RELATION_LESS)
        return below;
    return both(translation, relation == RELATION_EQUAL ? CONDITION_ALL : CONDITION_ANY, above, below);
}

static const Condition *enabling_of(Translation *translation, const Move *move)
{
    const System *system = translation->system;
    Arena *arena = translation->arena;
    Conditions parts = {0};
    VEC_PUSH(parts, condition_concession(arena, move));
    for (size_t other = 0; (system->features & FEATURE_PRIORITIES) && other < system->move_count; other++) {
        if (system->moves[other].priority > move->priority)
            VEC_PUSH(parts, condition_not(arena, condition_concession(arena, &system->moves[other])));
    }
    return condition_join(arena, CONDITION_ALL, &parts);
}

static const Condition *translate_enabled(Translation *translation, Index move, bool negated)
{
    if (!translation->enabling)
        translation->enabling = NEW(const Condition *, 2 * translation->system->move_count);
    const Condition **known = &translation->enabling[2 * (size_t)move];
    if (!known[false])
        known[false] = enabling_of(translation, &translation->system->moves[move]);
    if (!known[negated])
        known[negated] = condition_not(translation->arena, known[false]);
    translation->size += known[false]->size;
    translation->too_large |= translation->size > LARGEST_CONDITION;
    return known[negated];
}

static const Condition *translate(Translation *translation, const Formula *formula, bool negated)
{
    if (formula->kind == FORMULA_COMPARE)
        return translate_comparison(translation, formula, negated);
    Conditions parts = {0};
    EACH (operand, formula->operands)
        VEC_PUSH(parts, translate(translation, *operand, negated != (formula->kind == FORMULA_NOT)));
    EACH (transition, formula->transitions) {
        if (translation->too_large)
            break;
        VEC_PUSH(parts, translate_enabled(translation, *transition, negated));
    }
    bool all = (formula->kind == FORMULA_AND) != negated;
    return condition_join(translation->arena, all ? CONDITION_ALL : CONDITION_ANY, &parts);
}

const Condition *condition_of_formula(Arena *arena, const System *system, const Formula *formula)
{
    Translation translation = {.arena = arena, .system = system};
    const Condition *condition = translate(&translation, formula, false);
    free((void *)translation.enabling);
    return translation.too_large ? NULL : condition;
}
