/* Where results and complaints go. */
#pragma once

#include "cli/command.h"
#include "formats/write.h"
#include "reporters/reporter.h"

typedef struct {
    const Reporter *reporter;
    const char *path; /* null for the standard output */
} Output;

typedef VEC(Output) Outputs;

/* From --format, -o and --also. Call it before the work, so that a slip costs no time. */
bool outputs_choose(Outputs *outputs, Call *call, ReviewKind kind);
/* Tries them all, even when one fails. The colour of `options` is set for each. */
bool outputs_write(const Outputs *outputs, Call *call, const Review *review, ReportOptions options);

/* For a command that writes a model: the format that -o names, or PNML for the standard output. Null on failure. */
const Writer *output_writer(Call *call);

/* To the file, whole or not at all; for null or `-`, to the standard output. */
bool console_write(Call *call, const char *path, const Text *text);
/* The same, for a command's last step: it frees the text. */
ExitStatus console_finish(Call *call, const char *path, Text *text);
/* Whether text for this destination gets colour. */
bool console_has_colour(const Options *options, const char *path);

/* One line on the standard error, escaped: `label: text`. */
void console_say(const char *label, const char *format, ...) __attribute__((format(printf, 2, 3)));
