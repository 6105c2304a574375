#include "formats/network/pint.h"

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

bool pint_is_name(const char *text)
{
    Lexeme word = scan_word(text);
    return word.kind == LEXEME_NAME && word.length > 0 && !text[word.length];
}
