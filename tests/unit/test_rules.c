/* The rules that need only a net: what each finds, and the near misses that it leaves alone. */
#include "base/text.h"
#include "support/lint.h"
#include "support/testing.h"

#define CYCLE "go: idle(1) -> busy; stop: busy -> idle"
#define CROSSED_LOCKS "a1: a(1) x(1) -> has_x; a2: has_x y(1) -> a x y; b1: b(1) y -> has_y; b2: has_y x -> b x y"
#define CHOICE_THEN_JOIN "yes: i(1) -> a; no: i -> b; join: a b -> o"
#define FORK_THEN_MERGE "fork: i(1) -> a b; left: a -> m; right: b -> m; end: m -> o"
#define PNML(body) "<pnml><net id='n'><page id='g'>" body "</page></net></pnml>"
#define MARKED(id) "<place id='" id "'><initialMarking><text>1</text></initialMarking></place>"

static void good_nets_get_no_finding(void **state)
{
    (void)state;
    assert_quiet("t: i(1) -> o");
    assert_quiet(CYCLE);
    assert_quiet("a: i(1) -> p; redo: p -> p; end: p -> o");
    assert_quiet("accept: i(1) -> accepted; reject: i -> rejected");
    assert_quiet("put: free(3) -> full; get: full -> free");
    assert_quiet("arrive: -> queue; serve: queue idle(1) -> busy; leave: busy -> idle");
    assert_quiet("eat: food(5) ->");
}

static void one_empty_place_is_one_finding(void **state)
{
    (void)state;
    Text sketch = {0};
    text_add(&sketch, CYCLE);
    for (int i = 0; i < 40; i++)
        text_format(&sketch, "; t%d: q%d -> q%d", i, i, i + 1);
    Arena arena = {0};
    Findings findings = lint(&arena, (LintCase){.net = text_string(&sketch)}).findings;
    assert_int_equal(findings.count, 1);
    assert_string_equal(findings.items[0].message,
                        "`t0`, `t1`, `t2`, `t3` and 36 more can never fire, because `q0` never gets a token");
    assert_int_equal(findings.items[0].elements.count, 81);
    arena_free(&arena);
    text_free(&sketch);
}

static void dead_transitions_are_grouped_by_cause(void **state)
{
    (void)state;
    assert_finds("dead-transition(a x) dead-transition(b y)", CYCLE "; a: x -> idle; b: y -> idle");
    assert_says("no arc leads here", CYCLE "; a: ?x -> idle");
    assert_finds("dead-transition(a b x y)", CYCLE "; a: x -> y; b: y -> x");
    assert_finds("dead-transition(after both r s)", CYCLE "; both: idle busy -> r; after: r -> s");
    assert_finds("dead-transition(r t)", "t: q(1) !p(1) -> r");
    assert_finds("dead-transition(low)", "high^1: p(1) -> q; low: p -> q; back: q -> p");
    assert_says("`ship` can never fire, because `paid` never gets a token", "ship: packed(1) paid -> shipped");
}

static void a_dead_place_that_starves_nothing_is_its_own_finding(void **state)
{
    (void)state;
    assert_finds("dead-place(paused)", "go: idle(1) !paused -> busy; stop: busy -> idle");
    assert_finds("dead-place(x)", CYCLE "; a: x -> idle", .off = "dead-transition");
    assert_finds("dead-transition(a x) dead-place(x)", CYCLE "; a: x -> idle", .error = "dead-place");
}

static void an_isolated_node_is_nothing_else(void **state)
{
    (void)state;
    assert_finds("isolated-node(x)", CYCLE "; x");
    assert_finds("isolated-node(x)", CYCLE "; x(1)");
    assert_finds("isolated-node(x) isolated-node(t)", CYCLE "; x; t: ->");
    assert_finds("isolated-node(a b c d e f)", CYCLE "; a b c d e f");
    assert_finds("dead-place(x)", CYCLE "; x", .off = "isolated-node");
    assert_finds("constant-place(x)", CYCLE "; x(1)", .off = "isolated-node");
    assert_finds("isolated-node(x) unsound-workflow", CHOICE_THEN_JOIN "; x");
}

static void a_net_with_no_token_is_one_finding(void **state)
{
    (void)state;
    assert_finds("no-initial-marking", "a: i -> p q; b: p q -> o; final o");
    assert_says("such as in `i`", "a: i -> p; b: p -> o");
    assert_finds("dead-transition(a i o)", "a: i -> o", .off = "no-initial-marking");
    assert_quiet("arrive: -> queue; leave: queue ->");
    assert_quiet("set: !flag -> flag; clear: flag ->");
}

