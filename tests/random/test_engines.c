/*
 * Every answer against brute force on seeded random nets: all engines together, each alone, and each with a budget
 * that ends early.
 */
#include "analysis/core/engine.h"
#include "base/memory.h"
#include "support/scale.h"
#include "support/testing.h"
#include "support/trial.h"
#include "support/varied_nets.h"

#include <stdlib.h>

enum {
    DEFAULT_NETS = 250,
    MOST_STATES = 600,
    AMPLE_TICKS = 3000000,
};

static void agrees_with_brute_force(void **state)
{
    const Engine *engine = *state;
    /* test_networks.c has those. */
    if (engine && engine->needs_network)
        skip();
    EngineTrial trial = {.engine = engine ? engine->name : NULL};
    /* Starting a solver costs far more than a small net does. */
    Ticks start_up = engine ? 4 * engine->delay : 0;
    uint64_t count = scaled(DEFAULT_NETS) / (start_up > (Ticks)4 * AMPLE_TICKS ? 4 : 1);
    uint64_t first = first_seed();
    for (trial.seed = first; trial.seed < first + count; trial.seed++) {
        Random random = {hash_mix(trial.seed)};
        trial.net = varied_net(&trial.arena, &random);
        oracle_explore(&trial.oracle, trial.net, MOST_STATES);
        trial.must_decide = !engine && trial.oracle.complete;
        trial_ask_some(&trial, &random, trial.must_decide ? 0 : AMPLE_TICKS + 2 * start_up);
        trial.must_decide = false;
        trial_ask_some(&trial, &random, 1 + random_below(&random, (size_t)1 << (10 + random_below(&random, 9))));
        oracle_free(&trial.oracle);
        arena_free(&trial.arena);
    }
    print_message("%zu verdicts\n", trial.own_verdicts);
    assert_true(trial.own_verdicts >= count / 50);
}

int main(int argc, char **argv)
{
    EngineList engines = engine_table();
    struct CMUnitTest *tests = NEW(struct CMUnitTest, engines.count + 1);
    tests[0] = (struct CMUnitTest){.name = "all", .test_func = agrees_with_brute_force};
    for (size_t i = 0; i < engines.count; i++) {
        const Engine *engine = engines.items[i];
        tests[i + 1] = (struct CMUnitTest){engine->name, agrees_with_brute_force, .initial_state = (void *)engine};
    }
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    int failures = _cmocka_run_group_tests("engines", tests, engines.count + 1, NULL, NULL);
    free(tests);
    return failures;
}
