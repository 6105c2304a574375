#include "formats/network/scanner.h"

#include "base/encoding.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>

static const char no_break_space[] = "\u00A0";

static bool starts_name(char character)
{
    return isalpha((unsigned char)character) || character == '_';
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '\'')
        length++;
    return length;
}

/* Null when it has no end. */
static const char *after_comment(const char *text, const char *end)
{
    for (size_t depth = 0; text + 1 < end; text++) {
        if (text[0] == '(' && text[1] == '*') {
            depth++;
            text++;
        } else if (text[0] == '*' && text[1] == ')') {
            text++;
            if (--depth == 0)
                return text + 1;
        }
    }
    return NULL;
}

static Lexeme scan_quoted(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != '"' && text[length] != '\n')
        length += text[length] == '\\' && (text[length + 1] == '"' || text[length + 1] == '\\') ? 2 : 1;
    return text[length] == '"' ? (Lexeme){LEXEME_QUOTED, text, length + 1} : (Lexeme){LEXEME_UNCLOSED, text, length};
}

static Lexeme scan_number(const char *text)
{
    size_t length = 0;
    while (isdigit((unsigned char)text[length]))
        length++;
    if (text[length] != '.')
        return (Lexeme){LEXEME_INTEGER, text, length};
    return (Lexeme){LEXEME_DECIMAL, text, length + 1 + strspn(text + length + 1, "0123456789")};
}

static Lexeme scan(const char *text, const char *end)
{
    for (;;) {
        if (isspace((unsigned char)*text)) {
            text++;
        } else if (text[0] == no_break_space[0] && text[1] == no_break_space[1]) {
            text += 2;
        } else if (text[0] == '(' && text[1] == '*') {
            const char *after = after_comment(text, end);
            if (!after)
                return (Lexeme){LEXEME_UNCLOSED, text, 2};
            text = after;
        } else {
            break;
        }
    }
    if (text == end)
        return (Lexeme){LEXEME_END, text, 0};
    if (starts_name(*text))
        return (Lexeme){LEXEME_NAME, text, name_length(text)};
    if (isdigit((unsigned char)*text))
        return scan_number(text);
    if (*text == '"')
        return scan_quoted(text);
    size_t length = text[0] == '-' && text[1] == '>' ? 2 : 1;
    while (!utf8_starts_character(text[length]))
        length++;
    return (Lexeme){LEXEME_SIGN, text, length};
}

Scanner scanner_open(Source source, Reading *reading)
{
    const char *end = source.text + source.length;
    return (Scanner){reading, end, scan(source.text, end), source.text};
}

Lexeme scanner_take(Scanner *scanner)
{
    Lexeme taken = scanner->next;
    if (taken.kind != LEXEME_END && taken.kind != LEXEME_UNCLOSED) {
        scanner->taken_end = taken.text + taken.length;
        scanner->next = scan(scanner->taken_end, scanner->end);
    }
    return taken;
}

Lexeme scanner_peek(const Scanner *scanner, size_t ahead)
{
    Scanner copy = *scanner;
    for (size_t i = 0; i < ahead; i++)
        scanner_take(&copy);
    return copy.next;
}

bool lexeme_is(Lexeme lexeme, const char *text)
{
    return lexeme.text[0] == text[0] && lexeme.kind != LEXEME_UNCLOSED && strlen(text) == lexeme.length &&
           memcmp(lexeme.text, text, lexeme.length) == 0;
}

const char *lexeme_string(Arena *arena, Lexeme lexeme)
{
    if (lexeme.kind != LEXEME_QUOTED)
        return arena_slice(arena, lexeme.text, lexeme.length);
    Text text = {0};
    for (size_t i = 1; i + 1 < lexeme.length; i++) {
        i += lexeme.text[i] == '\\' && (lexeme.text[i + 1] == '"' || lexeme.text[i + 1] == '\\');
        text_add_char(&text, lexeme.text[i]);
    }
    return text_finish(&text, arena);
}

bool lexeme_is_name(const char *text)
{
    return starts_name(*text) && !text[name_length(text)];
}

bool scanner_takes(Scanner *scanner, const char *text)
{
    if (!scanner_sees(scanner, text))
        return false;
    scanner_take(scanner);
    return true;
}

FormatMatch scanner_mismatch(const Scanner *scanner)
{
    Lexeme next = scanner->next;
    bool in_comment = next.kind == LEXEME_UNCLOSED && next.text[0] == '(';
    return in_comment || next.text + next.length == scanner->end ? MATCH_TOO_SHORT : MATCH_NO;
}

Span scanner_span(Scanner *scanner, Lexeme lexeme)
{
    const char *start = lexeme.kind == LEXEME_END ? scanner->taken_end : lexeme.text;
    return reading_span(scanner->reading, (size_t)(start - scanner->reading->source.text), lexeme.length);
}

Span scanner_span_from(Scanner *scanner, Lexeme first)
{
    first.length = (size_t)(scanner->taken_end - first.text);
    return scanner_span(scanner, first);
}

bool scanner_expected(Scanner *scanner, const char *what, const char *help)
{
    Reading *reading = scanner->reading;
    Lexeme next = scanner->next;
    Span at = scanner_span(scanner, next);
    if (next.kind == LEXEME_UNCLOSED) {
        reading_problem(reading, PROBLEM_SYNTAX, at, "%s",
                        next.text[0] == '(' ? "this comment has no `*)`" : "expected a closing `\"` after this name")
            ->help = next.text[0] == '(' ? "comments nest, so each `(*` inside one needs its own `*)`" : NULL;
        return false;
    }
    const char *found = "the end of the file";
    if (next.kind != LEXEME_END)
        found = arena_format(reading->arena, "`%s`",
                             reading_excerpt(reading, arena_slice(reading->arena, next.text, next.length)));
    if (lexeme_is(next, "#") || lexeme_is(next, "/") || lexeme_is(next, "%"))
        help = "a comment goes between `(*` and `*)`";
    reading_problem(reading, PROBLEM_SYNTAX, at, "expected %s, found %s", what, found)->help = help;
    return false;
}

bool scanner_requires(Scanner *scanner, const char *text)
{
    return scanner_takes(scanner, text) ||
           scanner_expected(scanner, arena_format(scanner->reading->arena, "`%s`", text), NULL);
}

bool scanner_integer(Scanner *scanner, int64_t *value, const char *what)
{
    if (scanner->next.kind != LEXEME_INTEGER)
        return scanner_expected(scanner, what, NULL);
    Lexeme number = scanner_take(scanner);
    *value = 0;
    for (size_t i = 0; i < number.length; i++) {
        if (*value > (TOKENS_LIMIT - (number.text[i] - '0')) / 10) {
            reading_problem(scanner->reading, PROBLEM_SYNTAX, scanner_span(scanner, number),
                            "this number is beyond the limit of 2^62");
            return false;
        }
        *value = *value * 10 + (number.text[i] - '0');
    }
    return true;
}
