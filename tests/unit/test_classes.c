/* The classes against their definitions, spelt out on dense matrices. */
#include "analysis/structure/classes.h"
#include "support/random_sketch.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

enum {
    SIDE = SKETCH_MOST_NODES,
    NODES = 2 * SIDE, /* places first; transitions from SIDE on */
};

/* Sets of nodes are bit masks. */
typedef struct {
    const Net *net;
    unsigned places;
    unsigned transitions;
    unsigned before[NODES];
    unsigned after[NODES];
    unsigned touches[NODES];
    Tokens takes[NODES];
    Tokens gives[NODES];
    bool ordinary;
    bool inhibitors;
    bool resets;
} Dense;

/* The first node of the set from this one on, or NODES. */
static unsigned next_in(unsigned set, unsigned node)
{
    while (node < NODES && !(set >> node & 1U))
        node++;
    return node;
}

#define EACH_IN(node, set) for (unsigned node = next_in(set, 0); (node) < NODES; (node) = next_in(set, (node) + 1))

static void add_pair(Dense *dense, unsigned place, unsigned transition)
{
    Tokens weights[ARC_RESET + 1] = {0};
    EACH (arc, dense->net->arcs) {
        if (arc->place == place && arc->transition + SIDE == transition) {
            weights[arc->kind] = arc->weight;
            dense->touches[place] |= 1U << transition;
            dense->touches[transition] |= 1U << place;
        }
    }
    Tokens takes = weights[ARC_READ] > weights[ARC_INPUT] ? weights[ARC_READ] : weights[ARC_INPUT];
    Tokens gives = takes - weights[ARC_INPUT] + weights[ARC_OUTPUT];
    dense->takes[transition] += takes;
    dense->gives[transition] += gives;
    dense->before[transition] |= (unsigned)(takes > 0) << place;
    dense->after[place] |= (unsigned)(takes > 0) << transition;
    dense->after[transition] |= (unsigned)(gives > 0) << place;
    dense->before[place] |= (unsigned)(gives > 0) << transition;
    dense->ordinary &= takes <= 1 && gives <= 1 && weights[ARC_INHIBITOR] <= 1;
    dense->inhibitors |= weights[ARC_INHIBITOR] > 0;
    dense->resets |= weights[ARC_RESET] > 0;
}

static Dense dense_of(const Net *net)
{
    Dense dense = {.net = net, .ordinary = true};
    dense.places = (1U << net->places.count) - 1;
    dense.transitions = ((1U << net->transitions.count) - 1) << SIDE;
    EACH_IN (place, dense.places) {
        EACH_IN (transition, dense.transitions)
            add_pair(&dense, place, transition);
    }
    return dense;
}

static unsigned reach(const unsigned *edges, unsigned set)
{
    for (int round = 0; round < NODES; round++) {
        EACH_IN (node, set)
            set |= edges[node];
    }
    return set;
}

static int size(unsigned set)
{
    return __builtin_popcount(set);
}

static unsigned statically_reachable(const Dense *dense)
{
    unsigned set = 0;
    EACH_IN (place, dense->places)
        set |= (unsigned)(dense->net->places.items[place].initial > 0) << place;
    for (int round = 0; round < NODES; round++) {
        EACH_IN (transition, dense->transitions)
            set |= (dense->before[transition] & ~set) ? 0 : 1U << transition | dense->after[transition];
    }
    return set;
}

static unsigned places_without(const Dense *dense, const unsigned *edges)
{
    unsigned set = 0;
    EACH_IN (place, dense->places)
        set |= (unsigned)(edges[place] == 0) << place;
    return set;
}

/* Whether two nodes, which may be the same one, are as the class demands. */
static bool pair_fits(const Dense *dense, FactId fact, unsigned a, unsigned b)
{
    bool transitions = a >= SIDE && b >= SIDE;
    bool rivals = transitions && a != b && (dense->before[a] & dense->before[b]);
    unsigned shared = a < SIDE && b < SIDE ? dense->after[a] & dense->after[b] : 0;
    const Transition *items = dense->net->transitions.items;
    switch (fact) {
    case FACT_SIMPLE_FREE_CHOICE:
        return !rivals || size(dense->before[a]) == 1;
    case FACT_FREE_CHOICE:
        return !rivals || dense->before[a] == dense->before[b];
    case FACT_ASYMMETRIC_CHOICE:
        return !shared || shared == dense->after[a] || shared == dense->after[b];
    case FACT_CONNECTED:
        return reach(dense->touches, 1U << a) >> b & 1U;
    case FACT_STRONGLY_CONNECTED:
        return reach(dense->after, 1U << a) >> b & 1U;
    case FACT_DISTINCT:
        return !transitions || a == b || strcmp(items[a - SIDE].label, items[b - SIDE].label) != 0;
    default:
        return true;
    }
}

