#include "formats/attachment.h"

#include "base/name_map.h"
#include "formats/scenario/text.h"

static bool names_file(const Token *token)
{
    return token->kind == TOKEN_WORD && token[1].kind == TOKEN_QUOTED &&
           (strcmp(token->text, "log") == 0 || strcmp(token->text, "lpo") == 0);
}

static bool is_about_scenario(const Token *first)
{
    return strcmp(first->text, "allows") == 0 || strcmp(first->text, "forbids") == 0 ||
           strcmp(first->text, "scenario") == 0;
}

Strings attachment_paths(Arena *arena, const char *bytes, size_t length)
{
    Arena scratch = {0};
    Problems ignored = {0};
    Reading reading = {.arena = &scratch, .problems = &ignored};
    (void)reading_start(&reading, bytes, length, SIZE_MAX);
    Source source = reading.source;
    Strings paths = {0};
    NameMap known = {0};
    TokenList tokens = {0};
    for (size_t start = 0; start < source.length;) {
        size_t end = statement_end(source, start);
        bool quotes = memchr(source.text + start, '"', end - start) || memmem(source.text + start, end - start, "“", 3);
        if (quotes && lex_line(&tokens, &reading, &scratch, start, end) && is_about_scenario(tokens.items)) {
            EACH (token, tokens) {
                if (names_file(token) && name_map_add(&known, token[1].text, 0) == NO_INDEX)
                    ARENA_PUSH(arena, paths, arena_text(arena, token[1].text));
            }
        }
        start = end + 1;
    }
    VEC_FREE(tokens);
    name_map_free(&known);
    arena_free(&scratch);
    return paths;
}
