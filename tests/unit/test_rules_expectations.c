/* What a .expect file makes the rules find, and what it makes them accept. */
#include "support/lint.h"
#include "support/testing.h"

#define CYCLE "go: idle(1) -> busy; stop: busy -> idle"
#define CROSSED_LOCKS "a1: a(1) x(1) -> has_x; a2: has_x y(1) -> a x y; b1: b(1) y -> has_y; b2: has_y x -> b x y"
#define FORK_THEN_MERGE "fork: i(1) -> a b; left: a -> m; right: b -> m; end: m -> o; final o"
#define COUNTER "go: idle(1) -> busy; stop: busy -> idle log"
#define LEGACY CYCLE "; old: off -> p; older: p -> q; other: off -> r"

static void a_false_statement_is_an_error_at_its_line(void **state)
{
    (void)state;
    Arena arena = {0};
    Findings findings = lint(&arena, (LintCase){.net = CYCLE, .expect = "safe\nnever busy >= 1\n"}).findings;
    assert_int_equal(findings.count, 1);
    const Finding *finding = &findings.items[0];
    assert_string_equal(finding->message, "`never busy >= 1` is broken after 1 step");
    assert_int_equal(finding->level, LEVEL_ERROR);
    assert_int_equal(finding->location.file, IN_EXPECTATIONS);
    assert_int_equal(finding->location.at.line, 2);
    assert_string_equal(finding->trace->steps.items[0]->id, "go");
    assert_string_equal(finding->trace->marking.items[0].place->id, "busy");
    arena_free(&arena);
}

static void each_kind_of_statement_can_fail(void **state)
{
    (void)state;
    assert_quiet(CYCLE, .expect = "live\nalways idle + busy = 1\ncan enabled(stop)\nnot workflow");
    assert_finds("failed-expectation(busy idle)", CYCLE, .expect = "can idle + busy >= 2");
    assert_finds("failed-expectation(idle)", CYCLE, .expect = "always idle = 1");
    assert_finds("failed-expectation", CYCLE, .expect = "not safe");
    assert_says("there is no source place", CYCLE, .expect = "workflow");
    assert_finds("undecided", CROSSED_LOCKS, .expect = "reversible", .ticks = 1);
}

static const char *subject_of(Arena *arena, const char *net, const char *expect)
{
    return lint(arena, (LintCase){.net = net, .expect = expect}).findings.items[0].subject;
}

static void a_statement_is_known_by_its_meaning(void **state)
{
    (void)state;
    Arena arena = {0};
    const char *subject = subject_of(&arena, CYCLE, "never busy >= 1");
    assert_string_equal(subject, subject_of(&arena, "t2: p7 -> p9(1); t1: p9 -> p7", "\nnever p7>=1 # why"));
    assert_string_not_equal(subject, subject_of(&arena, CYCLE, "never busy = 1"));
    arena_free(&arena);
}

static void a_failed_fact_stands_for_the_rule_about_it(void **state)
{
    (void)state;
    assert_finds("failed-expectation", CROSSED_LOCKS, .expect = "deadlock-free");
    assert_finds("failed-expectation", COUNTER, .expect = "bounded");
    assert_finds("failed-expectation", FORK_THEN_MERGE, .expect = "sound");
    assert_finds("failed-expectation unbounded-place(log)", COUNTER, .expect = "safe");
    assert_finds("deadlock", CROSSED_LOCKS, .expect = "deadlock-free", .off = "failed-expectation");
}

static void stating_the_opposite_accepts_a_fault(void **state)
{
    (void)state;
    assert_quiet("a: p(1) -> m; b: q(1) -> m", .expect = "not safe");
    assert_quiet(COUNTER, .expect = "not bounded");
    assert_finds("unbounded-place(log)", COUNTER, .expect = "not safe");
    assert_quiet(CROSSED_LOCKS, .expect = "not deadlock-free");
    assert_finds("unsafe-place", FORK_THEN_MERGE, .expect = "not sound");
    assert_quiet(LEGACY, .expect = "not quasi-live");
}

