#include "base/utf8.h"

#include <string.h>

#define HIGH_BITS 0x8080808080808080ULL

Character utf8_first(const char *text, size_t length)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)text;
    Character stray = {byte[0], 1, byte[0] < 0x80};
    size_t size = (size_t)1 + (byte[0] >= 0xC0) + (byte[0] >= 0xE0) + (byte[0] >= 0xF0);
    if (size == 1 || size > length || byte[0] > 0xF4)
        return stray;
    uint32_t code = byte[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((byte[i] & 0xC0) != 0x80)
            return stray;
        code = code << 6 | (byte[i] & 0x3FU);
    }
    bool valid = code >= smallest[size] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return valid ? (Character){code, size, true} : stray;
}

size_t utf8_valid_length(const char *text, size_t length)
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
        Character character = utf8_first(text + at, length - at);
        if (!character.valid)
            break;
        at += character.length;
    }
    return at;
}

bool is_ascii(const char *text)
{
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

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
