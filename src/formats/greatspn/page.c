#include "formats/greatspn/page.h"

#include "base/suggest.h"
#include "base/utf8.h"

Field field_of(const XmlElement *element, const char *attribute)
{
    const char *text = xml_attribute(element, attribute);
    return (Field){element, attribute, text && text[strspn(text, " \t\r\n")] ? text : NULL};
}

Field arc_kind_field(const XmlElement *arc)
{
    return field_of(arc, xml_attribute(arc, "kind") ? "kind" : "type");
}

Field arc_weight_field(const XmlElement *arc)
{
    return field_of(arc, xml_attribute(arc, "mult") ? "mult" : "multiplicity");
}

/* The first byte of the attribute's value in the start tag, or null. */
static const char *raw_value(const char *tag, const char *end, const char *attribute)
{
    size_t length = strlen(attribute);
    const char *name = NULL;
    for (const char *next = tag + 1; next < end; next++) {
        if (xml_is_blank(next[-1]) && !xml_is_blank(*next) && *next != '=' && *next != '"' && *next != '\'')
            name = next;
        if (*next != '"' && *next != '\'')
            continue;
        if (name && strncmp(name, attribute, length) == 0 && (name[length] == '=' || xml_is_blank(name[length])))
            return next + 1;
        next = memchr(next + 1, *next, (size_t)(end - next - 1));
        if (!next)
            break;
    }
    return NULL;
}

/* Moves over the raw text of this many bytes, in which an entity stands for one. */
static const char *skip_raw(const char *raw, const char *end, size_t bytes)
{
    for (; bytes > 0 && raw < end; bytes--, raw++) {
        const char *semicolon = *raw == '&' ? memchr(raw, ';', (size_t)(end - raw)) : NULL;
        raw = semicolon ? semicolon : raw;
    }
    while (raw < end && !utf8_starts_character(*raw))
        raw++;
    return raw;
}

Span field_span(Page *page, Field field, size_t offset, size_t length)
{
    const char *source = page->reading->source.text;
    const char *end = source + field.element->offset + field.element->length;
    const char *value = raw_value(source + field.element->offset, end, field.attribute);
    if (!value)
        return xml_span(page->reading, field.element);
    const char *start = skip_raw(value, end, offset);
    return reading_span(page->reading, (size_t)(start - source), (size_t)(skip_raw(start, end, length) - start));
}

PageName *page_lookup(const Page *page, const char *name)
{
    Index index = name_map_find(&page->index_of, name);
    return index == NO_INDEX ? NULL : page->names.items[index];
}

PageName *page_declare(Page *page, NamedKind kind, const char *name, const XmlElement *element)
{
    Reading *reading = page->reading;
    const PageName *earlier = page_lookup(page, name);
    if (earlier) {
        Span first = xml_span(reading, earlier->element);
        Problem *problem = reading_problem(reading, PROBLEM_DUPLICATE_ID, xml_span(reading, element),
                                           "the name `%s` is used twice", reading_excerpt(reading, name));
        problem->subject = earlier->name;
        problem->related = first;
        problem->related_label = "first used here";
        problem->help = "give one of the two another name";
        return NULL;
    }
    PageName *named = ARENA_NEW(&page->scratch, PageName, 1);
    *named = (PageName){.kind = kind, .element = element, .name = arena_text(reading->arena, name)};
    name_map_add(&page->index_of, named->name, (Index)page->names.count);
    ARENA_PUSH(&page->scratch, page->names, named);
    return named;
}

void page_report_unknown(Page *page, Span at, const char *what, const char *name, unsigned kinds)
{
    Reading *reading = page->reading;
    if (reading_is_full(reading))
        return;
    Suggestion nearest = suggestion_for(name);
    EACH (named, page->names) {
        if (kinds & (1U << (*named)->kind))
            suggestion_offer(&nearest, (*named)->name);
    }
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "`%s` is no %s of this net",
                                       reading_excerpt(reading, name), what);
    problem->subject = arena_text(reading->arena, name);
    problem->help = reading_suggest(reading, nearest.best, "add it, or correct the name");
}

Unmodelled *page_hide(Page *page, const char *what, Span at)
{
    return net_add_unmodelled(page->net, page->reading->arena, what, at, true);
}
