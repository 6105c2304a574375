/* Looking at elements, and at a text's root before it is parsed. */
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

char *xml_trimmed(Arena *arena, const char *text, size_t length)
{
    while (length > 0 && xml_is_blank(text[length - 1]))
        length--;
    for (; length > 0 && xml_is_blank(*text); length--)
        text++;
    return arena_slice(arena, text, length);
}

/* Just after the next `closer`, or null. */
static const char *after(const char *text, const char *closer)
{
    const char *found = strstr(text, closer);
    return found ? found + strlen(closer) : NULL;
}

/* Skips one item that may stand before the root. Returns `text` when there is none, and null when it has no end. */
static const char *skip_prolog_item(const char *text)
{
    if (starts_with(text, "<!--"))
        return after(text, "-->");
    if (starts_with(text, "<<<<<<<") || starts_with(text, "=======") || starts_with(text, ">>>>>>>") ||
        starts_with(text, "|||||||"))
        return after(text, "\n");
    if (starts_with(text, "<?"))
        return after(text, ">");
    if (starts_with(text, "<!")) {
        const char *stop = text + strcspn(text, "[>");
        const char *rest = *stop == '[' ? after(stop, "]") : stop;
        return rest ? after(rest, ">") : NULL;
    }
    return text;
}

XmlRoot xml_root(Source source)
{
    const char *end = source.text + source.length;
    const char *next = source.text;
    const char *item = NULL;
    while (next && next != item) {
        item = next + strspn(next, " \t\n");
        next = skip_prolog_item(item);
    }
    if (!next || next == end)
        return (XmlRoot){.status = XML_ROOT_CUT_SHORT};
    if (*next != '<')
        return (XmlRoot){.status = XML_ROOT_NOT_XML};
    const char *name = next + 1;
    const char *name_end = name + strcspn(name, " \t\n/><");
    if (name_end == end)
        return (XmlRoot){.status = XML_ROOT_CUT_SHORT};
    const char *colon = memrchr(name, ':', (size_t)(name_end - name));
    name = colon ? colon + 1 : name;
    return (XmlRoot){name == name_end ? XML_ROOT_NOT_XML : XML_ROOT_FOUND, name, (size_t)(name_end - name)};
}

bool xml_root_is(XmlRoot root, const char *name)
{
    return root.status == XML_ROOT_FOUND && root.length == strlen(name) && memcmp(root.name, name, root.length) == 0;
}
