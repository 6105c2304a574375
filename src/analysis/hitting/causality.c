/*
 * Refutes goals by the over-approximations: first unordered, then following one sort after another, from those of the
 * goals back through their causes. A move that one pass rules out is left out of the next.
 *
 * There are two rows. A network has its sorts from the start. Any other net waits for invariants to give it some.
 */
#include "analysis/core/engine.h"
#include "analysis/hitting/approximation.h"
#include "analysis/hitting/task_sorts.h"
#include "base/memory.h"

#include <string.h>

enum {
    MOST_PHASES = 256,
    VISITS_BY_PHASE = 6,
    SHARE_WHEN_FRUITLESS = 2,
    PATIENCE = 50, /* passes */
};

typedef struct {
    Arena arena;
    Task *task;
    const Sorts *sorts;
    bool *dead;
    Approximation approximation;
    IndexVec order; /* of the sorts to follow */
    size_t next;
    size_t fruitless; /* passes in a row */
    bool has_invariants;
} Causality;

/* What one pass found. */
typedef struct {
    IndexList phases; /* the levels of the sort that it followed; none for the unordered pass */
    Word *const *contexts;
    size_t context_count;
} Pass;

static const char *name_of(const Causality *causality, Index level)
{
    return causality->task->system->place_names[level];
}

static bool is_ever_there(const Pass *pass, Index level)
{
    for (size_t i = 0; i < pass->context_count; i++) {
        if (bits_has(pass->contexts[i], level))
            return true;
    }
    return false;
}

static bool are_ever_together(const Pass *pass, Index a, Index b)
{
    for (size_t i = 0; i < pass->context_count; i++) {
        if (bits_has(pass->contexts[i], a) && bits_has(pass->contexts[i], b))
            return true;
    }
    return false;
}

/* Why these levels are never there at once. */
static Reason reason_for(Causality *causality, const Pass *pass, IndexList levels)
{
    const size_t most_compared = 16;
    Task *task = causality->task;
    const Index *sort_of = causality->sorts->sort_of;
    IndexVec places = {0};
    EACH (level, levels) {
        if (*level < task->system->place_count && sort_of[*level] != NO_INDEX)
            VEC_PUSH(places, *level);
    }
    Reason reason = {task->method, NULL};
    for (size_t i = 0; i < places.count && !reason.why; i++) {
        if (!is_ever_there(pass, places.items[i]))
            reason = task_reason(task, "`%s` cannot be reached", name_of(causality, places.items[i]));
    }
    for (size_t i = 0; i < places.count && i < most_compared; i++) {
        for (size_t j = 0; j < i && !reason.why; j++) {
            Index a = places.items[j];
            Index b = places.items[i];
            if (a != b && (sort_of[a] == sort_of[b] || !are_ever_together(pass, a, b)))
                reason = task_reason(task, "`%s` and `%s` are never there together", name_of(causality, a),
                                     name_of(causality, b));
        }
    }
    VEC_FREE(places);
    return reason.why ? reason : (Reason){task->method, "what it needs is never there at the same time"};
}

static void refute_move(Causality *causality, const Pass *pass, Index move)
{
    Task *task = causality->task;
    IndexVec needs = {0};
    EACH (need, task->system->moves[move].needs)
        VEC_PUSH(needs, need->place);
    task_refute(task, task_firing(task, move), reason_for(causality, pass, index_list(needs)));
    VEC_FREE(needs);
}

static bool has_two_of_a_sort(const Sorts *sorts, IndexVec *levels)
{
    sort_indices(levels->items, levels->count);
    for (size_t i = 1; i < levels->count; i++) {
        Index sort = sorts->sort_of[levels->items[i]];
        if (levels->items[i - 1] != levels->items[i] && sort != NO_INDEX &&
            sort == sorts->sort_of[levels->items[i - 1]])
            return true;
    }
    return false;
}

