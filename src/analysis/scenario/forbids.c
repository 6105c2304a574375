/* Whether no run is enabled. A run must get past all places at once, so where there are many runs it is searched for.
 */
#include "analysis/scenario/search/path.h"

#include <inttypes.h>

enum {
    FEW_RUNS = 32,
};

static Answer answer_none(const char *method)
{
    return (Answer){.verdict = VERDICT_HOLDS, .method = method, .why = "none of its runs can happen"};
}

static Answer show_run(Trial *trial, ScenarioReport *report, Picks *picks, bool is_only_run)
{
    RunVerdict verdict = report_run(trial, report, trial->scenario, picks);
    if (verdict.verdict == VERDICT_FAILS && is_only_run)
        return (Answer){.verdict = VERDICT_HOLDS, .why = report->cause};
    if (verdict.verdict != VERDICT_HOLDS) {
        *report = (ScenarioReport){.run = is_only_run ? report->run : NULL, .place = NO_INDEX};
        return (Answer){0};
    }
    Answer answer = {.verdict = VERDICT_FAILS, .witness = verdict.witness};
    answer.why = is_only_run ? "the net allows it" : "the net allows one of its runs";
    if (report->run->events.count == 0)
        answer.why = "one of its runs is empty, and every net allows that";
    else if (report->has_round && report->round > 0)
        answer.why = arena_format(trial->arena, "the net allows it at round %" PRIu64, report->round);
    return answer;
}

static Answer judge_run_by_run(Trial *trial, ScenarioReport *report, size_t most_runs)
{
    RunCursor cursor = {0};
    Ticks whole = trial_limit_to_part(trial, 2);
    Sweep sweep = sweep_runs(trial, &cursor, VERDICT_HOLDS, most_runs);
    trial_restore_limit(trial, whole);
    Answer answer = sweep == SWEEP_NONE ? answer_none(NULL) : (Answer){0};
    if (sweep == SWEEP_FOUND)
        answer = show_run(trial, report, &cursor.picks, false);
    VEC_FREE(cursor.picks);
    return answer;
}

/* A script that is not exact is only easier to follow. So with no way through it, there is no run. */
static Answer judge_by_search(Trial *trial, ScenarioReport *report)
{
    Ticks whole = trial_limit_to_part(trial, 2);
    Script script = {0};
    Path path = {0};
    trial->limit_met = NULL;
    if (script_of_scenario(&script, trial->scenario, trial->is_plain, &trial->budget)) {
        TokenGame game = token_game_open(trial, &script, NULL);
        path = path_find(&game, NULL);
        token_game_close(&game);
    }
    trial_restore_limit(trial, whole);
    Answer answer = path.verdict == VERDICT_FAILS ? answer_none("search") : (Answer){0};
    if (path.verdict == VERDICT_HOLDS && script.keeps_runs)
        answer = show_run(trial, report, &path.picks, false);
    path_free(&path);
    script_free(&script);
    return answer;
}

Answer judge_forbids(Trial *trial, ScenarioReport *report)
{
    if (!scenario_has(trial->scenario, PART_CALL) && !scenario_has(trial->scenario, PART_CHOICE))
        return show_run(trial, report, &(Picks){0}, true);
    Answer answer = judge_run_by_run(trial, report, FEW_RUNS);
    if (answer.verdict == VERDICT_UNKNOWN)
        answer = judge_by_search(trial, report);
    return answer.verdict == VERDICT_UNKNOWN ? judge_run_by_run(trial, report, SIZE_MAX) : answer;
}
