#include "analysis/colour/quotient.h"

#include "base/checked.h"
#include "model/colour/finish.h"

typedef struct {
    Arena *arena;
    const Net *net;
    Cuts *cuts;          /* for each basic sort */
    bool *kept;          /* for each basic sort: all of its colours stay apart */
    Index *taken_by;     /* for each variable: the last transition that has it on an input arc, counted from 1 */
    Colours *colours;    /* of the quotient */
    const Sort **images; /* for each basic sort */
} Merger;

/* ---- Which colours can be told apart ---- */

static void keep_sort(Merger *merger, const Sort *sort)
{
    EACH (part, sort->parts)
        merger->kept[(*part)->number] = true;
}

static void keep_all_in(Merger *merger, const Expr *expr)
{
    if (expr->sort)
        keep_sort(merger, expr->sort);
    EACH (operand, expr->operands)
        keep_all_in(merger, *operand);
}

static void cut_out(Merger *merger, const Sort *sort, Colour first, int64_t count)
{
    ARENA_PUSH(merger->arena, merger->cuts[sort->number], first);
    ARENA_PUSH(merger->arena, merger->cuts[sort->number], first + count);
}

static void cut_at_constants(Merger *merger, const Expr *expr)
{
    if (expr->kind == EXPR_COLOUR || expr->kind == EXPR_SPAN)
        cut_out(merger, expr->sort, expr->value, expr->tokens);
    else if (expr->kind != EXPR_SUM && expr->kind != EXPR_TUPLE && expr->kind != EXPR_VARIABLE)
        keep_all_in(merger, expr);
    EACH (operand, expr->operands)
        cut_at_constants(merger, *operand);
}

static bool is_plain_membership(const Expr *expr)
{
    const Expr *set = expr_operand(expr, 1);
    return expr_operand(expr, 0)->kind == EXPR_VARIABLE && (set->kind == EXPR_SPAN || set->kind == EXPR_COLOUR);
}

/* For a condition or a number. */
static void survey_test(Merger *merger, const Expr *expr)
{
    bool compares_colours = expr->kind == EXPR_COMPARE && expr_operand(expr, 0)->type == TYPE_COLOUR;
    if (compares_colours &&
        (expr_operand(expr, 0)->kind == EXPR_COLOUR || expr_operand(expr, 1)->kind == EXPR_COLOUR)) {
        cut_at_constants(merger, expr_operand(expr, 0));
        cut_at_constants(merger, expr_operand(expr, 1));
    } else if (expr->kind == EXPR_IN && is_plain_membership(expr)) {
        cut_at_constants(merger, expr_operand(expr, 1));
    } else if (expr_is_bag(expr)) {
        keep_all_in(merger, expr);
    } else {
        EACH (operand, expr->operands)
            survey_test(merger, *operand);
    }
}

/* What is given may be any bag whose classes follow from those of the variables. */
static void survey_output(Merger *merger, const Expr *bag)
{
    if (bag->kind == EXPR_SHIFT || bag->kind == EXPR_PART)
        keep_all_in(merger, bag);
    EACH (operand, bag->operands) {
        if (expr_is_bag(*operand))
            survey_output(merger, *operand);
        else
            survey_test(merger, *operand);
    }
}

static void survey_input(Merger *merger, const Expr *bag, Index transition)
{
    if (bag->kind == EXPR_SUM || (bag->kind == EXPR_TUPLE && bag->type == TYPE_COLOUR)) {
        EACH (operand, bag->operands)
            survey_input(merger, *operand, transition);
    } else if (bag->kind == EXPR_COLOUR) {
        cut_out(merger, bag->sort, bag->value, 1);
    } else if (bag->kind == EXPR_VARIABLE && merger->taken_by[bag->value] != transition + 1) {
        merger->taken_by[bag->value] = transition + 1;
    } else {
        keep_all_in(merger, bag);
    }
}

