/* The analyses of networks against brute force. */
#include "analysis/network_facts.h"
#include "base/text.h"
#include "formats/statements.h"
#include "support/outline.h"
#include "support/scale.h"
#include "support/testing.h"
#include "support/toy_network.h"

#include <string.h>

enum {
    DEFAULT_NETWORKS = 600,
    AMPLE_TICKS = 1000000,
    MOST_STAGES = 3,
};

typedef struct {
    Arena arena;
    uint64_t seed;
    Random random;
    Toy toy;
    const char *text;
    const Net *net;
    const char *engine; /* or null for all */
    size_t verdicts[3];
} Trial;

static void run_trials(Trial *trial, void (*check)(Trial *trial))
{
    uint64_t first = first_seed();
    for (trial->seed = first; trial->seed < first + scaled(DEFAULT_NETWORKS); trial->seed++) {
        trial->random = (Random){hash_mix(trial->seed)};
        trial->toy = toy_random(&trial->random, (ToyKind)(trial->seed % TOY_KINDS), trial->seed % 4 == 0);
        trial->text = toy_text(&trial->arena, &trial->toy);
        trial->net = net_of_text(&trial->arena, trial->text);
        check(trial);
        arena_free(&trial->arena);
    }
}

static void expect(const Trial *trial, bool is_right, const char *question)
{
    if (!is_right)
        fail_msg("seed %llu: wrong about `%s` in\n%s", (unsigned long long)trial->seed, question, trial->text);
}

static const Statement *statement_of(Trial *trial, const char *text)
{
    const StatementFile *file = read_query(&trial->arena, trial->net, text, &(StatementContext){0});
    expect(trial, file->problems.count == 0, text);
    return file->statements.items;
}

static const char *random_goals(Trial *trial, ToyGoal *goals, int count)
{
    Text text = {0};
    for (int i = 0; i < count; i++) {
        goals[i] = toy_random_goal(&trial->random, &trial->toy);
        text_format(&text, "%s%s", i > 0 ? " then " : "", toy_goal_text(&trial->arena, &trial->toy, &goals[i]));
    }
    return text_finish(&text, &trial->arena);
}

/* ---- Goals ---- */

static void check_goal(Trial *trial, int stage_count, Ticks ticks)
{
    static const char *const forms[] = {"can", "never", "always not"};
    ToyGoal goals[MOST_STAGES];
    const char *condition = random_goals(trial, goals, stage_count);
    uint32_t form = random_below(&trial->random, stage_count == 1 ? 3 : 2);
    const char *text = arena_format(&trial->arena, form == 2 ? "%s (%s)" : "%s %s", forms[form], condition);
    Verdict truth = toy_can(&trial->toy, goals, stage_count) == (form == 0) ? VERDICT_HOLDS : VERDICT_FAILS;

    Facts *facts = facts_open(trial->net, &(FactsOptions){.only_engine = trial->engine, .ticks = ticks});
    const Answer *answer = facts_statement(facts, statement_of(trial, text));
    bool may_give_up = ticks > 0 && !strstr(answer->why, "internal error");
    expect(trial, answer->verdict == truth || (may_give_up && answer->verdict == VERDICT_UNKNOWN), text);
    if (answer->method && (!trial->engine || strcmp(answer->method, trial->engine) == 0))
        trial->verdicts[answer->witness ? VERDICT_HOLDS : VERDICT_FAILS]++;
    facts_close(facts);
}

static void check_levels(Trial *trial)
{
    Facts *facts =
        facts_open(trial->net, &(FactsOptions){.only_engine = trial->engine, .ticks = trial->engine ? AMPLE_TICKS : 0});
    const Verdict *reached = facts_dead_parts(facts)->can_be_marked;
    const Network *network = trial->net->network;
    for (Index level = 0; level < network->automaton_of.count; level++) {
        ToyGoal goal = {.alternative_count = 1};
        memset(goal.masks, 0xFF, sizeof goal.masks);
        goal.masks[0][network->automaton_of.items[level]] = 1U << (level - network_automaton_of(network, level)->first);
        Verdict truth = toy_can(&trial->toy, &goal, 1) ? VERDICT_HOLDS : VERDICT_FAILS;
        expect(trial, reached[level] == truth || (trial->engine && reached[level] == VERDICT_UNKNOWN),
               trial->net->places.items[level].node.name);
    }
    size_t unreachable = 0;
    for (Index level = 0; level < network->automaton_of.count; level++)
        unreachable += reached[level] == VERDICT_FAILS;
    EACH (stall, facts_stalls(facts)->items)
        unreachable -= stall->levels.count;
    expect(trial, unreachable == 0, "each missing level has one cause");
    facts_close(facts);
}

static void check_goals(Trial *trial)
{
    for (int stage_count = 1; stage_count <= MOST_STAGES; stage_count++)
        check_goal(trial, stage_count, trial->engine ? AMPLE_TICKS : 0);
    check_goal(trial, 1 + (int)(trial->seed % 2), 1 + random_below(&trial->random, 50000));
    check_levels(trial);
}

static void all_engines_decide_goals(void **state)
{
    (void)state;
    run_trials(&(Trial){0}, check_goals);
}

static void the_over_approximations_only_refute(void **state)
{
    (void)state;
    Trial trial = {.engine = "causality"};
    run_trials(&trial, check_goals);
    assert_int_equal(trial.verdicts[VERDICT_HOLDS], 0);
    assert_true(trial.verdicts[VERDICT_FAILS] > DEFAULT_NETWORKS);
}

