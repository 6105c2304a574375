#include "base/damage.h"

#include "base/string_list.h"

enum {
    MARKER_LENGTH = 7,
};

/* `line` starts with exactly seven of `sign`. */
static bool is_marker(const char *line, char sign)
{
    for (size_t i = 0; i < MARKER_LENGTH; i++) {
        if (line[i] != sign)
            return false;
    }
    return strchr(" \n", line[MARKER_LENGTH]) != NULL;
}

/* The last marker of a conflict counts too: alone it is well-formed XML, and leaves both sides in the net. */
static const char *find_marker(Decoded decoded)
{
    /* Every marker covers two neighbouring bytes at this stride. */
    for (size_t at = 0; at + 1 < decoded.length; at += MARKER_LENGTH - 1) {
        const char *run = decoded.text + at;
        if (memcmp(run, "<<", 2) != 0 && memcmp(run, ">>", 2) != 0)
            continue;
        for (size_t back = 0; back < MARKER_LENGTH && run > decoded.text && run[-1] == run[0]; back++)
            run--;
        if ((run == decoded.text || run[-1] == '\n') && is_marker(run, *run))
            return run;
    }
    return NULL;
}

Damage damage_in(Decoded decoded)
{
    const char *text = decoded.text;
    size_t first = strspn(text, " \t\n");
    if (starts_with(text + first, "version https://git-lfs."))
        return (Damage){"this is a Git LFS pointer, not the file itself", "run `git lfs pull` to get the content",
                        first, 0};
    const char *marker = find_marker(decoded);
    if (marker)
        return (Damage){"the file has an unresolved merge conflict",
                        "keep one side or merge the two, and delete the marker lines", (size_t)(marker - text),
                        strcspn(marker, "\n")};
    size_t before_nul = strlen(text);
    if (before_nul < decoded.length)
        return (Damage){"the file has a NUL byte here, so part of it is in UTF-16 or is no text",
                        "save all of it in one encoding, such as UTF-8", before_nul, 1};
    return (Damage){0};
}

Decoded without_conflicts(Arena *arena, Decoded decoded)
{
    if (!find_marker(decoded))
        return decoded;
    char *text = ARENA_NEW(arena, char, decoded.length + 1);
    char *out = text;
    bool in_other_side = false;
    for (const char *line = decoded.text; *line;) {
        const char *end = strchrnul(line, '\n');
        end += *end == '\n';
        in_other_side |= is_marker(line, '|') || is_marker(line, '=');
        if (is_marker(line, '<') || is_marker(line, '>'))
            in_other_side = false;
        else if (!in_other_side)
            out = mempcpy(out, line, (size_t)(end - line));
        line = end;
    }
    return (Decoded){text, (size_t)(out - text)};
}
