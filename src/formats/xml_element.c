/* Looking at elements. */
#include "formats/xml.h"

const char *xml_attribute(const XmlElement *element, const char *name)
{
    if (!element)
        return NULL;
    for (const char *const *pair = element->attributes; pair[0]; pair += 2) {
        if (same_name(pair[0], name))
            return pair[1];
    }
    return NULL;
}

const XmlElement *xml_child(const XmlElement *element, const char *name)
{
    if (!element)
        return NULL;
    EACH_CHILD (child, element) {
        if (xml_is(child, name))
            return child;
    }
    return NULL;
}

bool xml_attribute_is(const XmlElement *element, const char *name, const char *value)
{
    const char *found = xml_attribute(element, name);
    return found && same_name(found, value);
}

const char *xml_required(Reading *reading, const XmlElement *element, const char *name)
{
    const char *value = xml_attribute(element, name);
    if (value && value[0])
        return value;
    reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, element), "this `<%s>` has no `%s`", element->name, name)
        ->help = arena_format(reading->arena, "add the attribute `%s=\"...\"`", name);
    return NULL;
}

void xml_report_second(Reading *reading, const XmlElement *first, const XmlElement *second, const char *remark)
{
    Problem *problem = reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, second),
                                       "expected one `<%s>`, found a second%s", second->name, remark);
    problem->help = "delete one of the two";
    problem->related = xml_span(reading, first);
    problem->related_label = "the first";
}

const XmlElement *xml_only_child(Reading *reading, const XmlElement *element, const char *name)
{
    const XmlElement *first = xml_child(element, name);
    const XmlElement *second = first ? first->next : NULL;
    while (second && !xml_is(second, name))
        second = second->next;
    if (second)
        xml_report_second(reading, first, second, "");
    return first;
}

char *xml_trimmed(Arena *arena, const char *text, size_t length)
{
    while (length > 0 && xml_is_blank(text[length - 1]))
        length--;
    for (; length > 0 && xml_is_blank(*text); length--)
        text++;
    return arena_slice(arena, text, length);
}
