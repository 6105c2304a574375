/* Splits a net into parts that share no changing place. Their runs interleave freely, so each can be judged alone. */
#include "analysis/core/engine.h"
#include "analysis/core/schedule.h"
#include "base/graph.h"
#include "base/memory.h"

typedef struct {
    IndexList places;
    IndexList moves;
    Task *task; /* null before its first turn */
    bool has_more;
    bool is_stuck;
    bool lifted[PROPERTY_COUNT];
} Part;

typedef struct {
    Arena arena;
    Task *whole;
    Index *place_map; /* each place's index in its own part */
    VEC(Part) parts;
    size_t next;
    size_t busy;  /* parts with more to do */
    size_t stuck; /* parts that can reach a deadlock */
    IndexVec run_to_deadlock;
    size_t holding[PROPERTY_COUNT];
} Parts;

/* These hold exactly when they hold for each part. */
static const PropertyId shared_properties[] = {PROPERTY_BOUNDED, PROPERTY_LIVE, PROPERTY_REVERSIBLE, PROPERTY_ACYCLIC};

/* A place that never changes and stops nothing joins no two moves. */
static bool is_inert(const System *system, Index place)
{
    const Users *users = &system->users[place];
    bool inert = users->raisers.count == 0 && users->lowerers.count == 0 && users->limiters.count == 0;
    for (size_t i = 0; inert && i < users->needers.count; i++)
        inert = bag_tokens(system->moves[users->needers.items[i]].needs, place) <= system->initial[place];
    return inert;
}

/* Nodes are the places, then the moves, joined both ways. */
static Components find_components(const System *system, Arena *arena)
{
    GraphEdges edges = {0};
    for (Index place = 0; place < system->place_count; place++) {
        const Users *users = &system->users[place];
        const IndexList lists[] = {users->needers, users->limiters, users->raisers, users->lowerers};
        for (size_t i = 0; i < COUNT_OF(lists) && !is_inert(system, place); i++) {
            EACH (move, lists[i]) {
                VEC_PUSH(edges, (GraphEdge){place, (Index)system->place_count + *move});
                VEC_PUSH(edges, (GraphEdge){(Index)system->place_count + *move, place});
            }
        }
    }
    Graph graph = graph_of(arena, system->place_count + system->move_count, &edges);
    VEC_FREE(edges);
    return graph_components(arena, &graph);
}

static Graph group_nodes(const Components *components, Index first, size_t count, Arena *arena)
{
    GraphEdges membership = {0};
    for (Index node = 0; node < count; node++)
        VEC_PUSH(membership, (GraphEdge){components->of[first + node], node});
    Graph members = graph_of(arena, components->count, &membership);
    VEC_FREE(membership);
    return members;
}

static void split(Parts *parts)
{
    const System *system = parts->whole->system;
    Components components = find_components(system, &parts->arena);
    Graph places = group_nodes(&components, 0, system->place_count, &parts->arena);
    Graph moves = group_nodes(&components, (Index)system->place_count, system->move_count, &parts->arena);
    parts->place_map = ARENA_NEW(&parts->arena, Index, system->place_count);
    for (Index component = 0; component < components.count; component++) {
        Part part = {.places = graph_successors(&places, component),
                     .moves = graph_successors(&moves, component),
                     .has_more = true};
        for (Index i = 0; i < part.places.count; i++)
            parts->place_map[part.places.items[i]] = part.moves.count > 0 ? i : NO_INDEX;
        if (part.moves.count > 0)
            ARENA_PUSH(&parts->arena, parts->parts, part);
    }
    parts->busy = parts->parts.count;
}

static void pass_on_questions(const Task *whole, const Part *part)
{
    Task *task = part->task;
    for (size_t i = 0; i < COUNT_OF(shared_properties); i++)
        task->properties[shared_properties[i]].asked = whole->seeks & (1U << shared_properties[i]);
    for (Index move = 0; move < part->moves.count; move++)
        task_firing(task, move)->asked = task_firing(whole, part->moves.items[move])->sought;
    task->deadlock->asked = whole->deadlock->sought;
    if (task->unsafe || (whole->seeks & SEEKS_UNSAFE))
        task_unsafe(task)->asked = whole->seeks & SEEKS_UNSAFE;
    task->version++;
}

static Reason lifted_reason(const Parts *parts, Reason reason, bool every_part)
{
    Arena *arena = &parts->whole->arena;
    const char *method = arena_format(arena, "%s+%s", parts->whole->method, reason.method);
    if (!reason.why)
        return (Reason){method, NULL};
    if (!every_part)
        return (Reason){method, arena_text(arena, reason.why)};
    return (Reason){method, arena_format(arena, "it holds for each of %zu independent parts; in one, %s",
                                         parts->parts.count, reason.why)};
}

static void append_run(IndexVec *run, const Part *part, IndexVec steps)
{
    EACH (step, steps)
        VEC_PUSH(*run, part->moves.items[*step]);
}