static void judge_goal(Causality *causality, const Pass *pass, Goal *goal)
{
    bool allowed = false;
    for (size_t i = 0; i < pass->context_count && !allowed; i++) {
        bool is_reached = pass->phases.count == 0 || bits_has(pass->contexts[i], pass->phases.items[i]);
        allowed = is_reached && sorts_allow(causality->sorts, goal->condition, pass->contexts[i]);
    }
    IndexVec required = {0};
    sorts_required(goal->condition, &required);
    if (!allowed || has_two_of_a_sort(causality->sorts, &required))
        task_refute(causality->task, goal, reason_for(causality, pass, index_list(required)));
    VEC_FREE(required);
}

/* Goals first: when none is left, nobody needs to hear of the dead moves. */
static void conclude(Causality *causality, const Pass *pass, Budget *budget)
{
    Task *task = causality->task;
    bool some_open = task->seeks & ~(unsigned)SEEKS_CONDITION;
    EACH (goal, task->open) {
        if ((*goal)->move != NO_INDEX || (*goal)->state != GOAL_OPEN)
            continue;
        judge_goal(causality, pass, *goal);
        budget->spent += 20 * (Ticks)((*goal)->condition->size * pass->context_count);
        some_open |= (*goal)->state == GOAL_OPEN;
    }
    for (Index move = 0; some_open && move < task->system->move_count; move++) {
        if (!causality->approximation.plays[move] && task_firing(task, move)->state == GOAL_OPEN) {
            refute_move(causality, pass, move);
            budget->spent += 300;
        }
    }
}

static void begin_pass(Causality *causality, Budget *budget)
{
    task_list_dead(causality->task, causality->dead);
    memset(causality->approximation.plays, 0, causality->task->system->move_count * sizeof(bool));
    budget->spent += sorts_pass_ticks(causality->sorts);
}

static void pass_unordered(Causality *causality, Budget *budget)
{
    Word *levels = approximation_start(&causality->arena, causality->sorts);
    begin_pass(causality, budget);
    approximate(&causality->approximation, levels);
    conclude(causality, &(Pass){.contexts = &levels, .context_count = 1}, budget);
}

static void pass_ordered(Causality *causality, Turn *turn, Index sort)
{
    IndexList phases = graph_successors(&causality->sorts->levels, sort);
    if (phases.count < 2 || phases.count > MOST_PHASES)
        return;
    Arena arena = {0};
    turn_extend(turn, VISITS_BY_PHASE * (Ticks)phases.count * 2 * sorts_pass_ticks(causality->sorts));
    begin_pass(causality, &turn->budget);
    Word **contexts = approximate_in_order(&causality->approximation, &arena, sort, &turn->budget);
    if (contexts)
        conclude(causality, &(Pass){phases, contexts, phases.count}, &turn->budget);
    arena_free(&arena);
}

static void list_sort(Causality *causality, bool *listed, Index level)
{
    Index sort = causality->sorts->sort_of[level];
    if (sort != NO_INDEX && !listed[sort]) {
        listed[sort] = true;
        ARENA_PUSH(&causality->arena, causality->order, sort);
    }
}

/* The sorts that the open goals depend on, nearest first. */
static void order_sorts(Causality *causality)
{
    const Sorts *sorts = causality->sorts;
    bool *listed = NEW(bool, sorts_count(sorts));
    IndexVec places = {0};
    EACH (goal, causality->task->open) {
        if ((*goal)->move == NO_INDEX) {
            condition_places((*goal)->condition, &places);
            continue;
        }
        EACH (need, sorts->steps[(*goal)->move].needs)
            VEC_PUSH(places, *need);
    }
    EACH (place, places)
        list_sort(causality, listed, *place);
    for (size_t next = 0; next < causality->order.count; next++) {
        IndexList levels = graph_successors(&sorts->levels, causality->order.items[next]);
        EACH (level, levels) {
            IndexList enterers = graph_successors(&sorts->enterers, *level);
            EACH (move, enterers) {
                for (size_t i = 0; !task_is_dead(causality->task, *move) && i < sorts->steps[*move].needs.count; i++)
                    list_sort(causality, listed, sorts->steps[*move].needs.items[i]);
            }
        }
    }
    VEC_FREE(places);
    free(listed);
}