static void a_net_that_ends_cannot_excuse_all_deadlocks_by_saying_so(void **state)
{
    (void)state;
    assert_finds("deadlock", CYCLE "; quit: idle -> gone; crash: busy -> broken; final gone",
                 .expect = "not deadlock-free");
    assert_finds("deadlock", CROSSED_LOCKS, .expect = "not sound");
}

static void ignore_accepts_what_it_names_and_what_lies_behind(void **state)
{
    (void)state;
    assert_quiet(LEGACY, .expect = "ignore dead-transition");
    assert_quiet(LEGACY, .expect = "ignore dead-transition off");
    assert_quiet(LEGACY, .expect = "ignore dead-transition old other");
    assert_finds("dead-transition(off other r)", LEGACY, .expect = "ignore dead-transition old");
    assert_finds("dead-transition(off old other p r)", LEGACY, .expect = "ignore dead-transition older");
    assert_finds("isolated-node(y)", CYCLE "; x y", .expect = "ignore isolated-node x");
    assert_quiet("a: i -> o; final o", .expect = "ignore no-initial-marking");
    assert_quiet(COUNTER, .expect = "ignore unbounded-place log");
    assert_quiet("go: idle(1) -> a b; stop: a b -> idle", .expect = "ignore redundant-place a");
    assert_quiet("go: idle(1) -> a b; stop: a b -> idle", .expect = "ignore redundant-place");
}

static void ignoring_one_unsafe_place_leaves_the_others_checked(void **state)
{
    (void)state;
    const char *net = "a: p(1) -> m; b: q(1) -> m; c: m -> n";
    assert_says("`n` can hold 2 tokens", net, .expect = "ignore unsafe-place m");
    assert_says("`m` can hold 2 tokens", net, .expect = "ignore unsafe-place n");
    assert_quiet(net, .expect = "ignore unsafe-place m n");
}

static void an_ignore_that_hides_nothing_is_reported(void **state)
{
    (void)state;
    assert_finds("unused-ignore", CYCLE, .expect = "ignore deadlock");
    assert_finds("unused-ignore(stop)", LEGACY, .expect = "ignore dead-transition off stop");
    assert_quiet(CYCLE, .expect = "ignore deadlock", .off = "deadlock");
    assert_quiet(CROSSED_LOCKS, .expect = "ignore deadlock", .ticks = 1);
    assert_quiet(CYCLE, .expect = "ignore proof-lost");
}

static void mistakes_in_the_file_get_a_suggestion(void **state)
{
    (void)state;
    assert_says("did you mean `dead-transition`?", CYCLE, .expect = "ignore dead-transitions");
    assert_says("`busy`", CYCLE, .expect = "never bussy >= 2");
    assert_finds("invalid-expectation failed-expectation", CYCLE, .expect = "never >= \nworkflow");
    assert_finds("vacuous-expectation(busy)", CYCLE, .expect = "always busy >= 0");
    assert_quiet(CYCLE, .expect = "always busy <= 1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_false_statement_is_an_error_at_its_line),
        cmocka_unit_test(each_kind_of_statement_can_fail),
        cmocka_unit_test(a_statement_is_known_by_its_meaning),
        cmocka_unit_test(a_failed_fact_stands_for_the_rule_about_it),
        cmocka_unit_test(stating_the_opposite_accepts_a_fault),
        cmocka_unit_test(a_net_that_ends_cannot_excuse_all_deadlocks_by_saying_so),
        cmocka_unit_test(ignore_accepts_what_it_names_and_what_lies_behind),
        cmocka_unit_test(ignoring_one_unsafe_place_leaves_the_others_checked),
        cmocka_unit_test(an_ignore_that_hides_nothing_is_reported),
        cmocka_unit_test(mistakes_in_the_file_get_a_suggestion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