static void survey_net(Merger *merger)
{
    const Net *net = merger->net;
    EACH (variable, net->colours->variables) {
        if (variable->sort->kind == SORT_PRODUCT)
            keep_sort(merger, variable->sort);
    }
    EACH (place, net->places)
        survey_output(merger, place->initial_colours);
    EACH (transition, net->transitions) {
        if (transition->guard)
            survey_test(merger, transition->guard);
    }
    EACH (arc, net->arcs) {
        if (arc->kind == ARC_OUTPUT)
            survey_output(merger, arc->inscription);
        else if (arc->kind == ARC_INPUT)
            survey_input(merger, arc->inscription, arc->transition);
        else if (arc->inscription)
            keep_all_in(merger, arc->inscription);
    }
}

/* Leaves the first colour of each class, or nothing when each colour is a class of its own. */
static void settle_classes(Merger *merger, const Sort *sort)
{
    Cuts *cuts = &merger->cuts[sort->number];
    ARENA_PUSH(merger->arena, *cuts, 0);
    qsort(cuts->items, cuts->count, sizeof(Colour), colour_order);
    size_t count = 1;
    EACH (cut, *cuts) {
        if (*cut > cuts->items[count - 1] && *cut < sort->size)
            cuts->items[count++] = *cut;
    }
    cuts->count = merger->kept[sort->number] || (int64_t)count == sort->size ? 0 : count;
}

/* ---- The smaller net ---- */

static Colour class_end(const Cuts *cuts, const Sort *sort, size_t index)
{
    return index + 1 < cuts->count ? cuts->items[index + 1] : sort->size;
}

static size_t class_of(const Cuts *cuts, Colour colour)
{
    size_t low = 0;
    for (size_t high = cuts->count; high - low > 1;) {
        size_t middle = (low + high) / 2;
        *(cuts->items[middle] <= colour ? &low : &high) = middle;
    }
    return low;
}

static const Sort *merged_sort(Merger *merger, const Sort *sort)
{
    const Cuts *cuts = &merger->cuts[sort->number];
    Sort *image = sort_new(merger->arena, merger->colours, sort->kind, sort->name);
    if (cuts->count == 0) {
        image->runs = sort->runs;
        image->size = sort->size;
    }
    for (size_t i = 0; i < cuts->count; i++) {
        Text name = {0};
        colour_write(&name, sort, cuts->items[i]);
        if (class_end(cuts, sort, i) - cuts->items[i] > 1) {
            text_add(&name, "..");
            colour_write(&name, sort, class_end(cuts, sort, i) - 1);
        }
        sort_add_colour(merger->arena, image, text_finish(&name, merger->arena));
    }
    return image;
}

static const Sort *image_of_sort(Merger *merger, const Sort *sort)
{
    if (!sort || sort->kind != SORT_PRODUCT)
        return sort ? merger->images[sort->number] : NULL;
    const Sort **parts = ARENA_NEW(merger->arena, const Sort *, sort->parts.count);
    for (size_t i = 0; i < sort->parts.count; i++)
        parts[i] = merger->images[sort->parts.items[i]->number];
    return sort_product(merger->arena, sort->name, parts, sort->parts.count);
}

static const Expr *image_of_span(Merger *merger, const Expr *span)
{
    Arena *arena = merger->arena;
    const Cuts *cuts = &merger->cuts[span->sort->number];
    const Sort *sort = merger->images[span->sort->number];
    if (cuts->count == 0)
        return expr_span(arena, sort, span->value, span->tokens);
    Colour end = span->value + span->tokens;
    Exprs shares = {0};
    for (size_t i = class_of(cuts, span->value); i < cuts->count && cuts->items[i] < end; i++) {
        int64_t share = min_i64(end, class_end(cuts, span->sort, i)) - max_i64(span->value, cuts->items[i]);
        ARENA_PUSH(arena, shares, expr_scale(arena, expr_number(arena, share), expr_colour(arena, sort, (Colour)i)));
    }
    return expr_apply(arena, EXPR_SUM, sort, shares.items, shares.count);
}

