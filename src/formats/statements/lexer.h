/* One line of statements, cut into tokens. */
#pragma once

#include "formats/reading.h"
#include "model/statement.h"

typedef enum {
    TOKEN_END,
    TOKEN_WORD, /* a keyword, a name or a number, which may have hyphens inside */
    TOKEN_QUOTED,
    TOKEN_SIGN,
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *text; /* without quotes and escapes; a sign in its ASCII spelling */
    size_t offset;
    size_t length;
    bool opens_sum; /* a `(` whose `)` is followed by arithmetic or a comparison */
} Token;

typedef VEC(Token) TokenList;

/*
 * Fills `tokens`, on the heap, from the source between the two offsets. The last is a TOKEN_END, and their texts lie
 * in `scratch`. Returns false, with a problem, for a quote that is not closed or a character that has no use.
 */
bool lex_line(TokenList *tokens, Reading *reading, Arena *scratch, size_t start, size_t end);

/* Whether the text would be one word with no hyphen. */
bool lex_is_plain_word(const char *text);
bool lex_is_number(const char *text);
/* Whether the word has a meaning inside a condition, so that a node of that name needs quotes. */
bool lex_is_reserved(const char *word);

bool token_is_sign(const Token *token, char sign);
/* A quoted text, or a word that is not reserved. */
bool token_is_name(const Token *token);
/* False for a token that is no sign of comparison. */
bool token_relation(Relation *relation, const Token *token);
