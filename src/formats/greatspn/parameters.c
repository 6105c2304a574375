#include "formats/greatspn/parameters.h"

#include "base/memory.h"
#include "formats/amount.h"
#include "formats/greatspn/words.h"
#include "model/parameters.h"

enum {
    DEEPEST_CONSTANT = 20, /* each may nest its own parentheses deeply */
    MOST_UNUSED = 100,
};

static const LinearAmount *meaning_of(void *context, const char *name)
{
    Page *page = context;
    PageName *named = page_lookup(page, name);
    if (named && named->kind == NAMED_TEMPLATE)
        return amount_of_name(page->reading->arena, named->name);
    if (!named || named->kind != NAMED_CONSTANT)
        return NULL;
    /* A constant that is defined through itself finds no amount here, and is reported where numbers are read. */
    Field value = field_of(named->element, "value");
    if (!named->amount_was_sought && value.text && page->depth < DEEPEST_CONSTANT) {
        named->amount_was_sought = true;
        page->depth++;
        named->amount = amount_parse(page->reading->arena, value.text, meaning_of, page);
        page->depth--;
    }
    return named->amount;
}

static const LinearAmount *amount_in(Page *page, Field field)
{
    return amount_parse(page->reading->arena, field.text ? field.text : "1", meaning_of, page);
}

static bool is_number(Page *page, Field field)
{
    const LinearAmount *amount = amount_in(page, field);
    return amount && amount->terms.count == 0;
}

static bool node_suits(Page *page, const PageName *named)
{
    Field guard = field_of(named->element, "guard");
    if (named->kind == NAMED_PLACE)
        return amount_in(page, field_of(named->element, "marking")) != NULL;
    if (named->kind == NAMED_TRANSITION)
        return is_number(page, field_of(named->element, "priority")) && (!guard.text || same_name(guard.text, "True"));
    return named->kind == NAMED_CONSTANT || named->kind == NAMED_TEMPLATE;
}

static bool arc_suits(Page *page, const XmlElement *arc)
{
    Field mult = arc_weight_field(arc);
    Field kind = arc_kind_field(arc);
    return kind.text && same_name(kind.text, "INHIBITOR") ? is_number(page, mult) : amount_in(page, mult) != NULL;
}

bool page_keeps_parameters(Page *page, const XmlElement *gspn)
{
    bool has_template = false;
    EACH (named, page->names)
        has_template |= (*named)->kind == NAMED_TEMPLATE;
    for (size_t i = 0; has_template && i < page->names.count; i++) {
        if (!node_suits(page, page->names.items[i]))
            return false;
    }
    EACH_CHILD (part, gspn) {
        for (const XmlElement *arc = xml_is(part, "edges") ? part->children : NULL; has_template && arc;
             arc = arc->next) {
            if (!arc_suits(page, arc))
                return false;
        }
    }
    return has_template;
}

const LinearAmount *page_amount(Page *page, Field field)
{
    const LinearAmount *amount = page->keeps_parameters ? amount_in(page, field) : NULL;
    return amount && amount->terms.count > 0 ? amount : NULL;
}

/* Rates and delays are not modelled, but a template that stands there has its use. */
static void note_mentions(Page *page, const XmlElement *element)
{
    static const char *const attributes[] = {"delay", "weight", "nservers", "value", "marking", "mult"};
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        Field field = field_of(element, attributes[i]);
        if (!field.text)
            continue;
        for (const FieldWord *word = words_of(page, field).word; word->kind != WORD_END; word++) {
            PageName *named = page_lookup(page, word->text);
            if (named)
                named->is_mentioned = true;
        }
    }
}

static Parameter parameter_of(Page *page, const PageName *template)
{
    Parameter parameter = {.name = template->name, .at = xml_span(page->reading, template->element)};
    Field binding = field_of(template->element, "last-binding");
    if (binding.text && parse_integer(&parameter.value, binding.text) == NUMBER_READ && parameter.value >= 0)
        parameter.source = VALUE_DEFAULT;
    return parameter;
}

void page_collect_parameters(Page *page, const XmlElement *gspn)
{
    VEC(Parameter) declared = {0};
    EACH (named, page->names) {
        if ((*named)->kind != NAMED_TEMPLATE)
            continue;
        ARENA_PUSH(page->reading->arena, page->reading->parameter_names, (*named)->name);
        if (page->keeps_parameters)
            ARENA_PUSH(&page->scratch, declared, parameter_of(page, *named));
    }
    parameters_collect(page->net, page->reading->arena, declared.items, declared.count);
    if (!page->net->parameters || page->net->parameters->unused.count == 0)
        return;
    EACH_CHILD (part, gspn) {
        EACH_CHILD (element, part)
            note_mentions(page, element);
    }
    Parameters *parameters = ARENA_NEW(page->reading->arena, Parameters, 1);
    parameters->list = page->net->parameters->list;
    EACH (parameter, page->net->parameters->unused) {
        if (parameters->unused.count < MOST_UNUSED && !page_lookup(page, parameter->name)->is_mentioned)
            ARENA_PUSH(page->reading->arena, parameters->unused, *parameter);
    }
    page->net->parameters = parameters;
}
