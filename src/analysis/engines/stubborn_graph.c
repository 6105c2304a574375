/*
 * What stays possible in the long run, from the graph that strong stubborn sets span.
 *
 * Take any run from a marking of that graph. Along a path of the graph, each step either commutes with the whole run
 * or can be one of its own. So if the graph always leads on to a deadlock, or to a firing of every move, the run
 * is used up on the way, and its end leads into the graph too. The graph's bottom components then speak for the net.
 */
#include "analysis/core/engine.h"
#include "analysis/explore/edges.h"
#include "analysis/explore/stubborn.h"
#include "base/memory.h"

typedef struct {
    Space space;
    Stubborn stubborn;
    Edges edges;
    Index next;
    VEC(bool) in_full; /* for each marking: every enabled move is tried there */
} Search;

static bool expand_next(Search *search)
{
    Space *space = &search->space;
    Index state = search->next++;
    space_visit(space, state);
    if (state == search->in_full.count)
        VEC_PUSH(search->in_full, false);
    IndexList moves = index_list(space->enabled);
    if (!search->in_full.items[state])
        moves = stubborn_for_deadlock(&search->stubborn, space->marking, moves, true, space->budget);
    search->in_full.items[state] = moves.count == space->enabled.count;
    edges_begin_state(&search->edges);
    space->extra_memory = edges_memory(&search->edges);
    space->budget->spent += 40 + 25 * (Ticks)moves.count;
    EACH (move, moves) {
        bool is_new = false;
        Index target = space_step(space, *move, &is_new);
        if (target == NO_INDEX)
            return false;
        edges_add(&search->edges, *move, target);
    }
    return true;
}

/* No move is put off for ever in a component that has every move, or a marking where all were tried. */
static bool is_fair(const Search *search, const Bottom *bottom)
{
    bool fair = bottom->missing_move == NO_INDEX;
    EACH (state, bottom->states)
        fair |= search->in_full.items[*state];
    return fair;
}

/* A bottom component that is no deadlock means that no deadlock can be reached from it at all. */
static void judge_finishing(Search *search, const Bottoms *bottoms, Reason reason)
{
    Task *task = search->space.task;
    bool always_stops = true;
    EACH (bottom, *bottoms) {
        space_seek(&search->space, bottom->states.items[0]);
        bool is_final = bottom->is_deadlock && condition_holds(task->finals, search->space.marking);
        always_stops &= is_final;
        if (!is_final && (bottom->is_deadlock || task->finals_are_dead)) {
            IndexList run = space_run(&search->space, bottom->states.items[0]);
            const char *what = bottom->is_deadlock ? "stop at a marking that is not final" : "get caught in a loop";
            task_disprove(task, PROPERTY_FINISHES, task_reason(task, "the net can %s", what), &run);
            return;
        }
    }
    if (always_stops)
        task_prove(task, PROPERTY_FINISHES, reason);
}

static void judge_fair_graph(Search *search, const Bottoms *bottoms, Reason reason)
{
    Task *task = search->space.task;
    for (Index move = 0; move < task->system->move_count; move++)
        task_refute(task, task_firing(task, move), reason);
    EACH (bottom, *bottoms) {
        if (bottom->missing_move != NO_INDEX && (task->seeks & SEEKS_LIVE)) {
            IndexList run = space_run(&search->space, bottom->states.items[0]);
            task_disprove_live(task, task_reason(task, "the net can get caught in a part without it"), &run,
                               bottom->missing_move);
        }
    }
    if (task->seeks & SEEKS_LIVE)
        task_prove(task, PROPERTY_LIVE, reason);
    if (bottoms->count == 1 && bottoms->items[0].states.items[0] == 0)
        task_prove(task, PROPERTY_REVERSIBLE, reason);
}

/* Returns false when some component put moves off, and the graph must be built again with more of them. */
static bool judge(Search *search)
{
    Task *task = search->space.task;
    Arena arena = {0};
    Graph graph = edges_graph(&search->edges);
    Components components = graph_components(&arena, &graph);
    Bottoms bottoms = edges_bottoms(&arena, &search->edges, &graph, &components, task->system->move_count);
    Reason reason = task_reason(task, "%zu markings, to which all others lead, were searched", graph.node_count);
    if (task->seeks & SEEKS_FINISHES)
        judge_finishing(search, &bottoms, reason);
    bool fair = true;
    EACH (bottom, bottoms) {
        if (!is_fair(search, bottom)) {
            search->in_full.items[bottom->states.items[0]] = true;
            fair = false;
        }
    }
    if (fair)
        judge_fair_graph(search, &bottoms, reason);
    arena_free(&arena);
    return fair;
}

static Progress step(Turn *turn)
{
    Search *search = turn->state;
    if (!search) {
        search = turn->state = NEW(Search, 1);
        space_open(&search->space, turn->task);
        stubborn_open(&search->stubborn, turn->task);
        turn->budget.spent += 10 * turn->task->system->size;
    }
    space_begin_turn(&search->space, &turn->budget);
    while (search->next < space_size(&search->space)) {
        if (!budget_spend(&turn->budget, 0))
            return ENGINE_GOES_ON;
        if (!expand_next(search))
            return ENGINE_DONE;
    }
    if (judge(search))
        return ENGINE_DONE;
    edges_free(&search->edges);
    search->next = 0;
    return ENGINE_GOES_ON;
}

static void close_search(void *state)
{
    Search *search = state;
    space_close(&search->space);
    stubborn_close(&search->stubborn);
    edges_free(&search->edges);
    VEC_FREE(search->in_full);
    free(search);
}

const Engine engine_stubborn_graph = {.name = "stubborn-graph",
                                      .answers = SEEKS_RETURN | SEEKS_FIRING,
                                      .sound_for = FEATURE_LIMITS | FEATURE_HUGE_NUMBERS,
                                      .share = 6,
                                      .delay = 20000,
                                      .step = step,
                                      .close = close_search};
