#include "base/encoding.h"

#include "base/memory.h"
#include "base/process.h"
#include "base/string_list.h"
#include "base/text.h"
#include "base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum {
    SAMPLED_UNITS = 256,
    END_OF_FILE_MARK = 0x1A, /* of DOS, and of `copy a + b` */
};

typedef struct {
    const char *name;
    size_t unit; /* bytes in a code unit */
    size_t low;  /* which of them holds an ASCII character */
    const char *mark;
} WideEncoding;

/* The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
static const WideEncoding wide_encodings[] = {
    {"UTF-32LE", 4, 0, "\xFF\xFE\0\0"},
    {"UTF-32BE", 4, 3, "\0\0\xFE\xFF"},
    {"UTF-16LE", 2, 0, "\xFF\xFE"},
    {"UTF-16BE", 2, 1, "\xFE\xFF"},
};

static bool is_latin_1(const WideEncoding *encoding, const char *unit)
{
    for (size_t i = 0; i < encoding->unit; i++) {
        if ((unit[i] != 0) != (i == encoding->low))
            return false;
    }
    return true;
}

/* A file starts with an ASCII character, but a comment or a name in any alphabet may come before the next. */
static bool looks_like(const WideEncoding *encoding, const char *bytes, size_t length)
{
    size_t units = length / encoding->unit;
    if (units == 0 || !is_latin_1(encoding, bytes))
        return false;
    for (size_t i = 1; i < units && i < SAMPLED_UNITS; i++) {
        if (is_latin_1(encoding, bytes + i * encoding->unit))
            return true;
    }
    return false;
}

static const WideEncoding *wide_encoding_of(const char *bytes, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(wide_encodings); i++) {
        const WideEncoding *encoding = &wide_encodings[i];
        bool marked = length >= encoding->unit && memcmp(bytes, encoding->mark, encoding->unit) == 0;
        if (marked || looks_like(encoding, bytes, length))
            return encoding;
    }
    return NULL;
}

/*
 * With a `unit`, each of that size that `from` does not define becomes U+FFFD. With none it is a failure, as is an
 * encoding that the system does not know. A failure leaves `out` empty.
 */
static bool convert(Text *out, const char *from, const char *to, size_t unit, Decoded input)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        /* Each converter is a library that has to be loaded. */
        if (process_lacks_memory())
            out_of_memory();
        return false;
    }
    char *next = (char *)input.text;
    size_t length = input.length;
    bool failed = false;
    while (length > 0 && !failed) {
        char piece[4096];
        char *end = piece;
        size_t room = sizeof piece;
        bool stuck = iconv(converter, &next, &length, &end, &room) == (size_t)-1 && errno != E2BIG;
        text_add_bytes(out, piece, (size_t)(end - piece));
        failed = stuck && unit == 0;
        if (stuck) {
            size_t skipped = unit < length ? unit : length;
            text_add(out, REPLACEMENT_CHARACTER);
            next += skipped;
            length -= skipped;
        }
    }
    iconv_close(converter);
    if (failed)
        text_free(out);
    return !failed;
}

