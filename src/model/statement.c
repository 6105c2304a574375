#include "model/statement.h"

#include "base/checked.h"
#include "model/firing.h"

Formula *formula_new(Arena *arena, FormulaKind kind)
{
    return ARENA_COPY(arena, Formula, &(Formula){.kind = kind}, 1);
}

const Formula *formula_on_place(Arena *arena, Index place, Relation relation, Tokens tokens)
{
    Formula *formula = formula_new(arena, FORMULA_COMPARE);
    formula->relation = relation;
    formula->constant = tokens;
    ARENA_PUSH(arena, formula->sum, (Term){place, 1});
    return formula;
}

const Formula *formula_not(Arena *arena, const Formula *formula)
{
    Formula *opposite = formula_new(arena, FORMULA_NOT);
    ARENA_PUSH(arena, opposite->operands, formula);
    return opposite;
}

bool terms_evaluate(int64_t *value, const Terms *sum, const Tokens *marking)
{
    *value = 0;
    EACH (term, *sum) {
        if (!checked_add_product(value, term->factor, marking[term->place]))
            return false;
    }
    return true;
}

static bool evaluate_operands(bool *value, const Formula *formula, const Net *net, const Tokens *marking)
{
    bool deciding = formula->kind == FORMULA_OR;
    *value = !deciding;
    for (size_t i = 0; i < formula->operands.count && *value != deciding; i++) {
        if (!formula_evaluate(value, formula->operands.items[i], net, marking))
            return false;
    }
    if (formula->kind == FORMULA_NOT)
        *value = !*value;
    return true;
}

bool formula_evaluate(bool *value, const Formula *formula, const Net *net, const Tokens *marking)
{
    if (formula->kind == FORMULA_COMPARE) {
        int64_t sum = 0;
        bool fits = terms_evaluate(&sum, &formula->sum, marking);
        *value = relation_holds(formula->relation, sum, formula->constant);
        return fits;
    }
    if (formula->kind == FORMULA_ENABLED) {
        *value = false;
        EACH (transition, formula->transitions)
            *value = *value || net_is_enabled(net, marking, *transition);
        return true;
    }
    return evaluate_operands(value, formula, net, marking);
}

bool formula_tests_transitions(const Formula *formula)
{
    EACH (operand, formula->operands) {
        if (formula_tests_transitions(*operand))
            return true;
    }
    return formula->kind == FORMULA_ENABLED;
}

bool formula_names_places_from(const Formula *formula, size_t first)
{
    EACH (term, formula->sum) {
        if (term->place >= first)
            return true;
    }
    EACH (operand, formula->operands) {
        if (formula_names_places_from(*operand, first))
            return true;
    }
    return false;
}