static void growth_is_reported_unless_a_source_feeds_it(void **state)
{
    (void)state;
    assert_finds("unbounded-place(q) constant-place(p)", "t: p(1) -> p q");
    assert_finds("unbounded-place(log)", "go: idle(1) -> busy; stop: busy -> idle log");
    assert_finds("unsafe-place", "go: idle(1) -> busy; stop: busy -> idle log", .off = "unbounded-place");
    assert_quiet("arrive: -> queue; serve: queue -> served");
    assert_quiet("go: idle(1) -> busy; stop: busy -> idle log[5]; clear: log ->");
}

static void an_unsound_workflow_is_one_finding(void **state)
{
    (void)state;
    assert_finds("unsound-workflow", CHOICE_THEN_JOIN);
    assert_finds("unsound-workflow", CHOICE_THEN_JOIN "; final o");
    assert_finds("unsound-workflow", FORK_THEN_MERGE "; final o");
    assert_finds("unsound-workflow", "a: i(1) -> p; more: p -> q extra; back: q -> p; use: extra -> o; end: p -> o");
    assert_says("`join` can never fire", CHOICE_THEN_JOIN);
    assert_says("can reach its end `o` more than once", FORK_THEN_MERGE);
    assert_says("work left behind in `note`", "a: i(1) -> p note; skip: p -> o; read: p note -> o");
}

static void two_choices_that_must_agree_are_unsound(void **state)
{
    (void)state;
    const char *net =
        "fork: i(1) -> l r; l1: l -> a1; l2: l -> a2; r1: r -> b1; r2: r -> b2;"
        "j1: a1 b1 -> o; j2: a2 b2 -> o";
    assert_finds("unsound-workflow", net);
    assert_says("can get stuck after 3 steps", net);
}

static void the_effects_of_unsoundness_show_when_that_rule_is_silent(void **state)
{
    (void)state;
    assert_finds("dead-transition(join o)", CHOICE_THEN_JOIN, .off = "unsound-workflow");
    assert_finds("dead-transition(join o)", CHOICE_THEN_JOIN, .expect = "ignore unsound-workflow");
    assert_finds("deadlock unsafe-place", FORK_THEN_MERGE "; final o", .off = "unsound-workflow");
    assert_finds("unsound-workflow deadlock", FORK_THEN_MERGE "; final o", .error = "deadlock");
}

static void a_workflow_that_only_has_a_dead_step_says_so_once(void **state)
{
    (void)state;
    const char *net = "a: i(1) -> p; b: p -> o; twice: p*2 -> o";
    assert_finds("dead-transition(twice)", net);
    assert_finds("unsound-workflow(twice)", net, .off = "dead-transition");
    assert_quiet(net, .expect = "ignore dead-transition twice");
}

static void a_deadlock_counts_where_no_end_is_meant(void **state)
{
    (void)state;
    assert_finds("deadlock", CROSSED_LOCKS);
    assert_says("can get stuck after 2 steps", CROSSED_LOCKS);
    assert_says("add `final has_x = 1, has_y = 1` to m.expect", CROSSED_LOCKS);
    assert_quiet(CROSSED_LOCKS, .expect = "final has_x = 1, has_y = 1");
    assert_quiet(CYCLE "; quit: idle -> gone");
    assert_finds("deadlock", CYCLE "; quit: idle -> gone; crash: busy -> broken; final gone");
}

static void a_deadlock_and_its_dead_transition_are_one_finding(void **state)
{
    (void)state;
    assert_finds("dead-transition(b key)", "a: p(1) -> q; b: q key -> p key");
    assert_finds("deadlock", "a: p(1) -> q; b: q*2 -> p");
    assert_finds("dead-transition(legacy old) deadlock", CROSSED_LOCKS "; old: legacy -> a");
}

static void a_wrong_final_marking_is_one_finding(void **state)
{
    (void)state;
    assert_finds("unreachable-final(done)", "split: i(1) -> done logged; final done");
    assert_finds("unreachable-final(a b)", "x: i(1) -> a; y: i -> b; final a; final b; final a b");
    assert_finds("unreachable-final(busy idle)", CYCLE, .expect = "final idle = 1, busy = 1");
    assert_finds("unsound-workflow", "split: i(1) -> done logged; final done", .off = "unreachable-final");
}

static void a_second_token_is_noted_only_where_it_looks_unmeant(void **state)
{
    (void)state;
    assert_finds("unsafe-place", "a: p(1) -> m; b: q(1) -> m");
    assert_quiet("a: p(2) -> m");
    assert_quiet("a: p(1) -> m*2; b: m*2 -> p");
    assert_quiet("a: p(1) -> m[2]; b: q(1) -> m");
}

