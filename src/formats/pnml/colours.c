#include "formats/pnml/colours.h"

#include "base/checked.h"
#include "formats/pnml/symmetric.h"

static void mark_foreign(Pnml *pnml, const XmlElement *label)
{
    pnml->draft->coloured = true;
    if (!pnml->draft->foreign_term)
        pnml->draft->foreign_term = symmetric_keep(pnml, label);
}

/* The sort or the term of a label, or null. */
static const XmlElement *structure_of(const XmlElement *label)
{
    const XmlElement *structure = xml_child(label, "structure");
    return structure ? structure->children : NULL;
}

static void read_declaration(Pnml *pnml, const XmlElement *declaration, KeptElements *kept)
{
    const XmlElement *list = structure_of(declaration);
    if (!list)
        return;
    ARENA_PUSH(&pnml->scratch, *kept, symmetric_keep(pnml, declaration));
    EACH_CHILD (item, list) {
        const char *id = xml_attribute(item, "id");
        bool is_named = xml_is(item, "namedsort");
        NameMap *sorts = is_named && xml_child(item, "dot") ? &pnml->dot_sorts : &pnml->other_sorts;
        if (id && (is_named || xml_is(item, "partition") || xml_is(item, "arbitrarysort")))
            name_map_add(sorts, arena_text(&pnml->scratch, id), 0);
    }
}

void colours_read_declaration(Pnml *pnml, const XmlElement *declaration)
{
    read_declaration(pnml, declaration, &pnml->draft->declarations);
}

void colours_read_shared_declaration(Pnml *pnml, const XmlElement *declaration)
{
    read_declaration(pnml, declaration, &pnml->declarations);
}

static void read_sort(Pnml *pnml, const XmlElement *sort, const XmlElement *label)
{
    const char *name = sort && xml_is(sort, "usersort") ? xml_attribute(sort, "declaration") : NULL;
    if (name)
        VEC_PUSH(pnml->draft->sorts, arena_text(&pnml->scratch, name));
    else if (!sort)
        mark_foreign(pnml, label);
    else
        pnml->draft->coloured |= !xml_is(sort, "dot");
}

bool colours_read_sort(Pnml *pnml, const XmlElement *type)
{
    /* `domain` is how SNAKES gives a place a type of Python's. */
    if (!xml_child(type, "structure") && !xml_attribute(type, "domain"))
        return false;
    read_sort(pnml, structure_of(type), type);
    return true;
}

void colours_read_condition(Pnml *pnml, const XmlElement *condition)
{
    const XmlElement *guard = structure_of(condition);
    if (guard && !(xml_is(guard, "booleanconstant") && xml_attribute_is(guard, "value", "true")))
        pnml->draft->coloured = true;
    else if (!guard && label_differs((Label){label_value(condition), condition}, "true"))
        draft_note(pnml, "data guards", condition);
}

static bool count_dots(Pnml *pnml, Tokens *dots, const XmlElement *term);

/* The dots of `first` and of all operands after it. */
static bool count_sum(Pnml *pnml, Tokens *dots, const XmlElement *first)
{
    *dots = 0;
    for (const XmlElement *operand = first; operand; operand = operand->next) {
        Tokens part = 0;
        if (!count_dots(pnml, &part, operand) || !checked_add(dots, *dots, part) || *dots > TOKENS_LIMIT)
            return false;
    }
    return true;
}

/* The value of a number or the size of a bag of dots; false for any other term. XML's nesting limit bounds this. */
static bool count_dots(Pnml *pnml, Tokens *dots, const XmlElement *term)
{
    *dots = 1;
    if (xml_is(term, "dotconstant") || (xml_is(term, "useroperator") && xml_attribute_is(term, "declaration", "dot")))
        return true;
    if (xml_is(term, "numberconstant")) {
        const char *value = xml_attribute(term, "value");
        return value && parse_integer(dots, value) == NUMBER_READ && *dots >= 0;
    }
    if (xml_is(term, "all")) {
        read_sort(pnml, term->children, term);
        return true;
    }
    const XmlElement *first = term->children;
    if (!first)
        return false;
    if (xml_is(term, "add") || (!first->next && (xml_is(term, "numberof") || xml_is(term, "subterm"))))
        return count_sum(pnml, dots, first);
    /* Several terms after one factor add up, as they do in a coloured net. */
    Tokens factor = 0;
    return xml_is(term, "numberof") && count_dots(pnml, &factor, first) && count_sum(pnml, dots, first->next) &&
           checked_mul(dots, *dots, factor) && *dots <= TOKENS_LIMIT;
}

/* SNAKES and others put their terms inside the labels that usually hold a number. */
static bool holds_term(Label label, const XmlElement *owner_of_attributes)
{
    if (!label.value || label.element == owner_of_attributes)
        return false;
    EACH_CHILD (part, label.element) {
        bool is_value = xml_is(part, "text") || xml_is(part, "value");
        if (is_value ? part->children != NULL : !xml_is(part, "graphics") && !xml_is(part, "toolspecific"))
            return true;
    }
    return false;
}

bool colours_read_term(Pnml *pnml, Tokens *dots, const Label *labels)
{
    const XmlElement *label = labels[LABEL_TERM].element;
    if (!label && holds_term(labels[LABEL_AMOUNT], labels[LABEL_OWNER].element))
        label = labels[LABEL_AMOUNT].element;
    if (!label)
        return false;
    const XmlElement *term = structure_of(label);
    if (!term && !label->children && !label->text[0])
        return false;
    if (label != labels[LABEL_TERM].element && term && count_dots(pnml, dots, term))
        return true;
    if (!term || label != labels[LABEL_TERM].element)
        mark_foreign(pnml, label);
    if (!term || pnml->draft->coloured || !count_dots(pnml, dots, term)) {
        pnml->draft->coloured = true;
        *dots = 1;
    }
    return true;
}

static bool is_surely_dot(const Pnml *pnml, const char *sort)
{
    /* TAPAAL knows `dot` without a declaration. */
    bool is_dot =
        name_map_find(&pnml->dot_sorts, sort) != NO_INDEX || (pnml->draft->component && same_name(sort, "dot"));
    return is_dot && name_map_find(&pnml->other_sorts, sort) == NO_INDEX;
}

void colours_settle(Pnml *pnml, bool composed)
{
    Draft *draft = pnml->draft;
    EACH (sort, draft->sorts)
        draft->coloured |= !is_surely_dot(pnml, *sort);
    if (!draft->coloured)
        return;
    draft->net->kind = NET_COLOURED;
    symmetric_read(pnml, composed);
}
