#include "base/escape.h"
#include "reporters/markdown/markdown.h"

enum {
    LONGEST_CODE = 240,
    LONGEST_TEXT = 400,
    MOST_CODE_SPANS = 30,
};

static const char *visible(Arena *arena, const char *text, size_t most)
{
    Text shown = {0};
    escape_visible(&shown, shortened(arena, text, most));
    return text_finish(&shown, arena);
}

/* Hosts find mentions, references and addresses after they decode entities, so a word joiner breaks those up. */
static void add_plain(Text *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (strchr("\\`*_[]<>&|~#@!$", *at))
            text_format(out, "&#%d;", *at);
        else
            text_add_char(out, *at);
        bool after_www = *at == '.' && at - text >= 3 && strncasecmp(at - 3, "www", 3) == 0;
        if ((strchr("@#:", *at) || after_www) && at[1] && at[1] != ' ')
            text_add(out, "&#8288;");
    }
}

static void add_code(Text *out, Arena *arena, const char *text)
{
    const char *shown = visible(arena, text, LONGEST_CODE);
    bool follows_code = out->length > 0 && out->bytes[out->length - 1] == '`';
    if (*shown && !strpbrk(shown, "`<>&|\\[]") && !follows_code) {
        text_format(out, "`%s`", shown);
        return;
    }
    text_add(out, "<code>");
    add_plain(out, shown);
    text_add(out, "</code>");
}

const char *markdown_code(Arena *arena, const char *text)
{
    Text code = {0};
    add_code(&code, arena, text);
    return text_finish(&code, arena);
}

const char *markdown_words(Arena *arena, const char *text)
{
    Text words = {0};
    for (size_t spans = 0; spans < MOST_CODE_SPANS; spans++) {
        const char *open = strchr(text, '`');
        const char *close = open ? strchr(open + 1, '`') : NULL;
        if (!close)
            break;
        const char *before = arena_slice(arena, text, (size_t)(open - text));
        add_plain(&words, strcmp(before, " -> ") == 0 ? " → " : visible(arena, before, LONGEST_TEXT));
        add_code(&words, arena, arena_slice(arena, open + 1, (size_t)(close - open - 1)));
        text = close + 1;
    }
    add_plain(&words, visible(arena, text, LONGEST_TEXT));
    return text_finish(&words, arena);
}
