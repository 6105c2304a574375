#include "cli/asking.h"

#include "formats/statements.h"

bool fail_on_problem(Call *call, const char *where, const Problem *problem)
{
    fail_with(&call->failure, "%s: %s", where, problem->message);
    return problem->help && fail_help(&call->failure, "%s", problem->help);
}

/* The files that statements on the command line name. The user typed them, so they may lie anywhere. */
static Attachments attachments_on_disk(Arena *arena, Bytes statements)
{
    Attachments attachments = {0};
    Strings paths = attachment_paths(arena, statements.data, statements.length);
    EACH (path, paths) {
        Attachment attachment = {.path = *path};
        if (file_exists(*path) && !file_is_folder(*path))
            attachment.disk_path = *path;
        ARENA_PUSH(arena, attachments, attachment);
    }
    return attachments;
}

static bool read_arguments(Statements *statements, Call *call, const Subject *subject, const Net *net)
{
    const Strings *operands = &call->options.operands;
    for (size_t i = 1; i < operands->count; i++) {
        const char *text = operands->items[i];
        StatementContext context = {attachments_on_disk(&call->arena, (Bytes){text, strlen(text)}),
                                    statements,
                                    {subject->allowance.max_bytes, .deadline = subject->deadline}};
        const StatementFile *file = read_query(&call->arena, net, text, &context);
        if (file->problems.count > 0) {
            const Problem *problem = &file->problems.items[0];
            uint32_t column = span_or_start(problem->at).column;
            return fail_on_problem(call, arena_format(&call->arena, "in `%s`, column %u", operands->items[i], column),
                                   problem);
        }
        EACH (statement, file->statements)
            ARENA_PUSH(&call->arena, *statements, *statement);
    }
    return true;
}

bool model_input_ask(StatedNet *asked, Call *call, const ModelInput *input)
{
    const StatedNet *stated = model_input_net(input);
    bool asks_own = call->options.operands.count > 1 || call->options.properties;
    *asked = (StatedNet){.net = stated->net};
    /* The final markings of the .expect file belong to the model, whatever is asked. */
    EACH (statement, stated->statements) {
        if (!asks_own || !statement_asks(statement))
            ARENA_PUSH(&call->arena, asked->statements, *statement);
    }
    size_t stated_count = asked->statements.count;
    if (!read_arguments(&asked->statements, call, &input->subject, asked->net))
        return false;
    /* An `initial` that is given here goes over that of the file. */
    Statements given = {.count = asked->statements.count - stated_count};
    given.items = given.count > 0 ? &asked->statements.items[stated_count] : NULL;
    Problems problems = {0};
    asked->net = statements_start(&call->arena, asked->net, &given, &problems);
    return problems.count == 0 || fail_on_problem(call, "in the statements", problems.items);
}
