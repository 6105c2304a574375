#include "model/colour/binder.h"

#include "base/checked.h"

enum {
    MOST_CHECKS = 32, /* patterns, and tests: a search keeps a bit for each */
    TICKS_PER_LEVEL = 25,
    TICKS_PER_SLOT = 6,
    /* A pattern that binds one more variable is worth this many times more candidates. */
    WORTH_OF_A_VARIABLE = 8,
};

/* ---- Schemas ---- */

bool pattern_add(Arena *arena, Pattern *pattern, const Expr *colour)
{
    if (colour->kind == EXPR_TUPLE) {
        EACH (operand, colour->operands) {
            if (!pattern_add(arena, pattern, *operand))
                return false;
        }
        return true;
    }
    const Expr *base = colour->kind == EXPR_SHIFT ? expr_operand(colour, 0) : colour;
    if (base->kind != EXPR_VARIABLE && base->kind != EXPR_COLOUR)
        return false;
    int64_t size = colour->sort->size;
    Slot slot = {base->kind == EXPR_VARIABLE ? (Index)base->value : NO_INDEX, 0, size, 1};
    if (colour->kind != EXPR_VARIABLE)
        slot.offset = colour_shifted(0, colour->value, size);
    EACH (earlier, pattern->slots)
        earlier->stride *= size;
    ARENA_PUSH(arena, pattern->slots, slot);
    return true;
}

static void add_patterns(Arena *arena, Schema *schema, const Arc *arc, const Expr *bag, Tokens times)
{
    Pattern pattern = {.place = arc->place, .arc = arc, .tokens = times};
    if (bag->kind == EXPR_SUM) {
        EACH (operand, bag->operands)
            add_patterns(arena, schema, arc, *operand, times);
    } else if (bag->kind == EXPR_SCALE) {
        if (expr_operand(bag, 0)->kind == EXPR_NUMBER && expr_operand(bag, 0)->value > 0 &&
            checked_mul(&times, times, expr_operand(bag, 0)->value))
            add_patterns(arena, schema, arc, expr_operand(bag, 1), times);
    } else if (schema->patterns.count < MOST_CHECKS && pattern_add(arena, &pattern, bag)) {
        ARENA_PUSH(arena, schema->patterns, pattern);
    }
}

static void add_tests(Arena *arena, Schema *schema, const Expr *condition)
{
    if (condition->kind != EXPR_AND) {
        ARENA_PUSH(arena, schema->tests, condition);
        return;
    }
    EACH (operand, condition->operands)
        add_tests(arena, schema, *operand);
}

static Schema schema_of(Arena *arena, const Net *net, Index transition)
{
    Schema schema = {0};
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        if (arc->kind == ARC_INPUT || arc->kind == ARC_READ)
            add_patterns(arena, &schema, arc, arc->inscription, 1);
    }
    const Expr *guard = net->transitions.items[transition].guard;
    if (guard)
        add_tests(arena, &schema, guard);
    if (schema.tests.count > MOST_CHECKS) {
        schema.tests.count = MOST_CHECKS;
        VEC_LAST(schema.tests) = guard;
    }
    return schema;
}

Binder binder_of(Arena *arena, const Net *net, Budget *budget)
{
    size_t variable_count = net->colours->variables.count;
    Schema *schemas = ARENA_NEW(arena, Schema, net->transitions.count);
    for (Index transition = 0; transition < net->transitions.count; transition++)
        schemas[transition] = schema_of(arena, net, transition);
    Binder binder = {.net = net,
                     .schemas = schemas,
                     .binding = ARENA_NEW(arena, Colour, variable_count),
                     .domains = ARENA_NEW(arena, Domain, variable_count),
                     .budget = budget};
    for (size_t variable = 0; variable < variable_count; variable++)
        binder.domains[variable].count = net->colours->variables.items[variable].sort->size;
    return binder;
}

/* ---- Searching ---- */

typedef struct {
    Binder *binder;
    Index transition;
    const Schema *schema;
    IndexList variables;
    BindingVisitor *visit;
    void *context;
    Index trail[MOST_BOUND_VARIABLES]; /* the variables that are bound, in that order */
    size_t bound;
} Search;

/* The patterns and the tests that are not yet known to be met, as sets. */
typedef struct {
    uint64_t patterns;
    uint64_t tests;
} Pending;

static BindStatus descend(Search *search, Pending pending);

static void unbind_to(Search *search, size_t bound)
{
    while (search->bound > bound)
        search->binder->binding[search->trail[--search->bound]] = NO_COLOUR;
}

static bool bind(Search *search, Index variable, Colour colour)
{
    Binder *binder = search->binder;
    if (binder->binding[variable] != NO_COLOUR)
        return binder->binding[variable] == colour;
    const Domain *domain = &binder->domains[variable];
    binder->binding[variable] = colour;
    search->trail[search->bound++] = variable;
    return domain->list || (colour >= domain->first && colour - domain->first < domain->count);
}

