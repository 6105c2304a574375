#include "formats/greatspn/rewriting.h"

XmlElement *rewriting_add(Rewriting *rewriting, ElementList *list, const char *tag, Lexeme line,
                          const char *const *attributes)
{
    size_t count = 0;
    for (const char *const *pair = attributes; pair[0]; pair += 2)
        count += pair[1] ? 2 : 0;
    const char **kept = ARENA_NEW(rewriting->arena, const char *, count + 1);
    XmlElement *element = ARENA_NEW(rewriting->arena, XmlElement, 1);
    *element = (XmlElement){.name = tag,
                            .attributes = kept,
                            .text = "",
                            .offset = (size_t)(line.text - rewriting->reading->source.text),
                            .length = line.length};
    for (const char *const *pair = attributes; pair[0]; pair += 2) {
        if (pair[1]) {
            *kept++ = pair[0];
            *kept++ = pair[1];
        }
    }
    if (list->last)
        list->last->next = element;
    else if (list->parent)
        list->parent->children = element;
    list->last = element;
    return element;
}

const char *rewriting_claim(Rewriting *rewriting, const char *name)
{
    const char *free_name = name;
    while (name_map_add(&rewriting->taken, free_name, 0) != NO_INDEX)
        free_name = arena_format(rewriting->arena, "%s_%zu", name, ++rewriting->renamed);
    return free_name;
}

Index rewriting_declare(Rewriting *rewriting, const char *key, const char *name, Lexeme line, const char *tag,
                        const char *attribute, const char *value)
{
    Index index = (Index)rewriting->made.count;
    const char *free_name = rewriting_claim(rewriting, name);
    ARENA_PUSH(rewriting->arena, rewriting->made, free_name);
    name_map_add(&rewriting->made_of, key, index);
    rewriting_add(rewriting, &rewriting->nodes, tag, line, ATTRIBUTES("name", free_name, attribute, value));
    return index;
}

void rewriting_problem(Rewriting *rewriting, ProblemKind kind, Lexeme line, const char *format, ...)
{
    Reading *reading = rewriting->reading;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(rewriting->arena, format, arguments);
    va_end(arguments);
    Span at = reading_span(reading, (size_t)(line.text - reading->source.text), line.length);
    Problem *problem = reading_problem(reading, kind, at, "%s", message);
    if (kind == PROBLEM_UNSUPPORTED)
        problem->help = "open the net in GreatSPN's editor, and save it as a project";
}

void rewriting_free(Rewriting *rewriting)
{
    def_file_free(&rewriting->def_file);
    name_map_free(&rewriting->taken);
    name_map_free(&rewriting->colours);
    name_map_free(&rewriting->made_of);
    name_map_free(&rewriting->variables);
}
