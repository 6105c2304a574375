/* How the traces of a log fit a net. Each distinct trace is checked once. */
#include "analysis/scenario/search/belief.h"
#include "base/escape.h"
#include "base/suggest.h"
#include "base/text.h"
#include "model/firing.h"
#include "model/wording.h"

enum {
    EVENT_ALLOWANCE = 2000,
    MOST_EXPLAINED = 20,
    LONGEST_NAME = 40,
};

static const size_t fits = SIZE_MAX;
static const size_t undecided = SIZE_MAX - 1;

typedef struct {
    Trial *trial;
    Arena scratch;
    Tokens *marking;
    Beliefs beliefs;
    Interner moves;      /* a belief and an action */
    IndexVec outcomes;   /* for each of those */
    Interner group_keys; /* an action and the one before */
    LogFit *fit;
} LogCheck;

/* Each of these gives the position of the first event that cannot happen, or `fits` or `undecided`. */

static size_t replay(LogCheck *check, IndexList events)
{
    const Net *net = check->trial->net;
    const Action *actions = check->trial->scenario->actions.items;
    size_t result = fits;
    size_t fired = 0;
    for (; fired < events.count && result == fits; fired++) {
        IndexVec own = actions[events.items[fired]].transitions;
        if (own.count == 0 || !net_is_enabled(net, check->marking, own.items[0]))
            result = fired;
        else if (!net_fire(net, check->marking, own.items[0]))
            result = undecided;
    }
    while (fired-- > 0) {
        IndexVec own = actions[events.items[fired]].transitions;
        ArcList arcs = own.count > 0 ? net_transition_arcs(net, own.items[0]) : (ArcList){0};
        EACH (arc, arcs)
            check->marking[arc->place] = net->places.items[arc->place].initial;
    }
    return result;
}

static size_t follow(LogCheck *check, IndexList events)
{
    Index belief = BELIEF_START;
    for (size_t position = 0; position < events.count; position++) {
        bool is_new = false;
        Index move = intern_indices(&check->moves, (IndexList){(Index[]){belief, events.items[position]}, 2}, &is_new);
        if (is_new)
            VEC_PUSH(check->outcomes, belief_after(&check->beliefs, belief,
                                                   &(Step){.kind = STEP_EVENT, .action = events.items[position]}));
        belief = check->outcomes.items[move];
        if (belief == NO_INDEX || belief == BELIEF_NONE)
            return belief == NO_INDEX ? undecided : position;
    }
    return fits;
}

static size_t search(LogCheck *check, IndexList events)
{
    Arena arena = {0};
    Ticks whole = trial_limit_to_part(check->trial, 4);
    RunVerdict verdict = judge_run(check->trial, &arena, lpo_of_sequence(&arena, events), false);
    trial_restore_limit(check->trial, whole);
    size_t result = verdict.verdict == VERDICT_HOLDS ? fits : undecided;
    if (verdict.blockage)
        result = verdict.blockage->last;
    arena_free(&arena);
    return result;
}

static void count_result(LogCheck *check, const Variant *variant, size_t position)
{
    LogFit *fit = check->fit;
    if (position == fits || position == undecided) {
        *(position == fits ? &fit->fitting : &fit->undecided) += variant->count;
        return;
    }
    Misfit misfit = {.action = variant->events.items[position], .example = variant, .position = position};
    bool is_known = check->trial->scenario->actions.items[misfit.action].transitions.count > 0;
    misfit.previous = position > 0 && is_known ? variant->events.items[position - 1] : NO_INDEX;
    bool is_new = false;
    Index number =
        intern_indices(&check->group_keys, (IndexList){(Index[]){misfit.action, misfit.previous}, 2}, &is_new);
    if (is_new)
        ARENA_PUSH(check->trial->arena, fit->misfits, misfit);
    Misfit *group = &fit->misfits.items[number];
    misfit.trace_count = group->trace_count += variant->count;
    if (variant->count > group->example->count)
        *group = misfit;
}

/* Beliefs share the work among traces. Where they grow too large, a search for one way may still be quick. */
static void check_variants(LogCheck *check)
{
    Trial *trial = check->trial;
    const EventLog *log = trial->scenario->log;
    size_t *positions = ARENA_NEW(&check->scratch, size_t, log->variants.count);
    Script script = {0};
    script_of_run(&script, lpo_of_sequence(&check->scratch, (IndexList){0}), NULL);
    TokenGame game = token_game_open(trial, &script, NULL);
    check->beliefs = beliefs_open(&game);
    Ticks whole = trial_limit_to_part(trial, 2);
    for (size_t i = 0; i < log->variants.count; i++) {
        positions[i] = undecided;
        if (i % 64 != 0 || !deadline_passed(trial->budget.deadline))
            positions[i] = (trial->is_fixed ? replay : follow)(check, log->variants.items[i].events);
        else
            while (i + 1 < log->variants.count)
                positions[++i] = undecided;
    }
    trial_restore_limit(trial, whole);
    beliefs_close(&check->beliefs);
    token_game_close(&game);
    script_free(&script);
    for (size_t i = 0; i < log->variants.count; i++) {
        if (positions[i] == undecided && budget_spend(&trial->budget, 0))
            positions[i] = search(check, log->variants.items[i].events);
        count_result(check, &log->variants.items[i], positions[i]);
    }
}

