/*
 * Whether every run is enabled. Places do not depend on each other where the transitions are known, so equations
 * decide all runs at once. A failure is then made into one run, and shown on that.
 */
#include "analysis/scenario/equations.h"
#include "analysis/scenario/search/belief.h"
#include "analysis/scenario/unroll.h"
#include "base/checked.h"
#include "model/wording.h"

#include <inttypes.h>

enum {
    MOST_CASTS = 256,
};

static const uint64_t most_rounds = (uint64_t)1 << 63;

/* What no cut of any run may exceed: the tokens of a place, or the room in it. */
typedef struct {
    Index place;
    bool is_capacity;
    Amount allowance;
} Quota;

static Quota tokens_of(const Net *net, Index place)
{
    return (Quota){place, false, net->places.items[place].initial};
}

static Quota room_in(const Net *net, Index place, Tokens most)
{
    return (Quota){place, true, most - net->places.items[place].initial};
}

typedef struct {
    Trial *trial;
    ScenarioReport *report;
    Arena scratch;
    Equations *equations; /* or null */
    Worth *worths;
    IndexVec worthy; /* the actions whose worth is set */
    bool *settled;   /* for each place */
    bool is_endless;
    bool only_recurses; /* so that its rounds are the depth of its calls */
} Allowing;

/* The worths stay as they are until the next test. */
static WorstCut test_quota(Allowing *allowing, Equations *equations, const PlaceUse *uses, Quota quota)
{
    Trial *trial = allowing->trial;
    while (allowing->worthy.count > 0)
        allowing->worths[VEC_POP(allowing->worthy)] = (Worth){0};
    bool matters = quota.is_capacity;
    EACH (touch, uses[quota.place].touches) {
        allowing->worths[touch->action] =
            quota.is_capacity ? (Worth){0, -touch->loss} : (Worth){touch->take, touch->loss};
        ARENA_PUSH(&allowing->scratch, allowing->worthy, touch->action);
        matters |= touch->take > 0;
    }
    if (!matters)
        return WORST_WITHIN;
    if (!equations || !budget_spend(&trial->budget, 0))
        return WORST_UNKNOWN;
    return equations_solve(equations, allowing->worths, quota.allowance, &trial->budget);
}

static WorstCut test_rounds(Allowing *allowing, Quota quota, uint64_t rounds)
{
    Trial *trial = allowing->trial;
    Arena arena = {0};
    Scenario unrolled = {0};
    WorstCut worst = WORST_UNKNOWN;
    if (scenario_unroll(&unrolled, &arena, trial->scenario, rounds) &&
        budget_spend(&trial->budget, 60 * (Ticks)unrolled.parts.count))
        worst = test_quota(allowing, equations_of(&arena, &unrolled, &trial->budget), trial->places, quota);
    arena_free(&arena);
    return worst;
}

typedef struct {
    Quota quota;
    bool is_found;
    bool has_rounds;
    uint64_t rounds; /* the fewest with which it is exceeded; without `has_rounds`, it holds with fewer */
} Excess;

static Excess find_rounds(Allowing *allowing, Quota quota)
{
    Excess excess = {quota, true, !allowing->is_endless, 0};
    if (allowing->only_recurses) {
        excess.has_rounds =
            equations_find_depth(allowing->equations, &excess.rounds, quota.allowance, &allowing->trial->budget);
        return excess;
    }
    uint64_t failing = 0;
    while (!excess.has_rounds) {
        WorstCut worst = failing <= most_rounds ? test_rounds(allowing, quota, failing) : WORST_UNKNOWN;
        if (worst == WORST_UNKNOWN)
            return excess;
        excess.has_rounds = worst == WORST_BEYOND;
        if (!excess.has_rounds) {
            excess.rounds = failing + 1;
            failing = failing == most_rounds ? failing + 1 : failing + (failing ? failing : 1);
        }
    }
    while (excess.rounds < failing) {
        uint64_t middle = excess.rounds + (failing - excess.rounds) / 2;
        WorstCut worst = test_rounds(allowing, quota, middle);
        if (worst == WORST_UNKNOWN)
            return (Excess){quota, true, false, excess.rounds};
        if (worst == WORST_BEYOND)
            failing = middle;
        else
            excess.rounds = middle + 1;
    }
    return excess;
}

