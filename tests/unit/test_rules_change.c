/* The rules that compare a model with its base. */
#include "support/lint.h"
#include "support/testing.h"

#include <string.h>

#define CYCLE "go: idle(1) -> busy; stop: busy -> idle"
#define BUFFER(slots) "put: free(" slots ") -> full; get: full -> free"
#define UNKNOWN_ARC                                                                                                    \
    "<pnml><net id='n'><place id='idle'/><transition id='go'/>"                                                        \
    "<arc id='a' source='idle' target='go' type='flush'/></net></pnml>"

static void an_unchanged_net_loses_nothing(void **state)
{
    (void)state;
    assert_quiet(CYCLE, .base = CYCLE);
    assert_quiet(BUFFER("3"), .base = BUFFER("2"));
    assert_quiet(BUFFER("1"), .base = BUFFER("2"));
}

static void a_lost_property_is_reported_once_for_its_cause(void **state)
{
    (void)state;
    assert_finds("property-lost", BUFFER("2"), .base = BUFFER("1"), .off = "class-lost");
    assert_says("no longer `safe`", BUFFER("2"), .base = BUFFER("1"));
    assert_finds("property-lost class-lost", CYCLE "; quit: idle -> gone", .base = CYCLE);
    assert_says("also no longer `live` or `reversible`", CYCLE "; quit: idle -> gone", .base = CYCLE);
}

static void stating_the_loss_accepts_it_with_its_effects(void **state)
{
    (void)state;
    assert_quiet(BUFFER("2"), .base = BUFFER("1"), .expect = "not safe", .off = "class-lost");
    assert_quiet(CYCLE "; quit: idle -> gone", .base = CYCLE, .expect = "not deadlock-free", .off = "class-lost");
    assert_finds("property-lost", CYCLE "; quit: idle -> gone", .base = CYCLE, .expect = "not live",
                 .off = "class-lost");
}

static void another_finding_of_that_level_can_give_the_cause(void **state)
{
    (void)state;
    assert_finds("dead-transition(old x)", CYCLE "; old: x -> idle", .base = CYCLE, .off = "class-lost");
    assert_finds("failed-expectation", BUFFER("2"), .base = BUFFER("1"), .expect = "safe", .off = "class-lost");
    assert_finds("property-lost", "put: free(1) -> full(1); get: full -> free", .base = BUFFER("1"),
                 .off = "class-lost");
}

static void a_lost_proof_is_a_warning_that_can_be_ignored(void **state)
{
    (void)state;
    assert_finds("proof-lost unmodelled-feature", UNKNOWN_ARC, .base = CYCLE);
    assert_finds("unmodelled-feature", UNKNOWN_ARC, .base = CYCLE, .expect = "ignore proof-lost",
                 .base_expect = "ignore proof-lost");
    assert_finds("unmodelled-feature", UNKNOWN_ARC, .base = UNKNOWN_ARC);
}

/* At some budget a property is unknown and four times as much decides it, wherever the engines put that point. */
static void a_lost_proof_gets_more_effort_first(void **state)
{
    (void)state;
    bool rescued = false;
    for (Ticks ticks = 1; ticks < 100000000 && !rescued; ticks *= 2) {
        Arena arena = {0};
        const char *all = "safe\nbounded\ndeadlock-free\nlive\nreversible";
        LintCase test = {.net = CYCLE, .expect = all, .base = CYCLE, .base_expect = all, .ticks = ticks};
        const char *found = lint_summary(&arena, lint(&arena, test).findings);
        rescued = strstr(found, "undecided") && !strstr(found, "proof-lost");
        arena_free(&arena);
    }
    assert_true(rescued);
}

static void a_lost_class_is_one_note(void **state)
{
    (void)state;
    assert_finds("class-lost", CYCLE "; t=abort: busy -> idle", .base = CYCLE);
    assert_says("no longer `marked-graph`", CYCLE "; t=abort: busy -> idle", .base = CYCLE);
    assert_quiet(CYCLE "; t=abort: busy -> idle", .base = CYCLE, .expect = "not marked-graph");
}

static void a_gutted_model_is_one_error(void **state)
{
    (void)state;
    assert_finds("mangled-model", "", .base = CYCLE);
    assert_finds("mangled-model", "idle(1) busy", .base = CYCLE);
    assert_finds("mangled-model", "t: i(1) -> o", .base = CYCLE "; t1=abort: busy -> idle");
}

static void a_weaker_expectation_is_a_note(void **state)
{
    (void)state;
    assert_says("`safe` is no longer expected", CYCLE, .base_expect = "safe");
    assert_finds("weakened-expectation", CYCLE, .base_expect = "safe", .expect = "bounded");
    assert_finds("weakened-expectation", CYCLE, .base_expect = "always busy <= 1", .expect = "always busy <= 2");
    assert_finds("weakened-expectation", CYCLE, .base_expect = "never not busy <= 1", .expect = "never not busy <= 2");
    assert_finds("weakened-expectation", CYCLE "; x", .base_expect = "", .expect = "ignore isolated-node");
    assert_finds("weakened-expectation", CYCLE, .base_expect = "final idle = 1",
                 .expect = "final idle = 1\nfinal busy = 1");
    assert_finds("invalid-expectation", CYCLE, .base_expect = "never busy >= 2", .expect = "never bussy >= 2");
}

static void a_stronger_or_reworded_expectation_is_not(void **state)
{
    (void)state;
    assert_quiet(CYCLE, .base_expect = "bounded", .expect = "safe");
    assert_quiet(CYCLE, .base_expect = "always busy <= 2", .expect = "always busy <= 1");
    assert_quiet(CYCLE, .base_expect = "live\nnever busy >= 2", .expect = "never \"busy\">=2 # why\nlive");
    assert_quiet(CYCLE, .base_expect = "not workflow");
    assert_quiet("stop: busy -> idle(1); go: idle -> busy", .base = CYCLE, .base_expect = "can busy = 1",
                 .expect = "can busy = 1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unchanged_net_loses_nothing),
        cmocka_unit_test(a_lost_property_is_reported_once_for_its_cause),
        cmocka_unit_test(stating_the_loss_accepts_it_with_its_effects),
        cmocka_unit_test(another_finding_of_that_level_can_give_the_cause),
        cmocka_unit_test(a_lost_proof_is_a_warning_that_can_be_ignored),
        cmocka_unit_test(a_lost_proof_gets_more_effort_first),
        cmocka_unit_test(a_lost_class_is_one_note),
        cmocka_unit_test(a_gutted_model_is_one_error),
        cmocka_unit_test(a_weaker_expectation_is_a_note),
        cmocka_unit_test(a_stronger_or_reworded_expectation_is_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
