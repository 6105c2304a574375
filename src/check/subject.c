#include "check/subject.h"

#include "check/definitions.h"
#include "formats/statements.h"
#include "review/excerpt.h"

enum {
    DEFAULT_MEBIBYTES = 512,
};

const Answer answer_unread = {.why = "the time ran out while the file was read", .timed_out = true};

size_t allowance_max_bytes(const Allowance *allowance)
{
    return allowance->max_bytes ? allowance->max_bytes : (size_t)DEFAULT_MEBIBYTES << 20;
}

void inputs_load_expectations(Inputs *inputs, const Tree *tree, Arena *arena, const char *path, size_t max_bytes)
{
    const char *saved = NULL;
    inputs->expectations =
        tree_read_companion(&saved, tree, arena, path, EXPECT_SUFFIX, &(FileLimits){.max_bytes = max_bytes});
    inputs->expect_suffix = saved + strlen(path);
    inputs->attached = attached_load(tree, arena, path, inputs->expectations.bytes, max_bytes);
}

void inputs_load_model(Inputs *inputs, const Tree *tree, Arena *arena, const char *path, const FileLimits *limits)
{
    inputs->model = tree_read(tree, arena, path, limits);
    inputs->definitions = definitions_load(tree, arena, path, inputs->model.bytes, limits->max_bytes);
}

static Problem problem_of_fault(const Content *content)
{
    return (Problem){.kind = PROBLEM_SYNTAX, .message = content->fault, .help = content->help};
}

static ParameterOptions parameters_for(Arena *arena, const Inputs *inputs, const Allowance *allowance)
{
    ParameterOptions options = {.set = allowance->parameters.set};
    EACH (name, allowance->parameters.declared)
        ARENA_PUSH(arena, options.declared, *name);
    Bytes statements = inputs->expectations.bytes;
    if (statements.data)
        parameters_declared_in(&options.declared, arena, statements.data, statements.length);
    return options;
}

static const ModelFile *read_model(Arena *arena, const Inputs *inputs, const Allowance *allowance, Deadline deadline)
{
    const Content *model = &inputs->model;
    if (model->bytes.data) {
        ReadOptions options = {allowance->max_bytes, deadline, parameters_for(arena, inputs, allowance),
                               definitions_for_reader(&inputs->definitions)};
        return read_model_file(arena, model->bytes.data, model->bytes.length, &options);
    }
    ModelFile *file = ARENA_NEW(arena, ModelFile, 1);
    file->status = model->fault ? READ_BROKEN : READ_NO_MODEL;
    if (model->fault)
        ARENA_PUSH(arena, file->problems, problem_of_fault(model));
    return file;
}

static bool has_problem_on(const Problems *problems, uint32_t line)
{
    EACH (problem, *problems) {
        if (problem->at.line == line)
            return true;
    }
    return false;
}

static void read_statements(Subject *subject, Arena *arena, const Inputs *inputs)
{
    StatementContext context = {.attachments = inputs->attached.files,
                                .options = {subject->allowance.max_bytes, .deadline = subject->deadline}};
    EACH (net, subject->nets) {
        const StatementFile *file = read_expectations_in(arena, net->net, inputs->expectations.bytes, &context);
        net->statements = file->statements;
        Problems problems = file->problems;
        net->net = statements_start(arena, net->net, &net->statements, &problems);
        subject->expectations = file->source;
        Problems everywhere = {0};
        EACH (problem, subject->expect_problems) {
            if (has_problem_on(&file->problems, problem->at.line))
                ARENA_PUSH(arena, everywhere, *problem);
        }
        subject->expect_problems = net == subject->nets.items ? problems : everywhere;
    }
}

/* The question that a model comes with goes before those of its .expect file. */
static void add_target(Arena *arena, StatedNet *stated)
{
    const Net *net = stated->net;
    if (!net->target)
        return;
    Statements all = {0};
    ARENA_PUSH(
        arena, all,
        (Statement){STATEMENT_NEVER, "never target", net->target_at, .formula = net->target, .is_in_model = true});
    EACH (statement, stated->statements)
        ARENA_PUSH(arena, all, *statement);
    stated->statements = all;
}

