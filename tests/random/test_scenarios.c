/* `allows` and `forbids` against the definitions, on seeded random nets and scenarios. SCALE=n tries n times as many.
 */
#include "analysis/facts.h"
#include "analysis/scenario/report.h"
#include "base/memory.h"
#include "formats/statements.h"
#include "model/firing.h"
#include "support/runs.h"
#include "support/scale.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <stdio.h>

enum {
    ROUNDS = 3,
    TICKS = 20 * 1000 * 1000,
};

typedef struct {
    size_t verdicts[3];
} Tally;

typedef struct {
    Arena *arena;
    unsigned features;
    const Net *net;
    const char *text;
    const Statement *statement;
    const Answer *answer;
} Case;

static void require(const Case *test, bool condition, const char *what)
{
    if (!condition)
        fail_msg("%s\n%s\n%s\n%s: %s", what, sketch_of(test->arena, test->net), test->text,
                 verdict_name(test->answer->verdict), test->answer->why);
}

/* Returns false for a run that is too long. */
static bool small_run_of(SmallRun *small, const Case *test)
{
    const Lpo *run = test->answer->scenario->run;
    if (!run || run->events.count > RUN_MOST_EVENTS)
        return false;
    *small = (SmallRun){.count = run->events.count};
    for (Index event = 0; event < small->count; event++) {
        const bool *before = lpo_cone(test->arena, run, event, true);
        small->label[event] = test->statement->scenario->actions.items[run->events.items[event].action].name[0];
        for (size_t earlier = 0; earlier < event; earlier++)
            small->before[event] |= (uint32_t)before[earlier] << earlier;
    }
    return true;
}

static SmallRun prefix_at(const SmallRun *run, const Stage *stages, Stage least)
{
    SmallRun prefix = {0};
    size_t number[RUN_MOST_EVENTS] = {0};
    for (size_t event = 0; event < run->count; event++) {
        if (stages[event] < least)
            continue;
        for (size_t earlier = 0; earlier < event; earlier++) {
            assert_true(!(run->before[event] >> earlier & 1U) || stages[earlier] == STAGE_DONE);
            prefix.before[prefix.count] |= (run->before[event] >> earlier & 1U) << number[earlier];
        }
        prefix.label[prefix.count] = run->label[event];
        number[event] = prefix.count++;
    }
    return prefix;
}

/* The run that is shown is what it is said to be, and the cut alone is enough to fail. */
static void check_evidence(const Case *test)
{
    const Witness *witness = test->answer->witness;
    const Blockage *blockage = test->answer->scenario->blockage;
    if (witness)
        require(test, net_replay(test->net, net_initial_marking(test->net, test->arena), witness->steps), "no replay");
    SmallRun run = {0};
    if (!small_run_of(&run, test) || test->answer->verdict == VERDICT_UNKNOWN)
        return;
    require(test, run_truth(test->net, &run) != (blockage ? RUN_POSSIBLE : RUN_IMPOSSIBLE), "a wrong run is shown");
    if (!blockage)
        return;
    SmallRun started = prefix_at(&run, blockage->stages, STAGE_BUSY);
    require(test, run_truth(test->net, &started) != RUN_POSSIBLE, "the cut does not fail");
    Obstacle obstacle = blockage->obstacle;
    if (obstacle.kind == OBSTACLE_TOKENS)
        require(test, obstacle.held < obstacle.needed, "no token is missing");
    if (obstacle.kind == OBSTACLE_TOKENS && !blockage->by_search && witness)
        require(test, obstacle.held == witness->marking[obstacle.place], "the tokens are miscounted");
}

/* Whether a run has this truth. `is_sure` stays true only if a negative answer is certain. */
static bool has_run(const Net *net, SmallRuns runs, RunTruth wanted, bool *is_sure)
{
    *is_sure = !runs.is_cut;
    EACH (run, runs) {
        RunTruth truth = run_truth(net, run);
        *is_sure &= truth != RUN_UNDEFINED;
        if (truth == wanted)
            return true;
    }
    return false;
}

static void check_verdict(const Case *test, const RandomTerm *term, const SmallRun *order)
{
    const ScenarioReport *report = test->answer->scenario;
    RunTruth breaking = test->statement->kind == STATEMENT_ALLOWS ? RUN_IMPOSSIBLE : RUN_POSSIBLE;
    Verdict verdict = test->answer->verdict;
    size_t rounds = verdict == VERDICT_FAILS && report->has_round ? report->round : ROUNDS;
    if (rounds > ROUNDS || verdict == VERDICT_UNKNOWN)
        return;
    /* A round with no event is not counted, though it may take one to end a run. */
    if (verdict == VERDICT_FAILS && (breaking == RUN_POSSIBLE || test->features))
        rounds += strchr(test->text, '@') ? 3 : rounds == 0;
    SmallRun copy = order ? *order : (SmallRun){0};
    bool is_sure = false;
    bool is_broken =
        has_run(test->net, term ? term_runs(test->arena, term, rounds) : (SmallRuns){.items = &copy, .count = 1},
                breaking, &is_sure);
    require(test, is_broken ? verdict == VERDICT_FAILS : verdict == VERDICT_HOLDS || !is_sure, "a wrong verdict");
    bool is_least = breaking == RUN_IMPOSSIBLE && test->features == 0;
    if (verdict == VERDICT_FAILS && report->has_round && rounds > 0 && is_least)
        require(test, !has_run(test->net, term_runs(test->arena, term, rounds - 1), breaking, &is_sure),
                "a late round");
}

