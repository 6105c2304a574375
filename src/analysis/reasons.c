#include "analysis/reasons.h"

#include "model/wording.h"

const char why_out_of_time[] = "the time ran out: raise --timeout";
const char why_out_of_effort[] = "the effort ran out: raise --effort";
const char why_out_of_memory[] = "the memory limit stopped an engine, and the others ran out of effort";
const char why_no_engine[] = "no engine can decide this for such a net";
const char why_numbers_too_large[] = "its numbers are too large to compute with";
const char why_rule_too_large[] = "a rule is too large to list its transitions";

const char *why_hidden(Arena *arena, const char *feature)
{
    return arena_format(arena, "the net has %s, which petrilint does not model", feature);
}

const char *why_reached(Arena *arena, bool is_deadlock, size_t steps)
{
    if (steps == 0)
        return is_deadlock ? "nothing can fire at the start" : "the initial marking is such a marking";
    const char *outcome = is_deadlock ? "nothing can fire" : "such a marking is reached";
    return arena_format(arena, "%s after %zu step%s", outcome, steps, word_plural(steps));
}
