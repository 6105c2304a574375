/* Networks in Pint's two languages. Macros and rules are written as the hits that they stand for. */
#include "formats/network/write.h"

#include "base/memory.h"
#include "base/name_map.h"
#include "formats/network/pint.h"
#include "formats/writer.h"
#include "model/network.h"

#include <ctype.h>
#include <string.h>

/* ---- Names ---- */

static const char *spell_name(Arena *arena, const char *text)
{
    return pint_is_name(text) ? text : pint_identifier(arena, text);
}

/* Automata that share a name go by their ids. */
static const char **telling_names(Arena *arena, const Network *network)
{
    const Automaton *automata = network->automata.items;
    const char **names = ARENA_NEW(arena, const char *, network->automata.count);
    NameMap first_with = {0};
    for (Index i = 0; i < network->automata.count; i++) {
        Index first = name_map_add(&first_with, automata[i].node.name, i);
        names[i] = first == NO_INDEX ? automata[i].node.name : automata[i].node.id;
        if (first != NO_INDEX)
            names[first] = automata[first].node.id;
    }
    name_map_free(&first_with);
    return names;
}

static const char **sort_names(Arena *arena, const Network *network)
{
    const char **names = telling_names(arena, network);
    NameMap taken = {0};
    respell_all(arena, &taken, names, network->automata.count, spell_name);
    name_map_free(&taken);
    return names;
}

/* ---- What the two languages share ---- */

typedef struct {
    Arena arena;
    Text *out;
    const Net *net;
    const Network *network;
    const char **names;
    bool uses_labels;
} Writing;

static void add_quoted(Text *out, const char *text)
{
    text_add_char(out, '"');
    for (const char *next = text; *next; next++) {
        text_add(out, *next == '"' || *next == '\\' ? "\\" : "");
        text_add_bytes(out, iscntrl((unsigned char)*next) ? " " : next, 1);
    }
    text_add_char(out, '"');
}

static void add_position(Writing *writing, Index level)
{
    const Automaton *automaton = network_automaton_of(writing->network, level);
    const char *label = writing->uses_labels && automaton->labels ? automaton->labels[level - automaton->first] : NULL;
    if (!label)
        text_format(writing->out, "%u", level - automaton->first);
    else if (automaton->labels_are_numbers || (*label >= '0' && *label <= '9' && !label[1]))
        text_add(writing->out, label);
    else
        add_quoted(writing->out, label);
}

static void add_level(Writing *writing, Index level, const char *between)
{
    text_add(writing->out, writing->names[writing->network->automaton_of.items[level]]);
    text_add(writing->out, between);
    add_position(writing, level);
}

static void add_start(Writing *writing, const char *between)
{
    const Network *network = writing->network;
    IndexVec levels = {0};
    EACH (automaton, network->automata) {
        for (size_t i = 0; automaton->starts.count > 1 && i < automaton->starts.count; i++)
            ARENA_PUSH(&writing->arena, levels, automaton->starts.items[i]);
        for (Index i = 1; automaton->starts.count <= 1 && i < automaton->level_count; i++) {
            if (writing->net->places.items[automaton->first + i].initial > 0)
                ARENA_PUSH(&writing->arena, levels, automaton->first + i);
        }
    }
    if (levels.count == 0 && network->has_start)
        ARENA_PUSH(&writing->arena, levels, 0);
    EACH (level, levels) {
        const char *opening = network->started == NO_INDEX ? "\ninitial_state " : "\ninitial_context ";
        text_add(writing->out, level == levels.items ? opening : (level - levels.items) % 8 == 0 ? ",\n    " : ", ");
        add_level(writing, *level, between);
    }
    text_add(writing->out, levels.count > 0 ? "\n" : "");
}

static const char *refuse_network(Arena *arena, const Net *net)
{
    (void)arena;
    return net->network && net->network->automata.count > 0 ? NULL : "the format needs at least one automaton";
}

/* ---- Process Hitting ---- */

static void add_declaration(Writing *writing, size_t index)
{
    const Automaton *automaton = &writing->network->automata.items[index];
    text_format(writing->out, "process %s %u", writing->names[index], automaton->level_count - 1);
    for (Index i = 0; automaton->labels && i < automaton->level_count; i++) {
        text_format(writing->out, "%s%u: ", i == 0 ? " (* " : ", ", i);
        for (const char *next = automaton->labels[i]; *next; next++)
            text_add_bytes(writing->out, *next == '*' || iscntrl((unsigned char)*next) ? "_" : next, 1);
    }
    text_add(writing->out, automaton->labels ? " *)\n" : "\n");
}

static int by_urgency(const void *left, const void *right)
{
    const Hit *a = *(const Hit *const *)left;
    const Hit *b = *(const Hit *const *)right;
    return a->priority != b->priority ? (a->priority < b->priority) - (a->priority > b->priority) : (a > b) - (a < b);
}

