/* A run whose events leave a choice of transitions. Flows settle the places that no choice touches, a search the rest.
 */
#include "analysis/reasons.h"
#include "analysis/scenario/search/path.h"
#include "model/firing.h"

#include <string.h>

static bool suffices(Trial *trial, CutFinder *finder, const Lpo *run, Index place, Touch *touches, Stake *stakes)
{
    EACH (touch, trial->places[place].touches)
        touches[touch->action] = *touch;
    size_t count = 0;
    EACH (event, run->events) {
        const Touch *touch = &touches[event->action];
        if (touch->take || touch->loss)
            stakes[count++] = (Stake){{0, touch->take, touch->loss}, event->node};
    }
    EACH (touch, trial->places[place].touches)
        touches[touch->action] = (Touch){0};
    return cut_find(finder, (StakeList){stakes, count}, NULL, &trial->budget) <=
               trial->net->places.items[place].initial &&
           budget_spend(&trial->budget, 2 * (Ticks)run->events.count);
}

static const bool *settle_places(Trial *trial, Arena *arena, const Lpo *run)
{
    bool *settled = ARENA_NEW(arena, bool, trial->net->places.count);
    CutFinder *finder = cut_finder_of(arena, &run->order);
    Touch *touches = ARENA_NEW(arena, Touch, trial->scenario->actions.count);
    Stake *stakes = ARENA_NEW(arena, Stake, run->events.count);
    EACH (place, trial->touched_places) {
        if (!trial->places[*place].varies && budget_spend(&trial->budget, 0))
            settled[*place] = suffices(trial, finder, run, *place, touches, stakes);
    }
    return settled;
}

static const Witness *witness_of(const Trial *trial, Arena *arena, const Path *path)
{
    Tokens *marking = net_initial_marking(trial->net, arena);
    Witness witness = {{ARENA_COPY(arena, Index, path->fired.items, path->fired.count), path->fired.count},
                       .marking = marking};
    return path->has_way && net_replay(trial->net, marking, witness.steps) ? ARENA_COPY(arena, Witness, &witness, 1)
                                                                           : NULL;
}

typedef struct {
    TokenGame *game;
    const Lpo *run;
    const Word *const *later; /* or null */
    bool *absent;
    Word *present;
} Prefix;

static bool is_maximal(const Prefix *prefix, Index event)
{
    for (size_t word = 0; word < bits_words(prefix->run->events.count); word++) {
        if (prefix->later[event][word] & prefix->present[word])
            return false;
    }
    return true;
}

/* Drops the concurrent events that the failure does not need. */
static void shrink(Prefix *prefix, Path *path)
{
    for (Index event = path->stuck_event; event-- > 0 && token_game_goes_on(prefix->game, 0);) {
        if (!is_maximal(prefix, event))
            continue;
        prefix->absent[event] = true;
        Path shorter = path_find(prefix->game, prefix->absent);
        prefix->absent[event] = shorter.verdict == VERDICT_FAILS;
        path_free(prefix->absent[event] ? path : &shorter);
        if (prefix->absent[event]) {
            bits_remove(prefix->present, event);
            *path = shorter;
        }
    }
}

static RunVerdict explain(Prefix prefix, Arena *arena, Path *path, bool shrinks)
{
    TokenGame *game = prefix.game;
    size_t count = prefix.run->events.count;
    prefix.absent = ARENA_NEW(&game->arena, bool, count);
    prefix.present = ARENA_NEW(&game->arena, Word, bits_words(count));
    for (Index event = 0; event < count; event++) {
        prefix.absent[event] = event > path->stuck_event;
        if (!prefix.absent[event])
            bits_add(prefix.present, event);
    }
    if (prefix.later && shrinks)
        shrink(&prefix, path);
    Stage *stages = ARENA_NEW(arena, Stage, count);
    for (Index event = 0; event <= path->stuck_event; event++) {
        bool is_busy = event == path->stuck_event || (prefix.later && is_maximal(&prefix, event));
        if (!prefix.absent[event])
            stages[event] = is_busy ? STAGE_BUSY : STAGE_DONE;
    }
    Blockage blockage = {.stages = stages, .last = path->stuck_event, .obstacle = path->obstacle, .by_search = true};
    return (RunVerdict){VERDICT_FAILS, witness_of(game->trial, arena, path),
                        blockage_finish(game->trial, arena, prefix.run, blockage)};
}

/* A way through one order of the events proves little. Its transitions may still do for the whole run. */
static RunVerdict confirm_untagged(Trial *trial, Arena *arena, const Lpo *run, const Path *path)
{
    RunVerdict verdict = judge_fixed_run(trial, arena, run, path->of_events.items);
    if (verdict.verdict == VERDICT_HOLDS)
        return verdict;
    if (!trial->limit_met && budget_spend(&trial->budget, 0))
        trial->limit_met = trial->is_plain ? "the run has too many events for a search"
                                           : "events happen side by side where the net has both special arcs and "
                                             "silent or equally labelled transitions";
    return (RunVerdict){0};
}

static RunVerdict search_run(Trial *trial, Arena *arena, const Lpo *run, bool explains)
{
    Script script = {0};
    bool is_tagged = trial->is_plain && !run->is_sequence;
    const Word *const *later = is_tagged ? lpo_later(&script.arena, run) : NULL;
    budget_spend(&trial->budget, (Ticks)(run->events.count * (200 + (later ? run->events.count : 0))));
    script_of_run(&script, run, later);
    TokenGame game = token_game_open(trial, &script, later ? settle_places(trial, &script.arena, run) : NULL);
    Path path = path_find(&game, NULL);
    RunVerdict verdict = {0};
    if (path.verdict == VERDICT_FAILS) {
        verdict = explain((Prefix){.game = &game, .run = run, .later = later}, arena, &path, explains);
    } else if (path.verdict == VERDICT_HOLDS && !script.keeps_order) {
        verdict = confirm_untagged(trial, arena, run, &path);
    } else if (path.verdict == VERDICT_HOLDS) {
        verdict.witness = witness_of(trial, arena, &path);
        verdict.verdict = verdict.witness ? VERDICT_HOLDS : VERDICT_UNKNOWN;
        if (!verdict.witness)
            trial->limit_met = why_numbers_too_large;
    }
    path_free(&path);
    token_game_close(&game);
    script_free(&script);
    return verdict;
}

RunVerdict judge_run(Trial *trial, Arena *arena, const Lpo *run, bool explains)
{
    trial->limit_met = NULL;
    Index *transitions = ARENA_NEW(arena, Index, run->events.count);
    for (size_t event = 0; event < run->events.count; event++) {
        IndexVec own = trial->scenario->actions.items[run->events.items[event].action].transitions;
        if (!trial->is_fixed || own.count == 0)
            return search_run(trial, arena, run, explains);
        transitions[event] = own.items[0];
    }
    return judge_fixed_run(trial, arena, run, transitions);
}
