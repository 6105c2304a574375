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

const ModelFile *read_text(Arena *arena, const char *text)
{
    return read_model_file(arena, text, strlen(text), &(ReadOptions){0});
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("expected \"%s\" in \"%s\"", part, text);
}
