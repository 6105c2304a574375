#include "formats/pnml/symmetric.h"

#include "formats/pnml/terms.h"
#include "model/colour/finish.h"

static XmlElement *copy_tree(Arena *arena, const XmlElement *tree)
{
    size_t count = 0;
    while (tree->attributes[count])
        count++;
    const char **attributes = ARENA_NEW(arena, const char *, count + 1);
    for (size_t i = 0; i < count; i++)
        attributes[i] = arena_text(arena, tree->attributes[i]);
    XmlElement *copy = ARENA_NEW(arena, XmlElement, 1);
    *copy = (XmlElement){arena_text(arena, tree->name), attributes, "", NULL, NULL, tree->offset, tree->length};
    const XmlElement **link = &copy->children;
    EACH_CHILD (child, tree) {
        if (xml_is(child, "graphics") || xml_is(child, "toolspecific"))
            continue;
        XmlElement *copied = copy_tree(arena, child);
        *link = copied;
        link = &copied->next;
    }
    return copy;
}

const XmlElement *symmetric_keep(Pnml *pnml, const XmlElement *tree)
{
    return tree ? copy_tree(&pnml->scratch, tree) : NULL;
}

static const XmlElement *keep_structure(Pnml *pnml, Label label)
{
    const XmlElement *structure = xml_child(label.element, "structure");
    return structure && structure->children ? symmetric_keep(pnml, structure) : NULL;
}

void symmetric_keep_place(Pnml *pnml, Index place, const Label *labels)
{
    KeptPlace kept = {place, keep_structure(pnml, labels[LABEL_TYPE]), keep_structure(pnml, labels[LABEL_TERM])};
    if (kept.sort || kept.marking)
        ARENA_PUSH(&pnml->scratch, pnml->draft->kept_places, kept);
}

void symmetric_keep_guard(Pnml *pnml, const char *transition, const Label *labels)
{
    const XmlElement *guard = keep_structure(pnml, labels[LABEL_CONDITION]);
    if (guard)
        ARENA_PUSH(&pnml->scratch, pnml->draft->kept_guards, (KeptGuard){draft_symbol(pnml, transition), guard});
}

static Signature *signature_for(Pnml *pnml, bool composed)
{
    if (composed && pnml->signatures.count > 0)
        return pnml->signatures.items[0];
    KeptElements declarations = {0};
    EACH (shared, pnml->declarations)
        ARENA_PUSH(&pnml->scratch, declarations, *shared);
    for (size_t i = 0; i < (composed ? pnml->drafts.count : 1); i++) {
        EACH (own, (composed ? pnml->drafts.items[i] : pnml->draft)->declarations)
            ARENA_PUSH(&pnml->scratch, declarations, *own);
    }
    Signature *signature = ARENA_NEW(&pnml->scratch, Signature, 1);
    ARENA_PUSH(&pnml->scratch, pnml->signatures, signature);
    signature_open(signature, pnml, &declarations);
    return signature;
}

static const Expr *read_tokens(Signature *signature, const XmlElement *term, const Place *place)
{
    const char *name = name_or_id(&place->node);
    return place->sort ? read_bag(signature, term, place->sort, reading_excerpt(signature->pnml->reading, name)) : NULL;
}

static void read_places(Signature *signature, const Draft *draft)
{
    EACH (place, draft->net->places)
        place->sort = colours_dot(signature->colours);
    EACH (kept, draft->kept_places) {
        Place *place = &draft->net->places.items[kept->place];
        if (kept->sort)
            place->sort = signature_sort(signature, kept->sort->children);
        if (!kept->marking)
            continue;
        place->initial_colours = read_tokens(signature, kept->marking, place);
        if (place->initial_colours && !place->initial_colours->ground)
            signature_error(signature, kept->marking->children, "an initial marking cannot have a variable");
    }
}

void symmetric_read(Pnml *pnml, bool composed)
{
    Draft *draft = pnml->draft;
    Signature *signature = signature_for(pnml, composed);
    draft->signature = signature;
    read_places(signature, draft);
    EACH (kept, draft->kept_guards) {
        const Symbol *symbol = &draft->symbols.items[kept->symbol];
        if (symbol->kind != SYMBOL_TRANSITION)
            continue;
        Transition *transition = &draft->net->transitions.items[symbol->index];
        transition->guard = read_guard(signature, kept->guard);
    }
    EACH (arc, draft->arcs) {
        if (arc->term)
            arc->arc.inscription = read_tokens(signature, arc->term, &draft->net->places.items[arc->arc.place]);
    }
    if (draft->foreign_term)
        signature_unsupported(signature, draft->foreign_term);
}

/* A declaration that several nets share, or that an inactive component may use, is not known to be unused. */
static bool sees_all_uses(const Pnml *pnml)
{
    EACH (draft, pnml->drafts) {
        if ((*draft)->inactive)
            return false;
    }
    return pnml->declarations.count == 0 || pnml->signatures.count == 1;
}

static const char *word_unsupported(Reading *reading, const XmlElement *element)
{
    bool is_label = xml_child(element, "text") || strcasestr(element->name, "marking") ||
                    strcasestr(element->name, "inscription") || xml_is(element, "type");
    if (is_label)
        return "high-level terms that are not in PNML's structure";
    return arena_format(reading->arena, "the high-level `<%s>`", reading_excerpt(reading, element->name));
}

void symmetric_finish(Pnml *pnml, Net *net, Signature *signature)
{
    Reading *reading = pnml->reading;
    if (signature->unsupported)
        net_add_unmodelled(net, reading->arena, word_unsupported(reading, signature->unsupported),
                           xml_span(reading, signature->unsupported), true);
    if (signature->unsupported || reading->problems->count > 0) {
        net_finish(net, reading->arena);
        return;
    }
    if (sees_all_uses(pnml))
        signature_list_unused(signature);
    Problem problem = colours_finish(net, signature->colours, reading->arena);
    if (problem.message)
        reading_problem(reading, PROBLEM_SYNTAX, problem.at, "%s", problem.message);
}

void symmetric_free(Pnml *pnml)
{
    EACH (signature, pnml->signatures)
        signature_free(*signature);
}
