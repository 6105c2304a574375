#include "model/network.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

Index network_add_automaton(Network *network, Arena *arena, Automaton automaton)
{
    Index index = (Index)network->automata.count;
    automaton.first = (Index)network->automaton_of.count;
    automaton.update = NO_INDEX;
    if (!automaton.node.name)
        automaton.node.name = automaton.node.id;
    ARENA_PUSH(arena, network->automata, automaton);
    for (Index level = 0; level < automaton.level_count; level++)
        ARENA_PUSH(arena, network->automaton_of, index);
    return index;
}

void network_set_starts(Network *network, Arena *arena, IndexList levels)
{
    network->automata.items = ARENA_COPY(arena, Automaton, network->automata.items, network->automata.count);
    network->automata.capacity = network->automata.count;
    network->has_start = true;
    Index *sorted = ARENA_COPY(arena, Index, levels.items, levels.count);
    sort_indices(sorted, levels.count);
    size_t count = 0;
    for (size_t i = 0; i < levels.count; i++) {
        Index level = sorted[i];
        if (count > 0 && sorted[count - 1] == level)
            continue;
        Automaton *automaton = &network->automata.items[network->automaton_of.items[level]];
        if (count == 0 || sorted[count - 1] < automaton->first)
            automaton->starts = (IndexList){&sorted[count], 0};
        automaton->starts.count++;
        sorted[count++] = level;
    }
}

size_t network_shown_steps(const Net *net, IndexList run)
{
    size_t count = 0;
    EACH (step, run)
        count += !net->transitions.items[*step].silent;
    return count;
}

Index network_member_weight(const Network *network, const Member *member, Index rest)
{
    Index weight = 0;
    for (Index i = 0; i < network->automata.items[member->automaton].level_count; i++)
        weight = member->weights[i] <= rest && member->weights[i] > weight ? member->weights[i] : weight;
    return weight;
}

static bool same_logic(const Network *one, const Logic *a, const Network *other, const Logic *b)
{
    bool same = a->kind == b->kind && a->operands.count == b->operands.count && a->low == b->low && a->high == b->high;
    if (same && a->kind == LOGIC_RANGE)
        return strcmp(one->automata.items[a->automaton].node.id, other->automata.items[b->automaton].node.id) == 0;
    for (size_t i = 0; same && i < a->operands.count; i++)
        same = same_logic(one, a->operands.items[i], other, b->operands.items[i]);
    return same;
}

bool network_same_update(const Network *one, const Update *a, const Network *other, const Update *b)
{
    bool same = a->otherwise == b->otherwise && a->terms.count == b->terms.count;
    for (size_t i = 0; same && i < a->terms.count; i++)
        same = a->terms.items[i].level == b->terms.items[i].level &&
               same_logic(one, a->terms.items[i].when, other, b->terms.items[i].when);
    return same;
}

static void add_label(Text *text, const Network *network, Index level)
{
    const Automaton *automaton = network_automaton_of(network, level);
    Index position = level - automaton->first;
    if (automaton->labels)
        text_add(text, automaton->labels[position]);
    else if (position < 10)
        text_add_char(text, (char)('0' + position));
    else
        text_format(text, "%u", position);
}

const char *network_level_label(Arena *arena, const Network *network, Index level)
{
    Text text = {0};
    add_label(&text, network, level);
    return text_finish(&text, arena);
}

int64_t network_level_number(const Network *network, Index level)
{
    const Automaton *automaton = network_automaton_of(network, level);
    Index position = level - automaton->first;
    return automaton->labels_are_numbers ? strtoll(automaton->labels[position], NULL, 10) : position;
}

static void add_level(Text *text, const Network *network, Index level, char between)
{
    text_add(text, network_automaton_of(network, level)->node.name);
    text_add_char(text, between);
    add_label(text, network, level);
}

static void add_hitting_text(Text *text, const Network *network, const Hit *hit)
{
    LevelChange change = hit->changes.items[0];
    add_level(text, network, hit->tests.count > 0 ? hit->tests.items[0] : change.from, ' ');
    text_add(text, " -> ");
    add_level(text, network, change.from, ' ');
    text_add_char(text, ' ');
    add_label(text, network, change.to);
}

/* A change, or a test as its `from`. */
typedef struct {
    const char *name;
    LevelChange change;
} Part;

static int by_name(const void *left, const void *right)
{
    const Part *a = left;
    const Part *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : (a->change.from > b->change.from) - (a->change.from < b->change.from);
}

/* The changes and then the tests, each by name, so that a hit's text does not depend on the order of declarations. */
static Part *sorted_parts(const Network *network, const Hit *hit)
{
    size_t moved = hit->changes.count;
    Part *parts = NEW(Part, moved + hit->tests.count);
    for (size_t i = 0; i < moved + hit->tests.count; i++) {
        LevelChange change = i < moved ? hit->changes.items[i] : (LevelChange){hit->tests.items[i - moved], 0};
        parts[i] = (Part){network_automaton_of(network, change.from)->node.name, change};
    }
    qsort(parts, moved, sizeof(Part), by_name);
    qsort(parts + moved, hit->tests.count, sizeof(Part), by_name);
    return parts;
}

static void add_transition_text(Text *text, const Network *network, const Hit *hit)
{
    Part *parts = sorted_parts(network, hit);
    bool synchronised = hit->changes.count > 1;
    text_add(text, synchronised ? "{" : "");
    for (const Part *part = parts; part < parts + hit->changes.count; part++) {
        text_add(text, part == parts ? "" : "; ");
        add_level(text, network, part->change.from, ' ');
        text_add(text, " -> ");
        add_label(text, network, part->change.to);
    }
    text_add(text, synchronised ? "}" : "");
    bool is_by_circuit = hit->origin == HIT_IMPLIED && hit->tests.count == 1 &&
                         network_automaton_of(network, hit->tests.items[0])->role == ROLE_GATE;
    for (size_t i = 0; !is_by_circuit && i < hit->tests.count; i++) {
        text_add(text, i == 0 ? " when " : " and ");
        add_level(text, network, parts[hit->changes.count + i].change.from, '=');
    }
    free(parts);
}

const char *network_hit_text(Arena *arena, const Network *network, const Hit *hit)
{
    Text text = {0};
    if (network->is_hitting)
        add_hitting_text(&text, network, hit);
    else
        add_transition_text(&text, network, hit);
    return text_finish(&text, arena);
}
