#include "review/log_summary.h"

#include "analysis/scenario/report.h"

static const char *copy_of(Arena *arena, const char *text)
{
    return text ? arena_text(arena, text) : NULL;
}

const LogSummary *log_summary_of(Arena *arena, const Answer *answer)
{
    const LogFit *fit = answer->scenario ? answer->scenario->log : NULL;
    if (!fit)
        return NULL;
    const EventLog *log = fit->scenario->log;
    const Action *actions = fit->scenario->actions.items;
    LogSummary summary = {.path = arena_text(arena, log->path),
                          .traces = log->trace_count,
                          .distinct = log->variants.count,
                          .fitting = fit->fitting,
                          .undecided = fit->undecided};
    EACH (misfit, fit->misfits) {
        LogGroup group = {
            .traces = misfit->trace_count,
            .activity = arena_text(arena, actions[misfit->action].name),
            .after = misfit->previous == NO_INDEX ? NULL : arena_text(arena, actions[misfit->previous].name),
            .reason = arena_text(arena, misfit->why),
            .example = copy_of(arena, misfit->example->name),
            .line = misfit->example->line,
            .event = misfit->position + 1,
            .words = word_misfit(arena, log, misfit),
        };
        ARENA_PUSH(arena, summary.groups, group);
    }
    return ARENA_COPY(arena, LogSummary, &summary, 1);
}