/* The code page that an XML declaration names, or null. */
static const char *declared_encoding(Arena *arena, const char *text)
{
    text += strspn(text, " \t\r\n");
    if (strncmp(text, "<?xml", strlen("<?xml")) != 0)
        return NULL;
    const char *value = memmem(text, strcspn(text, ">"), "encoding", strlen("encoding"));
    if (!value)
        return NULL;
    value += strlen("encoding");
    value += strspn(value, " \t\r\n=\"'");
    size_t length = strspn(value, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-");
    return length > 0 ? arena_slice(arena, value, length) : NULL;
}

/* False for the names that the bytes have refuted by now, and for those that the fallback reads better. */
static bool is_code_page(const char *encoding)
{
    static const char *const others[] = {"ASCII", "US-ASCII", "ISO-8859-1", "latin1"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (strcasecmp(encoding, others[i]) == 0)
            return false;
    }
    return !strcasestr(encoding, "UTF") && !strcasestr(encoding, "UCS") && !strcasestr(encoding, "unicode");
}

/* Windows-1252 differs from Latin-1 only from 0x80 to 0x9F, and leaves five of those as they are. */
static const char *const windows_signs[] = {
    "€",  NULL, "‚", "ƒ", "„", "…", "†", "‡", "ˆ", "‰", "Š", "‹", "Œ", NULL, "Ž", NULL,
    NULL, "‘",  "’", "“", "”", "•", "–", "—", "˜", "™", "š", "›", "œ", NULL, "ž", "Ÿ",
};

static void add_windows_1252(Text *out, unsigned char byte)
{
    if (byte < 0xA0 && windows_signs[byte - 0x80]) {
        text_add(out, windows_signs[byte - 0x80]);
        return;
    }
    text_add_char(out, (char)(0xC0U | byte >> 6U));
    text_add_char(out, (char)(0x80U | (byte & 0x3FU)));
}

/* The byte that add_windows_1252() turns into this character, or 0. */
static unsigned windows_byte_of(const char *character)
{
    unsigned first = (unsigned char)character[0];
    if (first == 0xC2 || first == 0xC3)
        return (first & 0x03U) << 6U | ((unsigned char)character[1] & 0x3FU);
    for (unsigned i = 0; i < COUNT_OF(windows_signs); i++) {
        if (windows_signs[i] && starts_with(character, windows_signs[i]))
            return 0x80 + i;
    }
    return 0;
}

/* Keeps what is UTF-8, since a file that two editors have touched may hold both encodings. */
static void mend_utf8(Text *out, const char *bytes, size_t length)
{
    size_t at = 0;
    while (at < length) {
        size_t valid = utf8_valid_length(bytes + at, length - at);
        text_add_bytes(out, bytes + at, valid);
        at += valid;
        if (at < length)
            add_windows_1252(out, (unsigned char)bytes[at++]);
    }
}

static Decoded as_utf8(Arena *arena, const char *bytes, size_t length)
{
    Text out = {0};
    Decoded input = {bytes, length};
    const WideEncoding *wide = wide_encoding_of(bytes, length);
    if (!wide || !convert(&out, wide->name, "UTF-8", wide->unit, input)) {
        if (utf8_valid_length(bytes, length) == length)
            return input;
        const char *declared = declared_encoding(arena, bytes);
        if (!declared || !is_code_page(declared) || !convert(&out, declared, "UTF-8", 0, input))
            mend_utf8(&out, bytes, length);
    }
    size_t converted_length = out.length;
    return (Decoded){text_finish(&out, arena), converted_length};
}

static Decoded with_line_feeds(Arena *arena, Decoded decoded)
{
    const char *next = decoded.text;
    const char *end = next + decoded.length;
    const char *carriage_return = memchr(next, '\r', decoded.length);
    if (!carriage_return)
        return decoded;
    char *text = ARENA_NEW(arena, char, decoded.length + 1);
    char *out = text;
    while (carriage_return) {
        out = mempcpy(out, next, (size_t)(carriage_return - next));
        next = carriage_return + 1;
        if (*next != '\n')
            *out++ = '\n';
        carriage_return = memchr(next, '\r', (size_t)(end - next));
    }
    out = mempcpy(out, next, (size_t)(end - next));
    return (Decoded){text, (size_t)(out - text)};
}

static const char *mark_after_line_end(const char *text, const char *end)
{
    for (; text < end && (text = memchr(text, (unsigned char)BYTE_ORDER_MARK[0], (size_t)(end - text))); text++) {
        if (text[-1] == '\n' && starts_with(text, BYTE_ORDER_MARK))
            return text;
    }
    return NULL;
}

/* Where files were joined, a line may start with the mark of the next, and the last may end in DOS's. */
static Decoded without_marks(Arena *arena, Decoded decoded)
{
    const char *next = decoded.text;
    const char *end = next + decoded.length;
    while (starts_with(next, BYTE_ORDER_MARK))
        next += strlen(BYTE_ORDER_MARK);
    if (next == end)
        return (Decoded){next, 0};
    const char *mark = mark_after_line_end(next + 1, end);
    if (!mark && end[-1] != END_OF_FILE_MARK)
        return (Decoded){next, (size_t)(end - next)};
    end -= end[-1] == END_OF_FILE_MARK;
    char *text = ARENA_NEW(arena, char, decoded.length + 1);
    char *out = text;
    for (; mark; mark = mark_after_line_end(next, end)) {
        out = mempcpy(out, next, (size_t)(mark - next));
        next = mark + strlen(BYTE_ORDER_MARK);
    }
    out = mempcpy(out, next, (size_t)(end - next));
    return (Decoded){text, (size_t)(out - text)};
}

Decoded decode_text(Arena *arena, const char *bytes, size_t length)
{
    return without_marks(arena, with_line_feeds(arena, as_utf8(arena, bytes, length)));
}

const char *misread_name(Arena *arena, const char *name, const char *code_page)
{
    Text saved = {0};
    if (!convert(&saved, "UTF-8", code_page, 0, (Decoded){name, strlen(name)}))
        return NULL;
    Text misread = {0};
    mend_utf8(&misread, text_string(&saved), saved.length);
    text_free(&saved);
    return text_finish(&misread, arena);
}

const char *name_before_misreading(Arena *arena, const char *misread, const char *code_page)
{
    Text saved = {0};
    while (*misread) {
        unsigned byte = windows_byte_of(misread);
        text_add_char(&saved, (char)(byte ? byte : (unsigned char)*misread));
        misread += byte ? utf8_first(misread, strnlen(misread, sizeof(uint32_t))).length : 1;
    }
    Text name = {0};
    bool converted = convert(&name, code_page, "UTF-8", 0, (Decoded){text_string(&saved), saved.length});
    text_free(&saved);
    return converted ? text_finish(&name, arena) : NULL;
}
