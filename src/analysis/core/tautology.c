/* Treats each distinct sum as a free variable, and tries it on both sides of every number that it is compared with. */
#include "analysis/core/tautology.h"

enum {
    MOST_ATOMS = 64,
    MOST_CASES = 1 << 14,
};

typedef struct {
    Sum sum; /* of the first atom that has it */
    VEC(Wide) values;
    size_t chosen;
} Variable;

typedef struct {
    Arena arena;
    VEC(Variable) variables;
} Cases;

/* 1 when the sums are equal, -1 when one is the other's negation, else 0. */
static int relate(Sum a, Sum b)
{
    if (a.count != b.count)
        return 0;
    int sign = a.items[0].factor == b.items[0].factor ? 1 : -1;
    for (size_t i = 0; i < a.count; i++) {
        if (a.items[i].place != b.items[i].place || a.items[i].factor != sign * b.items[i].factor)
            return 0;
    }
    return sign;
}

static Variable *variable_for(Cases *cases, Sum sum)
{
    EACH (variable, cases->variables) {
        if (relate(variable->sum, sum))
            return variable;
    }
    ARENA_PUSH(&cases->arena, cases->variables, (Variable){.sum = sum});
    return &VEC_LAST(cases->variables);
}

static void collect(Cases *cases, const Condition *condition)
{
    EACH (part, condition->parts)
        collect(cases, *part);
    if (condition->kind != CONDITION_ATOM)
        return;
    Variable *variable = variable_for(cases, condition->sum);
    int sign = relate(variable->sum, condition->sum);
    ARENA_PUSH(&cases->arena, variable->values, (Wide)sign * condition->least);
    ARENA_PUSH(&cases->arena, variable->values, sign * ((Wide)condition->least - 1));
}

static bool holds_in_case(Cases *cases, const Condition *condition)
{
    if (condition->kind == CONDITION_ATOM) {
        const Variable *variable = variable_for(cases, condition->sum);
        return relate(variable->sum, condition->sum) * variable->values.items[variable->chosen] >= condition->least;
    }
    bool deciding = condition->kind == CONDITION_ANY;
    EACH (part, condition->parts) {
        if (holds_in_case(cases, *part) == deciding)
            return deciding;
    }
    return !deciding;
}

static bool next_case(Cases *cases)
{
    EACH (variable, cases->variables) {
        if (++variable->chosen < variable->values.count)
            return true;
        variable->chosen = 0;
    }
    return false;
}

bool condition_is_tautology(const Condition *condition)
{
    if (condition->size > (size_t)2 * MOST_ATOMS)
        return false;
    Cases cases = {0};
    collect(&cases, condition);
    bool holds = true;
    size_t tried = 0;
    do {
        holds = ++tried <= MOST_CASES && holds_in_case(&cases, condition);
    } while (holds && next_case(&cases));
    arena_free(&cases.arena);
    return holds;
}
