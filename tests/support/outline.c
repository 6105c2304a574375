#include "support/outline.h"

#include "base/text.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

const char *outline_problems(Arena *arena, Problems problems)
{
    Text text = {0};
    EACH (problem, problems) {
        text_format(&text, "%s%u:%u %s", text.length > 0 ? " | " : "", problem->at.line, problem->at.column,
                    problem->message);
        if (problem->help)
            text_format(&text, " (%s)", problem->help);
    }
    return text_finish(&text, arena);
}

const char *outline_file(Arena *arena, const ModelFile *file)
{
    if (file->status != READ_MODELS)
        return outline_problems(arena, file->problems);
    Text text = {0};
    EACH (net, file->nets) {
        const char *sketch = sketch_of(arena, *net);
        text_format(&text, "%s%s", net == file->nets.items ? "" : " | ", sketch + strspn(sketch, " "));
        EACH (feature, (*net)->unmodelled)
            text_format(&text, " %c%s", feature->hides_behaviour ? '!' : '~', feature->what);
    }
    return text_finish(&text, arena);
}

static void add_position(Text *text, Span at)
{
    text_format(text, "%s%u:%u", text->length > 0 ? " " : "", at.line, at.column);
}

const char *outline_positions(Arena *arena, const Net *net)
{
    Text text = {0};
    EACH (place, net->places)
        add_position(&text, place->node.at);
    EACH (transition, net->transitions)
        add_position(&text, transition->node.at);
    EACH (arc, net->arcs)
        add_position(&text, arc->at);
    return text_finish(&text, arena);
}

const ModelFile *read_text(Arena *arena, const char *text)
{
    return read_model_file(arena, text, strlen(text), &(ReadOptions){0});
}

const Net *net_of_text(Arena *arena, const char *text)
{
    const ModelFile *file = read_text(arena, text);
    if (file->status != READ_MODELS)
        fail_msg("%s\nin\n%s", file->problems.items[0].message, text);
    return file->nets.items[0];
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("expected \"%s\" in \"%s\"", part, text);
}

void assert_outlines(const ReadingCase *cases, size_t count)
{
    Arena arena = {0};
    for (size_t i = 0; i < count; i++)
        assert_string_equal(outline_file(&arena, read_text(&arena, cases[i].text)), cases[i].outline);
    arena_free(&arena);
}

void assert_no_models(const char *const *texts, size_t count)
{
    Arena arena = {0};
    for (size_t i = 0; i < count; i++) {
        if (read_text(&arena, texts[i])->status != READ_NO_MODEL)
            fail_msg("taken for a model: %s", texts[i]);
    }
    arena_free(&arena);
}
