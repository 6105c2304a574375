#include "analysis/core/loop.h"

#include "base/memory.h"

/* The marking after the first `length` steps, on the heap. */
static Tokens *marking_after(const System *system, IndexList run, size_t length)
{
    Tokens *marking = system_initial_marking(system);
    for (size_t i = 0; i < length; i++)
        move_apply(&system->moves[run.items[i]], marking);
    return marking;
}

typedef struct {
    Tokens *marking;
    const Tokens *end;
    size_t above; /* places with more tokens than at the end */
    size_t below;
} Comparison;

static void set_tokens(Comparison *comparison, Index place, Tokens tokens)
{
    Tokens end = comparison->end[place];
    Tokens old = comparison->marking[place];
    comparison->above += (size_t)(tokens > end) - (size_t)(old > end);
    comparison->below += (size_t)(tokens < end) - (size_t)(old < end);
    comparison->marking[place] = tokens;
}

size_t loop_at_end(const System *system, IndexList run, bool strict)
{
    Tokens *end = marking_after(system, run, run.count);
    Comparison comparison = {.marking = system_initial_marking(system), .end = end};
    for (size_t place = 0; place < system->place_count; place++) {
        comparison.above += system->initial[place] > end[place];
        comparison.below += system->initial[place] < end[place];
    }
    size_t length = 0;
    for (size_t i = 0; i < run.count; i++) {
        if (comparison.above == 0 && (comparison.below > 0 || !strict))
            length = run.count - i;
        const Move *move = &system->moves[run.items[i]];
        EACH (place, move->resets)
            set_tokens(&comparison, *place, 0);
        EACH (change, move->changes)
            set_tokens(&comparison, change->place, comparison.marking[change->place] + change->tokens);
    }
    free(comparison.marking);
    free(end);
    return length;
}

static bool touches(Bag bag, const bool *grows)
{
    EACH (entry, bag) {
        if (grows[entry->place])
            return true;
    }
    return false;
}

/*
 * The next round differs from this one only by more tokens in the growing places. It goes the same way unless those
 * tokens inhibit one of its moves, are lost to one of its resets, or enable a move of higher priority.
 */
static bool repeats(const System *system, IndexList loop, const bool *grows)
{
    int32_t lowest = INT32_MAX;
    EACH (step, loop) {
        const Move *move = &system->moves[*step];
        lowest = move->priority < lowest ? move->priority : lowest;
        if (touches(move->limits, grows))
            return false;
        EACH (place, move->resets) {
            if (grows[*place])
                return false;
        }
    }
    for (size_t move = 0; (system->features & FEATURE_PRIORITIES) && move < system->move_count; move++) {
        if (system->moves[move].priority > lowest && touches(system->moves[move].needs, grows))
            return false;
    }
    return true;
}

LoopKind loop_kind(const System *system, IndexList run, size_t loop_length, bool *grows)
{
    size_t start = run.count - loop_length;
    Tokens *before = marking_after(system, run, start);
    Tokens *after = marking_after(system, run, run.count);
    bool covers = true;
    bool adds = false;
    for (size_t place = 0; place < system->place_count; place++) {
        grows[place] = after[place] > before[place];
        adds |= grows[place];
        covers &= after[place] >= before[place];
    }
    free(before);
    free(after);
    if (!covers || loop_length == 0)
        return LOOP_NONE;
    return adds && repeats(system, (IndexList){run.items + start, loop_length}, grows) ? LOOP_PUMPS : LOOP_COVERS;
}
