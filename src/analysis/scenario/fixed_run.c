/*
 * A run whose transitions are known. It is enabled when each of its cuts finds the tokens that it takes, and each
 * order of its events is a firing sequence. Tokens, capacities, read arcs and inhibitor arcs each bound a sum over the
 * cuts, so a maximum flow decides them. Resets that race with other events, and priorities, can only be refuted.
 */
#include "analysis/reasons.h"
#include "analysis/scenario/trial.h"
#include "base/checked.h"
#include "model/firing.h"

#include <string.h>

enum {
    CONTACT_TICKS = 40,
};

typedef struct {
    Contact contact;
    Index event;
    Tokens before; /* the place's tokens when the event fires, in the order of the events */
} Visit;

typedef VEC(Visit) Visits;

typedef enum {
    TEST_TOKENS,
    TEST_CAPACITY,
    TEST_READ,
    TEST_INHIBITOR,
} TestKind;

typedef struct {
    TestKind kind;
    Index place;
    const Visit *tester; /* of a read or an inhibitor arc */
} Test;

typedef struct {
    Trial *trial;
    Arena *arena;
    Arena scratch;
    const Lpo *run;
    const Index *transitions;
    Visits *visits; /* for each place */
    CutFinder *finder;
    Stake *stakes;
    size_t length; /* of the shortest prefix that is known to fail, or of the run */
    bool has_failed_test;
    Test failed_test;
    bool is_undecided;
} FixedRun;

/* Fires the events that are done. Returns the first that is not enabled, or NO_INDEX. */
static Index replay(FixedRun *fixed, Witness *witness, const Stage *stages)
{
    const Net *net = fixed->trial->net;
    Tokens *marking = net_initial_marking(net, fixed->arena);
    IndexVec steps = {0};
    Index stopped = NO_INDEX;
    for (Index event = 0; event < fixed->run->events.count && stopped == NO_INDEX; event++) {
        Index transition = fixed->transitions[event];
        if (stages && stages[event] != STAGE_DONE)
            continue;
        if (!net_is_enabled(net, marking, transition)) {
            stopped = event;
        } else if (net_fire(net, marking, transition)) {
            ARENA_PUSH(fixed->arena, steps, transition);
        } else {
            fixed->trial->limit_met = why_numbers_too_large;
            return NO_INDEX;
        }
    }
    budget_spend(&fixed->trial->budget, (Ticks)(net->places.count + CONTACT_TICKS * fixed->run->events.count));
    *witness = (Witness){.steps = index_list(steps), .marking = marking};
    return stopped;
}

static RunVerdict blocked(FixedRun *fixed, const Witness *witness, Blockage blockage)
{
    return (RunVerdict){VERDICT_FAILS, ARENA_COPY(fixed->arena, Witness, witness, 1),
                        blockage_finish(fixed->trial, fixed->arena, fixed->run, blockage)};
}

/* The event is not enabled after those before it that are done, or for null stages after all before it. */
static RunVerdict blocked_alone(FixedRun *fixed, const Witness *witness, const Stage *done, Index last)
{
    Stage *stages = ARENA_NEW(fixed->arena, Stage, fixed->run->events.count);
    size_t left = witness->steps.count;
    for (size_t event = 0; left > 0; event++) {
        stages[event] = !done || done[event] == STAGE_DONE ? STAGE_DONE : STAGE_WAITING;
        left -= stages[event] == STAGE_DONE;
    }
    stages[last] = STAGE_BUSY;
    Obstacle obstacle = obstacle_at(fixed->trial->net, witness->marking, fixed->transitions[last]);
    return blocked(fixed, witness, (Blockage){.stages = stages, .last = last, .obstacle = obstacle});
}

/* ---- The flows ---- */

static void list_visits(FixedRun *fixed)
{
    const Net *net = fixed->trial->net;
    Tokens *marking = net_initial_marking(net, &fixed->scratch);
    fixed->visits = ARENA_NEW(&fixed->scratch, Visits, net->places.count);
    Contacts contacts = {0};
    for (Index event = 0; event < fixed->run->events.count && budget_spend(&fixed->trial->budget, 0); event++) {
        contacts_of(&contacts, net, fixed->transitions[event]);
        EACH (contact, contacts)
            ARENA_PUSH(&fixed->scratch, fixed->visits[contact->place],
                       (Visit){*contact, event, marking[contact->place]});
        if (event + 1 < fixed->length)
            (void)net_fire(net, marking, fixed->transitions[event]);
        budget_spend(&fixed->trial->budget, 3 * (Ticks)(CONTACT_TICKS * (contacts.count + 1)));
    }
    VEC_FREE(contacts);
}

