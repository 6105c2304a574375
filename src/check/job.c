#include "check/job.h"

#include "base/memory.h"
#include "check/examine.h"
#include "review/fingerprint.h"
#include "review/likeness.h"

/* One file on one side. */
typedef struct {
    Inputs inputs; /* the path is null where a base has no such file */
    Settings settings;
    Digest attached;
} Loaded;

typedef struct {
    Arena *arena; /* the result's */
    Arena scratch;
    const JobContext *context;
    const Scope *scope;
    const Job *job;
    Loaded now;
    Loaded *bases;
    const RecordedFile *recorded;
    bool unchanged;
    Deadline deadline;
    JobResult result;
} Work;

static bool has_expectations(const Inputs *inputs)
{
    return content_exists(&inputs->expectations);
}

static bool may_be_model(const Content *content)
{
    const Bytes *bytes = &content->bytes;
    return bytes->data &&
           read_may_be_model(bytes->data, bytes->length < READ_HEAD_BYTES ? bytes->length : READ_HEAD_BYTES);
}

/* What cannot be opened shows nothing but its name. */
static bool hides_model(const Content *content, const char *path)
{
    static const char *const extensions[] = {".pnml", ".xml",   ".tapn",   ".net",  ".ndr", ".lola",
                                             ".apt",  ".andl",  ".ll_net", ".sbml", ".ph",  ".an",
                                             ".bnet", ".PNPRO", ".spec",   ".pn",   ".g"};
    bool named_like_one = false;
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        named_like_one |= path_ends_with(path, extensions[i]);
    return content->fault && (content->looks_like_model || named_like_one);
}

static Loaded load(Work *work, const Side *side, const char *path, bool must_be_model)
{
    Loaded loaded = {.settings = config_settings(&side->config, &work->scratch, path)};
    /* Both sides get the same effort and limits: more of them does not make an old fault new. */
    if (side != &work->scope->head)
        loaded.settings.allowance = work->now.settings.allowance;
    loaded.inputs = inputs_load(&side->tree, &work->scratch, path, loaded.settings.allowance.max_bytes, must_be_model);
    loaded.attached = attached_digest(&loaded.inputs.attached);
    return loaded;
}

static bool is_declared_model(const Work *work)
{
    return scope_needs_model(work->scope, work->job->path) || work->recorded;
}

static bool is_worth_reading(const Inputs *inputs)
{
    return inputs->path &&
           (has_expectations(inputs) || may_be_model(&inputs->model) || hides_model(&inputs->model, inputs->path));
}

static bool equals_base(const Work *work, size_t base)
{
    const Inputs *now = &work->now.inputs;
    const Inputs *old = &work->bases[base].inputs;
    return old->path && strcmp(old->path, now->path) == 0 &&
           side_has_same_config(&work->scope->head, &work->scope->bases.items[base]) &&
           content_equal(&now->model, &old->model) && content_equal(&now->definitions, &old->definitions) &&
           content_equal(&now->expectations, &old->expectations) &&
           digest_equal(work->now.attached, work->bases[base].attached) && !now->attached.unseen_path;
}

/* Returns false when there is nothing to check. */
static bool load_all(Work *work)
{
    const Scope *scope = work->scope;
    work->now = load(work, &scope->head, work->job->path, is_declared_model(work));
    work->bases = ARENA_NEW(&work->scratch, Loaded, scope->bases.count);
    work->unchanged = work->job->unchanged;
    bool wanted = is_declared_model(work) || is_worth_reading(&work->now.inputs);
    for (size_t i = 0; i < scope->bases.count && !work->unchanged; i++) {
        if (work->job->base_paths[i])
            work->bases[i] = load(work, &scope->bases.items[i], work->job->base_paths[i], false);
        wanted |= is_worth_reading(&work->bases[i].inputs);
        work->unchanged = equals_base(work, i);
    }
    return wanted && (!work->unchanged || scope->request->every_model);
}

static size_t compared_bases(const Work *work)
{
    return work->unchanged ? 0 : work->scope->bases.count;
}

static bool block(Work *work, const char *path, const char *where, const char *fault, const char *help)
{
    work->result.blocked = arena_format(work->arena, "cannot check `%s`%s: %s", path, where, fault);
    work->result.blocked_help = help;
    return true;
}

static bool block_if_out_of_reach(Work *work, const Inputs *inputs, const char *where)
{
    const Content *model = &inputs->model;
    const Content *expectations = &inputs->expectations;
    if (model->out_of_reach)
        return block(work, inputs->path, where, model->fault, model->help);
    const Content *definitions = &inputs->definitions;
    if (definitions->out_of_reach)
        return block(work, inputs->path, where,
                     arena_format(&work->scratch, "as to its .def file, %s", definitions->fault), definitions->help);
    const Attached *attached = &inputs->attached;
    if (attached->unseen_path)
        return block(work, attached->unseen_path, where, attached->unseen.fault, attached->unseen.help);
    return expectations->out_of_reach &&
           block(work, arena_format(&work->scratch, "%s%s", inputs->path, inputs->expect_suffix), where,
                 expectations->fault, expectations->help);
}

