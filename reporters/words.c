#include "reporters/words.h"

#include "base/escape.h"

#include <string.h>

const char *words_visible(Arena *arena, const char *text, size_t most)
{
    Text shown = {0};
    escape_visible(&shown, shortened(arena, text, most));
    return text_finish(&shown, arena);
}

bool words_take_code(CodeSpan *span, Arena *arena, const char **message)
{
    const char *open = strchr(*message, '`');
    const char *close = open ? strchr(open + 1, '`') : NULL;
    if (!close)
        return false;
    const char *before = arena_slice(arena, *message, (size_t)(open - *message));
    *span = (CodeSpan){strcmp(before, " -> ") == 0 ? " → " : before,
                       arena_slice(arena, open + 1, (size_t)(close - open - 1))};
    *message = close + 1;
    return true;
}