static Stake stake_of(const FixedRun *fixed, Test test, const Visit *visit)
{
    const Contact *contact = &visit->contact;
    Amount loss = (Amount)(contact->resets ? visit->before : contact->take) - contact->give;
    Index node = fixed->run->events.items[visit->event].node;
    if (visit == test.tester)
        return (Stake){{WORTH_IMPOSSIBLE, test.kind == TEST_READ ? contact->read : 0, WORTH_IMPOSSIBLE}, node};
    if (test.kind == TEST_TOKENS || test.kind == TEST_READ)
        return (Stake){{0, contact->take, loss}, node};
    return (Stake){{0, 0, -loss}, node};
}

/* Whether some cut of the first `length` events fails the test. */
static bool fails(FixedRun *fixed, Test test, size_t length, Stage *stages)
{
    const Place *place = &fixed->trial->net->places.items[test.place];
    Amount allowance = place->initial;
    if (test.kind == TEST_CAPACITY)
        allowance = place->capacity - place->initial;
    else if (test.kind == TEST_INHIBITOR)
        allowance = test.tester->contact.inhibitor - 1 - place->initial;
    if (test.tester && test.tester->event >= length)
        return false;
    size_t count = 0;
    EACH (visit, fixed->visits[test.place]) {
        if (visit->event < length)
            fixed->stakes[count++] = stake_of(fixed, test, visit);
    }
    Budget *budget = &fixed->trial->budget;
    return cut_find(fixed->finder, (StakeList){fixed->stakes, count}, stages, budget) > allowance &&
           budget_spend(budget, 0);
}

/* The first failure is the one to show: a worse cut further on may lie beyond where the net can get. */
static void run_test(FixedRun *fixed, Test test)
{
    size_t failing = fixed->length - fixed->has_failed_test;
    if (!fails(fixed, test, failing, NULL))
        return;
    for (size_t passing = 0; passing + 1 < failing;) {
        size_t middle = passing + (failing - passing) / 2;
        *(fails(fixed, test, middle, NULL) ? &failing : &passing) = middle;
    }
    fixed->length = failing;
    fixed->failed_test = test;
    fixed->has_failed_test = true;
}

/* A reset that is ordered with all else at its place takes a known number of tokens. */
static bool has_racing_reset(FixedRun *fixed, Visits visits)
{
    Arena scratch = {0};
    bool races = false;
    EACH (reset, visits) {
        if (!reset->contact.resets || reset->event >= fixed->length || races)
            continue;
        const bool *before = lpo_cone(&scratch, fixed->run, reset->event, true);
        const bool *after = lpo_cone(&scratch, fixed->run, reset->event, false);
        EACH (visit, visits)
            races |= visit->event < fixed->length && !before[visit->event] && !after[visit->event];
        races |= !budget_spend(&fixed->trial->budget, CONTACT_TICKS * (Ticks)fixed->run->order.node_count);
        arena_reset(&scratch);
    }
    arena_free(&scratch);
    return races;
}

static void test_place(FixedRun *fixed, Index place)
{
    Visits visits = fixed->visits[place];
    bool is_limited = fixed->trial->net->places.items[place].capacity > 0;
    bool is_needed = false;
    EACH (visit, visits)
        is_needed |= visit->contact.take > 0 || visit->contact.read > 0 || visit->contact.inhibitor > 0;
    if (!is_needed && !is_limited)
        return;
    if (has_racing_reset(fixed, visits)) {
        fixed->is_undecided = true;
        return;
    }
    run_test(fixed, (Test){TEST_TOKENS, place, NULL});
    if (is_limited)
        run_test(fixed, (Test){TEST_CAPACITY, place, NULL});
    EACH (visit, visits) {
        if (visit->contact.read > visit->contact.take && budget_spend(&fixed->trial->budget, 0))
            run_test(fixed, (Test){TEST_READ, place, visit});
        if (visit->contact.inhibitor > 0 && budget_spend(&fixed->trial->budget, 0))
            run_test(fixed, (Test){TEST_INHIBITOR, place, visit});
    }
}

/* ---- The explanation, which is checked by the firing rule alone ---- */

static RunVerdict blocked_together(FixedRun *fixed, const Witness *witness, Stage *stages)
{
    Test test = fixed->failed_test;
    bool *done = ARENA_NEW(&fixed->scratch, bool, fixed->run->events.count);
    for (size_t event = 0; event < fixed->run->events.count; event++)
        done[event] = stages[event] == STAGE_DONE;
    const bool *ready = lpo_ready(&fixed->scratch, fixed->run, done);
    Blockage blockage = {.stages = stages, .obstacle = {.place = test.place, .held = witness->marking[test.place]}};
    Amount needed = 0;
    EACH (visit, fixed->visits[test.place]) {
        Tokens wanted = visit == test.tester ? visit->contact.read : visit->contact.take;
        if (stages[visit->event] == STAGE_DONE)
            continue;
        blockage.last = stages[visit->event] == STAGE_BUSY ? visit->event : blockage.last;
        stages[visit->event] = ready[visit->event] && wanted > 0 ? STAGE_BUSY : STAGE_WAITING;
        needed += stages[visit->event] == STAGE_BUSY ? wanted : 0;
    }
    blockage.obstacle.needed = needed;
    if (needed > blockage.obstacle.held)
        return blocked(fixed, witness, blockage);
    fixed->trial->limit_met = "internal error: a cut failed its replay; please report this";
    return (RunVerdict){0};
}