static bool unify(Search *search, const Pattern *pattern, Colour colour)
{
    EACH (slot, pattern->slots) {
        Colour part = pattern->slots.count == 1 ? colour : colour / slot->stride % slot->size;
        part -= slot->offset;
        if (slot->variable == NO_INDEX ? part != 0 : !bind(search, slot->variable, part < 0 ? part + slot->size : part))
            return false;
    }
    return true;
}

Colour pattern_colour(const Binder *binder, const Pattern *pattern)
{
    Colour colour = 0;
    binder->budget->spent += TICKS_PER_SLOT;
    EACH (slot, pattern->slots) {
        Colour part = slot->variable == NO_INDEX ? 0 : binder->binding[slot->variable];
        if (part == NO_COLOUR)
            return NO_COLOUR;
        part += slot->offset;
        colour += (part >= slot->size ? part - slot->size : part) * slot->stride;
    }
    return colour;
}

/* `x + y` needs two tokens where both are one colour. Seeing that early spares a search through all other variables. */
static bool is_available(const Search *search, const Pattern *pattern, Colour colour)
{
    const Binder *binder = search->binder;
    Tokens left = holding_tokens(&binder->holdings[pattern->place], colour, binder->budget);
    if (!binder->counts_tokens || pattern->arc->inscription->type == TYPE_COLOUR)
        return left > 0;
    EACH (peer, search->schema->patterns) {
        if (left >= 0 && peer->arc == pattern->arc && pattern_colour(binder, peer) == colour)
            left -= peer->tokens;
    }
    return left >= 0;
}

/* Strikes off what is met by now. Returns false when something cannot be met any more. */
static bool check(const Search *search, Pending *pending)
{
    const Binder *binder = search->binder;
    for (uint64_t rest = pending->patterns; rest; rest &= rest - 1) {
        const Pattern *pattern = &search->schema->patterns.items[__builtin_ctzll(rest)];
        Colour colour = pattern_colour(binder, pattern);
        if (colour == NO_COLOUR)
            continue;
        if (!is_available(search, pattern, colour))
            return false;
        pending->patterns &= ~(rest & -rest);
    }
    Valuation valuation = binder_valuation(binder);
    for (uint64_t rest = pending->tests; rest; rest &= rest - 1) {
        int64_t holds = 0;
        if (!expr_value(&holds, search->schema->tests.items[__builtin_ctzll(rest)], &valuation))
            continue;
        if (!holds)
            return false;
        pending->tests &= ~(rest & -rest);
    }
    return true;
}

/* For a test `x = ...`, `x++ = ...` or `number(x) = ...` in which only `x` is free. */
static bool solve(const Binder *binder, const Expr *test, Index *variable, Colour *colour)
{
    Valuation valuation = binder_valuation(binder);
    for (size_t side = 0; side < 2 && test->kind == EXPR_COMPARE && test->value == RELATION_EQUAL; side++) {
        const Expr *term = expr_operand(test, side);
        const Expr *base = term->kind == EXPR_SHIFT || term->kind == EXPR_ORDINAL ? expr_operand(term, 0) : term;
        if (base->kind != EXPR_VARIABLE || binder->binding[base->value] != NO_COLOUR ||
            !expr_value(colour, expr_operand(test, 1 - side), &valuation))
            continue;
        int64_t size = base->sort->size;
        *variable = (Index)base->value;
        if (term->kind == EXPR_SHIFT)
            *colour = colour_shifted(*colour, -term->value, size);
        else if (term->kind == EXPR_ORDINAL)
            *colour = min_i64(max_i64(*colour, 1), size) - 1;
        return true;
    }
    return false;
}

/* Where the next values come from: the tokens that fit `pattern`, or without one the domain of `variable`. */
typedef struct {
    const Pattern *pattern;
    Index variable;
    int64_t price;
} Choice;

static Choice choice_for(const Binder *binder, const Pattern *pattern)
{
    Choice choice = {NULL, NO_INDEX, 1};
    int64_t worth = 1 - WORTH_OF_A_VARIABLE;
    EACH (slot, pattern->slots) {
        if (slot->variable == NO_INDEX || binder->binding[slot->variable] != NO_COLOUR)
            continue;
        choice.variable = slot->variable;
        choice.price *= binder->domains[slot->variable].count; /* at most the size of the place's sort */
        worth += WORTH_OF_A_VARIABLE;
    }
    const Holding *holding = &binder->holdings[pattern->place];
    if (!holding->backdrop && (int64_t)holding->present.count <= choice.price) {
        choice.pattern = pattern;
        choice.price = (int64_t)holding->present.count;
    }
    choice.price = (choice.price + worth - 1) / worth;
    return choice;
}

