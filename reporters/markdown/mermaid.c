#include "base/memory.h"
#include "reporters/diagram/merge.h"
#include "reporters/diagram/scene.h"
#include "reporters/markdown/markdown.h"
#include "reporters/words.h"

#include <ctype.h>
#include <inttypes.h>

enum {
    LONGEST_LABEL = 32,
    MOST_DOTS = 3,
};

/* The first that applies. Fill and letters are both set, so that they suit a light and a dark page. */
static const struct {
    Look look;
    const char *name;
    const char *node;
    const char *edge;
} styles[] = {
    {LOOK_ADDED, "added", "fill:#dcf7e8,stroke:#0a7a4b,stroke-width:3px", "stroke:#1a9f64,stroke-width:3px"},
    {LOOK_REMOVED, "removed", "fill:#fde9e5,stroke:#c4321c,stroke-dasharray:5 4", "stroke:#e0503a,stroke-width:2px"},
    {LOOK_CHANGED, "changed", "fill:#f0e9fd,stroke:#7a45d0,stroke-width:3px", "stroke:#9668e3,stroke-width:3px"},
    {LOOK_FAULT, "fault", "fill:#ffedcc,stroke:#c26a00,stroke-width:4px", "stroke:#e0503a,stroke-width:3px"},
    {LOOK_DEAD, "dead", "fill:#eceef0,stroke:#858c94,stroke-dasharray:3 3", "stroke:#858c94"},
    {0, "plain", "fill:#ffffff,stroke:#57606a", NULL},
};

static size_t style_of(unsigned looks)
{
    size_t style = 0;
    while (styles[style].look && !(looks & styles[style].look))
        style++;
    return style;
}

/* Only letters and digits mean nothing to Mermaid. Even a blank does after `direction`, wherever that stands. */
static void add_label(Text *out, Arena *arena, const char *text)
{
    const char *start = words_visible(arena, text, LONGEST_LABEL);
    for (const char *at = start; *at; at++) {
        unsigned char byte = (unsigned char)*at;
        bool within_word = byte == '_' && at > start && isalnum((unsigned char)at[-1]) && isalnum((unsigned char)at[1]);
        bool after_keyword = at - start >= 9 && strncasecmp(at - 9, "direction", 9) == 0;
        if (byte >= 0x80 || isalnum(byte) || within_word || (byte == ' ' && !after_keyword))
            text_add_char(out, *at);
        else
            text_format(out, "#%d;", byte);
    }
}

static void add_node(Text *out, Arena *arena, const PictureNode *node, size_t index)
{
    static const char *const brackets[][2] = {{"[", "]"}, {"(", ")"}, {"([", "])"}, {"[[", "]]"}, {"((", "))"}};
    const char *sign = sign_of_change(node->looks);
    text_format(out, "  n%zu%s\"", index, brackets[node->shape][0]);
    if (sign)
        add_label(out, arena, arena_format(arena, "%s ", sign));
    add_label(out, arena, node->label && *node->label ? node->label : " ");
    const char *change = node->looks & LOOK_CHANGED ? picture_token_change(arena, node) : NULL;
    if (change && !node->amount && !node->old_amount)
        text_format(out, " (%s ●)", change);
    else if (change || node->amount)
        add_label(out, arena, arena_format(arena, " (%s ●)", change ? change : node->amount));
    else if (node->tokens > MOST_DOTS)
        text_format(out, " %" PRId64 "●", node->tokens);
    else if (node->tokens > 0)
        text_format(out, " %.*s", (int)((size_t)node->tokens * strlen("●")), "●●●");
    text_format(out, "%s\"%s:::%s\n", node->looks & LOOK_CLIPPED ? " …" : "", brackets[node->shape][1],
                styles[style_of(node->looks | (node->level ? LOOK_FAULT : 0))].name);
}

static void add_edge(Text *out, Arena *arena, const PictureEdge *edge, size_t index)
{
    static const char tips[] = {[HEAD_ARROW] = '>', [HEAD_CIRCLE] = 'o', [HEAD_DOUBLE] = '>', [HEAD_BAR] = 'x'};
    static const char *const kinds[HEAD_BAR + 1] = {
        [HEAD_CIRCLE] = "inhibits", [HEAD_DOT] = "read", [HEAD_DOUBLE] = "reset"};
    const char *line = edge->looks & (LOOK_REMOVED | LOOK_DASHED | LOOK_DEAD) ? "-.-"
                       : edge->looks & LOOKS_OF_CHANGE                        ? "=="
                                                                              : "--";
    text_format(out, "  n%u %s%s", edge->from, edge->two_way && edge->head == HEAD_ARROW ? "<" : "", line);
    if (tips[edge->head] || !line[2])
        text_format(out, "%c", tips[edge->head] ? tips[edge->head] : line[0]);
    const char *parts[] = {sign_of_change(edge->looks), kinds[edge->head], edge->label};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (!parts[i] || !*parts[i])
            continue;
        text_add(out, count++ == 0 ? "|\"" : " ");
        add_label(out, arena, parts[i]);
    }
    text_format(out, "%s n%u\n", count > 0 ? "\"|" : "", edge->to);
    if (styles[style_of(edge->looks)].edge)
        text_format(out, "  linkStyle %zu %s\n", index, styles[style_of(edge->looks)].edge);
}

void markdown_add_diagram(Text *out, Arena *arena, const Picture *picture)
{
    text_format(out, "```mermaid\nflowchart %s\n", picture->downwards ? "TB" : "LR");
    unsigned used = 0;
    for (Index group = 0; group <= picture->groups.count; group++) {
        if (group > 0) {
            const char *label = picture->groups.items[group - 1];
            text_format(out, "  subgraph g%u [\"", group);
            add_label(out, arena, label && *label ? label : " ");
            text_add(out, "\"]\n");
        }
        for (size_t i = 0; i < picture->nodes.count; i++) {
            const PictureNode *node = &picture->nodes.items[i];
            used |= 1U << style_of(node->looks | (node->level ? LOOK_FAULT : 0));
            if (node->group == group)
                add_node(out, arena, node, i);
        }
        text_add(out, group > 0 ? "  end\n" : "");
    }
    for (size_t i = 0; i < picture->edges.count; i++)
        add_edge(out, arena, &picture->edges.items[i], i);
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        if (used & 1U << i)
            text_format(out, "  classDef %s %s,color:#1f2328\n", styles[i].name, styles[i].node);
    }
    text_add(out, "```\n");
}