static RunVerdict explain_failed_test(FixedRun *fixed)
{
    const Lpo *run = fixed->run;
    Stage *of_node = ARENA_NEW(&fixed->scratch, Stage, run->order.node_count);
    if (!fails(fixed, fixed->failed_test, fixed->length, of_node))
        return (RunVerdict){0};
    Stage *stages = ARENA_NEW(fixed->arena, Stage, run->events.count);
    for (size_t event = 0; event < run->events.count; event++)
        stages[event] = of_node[run->events.items[event].node];
    Witness witness = {0};
    Index stopped = replay(fixed, &witness, stages);
    if (!witness.marking)
        return (RunVerdict){0};
    for (Index event = 0; stopped == NO_INDEX && event < run->events.count; event++) {
        if (stages[event] == STAGE_BUSY &&
            !net_is_enabled(fixed->trial->net, witness.marking, fixed->transitions[event]))
            stopped = event;
    }
    return stopped == NO_INDEX ? blocked_together(fixed, &witness, stages)
                               : blocked_alone(fixed, &witness, stages, stopped);
}

/* Tries each event as early and as late as the order lets it be. */
static RunVerdict refute_by_extremes(FixedRun *fixed)
{
    size_t count = fixed->run->events.count;
    Arena *results = fixed->arena;
    Arena attempt = {0};
    RunVerdict verdict = {0};
    for (size_t i = 0; i < 2 * count && !verdict.blockage && budget_spend(&fixed->trial->budget, 0); i++) {
        Index last = (Index)(i / 2);
        const bool *done = lpo_done_before(&attempt, fixed->run, last, i % 2 == 0);
        Stage *stages = ARENA_NEW(&attempt, Stage, count);
        for (size_t event = 0; event < count; event++)
            stages[event] = done[event] ? STAGE_DONE : STAGE_WAITING;
        Witness witness = {0};
        fixed->arena = &attempt;
        Index stopped = replay(fixed, &witness, stages);
        fixed->arena = results;
        if (witness.marking && stopped == NO_INDEX &&
            !net_is_enabled(fixed->trial->net, witness.marking, fixed->transitions[last]))
            stopped = last;
        if (stopped != NO_INDEX) {
            (void)replay(fixed, &witness, stages);
            verdict = blocked_alone(fixed, &witness, stages, stopped);
        }
        arena_reset(&attempt);
    }
    arena_free(&attempt);
    if (!verdict.blockage)
        fixed->trial->limit_met = "priorities, or reset arcs, bear on events that happen side by side";
    return verdict;
}

static RunVerdict judge(FixedRun *fixed)
{
    const Lpo *run = fixed->run;
    Trial *trial = fixed->trial;
    Witness witness = {0};
    Index stopped = replay(fixed, &witness, NULL);
    if (!witness.marking)
        return (RunVerdict){0};
    fixed->length = stopped == NO_INDEX ? run->events.count : stopped + 1;
    if (!run->is_sequence) {
        list_visits(fixed);
        fixed->finder = cut_finder_of(&fixed->scratch, &run->order);
        fixed->stakes = ARENA_NEW(&fixed->scratch, Stake, run->events.count);
        for (size_t i = 0; i < trial->touched_places.count && budget_spend(&trial->budget, 0); i++)
            test_place(fixed, trial->touched_places.items[i]);
    }
    RunVerdict verdict = fixed->has_failed_test ? explain_failed_test(fixed) : (RunVerdict){0};
    if (!verdict.blockage && stopped != NO_INDEX)
        return blocked_alone(fixed, &witness, NULL, stopped);
    if (fixed->has_failed_test || (!run->is_sequence && !budget_spend(&trial->budget, 0)))
        return verdict;
    if (fixed->is_undecided || (!run->is_sequence && trial->is_outranked))
        return refute_by_extremes(fixed);
    return (RunVerdict){VERDICT_HOLDS, ARENA_COPY(fixed->arena, Witness, &witness, 1), NULL};
}

RunVerdict judge_fixed_run(Trial *trial, Arena *arena, const Lpo *run, const Index *transitions)
{
    FixedRun fixed = {.trial = trial, .arena = arena, .run = run, .transitions = transitions};
    RunVerdict verdict = judge(&fixed);
    arena_free(&fixed.scratch);
    return verdict;
}
