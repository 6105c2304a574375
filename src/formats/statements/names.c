#include "formats/statements/names.h"

#include "base/accents.h"
#include "base/encoding.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "base/utf8.h"
#include "formats/statements.h"

#include <string.h>

static void build(NodeIndex *index, const Net *net, ElementKind kind, bool by_id)
{
    size_t count = net_node_count(net, kind);
    index->next = NEW(Index, count);
    Index *last = NEW(Index, count);
    for (Index i = 0; i < count; i++) {
        const Node *node = net_node(net, (Element){kind, i});
        Index first = name_map_add(&index->first, by_id ? node->id : node->name, i);
        index->next[i] = NO_INDEX;
        if (first != NO_INDEX)
            index->next[last[first]] = i;
        last[first == NO_INDEX ? i : first] = i;
    }
    free(last);
}

Index names_by_id(Names *names, ElementKind kind, const char *id)
{
    if (!names->by_id[kind].next)
        build(&names->by_id[kind], names->net, kind, true);
    return accents_look_up(&names->by_id[kind].first, id);
}

Index names_first_named(Names *names, ElementKind kind, const char *name)
{
    if (!names->by_name[kind].next)
        build(&names->by_name[kind], names->net, kind, false);
    return accents_look_up(&names->by_name[kind].first, name);
}

Index names_next_named(const Names *names, ElementKind kind, Index node)
{
    return names->by_name[kind].next[node];
}

bool names_has(Names *names, ElementKind kind, const char *text)
{
    return names_by_id(names, kind, text) != NO_INDEX || names_first_named(names, kind, text) != NO_INDEX;
}

bool names_place_starts_with(const Names *names, const char *start, size_t length)
{
    EACH (place, names->net->places) {
        if (strncmp(place->node.id, start, length) == 0 || strncmp(place->node.name, start, length) == 0)
            return true;
    }
    return false;
}

void names_free(Names *names)
{
    name_map_free(&names->components);
    for (size_t kind = 0; kind < COUNT_OF(names->by_id); kind++) {
        name_map_free(&names->by_id[kind].first);
        name_map_free(&names->by_name[kind].first);
        free(names->by_id[kind].next);
        free(names->by_name[kind].next);
    }
}

/* Whether `name` is `text` with more words, a token class or a component, as `error log` is for `error`. */
static bool extends(const char *name, const char *text)
{
    size_t length = strlen(text);
    const char *dot = strchr(name, '.');
    return (strncmp(name, text, length) == 0 && name[length] && strchr(" .:", name[length])) ||
           (dot && strcmp(dot + 1, text) == 0);
}

static const char *nearest_name(const Net *net, const ElementKind *wanted, const char *text)
{
    Suggestion nearest = suggestion_for(text);
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
        for (Index i = 0; (!wanted || *wanted == kind) && i < net_node_count(net, kind); i++) {
            const Node *node = net_node(net, (Element){kind, i});
            if (extends(node->name, text))
                return node->name;
            suggestion_offer(&nearest, node->name);
            if (node_has_name(node))
                suggestion_offer(&nearest, node->id);
        }
    }
    return nearest.best;
}

static bool has_any(Names *names, const char *text)
{
    return text && (names_has(names, ELEMENT_PLACE, text) || names_has(names, ELEMENT_TRANSITION, text) ||
                    name_map_find(&names->components, text) != NO_INDEX);
}

const char *names_blame_code_page(Names *names, Arena *arena, const char *text)
{
    static const char *const code_pages[] = {
        "Windows-1250", "Windows-1251", "Windows-1253", "Windows-1254", "Windows-1256", "Windows-1257",
        "ISO-8859-2",   "KOI8-R",       "IBM850",       "IBM866",       "Macintosh",    "Windows-31J",
        "EUC-JP",       "GBK",          "Big5",         "CP949",
    };
    if (is_ascii(text) || has_any(names, text))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(code_pages); i++) {
        const char *meant = name_before_misreading(arena, text, code_pages[i]);
        if (has_any(names, meant))
            return arena_format(arena, "this file seems to be in %s, where that is `%s`: save it as UTF-8",
                                code_pages[i], meant);
        if (has_any(names, misread_name(arena, text, code_pages[i])))
            return arena_format(arena, "the model seems to be in %s, and does not say so: save it as UTF-8",
                                code_pages[i]);
    }
    return NULL;
}

void names_report_unknown(Names *names, Reading *reading, const ElementKind *kind, const char *text, Span at)
{
    if (reading_is_full(reading))
        return;
    const char *noun = "place or transition";
    if (kind)
        noun = *kind == ELEMENT_PLACE ? "place" : "transition";
    const char *shown = reading_excerpt(reading, text);
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "the model has no %s `%s`", noun, shown);
    problem->subject = arena_text(reading->arena, text);
    problem->help = names_blame_code_page(names, reading->arena, text);
    if (problem->help)
        return;
    if (kind && *kind == ELEMENT_PLACE && names_has(names, ELEMENT_TRANSITION, text)) {
        problem->help =
            arena_format(reading->arena, "`%s` is a transition: to ask whether it can fire, write `enabled(%s)`", shown,
                         statement_quote(reading->arena, shown));
    } else if (kind && *kind == ELEMENT_TRANSITION && names_has(names, ELEMENT_PLACE, text)) {
        problem->help = arena_format(reading->arena, "`%s` is a place: to ask whether it has a token, write `%s >= 1`",
                                     shown, statement_quote(reading->arena, shown));
    } else {
        const char *nearest = nearest_name(names->net, kind, text);
        problem->help =
            reading_suggest(reading, nearest ? statement_quote(reading->arena, nearest) : NULL,
                            "use an id or a display name from the model, in double quotes if it has spaces");
    }
}
