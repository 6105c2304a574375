/* Groups what a network can never do by its missing causes. */
#include "analysis/inquiry.h"
#include "analysis/network_facts.h"

#include <string.h>

typedef struct {
    Facts *facts;
    Arena scratch;
    const Network *network;
    Stalls *stalls;
    Graph awaiters;    /* for each missing level, those that wait for it */
    bool *regulated;   /* for each automaton: a hit on it depends on another */
    bool *has_hits;    /* for each automaton */
    bool *can_be_left; /* for each level: a hit starts from it */
    Index *stall_of;   /* for each level, counted from 1 */
} Grouping;

static void survey_hits(Grouping *grouping)
{
    const Network *network = grouping->network;
    grouping->regulated = ARENA_NEW(&grouping->scratch, bool, network->automata.count);
    grouping->has_hits = ARENA_NEW(&grouping->scratch, bool, network->automata.count);
    grouping->can_be_left = ARENA_NEW(&grouping->scratch, bool, network->automaton_of.count);
    EACH (hit, network->hits) {
        EACH (change, hit->changes) {
            Index automaton = network->automaton_of.items[change->from];
            grouping->regulated[automaton] |= hit->tests.count + hit->changes.count > 1;
            grouping->has_hits[automaton] = grouping->can_be_left[change->from] = true;
        }
    }
    EACH (update, network->updates) {
        EACH (regulator, update->regulators)
            grouping->regulated[update->automaton] |= regulator->automaton != update->automaton;
    }
}

/* An input keeps its level, or only decays from it. That it is not at another is the choice of a scenario. */
static StallKind kind_of(const Grouping *grouping, Index root)
{
    const Network *network = grouping->network;
    Index index = network->automaton_of.items[root];
    const Automaton *automaton = &network->automata.items[index];
    bool is_meant = !grouping->has_hits[index] || grouping->can_be_left[root] || automaton->update != NO_INDEX;
    if (automaton->role == ROLE_COMPONENT && !grouping->regulated[index] && is_meant)
        return STALL_INPUT;
    const Stalls *stalls = grouping->stalls;
    if (stalls->driven && stalls->driven[index] && causes_blocked_hit(stalls->causes, root) != NO_INDEX)
        return STALL_SCENARIO;
    size_t possible = 0;
    for (Index i = 0; i < automaton->level_count; i++)
        possible += grouping->stalls->causes->possible[automaton->first + i];
    return possible == 1 && automaton->role == ROLE_COMPONENT ? STALL_FROZEN : STALL_LEVEL;
}

static void claim_effects(Grouping *grouping, Stall stall)
{
    Arena *arena = &grouping->facts->arena;
    Index number = (Index)grouping->stalls->items.count + 1;
    const Automaton *automaton = network_automaton_of(grouping->network, stall.root);
    IndexVec queue = {0};
    for (Index i = 0; i <= automaton->level_count; i++) {
        Index level = i == 0 ? stall.root : automaton->first + i - 1;
        bool is_own = i == 0 || (stall.kind != STALL_LEVEL && causes_is_root(grouping->stalls->causes, level));
        if (is_own && !grouping->stall_of[level]) {
            grouping->stall_of[level] = number;
            VEC_PUSH(queue, level);
        }
    }
    for (size_t next = 0; next < queue.count; next++) {
        if (network_is_component_level(grouping->network, queue.items[next]))
            ARENA_PUSH(arena, stall.levels, queue.items[next]);
        IndexList awaiters = graph_successors(&grouping->awaiters, queue.items[next]);
        EACH (level, awaiters) {
            if (!grouping->stall_of[*level]) {
                grouping->stall_of[*level] = number;
                VEC_PUSH(queue, *level);
            }
        }
    }
    ARENA_PUSH(arena, grouping->stalls->items, stall);
    VEC_FREE(queue);
}

/* The earliest stall that the hit lacks a level of, counted from 1; or 0. */
static Index stall_of_hit(const Grouping *grouping, const Hit *hit)
{
    Index earliest = 0;
    for (size_t i = 0; i < hit->tests.count + hit->changes.count; i++) {
        Index stall =
            grouping
                ->stall_of[i < hit->tests.count ? hit->tests.items[i] : hit->changes.items[i - hit->tests.count].from];
        earliest = stall && (!earliest || stall < earliest) ? stall : earliest;
    }
    return earliest;
}

static void assign_hits(Grouping *grouping, const Verdict *can_fire)
{
    Stalls *stalls = grouping->stalls;
    for (Index index = 0; index < grouping->network->hits.count; index++) {
        const Hit *hit = &grouping->network->hits.items[index];
        if (can_fire[index] != VERDICT_FAILS || hit->origin == HIT_INTERNAL)
            continue;
        Index stall = stall_of_hit(grouping, hit);
        IndexVec *list = stall ? &stalls->items.items[stall - 1].hits : &stalls->clashes;
        ARENA_PUSH(&grouping->facts->arena, *list, index);
    }
}

