#include "check/run.h"

#include "check/illustrate.h"
#include "check/job.h"
#include "check/workers.h"
#include "model/wording.h"
#include "rules/rules.h"

typedef struct {
    const JobContext *context;
    const Job *jobs;
    const Job **queue;
    JobResult *results;
    Arena *arenas;
} Batch;

static void index_baseline(JobContext *context, Arena *arena, Bytes content)
{
    DigestParts parts = {0};
    digest_add_bytes(&parts, content);
    for (Index i = 0; i < context->baseline->files.count; i++) {
        const char *path = context->baseline->files.items[i].path;
        (void)name_map_add(&context->recorded_paths, path, i);
        if (!tree_has_file(&context->scope->head.tree, arena, path)) {
            ARENA_PUSH(arena, context->moved_records, i);
            digest_add_text(&parts, path);
        }
    }
    context->baseline_digest = digest_finish(&parts);
}

static bool load_baseline(JobContext *context, CheckRun *run, Arena *arena, Failure *failure)
{
    const Scope *scope = context->scope;
    const CheckRequest *request = scope->request;
    const char *own = workspace_shown(&scope->workspace, arena, BASELINE_NAME);
    run->baseline_path = request->baseline ? request->baseline : own;
    if (request->no_baseline || request->records_baseline || scope->base_label)
        return true;
    Content content = {0};
    if (!request->baseline)
        content = tree_read(&scope->head.tree, arena, BASELINE_NAME, &(FileLimits){0});
    else if (!file_read_named(&content.bytes, arena, request->baseline, 0, failure))
        return fail_help(failure, "--write-baseline makes a baseline");
    if (content.fault)
        return fail_with(failure, "%s: %s", own, content.fault);
    if (!content.bytes.data)
        return true;
    Baseline *baseline = ARENA_NEW(arena, Baseline, 1);
    if (!baseline_read(baseline, arena, run->baseline_path, content.bytes, failure))
        return false;
    context->baseline = baseline;
    run->review.base = "the baseline";
    index_baseline(context, arena, content.bytes);
    return true;
}

static void run_job(void *context, size_t task, size_t worker)
{
    const Batch *batch = context;
    const Job *job = batch->queue[task];
    /* On the stack while it is in use: the workers' arenas would share a cache line. */
    Arena arena = batch->arenas[worker];
    batch->results[job - batch->jobs] = job_run(&arena, batch->context, job);
    batch->arenas[worker] = arena;
}

static int largest_first(const void *left, const void *right)
{
    const Job *a = *(const Job *const *)left;
    const Job *b = *(const Job *const *)right;
    return a->size != b->size ? (a->size < b->size) - (a->size > b->size) : (a > b) - (a < b);
}

/* Large files go first, so that no worker is left alone with one at the end. The results keep the jobs' order. */
static JobResult *run_jobs(CheckRun *run, Arena *arena, const JobContext *context, const Jobs *jobs)
{
    const CheckRequest *request = context->scope->request;
    size_t workers = request->workers ? request->workers : workers_available();
    for (size_t i = 0; i < workers; i++)
        ARENA_PUSH(arena, run->worker_arenas, (Arena){0});
    Batch batch = {context, jobs->items, ARENA_NEW(arena, const Job *, jobs->count),
                   ARENA_NEW(arena, JobResult, jobs->count), run->worker_arenas.items};
    for (size_t i = 0; i < jobs->count; i++)
        batch.queue[i] = &jobs->items[i];
    qsort(batch.queue, jobs->count, sizeof *batch.queue, largest_first);
    workers_run(&(Tasks){jobs->count, workers, run_job, &batch, request->progress, request->progress_context});
    return batch.results;
}

static bool gather(CheckRun *run, Arena *arena, const JobResult *results, size_t count, Failure *failure)
{
    size_t blocked = 0;
    for (const JobResult *result = results; result < results + count; result++) {
        if (result->blocked && blocked++ == 0) {
            fail_with(failure, "%s", result->blocked);
            fail_help(failure, "%s", result->blocked_help ? result->blocked_help : "");
        }
        if (result->review.outcome != FILE_SKIPPED)
            ARENA_PUSH(arena, run->review.files, result->review);
        if (result->record.path)
            ARENA_PUSH(arena, run->recorded.files, result->record);
    }
    if (blocked > 1)
        text_format(&failure->message, " (and %zu more file%s cannot be checked)", blocked - 1,
                    word_plural(blocked - 1));
    return blocked == 0;
}

static void describe_rules(Review *review, Arena *arena, const Config *config)
{
    const Level *levels = config_settings(config, arena, NULL).levels;
    for (size_t i = 0; i < rule_count(); i++) {
        const Rule *rule = rule_at(i);
        ARENA_PUSH(arena, review->rules, (RuleReview){rule->name, levels[i], rule->summary, rule->manual});
    }
}

static bool run_in_scope(CheckRun *run, Arena *arena, const Scope *scope, Failure *failure)
{
    const CheckRequest *request = scope->request;
    run->workspace = scope->workspace;
    run->review = (Review){.kind = REVIEW_CHECK, .base = scope->base_label, .fail_on = scope->head.config.fail_on};
    describe_rules(&run->review, arena, &scope->head.config);
    JobContext context = {.scope = scope};
    bool ran = load_baseline(&context, run, arena, failure);
    if (ran) {
        if (request->cache_folder && !request->records_baseline)
            context.cache = cache_open(arena, request->cache_folder, request->cache_bytes);
        Jobs jobs = plan_jobs(scope, arena);
        ran = gather(run, arena, run_jobs(run, arena, &context, &jobs), jobs.count, failure);
        cache_close(context.cache);
    }
    if (ran && request->with_dossier)
        run->dossier = illustrate(run->worker_arenas.items, run->worker_arenas.count, scope, &run->review);
    name_map_free(&context.recorded_paths);
    return ran;
}

bool check_run(CheckRun *run, Arena *arena, const CheckRequest *request, Failure *failure)
{
    *run = (CheckRun){0};
    Scope scope;
    bool ran = scope_open(&scope, arena, request, failure) && run_in_scope(run, arena, &scope, failure);
    run->notices = scope.notices;
    scope_close(&scope);
    return ran;
}

void check_run_free(CheckRun *run)
{
    EACH (arena, run->worker_arenas)
        arena_free(arena);
}