/* A missing base is not an empty base. But to delete a model needs no look at it. */
static bool is_blocked(Work *work)
{
    if (!request_is_gate(work->scope->request) || !content_exists(&work->now.inputs.model))
        return false;
    if (!work->unchanged && block_if_out_of_reach(work, &work->now.inputs, ""))
        return true;
    for (size_t i = 0; i < compared_bases(work); i++) {
        if (block_if_out_of_reach(work, &work->bases[i].inputs, " in the base"))
            return true;
    }
    return false;
}

static void add_content(DigestParts *parts, const Content *content)
{
    digest_add_bytes(parts, content->bytes);
    digest_add_text(parts, content->fault);
}

static void add_loaded(DigestParts *parts, const Loaded *loaded)
{
    digest_add_text(parts, loaded->inputs.path);
    if (!loaded->inputs.path)
        return;
    add_content(parts, &loaded->inputs.model);
    add_content(parts, &loaded->inputs.definitions);
    add_content(parts, &loaded->inputs.expectations);
    digest_add_text(parts, loaded->inputs.expect_suffix);
    VEC_PUSH(*parts, loaded->attached);
    digest_add_bytes(parts, (Bytes){(const char *)loaded->settings.levels, rule_count() * sizeof(Level)});
}

/* All that the review depends on. The timeout is left out, since a result that it touched is never stored. */
static Digest key_of(const Work *work)
{
    const Allowance *allowance = &work->now.settings.allowance;
    const uint64_t numbers[] = {
        allowance->effort,
        allowance->max_bytes,
        allowance->max_memory,
        allowance->max_unfolding,
        is_declared_model(work),
        work->scope->request->with_facts,
        work->unchanged,
        compared_bases(work),
        work->context->baseline_digest.low,
        work->context->baseline_digest.high,
    };
    DigestParts parts = {0};
    digest_add_bytes(&parts, (Bytes){(const char *)numbers, sizeof numbers});
    const NamedValues *set = allowance->parameters.set;
    for (size_t i = 0; set && i < set->list.count; i++) {
        const NamedValue *named = &set->list.items[i];
        digest_add_bytes(&parts, (Bytes){named->name, strlen(named->name)});
        digest_add_bytes(&parts, (Bytes){(const char *)&named->value, sizeof named->value});
    }
    add_loaded(&parts, &work->now);
    for (size_t i = 0; i < compared_bases(work); i++)
        add_loaded(&parts, &work->bases[i]);
    return digest_finish(&parts);
}

static Version version_of(Work *work, const Loaded *loaded, Deadline deadline)
{
    return (Version){subject_read(&work->scratch, &loaded->inputs, &loaded->settings.allowance, deadline),
                     loaded->settings.levels};
}

static bool is_model(const Version *version)
{
    return version->subject.file && version->subject.file->status != READ_NO_MODEL;
}

/* A baseline knows of no renames, so a file that it lacks may be one that has left its recorded path. */
static const RecordedFile *find_moved_record(Work *work, const Subject *subject)
{
    const JobContext *context = work->context;
    if (context->moved_records.count == 0)
        return NULL;
    uint64_t likeness = subject->nets.count > 0 ? likeness_of(&work->scratch, subject->nets.items[0].net).whole : 0;
    const RecordedFile *namesake = NULL;
    EACH (index, context->moved_records) {
        const RecordedFile *file = &context->baseline->files.items[*index];
        if (file->nets.count > 0 && file->nets.items[0].likeness == likeness)
            return file;
        if (!namesake && strcmp(path_name(file->path), path_name(subject->path)) == 0)
            namesake = file;
    }
    return namesake;
}

static bool has_finding_of(const FileReview *review, const char *rule)
{
    EACH (entry, review->entries) {
        if (strcmp(entry->finding.rule, rule) == 0)
            return true;
    }
    return false;
}

static FileReview examine_against(Work *work, Examination examination, const Version *base)
{
    examination.base = base && base->subject.file ? base : NULL;
    FileReview review = examine(work->arena, &examination);
    const char *old_path = examination.recorded ? examination.recorded->path : NULL;
    if (examination.base)
        old_path = base->subject.path;
    if (old_path && strcmp(old_path, review.path) != 0)
        review.old_path = arena_text(work->arena, old_path);
    /* Any two files of one editor are much alike. If the nets are not, this is no rename but a new model. */
    if (review.old_path && examination.base && examination.now->subject.nets.count > 0 &&
        examination.now->subject.nets.items[0].net->arcs.count > 0 && has_finding_of(&review, "mangled-model"))
        return examine_against(work, examination, NULL);
    fingerprints_assign(work->arena, &review);
    return review;
}

