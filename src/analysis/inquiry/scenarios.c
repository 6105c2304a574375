/* `allows` and `forbids`. They need none of the engines, so they have a budget of their own. */
#include "analysis/colour/pursuit.h"
#include "analysis/inquiry.h"
#include "analysis/reasons.h"
#include "analysis/scenario/synthesis/repair.h"
#include "analysis/scenario/unfolded.h"
#include "base/checked.h"

enum {
    LEAST_SHARE = 30, /* of the whole budget, for a statement that comes after it was spent */
};

static Budget next_budget(const Facts *facts)
{
    Ticks left = facts->whole_budget - facts->scenario_ticks;
    if (facts->open_scenarios > 1)
        left -= left / 4;
    return budget_of(max_i64(left, facts->whole_budget / LEAST_SHARE), facts->options.deadline);
}

static Answer judge(Facts *facts, const Statement *statement, Budget *budget)
{
    bool forbids = statement->kind == STATEMENT_FORBIDS;
    ScenarioLimits limits = {budget, facts->workspace.memory_limit};
    if (facts->net->kind != NET_COLOURED)
        return scenario_judge(&facts->arena, facts->net, statement->scenario, forbids, limits);
    UnfoldOptions options = unfold_options_for(&facts->options);
    Unfolding *unfolding = unfold(facts->net, &options, budget);
    Answer answer = {.timed_out = deadline_passed(budget->deadline)};
    if (unfolding->status == UNFOLD_DONE)
        answer = scenario_judge_unfolded(&facts->arena, unfolding, statement->scenario, forbids, limits);
    else
        answer.why = arena_text(&facts->arena, unfolding->why);
    unfolding_free(unfolding);
    return answer;
}

Answer scenarios_answer(Facts *facts, const Statement *statement)
{
    const Unmodelled *hidden = net_hidden_by(facts->net);
    if (hidden)
        return (Answer){.why = why_hidden(&facts->arena, hidden->what)};
    Budget budget = next_budget(facts);
    Answer answer = statement->scenario ? judge(facts, statement, &budget) : (Answer){.timed_out = true};
    facts->scenario_ticks += budget.spent;
    facts->open_scenarios--;
    facts->timed_out |= answer.timed_out || deadline_passed(facts->options.deadline);
    if (answer.timed_out)
        answer.why = why_out_of_time;
    else if (!answer.why)
        answer.why = why_out_of_effort;
    return answer;
}

const Repair *facts_repair(Facts *facts, const Statement *forbids)
{
    static const Statements none = {0};
    static const Repair no_repair = {0};
    if (facts->net->kind != NET_PLAIN || facts->net->network)
        return &no_repair;
    Budget budget = next_budget(facts);
    budget.limit /= 2;
    const Statements *statements = facts->options.statements ? facts->options.statements : &none;
    Repair repair = repair_find(&facts->arena, &facts->workspace, facts->net, forbids, statements, &budget);
    facts->scenario_ticks += budget.spent;
    facts->timed_out |= deadline_passed(facts->options.deadline);
    return ARENA_COPY(&facts->arena, Repair, &repair, 1);
}