/* No terms stand for explicit orders. */
static Tally compare(const char *keyword, const unsigned *terms, unsigned nets, size_t count)
{
    Tally tally = {0};
    Random random = {hash_combine(hash_combine(terms ? *terms : 99, nets), (uint64_t)*keyword)};
    for (size_t i = 0; i < scaled(count); i++) {
        Arena arena = {0};
        Case test = {.arena = &arena, .features = nets, .net = labelled_net(&arena, &random, nets)};
        const RandomTerm *term = terms ? random_term(&arena, &random, *terms) : NULL;
        SmallRun order = random_order(&random, 2 + random_below(&random, nets ? 6 : 9));
        test.text = term ? term_statement(&arena, term, keyword)
                         : arena_format(&arena, "%s %s", keyword, order_text(&arena, &order));
        const StatementFile *file =
            read_expectations(&arena, test.net, (Bytes){test.text, strlen(test.text)}, &(StatementContext){0});
        if (file->problems.count == 0) {
            Facts *facts = facts_open(test.net, &(FactsOptions){.ticks = TICKS});
            test.statement = file->statements.items;
            test.answer = facts_statement(facts, test.statement);
            tally.verdicts[test.answer->verdict]++;
            require(&test, !strstr(test.answer->why, "internal"), "a self-check failed");
            check_evidence(&test);
            check_verdict(&test, term, &order);
            facts_close(facts);
        } else if (!strstr(file->problems.items[0].message, "only once")) {
            fail_msg("%s: %s", test.text, file->problems.items[0].message);
        }
        arena_free(&arena);
    }
    return tally;
}

/* Both verdicts are common, so that neither side of the comparison is idle. */
static void expect(const char *keyword, const unsigned *terms, unsigned nets, size_t count, size_t percent_unknown)
{
    Tally tally = compare(keyword, terms, nets, count);
    size_t all = tally.verdicts[VERDICT_HOLDS] + tally.verdicts[VERDICT_FAILS] + tally.verdicts[VERDICT_UNKNOWN];
    if (getenv("SCALE"))
        printf("%s, terms %2u, nets %2u: %zu hold, %zu fail, %zu unknown\n", keyword, terms ? *terms : 0, nets,
               tally.verdicts[VERDICT_HOLDS], tally.verdicts[VERDICT_FAILS], tally.verdicts[VERDICT_UNKNOWN]);
    assert_true(tally.verdicts[VERDICT_HOLDS] * 40 > all && tally.verdicts[VERDICT_FAILS] * 40 > all);
    assert_true(tally.verdicts[VERDICT_UNKNOWN] * 100 <= all * percent_unknown);
}

static const unsigned finite = TERMS_CONCURRENT | TERMS_CHOICES;
static const unsigned infinite_forms[] = {
    TERMS_CHOICES | TERMS_LOOPS,
    TERMS_CONCURRENT | TERMS_CHOICES | TERMS_LOOPS,
    TERMS_CONCURRENT | TERMS_CHOICES | TERMS_LOOPS | TERMS_INTERFACES,
    TERMS_CONCURRENT | TERMS_CHOICES | TERMS_RECURSION,
    TERMS_CONCURRENT | TERMS_CHOICES | TERMS_STATES,
};

static void flows_agree_with_definition_4(void **state)
{
    (void)state;
    expect("allows", NULL, 0, 6000, 0);
    expect("forbids", NULL, 0, 500, 0);
    expect("allows", &finite, 0, 1000, 0);
    expect("forbids", &finite, 0, 500, 0);
}

static void infinite_forms_agree_with_unrolling(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(infinite_forms); i++) {
        expect("allows", &infinite_forms[i], 0, 500, 0);
        expect("forbids", &infinite_forms[i], 0, 200, 3);
    }
}

static void labels_and_silence_agree_with_processes(void **state)
{
    (void)state;
    const unsigned both = LABELLED_SHARED | LABELLED_SILENT;
    expect("allows", NULL, LABELLED_SHARED, 800, 0);
    expect("allows", NULL, both, 500, 0);
    expect("allows", &finite, both, 100, 1);
    for (size_t i = 0; i < COUNT_OF(infinite_forms); i++) {
        expect("allows", &infinite_forms[i], i == 0 ? both : LABELLED_SHARED, 60, 15);
        expect("forbids", &infinite_forms[i], i == 0 ? both : LABELLED_SHARED, 150, 3);
    }
}

static void special_arcs_are_sound(void **state)
{
    (void)state;
    const unsigned all = LABELLED_SHARED | LABELLED_SILENT | LABELLED_TESTS | LABELLED_RACES;
    expect("allows", NULL, LABELLED_TESTS, 3000, 0);
    expect("allows", NULL, LABELLED_TESTS | LABELLED_RACES, 3000, 15);
    expect("allows", NULL, all, 500, 50);
    expect("allows", &infinite_forms[0], all, 100, 15);
    expect("allows", &infinite_forms[2], LABELLED_TESTS, 200, 10);
    expect("forbids", &infinite_forms[1], LABELLED_TESTS | LABELLED_RACES, 200, 15);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flows_agree_with_definition_4),
        cmocka_unit_test(infinite_forms_agree_with_unrolling),
        cmocka_unit_test(labels_and_silence_agree_with_processes),
        cmocka_unit_test(special_arcs_are_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
