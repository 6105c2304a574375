#include "support/varied_nets.h"

#include "base/memory.h"
#include "support/oracle.h"

typedef struct {
    Arena *arena;
    Random *random;
    Net *net;
} Maker;

static uint32_t below(Maker *maker, size_t limit)
{
    return random_below(maker->random, limit);
}

static bool one_in(Maker *maker, size_t odds)
{
    return below(maker, odds) == 0;
}

static Index add_place(Maker *maker, Tokens initial)
{
    Index index = (Index)maker->net->places.count;
    Place place = {.node.id = arena_format(maker->arena, "p%u", index), .initial = initial};
    ARENA_PUSH(maker->arena, maker->net->places, place);
    return index;
}

static Index add_transition(Maker *maker)
{
    Index index = (Index)maker->net->transitions.count;
    ARENA_PUSH(maker->arena, maker->net->transitions,
               (Transition){.node.id = arena_format(maker->arena, "t%u", index)});
    return index;
}

static void add_arc(Maker *maker, ArcKind kind, Index place, Index transition, Tokens weight)
{
    Arc arc = {.kind = kind, .place = place, .transition = transition, .weight = weight};
    ARENA_PUSH(maker->arena, maker->net->arcs, arc);
}

static Index add_step(Maker *maker, Index from, Index to)
{
    Index transition = add_transition(maker);
    add_arc(maker, ARC_INPUT, from, transition, 1);
    add_arc(maker, ARC_OUTPUT, to, transition, 1);
    return transition;
}

static Index any_place(Maker *maker)
{
    return below(maker, maker->net->places.count);
}

static Index any_transition(Maker *maker)
{
    return below(maker, maker->net->transitions.count);
}

static bool has_room(const Maker *maker)
{
    return maker->net->places.count + 6 < ORACLE_MOST_PLACES &&
           maker->net->transitions.count + 8 < ORACLE_MOST_TRANSITIONS;
}

static void make_tangle(Maker *maker)
{
    size_t heaviest = one_in(maker, 3) ? 3 : 1;
    for (size_t count = 1 + below(maker, 6); count > 0; count--)
        add_place(maker, one_in(maker, 2) ? 0 : 1 + below(maker, one_in(maker, 3) ? 4 : 1));
    for (size_t count = below(maker, 8); count > 0; count--) {
        Index transition = add_transition(maker);
        size_t inputs = one_in(maker, 20) ? 0 : 1 + below(maker, 2);
        size_t outputs = one_in(maker, 3) ? below(maker, 3) : inputs;
        for (size_t i = 0; i < inputs + outputs; i++)
            add_arc(maker, i < inputs ? ARC_INPUT : ARC_OUTPUT, any_place(maker), transition,
                    1 + below(maker, heaviest));
    }
}

/* Cycles with short cuts, whose steps may be shared with an earlier cycle. */
static void make_machines(Maker *maker)
{
    size_t sharing = 2 + below(maker, 6);
    for (size_t machines = 1 + below(maker, 4); machines > 0 && has_room(maker); machines--) {
        Index first = (Index)maker->net->places.count;
        size_t earlier = maker->net->transitions.count;
        Index length = 2 + below(maker, 3);
        for (Index i = 0; i < length; i++)
            add_place(maker, i > 0 ? 0 : one_in(maker, 6) ? 2 : 1);
        for (Index i = 0; i < length + below(maker, 3); i++) {
            Index transition = earlier && one_in(maker, sharing) ? below(maker, earlier) : add_transition(maker);
            add_arc(maker, ARC_INPUT, first + (i < length ? i : below(maker, length)), transition, 1);
            add_arc(maker, ARC_OUTPUT, first + (i < length ? (i + 1) % length : below(maker, length)), transition, 1);
        }
    }
}

