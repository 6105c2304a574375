#include "analysis/explore/persistent.h"

#include "base/memory.h"

#include <string.h>

bool system_is_conflict_free(const System *system)
{
    for (size_t place = 0; place < system->place_count; place++) {
        if (system->users[place].lowerers.count > 0 && system->users[place].needers.count > 1)
            return false;
    }
    return true;
}

/* Returns false on an overflow. */
static bool fire_and_wake(const System *system, Index move, Tokens *marking, IndexVec *awake)
{
    const Move *of = &system->moves[move];
    EACH (change, of->changes) {
        if (change->tokens < 0)
            continue;
        EACH (needer, system->users[change->place].needers)
            VEC_PUSH(*awake, *needer);
    }
    VEC_PUSH(*awake, move);
    return move_apply(of, marking);
}

bool persistent_can_repeat(const System *system, const int64_t *counts, Budget *budget)
{
    Tokens *marking = system_initial_marking(system);
    int64_t *fired = NEW(int64_t, system->move_count);
    IndexVec awake = {0};
    for (Index move = 0; move < system->move_count; move++)
        VEC_PUSH(awake, move);
    bool repeats = true;
    while (repeats && awake.count > 0 && budget_spend(budget, 20)) {
        Index move = VEC_POP(awake);
        if (fired[move] < counts[move] && move_has_concession(&system->moves[move], marking)) {
            fired[move]++;
            repeats = fire_and_wake(system, move, marking, &awake);
        }
    }
    repeats = repeats && memcmp(fired, counts, system->move_count * sizeof(int64_t)) == 0;
    for (size_t place = 0; repeats && place < system->place_count; place++)
        repeats = marking[place] >= system->initial[place];
    free(marking);
    free(fired);
    VEC_FREE(awake);
    return repeats;
}
