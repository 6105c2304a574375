#include "formats/pnml/draft.h"

#include "base/hash.h"
#include "base/memory.h"

enum {
    MOST_UNMODELLED = 16,
};

void draft_add(Pnml *pnml)
{
    Draft *draft = ARENA_NEW(&pnml->scratch, Draft, 1);
    draft->net = ARENA_NEW(pnml->reading->arena, Net, 1);
    VEC_PUSH(draft->sheets, (Sheet){.owner = NO_INDEX});
    VEC_PUSH(draft->classes, (TokenClass){.name = "Default"});
    VEC_PUSH(pnml->drafts, draft);
    pnml->draft = draft;
    pnml->sheet = 0;
}

void draft_free(Draft *draft)
{
    name_map_free(&draft->symbol_of);
    name_map_free(&draft->class_of);
    VEC_FREE(draft->symbols);
    VEC_FREE(draft->sheets);
    VEC_FREE(draft->arcs);
    VEC_FREE(draft->inner_places);
    VEC_FREE(draft->timed);
    VEC_FREE(draft->final_places);
    VEC_FREE(draft->classes);
    VEC_FREE(draft->class_markings);
    VEC_FREE(draft->amount);
    VEC_FREE(draft->sorts);
}

Index draft_symbol(Pnml *pnml, const char *id)
{
    Draft *draft = pnml->draft;
    Index symbol = name_map_find(&draft->symbol_of, id);
    if (symbol != NO_INDEX)
        return symbol;
    symbol = (Index)draft->symbols.count;
    VEC_PUSH(draft->symbols, (Symbol){.id = arena_text(pnml->reading->arena, id)});
    name_map_add(&draft->symbol_of, VEC_LAST(draft->symbols).id, symbol);
    return symbol;
}

Symbol *draft_define(Pnml *pnml, const char *id, SymbolKind kind, Span at)
{
    Index index = draft_symbol(pnml, id);
    Symbol *symbol = &pnml->draft->symbols.items[index];
    if (symbol->kind == SYMBOL_UNDEFINED) {
        *symbol = (Symbol){.id = symbol->id, .kind = kind, .sheet = pnml->sheet, .at = at};
        return symbol;
    }
    Problem *problem = reading_problem(pnml->reading, PROBLEM_DUPLICATE_ID, at, "the id `%s` is used twice",
                                       reading_excerpt(pnml->reading, id));
    problem->help = "give one of the two another id, and check which of them each arc should join";
    problem->subject = symbol->id;
    problem->related = symbol->at;
    problem->related_label = "first used here";
    return NULL;
}

/* Ids, names and layout, as the editors spell them. */
static bool is_incidental(const char *name)
{
    static const char *const whole[] = {"id",    "name",        "source",      "target", "graphics", "arcpath",
                                        "angle", "displayName", "localNodeID", "x",      "y"};
    for (size_t i = 0; i < COUNT_OF(whole); i++) {
        if (same_name(name, whole[i]))
            return true;
    }
    return strcasestr(name, "position") || strcasestr(name, "offset");
}

static uint64_t hash_text(const char *text)
{
    return hash_bytes(text, strlen(text));
}

static uint64_t digest_of(const XmlElement *element)
{
    uint64_t digest = hash_combine(hash_text(element->name), hash_text(element->text));
    for (const char *const *pair = element->attributes; pair[0]; pair += 2)
        digest += is_incidental(pair[0]) ? 0 : hash_mix(hash_combine(hash_text(pair[0]), hash_text(pair[1])));
    EACH_CHILD (child, element)
        digest += is_incidental(child->name) ? 0 : digest_of(child);
    return hash_mix(digest);
}

static void add_unmodelled(Pnml *pnml, const char *what, const XmlElement *where, bool hides)
{
    Reading *reading = pnml->reading;
    net_add_unmodelled(pnml->draft->net, reading->arena, what, xml_span(reading, where), hides)->digest +=
        digest_of(where);
}

void draft_note(Pnml *pnml, const char *what, const XmlElement *where)
{
    add_unmodelled(pnml, what, where, false);
}

void draft_hide(Pnml *pnml, const char *what, const XmlElement *where)
{
    add_unmodelled(pnml, what, where, true);
}

void draft_note_unknown(Pnml *pnml, const char *kind, const char *name, const XmlElement *where, bool hides)
{
    Reading *reading = pnml->reading;
    const char *what = hides ? "other unknown arcs and nodes" : "other unknown labels";
    if (pnml->draft->net->unmodelled.count < MOST_UNMODELLED)
        what = arena_format(reading->arena, "the %s `%s`", kind, reading_excerpt(reading, name));
    add_unmodelled(pnml, what, where, hides);
}
