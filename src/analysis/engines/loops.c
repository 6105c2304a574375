/* Random walks that look for a marking which covers an earlier one: a cycle, or a pump that shows growth. */
#include "analysis/core/engine.h"
#include "analysis/explore/walker.h"
#include "base/memory.h"

typedef struct {
    Walker walker;
    uint32_t anchor_number;
    size_t anchor_step;
    uint32_t *noted_under; /* for each place: the anchor for which `at_anchor` is set */
    Tokens *at_anchor;
    size_t below; /* places with fewer tokens than at the anchor */
    size_t above;
    size_t patience; /* steps until the next anchor */
    size_t walk_length;
    Pick pick;
    bool repays; /* prefers moves that give back what is missing since the anchor */
} Loops;

static void drop_anchor(Loops *loops)
{
    Random *random = &loops->walker.random;
    loops->anchor_number++;
    loops->anchor_step = loops->walker.run.count;
    loops->below = loops->above = 0;
    loops->patience = (size_t)4 << random_below(random, 1 + random_below(random, 12));
    loops->pick = random_below(random, 2) ? PICK_NEWEST : PICK_ANY;
    loops->repays = random_below(random, 4) > 0;
}

/* Counts the place in, or out of, the comparison with the anchor. */
static void compare_place(Loops *loops, Index place, bool counting_in)
{
    Tokens tokens = loops->walker.marking[place];
    if (loops->noted_under[place] != loops->anchor_number) {
        loops->noted_under[place] = loops->anchor_number;
        loops->at_anchor[place] = tokens;
    }
    size_t *counter = tokens < loops->at_anchor[place] ? &loops->below : &loops->above;
    if (tokens != loops->at_anchor[place])
        *counter = counting_in ? *counter + 1 : *counter - 1;
}

static void compare_touched(Loops *loops, const Move *move, bool counting_in)
{
    EACH (place, move->resets)
        compare_place(loops, *place, counting_in);
    EACH (change, move->changes) {
        if (!move_resets(move, change->place))
            compare_place(loops, change->place, counting_in);
    }
    loops->walker.budget->spent += 5 * (Ticks)move->changes.count;
}

/* By how many places the move would leave more of them short of the anchor. */
static int debt_of(const Loops *loops, Index move)
{
    int debt = 0;
    EACH (change, loops->walker.task->system->moves[move].changes) {
        Tokens now = loops->walker.marking[change->place];
        Tokens then = loops->noted_under[change->place] == loops->anchor_number ? loops->at_anchor[change->place] : now;
        debt += (change->tokens < then - now) - (now < then);
    }
    return debt;
}

static Index choose(Loops *loops)
{
    Index best = walker_pick(&loops->walker, loops->pick);
    for (int i = 0; best != NO_INDEX && loops->repays && loops->below > 0 && i < 5; i++) {
        Index move = walker_pick(&loops->walker, i == 0 ? PICK_NEWEST : PICK_ANY);
        loops->walker.budget->spent += 20;
        best = debt_of(loops, move) < debt_of(loops, best) ? move : best;
    }
    return best;
}

static bool walk_on(Loops *loops)
{
    Walker *walker = &loops->walker;
    Task *task = walker->task;
    Index move = choose(loops);
    if (move == NO_INDEX)
        return false;
    compare_touched(loops, &task->system->moves[move], false);
    if (!walker_fire(walker, move))
        return false;
    compare_touched(loops, &task->system->moves[move], true);
    size_t length = walker->run.count - loops->anchor_step;
    bool worth_telling = loops->below == 0 && (loops->above > 0 || (task->seeks & SEEKS_ACYCLIC));
    if (worth_telling) {
        task_see_loop(task, index_list(walker->run), length);
        walker->budget->spent += 20 * (Ticks)walker->run.count + 3 * task->system->size;
    }
    if (worth_telling || length >= loops->patience)
        drop_anchor(loops);
    return walker->run.count < loops->walk_length;
}

static Progress step(Turn *turn)
{
    const System *system = turn->task->system;
    Loops *loops = turn->state;
    if (!loops) {
        loops = turn->state = NEW(Loops, 1);
        walker_open(&loops->walker, turn->task, 3);
        loops->noted_under = NEW(uint32_t, system->place_count);
        loops->at_anchor = NEW(Tokens, system->place_count);
        loops->walk_length = 20 + system->move_count;
        drop_anchor(loops);
    }
    walker_begin_turn(&loops->walker, &turn->budget);
    while (budget_spend(&turn->budget, 10) && (turn->task->seeks & (SEEKS_BOUNDED | SEEKS_ACYCLIC | SEEKS_PEAK))) {
        if (!walk_on(loops)) {
            walker_restart(&loops->walker);
            drop_anchor(loops);
            loops->walk_length += loops->walk_length < 100000 ? loops->walk_length / 8 : 0;
        }
    }
    walker_end_turn(&loops->walker);
    return ENGINE_GOES_ON;
}

static void close_loops(void *state)
{
    Loops *loops = state;
    walker_close(&loops->walker);
    free(loops->noted_under);
    free(loops->at_anchor);
    free(loops);
}

const Engine engine_loops = {.name = "loops",
                             .answers = SEEKS_BOUNDED | SEEKS_ACYCLIC | SEEKS_PEAK,
                             .sound_for = FEATURES_ALL,
                             .share = 2,
                             .delay = 10000,
                             .step = step,
                             .close = close_loops};
