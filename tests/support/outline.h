/* What a reader made of a text, in one line, so that a test case is an input and a string. */
#pragma once

#include "formats/read.h"

/* Each as "line:column message (help)", joined by " | ". */
const char *outline_problems(Arena *arena, Problems problems);
/* Each net's sketch, followed by `~note` and `!hidden` for what is not modelled; or the problems. */
const char *outline_file(Arena *arena, const ModelFile *file);

/* "line:column" of each place, transition and arc. */
const char *outline_positions(Arena *arena, const Net *net);

const ModelFile *read_text(Arena *arena, const char *text);
/* The first net of a file's text. The test fails when it cannot be read. */
const Net *net_of_text(Arena *arena, const char *text);

/* Fails the test unless `text` has `part` in it. */
void assert_contains(const char *text, const char *part);

typedef struct {
    const char *text;
    const char *outline;
} ReadingCase;

void assert_outlines(const ReadingCase *cases, size_t count);
void assert_no_models(const char *const *texts, size_t count);