/* In a merge, what either parent had is not new. */
static void accept_from_parent(FileReview *review, const FileReview *against_parent)
{
    NameMap still_new = {0};
    EACH (entry, against_parent->entries) {
        if (entry->state == STATE_NEW)
            (void)name_map_add(&still_new, entry->fingerprint, 0);
    }
    EACH (entry, review->entries) {
        if (entry->state == STATE_NEW && name_map_find(&still_new, entry->fingerprint) == NO_INDEX)
            entry->state = STATE_EXISTING;
    }
    review->timed_out |= against_parent->timed_out;
    name_map_free(&still_new);
}

/* A changed file that could not even be opened is never an old fault: nobody has seen what is in it now. */
static void settle_states(const Work *work, FileReview *review)
{
    const Inputs *inputs = &work->now.inputs;
    bool unseen =
        compared_bases(work) > 0 && (inputs->model.fault || inputs->definitions.fault || inputs->expectations.fault);
    EACH (entry, review->entries) {
        if (work->unchanged)
            entry->state = STATE_EXISTING;
        else if (unseen && entry->net == NO_INDEX && entry->state == STATE_EXISTING)
            entry->state = STATE_NEW;
    }
}

static bool block_if_timed_out(Work *work, const Version *version, const char *where)
{
    const Subject *subject = &version->subject;
    bool promised = request_is_gate(work->scope->request) || work->scope->request->records_baseline ||
                    has_expectations(&work->now.inputs);
    return promised && subject->file && subject->file->status == READ_TIMED_OUT &&
           block(work, subject->path, where, "the time ran out while it was read", "allow a longer --timeout");
}

static void review_file(Work *work)
{
    const CheckRequest *request = work->scope->request;
    const Inputs *inputs = &work->now.inputs;
    Version now = version_of(work, &work->now, work->deadline);
    Version *bases = ARENA_NEW(&work->scratch, Version, work->scope->bases.count);
    bool expected =
        is_model(&now) || has_expectations(inputs) || (is_declared_model(work) && content_exists(&inputs->model));
    for (size_t i = 0; i < compared_bases(work); i++) {
        const Loaded *base = &work->bases[i];
        if (base->inputs.path && (is_worth_reading(&base->inputs) || (expected && content_exists(&base->inputs.model))))
            bases[i] = version_of(work, base, deadline_after(base->settings.allowance.timeout));
        expected |= is_model(&bases[i]) || has_expectations(&base->inputs);
        if (block_if_timed_out(work, &bases[i], " in the base"))
            return;
    }
    if (!expected || block_if_timed_out(work, &now, ""))
        return;

    Examination examination = {
        .now = &now,
        .recorded = work->recorded ? work->recorded : find_moved_record(work, &now.subject),
        .compares = compared_bases(work) > 0 || work->context->baseline,
        .with_facts = request->with_facts,
        .record = request->records_baseline ? &work->result.record : NULL,
    };
    FileReview *review = &work->result.review;
    *review = examine_against(work, examination, compared_bases(work) > 0 ? &bases[0] : NULL);
    examination.with_facts = false;
    for (size_t i = 1; i < compared_bases(work); i++) {
        FileReview against_parent = examine_against(work, examination, &bases[i]);
        accept_from_parent(review, &against_parent);
    }
    settle_states(work, review);
}

static bool leaves_open(const FileReview *review)
{
    bool open = false;
    EACH (net, review->nets) {
        if (net->hidden)
            continue;
        open |= net->undecided.count > 0;
        EACH (fact, net->facts)
            open |= fact->verdict == VERDICT_UNKNOWN;
    }
    EACH (entry, review->entries)
        open |= strcmp(entry->finding.rule, "undecided") == 0 || strcmp(entry->finding.rule, "proof-lost") == 0;
    return open;
}

/* Neither the clock nor a solver that is installed later is part of the key. */
static bool follows_from_key(const FileReview *review)
{
    return !review->timed_out && (!leaves_open(review) || facts_have_solvers());
}

static void review_through_cache(Work *work)
{
    Cache *cache = work->context->cache;
    FileReview *review = &work->result.review;
    Digest key = cache ? key_of(work) : (Digest){0};
    if (cache && cache_load(review, cache, work->arena, key))
        return;
    review_file(work);
    if (cache && !work->result.blocked && review->outcome != FILE_SKIPPED && follows_from_key(review))
        cache_store(cache, key, review);
}

JobResult job_run(Arena *arena, const JobContext *context, const Job *job)
{
    Work work = {.arena = arena, .context = context, .scope = context->scope, .job = job};
    work.result.review.outcome = FILE_SKIPPED;
    work.deadline =
        deadline_after(config_settings(&work.scope->head.config, &work.scratch, job->path).allowance.timeout);
    Index recorded = name_map_find(&context->recorded_paths, job->path);
    if (recorded != NO_INDEX)
        work.recorded = &context->baseline->files.items[recorded];
    if (load_all(&work) && !is_blocked(&work))
        review_through_cache(&work);
    arena_free(&work.scratch);
    return work.result;
}
