#include "formats/mist/words.h"

#include <ctype.h>
#include <string.h>

static bool is_name_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || (unsigned char)byte >= 0x80;
}

void mist_advance(MistWords *words)
{
    const char *text = words->source.text;
    size_t at = words->offset + words->length;
    for (at += strspn(text + at, " \t\n\f"); text[at] == '#'; at += strspn(text + at, " \t\n\f"))
        at += strcspn(text + at, "\n");
    size_t length = 0;
    while (is_name_byte(text[at + length]))
        length++;
    if (length == 0 && at < words->source.length)
        length = strncmp(text + at, "->", 2) == 0 || strncmp(text + at, ">=", 2) == 0 ? 2 : 1;
    words->offset = at;
    words->length = length;
}

MistWords mist_words(Source source, Reading *reading)
{
    MistWords words = {reading, source, 0, 0};
    mist_advance(&words);
    return words;
}

bool mist_sees(const MistWords *words, const char *text)
{
    const char *next = words->source.text + words->offset;
    return *next == *text && words->length == strlen(text) && memcmp(next, text, words->length) == 0;
}

bool mist_takes(MistWords *words, const char *text)
{
    bool found = mist_sees(words, text);
    if (found)
        mist_advance(words);
    return found;
}

bool mist_sees_number(const MistWords *words)
{
    return isdigit((unsigned char)words->source.text[words->offset]);
}

bool mist_sees_name(const MistWords *words)
{
    static const char *const keywords[] = {"vars", "rules", "init", "target", "invariants", "true", "in"};
    for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++) {
        if (mist_sees(words, keywords[i]))
            return false;
    }
    return is_name_byte(words->source.text[words->offset]) && !mist_sees_number(words);
}

Span mist_span(MistWords *words)
{
    return reading_span(words->reading, words->offset, words->length);
}

bool mist_expected(MistWords *words, const char *what)
{
    Reading *reading = words->reading;
    const char *word =
        reading_excerpt(reading, arena_slice(reading->arena, words->source.text + words->offset, words->length));
    if (words->length == 0)
        reading_problem(reading, PROBLEM_SYNTAX, mist_span(words), "expected %s, but the file ends", what);
    else
        reading_problem(reading, PROBLEM_SYNTAX, mist_span(words), "expected %s, found `%s`", what, word);
    return false;
}

bool mist_requires(MistWords *words, const char *text)
{
    return mist_takes(words, text) || mist_expected(words, arena_format(words->reading->arena, "`%s`", text));
}

bool mist_number(MistWords *words, Tokens *number)
{
    char digits[sizeof "4611686018427387904"] = {0};
    if (words->length < sizeof digits)
        memcpy(digits, words->source.text + words->offset, words->length);
    if (!mist_sees_number(words) || parse_integer(number, digits) != NUMBER_READ || *number == TOKENS_LIMIT)
        return mist_expected(words, "a whole number below 2^62");
    mist_advance(words);
    return true;
}
