/*
 * A cut set must have a level that is tested in each run to the goal. So candidates are the sets that meet all runs
 * known so far, and each is put to the causality graph and then to the engines: it cuts, or it yields one more run.
 */
#include "analysis/hitting/cut_sets.h"

#include "analysis/core/schedule.h"
#include "analysis/hitting/approximation.h"
#include "analysis/hitting/network_part.h"
#include "analysis/hitting/relevance.h"
#include "base/memory.h"
#include "model/network.h"

enum {
    USUAL_LARGEST = 3,
    LARGEST_EVER = 64,
    SHARE_OF_ONE_TRIAL = 30,
};

typedef struct {
    IndexList levels; /* that it tests, the last tested first */
    IndexList lost;   /* with priorities, a run may be one only while these levels' hits are out of its way */
} KnownRun;

typedef struct {
    Arena *arena;
    Arena scratch;
    Workspace *workspace;
    const Network *network;
    const Sorts *sorts;
    const Condition *condition;
    size_t most;
    Listing found;
    VEC(KnownRun) runs;
    IndexVec chosen;
    bool *is_chosen;     /* for each level */
    bool *is_spent;      /* for each level: all sets with it and the chosen ones have been tried */
    bool larger_may_cut; /* than the sets of this round */
} Cutter;

/* In Process Hitting, a level that hits itself is a hitter like any other. */
static IndexList hitters_of(const Network *network, Index move)
{
    if (move >= network->hits.count)
        return (IndexList){0};
    const Hit *hit = &network->hits.items[move];
    return hit->tests.count == 0 && network->is_hitting ? (IndexList){&hit->changes.items[0].from, 1} : hit->tests;
}

static bool is_lost(const Cutter *cutter, Index move)
{
    IndexList tests = hitters_of(cutter->network, move);
    EACH (test, tests) {
        if (cutter->is_chosen[*test])
            return true;
    }
    return false;
}

static void keep_run(Cutter *cutter, IndexList run)
{
    bool *listed = NEW(bool, cutter->sorts->level_count);
    IndexVec levels = {0};
    for (size_t i = run.count; i-- > 0;) {
        IndexList tests = hitters_of(cutter->network, run.items[i]);
        EACH (test, tests) {
            if (!listed[*test] && network_is_component_level(cutter->network, *test))
                ARENA_PUSH(&cutter->scratch, levels, *test);
            listed[*test] = true;
        }
    }
    size_t lost_count = cutter->sorts->system->features & FEATURE_PRIORITIES ? cutter->chosen.count : 0;
    IndexList lost = {ARENA_COPY(&cutter->scratch, Index, cutter->chosen.items, lost_count), lost_count};
    ARENA_PUSH(&cutter->scratch, cutter->runs, (KnownRun){index_list(levels), lost});
    free(listed);
}

static GoalState ask_engines(Cutter *cutter, Arena *arena, const bool *plays)
{
    const Sorts *sorts = cutter->sorts;
    const Condition *positive = sorts_positive(arena, sorts, cutter->condition);
    if (positive && !(sorts->system->features & FEATURE_PRIORITIES)) {
        IndexVec levels = {0};
        condition_places(positive, &levels);
        plays = relevant_moves(arena, sorts, plays, index_list(levels));
        VEC_FREE(levels);
    }
    NetworkPart part;
    network_part_open(&part, cutter->workspace, sorts, plays, positive ? positive : cutter->condition);
    schedule_advance(part.task, (cutter->workspace->limit - cutter->workspace->spent) / SHARE_OF_ONE_TRIAL +
                                    1000 * sorts->system->size);
    GoalState state = part.goal->state;
    if (state == GOAL_REACHED) {
        IndexVec run = network_part_run(&part);
        keep_run(cutter, index_list(run));
        VEC_FREE(run);
    }
    network_part_close(&part);
    return state;
}

/* What becomes of the goal without the chosen levels. */
static GoalState try_chosen(Cutter *cutter)
{
    const Sorts *sorts = cutter->sorts;
    Arena arena = {0};
    bool *lost = ARENA_NEW(&arena, bool, sorts->system->move_count);
    for (Index move = 0; move < sorts->system->move_count; move++)
        lost[move] = is_lost(cutter, move);
    Approximation approximation = approximation_open(&arena, sorts, lost);
    Word *possible = approximation_start(&arena, sorts);
    approximate(&approximation, possible);
    cutter->workspace->spent += 3 * sorts_pass_ticks(sorts);
    bool allowed = sorts_allow(sorts, cutter->condition, possible);
    GoalState state = allowed ? ask_engines(cutter, &arena, approximation.plays) : GOAL_UNREACHABLE;
    arena_free(&arena);
    return state;
}

