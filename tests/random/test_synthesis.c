/* Synthesis and repair against brute force, on seeded random scenarios. SCALE=n tries n times as many. */
#include "analysis/inquiry.h"
#include "analysis/scenario/synthesis/repair.h"
#include "analysis/scenario/synthesis/synthesis.h"
#include "analysis/solvers/solvers.h"
#include "base/intern.h"
#include "base/text.h"
#include "formats/statements.h"
#include "support/runs.h"
#include "support/scale.h"
#include "support/sketch.h"
#include "support/testing.h"

enum {
    TICKS = 200 * 1000 * 1000,
    AMPLE_TICKS = 2000 * 1000 * 1000,
    COMPARED_EVENTS = 4,
    MOST_SOURCE_RUNS = 40,
};

static const Index by_label[RUN_LABELS] = {0, 1, 2, 3};

typedef struct {
    Arena *arena;
    const char *text;
    const Net *net;
    Synthesis synthesis;
} Case;

static void require(const Case *test, bool condition, const char *what)
{
    if (!condition)
        fail_msg("%s\n%s\n%s", what, test->text, test->net ? sketch_of(test->arena, test->net) : "");
}

/* Returns false for a text with a problem. Transition i has the i-th letter. */
static bool synthesize_text(Case *test, Ticks ticks)
{
    Arena *arena = test->arena;
    const StatementFile *file = read_scenarios(arena, (Bytes){test->text, strlen(test->text)}, &(StatementContext){0});
    Specification specification = {0};
    EACH (statement, file->statements) {
        if (!statement->scenario)
            continue;
        Index *labels = ARENA_NEW(arena, Index, RUN_LABELS);
        for (size_t action = 0; action < statement->scenario->actions.count; action++)
            labels[action] = by_label[statement->scenario->actions.items[action].name[0] - 'a'];
        ARENA_PUSH(arena, specification, (Labelled){statement->scenario, labels});
    }
    if (file->problems.count > 0)
        return false;
    Workspace workspace = workspace_for(&(FactsOptions){0});
    Budget budget = budget_of(ticks, (Deadline){0});
    Strings labels = {(const char *[]){"a", "b", "c", "d"}, RUN_LABELS, 0};
    test->synthesis = synthesize(arena, &workspace, &specification, &labels, &budget);
    test->net = test->synthesis.net;
    solvers_close(&workspace);
    require(test, test->net != NULL, "no net");
    return true;
}

static bool is_enabled(const Net *net, const SmallRun *run)
{
    Index transitions[RUN_MOST_EVENTS] = {0};
    for (size_t event = 0; event < run->count; event++)
        transitions[event] = by_label[run->label[event] - 'a'];
    return cuts_find_tokens(net, run, transitions);
}

/* ---- Steps ---- */

typedef struct {
    Tokens done[RUN_LABELS];
    Tokens step[RUN_LABELS];
} Cut;

/* The number of places that stop it, and the last of those. */
static size_t count_stoppers(const Net *net, const Cut *cut, Index *stopper)
{
    size_t count = 0;
    for (Index place = 0; place < net->places.count; place++) {
        Tokens tokens = net->places.items[place].initial;
        IndexList arcs = net_place_arcs(net, place);
        EACH (number, arcs) {
            const Arc *arc = &net->arcs.items[*number];
            Tokens done = cut->done[arc->transition];
            tokens += arc->weight * (arc->kind == ARC_OUTPUT ? done : -done - cut->step[arc->transition]);
        }
        count += tokens < 0;
        *stopper = tokens < 0 ? place : *stopper;
    }
    return count;
}

/* Every step of a net with finitely many is one of the source, unless that is null. And every place stops one alone. */
static void check_steps(const Case *test, const Net *source)
{
    Interner cuts = {0};
    intern(&cuts, &(Cut){0}, sizeof(Cut), NULL);
    bool *is_needed = ARENA_NEW(test->arena, bool, test->net->places.count);
    for (Index next = 0; next < cuts.entries.count; next++) {
        for (size_t label = 0; label < RUN_LABELS; label++) {
            Cut cut = *(const Cut *)interned(&cuts, next).bytes;
            Index stopper = 0;
            cut.step[label]++;
            size_t stoppers = count_stoppers(test->net, &cut, &stopper);
            if (stoppers == 1)
                is_needed[stopper] = true;
            if (stoppers > 0)
                continue;
            require(test, !source || count_stoppers(source, &cut, &stopper) == 0, "it allows what the source forbids");
            intern(&cuts, &cut, sizeof cut, NULL);
            cut.done[label]++;
            memset(cut.step, 0, sizeof cut.step);
            intern(&cuts, &cut, sizeof cut, NULL);
        }
    }
    for (size_t place = 0; place < test->net->places.count; place++)
        require(test, is_needed[place], "a place forbids nothing");
    interner_free(&cuts);
}

