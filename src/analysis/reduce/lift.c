/* From the reduced system back to the original. Origins nest deeply, so nothing here recurses. */
#include "analysis/reduce/reduce.h"

enum {
    LONGEST_LIFTED = 16 * 1000 * 1000,
};

static bool expand(const Reduction *reduction, Index origin, IndexVec *run)
{
    if (run->count + reduction->origins.items[origin].length > LONGEST_LIFTED)
        return false;
    IndexVec pending = {0};
    VEC_PUSH(pending, origin);
    while (pending.count > 0) {
        Origin next = reduction->origins.items[VEC_POP(pending)];
        if (next.kind == ORIGIN_MOVE) {
            VEC_PUSH(*run, next.first);
            continue;
        }
        if (next.kind == ORIGIN_THEN)
            VEC_PUSH(pending, next.second);
        for (Index i = 0; i < (next.kind == ORIGIN_REPEAT ? next.second : 1); i++)
            VEC_PUSH(pending, next.first);
    }
    VEC_FREE(pending);
    return true;
}

bool reduction_lift(const Reduction *reduction, IndexList run, IndexVec *lifted)
{
    EACH (origin, reduction->prefix) {
        if (!expand(reduction, *origin, lifted))
            return false;
    }
    EACH (move, run) {
        if (!expand(reduction, reduction->origin_of[*move], lifted))
            return false;
    }
    return true;
}

/* Plays the run from `start` to its end, or takes back what it played and returns false. */
static bool play_rest(const System *system, IndexVec *run, size_t start, Tokens *marking)
{
    size_t played = start;
    while (played < run->count && move_has_concession(&system->moves[run->items[played]], marking))
        move_apply(&system->moves[run->items[played++]], marking);
    if (played == run->count)
        return true;
    while (played-- > start) {
        EACH (change, system->moves[run->items[played]].changes)
            marking[change->place] -= change->tokens;
    }
    run->count = start;
    return false;
}

void reduction_finish_deadlock(const Reduction *reduction, IndexVec *lifted)
{
    Tokens *marking = system_initial_marking(reduction->original);
    bool played = play_rest(reduction->original, lifted, 0, marking);
    for (size_t i = reduction->delayed.count; played && i-- > 0;) {
        size_t start = 0;
        do {
            start = lifted->count;
        } while (expand(reduction, reduction->delayed.items[i], lifted) &&
                 play_rest(reduction->original, lifted, start, marking));
    }
    free(marking);
}

void reduction_members(const Reduction *reduction, Index origin, bool *seen, IndexVec *members)
{
    IndexVec pending = {0};
    VEC_PUSH(pending, origin);
    while (pending.count > 0) {
        Index index = VEC_POP(pending);
        if (seen[index])
            continue;
        seen[index] = true;
        Origin next = reduction->origins.items[index];
        VEC_PUSH(*(next.kind == ORIGIN_MOVE ? members : &pending), next.first);
        if (next.kind == ORIGIN_THEN || next.kind == ORIGIN_ALSO)
            VEC_PUSH(pending, next.second);
    }
    VEC_FREE(pending);
}
