/* Changes in terms of a network's components, rules and hits. */
#include "analysis/hitting/decisions.h"
#include "base/escape.h"
#include "base/text.h"
#include "review/match/networks.h"
#include "review/vocabulary.h"

#include <string.h>

enum {
    LONGEST_RULE = 200,
};

typedef struct {
    const Net *net;
    const Network *network;
    NameMap automata;
    const Index *counterparts; /* for each hit, or NO_INDEX */
} Side;

typedef struct {
    Edits *edits;
    Arena *arena;
    Side before;
    Side after;
} Telling;

static Side side_of(const Net *net, const Network *aligned, const Index *counterparts)
{
    Side side = {.net = net, .network = aligned, .counterparts = counterparts};
    for (Index i = 0; i < side.network->automata.count; i++)
        name_map_add(&side.automata, side.network->automata.items[i].node.id, i);
    return side;
}

static const Automaton *automaton_in(const Side *side, const Automaton *other)
{
    Index index = name_map_find(&side->automata, other->node.id);
    return index == NO_INDEX ? NULL : &side->network->automata.items[index];
}

static Edit *add_edit(Telling *telling, const Side *side, const Automaton *automaton, Edit edit)
{
    for (Index i = 0; automaton && i < automaton->level_count; i++)
        edit_add_element(&edit, telling->arena, side->net, place_element(automaton->first + i));
    ARENA_PUSH(telling->arena, *telling->edits, edit);
    return &VEC_LAST(*telling->edits);
}

static void tell_value(Telling *telling, const Automaton *now, const char *subject, const char *verb,
                       const char *before, const char *after)
{
    if (strcmp(before, after) == 0)
        return;
    const char *message =
        arena_format(telling->arena, "component `%s` %s %s, was %s", now->node.name, verb, after, before);
    add_edit(telling, &telling->after, now,
             (Edit){EDIT_CHANGED, subject, message, true, .before = before, .after = after});
}

static const char *word_levels(Arena *arena, const Side *side, const Automaton *automaton)
{
    Text text = {0};
    if (!automaton->labels)
        text_format(&text, "0 to %u", automaton->level_count - 1);
    for (Index i = 0; automaton->labels && i < automaton->level_count; i++)
        text_format(&text, "%s%s", i > 0 ? ", " : "", network_level_label(arena, side->network, automaton->first + i));
    return text_finish(&text, arena);
}

static const char *word_start(Arena *arena, const Side *side, const Automaton *automaton)
{
    Text text = {0};
    EACH (start, automaton->starts)
        text_format(&text, "%s%s", text.length > 0 ? " or " : "", network_level_label(arena, side->network, *start));
    for (Index i = 0; automaton->starts.count == 0 && i < automaton->level_count; i++) {
        if (side->net->places.items[automaton->first + i].initial > 0)
            text_add(&text, network_level_label(arena, side->network, automaton->first + i));
    }
    return text_finish(&text, arena);
}

/* ---- Rules ---- */

static const Update *update_of(const Side *side, const Automaton *automaton)
{
    return automaton->update == NO_INDEX ? NULL : &side->network->updates.items[automaton->update];
}

static void add_range(Text *text, const Network *network, const Logic *range)
{
    const Automaton *automaton = &network->automata.items[range->automaton];
    if (range->low == range->high)
        text_format(text, "%s = %lld", automaton->node.name, (long long)range->low);
    else if (range->low == INT64_MIN)
        text_format(text, "%s <= %lld", automaton->node.name, (long long)range->high);
    else
        text_format(text, "%s >= %lld", automaton->node.name, (long long)range->low);
}

static void add_logic(Text *text, const Network *network, const Logic *logic, bool is_inner)
{
    static const char *const words[] = {[LOGIC_AND] = " and ", [LOGIC_OR] = " or ", [LOGIC_XOR] = " xor "};
    if (logic->kind == LOGIC_RANGE) {
        add_range(text, network, logic);
        return;
    }
    bool has_brackets = is_inner && logic->operands.count > 1;
    text_add(text, logic->kind == LOGIC_NOT ? "not " : has_brackets ? "(" : "");
    text_add(text, logic->operands.count > 0 ? "" : logic->kind == LOGIC_AND ? "true" : "false");
    for (size_t i = 0; i < logic->operands.count && text->length <= LONGEST_RULE; i++) {
        text_add(text, i > 0 ? words[logic->kind] : "");
        add_logic(text, network, logic->operands.items[i], true);
    }
    text_add(text, has_brackets ? ")" : "");
}

static const char *word_rule(Arena *arena, const Side *side, const Update *update)
{
    if (update->text)
        return arena_text(arena, shortened(arena, update->text, LONGEST_RULE));
    Text text = {0};
    EACH (term, update->terms) {
        text_format(&text, "%u if ", term->level);
        add_logic(&text, side->network, term->when, false);
        text_add(&text, ", else ");
    }
    text_format(&text, "%u", update->otherwise);
    return shortened(arena, text_finish(&text, arena), LONGEST_RULE);
}

