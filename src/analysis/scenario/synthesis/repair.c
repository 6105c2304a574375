#include "analysis/scenario/synthesis/repair.h"

#include "analysis/scenario/judge.h"
#include "analysis/scenario/synthesis/regions.h"
#include "base/intern.h"

#include <string.h>

enum {
    MOST_STEPS = 8, /* that one place is asked to stop */
    MOST_PREFIXES = 2000,
};

/* The transitions that one event may stand for get the same arcs, and so are one label here. */
typedef struct {
    Arena *arena;
    Arena scratch;
    Workspace *workspace;
    Budget *budget;
    const Net *net;
    const Statement *forbids;
    const Statements *statements;
    Index *leader;   /* for each transition, as in a union-find */
    Index *label_of; /* for each leader: its label and one more, or 0 */
    size_t label_count;
    const Index *forbidden_labels; /* for each action of the `forbids` */
    bool *is_allowed;              /* for each label: some `allows` has it */
    Regions *regions;
    WrongStep steps[MOST_STEPS];
    bool is_open; /* something was left untried or undecided */
    Repair result;
} Repairer;

static Index leader_of(const Repairer *repairer, Index transition)
{
    while (repairer->leader[transition] != transition)
        transition = repairer->leader[transition] = repairer->leader[repairer->leader[transition]];
    return transition;
}

static bool is_allows(const Statement *statement)
{
    return statement->kind == STATEMENT_ALLOWS && statement->scenario;
}

static void join_transitions(Repairer *repairer, const Scenario *scenario)
{
    EACH (action, scenario->actions) {
        EACH (transition, action->transitions)
            repairer->leader[leader_of(repairer, *transition)] = leader_of(repairer, action->transitions.items[0]);
    }
}

/* An activity that the net lacks gets a label with no transition. Its arcs would be lost, which the last check sees. */
static const Index *labels_of(Repairer *repairer, const Scenario *scenario)
{
    Index *labels = ARENA_NEW(&repairer->scratch, Index, scenario->actions.count);
    for (size_t action = 0; action < scenario->actions.count; action++) {
        IndexVec transitions = scenario->actions.items[action].transitions;
        Index *known =
            transitions.count > 0 ? &repairer->label_of[leader_of(repairer, transitions.items[0])] : &(Index){0};
        if (*known == 0)
            *known = (Index)++repairer->label_count;
        labels[action] = *known - 1;
    }
    return labels;
}

static bool open_regions(Repairer *repairer)
{
    size_t count = repairer->net->transitions.count;
    repairer->leader = ARENA_NEW(&repairer->scratch, Index, count);
    repairer->label_of = ARENA_NEW(&repairer->scratch, Index, count);
    for (Index transition = 0; transition < count; transition++)
        repairer->leader[transition] = transition;
    join_transitions(repairer, repairer->forbids->scenario);
    EACH (statement, *repairer->statements) {
        if (is_allows(statement))
            join_transitions(repairer, statement->scenario);
    }
    Specification specification = {0};
    EACH (statement, *repairer->statements) {
        if (is_allows(statement))
            ARENA_PUSH(&repairer->scratch, specification,
                       (Labelled){statement->scenario, labels_of(repairer, statement->scenario)});
    }
    size_t allowed = repairer->label_count;
    repairer->forbidden_labels = labels_of(repairer, repairer->forbids->scenario);
    repairer->is_allowed = memset(ARENA_NEW(&repairer->scratch, bool, repairer->label_count), true, allowed);
    repairer->regions =
        regions_open(repairer->workspace, &specification, repairer->label_count, false, repairer->budget);
    return repairer->regions != NULL;
}

/* ---- A candidate ---- */

static Repair repair_of(const Repairer *repairer, Arena *arena, const Region *region)
{
    const Net *old = repairer->net;
    Net *net = ARENA_COPY(arena, Net, old, 1);
    Repair repair = {.net = net, .initial = region->initial, .unguarded = NO_INDEX};
    net->places.items = ARENA_COPY(arena, Place, old->places.items, net->places.capacity = old->places.count);
    net->transitions.items =
        ARENA_COPY(arena, Transition, old->transitions.items, net->transitions.capacity = old->transitions.count);
    net->arcs.items = ARENA_COPY(arena, Arc, old->arcs.items, net->arcs.capacity = old->arcs.count);
    Index place = (Index)old->places.count;
    ARENA_PUSH(arena, net->places, (Place){.node.id = "repair", .initial = region->initial});
    for (Index transition = 0; transition < old->transitions.count; transition++) {
        Index label = repairer->label_of[leader_of(repairer, transition)];
        if (label-- == 0)
            continue;
        if (region->give[label] > 0)
            ARENA_PUSH(arena, repair.from, (RepairArc){transition, region->give[label]});
        if (region->take[label] > 0)
            ARENA_PUSH(arena, repair.to, (RepairArc){transition, region->take[label]});
        if (region->take[label] > 0 && !repairer->is_allowed[label])
            repair.unguarded = transition;
    }
    EACH (arc, repair.from)
        ARENA_PUSH(arena, net->arcs,
                   (Arc){.kind = ARC_OUTPUT, .place = place, .transition = arc->transition, .weight = arc->weight});
    EACH (arc, repair.to)
        ARENA_PUSH(arena, net->arcs,
                   (Arc){.kind = ARC_INPUT, .place = place, .transition = arc->transition, .weight = arc->weight});
    (void)net_finish(net, arena);
    budget_spend(repairer->budget, 100 * (Ticks)(net->arcs.count + net->places.count + net->transitions.count));
    return repair;
}

