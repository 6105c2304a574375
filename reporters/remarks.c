#include "reporters/remarks.h"

#include "base/escape.h"
#include "base/text.h"
#include "review/log_summary.h"

#include <inttypes.h>

enum {
    MOST_STEPS = 24,
    LAST_STEPS = 6,
    MOST_PLACES = 12,
    MOST_LEVELS_LISTED = 200,
    MOST_GROUPS_IN_TEXT = 10,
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

/* The components that are above level 0, cut after `most`. */
static const char *state_in_words(Arena *arena, const Trace *state, size_t most)
{
    Text text = {0};
    size_t active = 0;
    EACH (held, state->marking) {
        if (held->tokens != 0 && active++ < most)
            text_format(&text, "%s%s", active > 1 ? ", " : "", held->place->name);
    }
    if (active > most)
        text_format(&text, " and %zu more above 0", active - most);
    else if (active < state->marking.count)
        text_add(&text, active > 0 ? ", the others at 0" : "all at 0");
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

static void add_trace(Remarks *remarks, Arena *arena, const Trace *trace, const char *marking_label)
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

Remarks remarks_of_trace(Arena *arena, const Trace *trace, const char *marking_label)
{
    Remarks remarks = {0};
    if (trace)
        add_trace(&remarks, arena, trace, marking_label);
    return remarks;
}

static const char *set_in_words(Arena *arena, const Trace *set)
{
    Text text = {0};
    EACH (held, set->marking)
        text_format(&text, "%s%s", text.length > 0 ? ", " : "", held->place->name);
    text_add(&text, set->marking.count == 0 ? "empty, as no run gets there" : "");
    return text_finish(&text, arena);
}

static void add_listed(Remarks *remarks, Arena *arena, const Listed *listed)
{
    EACH (item, listed->items) {
        if (listed->kind != LISTING_FIXED_POINTS)
            ARENA_PUSH(arena, *remarks,
                       (Remark){listed->kind == LISTING_SORTS ? "sort" : "cut set", set_in_words(arena, item), true});
        else
            ARENA_PUSH(arena, *remarks, (Remark){"fixed point", state_in_words(arena, item, MOST_LEVELS_LISTED), true});
    }
}

static void add_log(Remarks *remarks, Arena *arena, const LogSummary *log)
{
    for (size_t i = 0; i < log->groups.count && i < MOST_GROUPS_IN_TEXT; i++)
        ARENA_PUSH(arena, *remarks, (Remark){.label = "misfit", .text = log->groups.items[i].words});
    if (log->groups.count > MOST_GROUPS_IN_TEXT)
        ARENA_PUSH(arena, *remarks,
                   (Remark){.label = "misfit",
                            .text = arena_format(arena, "--format json lists all %zu groups", log->groups.count)});
}

Remarks remarks_of_lists(Arena *arena, const Result *result)
{
    Remarks remarks = {0};
    if (result->log)
        add_log(&remarks, arena, result->log);
    if (result->listed)
        add_listed(&remarks, arena, result->listed);
    return remarks;
}

Remarks remarks_of(Arena *arena, const Finding *finding)
{
    Remarks remarks = remarks_of_trace(arena, finding->trace, finding->marking_label);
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
