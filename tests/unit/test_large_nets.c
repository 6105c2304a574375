/* Nets with far too many markings to list, whose answers are known by construction; and the limits on the work. */
#include "analysis/facts.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

typedef struct {
    Arena arena;
    Facts *facts;
} Subject;

/* Repeats the pattern, with `#` as the number of the copy and `$` as that of the next, in a ring. */
static const char *ring_of(Subject *subject, const char *once, int count, const char *pattern)
{
    Text sketch = {0};
    text_add(&sketch, once);
    for (int copy = 0; copy < count; copy++) {
        text_add(&sketch, sketch.length > 0 ? "; " : "");
        for (const char *at = pattern; *at; at++) {
            if (*at == '#' || *at == '$')
                text_format(&sketch, "%d", (copy + (*at == '$')) % count);
            else
                text_add_char(&sketch, *at);
        }
    }
    return text_finish(&sketch, &subject->arena);
}

static const Answer *ask(Subject *subject, const char *sketch, FactsOptions options, FactId fact)
{
    if (subject->facts)
        facts_close(subject->facts);
    subject->facts = facts_open(sketch_net(&subject->arena, sketch), &options);
    return facts_fact(subject->facts, fact);
}

static Verdict verdict_by(Subject *subject, const char *engine, const char *sketch, FactId fact)
{
    return ask(subject, sketch, (FactsOptions){.only_engine = engine}, fact)->verdict;
}

static const char *greedy_philosophers(Subject *subject, int count)
{
    return ring_of(
        subject, "", count,
        "left#: think#(1) fork#(1) -> wait#; right#: wait# fork$ -> eat#; done#: eat# -> think# fork# fork$");
}

static const char *polite_philosophers(Subject *subject, int count)
{
    return ring_of(subject, "", count, "take#: think#(1) fork#(1) fork$ -> eat#; done#: eat# -> think# fork# fork$");
}

static void separate_cycles_are_safe_by_invariants(void **state)
{
    const char *cycles = ring_of(*state, "", 30, "go#: a#(1) -> b#; back#: b# -> a#");
    const Answer *safe = ask(*state, cycles, (FactsOptions){0}, FACT_SAFE);
    assert_int_equal(safe->verdict, VERDICT_HOLDS);
    assert_string_equal(safe->method, "invariants");
    assert_non_null(strstr(safe->why, "`a0` + `b0` <= 1"));
}

static void diagrams_count_the_markings_and_find_the_deadlock(void **state)
{
    const FactsOptions diagrams = {.only_engine = "decision-diagrams"};
    const Answer *live = ask(*state, polite_philosophers(*state, 60), diagrams, FACT_LIVE);
    assert_int_equal(live->verdict, VERDICT_HOLDS);
    /* The independent sets of a ring of 60: the 60th Lucas number. */
    assert_non_null(strstr(live->why, "3461452808002"));
    const Answer *stuck = ask(*state, greedy_philosophers(*state, 60), diagrams, FACT_DEADLOCK_FREE);
    assert_int_equal(stuck->verdict, VERDICT_FAILS);
    assert_int_equal(stuck->witness->steps.count, 60);
}

static void a_marked_graph_is_live_when_its_circuits_have_tokens(void **state)
{
    const char *buffers = ring_of(*state, "", 300, "t#: full#(1) free$(2) -> full$ free#");
    assert_int_equal(verdict_by(*state, "marked-graph", buffers, FACT_LIVE), VERDICT_HOLDS);
    const char *jammed = ring_of(*state, "", 300, "t#: full#(1) free$ -> full$ free#");
    assert_int_equal(verdict_by(*state, "marked-graph", jammed, FACT_LIVE), VERDICT_UNKNOWN);
    assert_int_equal(verdict_by(*state, NULL, jammed, FACT_LIVE), VERDICT_FAILS);
}

static void siphons_decide_free_choice_nets(void **state)
{
    const char *good = ring_of(*state, "p0(1000)", 12, "fork#: p# -> a# b#; join#: a# b# -> p$; skip#: p# -> p$");
    assert_int_equal(verdict_by(*state, "siphons", good, FACT_LIVE), VERDICT_HOLDS);
    const char *bad = ring_of(*state, "p0(1000)", 12, "yes#: p# -> a#; no#: p# -> b#; join#: a# b# -> p$");
    assert_int_equal(verdict_by(*state, "siphons", bad, FACT_LIVE), VERDICT_FAILS);
}

static void whole_numbers_see_what_fractions_miss(void **state)
{
    const char *odd = "grow: p(1) -> p*3; shrink: p*2 ->";
    assert_int_equal(verdict_by(*state, "state-equation", odd, FACT_DEADLOCK_FREE), VERDICT_UNKNOWN);
    assert_int_equal(verdict_by(*state, "integer-equation", odd, FACT_DEADLOCK_FREE), VERDICT_HOLDS);
}

