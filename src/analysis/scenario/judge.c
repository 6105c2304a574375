#include "analysis/scenario/judge.h"

#include "analysis/scenario/trial.h"

RunVerdict report_run(Trial *trial, ScenarioReport *report, const Scenario *scenario, Picks *picks)
{
    const Lpo *run = lpo_build(trial->arena, scenario, picks, &trial->budget);
    if (!run && budget_spend(&trial->budget, 0))
        trial->limit_met = "a run has too many events";
    RunVerdict verdict = run ? judge_run(trial, trial->arena, run, true) : (RunVerdict){0};
    report->run = run;
    report->blockage = verdict.blockage;
    report->cause = verdict.blockage ? word_blockage(trial, run, verdict.blockage) : NULL;
    report->place = verdict.blockage ? verdict.blockage->obstacle.place : NO_INDEX;
    report->has_round = run && scenario_has(scenario, PART_CALL);
    report->round = run ? run->rounds : 0;
    return verdict;
}

Sweep sweep_runs(Trial *trial, RunCursor *cursor, Verdict sought, size_t most_runs)
{
    Arena arena = {0};
    Sweep sweep = SWEEP_NONE;
    const char *limit_met = NULL;
    for (size_t i = 0; i < most_runs && sweep != SWEEP_FOUND; i++) {
        const Lpo *run = lpo_next(cursor, &arena, trial->scenario, &trial->budget);
        if (!run)
            break;
        Verdict verdict = judge_run(trial, &arena, run, false).verdict;
        limit_met = limit_met ? limit_met : trial->limit_met;
        if (verdict == sought || verdict == VERDICT_UNKNOWN)
            sweep = verdict == sought ? SWEEP_FOUND : SWEEP_OPEN;
    }
    trial->limit_met = limit_met;
    arena_free(&arena);
    return sweep == SWEEP_NONE && !cursor->finished ? SWEEP_OPEN : sweep;
}

Answer scenario_judge(Arena *arena, const Net *net, const Scenario *scenario, bool forbids, ScenarioLimits limits)
{
    Scenario spelt = forbids ? scenario_spell_log(scenario, arena) : *scenario;
    Trial trial = {
        .arena = arena, .net = net, .scenario = &spelt, .budget = *limits.budget, .memory_limit = limits.memory_limit};
    trial_prepare(&trial);
    ScenarioReport *report = ARENA_NEW(arena, ScenarioReport, 1);
    report->place = NO_INDEX;
    Answer (*judge)(Trial *, ScenarioReport *) = scenario->log ? judge_log : judge_allows;
    Answer answer = (forbids ? judge_forbids : judge)(&trial, report);
    answer.scenario = report;
    if (answer.verdict == VERDICT_UNKNOWN) {
        answer.why = trial.limit_met;
        answer.timed_out = deadline_passed(trial.budget.deadline);
    } else if (!answer.method) {
        answer.method = trial.is_fixed ? "token-flow" : "search";
    }
    if (answer.verdict == VERDICT_FAILS && report->place != NO_INDEX)
        ARENA_PUSH(arena, answer.elements, place_element(report->place));
    limits.budget->spent = trial.budget.spent;
    return answer;
}
