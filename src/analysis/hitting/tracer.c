#include "analysis/hitting/tracer.h"

#include "base/memory.h"

enum {
    FAR = 1 << 30,
    DEPTH_PRICE = 8,
    RETRIES = 3, /* times that what was brought about may be undone by what came after */
    MOST_FAILURES = 6,
};

/* Work on one level, or on all that a move or the goal needs. The two kinds take turns on the stack. */
typedef struct {
    Index level;     /* or NO_INDEX for the second kind */
    Index move;      /* that is being prepared */
    IndexList wants; /* of the second kind */
    size_t offset;   /* where it starts to look for one that is missing */
    size_t tries_left;
    size_t failures;
    size_t run_length; /* before the present move was prepared */
    size_t ban_count;  /* when it began */
} Frame;

struct Tracer {
    const Sorts *sorts;
    const Index *depth;
    const bool *plays;
    Random *random;
    Budget *budget;
    Index *state; /* for each sort */
    IndexVec run;
    VEC(Frame) stack;
    bool *awaited; /* for each level: a frame is at work on it */
    bool *banned;  /* for each move: a frame that is still at work has failed with it */
    IndexVec bans;
    int64_t *distance; /* for each level, in the search for a local path */
    Index *first_move;
    IndexVec pending;
};

Tracer *tracer_open(const Sorts *sorts, const Index *depth, const bool *plays)
{
    Tracer *tracer = NEW(Tracer, 1);
    *tracer = (Tracer){.sorts = sorts, .depth = depth, .plays = plays};
    tracer->state = NEW(Index, sorts_count(sorts));
    for (size_t sort = 0; sort < sorts_count(sorts); sort++)
        tracer->state[sort] = sorts->start[sort];
    tracer->awaited = NEW(bool, sorts->level_count);
    tracer->banned = NEW(bool, sorts->system->move_count);
    tracer->distance = NEW(int64_t, sorts->level_count);
    tracer->first_move = NEW(Index, sorts->level_count);
    return tracer;
}

void tracer_close(Tracer *tracer)
{
    if (!tracer)
        return;
    free(tracer->state);
    free(tracer->awaited);
    free(tracer->banned);
    free(tracer->distance);
    free(tracer->first_move);
    VEC_FREE(tracer->run);
    VEC_FREE(tracer->stack);
    VEC_FREE(tracer->bans);
    VEC_FREE(tracer->pending);
    free(tracer);
}

static bool is_there(const Tracer *tracer, Index level)
{
    return tracer->state[tracer->sorts->sort_of[level]] == level;
}

static void play(Tracer *tracer, Index move)
{
    EACH (result, tracer->sorts->steps[move].results)
        tracer->state[tracer->sorts->sort_of[*result]] = *result;
    VEC_PUSH(tracer->run, move);
}

static void undo_to(Tracer *tracer, size_t run_length)
{
    while (tracer->run.count > run_length) {
        const Step *step = &tracer->sorts->steps[VEC_POP(tracer->run)];
        for (size_t i = 0; i < step->results.count; i++)
            tracer->state[tracer->sorts->sort_of[step->needs.items[i]]] = step->needs.items[i];
    }
}

/* ---- Local paths ---- */

/* By the deepest level that it still needs outside the sort, so that the cheapest paths never lead in a circle. */
static int64_t price_of(Tracer *tracer, Index move, Index sort, Index *origin)
{
    const Sorts *sorts = tracer->sorts;
    if (!tracer->plays[move] || tracer->banned[move])
        return FAR;
    int64_t deepest = 0;
    int64_t price = 1;
    tracer->budget->spent += 10 + 6 * (Ticks)sorts->steps[move].needs.count;
    EACH (need, sorts->steps[move].needs) {
        if (sorts->sort_of[*need] == sort)
            *origin = *need;
        if (sorts->sort_of[*need] == sort || is_there(tracer, *need))
            continue;
        if (tracer->awaited[*need])
            return FAR;
        deepest = tracer->depth[*need] >= deepest ? tracer->depth[*need] + 1 : deepest;
        price++;
    }
    price += DEPTH_PRICE * deepest;
    return tracer->random ? price + random_below(tracer->random, (size_t)(2 * price)) : price;
}

/* The first move of the cheapest local path from the sort's present level to this one, or NO_INDEX. */
static Index plan_path(Tracer *tracer, Index goal)
{
    const Sorts *sorts = tracer->sorts;
    Index sort = sorts->sort_of[goal];
    IndexList levels = graph_successors(&sorts->levels, sort);
    EACH (level, levels)
        tracer->distance[*level] = INT64_MAX;
    tracer->distance[goal] = 0;
    tracer->pending.count = 0;
    VEC_PUSH(tracer->pending, goal);
    Index present = tracer->state[sort];
    tracer->budget->spent += 40 + (Ticks)levels.count;
    for (size_t next = 0; next < tracer->pending.count && budget_spend(tracer->budget, 5); next++) {
        Index level = tracer->pending.items[next];
        IndexList enterers = graph_successors(&sorts->enterers, level);
        for (size_t i = 0; tracer->distance[level] < tracer->distance[present] && i < enterers.count; i++) {
            Index origin = NO_INDEX;
            int64_t price = price_of(tracer, enterers.items[i], sort, &origin);
            if (price == FAR || tracer->distance[level] + price >= tracer->distance[origin])
                continue;
            tracer->distance[origin] = tracer->distance[level] + price;
            tracer->first_move[origin] = enterers.items[i];
            VEC_PUSH(tracer->pending, origin);
        }
    }
    return tracer->distance[present] == INT64_MAX ? NO_INDEX : tracer->first_move[present];
}

