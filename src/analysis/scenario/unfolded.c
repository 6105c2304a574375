/* On a coloured net an event is any binding of its transitions, so a scenario is judged on the unfolding. */
#include "analysis/scenario/unfolded.h"

/* The same scenario about the bindings. `unbound` gets an action that the net has and that has none, or null. */
static Scenario scenario_of_bindings(Arena *arena, const Scenario *scenario, const Unfolding *unfolding,
                                     const Action **unbound)
{
    Scenario unfolded = *scenario;
    unfolded.actions.items = ARENA_COPY(arena, Action, scenario->actions.items, scenario->actions.count);
    EACH (action, unfolded.actions) {
        IndexVec transitions = action->transitions;
        action->transitions = (IndexVec){0};
        EACH (transition, transitions) {
            Stretch bindings = unfolding->transitions[*transition];
            for (Index binding = bindings.first; binding < bindings.end; binding++)
                ARENA_PUSH(arena, action->transitions, binding);
        }
        action->is_dead = transitions.count > 0 && action->transitions.count == 0;
        *unbound = action->is_dead ? action : *unbound;
    }
    return unfolded;
}

/* The words keep the colours, and the indices become those of the coloured net. */
static void fold(Arena *arena, Answer *answer, const Unfolding *unfolding)
{
    ScenarioReport *report = ARENA_COPY(arena, ScenarioReport, answer->scenario, 1);
    answer->scenario = report;
    answer->witness = NULL;
    EACH (place, answer->elements)
        place->index = unfolding->place_origin[place->index];
    if (report->place != NO_INDEX)
        report->place = unfolding->place_origin[report->place];
    if (!report->blockage)
        return;
    Blockage *blockage = ARENA_COPY(arena, Blockage, report->blockage, 1);
    blockage->obstacle.place = report->place;
    blockage->obstacle.rival = NO_INDEX;
    report->blockage = blockage;
}

Answer scenario_judge_unfolded(Arena *arena, const Unfolding *unfolding, const Scenario *scenario, bool forbids,
                               ScenarioLimits limits)
{
    const Action *unbound = NULL;
    Scenario unfolded = scenario_of_bindings(arena, scenario, unfolding, &unbound);
    if (unbound && !forbids && !scenario->log) {
        ScenarioReport report = {.cause = arena_format(arena, "`%s` can never fire, with any colours", unbound->name),
                                 .place = NO_INDEX};
        return (Answer){.verdict = VERDICT_FAILS,
                        .method = "unfolding",
                        .why = report.cause,
                        .scenario = ARENA_COPY(arena, ScenarioReport, &report, 1)};
    }
    Answer answer = scenario_judge(arena, unfolding->net, &unfolded, forbids, limits);
    fold(arena, &answer, unfolding);
    return answer;
}
