/* LoLA's place/transition nets, with display names and labels in comments. */
#include "formats/lola/lola.h"
#include "formats/writer.h"

#include <ctype.h>
#include <inttypes.h>

static const char *spell_id(Arena *arena, const char *text)
{
    bool starts_well = *text && !starts_with(text, "/*") && !lola_is_keyword((Lexeme){LEXEME_NAME, text, strlen(text)});
    if (starts_well && !text[lola_id_length(text)])
        return text;
    Text id = {0};
    text_add(&id, starts_well ? "" : "_");
    while (*text) {
        size_t length = lola_id_length(text);
        text_add_bytes(&id, text, length);
        text += length;
        if (*text) {
            text_add_char(&id, '_');
            text += starts_with(text, NO_BREAK_SPACE) ? strlen(NO_BREAK_SPACE) : 1;
        }
    }
    return text_finish(&id, arena);
}

static char spell_in_comment(char byte)
{
    if (byte == '{' || byte == '}')
        return byte == '{' ? '(' : ')';
    return iscntrl((unsigned char)byte) ? ' ' : byte;
}

static const char *refuse(Arena *arena, const Net *net)
{
    (void)arena;
    return net->places.count > 0 && net->transitions.count > 0 ? NULL : "LoLA needs a place and a transition";
}

static void add_node(Text *out, const Node *node)
{
    text_add(out, node->id);
    if (strcmp(node->name, node->id) != 0)
        text_format(out, " " LOLA_NAME_COMMENT "%s" LOLA_COMMENT_END, node->name);
}

/* One to a line, since LoLA 2 ends a comment at the last brace of its line. */
static void add_places(Text *out, const Net *net)
{
    text_add(out, "PLACE");
    EACH (place, net->places) {
        bool is_first = place == net->places.items;
        bool starts_group = is_first || place->claimed_bound != place[-1].claimed_bound;
        Tokens bound = net->claims.safe ? 1 : place->claimed_bound;
        if (!is_first)
            text_add(out, starts_group ? ";" : ",");
        if (starts_group && bound > 0)
            text_format(out, "\n  SAFE %" PRId64 ":", bound);
        text_add(out, "\n  ");
        add_node(out, &place->node);
    }
    text_add(out, ";\n");
}

static void add_marking(Text *out, const Net *net)
{
    const char *before = "";
    text_add(out, "\nMARKING");
    EACH (place, net->places) {
        if (place->initial == 0)
            continue;
        text_format(out, "%s\n  %s: %" PRId64, before, place->node.id, place->initial);
        before = ",";
    }
    text_add(out, ";\n");
}

static void add_arcs(Text *out, const Net *net, Index transition, ArcKind kind)
{
    const char *before = "";
    text_add(out, kind == ARC_INPUT ? "  CONSUME" : "  PRODUCE");
    EACH (arc, net_transition_arcs(net, transition)) {
        if (arc->kind != kind)
            continue;
        text_format(out, "%s %s: %" PRId64, before, net->places.items[arc->place].node.id, arc->weight);
        before = ",";
    }
    text_add(out, ";\n");
}

static void add_transition(Text *out, const Net *net, Index index)
{
    static const char *const fairness[] = {"", [FAIRNESS_WEAK] = " WEAK FAIR", [FAIRNESS_STRONG] = " STRONG FAIR"};
    const Transition *transition = &net->transitions.items[index];
    text_add(out, "\nTRANSITION ");
    add_node(out, &transition->node);
    if (strcmp(written_label(transition), transition->node.name) != 0)
        text_format(out, " " LOLA_LABEL_COMMENT "%s" LOLA_COMMENT_END, written_label(transition));
    text_format(out, "%s\n", fairness[transition->fairness]);
    add_arcs(out, net, index, ARC_INPUT);
    add_arcs(out, net, index, ARC_OUTPUT);
}

static void write_lola(Text *out, const Net *net)
{
    if (net->node.name[0])
        text_format(out, LOLA_NAME_COMMENT "%s" LOLA_COMMENT_END "\n\n", net->node.name);
    add_places(out, net);
    add_marking(out, net);
    for (Index transition = 0; transition < net->transitions.count; transition++)
        add_transition(out, net, transition);
}

static const Spelling spelling = {IDS_APART, spell_id, .byte = spell_in_comment};

const Writer writer_lola = {
    .extension = ".lola",
    .name = "LoLA",
    .lacks = LACKS_READ_ARCS | LACKS_INHIBITOR_ARCS | LACKS_RESET_ARCS | LACKS_CAPACITIES | LACKS_PRIORITIES |
             LACKS_LARGE_NUMBERS | LACKS_FINALS,
    .spelling = &spelling,
    .refuse = refuse,
    .write = write_lola,
};