static int by_size(const void *left, const void *right)
{
    const Misfit *a = left;
    const Misfit *b = right;
    if (a->trace_count != b->trace_count)
        return a->trace_count > b->trace_count ? -1 : 1;
    return (a->example > b->example) - (a->example < b->example);
}

static const char *word_unknown_activity(const Trial *trial, const Action *action)
{
    Suggestion nearest = suggestion_for(action->name);
    EACH (transition, trial->net->transitions) {
        if (!transition->silent)
            suggestion_offer(&nearest, transition->label);
    }
    return arena_format(trial->arena, "the model has no transition `%s` (%s:%u:%u)%s", action->name,
                        trial->scenario->log->path, action->at.line, action->at.column,
                        nearest.best ? arena_format(trial->arena, ", though it has `%s`", nearest.best) : "");
}

/* Returns the run up to the fault, if it is known. */
static const Witness *explain(Trial *trial, Misfit *misfit, ScenarioReport *report)
{
    const Action *actions = trial->scenario->actions.items;
    const Action *action = &actions[misfit->action];
    RunVerdict verdict = {0};
    if (report) {
        report->run = lpo_of_sequence(trial->arena, misfit->example->events);
        verdict = judge_run(trial, trial->arena, report->run, true);
        report->blockage = verdict.blockage;
        report->place = verdict.blockage ? verdict.blockage->obstacle.place : NO_INDEX;
    }
    if (action->is_dead)
        misfit->why = arena_format(trial->arena, "`%s` can never fire, with any colours", action->name);
    else if (action->transitions.count == 0 && report)
        misfit->why = word_unknown_activity(trial, action);
    else if (action->transitions.count == 0)
        misfit->why = arena_format(trial->arena, "the model has no transition `%s`", action->name);
    else if (verdict.blockage)
        misfit->why = word_blockage(trial, report->run, verdict.blockage);
    else if (misfit->previous == NO_INDEX)
        misfit->why = arena_format(trial->arena, "`%s` cannot happen at the start", action->name);
    else
        misfit->why =
            arena_format(trial->arena, "`%s` cannot happen after `%s`", action->name, actions[misfit->previous].name);
    return verdict.witness;
}

const char *word_misfit(Arena *arena, const EventLog *log, const Misfit *misfit)
{
    const Variant *example = misfit->example;
    const char *name =
        example->name ? arena_format(arena, "`%s`, ", shortened(arena, example->name, LONGEST_NAME)) : "";
    return arena_format(arena, "%zu trace%s (%s%s%s:%u, event %zu): %s", misfit->trace_count,
                        word_plural(misfit->trace_count), misfit->trace_count > 1 ? "such as " : "", name, log->path,
                        example->line, misfit->position + 1, misfit->why);
}

static const char *word_fit(const Trial *trial, const LogFit *fit)
{
    const EventLog *log = trial->scenario->log;
    Text text = {0};
    text_format(&text, "%zu of %zu trace%s fit%s", fit->fitting, log->trace_count, word_plural(log->trace_count),
                fit->fitting == 1 ? "s" : "");
    if (fit->undecided > 0)
        text_format(&text, ", and %zu %s undecided", fit->undecided, fit->undecided == 1 ? "is" : "are");
    if (log->skipped_events > 0)
        text_format(&text, ", without the %zu event%s whose lifecycle is not `complete`", log->skipped_events,
                    word_plural(log->skipped_events));
    return text_finish(&text, trial->arena);
}

Answer judge_log(Trial *trial, ScenarioReport *report)
{
    const EventLog *log = trial->scenario->log;
    Ticks spent = trial->budget.spent;
    EACH (variant, log->variants)
        trial->budget.limit += EVENT_ALLOWANCE * (Ticks)variant->events.count;
    Ticks limit = trial->budget.limit;
    LogCheck check = {.trial = trial, .fit = ARENA_NEW(trial->arena, LogFit, 1)};
    check.marking = net_initial_marking(trial->net, &check.scratch);
    check_variants(&check);
    interner_free(&check.moves);
    interner_free(&check.group_keys);
    VEC_FREE(check.outcomes);
    arena_free(&check.scratch);

    LogFit *fit = check.fit;
    fit->scenario = ARENA_COPY(trial->arena, Scenario, trial->scenario, 1);
    Answer answer = {.method = trial->is_fixed ? "replay" : "search", .why = word_fit(trial, fit)};
    if (fit->misfits.count > 0)
        qsort(fit->misfits.items, fit->misfits.count, sizeof(Misfit), by_size);
    else if (fit->undecided > 0)
        trial->limit_met = arena_format(trial->arena, "%s: %s", answer.why,
                                        trial->limit_met ? trial->limit_met : "the effort ran out");
    if (fit->misfits.count > 0)
        trial_restore_limit(trial, trial->budget.spent + (limit - spent) / 4);
    for (size_t i = 0; i < fit->misfits.count; i++) {
        ScenarioReport other = {0};
        const Witness *witness = explain(trial, &fit->misfits.items[i],
                                         i == 0               ? report
                                         : i < MOST_EXPLAINED ? &other
                                                              : NULL);
        answer.witness = i == 0 ? witness : answer.witness;
    }
    report->log = fit;
    report->cause = answer.why;
    if (fit->misfits.count > 0 || fit->undecided == 0)
        answer.verdict = fit->misfits.count > 0 ? VERDICT_FAILS : VERDICT_HOLDS;
    else
        answer.method = NULL;
    return answer;
}