static void runs_of_a_net_give_a_net_within_it(void **state)
{
    (void)state;
    Random random = {1};
    for (size_t tried = 0; tried < scaled(60);) {
        Arena arena = {0};
        const Net *source = labelled_net(&arena, &random, 0);
        SmallRuns all = net_runs(&arena, source, 3 + random_below(&random, 3));
        SmallRuns runs = {0};
        Text text = {0};
        size_t wanted = 1 + random_below(&random, MOST_SOURCE_RUNS);
        EACH (run, all) {
            if (run->count == 0 || random_below(&random, all.count) >= wanted)
                continue;
            ARENA_PUSH(&arena, runs, *run);
            text_format(&text, "allows %s\n", order_text(&arena, run));
        }
        Case test = {.arena = &arena, .text = text_finish(&text, &arena)};
        if (runs.count > 0) {
            assert_true(synthesize_text(&test, AMPLE_TICKS));
            require(&test, test.synthesis.is_least, "the search was cut short");
            EACH (run, runs)
                require(&test, is_enabled(test.net, run), "a run is lost");
            check_steps(&test, source);
            tried++;
        }
        arena_free(&arena);
    }
}

/* ---- Exactness ---- */

static bool embeds(const SmallRun *run, const SmallRun *into, size_t next, size_t *image, uint32_t used)
{
    if (next == run->count)
        return true;
    uint32_t before = 0;
    for (size_t earlier = 0; earlier < next; earlier++)
        before |= (run->before[next] >> earlier & 1U) << image[earlier];
    for (image[next] = 0; image[next] < into->count; image[next]++) {
        size_t event = image[next];
        if (into->label[event] == run->label[next] && !(used >> event & 1U) && !(into->before[event] & ~before) &&
            embeds(run, into, next + 1, image, used | 1U << event))
            return true;
    }
    return false;
}

static bool is_specified(const SmallRun *run, SmallRuns runs)
{
    size_t image[RUN_MOST_EVENTS];
    EACH (each, runs) {
        if (embeds(run, each, 0, image, 0))
            return true;
    }
    return false;
}

/* Every partial order that the net enables, up to a few events. */
static void check_no_extra(const Case *test, SmallRun run, SmallRuns runs)
{
    if (!is_enabled(test->net, &run))
        return;
    require(test, is_specified(&run, runs), "it is said to be exact, and is not");
    size_t last = run.count++;
    for (uint32_t choice = 0; last < COMPARED_EVENTS && choice < (uint32_t)RUN_LABELS << last; choice++) {
        run.label[last] = (char)('a' + choice % RUN_LABELS);
        run.before[last] = choice / RUN_LABELS;
        bool is_closed = true;
        for (size_t earlier = 0; earlier < last; earlier++)
            is_closed &= !(run.before[last] >> earlier & 1U) || !(run.before[earlier] & ~run.before[last]);
        if (is_closed)
            check_no_extra(test, run, runs);
    }
}

/* Every sequence of up to this many more events. */
static void check_sequences(const Case *test, SmallRun run, SmallRuns runs, size_t more)
{
    if (!is_enabled(test->net, &run))
        return;
    require(test, is_specified(&run, runs), "it has a short extra sequence after all");
    size_t last = run.count++;
    run.before[last] = (1U << last) - 1;
    for (size_t label = 0; more > 0 && label < RUN_LABELS; label++) {
        run.label[last] = (char)('a' + label);
        check_sequences(test, run, runs, more - 1);
    }
}

static void check_extra(const Case *test, const ExtraRun *extra, SmallRuns runs)
{
    if (extra->count > RUN_MOST_EVENTS)
        return;
    SmallRun run = {.count = extra->count};
    size_t step = extra->count - extra->step_size;
    for (size_t event = 0; event < run.count; event++) {
        run.label[event] = (char)('a' + extra->labels[event]);
        run.before[event] = extra->step_size > 0 ? (1U << (event < step ? event : step)) - 1 : 0;
    }
    EACH (edge, extra->order)
        run.before[edge->to] |= 1U << edge->from | run.before[edge->from];
    require(test, is_enabled(test->net, &run), "an extra run is not the net's");
    require(test, !is_specified(&run, runs), "an extra run is one of the scenarios");
}

