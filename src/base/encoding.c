#include "base/encoding.h"

#include "base/memory.h"
#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#define HIGH_BITS 0x8080808080808080ULL
#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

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

size_t utf8_count(const char *text, size_t length)
{
    size_t count = 0;
    for (uint64_t word = 0; length >= sizeof word; length -= sizeof word, text += sizeof word) {
        memcpy(&word, text, sizeof word);
        if (word & HIGH_BITS)
            break;
        count += sizeof word;
    }
    for (size_t i = 0; i < length; i++)
        count += utf8_starts_character(text[i]);
    return count;
}

/* The length of the well-formed sequence at `text`, or 0. The NUL after the text ends a sequence that is cut short. */
static size_t sequence_length(const char *text)
{
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC2 || byte[0] > 0xF4)
        return 0;
    size_t length = 2 + (size_t)(byte[0] >= 0xE0) + (size_t)(byte[0] >= 0xF0);
    for (size_t i = 1; i < length; i++) {
        if (utf8_starts_character(text[i]))
            return 0;
    }
    bool overlong = (byte[0] == 0xE0 && byte[1] < 0xA0) || (byte[0] == 0xF0 && byte[1] < 0x90);
    bool no_character = (byte[0] == 0xED && byte[1] >= 0xA0) || (byte[0] == 0xF4 && byte[1] >= 0x90);
    return overlong || no_character ? 0 : length;
}

static size_t valid_prefix(const char *text, size_t length)
{
    size_t at = 0;
    while (at < length) {
        uint64_t words[4];
        if (length - at >= sizeof words) {
            memcpy(words, text + at, sizeof words);
            if (((words[0] | words[1] | words[2] | words[3]) & HIGH_BITS) == 0) {
                at += sizeof words;
                continue;
            }
        }
        size_t step = sequence_length(text + at);
        if (step == 0)
            break;
        at += step;
    }
    return at;
}

/* Whether the first two characters are ASCII in this encoding. */
static bool starts_with_ascii(const WideEncoding *encoding, const char *bytes, size_t length)
{
    if (length < 2 * encoding->unit)
        return false;
    for (size_t i = 0; i < 2 * encoding->unit; i++) {
        if ((bytes[i] != 0) != (i % encoding->unit == encoding->low))
            return false;
    }
    return true;
}

static const WideEncoding *wide_encoding_of(const char *bytes, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(wide_encodings); i++) {
        const WideEncoding *encoding = &wide_encodings[i];
        bool marked = length >= encoding->unit && memcmp(bytes, encoding->mark, encoding->unit) == 0;
        if (marked || starts_with_ascii(encoding, bytes, length))
            return encoding;
    }
    return NULL;
}

static bool open_converter(iconv_t *converter, const char *encoding)
{
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

/* What the encoding does not define becomes U+FFFD. Returns false when the system does not know the encoding. */
static bool convert(Text *out, const char *encoding, size_t unit, const char *bytes, size_t length)
{
    iconv_t converter = NULL;
    if (!open_converter(&converter, encoding))
        return false;
    char *next = (char *)bytes;
    while (length > 0) {
        char piece[4096];
        char *end = piece;
        size_t room = sizeof piece;
        bool stuck = iconv(converter, &next, &length, &end, &room) == (size_t)-1 && errno != E2BIG;
        text_add_bytes(out, piece, (size_t)(end - piece));
        if (stuck) {
            size_t skipped = unit < length ? unit : length;
            text_add(out, REPLACEMENT_CHARACTER);
            next += skipped;
            length -= skipped;
        }
    }
    iconv_close(converter);
    return true;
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

static void add_windows_1252(Text *out, unsigned char byte)
{
    /* The page differs from Latin-1 only from 0x80 to 0x9F. */
    static const char *const differences[] = {
        "€", "�", "‚", "ƒ", "„", "…", "†", "‡", "ˆ", "‰", "Š", "‹", "Œ", "�", "Ž", "�",
        "�", "‘", "’", "“", "”", "•", "–", "—", "˜", "™", "š", "›", "œ", "�", "ž", "Ÿ",
    };
    if (byte < 0xA0) {
        text_add(out, differences[byte - 0x80]);
        return;
    }
    text_add_char(out, (char)(0xC0U | byte >> 6U));
    text_add_char(out, (char)(0x80U | (byte & 0x3FU)));
}

/* Keeps what is UTF-8, since a file that two editors have touched may hold both encodings. */
static void mend_utf8(Text *out, const char *bytes, size_t length)
{
    size_t at = 0;
    while (at < length) {
        size_t valid = valid_prefix(bytes + at, length - at);
        text_add_bytes(out, bytes + at, valid);
        at += valid;
        if (at < length)
            add_windows_1252(out, (unsigned char)bytes[at++]);
    }
}

static Decoded as_utf8(Arena *arena, const char *bytes, size_t length)
{
    Text out = {0};
    const WideEncoding *wide = wide_encoding_of(bytes, length);
    if (!wide || !convert(&out, wide->name, wide->unit, bytes, length)) {
        if (valid_prefix(bytes, length) == length)
            return (Decoded){bytes, length};
        const char *declared = declared_encoding(arena, bytes);
        if (!declared || !is_code_page(declared) || !convert(&out, declared, 1, bytes, length))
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

Decoded decode_text(Arena *arena, const char *bytes, size_t length)
{
    static const char mark[] = "\xEF\xBB\xBF";
    Decoded decoded = as_utf8(arena, bytes, length);
    while (strncmp(decoded.text, mark, strlen(mark)) == 0) {
        decoded.text += strlen(mark);
        decoded.length -= strlen(mark);
    }
    return with_line_feeds(arena, decoded);
}
