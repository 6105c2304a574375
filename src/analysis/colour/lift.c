#include "analysis/colour/lift.h"

enum {
    LONGEST_TIDY_RUN = 1000,
    MOST_ROUNDS = 256,
};

/* Returns the values after those of these steps, or null when the budget runs out. */
static const Colour *lift_steps(Game *game, Play *lifted, const Quotient *quotient, IndexList steps,
                                const Colour *values)
{
    EACH (transition, steps) {
        EACH (variable, game->net->colours->variables_of[*transition])
            game->binder.domains[*variable] = quotient_members(quotient, *variable, *values++);
        if (!budget_spend(game->binder.budget, 20) || game_find_concession(game, *transition) != BIND_STOPPED)
            return NULL;
        play_add(lifted, &game->binder, *transition);
        if (!game_fire(game, *transition))
            return NULL;
    }
    return values;
}

/* One round may end with other colours than it began with. Looks for some rounds that do not, by Brent's method. */
static size_t lift_loop(Game *game, Play *lifted, const Quotient *quotient, IndexList loop, const Colour *values)
{
    size_t noted_at = 0;
    for (size_t round = 0; round < MOST_ROUNDS; round++) {
        if ((round & (round - 1)) == 0) {
            game_note_marking(game);
            noted_at = lifted->steps.count;
        }
        if (!lift_steps(game, lifted, quotient, loop, values))
            break;
        if (game_covers_noted(game))
            return lifted->steps.count - noted_at;
    }
    return 0;
}

bool lift_run(Play *lifted, size_t *loop_length, const Quotient *quotient, const Play *run, Budget *budget)
{
    if (run->steps.count == 0)
        return true;
    Random random = {0};
    Game game;
    game_open(&game, quotient->original, budget);
    /* Taking the first colour that fits reads best, but passes over more and more of them in a long run. */
    game.binder.random = run->steps.count > LONGEST_TIDY_RUN ? &random : NULL;
    IndexList lead = {run->steps.items, run->steps.count - *loop_length};
    const Colour *values = game_restart(&game) ? lift_steps(&game, lifted, quotient, lead, run->values.items) : NULL;
    bool fits = values != NULL;
    if (fits && *loop_length > 0) {
        *loop_length = lift_loop(&game, lifted, quotient, (IndexList){lead.items + lead.count, *loop_length}, values);
        fits = *loop_length > 0;
    }
    game_close(&game);
    return fits;
}