static Answer judge(Repairer *repairer, Arena *arena, const Net *net, const Statement *statement)
{
    ScenarioLimits limits = {repairer->budget, repairer->workspace->memory_limit};
    return scenario_judge(arena, net, statement->scenario, statement->kind == STATEMENT_FORBIDS, limits);
}

static bool keeps_allows(Repairer *repairer, Arena *arena, const Net *net)
{
    EACH (statement, *repairer->statements) {
        if (!is_allows(statement))
            continue;
        Answer after = judge(repairer, arena, net, statement);
        if (after.verdict == VERDICT_HOLDS)
            continue;
        Answer before = judge(repairer, arena, repairer->net, statement);
        if (before.verdict != VERDICT_FAILS ||
            (before.scenario->log && after.scenario->log->fitting < before.scenario->log->fitting))
            return false;
    }
    return true;
}

/* ---- The cuts of a forbidden run, one of which the place has to stop ---- */

typedef struct {
    const Lpo *run;
    Arena arena;
    Interner prefixes; /* a flag for each event */
    Interner steps;    /* as WrongStep has them */
} CutList;

static void add_cut(Repairer *repairer, CutList *cuts, const bool *done, bool goes_on)
{
    const Lpo *run = cuts->run;
    Arena scratch = {0};
    int64_t *counts = ARENA_NEW(&scratch, int64_t, 2 * repairer->label_count);
    const bool *ready = lpo_ready(&scratch, run, done);
    bool *longer = ARENA_COPY(&scratch, bool, done, run->events.count);
    bool has_step = false;
    for (size_t event = 0; event < run->events.count; event++) {
        Index label = repairer->forbidden_labels[run->events.items[event].action];
        counts[label] += done[event];
        counts[repairer->label_count + label] += ready[event];
        has_step |= ready[event];
        longer[event] = true;
        if (ready[event] && goes_on && cuts->prefixes.entries.count < MOST_PREFIXES)
            intern(&cuts->prefixes, longer, run->events.count, NULL);
        longer[event] = done[event];
    }
    if (has_step)
        intern(&cuts->steps, counts, 2 * repairer->label_count * sizeof(int64_t), NULL);
    budget_spend(repairer->budget, 30 * (Ticks)(run->order.node_count + repairer->label_count));
    arena_free(&scratch);
}

/* All of them where they are few. Otherwise also the earliest and the latest for each event. */
static void list_cuts(Repairer *repairer, CutList *cuts)
{
    size_t count = cuts->run->events.count;
    intern(&cuts->prefixes, ARENA_NEW(&cuts->arena, bool, count), count, NULL);
    for (Index next = 0; next < cuts->prefixes.entries.count && budget_spend(repairer->budget, 0); next++)
        add_cut(repairer, cuts, interned(&cuts->prefixes, next).bytes, true);
    if (cuts->prefixes.entries.count < MOST_PREFIXES)
        return;
    repairer->is_open = true;
    for (size_t i = 0; i < 2 * count && i < 2 * (size_t)MOST_PREFIXES && budget_spend(repairer->budget, 0); i++) {
        add_cut(repairer, cuts, lpo_done_before(&cuts->arena, cuts->run, (Index)(count - 1 - i / 2), i % 2 == 0),
                false);
        arena_reset(&cuts->arena);
    }
}

static bool stop_run(Repairer *repairer, const Lpo *run, size_t depth);

static bool try_steps(Repairer *repairer, size_t count)
{
    Arena arena = {0};
    Region region = {0};
    RegionStatus status = regions_find(repairer->regions, &region, &arena, repairer->steps, count);
    bool found = false;
    repairer->is_open |= status != REGION_NONE;
    if (status == REGION_FOUND) {
        const Net *net = repair_of(repairer, &arena, &region).net;
        Answer answer = judge(repairer, &arena, net, repairer->forbids);
        if (answer.verdict == VERDICT_FAILS && count < MOST_STEPS) {
            found = stop_run(repairer, answer.scenario->run, count);
        } else if (answer.verdict == VERDICT_HOLDS && keeps_allows(repairer, &arena, net)) {
            repairer->result = repair_of(repairer, repairer->arena, &region);
            found = true;
        }
    }
    arena_free(&arena);
    return found;
}

/* The later the cut, the less else a place for it is likely to stop. The first cut that a place stops spares the rest.
 */
static bool stop_run(Repairer *repairer, const Lpo *run, size_t depth)
{
    CutList cuts = {.run = run};
    list_cuts(repairer, &cuts);
    bool found = false;
    for (Index cut = (Index)cuts.steps.entries.count; cut-- > 0 && !found && budget_spend(repairer->budget, 0);) {
        const int64_t *counts = interned(&cuts.steps, cut).bytes;
        repairer->steps[depth] = (WrongStep){counts, counts + repairer->label_count, true};
        found = try_steps(repairer, depth + 1);
    }
    interner_free(&cuts.prefixes);
    interner_free(&cuts.steps);
    arena_free(&cuts.arena);
    return found;
}

Repair repair_find(Arena *arena, Workspace *workspace, const Net *net, const Statement *forbids,
                   const Statements *statements, Budget *budget)
{
    Repairer repairer = {.arena = arena,
                         .workspace = workspace,
                         .budget = budget,
                         .net = net,
                         .forbids = forbids,
                         .statements = statements};
    Answer answer = judge(&repairer, &repairer.scratch, net, forbids);
    if (answer.verdict == VERDICT_FAILS && open_regions(&repairer) && !stop_run(&repairer, answer.scenario->run, 0))
        repairer.result.is_ruled_out = !repairer.is_open && budget_spend(budget, 0);
    regions_close(repairer.regions);
    arena_free(&repairer.scratch);
    return repairer.result;
}
