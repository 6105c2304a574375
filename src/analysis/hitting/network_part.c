#include "analysis/hitting/network_part.h"

#include "analysis/core/engine.h"

enum {
    PART_TICKS_BY_SIZE = 40,
};

/* With the initial level of each sort that has any, so that each sort keeps its token. */
static bool *places_in_use(Arena *arena, const Sorts *sorts, IndexList moves, const Condition *condition)
{
    const System *system = sorts->system;
    bool *used = ARENA_NEW(arena, bool, system->place_count);
    IndexVec places = {0};
    condition_places(condition, &places);
    EACH (move, moves) {
        EACH (need, system->moves[*move].needs)
            VEC_PUSH(places, need->place);
        EACH (change, system->moves[*move].changes)
            VEC_PUSH(places, change->place);
    }
    EACH (place, places)
        used[*place] = used[sorts->start[sorts->sort_of[*place]]] = true;
    VEC_FREE(places);
    return used;
}

void network_part_open(NetworkPart *part, Workspace *workspace, const Sorts *sorts, const bool *keeps_move,
                       const Condition *condition)
{
    const System *whole = sorts->system;
    *part = (NetworkPart){0};
    Arena *arena = &part->arena;
    IndexVec moves = {0};
    for (Index move = 0; move < whole->move_count; move++) {
        if (keeps_move[move])
            ARENA_PUSH(arena, moves, move);
    }
    part->moves = index_list(moves);
    const bool *used = places_in_use(arena, sorts, part->moves, condition);
    Index *place_map = ARENA_NEW(arena, Index, whole->place_count);
    Index *sort_numbers = ARENA_NEW(arena, Index, sorts_count(sorts)); /* counted from 1 */
    Index sort_count = 0;
    IndexVec places = {0};
    IndexVec sort_of = {0};
    for (Index place = 0; place < whole->place_count; place++) {
        place_map[place] = used[place] ? (Index)places.count : NO_INDEX;
        Index *number = &sort_numbers[sorts->sort_of[place]];
        if (!used[place])
            continue;
        *number = *number ? *number : ++sort_count;
        ARENA_PUSH(arena, places, place);
        ARENA_PUSH(arena, sort_of, *number - 1);
    }
    part->task = task_open(workspace, system_part(whole, index_list(places), part->moves, place_map, arena));
    part->task->sort_of = sort_of.items;
    part->task->ancestry = SUBTASK_GOAL_ORIENTED;
    part->goal = task_add_goal(part->task, condition_renamed(&part->task->arena, condition, place_map), false);
    part->goal->asked = true;
    workspace->spent += sorts_pass_ticks(sorts) + PART_TICKS_BY_SIZE * part->task->system->size;
}

IndexVec network_part_run(const NetworkPart *part)
{
    IndexVec run = {0};
    EACH (move, part->goal->run)
        VEC_PUSH(run, part->moves.items[*move]);
    return run;
}

void network_part_close(NetworkPart *part)
{
    task_close(part->task);
    arena_free(&part->arena);
    *part = (NetworkPart){0};
}
