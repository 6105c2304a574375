/* APT's labelled nets. APT keeps options that it does not know, and `name` is one. */
#include "formats/writer.h"

#include <ctype.h>
#include <inttypes.h>

static const char *spell_id(Arena *arena, const char *text)
{
    if (strcmp(text, "PN") == 0 || strcmp(text, "LPN") == 0)
        return arena_format(arena, "_%s", text);
    return respell_as_identifier(arena, text);
}

/* A string has no escapes. */
static char spell_in_string(char byte)
{
    if (byte == '"')
        return '\'';
    return iscntrl((unsigned char)byte) ? ' ' : byte;
}

static void add_node(Text *out, const Node *node, const char *label)
{
    bool has_name = strcmp(node->name, node->id) != 0;
    bool has_label = strcmp(label, node->id) != 0;
    text_format(out, "%s%s", node->id, has_name || has_label ? " [" : "");
    if (has_label)
        text_format(out, "label=\"%s\"%s", label, has_name ? ", " : "");
    if (has_name)
        text_format(out, "name=\"%s\"", node->name);
    text_add(out, has_name || has_label ? "]\n" : "\n");
}

/* Adds to a bag that is open at the end of the text. */
static void add_entry(Text *out, const Net *net, Index place, Tokens tokens)
{
    text_add(out, out->bytes[out->length - 1] == '{' ? "" : ", ");
    if (tokens > 1)
        text_format(out, "%" PRId64 "*", tokens);
    text_add(out, net->places.items[place].node.id);
}

static void add_arcs(Text *out, const Net *net, Index transition, ArcKind kind)
{
    text_add(out, kind == ARC_INPUT ? ": {" : " -> {");
    EACH (arc, net_transition_arcs(net, transition)) {
        if (arc->kind == kind)
            add_entry(out, net, arc->place, arc->weight);
    }
    text_add(out, "}");
}

static void add_markings(Text *out, const Net *net)
{
    text_add(out, "\n.initial_marking {");
    for (Index place = 0; place < net->places.count; place++) {
        if (net->places.items[place].initial > 0)
            add_entry(out, net, place, net->places.items[place].initial);
    }
    text_add(out, net->finals.count > 0 ? "}\n\n.final_markings\n" : "}\n");
    EACH (final, net->finals) {
        text_add(out, "{");
        EACH (held, final->places)
            add_entry(out, net, held->place, held->tokens);
        text_add(out, "}\n");
    }
}

static void write_apt(Text *out, const Net *net)
{
    if (net->node.name[0])
        text_format(out, ".name \"%s\"\n", net->node.name);
    text_add(out, ".type LPN\n\n.places\n");
    EACH (place, net->places)
        add_node(out, &place->node, place->node.id);
    text_add(out, "\n.transitions\n");
    EACH (transition, net->transitions)
        add_node(out, &transition->node, written_label(transition));
    text_add(out, "\n.flows\n");
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        text_add(out, net->transitions.items[transition].node.id);
        add_arcs(out, net, transition, ARC_INPUT);
        add_arcs(out, net, transition, ARC_OUTPUT);
        text_add(out, "\n");
    }
    add_markings(out, net);
}

static const Spelling spelling = {IDS_SHARED, spell_id, .byte = spell_in_string};

const Writer writer_apt = {
    .extension = ".apt",
    .name = "APT",
    .lacks = LACKS_READ_ARCS | LACKS_INHIBITOR_ARCS | LACKS_RESET_ARCS | LACKS_CAPACITIES | LACKS_PRIORITIES |
             LACKS_LARGE_NUMBERS | LACKS_SAFETY_CLAIM | LACKS_BOUND_CLAIMS | LACKS_FAIRNESS,
    .spelling = &spelling,
    .write = write_apt,
};
