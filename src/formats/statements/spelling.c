/* Names as a statement must spell them. */
#include "base/text.h"
#include "formats/statements.h"
#include "formats/statements/lexer.h"

#include <string.h>

const char *statement_quote(Arena *arena, const char *name)
{
    if (lex_is_plain_word(name) && !lex_is_number(name) && !lex_is_reserved(name))
        return name;
    Text quoted = {0};
    text_add_char(&quoted, '"');
    for (const char *next = name; *next; next++) {
        if (*next == '"' || *next == '\\')
            text_add_char(&quoted, '\\');
        text_add_char(&quoted, *next);
    }
    text_add_char(&quoted, '"');
    return text_finish(&quoted, arena);
}

/* Whether a node besides `node` has this id or display name. */
static bool names_another(const Net *net, const Node *node, const char *text)
{
    EACH (place, net->places) {
        if (&place->node != node && (strcmp(place->node.id, text) == 0 || strcmp(place->node.name, text) == 0))
            return true;
    }
    EACH (transition, net->transitions) {
        const Node *other = &transition->node;
        if (other != node && (strcmp(other->id, text) == 0 || strcmp(other->name, text) == 0))
            return true;
    }
    return false;
}

const char *statement_name(Arena *arena, const Net *net, Element element)
{
    const Node *node = net_node(net, element);
    if (!names_another(net, node, node->name))
        return statement_quote(arena, node->name);
    const char *id = statement_quote(arena, node->id);
    return names_another(net, node, node->id) ? arena_format(arena, "id(%s)", id) : id;
}
