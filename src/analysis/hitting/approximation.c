#include "analysis/hitting/approximation.h"

#include <string.h>

Approximation approximation_open(Arena *arena, const Sorts *sorts, const bool *blocked)
{
    size_t move_count = sorts->system->move_count;
    Approximation approximation = {.sorts = sorts, .blocked = blocked};
    approximation.plays = ARENA_NEW(arena, bool, move_count);
    approximation.depth = ARENA_NEW(arena, Index, sorts->level_count);
    approximation.missing = ARENA_NEW(arena, Index, move_count);
    approximation.queue.items = ARENA_NEW(arena, Index, sorts->level_count);
    approximation.leavers.items = ARENA_NEW(arena, Index, move_count);
    return approximation;
}

Word *approximation_start(Arena *arena, const Sorts *sorts)
{
    Word *levels = ARENA_NEW(arena, Word, bits_words(sorts->level_count));
    for (size_t sort = 0; sort < sorts_count(sorts); sort++)
        bits_add(levels, sorts->start[sort]);
    return levels;
}

static Index result_in(const Sorts *sorts, const Step *step, Index sort)
{
    EACH (result, step->results) {
        if (sorts->sort_of[*result] == sort)
            return *result;
    }
    return NO_INDEX;
}

/* A move that changes the held sort is only noted. */
static void play(Approximation *approximation, Word *levels, Index move, Index held, Index depth)
{
    const Step *step = &approximation->sorts->steps[move];
    if (step->impossible || (approximation->blocked && approximation->blocked[move]))
        return;
    approximation->plays[move] = true;
    if (held != NO_INDEX && result_in(approximation->sorts, step, held) != NO_INDEX) {
        approximation->leavers.items[approximation->leavers.count++] = move;
        return;
    }
    EACH (result, step->results) {
        if (bits_has(levels, *result))
            continue;
        bits_add(levels, *result);
        approximation->depth[*result] = depth;
        approximation->queue.items[approximation->queue.count++] = *result;
    }
}

static void saturate(Approximation *approximation, Word *levels, Index held)
{
    const Sorts *sorts = approximation->sorts;
    IndexVec *queue = &approximation->queue;
    queue->count = approximation->leavers.count = 0;
    for (Index level = 0; level < sorts->level_count; level++) {
        approximation->depth[level] = 0;
        if (bits_has(levels, level))
            queue->items[queue->count++] = level;
    }
    for (Index move = 0; move < sorts->system->move_count; move++) {
        approximation->missing[move] = (Index)sorts->steps[move].needs.count;
        if (approximation->missing[move] == 0)
            play(approximation, levels, move, held, 1);
    }
    for (size_t next = 0; next < queue->count; next++) {
        Index level = queue->items[next];
        IndexList needers = graph_successors(&sorts->needers, level);
        EACH (move, needers) {
            if (--approximation->missing[*move] == 0)
                play(approximation, levels, *move, held, approximation->depth[level] + 1);
        }
    }
}

void approximate(Approximation *approximation, Word *levels)
{
    saturate(approximation, levels, NO_INDEX);
}

/* Just after a step, each sort that it needs is known to be at one level. */
static void narrow_to_after(const Sorts *sorts, Word *levels, const Step *step)
{
    for (size_t i = 0; i < step->needs.count; i++) {
        IndexList others = graph_successors(&sorts->levels, sorts->sort_of[step->needs.items[i]]);
        EACH (other, others)
            bits_remove(levels, *other);
        bits_add(levels, i < step->results.count ? step->results.items[i] : step->needs.items[i]);
    }
}

static bool add_all(Word *set, const Word *added, size_t words)
{
    Word news = 0;
    for (size_t i = 0; i < words; i++) {
        news |= added[i] & ~set[i];
        set[i] |= added[i];
    }
    return news != 0;
}

static size_t position_of(IndexList levels, Index level)
{
    size_t position = 0;
    while (levels.items[position] != level)
        position++;
    return position;
}

Word **approximate_in_order(Approximation *approximation, Arena *arena, Index sort, Budget *budget)
{
    const Sorts *sorts = approximation->sorts;
    IndexList phases = graph_successors(&sorts->levels, sort);
    size_t words = bits_words(sorts->level_count);
    Word **contexts = ARENA_NEW(arena, Word *, phases.count);
    bool *grown = ARENA_NEW(arena, bool, phases.count);
    Word *after = ARENA_NEW(arena, Word, words);
    for (size_t phase = 0; phase < phases.count; phase++) {
        grown[phase] = phases.items[phase] == sorts->start[sort];
        contexts[phase] = grown[phase] ? approximation_start(arena, sorts) : ARENA_NEW(arena, Word, words);
    }
    for (size_t phase = 0, calm = 0; calm < phases.count; phase = (phase + 1) % phases.count, calm++) {
        if (!grown[phase])
            continue;
        grown[phase] = false;
        calm = 0;
        saturate(approximation, contexts[phase], sort);
        EACH (move, approximation->leavers) {
            const Step *step = &sorts->steps[*move];
            size_t entered = position_of(phases, result_in(sorts, step, sort));
            memcpy(after, contexts[phase], words * sizeof(Word));
            narrow_to_after(sorts, after, step);
            grown[entered] |= add_all(contexts[entered], after, words);
        }
        Ticks by_leaver = 30 + (Ticks)(words + phases.count);
        if (!budget_spend(budget, sorts_pass_ticks(sorts) + by_leaver * (Ticks)approximation->leavers.count))
            return NULL;
    }
    return contexts;
}
