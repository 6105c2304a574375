#include "analysis/inquiry.h"

#include "analysis/core/schedule.h"
#include "analysis/explore/shorten.h"
#include "analysis/hitting/target.h"
#include "analysis/reasons.h"
#include "base/checked.h"
#include "model/firing.h"

enum {
    /* A question that comes after the budget was spent on others still gets this part of it. */
    LATECOMER_SHARE = 20,
};

Task *inquiry_task(Facts *facts)
{
    if (!facts->task && facts->net->kind == NET_PLAIN && !net_hidden_by(facts->net)) {
        facts->task = task_open(&facts->workspace, system_of_net(facts->net, &facts->arena));
        facts->task->hints = &facts->net->claims;
        if (facts->net->network)
            facts->task->sort_of = target_sorts_of_network(&facts->arena, facts->net);
    }
    return facts->task;
}

void inquiry_ask_goal(Facts *facts, Goal *goal)
{
    facts->asked_more |= !goal->asked && goal->state == GOAL_OPEN;
    goal->asked = true;
}

void inquiry_ask_property(Facts *facts, PropertyId property)
{
    Property *asked = &facts->task->properties[property];
    facts->asked_more |= !asked->asked && asked->verdict == VERDICT_UNKNOWN;
    asked->asked = true;
}

void inquiry_demand(Facts *facts, Demand demand)
{
    facts->asked_more |= !(facts->task->demand & demand);
    facts->task->demand |= demand;
}

void inquiry_settle(Facts *facts)
{
    if (!facts->asked_more)
        return;
    facts->asked_more = false;
    Workspace *workspace = &facts->workspace;
    workspace->limit = max_i64(workspace->limit, workspace->spent + facts->whole_budget / LATECOMER_SHARE);
    schedule_restart(facts->task);
    schedule_advance(facts->task, INT64_MAX);
    facts->timed_out |= deadline_passed(workspace->deadline);
}

Ticks inquiry_allow_ticks(Facts *facts, Ticks ticks)
{
    Ticks limit = facts->workspace.limit;
    facts->workspace.limit = facts->workspace.spent + ticks;
    return limit;
}

static const char *what_ran_out(Facts *facts)
{
    const Workspace *workspace = &facts->workspace;
    const Unmodelled *hidden = net_hidden_by(facts->net);
    if (!facts->task)
        return why_hidden(&facts->arena, hidden ? hidden->what : "colours");
    if (facts->timed_out)
        return why_out_of_time;
    if (workspace->missing_library)
        return arena_format(&facts->arena, "the effort ran out, and %s could not be loaded",
                            workspace->missing_library);
    if (workspace->memory_ran_out)
        return why_out_of_memory;
    if (workspace->spent >= workspace->limit)
        return why_out_of_effort;
    return why_no_engine;
}

Answer inquiry_unknown(Facts *facts)
{
    return (Answer){.why = what_ran_out(facts), .timed_out = facts->timed_out};
}

Answer inquiry_rejected(void)
{
    return (Answer){.why = "internal error: an engine's run failed its replay; please report this"};
}

const Answer *inquiry_keep(Facts *facts, Answer answer)
{
    return ARENA_COPY(&facts->arena, Answer, &answer, 1);
}

const Witness *inquiry_witness(Facts *facts, IndexList run, size_t loop_length)
{
    const Net *net = facts->net;
    size_t start = run.count - loop_length;
    Witness witness = {.steps = {ARENA_COPY(&facts->arena, Index, run.items, run.count), run.count},
                       .loop_length = loop_length};
    Tokens *marking = net_initial_marking(net, &facts->arena);
    if (!net_replay(net, marking, (IndexList){witness.steps.items, start}))
        return NULL;
    if (loop_length > 0) {
        const Tokens *before = ARENA_COPY(&facts->arena, Tokens, marking, net->places.count);
        if (!net_replay(net, marking, (IndexList){witness.steps.items + start, loop_length}))
            return NULL;
        for (size_t place = 0; place < net->places.count; place++) {
            if (marking[place] < before[place])
                return NULL;
        }
    }
    witness.marking = marking;
    return ARENA_COPY(&facts->arena, Witness, &witness, 1);
}

Answer inquiry_goal_answer(Facts *facts, const Goal *goal, Verdict when_reached)
{
    if (goal->state == GOAL_OPEN)
        return inquiry_unknown(facts);
    if (goal->state == GOAL_UNREACHABLE)
        return (Answer){
            .verdict = verdict_opposite(when_reached), .method = goal->reason.method, .why = goal->reason.why};
    IndexVec run = shorten_run(facts->task, goal->condition, goal->at_deadlock, index_list(goal->run));
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    const Witness *witness = inquiry_witness(facts, index_list(run), 0);
    VEC_FREE(run);
    if (!witness || (goal->at_deadlock && !net_is_deadlock(facts->net, witness->marking)))
        return inquiry_rejected();
    const char *why = why_reached(&facts->arena, goal->at_deadlock, witness->steps.count);
    return (Answer){.verdict = when_reached, .method = goal->reason.method, .why = why, .witness = witness};
}