/* Returns false when the quota is not known to be kept. */
static bool check_quota(Allowing *allowing, Excess *first, Quota quota)
{
    WorstCut worst = test_quota(allowing, allowing->equations, allowing->trial->places, quota);
    if (worst != WORST_BEYOND)
        return worst == WORST_WITHIN;
    if (first->is_found && !allowing->only_recurses && test_rounds(allowing, quota, first->rounds) == WORST_WITHIN)
        return false;
    Ticks whole = trial_limit_to_part(allowing->trial, 2);
    Excess excess = find_rounds(allowing, quota);
    if (!first->is_found || (excess.rounds < first->rounds && (excess.has_rounds || !first->has_rounds)))
        *first = excess;
    trial_restore_limit(allowing->trial, whole);
    return false;
}

static Answer answer_failure(Allowing *allowing, const Witness *witness)
{
    const ScenarioReport *report = allowing->report;
    Answer answer = {.verdict = VERDICT_FAILS, .why = report->cause, .witness = witness};
    if (report->has_round && report->round > 0)
        answer.why = arena_format(allowing->trial->arena, "at round %" PRIu64 ", %s", report->round, report->cause);
    return answer;
}

/* For a run that is too long to write out. */
static const char *word_excess(Allowing *allowing, Excess excess)
{
    Trial *trial = allowing->trial;
    const Place *place = &trial->net->places.items[excess.quota.place];
    IndexVec culprits = {0};
    EACH (touch, trial->places[excess.quota.place].touches) {
        if (excess.quota.is_capacity ? touch->loss < 0 : touch->take > 0)
            ARENA_PUSH(trial->arena, culprits, trial->scenario->actions.items[touch->action].transitions.items[0]);
    }
    const char *names = word_transitions(trial->arena, trial->net, index_list(culprits));
    const char *when = "";
    if (!excess.has_rounds && excess.rounds > 0)
        when = arena_format(trial->arena, "at round %" PRIu64 " or later, ", excess.rounds);
    if (excess.quota.is_capacity)
        return arena_format(trial->arena, "%s`%s` has no room left for %s", when, place->node.name, names);
    return arena_format(trial->arena, "%s`%s` runs out of tokens for %s", when, place->node.name, names);
}

static Answer show_excess(Allowing *allowing, Excess excess)
{
    Trial *trial = allowing->trial;
    ScenarioReport *report = allowing->report;
    Scenario finite = *trial->scenario;
    Picks picks = {0};
    RunVerdict verdict = {0};
    if (excess.has_rounds &&
        (!allowing->is_endless || scenario_unroll(&finite, &allowing->scratch, trial->scenario, excess.rounds))) {
        Equations *equations = equations_of(&allowing->scratch, &finite, &trial->budget);
        if (test_quota(allowing, equations, trial->places, excess.quota) == WORST_BEYOND &&
            equations_picks(equations, &picks, &trial->budget))
            verdict = report_run(trial, report, &finite, &picks);
    }
    VEC_FREE(picks);
    if (verdict.verdict == VERDICT_HOLDS) {
        trial->limit_met = "internal error: a failing run passed its replay; please report this";
        return (Answer){0};
    }
    if (verdict.verdict == VERDICT_UNKNOWN)
        *report = (ScenarioReport){.cause = word_excess(allowing, excess), .place = excess.quota.place};
    report->has_round = allowing->is_endless && excess.has_rounds;
    report->round = excess.rounds;
    return answer_failure(allowing, verdict.witness);
}

static Answer answer_holds(const Allowing *allowing, const char *method)
{
    const char *why = allowing->is_endless ? "every run can happen, for any number of rounds" : "every run can happen";
    return (Answer){.verdict = VERDICT_HOLDS, .method = method, .why = why};
}

