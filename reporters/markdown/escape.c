#include "reporters/markdown/markdown.h"
#include "reporters/words.h"

enum {
    LONGEST_CODE = 240,
    LONGEST_TEXT = 400,
    MOST_CODE_SPANS = 30,
};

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
    const char *shown = words_visible(arena, text, LONGEST_CODE);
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
    CodeSpan span;
    for (size_t count = 0; count < MOST_CODE_SPANS && words_take_code(&span, arena, &text); count++) {
        add_plain(&words, words_visible(arena, span.before, LONGEST_TEXT));
        add_code(&words, arena, span.code);
    }
    add_plain(&words, words_visible(arena, text, LONGEST_TEXT));
    return text_finish(&words, arena);
}
