#include "formats/greatspn/def_file.h"

#include "base/damage.h"
#include "base/text.h"
#include "formats/xml.h"

#include <stdio.h>

typedef struct {
    Arena *arena;
    const char *next;
    size_t line_number;
    const char *line; /* trimmed; null past the last */
} DefLines;

static void advance(DefLines *lines)
{
    size_t length = strcspn(lines->next, "\n");
    lines->line = *lines->next ? xml_trimmed(lines->arena, lines->next, length) : NULL;
    lines->next += length + (lines->next[length] == '\n');
    lines->line_number++;
}

/* Joins the lines up to one that starts with `stop`. */
static const char *take_until(DefLines *lines, const char *stop)
{
    Text joined = {0};
    for (; lines->line && !starts_with(lines->line, stop); advance(lines)) {
        text_add(&joined, joined.length > 0 && *lines->line ? " " : "");
        text_add(&joined, lines->line);
    }
    return text_finish(&joined, lines->arena);
}

/* Each has a line `|number`. A line `|256` and a `%` end them, and measures follow up to a line that is one bar. */
static void read_rates(DefFile *file, DefLines *lines)
{
    take_until(lines, "|");
    while (lines->line && !same_name(lines->line, "|")) {
        const char *number = lines->line + 1;
        advance(lines);
        name_map_add(&file->rate_of, number, (Index)file->rates.count);
        const char *rate = take_until(lines, "|");
        ARENA_PUSH(lines->arena, file->rates, rate);
    }
    advance(lines);
}

/* `(name kind x y (@kind`, the body, and `))`. */
static bool read_definition(DefFile *file, DefLines *lines)
{
    const char *head = lines->line;
    size_t name_length = strcspn(head + 1, " \t");
    const char *kind = head + 1 + name_length + strspn(head + 1 + name_length, " \t");
    if (head[0] != '(' || !*kind || !strchr("cmf", *kind) || !strstr(kind, "(@"))
        return false;
    advance(lines);
    Definition definition = {arena_slice(lines->arena, head + 1, name_length), *kind, take_until(lines, "))")};
    name_map_add(&file->definition_of, definition.name, (Index)file->definitions.count);
    ARENA_PUSH(lines->arena, file->definitions, definition);
    return lines->line != NULL;
}

DefFile def_file_read(const Reading *reading, Arena *arena)
{
    DefFile file = {0};
    ModelDefinitions given = reading->definitions;
    if (!given.bytes) {
        file.fault = given.fault ? arena_format(arena, "the .def file cannot be read: %s", given.fault)
                                 : "there is no .def file of the same name beside it";
        return file;
    }
    Decoded decoded = decode_text(arena, given.bytes, given.length);
    Damage damage = damage_in(decoded);
    if (damage.message) {
        file.fault = arena_format(arena, "the .def file cannot be read: %s", damage.message);
        return file;
    }
    DefLines lines = {arena, decoded.text, 0, NULL};
    advance(&lines);
    for (read_rates(&file, &lines); lines.line && !file.fault; advance(&lines)) {
        size_t start = lines.line_number;
        if (*lines.line && !read_definition(&file, &lines))
            file.fault = arena_format(arena, "line %zu of the .def file starts no whole definition", start);
    }
    return file;
}

void def_file_free(DefFile *file)
{
    name_map_free(&file->definition_of);
    name_map_free(&file->rate_of);
}

const Definition *def_file_find(const DefFile *file, const char *name, char kind)
{
    Index index = name_map_find(&file->definition_of, name);
    return index != NO_INDEX && file->definitions.items[index].kind == kind ? &file->definitions.items[index] : NULL;
}

const char *def_file_rate(const DefFile *file, size_t transition)
{
    char number[sizeof "18446744073709551615"];
    (void)snprintf(number, sizeof number, "%zu", transition);
    Index index = name_map_find(&file->rate_of, number);
    return index == NO_INDEX ? "" : file->rates.items[index];
}
