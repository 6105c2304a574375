#include "reporters/diagram/lettering.h"

#include "base/utf8.h"
#include "reporters/words.h"

#include <math.h>

/* As a share of the letter size, for the character that starts at this byte. */
static double width_of(char byte)
{
    unsigned char first = (unsigned char)byte;
    if (first >= 0x80)
        return !utf8_starts_character(byte) ? 0 : first >= 0xE2 ? 1.0 : 0.64;
    if (strchr(" ijlft.,:;'|!I/\\[]", byte))
        return 0.28;
    if (strchr("r()-{}\"*`", byte))
        return 0.35;
    if (strchr("mwMW@%", byte))
        return 0.87;
    return first >= 'A' && first <= 'Z' ? 0.7 : 0.56;
}

static bool may_break_after(const char *at)
{
    return strchr(" _.-,/", *at) && at[1] && !strchr(" _.-,/", at[1]) && (*at != '.' || at[1] > '9');
}

/* Ends at the last break that fits. A word may run over by half before it is cut. */
static size_t line_length(const char *text, double width)
{
    size_t last_break = 0;
    double used = 0;
    size_t length = 0;
    for (; text[length]; length++) {
        used += width_of(text[length]);
        if (used > width && last_break > 0 && text[length] != ' ')
            return last_break;
        if (used > 1.5 * width && length > 0 && strnlen(text + length, 4) > 3 && utf8_starts_character(text[length]))
            return length;
        if (may_break_after(text + length) && used > width / 4)
            last_break = length + 1;
    }
    return length;
}

void lettering_add(Lettering *lettering, Arena *arena, const char *text, size_t most_letters, double width, bool small)
{
    double size = small ? SMALL_LETTER_SIZE : LETTER_SIZE;
    for (const char *rest = text ? words_visible(arena, text, most_letters) : ""; *rest;) {
        size_t length = line_length(rest, width / size);
        size_t shown = length - (rest[length - 1] == ' ');
        double used = 0;
        for (size_t i = 0; i < shown; i++)
            used += width_of(rest[i]) * size;
        lettering->width = fmax(lettering->width, used);
        ARENA_PUSH(arena, lettering->lines, arena_slice(arena, rest, shown));
        rest += length;
    }
    if (!small)
        lettering->small_from = lettering->lines.count;
}