static void an_unbounded_net_can_be_proved_reversible(void **state)
{
    const char *queue = "go: idle(1) -> busy; stop: busy -> idle; come: -> idle; leave: busy ->";
    assert_int_equal(verdict_by(*state, "undo", queue, FACT_REVERSIBLE), VERDICT_HOLDS);
    const char *shop =
        "order: clients(1000000) -> wait; serve: wait clerks(1000) -> busy; done: busy -> clients clerks";
    assert_int_equal(verdict_by(*state, "homing", shop, FACT_REVERSIBLE), VERDICT_HOLDS);
}

static void a_leak_is_not_live_however_long_it_lasts(void **state)
{
    const char *leak = "out: a(1000000000) -> b; back: b*2 -> a";
    assert_int_equal(verdict_by(*state, "repetition", leak, FACT_LIVE), VERDICT_FAILS);
    assert_int_equal(verdict_by(*state, "repetition", leak, FACT_DYNAMICALLY_ACYCLIC), VERDICT_HOLDS);
}

static void a_loss_is_shown_by_the_step_that_causes_it(void **state)
{
    const char *mutex = "enter: idle(1) lock(1) -> in; leave: in -> idle lock; barge: b(1) -> c; quit: c -> b lock";
    const Answer *reversible = ask(*state, mutex, (FactsOptions){0}, FACT_REVERSIBLE);
    assert_int_equal(reversible->verdict, VERDICT_FAILS);
    assert_int_equal(reversible->witness->steps.count, 1);
}

static void a_shortcut_that_overflows_is_not_taken(void **state)
{
    const char *huge = "a: p(2) -> q big*4611686018427387904; b: q -> r; c: big*4611686018427387904 ->";
    assert_int_equal(verdict_by(*state, NULL, huge, FACT_DEADLOCK_FREE), VERDICT_FAILS);
}

static void a_tree_gives_up_on_one_node_that_outlasts_its_effort(void **state)
{
    const char *wide = ring_of(*state, "", 3000, "go#: a#(1) -> b#");
    const FactsOptions brief = {.only_engine = "karp-miller", .ticks = 1000000};
    assert_int_equal(ask(*state, wide, brief, FACT_QUASI_LIVE)->verdict, VERDICT_UNKNOWN);
}

static void every_large_engine_heeds_the_limits(void **state)
{
    const char *const engines[] = {"search", "stubborn-sets", "decision-diagrams", "state-equation",
                                   "integer-equation"};
    const char *ring = polite_philosophers(*state, 12);
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        assert_int_equal(verdict_by(*state, engines[i], ring, FACT_DEADLOCK_FREE), VERDICT_HOLDS);
        const char *larger = polite_philosophers(*state, 40);
        const Answer *cramped =
            ask(*state, larger, (FactsOptions){.only_engine = engines[i], .max_memory = 1000}, FACT_DEADLOCK_FREE);
        assert_int_equal(cramped->verdict, VERDICT_UNKNOWN);
        assert_non_null(strstr(cramped->why, "memory"));
        const Answer *late =
            ask(*state, ring, (FactsOptions){.only_engine = engines[i], .deadline = {1e-9}}, FACT_DEADLOCK_FREE);
        assert_int_equal(late->verdict, VERDICT_UNKNOWN);
        assert_true(late->timed_out);
    }
}

static int open_subject(void **state)
{
    *state = calloc(1, sizeof(Subject));
    return *state == NULL;
}

static int close_subject(void **state)
{
    Subject *subject = *state;
    facts_close(subject->facts);
    arena_free(&subject->arena);
    free(subject);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separate_cycles_are_safe_by_invariants),
        cmocka_unit_test(diagrams_count_the_markings_and_find_the_deadlock),
        cmocka_unit_test(a_marked_graph_is_live_when_its_circuits_have_tokens),
        cmocka_unit_test(siphons_decide_free_choice_nets),
        cmocka_unit_test(whole_numbers_see_what_fractions_miss),
        cmocka_unit_test(an_unbounded_net_can_be_proved_reversible),
        cmocka_unit_test(a_leak_is_not_live_however_long_it_lasts),
        cmocka_unit_test(a_loss_is_shown_by_the_step_that_causes_it),
        cmocka_unit_test(a_shortcut_that_overflows_is_not_taken),
        cmocka_unit_test(a_tree_gives_up_on_one_node_that_outlasts_its_effort),
        cmocka_unit_test(every_large_engine_heeds_the_limits),
    };
    return cmocka_run_group_tests(tests, open_subject, close_subject);
}
