#include "formats/greatspn/words.h"

#include "base/memory.h"
#include "base/string_list.h"

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool is_name_part(char character)
{
    return is_digit(character) || character == '_' || ((character | 32) >= 'a' && (character | 32) <= 'z') ||
           (unsigned char)character >= 0x80;
}

static size_t number_length(const char *text)
{
    const char *digits = "0123456789";
    size_t length = strspn(text, digits);
    if (text[length] == '.' && text[length + 1] != '.')
        length += 1 + strspn(text + length + 1, digits);
    if ((text[length] | 32) != 'e')
        return length;
    size_t exponent = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');
    return is_digit(text[exponent]) ? exponent + strspn(text + exponent, digits) : length;
}

static FieldWord word_at(const char *text)
{
    static const char *const signs[] = {"<->", "->", "++", "--", "==", "!=", "<=", ">=", "&&", "||", ".."};
    if (is_digit(*text))
        return (FieldWord){.kind = WORD_NUMBER, .length = number_length(text)};
    size_t length = 0;
    while (is_name_part(text[length]))
        length++;
    if (length > 0)
        return (FieldWord){.kind = WORD_NAME, .length = length};
    if (starts_with(text, "!in") && !is_name_part(text[3]))
        return (FieldWord){.kind = WORD_SIGN, .length = 3};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (starts_with(text, signs[i]))
            return (FieldWord){.kind = WORD_SIGN, .length = strlen(signs[i])};
    }
    return (FieldWord){.kind = *text ? WORD_SIGN : WORD_END, .length = *text != 0};
}

Words words_of(Page *page, Field field)
{
    VEC(FieldWord) list = {0};
    size_t offset = 0;
    do {
        offset += strspn(field.text + offset, " \t\r\n");
        FieldWord word = word_at(field.text + offset);
        word.offset = offset;
        word.text = arena_slice(&page->scratch, field.text + offset, word.length);
        offset += word.length;
        ARENA_PUSH(&page->scratch, list, word);
    } while (VEC_LAST(list).kind != WORD_END);
    return (Words){page, field, list.items};
}

bool words_sees(const Words *words, const char *text)
{
    return same_name(words->word->text, text);
}

bool words_takes(Words *words, const char *text)
{
    bool sees = words_sees(words, text);
    words->word += sees;
    return sees;
}

bool words_requires(Words *words, const char *sign)
{
    if (words_takes(words, sign))
        return true;
    words_expected(words, arena_format(&words->page->scratch, "`%s`", sign));
    return false;
}

bool words_ends(Words *words)
{
    if (words->word->kind != WORD_END)
        words_expected(words, "the end of the expression");
    return words->word->kind == WORD_END;
}

Span words_span(Words *words, const FieldWord *from)
{
    const FieldWord *last = words->word > from ? words->word - 1 : from;
    return field_span(words->page, words->field, from->offset, last->offset + last->length - from->offset);
}

void words_error(Words *words, const FieldWord *from, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&words->page->scratch, format, arguments);
    va_end(arguments);
    reading_problem(words->page->reading, PROBLEM_SYNTAX, words_span(words, from), "%s", message);
}

void words_expected(Words *words, const char *what)
{
    const FieldWord *word = words->word;
    if (word->kind == WORD_END)
        words_error(words, word, "expected %s, found the end of the expression", what);
    else
        words_error(words, word, "expected %s, found `%s`", what, reading_excerpt(words->page->reading, word->text));
}