static void lift_deadlock(Parts *parts, Part *part)
{
    const Goal *deadlock = part->task->deadlock;
    if (deadlock->state == GOAL_UNREACHABLE && parts->whole->deadlock->state == GOAL_OPEN)
        task_refute(parts->whole, parts->whole->deadlock, lifted_reason(parts, deadlock->reason, false));
    if (deadlock->state != GOAL_REACHED || part->is_stuck)
        return;
    part->is_stuck = true;
    append_run(&parts->run_to_deadlock, part, deadlock->run);
    if (++parts->stuck == parts->parts.count)
        task_see_run(parts->whole, index_list(parts->run_to_deadlock));
}

static void lift_property(Parts *parts, Part *part, PropertyId id)
{
    const Property *own = &part->task->properties[id];
    if (own->verdict == VERDICT_UNKNOWN || part->lifted[id])
        return;
    part->lifted[id] = true;
    if (own->verdict == VERDICT_HOLDS) {
        if (++parts->holding[id] == parts->parts.count)
            task_prove(parts->whole, id, lifted_reason(parts, own->reason, true));
        return;
    }
    IndexVec lifted = {0};
    append_run(&lifted, part, own->run);
    IndexList run = index_list(lifted);
    Property *failed =
        task_disprove(parts->whole, id, lifted_reason(parts, own->reason, false), own->has_run ? &run : NULL);
    if (failed) {
        failed->loop_length = own->loop_length;
        failed->lost_move = own->lost_move == NO_INDEX ? NO_INDEX : part->moves.items[own->lost_move];
    }
    VEC_FREE(lifted);
}

static void lift_places(Parts *parts, const Part *part)
{
    const Task *task = part->task;
    const Reason *source = NULL;
    const Reason *lifted = NULL;
    for (Index place = 0; place < part->places.count; place++) {
        if (task->ceilings[place] >= parts->whole->ceilings[part->places.items[place]])
            continue;
        if (task->ceiling_reasons[place] != source) {
            source = task->ceiling_reasons[place];
            lifted = task_keep_reason(parts->whole, lifted_reason(parts, *source, false));
        }
        task_limit_place(parts->whole, part->places.items[place], task->ceilings[place], lifted);
    }
    if (task->unsafe && task->unsafe->state == GOAL_REACHED && (parts->whole->seeks & SEEKS_UNSAFE)) {
        IndexVec run = {0};
        append_run(&run, part, task->unsafe->run);
        task_see_run(parts->whole, index_list(run));
        VEC_FREE(run);
    }
}

static void lift(Parts *parts, Part *part)
{
    for (Index move = 0; move < part->moves.count; move++) {
        const Goal *firing = task_firing(part->task, move);
        Goal *original = task_firing(parts->whole, part->moves.items[move]);
        if (firing->state == GOAL_REACHED)
            task_see_enabled(parts->whole, original->move);
        else if (firing->state == GOAL_UNREACHABLE && original->state == GOAL_OPEN)
            task_refute(parts->whole, original, lifted_reason(parts, firing->reason, false));
    }
    lift_places(parts, part);
    lift_deadlock(parts, part);
    for (size_t i = 0; i < COUNT_OF(shared_properties); i++)
        lift_property(parts, part, shared_properties[i]);
}

static void advance_part(Parts *parts, Part *part, Ticks ticks)
{
    Task *whole = parts->whole;
    if (!part->task) {
        const System *system = system_part(whole->system, part->places, part->moves, parts->place_map, &parts->arena);
        part->task = task_open(whole->workspace, system);
        part->task->ancestry = whole->ancestry | SUBTASK_PART;
        whole->workspace->spent += 2000 + 40 * system->size;
    }
    pass_on_questions(whole, part);
    part->has_more = schedule_advance(part->task, ticks);
    lift(parts, part);
    if (!part->has_more) {
        task_close(part->task);
        part->task = NULL;
        parts->busy--;
    }
}

static Progress step(Turn *turn)
{
    Parts *parts = turn->state;
    if (!parts) {
        parts = turn->state = NEW(Parts, 1);
        parts->whole = turn->task;
        split(parts);
        turn->budget.spent += 50 * turn->task->system->size;
        if (parts->parts.count < 2)
            return ENGINE_DONE;
        turn->share = 300;
    }
    const Workspace *workspace = turn->task->workspace;
    Ticks end = workspace->spent + turn->budget.limit;
    do {
        Part *part = &parts->parts.items[parts->next++ % parts->parts.count];
        if (part->has_more)
            advance_part(parts, part, 1 + turn->budget.limit / (Ticks)parts->busy);
    } while (parts->busy > 0 && workspace->spent < end && !workspace_is_spent(workspace));
    return parts->busy > 0 ? ENGINE_GOES_ON : ENGINE_DONE;
}

static void close_parts(void *state)
{
    Parts *parts = state;
    EACH (part, parts->parts)
        task_close(part->task);
    VEC_FREE(parts->run_to_deadlock);
    arena_free(&parts->arena);
    free(parts);
}

const Engine engine_parts = {.name = "parts",
                             .answers = SEEKS_ANYTHING & ~(SEEKS_CONDITION | SEEKS_PEAK | SEEKS_FINISHES),
                             .sound_for = FEATURES_ALL & ~FEATURE_PRIORITIES,
                             .not_within = SUBTASK_PART,
                             .share = 10,
                             .delay = 50000,
                             .delay_by_size = 100,
                             .step = step,
                             .close = close_parts};