Subject subject_read(Arena *arena, const Inputs *inputs, const Allowance *allowance, Deadline deadline)
{
    Subject subject = {
        .path = inputs->path,
        .file = read_model(arena, inputs, allowance, deadline),
        .model_missing = !content_exists(&inputs->model),
        .expect_suffix = inputs->expect_suffix ? inputs->expect_suffix : EXPECT_SUFFIX,
        .expect_bytes = inputs->expectations.bytes,
        .allowance = *allowance,
        .deadline = deadline,
    };
    for (size_t i = 0; subject.file->status == READ_MODELS && i < subject.file->nets.count; i++)
        ARENA_PUSH(arena, subject.nets, (StatedNet){.net = subject.file->nets.items[i]});
    if (inputs->expectations.bytes.data)
        read_statements(&subject, arena, inputs);
    EACH (net, subject.nets)
        add_target(arena, net);
    if (inputs->expectations.fault)
        ARENA_PUSH(arena, subject.expect_problems, problem_of_fault(&inputs->expectations));
    return subject;
}

FactsOptions subject_facts_options(const Subject *subject, const StatedNet *net)
{
    return (FactsOptions){.effort = subject->allowance.effort,
                          .deadline = subject->deadline,
                          .max_memory = subject->allowance.max_memory,
                          .max_unfolding = subject->allowance.max_unfolding,
                          .statements = &net->statements};
}

RuleInput subject_rule_input(Arena *arena, const Subject *subject, const StatedNet *net, const Level *levels)
{
    RuleInput input = {.expect_path = arena_format(arena, "%s%s", subject->path, subject->expect_suffix),
                       .levels = levels};
    if (net) {
        input.net = net->net;
        input.statements = &net->statements;
    } else {
        input.model_problems = &subject->file->problems;
        input.expect_problems = &subject->expect_problems;
        input.model_missing = subject->model_missing;
    }
    return input;
}

FileReview subject_review(Arena *arena, const Subject *subject, const Level *levels)
{
    const ModelFile *file = subject->file;
    FileReview review = {.path = arena_text(arena, subject->path), .format = file->format, .outcome = FILE_READ};
    review.expect_suffix = arena_text(arena, subject->expect_suffix);
    if (file->status == READ_TIMED_OUT) {
        review.outcome = FILE_TIMED_OUT;
        review.timed_out = true;
        ARENA_PUSH(arena, review.nets, (NetReview){.id = "", .name = "", .timed_out = true});
        return review;
    }
    if (subject->model_missing && !subject->expect_bytes.data && subject->expect_problems.count == 0) {
        review.outcome = FILE_DELETED;
        return review;
    }
    if (file->status != READ_MODELS)
        review.outcome = FILE_UNREADABLE;
    else if (subject->expect_problems.count == 0)
        return review;
    RuleInput input = subject_rule_input(arena, subject, NULL, levels);
    RuleResult result = rules_run(&input, arena);
    EACH (finding, result.findings) {
        /* Otherwise any syntax error would pass for the one that the base had. */
        finding->subject = finding->subject ? finding->subject : finding->message;
        ARENA_PUSH(arena, review.entries, (Entry){.finding = *finding, .net = NO_INDEX});
    }
    return review;
}

static int by_position(const void *left, const void *right)
{
    const Finding *a = &((const Entry *)left)->finding;
    const Finding *b = &((const Entry *)right)->finding;
    int order = location_compare(&a->location, &b->location);
    if (order == 0)
        order = (int)b->level - (int)a->level;
    if (order == 0)
        order = strcmp(a->rule, b->rule);
    return order ? order : strcmp(a->message, b->message);
}

void subject_finish_review(Arena *arena, const Subject *subject, FileReview *review)
{
    if (review->entries.count > 1)
        qsort(review->entries.items, review->entries.count, sizeof(Entry), by_position);
    excerpts_fill(arena, &review->entries, subject->file->source, subject->expectations);
}

Results results_of_facts(Arena *arena, const Net *net, Facts *facts, FactSet wanted)
{
    for (FactId fact = 0; facts && fact < FACT_COUNT; fact++) {
        if (wanted & FACT_BIT(fact))
            facts_want_fact(facts, fact);
    }
    Results results = {0};
    for (FactId fact = 0; fact < FACT_COUNT; fact++) {
        if (!(wanted & FACT_BIT(fact)))
            continue;
        const Answer *answer = facts ? facts_fact(facts, fact) : &answer_unread;
        ARENA_PUSH(arena, results, result_of(arena, net, fact_info(fact)->name, answer));
    }
    return results;
}