static void make_block(Maker *maker, Index from, Index to, unsigned depth)
{
    unsigned shape =
        depth == 0 || maker->net->places.count > 9 || maker->net->transitions.count > 9 ? 4 : below(maker, 4);
    if (shape == 0) {
        Index middle = add_place(maker, 0);
        make_block(maker, from, middle, depth - 1);
        make_block(maker, middle, to, depth - 1);
    } else if (shape == 1) {
        make_block(maker, from, to, depth - 1);
        make_block(maker, from, to, depth - 1);
    } else if (shape == 2) {
        Index ends[] = {add_place(maker, 0), add_place(maker, 0), add_place(maker, 0), add_place(maker, 0)};
        add_arc(maker, ARC_OUTPUT, ends[2], add_step(maker, from, ends[0]), 1);
        add_arc(maker, ARC_INPUT, ends[3], add_step(maker, ends[1], to), 1);
        make_block(maker, ends[0], ends[1], depth - 1);
        make_block(maker, ends[2], ends[3], depth - 1);
    } else if (shape == 3) {
        Index loop = add_place(maker, 0);
        add_step(maker, from, loop);
        add_step(maker, loop, to);
        make_block(maker, loop, loop, depth - 1);
    } else {
        add_step(maker, from, to);
    }
}

static void make_workflow(Maker *maker)
{
    Index start = add_place(maker, 1);
    Index end = add_place(maker, 0);
    make_block(maker, start, end, 1 + below(maker, 3));
    if (one_in(maker, 3))
        add_step(maker, end, start);
    if (one_in(maker, 3)) {
        SparseMarking final = {0};
        ARENA_PUSH(maker->arena, final.places, (PlaceTokens){end, 1});
        ARENA_PUSH(maker->arena, maker->net->finals, final);
    }
}

static void make_marked_graph(Maker *maker)
{
    for (size_t count = 2 + below(maker, 4); count > 0; count--)
        add_transition(maker);
    size_t count = maker->net->transitions.count;
    for (Index i = 0; i < count + below(maker, 5); i++) {
        Index place = add_place(maker, below(maker, 2));
        add_arc(maker, ARC_OUTPUT, place, i < count ? i : any_transition(maker), 1);
        add_arc(maker, ARC_INPUT, place, i < count ? (Index)((i + 1) % count) : any_transition(maker), 1);
    }
}

/* Clusters of places whose transitions all take from the whole cluster. */
static void make_free_choice(Maker *maker)
{
    size_t place_count = 3 + below(maker, 5);
    for (size_t i = 0; i < place_count; i++)
        add_place(maker, one_in(maker, 3));
    for (Index first = 0; first < place_count;) {
        Index size = first + 1 < place_count && one_in(maker, 3) ? 2 : 1;
        for (size_t choices = 1 + one_in(maker, 3); choices > 0; choices--) {
            Index transition = add_transition(maker);
            for (Index i = 0; i < size; i++)
                add_arc(maker, ARC_INPUT, first + i, transition, 1);
            for (size_t outputs = 1 + one_in(maker, 3); outputs > 0; outputs--)
                add_arc(maker, ARC_OUTPUT, any_place(maker), transition, 1);
        }
        first += size;
    }
}

static void copy_place(Maker *maker)
{
    Index original = any_place(maker);
    Index copy = add_place(maker, maker->net->places.items[original].initial + one_in(maker, 3));
    for (size_t i = maker->net->arcs.count; i-- > 0;) {
        Arc arc = maker->net->arcs.items[i];
        if (arc.place == original)
            add_arc(maker, arc.kind, copy, arc.transition, arc.weight);
    }
}

static void disturb(Maker *maker, bool plain)
{
    Net *net = maker->net;
    Place *place = &net->places.items[any_place(maker)];
    unsigned slip = below(maker, plain ? 6 : 11);
    if (slip <= 2)
        add_arc(maker, (ArcKind)slip, any_place(maker), any_transition(maker), 1 + one_in(maker, 5));
    else if (slip == 3 && !place->capacity)
        place->initial = below(maker, 3);
    else if (slip == 4 && net->places.count < ORACLE_MOST_PLACES)
        copy_place(maker);
    else if (slip == 5 && net->transitions.count < ORACLE_MOST_TRANSITIONS)
        add_step(maker, any_place(maker), any_place(maker));
    else if (slip == 6 || slip == 7)
        add_arc(maker, ARC_INHIBITOR, any_place(maker), any_transition(maker), 1 + below(maker, 3));
    else if (slip == 8)
        add_arc(maker, ARC_RESET, any_place(maker), any_transition(maker), 1);
    else if (slip == 9)
        place->capacity = place->initial + 1 + below(maker, 2) - (place->initial > 0);
    else if (slip == 10)
        net->transitions.items[any_transition(maker)].priority = 1 + (int32_t)below(maker, 2);
}