static void verdicts_on_exactness_are_right(void **state)
{
    (void)state;
    const unsigned finite = TERMS_CONCURRENT | TERMS_CHOICES;
    const unsigned forms[] = {finite,
                              finite | TERMS_INTERFACES,
                              finite | TERMS_LOOPS,
                              finite | TERMS_LOOPS | TERMS_INTERFACES,
                              finite | TERMS_RECURSION,
                              finite | TERMS_STATES};
    size_t verdicts[FIDELITY_UNKNOWN + 1] = {0};
    Random random = {2};
    for (size_t i = 0; i < scaled(90); i++) {
        Arena arena = {0};
        const RandomTerm *term = random_term(&arena, &random, forms[i % 6]);
        Case test = {.arena = &arena, .text = term_statement(&arena, term, "allows")};
        if (synthesize_text(&test, TICKS)) {
            SmallRuns runs = term_runs(&arena, term, COMPARED_EVENTS + 1);
            EACH (run, runs)
                require(&test, is_enabled(test.net, run), "a run is lost");
            EACH (extra, test.synthesis.extras)
                check_extra(&test, extra, runs);
            if (test.synthesis.fidelity == FIDELITY_EXACT && !runs.is_cut)
                check_no_extra(&test, (SmallRun){0}, runs);
            size_t depth = test.synthesis.depth < COMPARED_EVENTS ? test.synthesis.depth : COMPARED_EVENTS;
            if (test.synthesis.fidelity == FIDELITY_UNKNOWN && !runs.is_cut)
                check_sequences(&test, (SmallRun){0}, runs, depth);
            if (i % 6 < 2 && test.synthesis.is_least)
                check_steps(&test, NULL);
            verdicts[test.synthesis.fidelity]++;
        }
        arena_free(&arena);
    }
    assert_true(verdicts[FIDELITY_EXACT] > scaled(20) && verdicts[FIDELITY_EXTRA] > scaled(10));
}

/* ---- Repair ---- */

static bool separates(const Net *net, SmallRuns allowed, SmallRuns forbidden)
{
    EACH (run, forbidden) {
        if (is_enabled(net, run))
            return false;
    }
    EACH (run, allowed) {
        if (!is_enabled(net, run))
            return false;
    }
    return true;
}

/* Among the places with up to two tokens and no weights. */
static bool has_small_place(SmallRuns allowed, SmallRuns forbidden)
{
    bool found = false;
    for (unsigned choice = 0; choice < 3U << 2U * RUN_LABELS && !found; choice++) {
        Arena arena = {0};
        Text text = {0};
        text_format(&text, "p(%u)", choice >> 2U * RUN_LABELS);
        for (unsigned label = 0; label < RUN_LABELS; label++)
            text_format(&text, "; %c: %s -> %s", 'a' + label, choice >> 2 * label & 1U ? "p" : "",
                        choice >> 2 * label & 2U ? "p" : "");
        found = separates(sketch_net(&arena, text_finish(&text, &arena)), allowed, forbidden);
        arena_free(&arena);
    }
    return found;
}

static void a_repair_is_found_where_there_is_one(void **state)
{
    (void)state;
    size_t repaired = 0;
    Random random = {3};
    for (size_t i = 0; i < scaled(120); i++) {
        Arena arena = {0};
        const RandomTerm *allows = random_term(&arena, &random, TERMS_CONCURRENT | TERMS_CHOICES);
        const RandomTerm *forbids = random_term(&arena, &random, i % 2 ? TERMS_CONCURRENT : TERMS_CHOICES);
        Case test = {.arena = &arena, .net = sketch_net(&arena, "a: ->; b: ->; c: ->; d: ->")};
        test.text = arena_format(&arena, "%s\n%s", term_statement(&arena, forbids, "forbids"),
                                 term_statement(&arena, allows, "allows"));
        const StatementFile *file =
            read_expectations(&arena, test.net, (Bytes){test.text, strlen(test.text)}, &(StatementContext){0});
        Facts *facts = facts_open(test.net, &(FactsOptions){.statements = &file->statements});
        const Repair *repair = facts_repair(facts, file->statements.items);
        SmallRuns allowed = term_runs(&arena, allows, 0);
        SmallRuns forbidden = term_runs(&arena, forbids, 0);
        if (repair->net)
            require(&test, separates(repair->net, allowed, forbidden), "the place does not do it");
        else if (!allowed.is_cut && !forbidden.is_cut)
            require(&test, !has_small_place(allowed, forbidden), "a place was missed");
        repaired += repair->net != NULL;
        facts_close(facts);
        arena_free(&arena);
    }
    assert_in_range(repaired, scaled(60), scaled(118));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_of_a_net_give_a_net_within_it),
        cmocka_unit_test(verdicts_on_exactness_are_right),
        cmocka_unit_test(a_repair_is_found_where_there_is_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