static size_t count_chosen(Cutter *cutter, IndexList levels)
{
    size_t count = 0;
    EACH (level, levels)
        count += cutter->is_chosen[*level];
    cutter->workspace->spent += 5 + (Ticks)levels.count;
    return count;
}

static bool includes_cut(Cutter *cutter)
{
    EACH (cut, cutter->found.items) {
        if (count_chosen(cutter, *cut) == cut->count)
            return true;
    }
    return false;
}

/* The shortest run that the chosen levels leave alone, or NO_INDEX. */
static Index run_left_alone(Cutter *cutter)
{
    Index shortest = NO_INDEX;
    for (Index i = 0; i < cutter->runs.count; i++) {
        KnownRun run = cutter->runs.items[i];
        bool is_shorter = shortest == NO_INDEX || run.levels.count < cutter->runs.items[shortest].levels.count;
        if (is_shorter && count_chosen(cutter, run.levels) == 0 && count_chosen(cutter, run.lost) == run.lost.count)
            shortest = i;
    }
    return shortest;
}

static void record_chosen(Cutter *cutter)
{
    Index *levels = ARENA_COPY(cutter->arena, Index, cutter->chosen.items, cutter->chosen.count);
    sort_indices(levels, cutter->chosen.count);
    ARENA_PUSH(cutter->arena, cutter->found.items, (IndexList){levels, cutter->chosen.count});
}

static bool must_stop(Cutter *cutter)
{
    bool stops = cutter->found.items.count == cutter->most || workspace_is_spent(cutter->workspace);
    cutter->found.complete &= !stops;
    return stops;
}

static void extend(Cutter *cutter, size_t room)
{
    if (includes_cut(cutter) || must_stop(cutter))
        return;
    Index run = run_left_alone(cutter);
    if (run == NO_INDEX) {
        GoalState state = try_chosen(cutter);
        cutter->found.complete &= state != GOAL_OPEN;
        if (state == GOAL_UNREACHABLE)
            record_chosen(cutter);
        if (state != GOAL_REACHED)
            return;
        run = (Index)cutter->runs.count - 1;
    }
    IndexList levels = cutter->runs.items[run].levels;
    cutter->larger_may_cut |= room == 0 && levels.count > 0;
    IndexVec tried = {0};
    for (size_t i = 0; room > 0 && i < levels.count; i++) {
        Index level = levels.items[i];
        if (cutter->is_spent[level])
            continue;
        cutter->is_chosen[level] = true;
        VEC_PUSH(cutter->chosen, level);
        extend(cutter, room - 1);
        cutter->is_chosen[VEC_POP(cutter->chosen)] = false;
        cutter->is_spent[level] = true;
        VEC_PUSH(tried, level);
    }
    EACH (level, tried)
        cutter->is_spent[*level] = false;
    VEC_FREE(tried);
}

Listing cut_sets(Arena *arena, Workspace *workspace, const Net *net, const Target *target, CutLimits *limits)
{
    Cutter cutter = {.arena = arena, .workspace = workspace, .network = net->network, .condition = target->condition};
    cutter.most = limits->most;
    cutter.found = (Listing){.kind = LISTING_CUT_SETS, .complete = true};
    cutter.sorts = sorts_of(&cutter.scratch, target->system, target->sort_of, false);
    cutter.is_chosen = ARENA_NEW(&cutter.scratch, bool, cutter.sorts->level_count);
    cutter.is_spent = ARENA_NEW(&cutter.scratch, bool, cutter.sorts->level_count);
    size_t size = 0;
    for (bool goes_on = true; goes_on;) {
        cutter.larger_may_cut = false;
        extend(&cutter, ++size);
        bool wants_larger =
            limits->largest ? size < limits->largest : size < USUAL_LARGEST || cutter.found.items.count == 0;
        goes_on = wants_larger && size < LARGEST_EVER && cutter.larger_may_cut && !must_stop(&cutter);
    }
    limits->largest = cutter.larger_may_cut ? size : 0;
    VEC_FREE(cutter.chosen);
    arena_free(&cutter.scratch);
    return cutter.found;
}
