/* `allows` and `forbids`. They need none of the engines, so they have a budget of their own. */
#include "analysis/inquiry.h"
#include "analysis/scenario/judge.h"
#include "analysis/scenario/synthesis/repair.h"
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

Answer scenarios_answer(Facts *facts, const Statement *statement)
{
    const Net *net = facts->net;
    if (net->kind == NET_COLOURED || net_hidden_by(net)) {
        const char *what = net_hidden_by(net) ? net_hidden_by(net)->what : "colours";
        return (Answer){.why = arena_format(&facts->arena, "the net has %s, which scenarios do not cover", what)};
    }
    Budget budget = next_budget(facts);
    Answer answer = {.timed_out = true};
    if (statement->scenario)
        answer = scenario_judge(&facts->arena, net, statement->scenario, statement->kind == STATEMENT_FORBIDS,
                                (ScenarioLimits){&budget, facts->workspace.memory_limit});
    facts->scenario_ticks += budget.spent;
    facts->open_scenarios--;
    facts->timed_out |= answer.timed_out || deadline_passed(facts->options.deadline);
    if (answer.timed_out)
        answer.why = "the time ran out: raise --timeout";
    else if (!answer.why)
        answer.why = "the effort ran out: raise --effort";
    return answer;
}

const Repair *facts_repair(Facts *facts, const Statement *forbids)
{
    static const Statements none = {0};
    Budget budget = next_budget(facts);
    budget.limit /= 2;
    const Statements *statements = facts->options.statements ? facts->options.statements : &none;
    Repair repair = repair_find(&facts->arena, &facts->workspace, facts->net, forbids, statements, &budget);
    facts->scenario_ticks += budget.spent;
    facts->timed_out |= deadline_passed(facts->options.deadline);
    return ARENA_COPY(&facts->arena, Repair, &repair, 1);
}
