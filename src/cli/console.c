#include "cli/console.h"

#include "base/escape.h"
#include "base/file.h"
#include "base/suggest.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool is_standard_output(const char *path)
{
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static bool renders(const Reporter *reporter, ReviewKind kind)
{
    return kind == REVIEW_CHECK || reporter->shows_answers;
}

static const Reporter *reporter_named(Call *call, const char *name, ReviewKind kind)
{
    const Reporter *reporter = reporter_find(name);
    if (reporter && renders(reporter, kind))
        return reporter;
    Suggestion suggestion = suggestion_for(name);
    Text known = {0};
    for (size_t i = 0; i < reporter_count(); i++) {
        if (!renders(reporter_at(i), kind))
            continue;
        suggestion_offer(&suggestion, reporter_at(i)->name);
        text_format(&known, "%s%s", known.length ? ", " : "choose one of ", reporter_at(i)->name);
    }
    const char *choices = text_finish(&known, &call->arena);
    fail_unknown(&call->failure, "format", name, suggestion.best, choices);
    if (reporter) {
        fail_with(&call->failure, "the format `%s` lists findings, which only `check` has", name);
        fail_help(&call->failure, "%s", choices);
    }
    return NULL;
}

static const char *format_of_path(const char *path, ReviewKind kind)
{
    for (size_t i = 0; path && i < reporter_count(); i++) {
        const Reporter *reporter = reporter_at(i);
        if (reporter->extension && path_ends_with(path, reporter->extension) && renders(reporter, kind))
            return reporter->name;
    }
    return reporter_text.name;
}

static bool add_output(Outputs *outputs, Call *call, const char *format, const char *path, ReviewKind kind)
{
    Output output = {reporter_named(call, format, kind), is_standard_output(path) ? NULL : path};
    if (!output.reporter)
        return false;
    EACH (other, *outputs) {
        if (other->path && output.path && strcmp(other->path, output.path) == 0)
            return fail_with(&call->failure, "two reports would be written to `%s`", path);
    }
    ARENA_PUSH(&call->arena, *outputs, output);
    return true;
}

bool outputs_choose(Outputs *outputs, Call *call, ReviewKind kind)
{
    const Options *options = &call->options;
    const char *format = options->format ? options->format : format_of_path(options->output, kind);
    if (!add_output(outputs, call, format, options->output, kind))
        return false;
    EACH (also, options->also) {
        const char *equals = strchrnul(*also, '=');
        const char *name = arena_slice(&call->arena, *also, (size_t)(equals - *also));
        if (*equals && !equals[1])
            return fail_with(&call->failure, "--also %s names no file", *also);
        if (!add_output(outputs, call, name, *equals ? equals + 1 : NULL, kind))
            return false;
    }
    return true;
}

bool outputs_write(const Outputs *outputs, Call *call, const Review *review, ReportOptions options)
{
    bool written = true;
    EACH (output, *outputs) {
        Text text = {0};
        options.colour = console_has_colour(&call->options, output->path);
        output->reporter->write(&text, review, &options);
        written &= console_write(call, output->path, &text);
        text_free(&text);
    }
    return written;
}

const Writer *output_writer(Call *call)
{
    const char *path = call->options.output;
    const Writer *writer = writer_for(is_standard_output(path) ? ".pnml" : path);
    if (!writer) {
        fail_with(&call->failure, "the name `%s` does not tell which format to write", path);
        fail_help(&call->failure, "end it in %s", writer_extensions(&call->arena));
    }
    return writer;
}

bool console_write(Call *call, const char *path, const Text *text)
{
    if (is_standard_output(path)) {
        int error = file_write_all(STDOUT_FILENO, text_string(text), text->length);
        const char *reason = error == EPIPE ? "its reader has closed the pipe" : strerror(error);
        return !error || fail_with(&call->failure, "cannot write the output: %s", reason);
    }
    int error = file_replace(path, (Bytes){text_string(text), text->length}, WRITE_DURABLE);
    return !error || fail_with(&call->failure, "cannot write `%s`: %s", path, strerror(error));
}

ExitStatus console_finish(Call *call, const char *path, Text *text)
{
    bool written = console_write(call, path, text);
    text_free(text);
    return written ? EXIT_PASSED : EXIT_COULD_NOT_RUN;
}

bool console_has_colour(const Options *options, const char *path)
{
    if (options->colour != COLOUR_AUTO)
        return options->colour == COLOUR_ALWAYS;
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    if ((no_colour && *no_colour) || (terminal && strcmp(terminal, "dumb") == 0))
        return false;
    return is_standard_output(path) && isatty(STDOUT_FILENO);
}

void console_say(const char *label, const char *format, ...)
{
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&scratch, format, arguments);
    va_end(arguments);
    Text line = {0};
    text_format(&line, "%s: ", label);
    escape_visible(&line, message);
    text_add_char(&line, '\n');
    (void)file_write_all(STDERR_FILENO, line.bytes, line.length);
    text_free(&line);
    arena_free(&scratch);
}
