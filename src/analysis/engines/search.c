/* Breadth-first search of all reachable markings. It answers everything if it ends, and its runs are shortest. */
#include "analysis/core/engine.h"
#include "analysis/core/loop.h"
#include "analysis/explore/edges.h"
#include "base/memory.h"

enum {
    /* Most nets that have this many markings have far more. */
    LIKELY_HOPELESS = 200000,
};

typedef struct {
    Space space;
    Edges edges;
    bool keeps_edges;
    Index next;
    Tokens *highest;
} Search;

/* An unbounded net sets ever higher records, and some run to a record ends in a loop that adds tokens. */
static void note_records(Search *search, Index state)
{
    Space *space = &search->space;
    const System *system = space->task->system;
    bool notable = false;
    EACH (change, system->moves[space->found.items[state].move].changes) {
        Tokens tokens = space->marking[change->place];
        Tokens record = search->highest[change->place];
        if (tokens <= record)
            continue;
        /* Only when the excess over the start doubles, so that a long climb is not checked at each step. */
        Tokens initial = system->initial[change->place];
        notable |= tokens - initial <= 4 || ((tokens - initial) ^ (record - initial)) > record - initial;
        search->highest[change->place] = tokens;
    }
    if (!notable || !(space->task->seeks & (SEEKS_BOUNDED | SEEKS_ACYCLIC | SEEKS_PEAK)))
        return;
    IndexList run = space_run(space, state);
    size_t loop_length = loop_at_end(system, run, true);
    space->budget->spent += 40 * (Ticks)run.count + 3 * (Ticks)system->place_count;
    if (loop_length > 0)
        task_see_loop(space->task, run, loop_length);
}

static bool expand_next(Search *search)
{
    Space *space = &search->space;
    Index state = search->next++;
    space_visit(space, state);
    if (state > 0)
        note_records(search, state);
    if (search->keeps_edges) {
        edges_begin_state(&search->edges);
        space->extra_memory = edges_memory(&search->edges);
        space->budget->spent += 40 + 25 * (Ticks)space->enabled.count;
    }
    EACH (move, space->enabled) {
        bool is_new = false;
        Index target = space_step(space, *move, &is_new);
        if (target == NO_INDEX)
            return false;
        if (search->keeps_edges)
            edges_add(&search->edges, *move, target);
    }
    return true;
}

static bool has_final_marking(Space *space, IndexList states)
{
    EACH (state, states) {
        space_seek(space, *state);
        if (condition_holds(space->task->finals, space->marking))
            return true;
    }
    return false;
}

static void judge_bottom(Space *space, const Bottom *bottom)
{
    Task *task = space->task;
    bool not_live = (task->seeks & SEEKS_LIVE) && bottom->missing_move != NO_INDEX;
    bool not_reversible = (task->seeks & SEEKS_REVERSIBLE) && bottom->states.items[0] != 0;
    bool never_finishes = (task->seeks & SEEKS_FINISHES) && !has_final_marking(space, bottom->states);
    if (!not_live && !not_reversible && !never_finishes)
        return;
    IndexList run = space_run(space, bottom->states.items[0]);
    size_t size = bottom->states.count;
    Reason reason = task_reason(task, "the net can get caught in %zu marking%s", size, size == 1 ? "" : "s");
    if (not_live)
        task_disprove_live(task, reason, &run, bottom->missing_move);
    if (not_reversible)
        task_disprove(task, PROPERTY_REVERSIBLE, reason, &run);
    if (never_finishes)
        task_disprove(task, PROPERTY_FINISHES, reason, &run);
}

/* Follows edges inside a cyclic component until a marking comes again. */
static void report_cycle(Search *search, const Components *components, Index start, Arena *arena)
{
    const Edges *edges = &search->edges;
    IndexVec run = {0};
    IndexList prefix = space_run(&search->space, start);
    EACH (step, prefix)
        ARENA_PUSH(arena, run, *step);
    size_t *left_after = ARENA_NEW(arena, size_t, edges->start.count);
    Index state = start;
    while (!left_after[state]) {
        size_t edge = edges->start.items[state];
        while (components->of[edges->targets.items[edge]] != components->of[start])
            edge++;
        ARENA_PUSH(arena, run, edges->moves.items[edge]);
        left_after[state] = run.count;
        state = edges->targets.items[edge];
    }
    task_see_loop(search->space.task, index_list(run), run.count - left_after[state] + 1);
}

static bool covers(const Tokens *marking, const Tokens *other, size_t place_count)
{
    for (size_t place = 0; place < place_count; place++) {
        if (marking[place] < other[place])
            return false;
    }
    return true;
}

