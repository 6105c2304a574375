#include "review/comparison.h"

#include "base/text.h"
#include "model/wording.h"

FactShift fact_shift(const FactChange *change)
{
    if (change->after.verdict == VERDICT_UNKNOWN)
        return FACT_NO_LONGER_DECIDED;
    if (change->before == VERDICT_UNKNOWN)
        return FACT_NOW_DECIDED;
    return change->before == VERDICT_HOLDS ? FACT_LOST : FACT_GAINED;
}

const char *fact_shift_name(FactShift shift)
{
    static const char *const names[FACT_SHIFT_COUNT] = {"lost", "gained", "no longer decided", "now decided"};
    return names[shift];
}

bool fact_is_property(const char *name)
{
    FactId fact = FACT_SAFE;
    return fact_find(&fact, name) ? fact <= FACT_SOUND : starts_with(name, "can "); /* a level of a network */
}

static bool fact_loses_behaviour(const FactChange *change)
{
    return fact_shift(change) == FACT_LOST && fact_is_property(change->after.question);
}

static const char *fact_change_in_words(Arena *arena, const FactChange *change)
{
    const char *name = change->after.question;
    if (fact_shift(change) == FACT_NO_LONGER_DECIDED)
        return arena_format(arena, "%s (%s before)", name, change->before == VERDICT_HOLDS ? "held" : "failed");
    if (fact_shift(change) == FACT_NOW_DECIDED)
        return arena_format(arena, "%s (%s)", name, verdict_name(change->after.verdict));
    return name;
}

static void add_to_group(FactGroupChanges *groups, Arena *arena, const FactChange *change, const Result *reason)
{
    FactGroupChange *found = NULL;
    EACH (group, *groups) {
        bool same_reason =
            reason && group->reason ? strcmp(reason->why, group->reason->why) == 0 : reason == group->reason;
        if (group->shift == fact_shift(change) && same_reason)
            found = group;
    }
    if (!found) {
        ARENA_PUSH(arena, *groups, (FactGroupChange){.shift = fact_shift(change), .reason = reason});
        found = &VEC_LAST(*groups);
    }
    ARENA_PUSH(arena, found->names, fact_change_in_words(arena, change));
}

FactGroupChanges fact_changes_grouped(Arena *arena, const NetComparison *net)
{
    FactGroupChanges groups = {0};
    EACH (change, net->facts) {
        if (fact_loses_behaviour(change))
            add_to_group(&groups, arena, change, &change->after);
    }
    for (FactShift shift = 0; shift < FACT_SHIFT_COUNT; shift++) {
        EACH (change, net->facts) {
            if (fact_shift(change) == shift && !fact_loses_behaviour(change))
                add_to_group(&groups, arena, change, NULL);
        }
    }
    return groups;
}

const char *words_joined(Arena *arena, const Strings *words)
{
    Text text = {0};
    EACH (word, *words)
        text_format(&text, "%s%s", word != words->items ? ", " : "", *word);
    return text_finish(&text, arena);
}

const char *extent_name(Extent extent)
{
    static const char *const names[] = {[EXTENT_NONE] = "none",
                                        [EXTENT_LAYOUT] = "layout",
                                        [EXTENT_NAMES] = "names",
                                        [EXTENT_MEANING] = "meaning",
                                        [EXTENT_ADDED] = "added",
                                        [EXTENT_REMOVED] = "removed",
                                        [EXTENT_UNREADABLE] = "unreadable"};
    return names[extent];
}

const char *edit_action_name(EditAction action)
{
    static const char *const names[] = {[EDIT_ADDED] = "added", [EDIT_REMOVED] = "removed", [EDIT_CHANGED] = "changed"};
    return names[action];
}

const char *edit_sign(EditAction action)
{
    static const char *const signs[] = {[EDIT_ADDED] = "+", [EDIT_REMOVED] = "-", [EDIT_CHANGED] = "~"};
    return signs[action];
}

static void add_count(Text *text, size_t count, const char *noun, const char *verb)
{
    if (count > 0)
        text_format(text, "%s%zu %s%s %s", text->length > 0 ? ", " : "", count, noun, word_plural(count), verb);
}

const char *layout_in_words(Arena *arena, const NetComparison *net)
{
    Text text = {0};
    add_count(&text, net->moved, "node", "moved");
    add_count(&text, net->rerouted, "arc", "rerouted");
    add_count(&text, net->renumbered, "id", "changed");
    return text.length > 0 ? text_finish(&text, arena) : NULL;
}

static void add_size(Text *text, const char *what, const NetReview *size)
{
    text_format(text, "%s, with %zu place%s and %zu transition%s", what, size->places, word_plural(size->places),
                size->transitions, word_plural(size->transitions));
}

const char *comparison_in_words(Arena *arena, const NetComparison *net)
{
    Text text = {0};
    size_t edits = 0;
    EACH (edit, net->edits)
        edits += !edit->implied;
    const char *layout = layout_in_words(arena, net);
    if (net->extent == EXTENT_ADDED)
        add_size(&text, "added", &net->sizes[1]);
    else if (net->extent == EXTENT_REMOVED)
        add_size(&text, "removed", &net->sizes[0]);
    else if (net->extent == EXTENT_MEANING)
        text_format(&text, "%zu change%s%s", edits, word_plural(edits),
                    net->mangled ? "; little of the old net is left" : "");
    else if (net->extent == EXTENT_NAMES)
        text_format(&text, "only names%s changed", layout ? " and the layout" : "");
    else if (layout)
        text_format(&text, "only the layout changed (%s)", layout);
    else
        text_add(&text, net->extent == EXTENT_NONE ? "no change" : "the same net, only written differently");
    bool claims_sameness = net->extent == EXTENT_LAYOUT || net->extent == EXTENT_NAMES;
    if (claims_sameness && net->uncompared.count > 0)
        text_format(&text, "; not compared: %s", words_joined(arena, &net->uncompared));
    return text_finish(&text, arena);
}

const char *runs_in_words(Arena *arena, const NetComparison *net)
{
    static const char *const words[3][3] = {
        [VERDICT_UNKNOWN] = {[VERDICT_UNKNOWN] =
                                 "no firing sequence was found that only one side allows, but there may be one",
                             [VERDICT_FAILS] = "the new net allows no firing sequence that the old one did not"},
        [VERDICT_HOLDS] = {[VERDICT_FAILS] = "the new net allows no firing sequence that the old one did not"},
        [VERDICT_FAILS] = {[VERDICT_UNKNOWN] = "every firing sequence of the old net is still allowed",
                           [VERDICT_HOLDS] = "every firing sequence of the old net is still allowed",
                           [VERDICT_FAILS] = "both nets allow exactly the same firing sequences"},
    };
    const char *known = net->behaviour_compared ? words[net->only_old.exists][net->only_new.exists] : NULL;
    return known && net->valuation ? arena_format(arena, "with %s, %s", net->valuation, known) : known;
}
