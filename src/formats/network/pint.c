#include "formats/network/pint.h"

#include "base/memory.h"
#include "formats/respell.h"

#include <ctype.h>

static Lexeme scan_word(const char *text)
{
    if (isdigit((unsigned char)*text))
        return lexeme_word(text);
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || (length > 0 && text[length] == '\''))
        length++;
    return (Lexeme){LEXEME_NAME, text, length};
}

const Lexicon pint_lexicon = {
    .word = scan_word,
    .signs = {"->"},
    .comments = {{"(*", "*)", .nests = true}},
    .quotes = "\"\"",
    .has_escapes = true,
};

static bool is_keyword(const char *word)
{
    static const char *const keywords[] = {"process",       "directive",
                                           "sample",        "stochasticity_absorption",
                                           "default_rate",  "option",
                                           "and",           "or",
                                           "not",           "in",
                                           "when",          "Inf",
                                           "initial_state", "initial_context",
                                           "priority"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (strcmp(word, keywords[i]) == 0)
            return true;
    }
    return false;
}

bool pint_is_name(const char *text)
{
    Lexeme word = scan_word(text);
    return word.kind == LEXEME_NAME && word.length > 0 && !text[word.length] && !is_keyword(text);
}

const char *pint_identifier(Arena *arena, const char *text)
{
    return is_keyword(text) ? arena_format(arena, "_%s", text) : respell_as_identifier(arena, text);
}
