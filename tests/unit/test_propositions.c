/* Propositions 3.1 to 3.4 of Gorrieri's "Petri Nets: Basic Definitions", on plain nets with no source transition. */
#include "analysis/facts.h"
#include "base/memory.h"
#include "support/random_sketch.h"
#include "support/sketch.h"
#include "support/testing.h"

typedef struct {
    const char *number;
    FactSet premises;
    FactId conclusion;
} Proposition;

static const Proposition propositions[] = {
    {"3.1(1)", FACT_BIT(FACT_FSM), FACT_BPP},
    {"3.1(2)", FACT_BIT(FACT_BPP), FACT_CCS},
    {"3.1(3)", FACT_BIT(FACT_SEQUENTIAL_FSM), FACT_CONCURRENT_FSM},
    {"3.1(4)", FACT_BIT(FACT_SEQUENTIAL_FSM), FACT_SAFE},
    {"3.1(5)", FACT_BIT(FACT_CONCURRENT_FSM), FACT_BOUNDED},
    {"3.1(8)", FACT_BIT(FACT_STATICALLY_ACYCLIC), FACT_DYNAMICALLY_ACYCLIC},
    {"3.1(9)", FACT_BIT(FACT_DYNAMICALLY_ACYCLIC), FACT_BOUNDED}, /* finitely many runs reach finitely many markings */
    {"3.2", FACT_BIT(FACT_DYNAMICALLY_REDUCED), FACT_STATICALLY_REDUCED},
    {"3.4", FACT_BIT(FACT_BPP) | FACT_BIT(FACT_STATICALLY_REDUCED), FACT_DYNAMICALLY_REDUCED},
};

/* Enough for these nets, and it keeps the rare undecidable one quick. */
static const FactsOptions options = {.ticks = 5000000};

static bool all_hold(Facts *facts, FactSet set)
{
    for (FactId fact = 0; fact < FACT_COUNT; fact++) {
        if ((set & FACT_BIT(fact)) && facts_fact(facts, fact)->verdict != VERDICT_HOLDS)
            return false;
    }
    return true;
}

/* 3.1(5) and 3.1(6): a concurrent FSM never has more tokens in a place than it starts with in all. */
static void check_fsm_bound(const Net *net, Facts *facts, Arena *arena)
{
    Tokens tokens = 0;
    EACH (place, net->places)
        tokens += place->initial;
    for (Index place = 0; place < net->places.count; place++) {
        Statement *bound = ARENA_NEW(arena, Statement, 1);
        *bound = (Statement){.kind = STATEMENT_BOUND, .text = "bound"};
        ARENA_PUSH(arena, bound->sum, (Term){place, 1});
        const Answer *answer = facts_statement(facts, bound);
        assert_int_equal(answer->verdict, VERDICT_HOLDS);
        assert_true(!answer->unbounded && answer->bound <= tokens);
    }
}

/* 3.3: the static subnet contains the dynamic one. By the proof of 3.4, on a BPP net it is no larger. */
static void check_subnets(const Net *net, Facts *facts)
{
    const Shape *shape = facts_shape(facts);
    const DeadParts *dead = facts_dead_parts(facts);
    bool bpp = all_hold(facts, FACT_BIT(FACT_BPP));
    for (size_t place = 0; place < net->places.count; place++) {
        if (!shape->static_places[place] || bpp)
            assert_int_equal(dead->can_be_marked[place], shape->static_places[place] ? VERDICT_HOLDS : VERDICT_FAILS);
    }
    for (size_t transition = 0; transition < net->transitions.count; transition++) {
        bool inside = shape->static_transitions[transition];
        if (!inside || bpp)
            assert_int_equal(dead->can_fire[transition], inside ? VERDICT_HOLDS : VERDICT_FAILS);
    }
}

static void the_propositions_hold_on_random_plain_nets(void **state)
{
    (void)state;
    Random random = {4};
    size_t applied[COUNT_OF(propositions)] = {0};
    for (int round = 0; round < 600; round++) {
        Arena arena = {0};
        const char *sketch = random_sketch(&arena, &random, SKETCH_PLAIN);
        const Net *net = sketch_net(&arena, sketch);
        Facts *facts = facts_open(net, &options);
        for (size_t i = 0; i < COUNT_OF(propositions); i++) {
            if (!all_hold(facts, propositions[i].premises))
                continue;
            applied[i]++;
            if (facts_fact(facts, propositions[i].conclusion)->verdict != VERDICT_HOLDS)
                fail_msg("proposition %s is not confirmed on %s", propositions[i].number, sketch);
        }
        if (all_hold(facts, FACT_BIT(FACT_CONCURRENT_FSM)))
            check_fsm_bound(net, facts, &arena);
        check_subnets(net, facts);
        facts_close(facts);
        arena_free(&arena);
    }
    for (size_t i = 0; i < COUNT_OF(propositions); i++)
        assert_true(applied[i] >= 20);
}

static void one_read_arc_parts_the_two_subnets(void **state)
{
    (void)state;
    Arena arena = {0};
    Facts *facts = facts_open(sketch_net(&arena, "a: p(1) -> q; b: p ?q ->"), &options);
    assert_int_equal(facts_fact(facts, FACT_STATICALLY_REDUCED)->verdict, VERDICT_HOLDS);
    assert_int_equal(facts_fact(facts, FACT_DYNAMICALLY_REDUCED)->verdict, VERDICT_FAILS);
    assert_int_equal(facts_fact(facts, FACT_BPP)->verdict, VERDICT_FAILS);
    facts_close(facts);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_propositions_hold_on_random_plain_nets),
        cmocka_unit_test(one_read_arc_parts_the_two_subnets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
