#include "support/colour_sketch.h"

#include "base/escape.h"
#include "base/memory.h"
#include "formats/xml.h"

#include <string.h>

/* Ends `text` at the first `mark`, and returns what follows, or null when there is none. Takes null. */
static char *split_at(char *text, const char *mark)
{
    char *found = text ? strstr(text, mark) : NULL;
    if (!found)
        return NULL;
    *found = '\0';
    return found + strlen(mark);
}

static void add_attribute(Text *out, Arena *arena, const char *name, const char *value)
{
    if (!value)
        return;
    text_format(out, " %s=\"", name);
    escape_xml(out, xml_trimmed(arena, value, strlen(value)));
    text_add_char(out, '"');
}

static void add_arcs(Text *out, Arena *arena, char *arcs, const char *transition, bool gives)
{
    for (char *next = NULL; arcs; arcs = next) {
        next = split_at(arcs, " & ");
        char *place = arcs + strspn(arcs, " ");
        bool inhibits = *place == '!';
        const char *term = split_at(place, " ");
        if (!*place)
            continue;
        text_add(out, "<arc");
        add_attribute(out, arena, gives ? "head" : "tail", place + inhibits);
        add_attribute(out, arena, gives ? "tail" : "head", transition);
        add_attribute(out, arena, "kind", gives ? "OUTPUT" : inhibits ? "INHIBITOR" : "INPUT");
        add_attribute(out, arena, "mult", term);
        text_add(out, "/>\n");
    }
}

static bool add_declaration(Text *out, Arena *arena, char *part)
{
    static const char *const forms[][3] = {{"class ", "color-class", "definition"},
                                           {"var ", "color-var", ""},
                                           {"place ", "place", "marking"},
                                           {"constant ", "constant", "value"},
                                           {"template ", "template", "last-binding"}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (strncmp(part, forms[i][0], strlen(forms[i][0])) != 0)
            continue;
        const char *value = split_at(part, " = ");
        const char *domain = split_at(part, ":");
        text_format(out, "<%s", forms[i][1]);
        add_attribute(out, arena, "name", part + strlen(forms[i][0]));
        add_attribute(out, arena, "domain", domain);
        add_attribute(out, arena, forms[i][2], value);
        text_add(out, "/>\n");
        return true;
    }
    return false;
}

const char *colour_project(Arena *arena, const char *sketch)
{
    Text nodes = {0};
    Text arcs = {0};
    text_add(&nodes, "<project><gspn name=\"n\"><nodes>\n");
    for (char *part = arena_text(arena, sketch), *next = NULL; part; part = next) {
        next = split_at(part, ";");
        part += strspn(part, " ");
        if (add_declaration(&nodes, arena, part))
            continue;
        char *inputs = split_at(part, ":");
        char *outputs = split_at(inputs, " ->");
        char *guard = split_at(part, " [");
        if (guard)
            guard[strlen(guard) - 1] = '\0';
        text_add(&nodes, "<transition");
        add_attribute(&nodes, arena, "name", part);
        add_attribute(&nodes, arena, "guard", guard);
        text_add(&nodes, "/>\n");
        add_arcs(&arcs, arena, inputs, part, false);
        add_arcs(&arcs, arena, outputs, part, true);
    }
    text_format(&nodes, "</nodes><edges>\n%s</edges></gspn></project>\n", text_string(&arcs));
    text_free(&arcs);
    return text_finish(&nodes, arena);
}