static bool node_fits(const Dense *dense, FactId fact, unsigned node)
{
    bool place = node < SIDE;
    bool one_in_one_out = size(dense->before[node]) == 1 && size(dense->after[node]) == 1;
    Tokens takes = dense->takes[node];
    switch (fact) {
    case FACT_LOOP_FREE:
        return !(dense->before[node] & dense->after[node]);
    case FACT_STATE_MACHINE:
        return place || one_in_one_out;
    case FACT_MARKED_GRAPH:
        return !place || one_in_one_out;
    case FACT_CONSERVATIVE:
        return takes == dense->gives[node];
    case FACT_SUBCONSERVATIVE:
        return takes >= dense->gives[node];
    case FACT_WORKFLOW:
        return (reach(dense->after, places_without(dense, dense->before)) &
                reach(dense->before, places_without(dense, dense->after))) >>
                   node &
               1U;
    case FACT_FSM:
    case FACT_SEQUENTIAL_FSM:
    case FACT_CONCURRENT_FSM:
        return place || (takes == 1 && dense->gives[node] <= 1);
    case FACT_BPP:
        return place || takes == 1;
    case FACT_CCS:
        return place || takes == 1 || (takes == 2 && dense->net->transitions.items[node - SIDE].silent);
    case FACT_STATICALLY_ACYCLIC:
        return !(reach(dense->after, dense->after[node]) >> node & 1U);
    case FACT_STATICALLY_REDUCED:
        return statically_reachable(dense) >> node & 1U;
    default:
        return true;
    }
}

static bool whole_net_fits(const Dense *dense, FactId fact)
{
    bool plain = !dense->inhibitors && !dense->resets;
    Tokens tokens = 0;
    EACH (place, dense->net->places)
        tokens += place->initial;
    switch (fact) {
    case FACT_ORDINARY:
        return dense->ordinary;
    case FACT_STATE_MACHINE:
    case FACT_MARKED_GRAPH:
    case FACT_SIMPLE_FREE_CHOICE:
    case FACT_FREE_CHOICE:
    case FACT_ASYMMETRIC_CHOICE:
        return dense->ordinary && plain;
    case FACT_CONSERVATIVE:
        return !dense->resets;
    case FACT_WORKFLOW:
        return size(places_without(dense, dense->before)) == 1 && size(places_without(dense, dense->after)) == 1;
    case FACT_SEQUENTIAL_FSM:
        return plain && tokens == 1;
    case FACT_FSM:
    case FACT_CONCURRENT_FSM:
    case FACT_BPP:
    case FACT_CCS:
        return plain;
    default:
        return true;
    }
}

static bool is_in_class(const Dense *dense, FactId fact)
{
    bool fits = whole_net_fits(dense, fact);
    EACH_IN (a, dense->places | dense->transitions) {
        fits = fits && node_fits(dense, fact, a);
        EACH_IN (b, dense->places | dense->transitions)
            fits = fits && pair_fits(dense, fact, a, b);
    }
    return fits;
}

static void random_nets_are_classed_as_the_definitions_say(void **state)
{
    (void)state;
    Random random = {2};
    size_t seen[FACT_COUNT][2] = {{0}};
    for (int round = 0; round < 10000; round++) {
        Arena arena = {0};
        const char *sketch = random_sketch(&arena, &random, SKETCH_ANY_ARCS);
        const Net *net = sketch_net(&arena, sketch);
        const Shape *shape = shape_of(net, &arena);
        Dense dense = dense_of(net);
        for (FactId fact = FACT_ORDINARY; fact <= FACT_STATICALLY_REDUCED; fact++) {
            Answer answer = class_answer(net, shape, fact, &arena);
            bool expected = is_in_class(&dense, fact);
            if (answer.verdict != (expected ? VERDICT_HOLDS : VERDICT_FAILS))
                fail_msg("%s %s (%s) on %s", fact_info(fact)->name, verdict_name(answer.verdict), answer.why, sketch);
            if (!expected && fact != FACT_WORKFLOW && fact != FACT_SEQUENTIAL_FSM)
                assert_int_not_equal(answer.elements.count, 0);
            seen[fact][expected]++;
        }
        arena_free(&arena);
    }
    for (FactId fact = FACT_ORDINARY; fact <= FACT_STATICALLY_REDUCED; fact++)
        assert_true(seen[fact][false] >= 20 && seen[fact][true] >= 20);
}