static void add_final(Maker *maker)
{
    SparseMarking final = {0};
    for (Index place = 0; place < maker->net->places.count; place++) {
        Tokens tokens = one_in(maker, 3) ? below(maker, 2) : maker->net->places.items[place].initial;
        if (tokens > 0)
            ARENA_PUSH(maker->arena, final.places, (PlaceTokens){place, tokens});
    }
    ARENA_PUSH(maker->arena, maker->net->finals, final);
}

/* The claim is as often false as true. */
static void add_units(Maker *maker)
{
    Claims *claims = &maker->net->claims;
    claims->safe = true;
    for (Index place = 0; place < maker->net->places.count; place++) {
        if (place == 0 || maker->net->places.items[place].initial > 0) {
            Index parent = place > 0 && one_in(maker, 4) ? below(maker, claims->units.count) : NO_INDEX;
            ARENA_PUSH(maker->arena, claims->units, (Unit){.id = "u", .parent = parent});
        }
        ARENA_PUSH(maker->arena, VEC_LAST(claims->units).places, place);
    }
}

const Net *varied_net(Arena *arena, Random *random)
{
    static void (*const families[])(Maker *) = {make_tangle,   make_tangle,       make_machines,   make_machines,
                                                make_workflow, make_marked_graph, make_free_choice};
    Maker maker = {arena, random, ARENA_NEW(arena, Net, 1)};
    families[below(&maker, COUNT_OF(families))](&maker);
    bool plain = !one_in(&maker, 3);
    for (size_t slips = below(&maker, plain ? 3 : 6); slips > 0 && maker.net->transitions.count > 0; slips--)
        disturb(&maker, plain);
    while (one_in(&maker, 6))
        add_final(&maker);
    if (one_in(&maker, 4))
        add_units(&maker);
    net_finish(maker.net, arena);
    return maker.net;
}

static Terms any_sum(Maker *maker, bool positive)
{
    Terms sum = {0};
    for (size_t count = one_in(maker, 2) ? 1 : 1 + below(maker, 3); count > 0; count--) {
        int64_t factor = one_in(maker, 5) ? 2 : 1;
        Term term = {any_place(maker), !positive && one_in(maker, 4) ? -factor : factor};
        ARENA_PUSH(maker->arena, sum, term);
    }
    return sum;
}

static const Formula *any_formula(Maker *maker, unsigned depth)
{
    Formula *formula = ARENA_NEW(maker->arena, Formula, 1);
    if (depth > 0 && !one_in(maker, 3)) {
        formula->kind = one_in(maker, 2) ? FORMULA_AND : one_in(maker, 3) ? FORMULA_NOT : FORMULA_OR;
        for (size_t count = formula->kind == FORMULA_NOT ? 1 : 2 + below(maker, 2); count > 0; count--) {
            const Formula *operand = any_formula(maker, depth - 1);
            ARENA_PUSH(maker->arena, formula->operands, operand);
        }
    } else if (maker->net->transitions.count > 0 && one_in(maker, 4)) {
        formula->kind = FORMULA_ENABLED;
        ARENA_PUSH(maker->arena, formula->transitions, any_transition(maker));
    } else {
        formula->kind = FORMULA_COMPARE;
        formula->sum = any_sum(maker, false);
        formula->relation = one_in(maker, 3) ? RELATION_AT_LEAST : (Relation)below(maker, RELATION_GREATER + 1);
        formula->constant = below(maker, 3);
    }
    return formula;
}

Statement varied_statement(Arena *arena, Random *random, const Net *net)
{
    Maker maker = {arena, random, (Net *)net};
    Statement statement = {.kind = STATEMENT_CAN + below(&maker, 4), .text = "statement"};
    if (statement.kind == STATEMENT_BOUND)
        statement.sum = any_sum(&maker, true);
    else
        statement.formula = any_formula(&maker, 2);
    return statement;
}