/* False too when the rules are too large to compare and differ in their text. */
static bool is_same_function(const Telling *telling, const Update *before, const Update *after)
{
    if (before->text && after->text && strcmp(before->text, after->text) == 0)
        return true;
    Decisions decisions = {0};
    Index function = decisions_of_update(&decisions, telling->before.network, before);
    bool same = function == decisions_of_update(&decisions, telling->after.network, after) && !decisions.gave_up;
    if (decisions.gave_up)
        same = network_same_update(telling->before.network, before, telling->after.network, after);
    decisions_free(&decisions);
    return same;
}

static void tell_signs(Telling *telling, const Automaton *now, const Update *before, const Update *after)
{
    static const char *const signs[] = {"unstated", "positive", "negative", "dual"};
    EACH (regulator, after->regulators) {
        const Node *node = &telling->after.network->automata.items[regulator->automaton].node;
        Index old = name_map_find(&telling->before.automata, node->id);
        for (size_t i = 0; !after->text && i < before->regulators.count; i++) {
            RegulatorSign was = before->regulators.items[i].sign;
            if (before->regulators.items[i].automaton != old || was == regulator->sign)
                continue;
            const char *message = arena_format(telling->arena, "the declared sign of `%s` on `%s` is %s, was %s",
                                               node->name, now->node.name, signs[regulator->sign], signs[was]);
            add_edit(telling, &telling->after, now,
                     (Edit){EDIT_CHANGED, "sign", message, .before = signs[was], .after = signs[regulator->sign],
                            .location.at = regulator->at});
        }
    }
}

static void tell_rule(Telling *telling, const Automaton *was, const Automaton *now)
{
    Arena *arena = telling->arena;
    const Update *before = update_of(&telling->before, was);
    const Update *after = update_of(&telling->after, now);
    const Update *shown = after ? after : before;
    if (!shown)
        return;
    Edit edit = {.action = !before  ? EDIT_ADDED
                           : !after ? EDIT_REMOVED
                                    : EDIT_CHANGED,
                 .subject = "rule",
                 .of_meaning = true};
    edit.location.at = shown->at;
    edit.before = before ? word_rule(arena, &telling->before, before) : NULL;
    edit.after = after ? word_rule(arena, &telling->after, after) : NULL;
    if (before && after) {
        tell_signs(telling, now, before, after);
        edit.of_meaning = !is_same_function(telling, before, after);
        if (!edit.of_meaning && strcmp(edit.before, edit.after) == 0)
            return;
        edit.message =
            arena_format(arena, "the rule of `%s` is %s`%s`, was `%s`", now->node.name,
                         edit.of_meaning ? "" : "rewritten with the same meaning as ", edit.after, edit.before);
    } else {
        edit.message = arena_format(arena, "the rule of `%s`: `%s`", now->node.name, after ? edit.after : edit.before);
    }
    add_edit(telling, after ? &telling->after : &telling->before, after ? now : was, edit);
}

/* ---- Components ---- */

static void tell_whole_component(Telling *telling, const Side *side, const Automaton *automaton)
{
    Arena *arena = telling->arena;
    const Update *update = update_of(side, automaton);
    Text text = {0};
    text_format(&text, "%s `%s`", automaton->role == ROLE_COMPONENT ? "component" : "cooperative sort",
                automaton->node.name);
    if (automaton->role == ROLE_COMPONENT && (automaton->level_count != 2 || automaton->labels))
        text_format(&text, " with the levels %s", word_levels(arena, side, automaton));
    if (update)
        text_format(&text, ", whose rule is `%s`", word_rule(arena, side, update));
    EditAction action = side == &telling->after ? EDIT_ADDED : EDIT_REMOVED;
    add_edit(telling, side, automaton, (Edit){action, "component", text_finish(&text, arena), .of_meaning = true});
}

/* Then the other side's rules are compared as the hits that they stand for. */
static bool lists_hits(const Network *network)
{
    return network->updates.count == 0 && network->hits.count > 0;
}

static void tell_component(Telling *telling, const Automaton *was, const Automaton *now)
{
    Arena *arena = telling->arena;
    if (strcmp(was->node.name, now->node.name) != 0) {
        const char *message = arena_format(arena, "component `%s` is renamed `%s`", was->node.name, now->node.name);
        add_edit(telling, &telling->after, now,
                 (Edit){EDIT_CHANGED, "name", message, .before = arena_text(arena, was->node.name),
                        .after = arena_text(arena, now->node.name)});
    }
    tell_value(telling, now, "levels", "has the levels", word_levels(arena, &telling->before, was),
               word_levels(arena, &telling->after, now));
    if (now->members.count == 0 || was->members.count == 0 || now->starts.count + was->starts.count > 0)
        tell_value(telling, now, "start", "starts at", word_start(arena, &telling->before, was),
                   word_start(arena, &telling->after, now));
    if (!lists_hits(telling->before.network) && !lists_hits(telling->after.network))
        tell_rule(telling, was, now);
}