static void assert_why(const char *sketch, FactId fact, const char *why)
{
    Arena arena = {0};
    const Net *net = sketch_net(&arena, sketch);
    assert_string_equal(class_answer(net, shape_of(net, &arena), fact, &arena).why, why);
    arena_free(&arena);
}

static void a_failing_class_says_what_breaks_it(void **state)
{
    (void)state;
    assert_why("a: p -> q; b: p r -> q", FACT_FREE_CHOICE, "`a` and `b` share `p`, but only `b` needs `r`");
    assert_why("a: p r -> q; b: p r -> q", FACT_SIMPLE_FREE_CHOICE, "`a` shares `p` with `b` and also needs `r`");
    assert_why("a: p ->; b: p q ->; c: q ->", FACT_ASYMMETRIC_CHOICE,
               "`p` and `q` both feed `b`, and each feeds a transition that the other does not");
    assert_why("a: p*2 -> q", FACT_BPP, "`a` needs more than one token");
    assert_why("a: -> q", FACT_CCS, "`a` takes no token");
    assert_why("a: p !q -> r", FACT_STATE_MACHINE, "`a` has an inhibitor arc from `q`");
    assert_why("a: i -> x; b: i -> y", FACT_WORKFLOW, "there are 2 sink places: `x` and `y`");
    assert_why("a: i -> o; b: i -> p; c: p -> p", FACT_WORKFLOW, "no path leads from `p` to `o`");
    assert_why("a: p -> q; b: q -> p; c: q -> r", FACT_STRONGLY_CONNECTED, "no path leads from `r` to `p`");
    assert_why("a: p -> q; x", FACT_CONNECTED, "the net has 2 pieces: nothing joins `x` to `p`");
    assert_why("a=pay: p -> q; b=pay: q -> p", FACT_DISTINCT, "`a` and `b` both have the label `pay`");
}

static void huge_weights_do_not_wrap_around(void **state)
{
    (void)state;
    assert_why("t: -> a*4611686018427387904 b*4611686018427387904 c*4611686018427387904 d*4611686018427387904",
               FACT_CONSERVATIVE, "`t` gives more tokens than it takes");
}

static void a_net_whose_arcs_are_not_understood_has_no_class(void **state)
{
    (void)state;
    Arena arena = {0};
    Net *net = sketch_net(&arena, "t: p(1) -> q");
    net_add_unmodelled(net, &arena, "colours", (Span){1, 1, 1}, true);
    assert_int_equal(class_answer(net, shape_of(net, &arena), FACT_ORDINARY, &arena).verdict, VERDICT_UNKNOWN);
    arena_free(&arena);
}

static bool is_process(const char *sketch)
{
    Arena arena = {0};
    bool process = shape_of(sketch_net(&arena, sketch), &arena)->process_start != NO_INDEX;
    arena_free(&arena);
    return process;
}

static void a_process_has_one_marked_source_and_any_sinks(void **state)
{
    (void)state;
    assert_true(is_process("a: i(1) -> x; b: i -> y"));
    assert_true(is_process("a: i(1) -> o; stray; lonely: ->"));
    assert_false(is_process("a: i(2) -> o"));
    assert_false(is_process("a: i(1) lock(1) -> o lock"));
    assert_false(is_process("a: i(1) -> o; b: other -> o"));
    assert_false(is_process("a: i(1) -> p; b: p -> p"));
    assert_false(is_process("a: i(1) -> o; b: o -> i"));
}

static bool is_enclosed(const char *sketch)
{
    Arena arena = {0};
    const Net *net = sketch_net(&arena, sketch);
    bool enclosed = shape_of(net, &arena)->enclosed[sketch_place(net, "p")];
    arena_free(&arena);
    return enclosed;
}

static void a_cycle_is_enclosed_when_no_token_can_leave_it(void **state)
{
    (void)state;
    assert_true(is_enclosed("enter: i -> p; a: p -> q; b: q -> p"));
    assert_true(is_enclosed("a: p -> q; b: q -> p; look: ?p -> seen"));
    assert_false(is_enclosed("a: p -> q; b: q -> p; leave: q ->"));
    assert_false(is_enclosed("a: p -> q; b: q -> p; cancel: ~q ->"));
    assert_false(is_enclosed("a: i -> p"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_nets_are_classed_as_the_definitions_say),
        cmocka_unit_test(a_failing_class_says_what_breaks_it),
        cmocka_unit_test(huge_weights_do_not_wrap_around),
        cmocka_unit_test(a_net_whose_arcs_are_not_understood_has_no_class),
        cmocka_unit_test(a_process_has_one_marked_source_and_any_sinks),
        cmocka_unit_test(a_cycle_is_enclosed_when_no_token_can_leave_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