/* ---- The stack ---- */

static void push_wants(Tracer *tracer, IndexList wants)
{
    Frame frame = {.level = NO_INDEX, .wants = wants, .tries_left = RETRIES * wants.count + 1};
    frame.ban_count = tracer->bans.count;
    frame.offset = tracer->random && wants.count > 0 ? random_below(tracer->random, wants.count) : 0;
    VEC_PUSH(tracer->stack, frame);
}

static void push_level(Tracer *tracer, Index level)
{
    size_t level_count = graph_successors(&tracer->sorts->levels, tracer->sorts->sort_of[level]).count;
    tracer->awaited[level] = true;
    VEC_PUSH(tracer->stack, (Frame){.level = level,
                                    .move = NO_INDEX,
                                    .tries_left = RETRIES * level_count + MOST_FAILURES,
                                    .ban_count = tracer->bans.count});
}

static bool pop(Tracer *tracer, bool succeeded)
{
    Frame frame = VEC_POP(tracer->stack);
    if (frame.level != NO_INDEX)
        tracer->awaited[frame.level] = false;
    while (tracer->bans.count > frame.ban_count)
        tracer->banned[VEC_POP(tracer->bans)] = false;
    return succeeded;
}

/* The deepest goes first, since the way there is the likeliest to undo the others. */
static Index missing_level(Tracer *tracer, Frame *frame)
{
    const size_t most_compared = 8;
    Index chosen = NO_INDEX;
    size_t compared = 0;
    size_t offset = frame->offset;
    for (size_t i = 0; i < frame->wants.count && compared < (tracer->random ? 1 : most_compared); i++) {
        Index level = frame->wants.items[(offset + i) % frame->wants.count];
        tracer->budget->spent += 3;
        if (is_there(tracer, level))
            continue;
        if (compared++ == 0)
            frame->offset = offset + i;
        if (chosen == NO_INDEX || tracer->depth[level] > tracer->depth[chosen])
            chosen = level;
    }
    return chosen;
}

/* Each of these two gets whether the frame above it succeeded, and returns the same of itself when it ends. */
static bool work_on_wants(Tracer *tracer, Frame *frame, bool succeeded)
{
    Index level = succeeded ? missing_level(tracer, frame) : NO_INDEX;
    if (level == NO_INDEX)
        return pop(tracer, succeeded);
    if (tracer->awaited[level] || frame->tries_left-- == 0)
        return pop(tracer, false);
    push_level(tracer, level);
    return true;
}

static bool work_on_level(Tracer *tracer, Frame *frame, bool succeeded)
{
    if (frame->move != NO_INDEX && succeeded) {
        play(tracer, frame->move);
    } else if (frame->move != NO_INDEX) {
        undo_to(tracer, frame->run_length);
        tracer->banned[frame->move] = true;
        VEC_PUSH(tracer->bans, frame->move);
        frame->failures++;
    }
    if (is_there(tracer, frame->level))
        return pop(tracer, true);
    bool gives_up = frame->tries_left-- == 0 || frame->failures > MOST_FAILURES;
    frame->move = gives_up ? NO_INDEX : plan_path(tracer, frame->level);
    if (frame->move == NO_INDEX)
        return pop(tracer, false);
    frame->run_length = tracer->run.count;
    push_wants(tracer, tracer->sorts->steps[frame->move].needs);
    return true;
}

void tracer_restart(Tracer *tracer)
{
    undo_to(tracer, 0);
}

size_t tracer_length(const Tracer *tracer)
{
    return tracer->run.count;
}

bool tracer_find(Tracer *tracer, IndexList *steps, IndexList levels, Random *random, Budget *budget)
{
    tracer->random = random;
    tracer->budget = budget;
    size_t earlier = tracer->run.count;
    VEC_RESERVE(tracer->run, earlier + 1);
    push_wants(tracer, levels);
    bool succeeded = true;
    while (tracer->stack.count > 0) {
        Frame *frame = &VEC_LAST(tracer->stack);
        if (!budget_spend(budget, 25))
            succeeded = pop(tracer, false);
        else if (frame->level == NO_INDEX)
            succeeded = work_on_wants(tracer, frame, succeeded);
        else
            succeeded = work_on_level(tracer, frame, succeeded);
    }
    *steps = (IndexList){tracer->run.items + earlier, tracer->run.count - earlier};
    return succeeded;
}
