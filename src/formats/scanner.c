#include "formats/scanner.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <ctype.h>
#include <string.h>

enum {
    LEXEMES_BETWEEN_CLOCK_READS = 4096,
};

/* The length of the prefix if the text starts with it, else 0. */
static size_t prefix_length(const char *text, const char *prefix)
{
    size_t length = 0;
    while (prefix[length] && text[length] == prefix[length])
        length++;
    return prefix[length] ? 0 : length;
}

static size_t no_break_space_length(const char *text)
{
    return prefix_length(text, NO_BREAK_SPACE);
}

static size_t digits_length(const char *text)
{
    size_t length = 0;
    while (isdigit((unsigned char)text[length]))
        length++;
    return length;
}

bool lexeme_is_in_name(const char *text)
{
    unsigned char byte = (unsigned char)*text;
    return byte < 0x80 ? isalnum(byte) || byte == '_' : !no_break_space_length(text);
}

Lexeme lexeme_word(const char *text)
{
    size_t length = digits_length(text);
    if (length > 0 && text[length] == '.')
        return (Lexeme){LEXEME_DECIMAL, text, length + 1 + digits_length(text + length + 1)};
    if (length > 0)
        return (Lexeme){LEXEME_INTEGER, text, length};
    while (lexeme_is_in_name(text + length))
        length++;
    return (Lexeme){LEXEME_NAME, text, length};
}

bool lexeme_is(Lexeme lexeme, const char *text)
{
    return lexeme.text[0] == text[0] && lexeme.kind < LEXEME_OPEN_COMMENT && strlen(text) == lexeme.length &&
           memcmp(lexeme.text, text, lexeme.length) == 0;
}

bool lexeme_is_one_of(Lexeme lexeme, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (lexeme_is(lexeme, texts[i]))
            return true;
    }
    return false;
}

static const char *end_of_line(const char *text, const char *end)
{
    const char *line_end = memchr(text, '\n', (size_t)(end - text));
    return line_end ? line_end : end;
}

static const CommentSyntax *comment_at(const Lexicon *lexicon, const char *text)
{
    for (size_t i = 0; i < COUNT_OF(lexicon->comments) && lexicon->comments[i].start; i++) {
        if (prefix_length(text, lexicon->comments[i].start))
            return &lexicon->comments[i];
    }
    return NULL;
}

/* Null when it has no end. */
static const char *after_comment(const CommentSyntax *comment, const char *text, const char *end)
{
    if (!comment->end)
        return end_of_line(text, end);
    size_t length = comment->length ? comment->length(text) : 0;
    if (length > 0)
        return text + length;
    text += strlen(comment->start);
    for (size_t depth = 1; text < end;) {
        size_t closing = prefix_length(text, comment->end);
        size_t opening = comment->nests ? prefix_length(text, comment->start) : 0;
        if (closing && --depth == 0)
            return text + closing;
        depth += opening > 0;
        text += closing || opening ? closing + opening : 1;
    }
    return NULL;
}

static bool is_escape(const Lexicon *lexicon, const char *text)
{
    return text[0] == '\\' && lexicon->has_escapes && text[1] && (text[1] == '\\' || strchr(lexicon->quotes, text[1]));
}

static Lexeme scan_quoted(const Lexicon *lexicon, const char *text)
{
    const char closing = lexicon->quotes[1];
    size_t length = 1;
    while (text[length] && text[length] != closing && (text[length] != '\n' || lexicon->quotes_span_lines))
        length += is_escape(lexicon, text + length) ? 2 : 1;
    if (text[length] != closing)
        return (Lexeme){LEXEME_OPEN_QUOTE, text, length};
    return (Lexeme){LEXEME_QUOTED, text, length + 1};
}

static Lexeme scan_sign(const Lexicon *lexicon, const char *text)
{
    for (size_t i = 0; i < COUNT_OF(lexicon->signs) && lexicon->signs[i]; i++) {
        size_t length = prefix_length(text, lexicon->signs[i]);
        if (length > 0)
            return (Lexeme){LEXEME_SIGN, text, length};
    }
    size_t length = 1;
    while (!utf8_starts_character(text[length]))
        length++;
    return (Lexeme){LEXEME_SIGN, text, length};
}

static Lexeme scan(const Lexicon *lexicon, const char *text, const char *end)
{
    while (text < end) {
        if (*text == '\n' && lexicon->keeps_line_ends)
            return (Lexeme){LEXEME_LINE_END, text, 1};
        size_t blank = isspace((unsigned char)*text) ? 1 : no_break_space_length(text);
        const CommentSyntax *comment = blank ? NULL : comment_at(lexicon, text);
        if (!blank && !comment)
            break;
        const char *after = comment ? after_comment(comment, text, end) : text + blank;
        if (!after)
            return (Lexeme){LEXEME_OPEN_COMMENT, text, strlen(comment->start)};
        text = after;
    }
    if (text == end)
        return (Lexeme){LEXEME_END, text, 0};
    if (lexicon->quotes && *text == lexicon->quotes[0])
        return scan_quoted(lexicon, text);
    Lexeme word = lexicon->word ? lexicon->word(text) : lexeme_word(text);
    return word.length > 0 ? word : scan_sign(lexicon, text);
}

