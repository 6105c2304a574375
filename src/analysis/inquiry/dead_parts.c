/*
 * Groups what is dead by cause. In the graph of dead nodes, where a place leads to the transitions that need it and a
 * transition to the places that it would fill, each strongly connected component that nothing leads to is a cause.
 */
#include "analysis/inquiry.h"
#include "analysis/parametric/quantified.h"
#include "base/graph.h"
#include "model/parameters.h"
#include "model/wording.h"

typedef struct {
    Arena *scratch;
    Facts *facts;
    DeadParts *parts;
    Index place_count; /* the graph has the places first, then the transitions */
    Graph graph;
    bool *assigned;
} Grouping;

static bool is_dead(const Grouping *grouping, Index node)
{
    if (node < grouping->place_count)
        return grouping->parts->can_be_marked[node] == VERDICT_FAILS;
    return grouping->parts->can_fire[node - grouping->place_count] == VERDICT_FAILS;
}

static Graph dead_graph(const Grouping *grouping, GraphEdges *edges)
{
    const Facts *facts = grouping->facts;
    const System *system = facts->task ? facts->task->system : system_of_net(facts->net, grouping->scratch);
    for (Index place = 0; place < system->place_count; place++) {
        if (!is_dead(grouping, place))
            continue;
        EACH (move, system->users[place].needers)
            ARENA_PUSH(grouping->scratch, *edges, (GraphEdge){place, grouping->place_count + *move});
        EACH (move, system->users[place].raisers)
            ARENA_PUSH(grouping->scratch, *edges, (GraphEdge){grouping->place_count + *move, place});
    }
    return graph_of(grouping->scratch, system->place_count + system->move_count, edges);
}

static IndexVec claim_effects(Grouping *grouping, Index root)
{
    IndexVec nodes = {0};
    grouping->assigned[root] = true;
    ARENA_PUSH(grouping->scratch, nodes, root);
    for (size_t i = 0; i < nodes.count; i++) {
        IndexList successors = graph_successors(&grouping->graph, nodes.items[i]);
        EACH (next, successors) {
            if (!grouping->assigned[*next] && is_dead(grouping, *next)) {
                grouping->assigned[*next] = true;
                ARENA_PUSH(grouping->scratch, nodes, *next);
            }
        }
    }
    sort_indices(nodes.items, nodes.count);
    return nodes;
}

static DeadCause cause_at(Grouping *grouping, Index root, const Components *components)
{
    Facts *facts = grouping->facts;
    IndexVec nodes = claim_effects(grouping, root);
    IndexVec roots = {0};
    IndexVec places = {0};
    IndexVec transitions = {0};
    EACH (node, nodes) {
        if (*node >= grouping->place_count) {
            ARENA_PUSH(&facts->arena, transitions, *node - grouping->place_count);
            continue;
        }
        ARENA_PUSH(&facts->arena, places, *node);
        if (components->of[*node] == components->of[root])
            ARENA_PUSH(&facts->arena, roots, *node);
    }
    DeadCause cause = {.kind = roots.count > 0 ? DEAD_UNMARKED : DEAD_PROVED,
                       .places = index_list(roots),
                       .first = roots.count > 0 ? NO_INDEX : root - grouping->place_count,
                       .dead_transitions = index_list(transitions),
                       .dead_places = index_list(places)};
    if (cause.kind == DEAD_PROVED)
        cause.why = facts->task ? task_firing(facts->task, cause.first)->reason.why
                                : coloured_why_dead(facts->coloured, cause.first);
    else
        cause.why = arena_format(&facts->arena,
                                 roots.count == 1 ? "%s starts empty, and nothing adds to it"
                                                  : "%s start empty, and only fill each other",
                                 word_places(&facts->arena, facts->net, cause.places));
    return cause;
}

static void group_by_cause(Facts *facts, DeadParts *parts)
{
    Arena scratch = {0};
    Grouping grouping = {&scratch, facts, parts, (Index)facts->net->places.count, {0}, NULL};
    GraphEdges edges = {0};
    grouping.graph = dead_graph(&grouping, &edges);
    grouping.assigned = ARENA_NEW(&scratch, bool, grouping.graph.node_count);
    Components components = graph_components(&scratch, &grouping.graph);
    bool *has_cause = ARENA_NEW(&scratch, bool, components.count);
    EACH (edge, edges)
        has_cause[components.of[edge->to]] |= components.of[edge->from] != components.of[edge->to];
    for (Index node = 0; node < grouping.graph.node_count; node++) {
        if (is_dead(&grouping, node) && !grouping.assigned[node] && !has_cause[components.of[node]]) {
            DeadCause cause = cause_at(&grouping, node, &components);
            ARENA_PUSH(&facts->arena, parts->causes, cause);
        }
    }
    arena_free(&scratch);
}

const DeadParts *facts_dead_parts(Facts *facts)
{
    if (!facts->dead_parts && net_is_open(facts->net))
        facts->dead_parts = quantified_dead_parts(facts);
    if (facts->dead_parts)
        return facts->dead_parts;
    facts_want(facts, TOPIC_DEAD_PARTS);
    inquiry_settle(facts);
    Verdict *can_fire = ARENA_NEW(&facts->arena, Verdict, facts->net->transitions.count);
    Verdict *can_be_marked = ARENA_NEW(&facts->arena, Verdict, facts->net->places.count);
    DeadParts *parts = ARENA_NEW(&facts->arena, DeadParts, 1);
    *parts =
        (DeadParts){.can_fire = can_fire, .can_be_marked = can_be_marked, .complete = facts->task || facts->coloured};
    facts->dead_parts = parts;
    if (!parts->complete)
        return parts;
    bool some_dead = false;
    for (Index move = 0; move < facts->net->transitions.count; move++) {
        can_fire[move] = facts->task ? behaviour_can_fire(facts->task, move) : coloured_can_fire(facts->coloured, move);
        parts->complete &= can_fire[move] != VERDICT_UNKNOWN;
        some_dead |= can_fire[move] == VERDICT_FAILS;
    }
    for (Index place = 0; place < facts->net->places.count; place++) {
        can_be_marked[place] =
            facts->task ? behaviour_can_be_marked(facts->task, place) : coloured_can_be_marked(facts->coloured, place);
        parts->complete &= can_be_marked[place] != VERDICT_UNKNOWN;
        some_dead |= can_be_marked[place] == VERDICT_FAILS;
    }
    if (some_dead)
        group_by_cause(facts, parts);
    return parts;
}
