#include "reporters/diff/diff.h"
#include "check/compare.h"
#include "check/workers.h"
#include "cli/compared.h"
#include "cli/console.h"

typedef struct {
    const Compared *compared;
    Arena *arenas; /* one for each worker */
    Comparison *results;
} Batch;

static void compare_file(void *context, size_t task, size_t worker)
{
    const Batch *batch = context;
    Arena scratch = {0};
    Versions versions;
    if (compared_read(&versions, &scratch, batch->compared, task))
        batch->results[task] = compare_versions(&batch->arenas[worker], &versions, ALL_FACTS, NULL);
    arena_free(&scratch);
}

static ExitStatus status_of(const Call *call, const Comparisons *comparisons)
{
    EACH (file, comparisons->files) {
        if (file->extent == EXTENT_UNREADABLE || (call->options.exit_code && file->extent >= EXTENT_MEANING))
            return EXIT_FINDINGS;
    }
    return EXIT_PASSED;
}

static ExitStatus write_differences(Call *call, const Compared *compared, bool as_json)
{
    size_t workers = call->options.jobs ? call->options.jobs : workers_available();
    Batch batch = {compared, ARENA_NEW(&call->arena, Arena, workers),
                   ARENA_NEW(&call->arena, Comparison, compared->count)};
    workers_run(
        &(Tasks){.task_count = compared->count, .worker_count = workers, .run = compare_file, .context = &batch});
    Comparisons comparisons = {.old_label = compared->old_label, .new_label = compared->new_label};
    for (const Comparison *file = batch.results; file < batch.results + compared->count; file++) {
        bool renamed = file->path && file->old_path && strcmp(file->path, file->old_path) != 0;
        if (file->extent != EXTENT_NONE || renamed || !compared->old_label)
            ARENA_PUSH(&call->arena, comparisons.files, *file);
    }
    Text text = {0};
    const char *output = call->options.output;
    if (as_json)
        diff_write_json(&text, &comparisons);
    else
        diff_write_text(&text, &comparisons, &(ReportOptions){.colour = console_has_colour(&call->options, output)});
    ExitStatus status = console_finish(call, output, &text);
    if (status == EXIT_PASSED)
        status = status_of(call, &comparisons);
    for (size_t i = 0; i < workers; i++)
        arena_free(&batch.arenas[i]);
    return status;
}

static ExitStatus run_diff(Call *call)
{
    const Options *options = &call->options;
    const char *implied = options->output && path_ends_with(options->output, ".json") ? "json" : "text";
    const char *format = options->format ? options->format : implied;
    if (strcmp(format, "text") != 0 && strcmp(format, "json") != 0) {
        fail_with(&call->failure, "`diff` cannot write the format `%s`", format);
        fail_help(&call->failure,
                  "it writes text and json; `report` and `draw --view diff` show a change as a picture");
        return EXIT_COULD_NOT_RUN;
    }
    Compared compared;
    ExitStatus status = EXIT_COULD_NOT_RUN;
    if (compared_open(&compared, call, options->operands))
        status = write_differences(call, &compared, strcmp(format, "json") == 0);
    compared_close(&compared);
    return status;
}

const Command command_diff = {
    .name = "diff",
    .operands = "[A [B]] [PATH...]",
    .summary = "Show what changed in meaning between two files or revisions",
    .details =
        "A and B are two files, each of which may be REV:PATH, or two revisions. With one revision, it is compared\n"
        "with the work tree; with none, HEAD is. The formats are text and json. The exit status is 1 when a model\n"
        "cannot be read.\n\n"
        "  petrilint diff old.pnml new.pnml\n"
        "  petrilint diff main feature models/\n",
    .most_operands = SIZE_MAX,
    .run = run_diff,
};