static bool is_covered_later(Space *space, const Graph *graph, Index state)
{
    Arena arena = {0};
    size_t place_count = space->task->system->place_count;
    space_seek(space, state);
    const Tokens *earlier = ARENA_COPY(&arena, Tokens, space->marking, place_count);
    const bool *later = graph_reached(&arena, graph, graph_successors(graph, state));
    space->budget->spent += 5 * (Ticks)graph->start[graph->node_count];
    bool covered = false;
    for (Index other = 0; other < graph->node_count && !covered; other++) {
        if (later[other]) {
            space_seek(space, other);
            covered = covers(space->marking, earlier, place_count);
        }
    }
    arena_free(&arena);
    return covered;
}

/* Where more tokens never disable a move, a covering loop could be repeated, and would show as a cycle. */
static void judge_acyclic(Search *search, const Graph *graph, const Components *components, Reason reason, Arena *arena)
{
    Space *space = &search->space;
    for (Index state = 0; state < graph->node_count; state++) {
        if (components->cyclic[components->of[state]]) {
            report_cycle(search, components, state, arena);
            return;
        }
    }
    bool monotone = !(space->task->system->features & (FEATURE_LIMITS | FEATURE_PRIORITIES));
    for (Index state = 0; !monotone && state < graph->node_count; state++) {
        if (is_covered_later(space, graph, state)) {
            Reason covering = task_reason(space->task, "a marking leads to one with more tokens and none fewer");
            task_disprove(space->task, PROPERTY_ACYCLIC, covering, NULL);
            return;
        }
        if (!budget_spend(space->budget, 0))
            return;
    }
    task_prove(space->task, PROPERTY_ACYCLIC, reason);
}

static void judge_graph(Search *search, Reason reason)
{
    Task *task = search->space.task;
    Arena arena = {0};
    Graph graph = edges_graph(&search->edges);
    Components components = graph_components(&arena, &graph);
    Bottoms bottoms = edges_bottoms(&arena, &search->edges, &graph, &components, task->system->move_count);
    EACH (bottom, bottoms)
        judge_bottom(&search->space, bottom);
    const PropertyId returns[] = {PROPERTY_LIVE, PROPERTY_REVERSIBLE, PROPERTY_FINISHES};
    for (size_t i = 0; i < COUNT_OF(returns); i++) {
        if (task->seeks & (1U << returns[i]))
            task_prove(task, returns[i], reason);
    }
    if (task->seeks & SEEKS_ACYCLIC)
        judge_acyclic(search, &graph, &components, reason, &arena);
    arena_free(&arena);
}

/* A peak past TOKENS_LIMIT is never reported, so its absence proves nothing unless the sum cannot get there. */
static bool was_watched_in_full(const Search *search, const Goal *goal)
{
    return !goal->is_peak || sum_value(goal->sum, search->highest) <= TOKENS_LIMIT;
}

static void conclude(Search *search)
{
    Task *task = search->space.task;
    size_t size = space_size(&search->space);
    Reason reason = size == 1 ? task_reason(task, "the initial marking is the only one")
                              : task_reason(task, "all %zu reachable markings were searched", size);
    const Reason *kept = task_keep_reason(task, reason);
    for (Index place = 0; place < task->system->place_count; place++)
        task_limit_place(task, place, search->highest[place], kept);
    EACH (goal, task->open) {
        if (was_watched_in_full(search, *goal))
            task_refute(task, *goal, reason);
    }
    for (Index move = 0; move < task->system->move_count; move++)
        task_refute(task, task_firing(task, move), reason);
    task_refute(task, task->deadlock, reason);
    if (task->seeks & (SEEKS_RETURN | SEEKS_ACYCLIC))
        judge_graph(search, reason);
}

static Progress step(Turn *turn)
{
    Search *search = turn->state;
    if (!search) {
        search = turn->state = NEW(Search, 1);
        space_open(&search->space, turn->task);
        search->highest = system_initial_marking(turn->task->system);
        turn->budget.spent += 10 * turn->task->system->size;
    }
    search->keeps_edges = turn->task->seeks & (SEEKS_RETURN | SEEKS_ACYCLIC);
    space_begin_turn(&search->space, &turn->budget);
    while (search->next < space_size(&search->space)) {
        if (!expand_next(search))
            return ENGINE_DONE;
        if (!budget_spend(&turn->budget, 0)) {
            turn->share = space_size(&search->space) < LIKELY_HOPELESS ? turn->share : 2;
            return ENGINE_GOES_ON;
        }
    }
    turn_extend(turn, turn->task->workspace->limit / 8);
    conclude(search);
    return ENGINE_DONE;
}

static void close_search(void *state)
{
    Search *search = state;
    space_close(&search->space);
    edges_free(&search->edges);
    free(search->highest);
    free(search);
}

const Engine engine_search = {.name = "search",
                              .answers = SEEKS_ANYTHING,
                              .sound_for = FEATURES_ALL,
                              .not_within = SUBTASK_SAME_NET,
                              .share = 8,
                              .step = step,
                              .close = close_search};
