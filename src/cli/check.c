#include "base/budget.h"
#include "check/pre_commit.h"
#include "check/run.h"
#include "cli/model_input.h"
#include "model/wording.h"

#include <stdio.h>
#include <unistd.h>

enum {
    DEFAULT_CACHE_MEBIBYTES = 128,
};

#define ERASE_LINE "\r\033[K"

typedef struct {
    Deadline quiet_until;
    bool shown;
} Progress;

static void show_progress(void *context, size_t done, size_t total)
{
    Progress *progress = context;
    if (!deadline_passed(progress->quiet_until))
        return;
    progress->shown = true;
    (void)fprintf(stderr, ERASE_LINE "Checking: %zu of %zu files done", done, total);
}

static bool wants_progress(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static const char *cache_folder(Call *call)
{
    const char *named = call->options.cache_folder ? call->options.cache_folder : getenv("PETRILINT_CACHE_DIR");
    const char *caches = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (call->options.no_cache)
        return NULL;
    if (named && *named)
        return named;
    if (caches && *caches == '/')
        return path_join(&call->arena, caches, "petrilint");
    return home && *home == '/' ? path_join(&call->arena, home, ".cache/petrilint") : NULL;
}

static size_t cache_bytes(void)
{
    const char *limit = getenv("PETRILINT_CACHE_MIB");
    unsigned long mebibytes = limit ? strtoul(limit, NULL, 10) : 0;
    return (size_t)(mebibytes > 0 && mebibytes <= UINT32_MAX ? mebibytes : DEFAULT_CACHE_MEBIBYTES) << 20;
}

static bool check_combination(Call *call)
{
    const Options *options = &call->options;
    Failure *failure = &call->failure;
    bool has_base = options->staged || options->since || options->pre_commit;
    if (options->staged && (options->since || options->revision))
        return fail_with(failure, "--staged compares the index with HEAD, and goes with neither --since nor --rev");
    if (options->pre_commit && (options->staged || options->since || options->revision))
        return fail_with(failure, "--pre-commit chooses between --staged, --since and --rev by itself");
    if (options->baseline && (options->staged || options->since))
        return fail_with(failure,
                         "--baseline stands in for a base revision, and goes with neither --staged nor --since");
    if (options->no_baseline && (options->baseline || options->write_baseline))
        return fail_with(failure, "--no-baseline contradicts the other option about a baseline");
    if (options->write_baseline && (has_base || options->shard_count > 0))
        return fail_with(failure, "--write-baseline records all findings, and goes with neither a base nor --shard");
    if (options->write_baseline && options->operands.count > 0 && !options->baseline) {
        fail_with(failure, "a baseline of some paths would replace that of the whole repository");
        return fail_help(failure, "leave the paths out, or name another file with --baseline FILE");
    }
    return true;
}

static CheckRequest request_of(Call *call, const Outputs *outputs)
{
    const Options *options = &call->options;
    CheckRequest request = {
        .paths = options->operands,
        .staged = options->staged,
        .since = options->since,
        .revision = options->revision,
        .config = options->config,
        .choices = choices_of(options),
        .baseline = options->baseline,
        .no_baseline = options->no_baseline,
        .records_baseline = options->write_baseline,
        .shard = options->shard,
        .shard_count = options->shard_count,
        .workers = options->jobs,
        .cache_folder = cache_folder(call),
        .cache_bytes = cache_bytes(),
        .ignores_coordinates = options->auto_layout,
        .most_nodes = options->most_nodes,
    };
    EACH (output, *outputs) {
        request.with_facts |= output->reporter->shows_facts;
        request.with_dossier |= output->reporter->needs_dossier;
        request.with_scenes |= output->reporter->shows_scenes;
        request.every_model |= output->reporter->needs_every_model;
    }
    return request;
}

static bool write_baseline(Call *call, CheckRun *run)
{
    Text text = {0};
    baseline_write(&text, &run->recorded);
    bool written = console_write(call, run->baseline_path, &text);
    text_free(&text);
    run->review.base = "the new baseline";
    EACH (file, run->review.files) {
        EACH (entry, file->entries)
            entry->state = STATE_EXISTING;
    }
    size_t count = review_tally(&run->review).existing;
    if (written)
        console_say("note", "wrote `%s`, which accepts %zu finding%s", run->baseline_path, count, word_plural(count));
    return written;
}

static ExitStatus report(Call *call, CheckRun *run, const Outputs *outputs)
{
    if (call->options.has_fail_on)
        run->review.fail_on = call->options.fail_on;
    if (call->options.write_baseline && !write_baseline(call, run))
        return EXIT_COULD_NOT_RUN;
    ReportOptions options = {
        .show_existing = call->options.show_existing,
        .all_notes = call->options.all_notes || call->options.select.count > 0,
        .root = run->workspace.root,
        .folder = run->workspace.folder,
        .dossier = run->dossier,
    };
    if (!outputs_write(outputs, call, &run->review, options))
        return EXIT_COULD_NOT_RUN;
    return review_tally(&run->review).failing > 0 ? EXIT_FINDINGS : EXIT_PASSED;
}

static ExitStatus run_check(Call *call)
{
    Outputs outputs = {0};
    if (!check_combination(call) || !outputs_choose(&outputs, call, REVIEW_CHECK))
        return EXIT_COULD_NOT_RUN;
    CheckRequest request = request_of(call, &outputs);
    if (call->options.pre_commit && !pre_commit_adapt(&request, &call->arena, &call->failure))
        return EXIT_COULD_NOT_RUN;
    Progress progress = {.quiet_until = deadline_after(0.5)};
    request.progress = wants_progress() ? show_progress : NULL;
    request.progress_context = &progress;

    CheckRun run;
    bool ran = check_run(&run, &call->arena, &request, &call->failure);
    if (progress.shown)
        (void)fputs(ERASE_LINE, stderr);
    EACH (notice, run.notices)
        console_say("note", "%s", *notice);
    ExitStatus status = ran ? report(call, &run, &outputs) : EXIT_COULD_NOT_RUN;
    check_run_free(&run);
    return status;
}

const Command command_check = {
    .name = "check",
    .operands = "[PATH...]",
    .summary = "Lint the repository, or these files and folders",
    .details =
        "In git, tracked files and untracked ones that are not ignored are checked. Models are told by content.\n"
        "With --staged, --since or a baseline, only new findings fail. The formats are text, json, sarif, github,\n"
        "gitlab, junit, markdown and html.\n\n"
        "  petrilint check --staged\n"
        "  petrilint check --since origin/main --also sarif=petrilint.sarif\n",
    .most_operands = SIZE_MAX,
    .run = run_check,
};