static void add_hits_by_class(Writing *writing)
{
    const Network *network = writing->network;
    const Hit **hits = ARENA_NEW(&writing->arena, const Hit *, network->hits.count);
    for (size_t i = 0; i < network->hits.count; i++)
        hits[i] = &network->hits.items[i];
    qsort((void *)hits, network->hits.count, sizeof *hits, by_urgency);
    bool has_classes = network->hits.count > 0 && hits[0]->priority != hits[network->hits.count - 1]->priority;
    size_t class_count = 0;
    for (size_t i = 0; i < network->hits.count; i++) {
        const Hit *hit = hits[i];
        if (i == 0 || hit->priority != hits[i - 1]->priority)
            text_add(writing->out,
                     has_classes ? arena_format(&writing->arena, "\npriority %zu\n", ++class_count) : "\n");
        LevelChange change = hit->changes.items[0];
        add_level(writing, hit->tests.count > 0 ? hit->tests.items[0] : change.from, " ");
        text_add(writing->out, " -> ");
        add_level(writing, change.from, " ");
        text_add_char(writing->out, ' ');
        add_position(writing, change.to);
        text_add_char(writing->out, '\n');
    }
}

static void write_ph(Text *out, const Net *net)
{
    Writing writing = {.out = out, .net = net, .network = net->network};
    writing.names = sort_names(&writing.arena, net->network);
    for (size_t i = 0; i < net->network->automata.count; i++)
        add_declaration(&writing, i);
    add_hits_by_class(&writing);
    add_start(&writing, " ");
    arena_free(&writing.arena);
}

const Writer writer_ph = {
    .extension = ".ph", .name = "Process Hitting", .kind = WRITES_HITS, .refuse = refuse_network, .write = write_ph};

/* ---- Automata networks ---- */

static const char *refuse_an(Arena *arena, const Net *net)
{
    if (!net->has_priorities)
        return refuse_network(arena, net);
    if (net->network && net->network->has_gates)
        return "a rule is too large to list its transitions";
    return "the result would need priorities, which only .ph has";
}

static void add_transition(Writing *writing, const Hit *hit)
{
    IndexList tests = hit->tests;
    const Index *automaton_of = writing->network->automaton_of.items;
    /* Process Hitting allows a hitter at another level of the target's own sort. Such a hit never plays. */
    if (tests.count == 1 && automaton_of[tests.items[0]] == automaton_of[hit->changes.items[0].from])
        return;
    text_add(writing->out, hit->changes.count > 1 ? "{" : "");
    EACH (change, hit->changes) {
        text_add(writing->out, change == hit->changes.items ? "" : "; ");
        add_level(writing, change->from, " ");
        text_add(writing->out, " -> ");
        add_position(writing, change->to);
    }
    text_add(writing->out, hit->changes.count > 1 ? "}" : "");
    EACH (test, tests) {
        text_add(writing->out, test == tests.items ? " when " : " and ");
        add_level(writing, *test, "=");
    }
    text_add_char(writing->out, '\n');
}

/* In quotes where needed, since the language allows any name then. */
static const char **automaton_names(Arena *arena, const Network *network)
{
    const char **names = telling_names(arena, network);
    NameMap taken = {0};
    for (size_t i = 0; i < network->automata.count; i++) {
        const char *name = names[i];
        Text quoted = {0};
        add_quoted(&quoted, name);
        names[i] = text_finish(&quoted, arena);
        if (name_map_add(&taken, names[i], 0) != NO_INDEX) {
            name_map_free(&taken);
            return sort_names(arena, network);
        }
        names[i] = pint_is_name(name) ? name : names[i];
    }
    name_map_free(&taken);
    return names;
}

static void write_an(Text *out, const Net *net)
{
    const Network *network = net->network;
    Writing writing = {.out = out, .net = net, .network = network, .uses_labels = !network->is_hitting};
    writing.names = automaton_names(&writing.arena, network);
    for (size_t i = 0; i < network->automata.count; i++) {
        const Automaton *automaton = &network->automata.items[i];
        text_add(out, writing.names[i]);
        for (Index level = 0; level < automaton->level_count; level++) {
            text_add(out, level == 0 ? " [" : ", ");
            add_position(&writing, automaton->first + level);
        }
        text_add(out, "]\n");
    }
    text_add_char(out, '\n');
    EACH (hit, network->hits)
        add_transition(&writing, hit);
    add_start(&writing, "=");
    arena_free(&writing.arena);
}

const Writer writer_an = {
    .extension = ".an", .name = "an automata network", .kind = WRITES_HITS, .refuse = refuse_an, .write = write_an};

bool writer_needs_encoding(const Writer *writer, const Net *net)
{
    if (!net->network || writer != &writer_ph)
        return !net->network && writer->kind == WRITES_HITS;
    EACH (hit, net->network->hits) {
        if (hit->changes.count > 1 || hit->tests.count > 1)
            return true;
    }
    return false;
}