Scanner scanner_open(const Lexicon *lexicon, Source source, Reading *reading)
{
    const char *end = source.text + source.length;
    return (Scanner){lexicon, reading, end, scan(lexicon, source.text, end), source.text, 0};
}

static void move_past(Scanner *scanner, const char *taken_end)
{
    Reading *reading = scanner->reading;
    scanner->taken_end = taken_end;
    if (++scanner->taken_count % LEXEMES_BETWEEN_CLOCK_READS == 0 && reading && deadline_passed(reading->deadline)) {
        reading->timed_out = true;
        taken_end = scanner->end;
    }
    scanner->next = scan(scanner->lexicon, taken_end, scanner->end);
}

Lexeme scanner_take(Scanner *scanner)
{
    Lexeme taken = scanner->next;
    if (!scanner_is_stuck(scanner))
        move_past(scanner, taken.text + taken.length);
    return taken;
}

Lexeme scanner_peek(const Scanner *scanner, size_t ahead)
{
    Scanner copy = *scanner;
    for (size_t i = 0; i < ahead; i++)
        scanner_take(&copy);
    return copy.next;
}

void scanner_skip_line(Scanner *scanner)
{
    if (!scanner_ends_line(scanner))
        move_past(scanner, end_of_line(scanner->next.text, scanner->end));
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
    return next.kind == LEXEME_OPEN_COMMENT || next.text + next.length == scanner->end ? MATCH_TOO_SHORT : MATCH_NO;
}

const char *scanner_string(const Scanner *scanner, Arena *arena, Lexeme lexeme)
{
    if (lexeme.kind != LEXEME_QUOTED)
        return arena_slice(arena, lexeme.text, lexeme.length);
    char *string = ARENA_NEW(arena, char, lexeme.length);
    for (size_t from = 1, to = 0; from + 1 < lexeme.length; from++) {
        from += is_escape(scanner->lexicon, lexeme.text + from);
        string[to++] = lexeme.text[from];
    }
    return string;
}

Span scanner_span(Scanner *scanner, Lexeme lexeme)
{
    const char *start = lexeme.kind == LEXEME_END ? scanner->taken_end : lexeme.text;
    return reading_span(scanner->reading, (size_t)(start - scanner->reading->source.text), lexeme.length);
}

Span scanner_span_from(Scanner *scanner, Lexeme first)
{
    first.length = scanner->taken_end > first.text ? (size_t)(scanner->taken_end - first.text) : 0;
    return scanner_span(scanner, first);
}

static void report_open_comment(Scanner *scanner, Span at)
{
    const CommentSyntax *comment = comment_at(scanner->lexicon, scanner->next.text);
    Problem *problem = reading_problem(scanner->reading, PROBLEM_SYNTAX, at, "this comment has no `%s`", comment->end);
    if (comment->nests)
        problem->help =
            arena_format(scanner->reading->arena, "comments nest, so each `%s` inside one needs its own `%s`",
                         comment->start, comment->end);
}

/* For what starts a comment in other languages. */
static const char *help_with_comments(const Scanner *scanner, const char *otherwise)
{
    const CommentSyntax *comment = &scanner->lexicon->comments[0];
    Arena *arena = scanner->reading->arena;
    if (!comment->start || !(scanner_sees(scanner, "#") || scanner_sees(scanner, "/") || scanner_sees(scanner, "%")))
        return otherwise;
    if (!comment->end)
        return arena_format(arena, "a comment starts with `%s`", comment->start);
    return arena_format(arena, "a comment goes between `%s` and `%s`", comment->start, comment->end);
}

static const char *describe_next(const Scanner *scanner)
{
    Reading *reading = scanner->reading;
    Lexeme next = scanner->next;
    if (scanner_ends_line(scanner))
        return next.kind == LEXEME_END ? "the end of the file" : "the end of the line";
    if (next.text[0] == '\0')
        return "a zero byte";
    const char *text = arena_slice(reading->arena, next.text, next.length);
    return arena_format(reading->arena, "`%s`", reading_excerpt(reading, text));
}

bool scanner_expected(Scanner *scanner, const char *what, const char *help)
{
    Reading *reading = scanner->reading;
    if (reading->timed_out)
        return false;
    Span at = scanner_span(scanner, scanner->next);
    if (scanner->next.kind == LEXEME_OPEN_COMMENT)
        report_open_comment(scanner, at);
    else if (scanner->next.kind == LEXEME_OPEN_QUOTE)
        reading_problem(reading, PROBLEM_SYNTAX, at, "expected a closing `%c` after this name",
                        scanner->lexicon->quotes[1]);
    else
        reading_problem(reading, PROBLEM_SYNTAX, at, "expected %s, found %s", what, describe_next(scanner))->help =
            help_with_comments(scanner, help);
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
