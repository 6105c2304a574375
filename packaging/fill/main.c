/* A tool of the build: `fill TEMPLATE OUTPUT` replaces each line such as `@MAN_RULES@` with that part. */
#include "base/file.h"
#include "base/memory.h"
#include "packaging/fill/parts.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *mark;
    void (*add)(Text *out, Arena *arena);
} parts[] = {
    {"@MAN_SYNOPSIS@", man_add_synopsis},   {"@MAN_COMMANDS@", man_add_commands},
    {"@MAN_OPTIONS@", man_add_options},     {"@MAN_RULES@", man_add_rules},
    {"@BASH_COMMANDS@", bash_add_commands}, {"@BASH_CASES@", bash_add_cases},
    {"@ZSH_COMMANDS@", zsh_add_commands},   {"@ZSH_CASES@", zsh_add_cases},
    {"@FISH_COMMANDS@", fish_add_commands}, {"@FISH_OPTIONS@", fish_add_options},
};

static void add_line(Text *out, Arena *arena, const char *line)
{
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (strcmp(line, parts[i].mark) == 0) {
            parts[i].add(out, arena);
            return;
        }
    }
    text_format(out, "%s\n", line);
}

static int fill(Arena *arena, const char *template, const char *output)
{
    Bytes content = {0};
    int error = file_read(&content, arena, template, NULL);
    if (error)
        return error;
    Text text = {0};
    for (const char *line = content.data; *line;) {
        size_t length = strcspn(line, "\n");
        add_line(&text, arena, arena_slice(arena, line, length));
        line += length + (line[length] == '\n');
    }
    error = file_replace(output, (Bytes){text_string(&text), text.length}, 0);
    text_free(&text);
    return error;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        (void)fputs("usage: fill TEMPLATE OUTPUT\n", stderr);
        return 2;
    }
    Arena arena = {0};
    int error = fill(&arena, argv[1], argv[2]);
    arena_free(&arena);
    if (error)
        (void)fprintf(stderr, "fill: cannot make %s from %s: %s\n", argv[2], argv[1], strerror(error));
    return error != 0;
}