/* So that the general engines need not find out that each sort holds one token. */
static void share_invariants(Causality *causality, Budget *budget)
{
    const Sorts *sorts = causality->sorts;
    Terms terms = {0};
    for (Index sort = 0; sort < sorts_count(sorts); sort++) {
        task_add_invariant(causality->task, sorts_sum(sorts, sort, &terms), 1);
        budget->spent += 800 + 20 * (Ticks)terms.count;
    }
    VEC_FREE(terms);
}

static Progress begin(Turn *turn, Causality *causality, const Sorts *sorts)
{
    causality->sorts = sorts;
    causality->dead = ARENA_NEW(&causality->arena, bool, sorts->system->move_count);
    causality->approximation = approximation_open(&causality->arena, sorts, causality->dead);
    pass_unordered(causality, &turn->budget);
    return ENGINE_GOES_ON;
}

static Progress follow_sorts(Turn *turn, Causality *causality)
{
    if (causality->order.count == 0) {
        order_sorts(causality);
        turn->budget.spent += sorts_pass_ticks(causality->sorts);
    }
    if (causality->fruitless >= causality->order.count || !(turn->task->seeks & SEEKS_GOAL))
        return ENGINE_DONE;
    uint64_t version = turn->task->version;
    pass_ordered(causality, turn, causality->order.items[causality->next++ % causality->order.count]);
    causality->fruitless = turn->task->version == version ? causality->fruitless + 1 : 0;
    if (causality->fruitless == PATIENCE)
        turn->share = SHARE_WHEN_FRUITLESS;
    return ENGINE_GOES_ON;
}

static Causality *causality_of(Turn *turn)
{
    Causality *causality = turn->state ? turn->state : NEW(Causality, 1);
    causality->task = turn->task;
    turn->state = causality;
    return causality;
}

static Progress step_on_network(Turn *turn)
{
    Task *task = turn->task;
    Causality *causality = causality_of(turn);
    if (!causality->sorts)
        return begin(turn, causality, task_network_sorts(task));
    /* The first sort to follow is the goal's own, which settles most ordered goals that fail. */
    bool is_time = causality->next > 0 || (task->seeks & ~(unsigned)SEEKS_CONDITION);
    if (!is_time || causality->has_invariants || task->invariants.count >= sorts_count(causality->sorts))
        return follow_sorts(turn, causality);
    causality->has_invariants = true;
    share_invariants(causality, &turn->budget);
    return ENGINE_GOES_ON;
}

static Progress step_on_net(Turn *turn)
{
    if (turn->task->sort_of)
        return ENGINE_DONE;
    Causality *causality = causality_of(turn);
    if (causality->sorts)
        return follow_sorts(turn, causality);
    arena_reset(&causality->arena);
    turn->budget.spent += turn->task->system->size;
    const Sorts *sorts = task_invariant_sorts(turn->task, &causality->arena);
    return sorts ? begin(turn, causality, sorts) : ENGINE_DONE;
}

static void close_causality(void *state)
{
    Causality *causality = state;
    arena_free(&causality->arena);
    free(causality);
}

const Engine engine_causality = {.name = "causality",
                                 .answers = SEEKS_GOAL | SEEKS_BOUNDED,
                                 .sound_for = FEATURE_PRIORITIES,
                                 .needs_network = true,
                                 .share = 60,
                                 .step = step_on_network,
                                 .close = close_causality};

const Engine engine_sorts = {.name = "sorts",
                             .answers = SEEKS_FIRING | SEEKS_CONDITION,
                             .sound_for = FEATURE_PRIORITIES | FEATURE_LIMITS,
                             .share = SHARE_WHEN_FRUITLESS,
                             .delay = 100000,
                             .delay_by_size = 150,
                             .step = step_on_net,
                             .close = close_causality};