/* With the kindest figures for each event, so that an excess is certain. Silent transitions could make up for one. */
static Answer judge_by_equations(Allowing *allowing)
{
    Trial *trial = allowing->trial;
    bool decides = trial->is_fixed && trial->has_limits_only;
    Excess first = {0};
    EACH (place, trial->touched_places) {
        const PlaceUse *use = &trial->places[*place];
        bool is_kept = !use->is_refilled && check_quota(allowing, &first, tokens_of(trial->net, *place));
        allowing->settled[*place] = is_kept && !use->varies;
        if (trial->is_fixed && trial->has_limits_only && trial->net->places.items[*place].capacity > 0)
            is_kept &=
                check_quota(allowing, &first, room_in(trial->net, *place, trial->net->places.items[*place].capacity));
        decides &= is_kept;
        if (first.has_rounds && first.rounds == 0)
            break;
    }
    if (first.is_found)
        return show_excess(allowing, first);
    return decides ? answer_holds(allowing, NULL) : (Answer){0};
}

/* This asks for more than is needed: a read arc is taken for a loop, and an inhibitor's place must never be full. */
static bool cast_suffices(Allowing *allowing, const Index *cast)
{
    Trial *trial = allowing->trial;
    const Net *net = trial->net;
    Arena arena = {0};
    PlaceUse *uses = ARENA_NEW(&arena, PlaceUse, net->places.count);
    VEC(Quota) quotas = {0};
    Contacts contacts = {0};
    bool suffices = budget_spend(&trial->budget, 10 * (Ticks)net->places.count);
    for (Index action = 0; action < trial->scenario->actions.count; action++) {
        contacts_of(&contacts, net, trial->scenario->actions.items[action].transitions.items[cast[action]]);
        EACH (contact, contacts) {
            Tokens capacity = net->places.items[contact->place].capacity;
            if (uses[contact->place].touches.count == 0)
                ARENA_PUSH(&arena, quotas, tokens_of(net, contact->place));
            if (uses[contact->place].touches.count == 0 && capacity > 0)
                ARENA_PUSH(&arena, quotas, room_in(net, contact->place, capacity));
            if (contact->inhibitor > 0)
                ARENA_PUSH(&arena, quotas, room_in(net, contact->place, contact->inhibitor - 1));
            suffices &= !contact->resets;
            Touch touch = {action, max_i64(contact->take, contact->read), contact->take - contact->give};
            ARENA_PUSH(&arena, uses[contact->place].touches, touch);
        }
    }
    EACH (quota, quotas)
        suffices = suffices && test_quota(allowing, allowing->equations, uses, *quota) == WORST_WITHIN;
    VEC_FREE(contacts);
    arena_free(&arena);
    return suffices;
}

/* Whether one transition for each action, and no silent one, does for all runs. */
static bool some_cast_suffices(Allowing *allowing)
{
    const Scenario *scenario = allowing->trial->scenario;
    Index *cast = ARENA_NEW(&allowing->scratch, Index, scenario->actions.count);
    size_t action = 0;
    for (size_t tries = 0; tries < MOST_CASTS && action < scenario->actions.count; tries++) {
        if (cast_suffices(allowing, cast))
            return true;
        for (action = 0;
             action < scenario->actions.count && ++cast[action] == scenario->actions.items[action].transitions.count;
             action++)
            cast[action] = 0;
    }
    return false;
}

static Answer show_picks(Allowing *allowing, Picks *picks)
{
    RunVerdict verdict = report_run(allowing->trial, allowing->report, allowing->trial->scenario, picks);
    return verdict.verdict == VERDICT_FAILS ? answer_failure(allowing, verdict.witness) : (Answer){0};
}