static Choice choose(const Search *search, Pending pending)
{
    const Binder *binder = search->binder;
    Choice best = {NULL, NO_INDEX, INT64_MAX};
    for (uint64_t rest = pending.patterns; rest; rest &= rest - 1) {
        Choice choice = choice_for(binder, &search->schema->patterns.items[__builtin_ctzll(rest)]);
        binder->budget->spent += TICKS_PER_SLOT;
        best = choice.price < best.price ? choice : best;
    }
    if (pending.patterns)
        return best;
    EACH (variable, search->variables) {
        if (binder->binding[*variable] == NO_COLOUR && binder->domains[*variable].count < best.price)
            best = (Choice){NULL, *variable, binder->domains[*variable].count};
    }
    return best;
}

static BindStatus try_each(Search *search, Pending pending, Choice choice)
{
    Binder *binder = search->binder;
    const Holding *holding = choice.pattern ? &binder->holdings[choice.pattern->place] : NULL;
    const Domain *domain = &binder->domains[choice.variable];
    int64_t count = holding ? (int64_t)holding->present.count : domain->count;
    int64_t next = binder->random && count > 1 ? (int64_t)(random_next(binder->random) % (uint64_t)count) : 0;
    Ticks price = TICKS_PER_SLOT * (holding ? 2 * (Ticks)choice.pattern->slots.count : 1);
    size_t bound = search->bound;
    if (holding && choice.pattern->arc->inscription->type == TYPE_COLOUR)
        pending.patterns &= ~((uint64_t)1 << (choice.pattern - search->schema->patterns.items));
    for (int64_t tried = 0; tried < count; tried++, next = next + 1 == count ? 0 : next + 1) {
        if (!budget_spend(binder->budget, price))
            return BIND_GAVE_UP;
        bool fits = holding ? unify(search, choice.pattern, holding->entries.items[holding->present.items[next]].colour)
                            : bind(search, choice.variable, domain->list ? domain->list[next] : domain->first + next);
        BindStatus status = fits ? descend(search, pending) : BIND_EXHAUSTED;
        if (status != BIND_EXHAUSTED)
            return status;
        unbind_to(search, bound);
    }
    return BIND_EXHAUSTED;
}

/* The caller unbinds what this leaves bound. */
static BindStatus descend(Search *search, Pending pending)
{
    search->binder->budget->spent += TICKS_PER_LEVEL;
    if (!check(search, &pending))
        return BIND_EXHAUSTED;
    if (search->bound == search->variables.count)
        return pending.tests ? BIND_UNDEFINED : search->visit(search->context, search->transition);
    for (uint64_t rest = pending.tests; rest; rest &= rest - 1) {
        Index variable = 0;
        Colour colour = 0;
        if (solve(search->binder, search->schema->tests.items[__builtin_ctzll(rest)], &variable, &colour))
            return bind(search, variable, colour) ? descend(search, pending) : BIND_EXHAUSTED;
    }
    return try_each(search, pending, choose(search, pending));
}

BindStatus binder_search_from(Binder *binder, Index transition, const Pattern *pattern, Colour colour,
                              BindingVisitor *visit, void *context)
{
    Search search; /* not zeroed: the trail is long, and most searches are short */
    search.binder = binder;
    search.transition = transition;
    search.schema = &binder->schemas[transition];
    search.variables = binder->net->colours->variables_of[transition];
    search.visit = visit;
    search.context = context;
    search.bound = 0;
    EACH (variable, search.variables)
        binder->binding[*variable] = NO_COLOUR;
    if (pattern && !unify(&search, pattern, colour))
        return BIND_EXHAUSTED;
    Pending pending = {binder->holdings ? ((uint64_t)1 << search.schema->patterns.count) - 1 : 0,
                       ((uint64_t)1 << search.schema->tests.count) - 1};
    return descend(&search, pending);
}

BindStatus binder_search(Binder *binder, Index transition, BindingVisitor *visit, void *context)
{
    return binder_search_from(binder, transition, NULL, 0, visit, context);
}

/* ---- Stored bindings ---- */

void binder_load(Binder *binder, Index transition, const Colour *values)
{
    EACH (variable, binder->net->colours->variables_of[transition])
        binder->binding[*variable] = *values++;
}

void binding_write(Text *out, const Net *net, const char *name, Index transition, const Colour *values)
{
    IndexList variables = net->colours->variables_of[transition];
    text_add(out, name);
    for (size_t i = 0; i < variables.count; i++) {
        const Variable *variable = &net->colours->variables.items[variables.items[i]];
        bool is_tuple = variable->sort->kind == SORT_PRODUCT;
        text_add(out, i == 0 ? "(" : ", ");
        text_add(out, variable->name);
        text_add(out, is_tuple ? " = (" : " = ");
        colour_write(out, variable->sort, values[i]);
        if (is_tuple)
            text_add_char(out, ')');
    }
    if (variables.count > 0)
        text_add_char(out, ')');
}
