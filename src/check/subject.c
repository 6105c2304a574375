#include "check/subject.h"

#include "check/definitions.h"
#include "formats/statements.h"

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
        const StatementFile *file = read_expectations(arena, net->net, inputs->expectations.bytes, &context);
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
