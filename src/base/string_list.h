/* A list of borrowed strings. */
#pragma once

#include "base/vec.h"

#include <stdbool.h>
#include <string.h>

typedef VEC(const char *) Strings;

static inline bool strings_have(const Strings *strings, const char *wanted)
{
    EACH (string, *strings) {
        if (strcmp(*string, wanted) == 0)
            return true;
    }
    return false;
}

static inline bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}
