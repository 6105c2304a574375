#include "model/network.h"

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
    const char *label = automaton->labels ? automaton->labels[level - automaton->first] : "";
    bool is_number = label[0] && !label[strspn(label, "0123456789")];
    return is_number ? strtoll(label, NULL, 10) : level - automaton->first;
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

static void add_transition_text(Text *text, const Network *network, const Hit *hit)
{
    bool synchronised = hit->changes.count > 1;
    text_add(text, synchronised ? "{" : "");
    EACH (change, hit->changes) {
        text_add(text, change == hit->changes.items ? "" : "; ");
        add_level(text, network, change->from, ' ');
        text_add(text, " -> ");
        add_label(text, network, change->to);
    }
    text_add(text, synchronised ? "}" : "");
    EACH (test, hit->tests) {
        text_add(text, test == hit->tests.items ? " when " : " and ");
        add_level(text, network, *test, '=');
    }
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
