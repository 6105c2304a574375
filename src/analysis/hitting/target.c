#include "analysis/hitting/target.h"

#include "analysis/hitting/alternatives.h"
#include "analysis/hitting/task_sorts.h"
#include "model/network.h"

const Index *target_sorts_of_network(Arena *arena, const Net *net)
{
    const Network *network = net->network;
    Index *sort_of = ARENA_NEW(arena, Index, net->places.count);
    for (size_t place = 0; place < net->places.count; place++)
        sort_of[place] =
            place < network->automaton_of.count ? network->automaton_of.items[place] : (Index)network->automata.count;
    return sort_of;
}

const Condition *target_once_started(Arena *arena, const Net *net, const Condition *condition)
{
    if (!condition || !net->network || net->network->started == NO_INDEX)
        return condition;
    Conditions both = {0};
    VEC_PUSH(both, condition);
    VEC_PUSH(both, condition_at_least(arena, net->network->started, 1));
    return condition_join(arena, CONDITION_ALL, &both);
}

/* To count a condition as soon as it is met loses no run, so where there are priorities the count has the highest. */
static Move counting_move(Arena *arena, const System *whole, Guard guard, Index counted)
{
    PlaceTokens *needs = ARENA_NEW(arena, PlaceTokens, guard.needs.count + 1);
    for (size_t i = 0; i < guard.needs.count; i++)
        needs[i] = guard.needs.items[i];
    needs[guard.needs.count] = (PlaceTokens){counted, 1};
    const PlaceTokens changes[] = {{counted, -1}, {counted + 1, 1}};
    int32_t usual = whole->move_count > 0 ? whole->moves[0].priority : 0;
    return (Move){.name = "then",
                  .needs = {needs, guard.needs.count + 1},
                  .limits = guard.limits,
                  .changes = {ARENA_COPY(arena, PlaceTokens, changes, 2), 2},
                  .priority = whole->features & FEATURE_PRIORITIES ? INT32_MAX : usual};
}

typedef VEC(Move) Moves;

static bool add_counting_moves(Moves *moves, Arena *arena, Task *task, const Net *net, const Formula *sequence)
{
    const System *whole = task->system;
    for (size_t stage = 0; stage < sequence->operands.count; stage++) {
        const Condition *condition =
            target_once_started(arena, net, condition_of_formula(arena, whole, sequence->operands.items[stage]));
        if (condition && task->sort_of)
            condition = sorts_positive(arena, task_network_sorts(task), condition);
        Guards guards = {0};
        if (!condition || !guards_of_condition(&guards, arena, condition))
            return false;
        EACH (guard, guards)
            ARENA_PUSH(arena, *moves, counting_move(arena, whole, *guard, (Index)(whole->place_count + stage)));
    }
    return true;
}

static const System *counting_system(Arena *arena, const System *whole, Moves counting, size_t stage_count)
{
    System *system = system_new(arena, whole->place_count + stage_count + 1, whole->move_count + counting.count);
    for (size_t place = 0; place < system->place_count; place++) {
        bool counts = place >= whole->place_count;
        system->initial[place] = counts ? place == whole->place_count : whole->initial[place];
        system->place_names[place] = counts
                                         ? arena_format(arena, "%zu of the conditions met", place - whole->place_count)
                                         : whole->place_names[place];
    }
    for (size_t move = 0; move < whole->move_count; move++)
        system->moves[move] = whole->moves[move];
    for (size_t move = 0; move < counting.count; move++)
        system->moves[whole->move_count + move] = counting.items[move];
    system_finish(system, arena);
    return system;
}

bool target_of(Target *target, Arena *arena, Task *task, const Net *net, const Formula *formula, bool negated)
{
    const System *whole = task->system;
    if (formula->kind != FORMULA_THEN) {
        const Condition *condition = condition_of_formula(arena, whole, formula);
        condition = condition && negated ? condition_not(arena, condition) : condition;
        *target = (Target){whole, task->sort_of, target_once_started(arena, net, condition), 0};
        return condition != NULL;
    }
    Moves counting = {0};
    if (!add_counting_moves(&counting, arena, task, net, formula))
        return false;
    const System *system = counting_system(arena, whole, counting, formula->operands.count);
    *target =
        (Target){system, NULL, condition_at_least(arena, (Index)system->place_count - 1, 1), formula->operands.count};
    if (task->sort_of) {
        Index *sort_of = ARENA_NEW(arena, Index, system->place_count);
        Index counter = (Index)sorts_count(task_network_sorts(task));
        for (size_t place = 0; place < system->place_count; place++)
            sort_of[place] = place < whole->place_count ? task->sort_of[place] : counter;
        target->sort_of = sort_of;
    }
    task->workspace->spent += 20 * system->size;
    return true;
}
