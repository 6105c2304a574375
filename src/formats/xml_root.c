/* A look at a text's root before it is parsed. */
#include "formats/xml.h"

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

FormatMatch xml_match_root(XmlRoot root, const char *name)
{
    if (root.status == XML_ROOT_CUT_SHORT)
        return MATCH_TOO_SHORT;
    return xml_root_is(root, name) ? MATCH_YES : MATCH_NO;
}