static const Expr *image_of(Merger *merger, const Expr *expr)
{
    Arena *arena = merger->arena;
    if (!expr || expr->kind == EXPR_NUMBER)
        return expr;
    const Sort *sort = image_of_sort(merger, expr->sort);
    if (expr->kind == EXPR_VARIABLE)
        return expr_variable(arena, merger->colours, (Index)expr->value);
    if (expr->kind == EXPR_SPAN)
        return image_of_span(merger, expr);
    if (expr->kind == EXPR_COLOUR) {
        const Cuts *cuts = &merger->cuts[expr->sort->number];
        return expr_colour(arena, sort, cuts->count > 0 ? (Colour)class_of(cuts, expr->value) : expr->value);
    }
    const Expr **operands = ARENA_NEW(arena, const Expr *, expr->operands.count);
    for (size_t i = 0; i < expr->operands.count; i++)
        operands[i] = image_of(merger, expr_operand(expr, i));
    if (expr->kind == EXPR_SHIFT)
        return expr_shift(arena, operands[0], expr->value);
    if (expr->kind == EXPR_COMPARE)
        return expr_compare(arena, (Relation)expr->value, operands[0], operands[1]);
    return expr_apply(arena, expr->kind, sort, operands, expr->operands.count);
}

static const Net *merged_net(Merger *merger)
{
    Arena *arena = merger->arena;
    const Net *original = merger->net;
    Net *net = ARENA_NEW(arena, Net, 1);
    merger->colours = colours_new(arena);
    EACH (sort, original->colours->sorts)
        merger->images[(*sort)->number] =
            (*sort)->kind == SORT_DOT ? colours_dot(merger->colours) : merged_sort(merger, *sort);
    EACH (variable, original->colours->variables)
        ARENA_PUSH(arena, merger->colours->variables,
                   (Variable){variable->name, image_of_sort(merger, variable->sort)});
    EACH (place, original->places) {
        ARENA_PUSH(arena, net->places, *place);
        VEC_LAST(net->places).sort = image_of_sort(merger, place->sort);
        VEC_LAST(net->places).initial_colours = image_of(merger, place->initial_colours);
    }
    EACH (transition, original->transitions) {
        ARENA_PUSH(arena, net->transitions, *transition);
        VEC_LAST(net->transitions).guard = image_of(merger, transition->guard);
    }
    EACH (arc, original->arcs) {
        ARENA_PUSH(arena, net->arcs, *arc);
        VEC_LAST(net->arcs).inscription = image_of(merger, arc->inscription);
    }
    return colours_finish(net, merger->colours, arena).message || net_hidden_by(net) ? NULL : net;
}

static bool merges_some_of(const Merger *merger, const Sort *sort)
{
    EACH (part, sort->parts) {
        if (merger->cuts[(*part)->number].count > 0)
            return true;
    }
    return false;
}

const Quotient *quotient_of(Arena *arena, const Net *net)
{
    const Colours *colours = net->colours;
    Merger merger = {.arena = arena,
                     .net = net,
                     .cuts = ARENA_NEW(arena, Cuts, colours->sorts.count),
                     .kept = ARENA_NEW(arena, bool, colours->sorts.count),
                     .taken_by = ARENA_NEW(arena, Index, colours->variables.count),
                     .images = ARENA_NEW(arena, const Sort *, colours->sorts.count)};
    survey_net(&merger);
    EACH (sort, colours->sorts)
        settle_classes(&merger, *sort);
    bool merges = false;
    EACH (place, net->places)
        merges |= merges_some_of(&merger, place->sort);
    Quotient quotient = {net, merges ? merged_net(&merger) : NULL, merger.cuts};
    return quotient.net ? ARENA_COPY(arena, Quotient, &quotient, 1) : NULL;
}

Domain quotient_members(const Quotient *quotient, Index variable, Colour value)
{
    const Sort *sort = quotient->original->colours->variables.items[variable].sort;
    if (sort->kind == SORT_PRODUCT || quotient->classes[sort->number].count == 0)
        return (Domain){.first = value, .count = 1};
    const Cuts *cuts = &quotient->classes[sort->number];
    return (Domain){.first = cuts->items[value], .count = class_end(cuts, sort, (size_t)value) - cuts->items[value]};
}
