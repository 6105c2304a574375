#include "model/firing.h"
#include "support/sketch.h"
#include "support/testing.h"

/* The tokens in `p` after `t` fires at the start, or -1 when it is not enabled. */
static Tokens after_firing(const char *sketch)
{
    Arena arena = {0};
    const Net *net = sketch_net(&arena, sketch);
    Tokens *marking = net_initial_marking(net, &arena);
    Index step = sketch_transition(net, "t");
    Tokens tokens = net_replay(net, marking, (IndexList){&step, 1}) ? marking[sketch_place(net, "p")] : -1;
    arena_free(&arena);
    return tokens;
}

static void arcs_test_the_old_marking(void **state)
{
    (void)state;
    assert_int_equal(after_firing("t: p(1)*2 -> p*5"), -1);
    assert_int_equal(after_firing("t: p(2) ?p*2 ->"), 1);
    assert_int_equal(after_firing("t: !p(1)*2 -> p"), 2);
    assert_int_equal(after_firing("t: p(2) !p*2 ->"), -1);
}

static void parallel_arcs_add_up(void **state)
{
    (void)state;
    assert_int_equal(after_firing("t: p(1) p ->"), -1);
    assert_int_equal(after_firing("t: -> p p*2"), 3);
    assert_int_equal(after_firing("t: ?p(1) ?p ->"), 1);
}

static void a_reset_comes_before_the_outputs(void **state)
{
    (void)state;
    assert_int_equal(after_firing("t: p(7) ~p -> p*2"), 2);
}

static void a_capacity_limits_the_new_marking(void **state)
{
    (void)state;
    assert_int_equal(after_firing("t: -> p(1)[1]"), -1);
    assert_int_equal(after_firing("t: p(1)[1] -> p"), 1);
    assert_int_equal(after_firing("t: ~p(2)[2] -> p*2"), 2);
}

static void only_a_transition_that_could_fire_blocks_lower_ones(void **state)
{
    (void)state;
    assert_int_equal(after_firing("t: -> p; u^1: q(1) ->"), -1);
    assert_int_equal(after_firing("t: -> p; u^1: q ->"), 1);
    assert_int_equal(after_firing("t: -> p; u^1: -> q(1)[1]"), 1);
}

static void overflow_is_no_firing(void **state)
{
    (void)state;
    assert_int_equal(after_firing("t: -> p(4611686018427387904)*4611686018427387904"), -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arcs_test_the_old_marking),
        cmocka_unit_test(parallel_arcs_add_up),
        cmocka_unit_test(a_reset_comes_before_the_outputs),
        cmocka_unit_test(a_capacity_limits_the_new_marking),
        cmocka_unit_test(only_a_transition_that_could_fire_blocks_lower_ones),
        cmocka_unit_test(overflow_is_no_firing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
