/* Text that is safe to show, broken into lines and measured as Arial. No font is read, so all machines agree. */
#pragma once

#include "base/string_list.h"

enum {
    LETTER_SIZE = 12,
    SMALL_LETTER_SIZE = 10,
    LINE_HEIGHT = 13,
};

typedef struct {
    Strings lines;
    size_t small_from; /* the first line in small letters */
    double width;
} Lettering;

static inline double lettering_height(const Lettering *lettering)
{
    return (double)lettering->lines.count * LINE_HEIGHT;
}

/* Adds the text, cut to `most_letters`, in lines of about `width`. Small lines come last. Takes null. */
void lettering_add(Lettering *lettering, Arena *arena, const char *text, size_t most_letters, double width, bool small);
