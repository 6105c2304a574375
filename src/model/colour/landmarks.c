#include "model/colour/landmarks.h"

#include "base/checked.h"

typedef VEC(Colour) ColourVec;

typedef struct {
    const Sort *sort;
    Arena *arena;
    ColourVec marks;
    int64_t longest_shift;
    bool counted; /* arithmetic tells all of its colours apart */
} Survey;

static void survey_term(Survey *survey, const Expr *expr)
{
    if (!expr)
        return;
    survey->counted |= expr->kind == EXPR_ORDINAL && expr_operand(expr, 0)->sort == survey->sort;
    if (expr->sort == survey->sort) {
        if (expr->kind == EXPR_COLOUR || expr->kind == EXPR_SPAN)
            ARENA_PUSH(survey->arena, survey->marks, expr->value);
        if (expr->kind == EXPR_SPAN)
            ARENA_PUSH(survey->arena, survey->marks, expr->value + expr->tokens - 1);
        if (expr->kind == EXPR_SHIFT)
            survey->longest_shift = max_i64(survey->longest_shift, llabs(expr->value));
        survey->counted |= expr->kind == EXPR_PART;
    }
    EACH (operand, expr->operands)
        survey_term(survey, *operand);
}

/* `peers` counts the variables of the sort. A bag that is taken apart colour by colour adds one. */
static Domain telling_domain(Survey *survey, int64_t peers, Budget *budget)
{
    int64_t size = survey->sort->size;
    int64_t reach = 2 * survey->longest_shift;
    int64_t radius = (peers + 1) * (reach + 1) + reach;
    ARENA_PUSH(survey->arena, survey->marks, 0);
    ARENA_PUSH(survey->arena, survey->marks, size - 1);
    int64_t most = (2 * radius + 1) * (int64_t)survey->marks.count;
    if (survey->counted || survey->sort->kind == SORT_PRODUCT || most > budget_left(budget) / 100)
        return (Domain){.count = size};
    budget->spent += 10 * most;
    qsort(survey->marks.items, survey->marks.count, sizeof(Colour), colour_order);
    ColourVec values = {0};
    Colour next = 0;
    EACH (mark, survey->marks) {
        for (next = max_i64(next, *mark - radius); next < size && next <= *mark + radius; next++)
            ARENA_PUSH(survey->arena, values, next);
    }
    return (Domain){.count = (int64_t)values.count, .list = values.items};
}

static bool occurs(const Expr *expr, Index variable)
{
    if (!expr || expr->ground)
        return false;
    EACH (operand, expr->operands) {
        if (occurs(*operand, variable))
            return true;
    }
    return expr->kind == EXPR_VARIABLE && expr->value == variable;
}

BindStatus search_telling_bindings(Binder *binder, Index transition, const Expr *term, BindingVisitor *visit,
                                   void *context)
{
    Arena arena = {0};
    const Variable *declared = binder->net->colours->variables.items;
    const Expr *guard = binder->net->transitions.items[transition].guard;
    IndexList variables = binder->net->colours->variables_of[transition];
    EACH (variable, variables) {
        Survey survey = {.sort = declared[*variable].sort, .arena = &arena};
        int64_t peers = 0;
        EACH (peer, variables) {
            EACH (part, declared[*peer].sort->parts)
                peers += *part == survey.sort;
        }
        binder->domains[*variable] = (Domain){.count = 1};
        if (!budget_spend(binder->budget, 10 * ((guard ? guard->size : 0) + (term ? term->size : 0))))
            break;
        if (!occurs(guard, *variable) && !occurs(term, *variable))
            continue;
        survey_term(&survey, guard);
        survey_term(&survey, term);
        binder->domains[*variable] = telling_domain(&survey, peers, binder->budget);
    }
    BindStatus status =
        budget_spend(binder->budget, 0) ? binder_search(binder, transition, visit, context) : BIND_GAVE_UP;
    EACH (variable, variables)
        binder->domains[*variable] = (Domain){.count = declared[*variable].sort->size};
    arena_free(&arena);
    return status;
}
