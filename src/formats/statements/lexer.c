#include "formats/statements/lexer.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *written;
    const char *meaning;
} Sign;

/* Longer signs come first. Some are here only so that the parser can say what to write instead. */
static const Sign signs[] = {
    {"<=", "<="}, {">=", ">="}, {"==", "="}, {"!=", "!="}, {"=>", "=>"}, {"=<", "=<"}, {"<>", "<>"},
    {"&&", "&"},  {"||", "|"},  {"≤", "<="}, {"≥", ">="},  {"≠", "!="},  {"−", "-"},   {"<", "<"},
    {">", ">"},   {"=", "="},   {"+", "+"},  {"-", "-"},   {"*", "*"},   {"(", "("},   {")", ")"},
    {",", ","},   {"&", "&"},   {"|", "|"},  {"!", "!"},   {";", ";"},   {"{", "{"},   {"}", "}"},
    {"[", "["},   {"]", "]"},   {"@", "@"},  {"?", "?"},   {"∥", "|"},   {":", ":"},
};

/* Word processors and chat programs put these in place of a space and of straight quotes. */
static const char no_break_space[] = "\u00A0";
static const char left_quote[] = "“";
static const char right_quote[] = "”";

static size_t length_if(const char *text, const char *start)
{
    return text[0] == start[0] && strncmp(text, start, strlen(start)) == 0 ? strlen(start) : 0;
}

static const Sign *sign_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (length_if(text, signs[i].written))
            return &signs[i];
    }
    return NULL;
}

static bool starts_word(const char *text)
{
    unsigned char first = (unsigned char)*text;
    if (first < 0x80)
        return isalnum(first) || first == '_';
    return !sign_at(text) && !length_if(text, no_break_space) && !length_if(text, left_quote) &&
           !length_if(text, right_quote);
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (starts_word(text + length) || text[length] == '.' || text[length] == '\'' ||
           (text[length] == '-' && starts_word(text + length + 1)))
        length++;
    return length;
}

bool lex_is_plain_word(const char *text)
{
    return starts_word(text) && !text[word_length(text)] && !strchr(text, '-');
}

bool lex_is_number(const char *text)
{
    return text[0] && !text[strspn(text, "0123456789")];
}

bool lex_is_reserved(const char *word)
{
    return strcmp(word, "and") == 0 || strcmp(word, "or") == 0 || strcmp(word, "not") == 0 || strcmp(word, "then") == 0;
}

bool token_is_sign(const Token *token, char sign)
{
    return token->kind == TOKEN_SIGN && token->text[0] == sign && !token->text[1];
}

bool token_is_name(const Token *token)
{
    return token->kind == TOKEN_QUOTED || (token->kind == TOKEN_WORD && !lex_is_reserved(token->text));
}

bool token_relation(Relation *relation, const Token *token)
{
    static const char *const relations[] = {
        [RELATION_LESS] = "<",     [RELATION_AT_MOST] = "<=",  [RELATION_EQUAL] = "=",
        [RELATION_UNEQUAL] = "!=", [RELATION_AT_LEAST] = ">=", [RELATION_GREATER] = ">",
    };
    for (size_t i = 0; token->kind == TOKEN_SIGN && i < COUNT_OF(relations); i++) {
        if (strcmp(token->text, relations[i]) == 0) {
            *relation = (Relation)i;
            return true;
        }
    }
    return false;
}

static bool lex_quoted(Token *token, Reading *reading, Arena *scratch, const char *end)
{
    const char *start = reading->source.text + token->offset;
    bool straight = *start == '"';
    const char *closer = straight ? "\"" : right_quote;
    const char *next = start + (straight ? 1 : strlen(left_quote));
    Text name = {0};
    for (; next < end && *next && !length_if(next, closer); next++) {
        if (next[0] == '\\' && (next[1] == '"' || next[1] == '\\'))
            next++;
        text_add_char(&name, *next);
    }
    token->text = text_finish(&name, scratch);
    token->length = (size_t)(next - start);
    if (next < end && *next) {
        token->length += strlen(closer);
        return true;
    }
    reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, token->offset, token->length),
                    "expected a closing `\"` after this name");
    return false;
}

static void report_character(Reading *reading, size_t offset)
{
    unsigned char character = (unsigned char)reading->source.text[offset];
    Span at = reading_span(reading, offset, 1);
    if (!isprint(character)) {
        reading_problem(reading, PROBLEM_SYNTAX, at,
                        "expected a name, a number or an operator, found a stray character");
        return;
    }
    const char *help = "put a name with such characters in double quotes";
    if (length_if(reading->source.text + offset, "//") || character == '%')
        help = "a comment starts with `#`";
    reading_problem(reading, PROBLEM_SYNTAX, at, "expected a name, a number or an operator, found `%c`", character)
        ->help = help;
}

static bool lex_token(Token *token, Reading *reading, Arena *scratch, size_t end)
{
    const char *text = reading->source.text + token->offset;
    if (*text == '"' || length_if(text, left_quote)) {
        token->kind = TOKEN_QUOTED;
        return lex_quoted(token, reading, scratch, reading->source.text + end);
    }
    if (starts_word(text)) {
        token->kind = TOKEN_WORD;
        token->length = word_length(text);
        token->text = arena_slice(scratch, text, token->length);
        return true;
    }
    const Sign *sign = sign_at(text);
    if (!sign) {
        report_character(reading, token->offset);
        return false;
    }
    *token = (Token){TOKEN_SIGN, sign->meaning, token->offset, strlen(sign->written), false};
    return true;
}

/* Tells `(a + b) > 1` from `(a > 1)` ahead of time, so that the parser never has to go back. */
static void mark_sums(TokenList *tokens)
{
    VEC(Token *) open = {0};
    EACH (token, *tokens) {
        if (token_is_sign(token, '('))
            VEC_PUSH(open, token);
        else if (token_is_sign(token, ')') && open.count > 0)
            VEC_POP(open)->opens_sum = token[1].kind == TOKEN_SIGN && strchr("<>=!+-*", token[1].text[0]);
    }
    VEC_FREE(open);
}

bool lex_line(TokenList *tokens, Reading *reading, Arena *scratch, size_t start, size_t end)
{
    const char *text = reading->source.text;
    size_t last_end = start;
    tokens->count = 0;
    for (size_t at = start; at < end;) {
        if (text[at] == '#') {
            const char *line_end = memchr(text + at, '\n', end - at);
            at = line_end ? (size_t)(line_end - text) : end;
            continue;
        }
        size_t blank = isspace((unsigned char)text[at]) ? 1 : length_if(text + at, no_break_space);
        if (blank) {
            at += blank;
            continue;
        }
        Token token = {.offset = at};
        if (!lex_token(&token, reading, scratch, end))
            return false;
        VEC_PUSH(*tokens, token);
        at = last_end = at + token.length;
    }
    VEC_PUSH(*tokens, (Token){.kind = TOKEN_END, .text = "", .offset = last_end});
    mark_sums(tokens);
    return true;
}