static void tell_components(Telling *telling)
{
    EACH (was, telling->before.network->automata) {
        if (was->role != ROLE_GATE && !automaton_in(&telling->after, was))
            tell_whole_component(telling, &telling->before, was);
    }
    EACH (now, telling->after.network->automata) {
        const Automaton *was = automaton_in(&telling->before, now);
        if (now->role != ROLE_GATE && was)
            tell_component(telling, was, now);
        else if (now->role != ROLE_GATE)
            tell_whole_component(telling, &telling->after, now);
    }
}

/* Even one with every component at 0 decides whether the rules about levels apply. */
static void tell_stated_start(Telling *telling)
{
    bool has_start = telling->after.network->has_start;
    if (has_start == telling->before.network->has_start)
        return;
    EACH (edit, *telling->edits) {
        if (strcmp(edit->subject, "start") == 0)
            return;
    }
    add_edit(telling, &telling->after, NULL,
             (Edit){has_start ? EDIT_ADDED : EDIT_REMOVED, "start", "the initial state", .of_meaning = true});
}

/* ---- Hits ---- */

static void tell_hit(Telling *telling, const Side *side, Index index)
{
    const Hit *hit = &side->network->hits.items[index];
    const Side *other = side == &telling->after ? &telling->before : &telling->after;
    const char *subject = side->network->is_hitting ? "hit" : "transition";
    Edit edit = {.action = side == &telling->after ? EDIT_ADDED : EDIT_REMOVED, .subject = subject, .of_meaning = true};
    edit.message = arena_format(telling->arena, "%s `%s`", subject, side->net->transitions.items[index].node.name);
    edit.implied = hit->origin == HIT_INTERNAL &&
                   !automaton_in(other, network_automaton_of(side->network, hit->changes.items[0].from));
    edit_add_element(&edit, telling->arena, side->net, transition_element(index));
    add_edit(telling, side, NULL, edit);
}

static void tell_hits(Telling *telling, const Side *side)
{
    for (Index index = 0; index < side->network->hits.count; index++) {
        if (side->counterparts[index] == NO_INDEX)
            tell_hit(telling, side, index);
    }
}

static void tell_others(Telling *telling, const NetDifference *difference)
{
    const Net *net = telling->after.net;
    /* Elsewhere a priority only settles a gate. */
    bool has_classes = net->network->is_hitting || telling->before.network->is_hitting;
    EACH (change, difference->changes) {
        Edit edit = {.action = EDIT_CHANGED, .of_meaning = true};
        if (change->kind == CHANGE_PRIORITY && has_classes && change->new_index < net->network->hits.count) {
            edit.subject = "priority";
            edit.message = arena_format(telling->arena, "hit `%s` is in another priority class",
                                        net->transitions.items[change->new_index].node.name);
            edit_add_element(&edit, telling->arena, net, transition_element(change->new_index));
        } else if (change->kind == CHANGE_FEATURE) {
            bool is_gone = change->new_index == NO_INDEX;
            const Unmodelled *feature = is_gone ? &telling->before.net->unmodelled.items[change->old_index]
                                                : &net->unmodelled.items[change->new_index];
            edit.action = is_gone ? EDIT_REMOVED : change->old_index == NO_INDEX ? EDIT_ADDED : EDIT_CHANGED;
            edit.subject = "feature";
            edit.message = word_feature_edit(telling->arena, edit.action, feature);
            edit.location.at = feature->at;
        }
        if (edit.subject)
            add_edit(telling, &telling->after, NULL, edit);
    }
}

static bool describe(Edits *edits, Arena *arena, const NetMatch *match, const NetDifference *difference)
{
    if (!match->old_net->network || !match->new_net->network)
        return false;
    const NodeMatch *hits = &match->of[ELEMENT_TRANSITION];
    NetworkPair aligned = networks_aligned(arena, match->old_net->network, match->new_net->network);
    Telling telling = {edits, arena, side_of(match->old_net, aligned.before, hits->to_new),
                       side_of(match->new_net, aligned.after, hits->to_old)};
    tell_components(&telling);
    tell_stated_start(&telling);
    if (telling.before.network->updates.count == 0 || telling.after.network->updates.count == 0) {
        tell_hits(&telling, &telling.before);
        tell_hits(&telling, &telling.after);
    }
    tell_others(&telling, difference);
    name_map_free(&telling.before.automata);
    name_map_free(&telling.after.automata);
    return true;
}

const Vocabulary vocabulary_network = {describe};