static const bool *driven_by_inputs(Grouping *grouping)
{
    const Network *network = grouping->network;
    const Index *automaton_of = network->automaton_of.items;
    GraphEdges edges = {0};
    EACH (hit, network->hits) {
        Index first = automaton_of[hit->changes.items[0].from];
        EACH (test, hit->tests)
            ARENA_PUSH(&grouping->scratch, edges, (GraphEdge){automaton_of[*test], first});
        for (size_t i = 1; i < hit->changes.count; i++) {
            ARENA_PUSH(&grouping->scratch, edges, (GraphEdge){automaton_of[hit->changes.items[i].from], first});
            ARENA_PUSH(&grouping->scratch, edges, (GraphEdge){first, automaton_of[hit->changes.items[i].from]});
        }
    }
    IndexVec inputs = {0};
    EACH (stall, grouping->stalls->items)
        ARENA_PUSH(&grouping->scratch, inputs, automaton_of[stall->root]);
    Graph regulation = graph_of(&grouping->scratch, network->automata.count, &edges);
    return graph_reached(&grouping->facts->arena, &regulation, index_list(inputs));
}

static void claim_stalls(Grouping *grouping, StallKind last_kind)
{
    for (Index level = 0; level < grouping->network->automaton_of.count; level++) {
        if (grouping->stall_of[level] || !causes_is_root(grouping->stalls->causes, level))
            continue;
        StallKind kind = kind_of(grouping, level);
        if (kind <= last_kind)
            claim_effects(grouping, (Stall){.kind = kind, .root = level});
    }
}

const Stalls *facts_stalls(Facts *facts)
{
    if (facts->stalls)
        return facts->stalls;
    const Network *network = facts->net->network;
    const DeadParts *dead = facts_dead_parts(facts);
    Stalls *stalls = ARENA_NEW(&facts->arena, Stalls, 1);
    Grouping grouping = {.facts = facts, .network = network, .stalls = stalls};
    size_t level_count = network->automaton_of.count;
    bool *possible = ARENA_NEW(&facts->arena, bool, level_count);
    stalls->complete = true;
    for (Index level = 0; level < level_count; level++) {
        possible[level] = dead->can_be_marked[level] != VERDICT_FAILS;
        stalls->complete &=
            dead->can_be_marked[level] != VERDICT_UNKNOWN || !network_is_component_level(network, level);
    }
    stalls->causes = causes_of(&facts->arena, facts->net, possible);
    grouping.awaiters = graph_reversed(&grouping.scratch, &stalls->causes->waits);
    grouping.stall_of = ARENA_NEW(&grouping.scratch, Index, level_count);
    survey_hits(&grouping);
    claim_stalls(&grouping, STALL_INPUT);
    stalls->driven = driven_by_inputs(&grouping);
    claim_stalls(&grouping, STALL_SCENARIO);
    claim_stalls(&grouping, STALL_LEVEL);
    assign_hits(&grouping, dead->can_fire);
    arena_free(&grouping.scratch);
    facts->stalls = stalls;
    return stalls;
}

static bool needs_unreachable_level(Facts *facts, const Hit *hit)
{
    const Verdict *can_be_marked = facts_dead_parts(facts)->can_be_marked;
    bool needs = false;
    EACH (test, hit->tests)
        needs |= can_be_marked[*test] == VERDICT_FAILS;
    EACH (change, hit->changes)
        needs |= can_be_marked[change->from] == VERDICT_FAILS;
    return needs;
}

/* The causality graph names two levels that clash. A missing level with no stall is internal, and is not named. */
const char *facts_why_dead(Facts *facts, Index hit)
{
    Reason reason = task_firing(facts->task, hit)->reason;
    if (strcmp(reason.method, "causality") == 0 &&
        !needs_unreachable_level(facts, &facts->net->network->hits.items[hit]))
        return reason.why;
    return facts->net->has_priorities ? "what it needs is never there without a more urgent hit that can play"
                                      : "what it needs is never there at the same time";
}

bool facts_obstacle(GoalObstacle *obstacle, Arena *arena, Facts *facts, const Statement *statement)
{
    StatementKind kind = statement->kind;
    bool has_goal =
        kind == STATEMENT_CAN || kind == STATEMENT_NEVER || kind == STATEMENT_ALWAYS || kind == STATEMENT_CUT_SETS;
    return has_goal && facts->net->network && inquiry_task(facts) &&
           obstacle_of(obstacle, arena, facts->task, facts->net, statement->formula, kind == STATEMENT_ALWAYS);
}
