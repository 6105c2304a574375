#include "reporters/remarks.h"

#include "base/escape.h"
#include "base/text.h"
#include "reporters/levels.h"

#include <inttypes.h>

enum {
    MOST_STEPS = 24,
    LAST_STEPS = 6,
    MOST_PLACES = 12,
    LONGEST_NAME = 60,
};

static void add_name(Text *text, Arena *arena, const Node *node)
{
    text_add(text, text->length > 0 ? ", " : "");
    text_add(text, shortened(arena, node->name, LONGEST_NAME));
}

/* The steps from `first` up to `end`, of which the trace may hold only the earlier ones. */
static const char *steps_in_words(Arena *arena, const Trace *trace, size_t first, size_t end)
{
    Text text = {0};
    size_t head_end = end - first <= MOST_STEPS ? end : first + MOST_STEPS - LAST_STEPS - 2;
    size_t at = first;
    for (; at < head_end && at < trace->steps.count; at++)
        add_name(&text, arena, trace->steps.items[at]);
    size_t tail = end <= trace->steps.count && at < end ? end - LAST_STEPS : end;
    if (at < tail)
        text_format(&text, "%s(%zu more)", at > first ? ", " : "", tail - at);
    for (at = tail; at < end; at++)
        add_name(&text, arena, trace->steps.items[at]);
    return text_finish(&text, arena);
}

static const char *marking_in_words(Arena *arena, const Trace *trace)
{
    if (trace->has_levels)
        return state_in_words(arena, trace, MOST_PLACES);
    Text text = {0};
    for (size_t i = 0; i < trace->marking.count && i < MOST_PLACES; i++) {
        const HeldTokens *held = &trace->marking.items[i];
        add_name(&text, arena, held->place);
        if (held->tokens != 1)
            text_format(&text, " = %" PRId64, held->tokens);
        if (held->colours)
            text_format(&text, " {%s}", shortened(arena, held->colours, LONGEST_NAME));
    }
    if (trace->marking.count > MOST_PLACES)
        text_format(&text, " and %zu more", trace->marking.count - MOST_PLACES);
    if (trace->marking.count == 0)
        text_add(&text, "no tokens");
    return text_finish(&text, arena);
}

void remarks_add_trace(Remarks *remarks, Arena *arena, const Trace *trace, const char *marking_label)
{
    size_t lead = trace->length - trace->loop_length;
    if (trace->valuation.list.count > 0)
        ARENA_PUSH(arena, *remarks, (Remark){"with", valuation_text(arena, &trace->valuation), true});
    if (trace->length == 0)
        ARENA_PUSH(arena, *remarks,
                   (Remark){"steps",
                            trace->has_levels ? "none, this is the initial state" : "none, this is the initial marking",
                            false});
    if (lead > 0)
        ARENA_PUSH(arena, *remarks, (Remark){"steps", steps_in_words(arena, trace, 0, lead), true});
    if (trace->loop_length > 0) {
        const char *label = lead > 0 ? "then repeat" : "repeat";
        ARENA_PUSH(arena, *remarks, (Remark){label, steps_in_words(arena, trace, lead, trace->length), true});
    }
    if (marking_label)
        ARENA_PUSH(arena, *remarks, (Remark){marking_label, marking_in_words(arena, trace), true});
}

Remarks remarks_of(Arena *arena, const Finding *finding)
{
    Remarks remarks = {0};
    if (finding->trace)
        remarks_add_trace(&remarks, arena, finding->trace, finding->marking_label);
    EACH (note, finding->notes)
        ARENA_PUSH(arena, remarks, (Remark){"note", *note, false});
    if (finding->help)
        ARENA_PUSH(arena, remarks, (Remark){"help", finding->help, false});
    return remarks;
}

const char *finding_in_words(Arena *arena, const Finding *finding)
{
    Text text = {0};
    escape_visible(&text, finding->message);
    Remarks remarks = remarks_of(arena, finding);
    EACH (remark, remarks) {
        text_format(&text, "\n%s: ", remark->label);
        escape_visible(&text, remark->text);
    }
    return text_finish(&text, arena);
}

const char *undecided_in_words(Arena *arena, const FileReview *file, const NetReview *net)
{
    if (net->undecided.count == 0 && file->outcome != FILE_TIMED_OUT)
        return NULL;
    if (net->hidden)
        return "its behaviour, which rests on what is not modelled";
    Text text = {0};
    text_add(&text, file->outcome == FILE_TIMED_OUT ? "every rule" : "");
    EACH (rule, net->undecided)
        text_format(&text, "%s%s", text.length > 0 ? ", " : "", *rule);
    text_add(&text, net->timed_out ? " (cut short by --timeout)" : "");
    return text_finish(&text, arena);
}