static void idle_parts_are_notes(void **state)
{
    (void)state;
    assert_finds("constant-place(lock)", "go: idle(1) lock(1) -> busy lock; stop: busy -> idle");
    assert_finds("redundant-place(lock)", "go: idle(1) lock(1) -> busy lock; stop: busy -> idle",
                 .off = "constant-place");
    assert_finds("redundant-place(a b)", "go: idle(1) -> a b; stop: a b -> idle");
    assert_finds("redundant-place(a b)", "go: idle(1) -> b a; stop: a b -> idle");
    assert_finds("duplicate-transition(again stop)", CYCLE "; again: busy -> idle");
    assert_quiet(CYCLE "; t=abort: busy -> idle");
    assert_finds("duplicate-name(a b)", "go: a=idle(1) -> b=idle; stop: b -> a");
    assert_quiet("a=tick: p(1) -> q; b=tick: q -> p");
}

static void editor_slips_are_errors_of_their_own(void **state)
{
    (void)state;
    const char *arc_to_nothing = PNML(MARKED("p") "<arc id='a' source='p' target='gone'/>");
    assert_finds("unknown-reference", arc_to_nothing);
    assert_finds("unreadable-model", arc_to_nothing, .off = "unknown-reference");
    assert_finds("invalid-arc", PNML(MARKED("p") MARKED("q") "<arc id='a' source='p' target='q'/>"));
    assert_finds("duplicate-id", PNML(MARKED("p") MARKED("p")));
    assert_finds("unreadable-model", "<pnml><net id='n'>");
    assert_finds("missing-model", NULL, .expect = "safe");
}

static void findings_say_what_they_leave_out(void **state)
{
    (void)state;
    const char *guarded = PNML(MARKED(
        "p") "<place id='x'/><transition id='t' guard='n &gt; 1'/>"
             "<arc id='a' source='p' target='t'/><arc id='b' source='x' target='t'/>");
    assert_finds("dead-transition(t x) unmodelled-feature", guarded);
    assert_says("this is about the net without its ", guarded);
}

static void silence_does_not_pass_for_proof(void **state)
{
    (void)state;
    const char *unknown_arc =
        PNML("<place id='p'/><transition id='t'/><arc id='a' source='p' target='t' type='flush'/>");
    Arena arena = {0};
    RuleResult result = lint(&arena, (LintCase){.net = unknown_arc});
    assert_string_equal(lint_summary(&arena, result.findings), "unmodelled-feature");
    assert_string_equal(result.undecided.items[0], "dead-transition");
    assert_int_not_equal(lint(&arena, (LintCase){.net = CROSSED_LOCKS, .ticks = 1}).undecided.count, 0);
    assert_int_equal(lint(&arena, (LintCase){.net = CROSSED_LOCKS}).undecided.count, 0);
    arena_free(&arena);
}

static void effects_are_kept_for_the_gate(void **state)
{
    (void)state;
    Arena arena = {0};
    RuleResult result = lint(&arena, (LintCase){.net = CHOICE_THEN_JOIN});
    assert_string_equal(lint_summary(&arena, result.covered), "dead-transition(join o) dead-place(o)");
    assert_string_equal(result.covered.items[0].covered_by, "unsound-workflow");
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(good_nets_get_no_finding),
        cmocka_unit_test(one_empty_place_is_one_finding),
        cmocka_unit_test(dead_transitions_are_grouped_by_cause),
        cmocka_unit_test(a_dead_place_that_starves_nothing_is_its_own_finding),
        cmocka_unit_test(an_isolated_node_is_nothing_else),
        cmocka_unit_test(a_net_with_no_token_is_one_finding),
        cmocka_unit_test(growth_is_reported_unless_a_source_feeds_it),
        cmocka_unit_test(an_unsound_workflow_is_one_finding),
        cmocka_unit_test(two_choices_that_must_agree_are_unsound),
        cmocka_unit_test(the_effects_of_unsoundness_show_when_that_rule_is_silent),
        cmocka_unit_test(a_workflow_that_only_has_a_dead_step_says_so_once),
        cmocka_unit_test(a_deadlock_counts_where_no_end_is_meant),
        cmocka_unit_test(a_deadlock_and_its_dead_transition_are_one_finding),
        cmocka_unit_test(a_wrong_final_marking_is_one_finding),
        cmocka_unit_test(a_second_token_is_noted_only_where_it_looks_unmeant),
        cmocka_unit_test(idle_parts_are_notes),
        cmocka_unit_test(editor_slips_are_errors_of_their_own),
        cmocka_unit_test(findings_say_what_they_leave_out),
        cmocka_unit_test(silence_does_not_pass_for_proof),
        cmocka_unit_test(effects_are_kept_for_the_gate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