static Answer judge_by_beliefs(Allowing *allowing)
{
    Trial *trial = allowing->trial;
    Ticks whole = trial_limit_to_part(trial, 2);
    Script script = {0};
    Picks picks = {0};
    Verdict verdict = VERDICT_UNKNOWN;
    bool is_exact = false;
    if (script_of_scenario(&script, trial->scenario, trial->is_plain, &trial->budget)) {
        TokenGame game = token_game_open(trial, &script, trial->is_plain ? allowing->settled : NULL);
        Beliefs beliefs = beliefs_open(&game);
        verdict = beliefs_follow_all(&beliefs, &picks);
        is_exact = verdict == VERDICT_HOLDS ? script.keeps_order : script.keeps_runs;
        beliefs_close(&beliefs);
        token_game_close(&game);
    }
    script_free(&script);
    trial_restore_limit(trial, whole);
    Answer answer = {0};
    if (is_exact && verdict != VERDICT_UNKNOWN)
        answer = verdict == VERDICT_HOLDS ? answer_holds(allowing, "search") : show_picks(allowing, &picks);
    VEC_FREE(picks);
    return answer;
}

static Answer judge_run_by_run(Allowing *allowing)
{
    Trial *trial = allowing->trial;
    RunCursor cursor = {0};
    Ticks whole = trial_limit_to_part(trial, 2);
    Sweep sweep = sweep_runs(trial, &cursor, VERDICT_FAILS, SIZE_MAX);
    trial_restore_limit(trial, whole);
    Answer answer = sweep == SWEEP_NONE ? answer_holds(allowing, NULL) : (Answer){0};
    if (sweep == SWEEP_FOUND)
        answer = show_picks(allowing, &cursor.picks);
    if (sweep == SWEEP_OPEN && allowing->is_endless && !trial->limit_met &&
        !(trial->is_fixed && trial->has_limits_only))
        trial->limit_met =
            "the first rounds can happen, but no proof for all was found, as the net has special arcs "
            "or silent or equally labelled transitions";
    VEC_FREE(cursor.picks);
    return answer;
}

static Answer judge_all_runs(Allowing *allowing)
{
    Trial *trial = allowing->trial;
    allowing->equations = equations_of(&allowing->scratch, trial->scenario, &trial->budget);
    allowing->worths = ARENA_NEW(&allowing->scratch, Worth, trial->scenario->actions.count);
    allowing->settled = ARENA_NEW(&allowing->scratch, bool, trial->net->places.count);
    allowing->only_recurses = allowing->is_endless;
    EACH (part, trial->scenario->parts)
        allowing->only_recurses &= !part->is_loop;
    Answer answer = judge_by_equations(allowing);
    if (answer.verdict != VERDICT_UNKNOWN || trial->limit_met)
        return answer;
    answer = judge_by_beliefs(allowing);
    if (answer.verdict != VERDICT_UNKNOWN)
        return answer;
    Ticks whole = trial_limit_to_part(trial, 2);
    bool suffices = !trial->is_outranked && some_cast_suffices(allowing);
    trial_restore_limit(trial, whole);
    return suffices ? answer_holds(allowing, "token-flow") : judge_run_by_run(allowing);
}

Answer judge_allows(Trial *trial, ScenarioReport *report)
{
    Allowing allowing = {.trial = trial, .report = report, .is_endless = scenario_has(trial->scenario, PART_CALL)};
    const char *limit_met = NULL;
    if (!allowing.is_endless && !scenario_has(trial->scenario, PART_CHOICE)) {
        Picks none = {0};
        Ticks whole = trial_limit_to_part(trial, 2);
        RunVerdict verdict = report_run(trial, report, trial->scenario, &none);
        trial_restore_limit(trial, whole);
        if (verdict.verdict == VERDICT_FAILS)
            return answer_failure(&allowing, verdict.witness);
        if (verdict.verdict == VERDICT_HOLDS)
            return (Answer){.verdict = VERDICT_HOLDS, .why = "the run can happen", .witness = verdict.witness};
        limit_met = trial->limit_met;
        trial->limit_met = NULL;
    }
    Answer answer = judge_all_runs(&allowing);
    trial->limit_met = limit_met ? limit_met : trial->limit_met;
    arena_free(&allowing.scratch);
    return answer;
}