static void the_sufficient_condition_only_reaches(void **state)
{
    (void)state;
    Trial trial = {.engine = "local-paths"};
    run_trials(&trial, check_goals);
    assert_int_equal(trial.verdicts[VERDICT_FAILS], 0);
    assert_true(trial.verdicts[VERDICT_HOLDS] > DEFAULT_NETWORKS / 2);
}

static void the_reduction_keeps_goals(void **state)
{
    (void)state;
    Trial trial = {.engine = "goal-reduction"};
    run_trials(&trial, check_goals);
    assert_true(trial.verdicts[VERDICT_FAILS] > DEFAULT_NETWORKS / 2);
}

/* ---- Listings ---- */

static void check_fixed_points(Trial *trial)
{
    const Toy *toy = &trial->toy;
    ToyGoal goal;
    const char *condition = random_goals(trial, &goal, 1);
    bool is_fixed[TOY_STATES] = {false};
    size_t count = 0;
    for (ToyState state = 0; state < TOY_STATES; state++) {
        ToyState next[TOY_MOST_HITS];
        is_fixed[state] =
            toy_is_state(toy, state) && toy_meets(toy, &goal, state) && toy_successors(toy, state, next) == 0;
        count += is_fixed[state];
    }
    Facts *facts = facts_open(trial->net, &(FactsOptions){0});
    const char *text = arena_format(&trial->arena, "fixed-points %s up to %d", condition, TOY_STATES);
    const Listing *listing = facts_statement(facts, statement_of(trial, text))->listing;
    expect(trial, listing->complete && listing->items.count == count, text);
    EACH (levels, listing->items) {
        ToyState state = 0;
        for (int sort = 0; sort < toy->sort_count; sort++)
            state |= (levels->items[sort] - trial->net->network->automata.items[sort].first) << (2 * sort);
        expect(trial, is_fixed[state], text);
        is_fixed[state] = false;
    }
    text = arena_format(&trial->arena, "not fixed-point %s", condition);
    expect(trial, facts_statement(facts, statement_of(trial, text))->verdict == (count ? VERDICT_FAILS : VERDICT_HOLDS),
           text);
    trial->verdicts[count > 0]++;
    facts_close(facts);
}

static void fixed_points_are_all_listed(void **state)
{
    (void)state;
    Trial trial = {0};
    run_trials(&trial, check_fixed_points);
    assert_true(trial.verdicts[0] > 50 && trial.verdicts[1] > 50);
}

static bool cuts(const Trial *trial, const ToyGoal *goals, int goal_count, IndexList levels)
{
    const Network *network = trial->net->network;
    Toy toy = trial->toy;
    EACH (level, levels)
        toy.lost[network->automaton_of.items[*level]] |= 1U << (*level - network_automaton_of(network, *level)->first);
    return !toy_can(&toy, goals, goal_count);
}

static bool is_listed(const Listing *listing, IndexList levels)
{
    EACH (set, listing->items) {
        if (set->count == levels.count &&
            (set->count == 0 || memcmp(set->items, levels.items, set->count * sizeof(Index)) == 0))
            return true;
    }
    return false;
}

static void check_cut_sets(Trial *trial)
{
    ToyGoal goals[2];
    int goal_count = 1 + (trial->seed % 5 == 0);
    const char *text = arena_format(&trial->arena, "cut-sets %s up to 2", random_goals(trial, goals, goal_count));
    Facts *facts = facts_open(trial->net, &(FactsOptions){0});
    const Listing *listing = facts_statement(facts, statement_of(trial, text))->listing;
    Index level_count = (Index)trial->net->network->automaton_of.count;
    bool is_unreachable = cuts(trial, goals, goal_count, (IndexList){0});
    bool cuts_alone[TOY_MOST_SORTS * TOY_MOST_LEVELS] = {false};
    size_t count = is_unreachable;
    expect(trial, listing->complete && is_listed(listing, (IndexList){0}) == is_unreachable, text);
    for (Index last = 0; last < level_count && !is_unreachable; last++) {
        cuts_alone[last] = cuts(trial, goals, goal_count, (IndexList){&last, 1});
        expect(trial, is_listed(listing, (IndexList){&last, 1}) == cuts_alone[last], text);
        count += cuts_alone[last];
        for (Index first = 0; first < last; first++) {
            IndexList pair = {(const Index[]){first, last}, 2};
            bool is_smallest = !cuts_alone[first] && !cuts_alone[last] && cuts(trial, goals, goal_count, pair);
            expect(trial, is_listed(listing, pair) == is_smallest, text);
            count += is_smallest;
            trial->verdicts[0] += is_smallest;
        }
    }
    expect(trial, listing->items.count == count, text);
    facts_close(facts);
}

static void cut_sets_are_the_smallest(void **state)
{
    (void)state;
    Trial trial = {0};
    run_trials(&trial, check_cut_sets);
    assert_true(trial.verdicts[0] > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_engines_decide_goals),
        cmocka_unit_test(the_over_approximations_only_refute),
        cmocka_unit_test(the_sufficient_condition_only_reaches),
        cmocka_unit_test(the_reduction_keeps_goals),
        cmocka_unit_test(fixed_points_are_all_listed),
        cmocka_unit_test(cut_sets_are_the_smallest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
