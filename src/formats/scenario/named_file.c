/* The logs and partial orders that statements name. Their faults are reported at the path in the statement. */
#include "formats/scenario/files.h"
#include "formats/scenario/text.h"

const char *position_in(Arena *arena, const char *path, Span at)
{
    return at.line ? arena_format(arena, "%s:%u:%u: ", path, at.line, at.column) : arena_format(arena, "%s: ", path);
}

static const Attachment *find_attachment(Parser *parser, const char *path, Span at)
{
    Reading *reading = parser->reading;
    const Attachment *found = NULL;
    EACH (attachment, parser->context->attachments) {
        if (strcmp(attachment->path, path) == 0)
            found = attachment;
    }
    if (found && !found->fault && (found->bytes.data || found->disk_path))
        return found;
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "cannot read `%s`: %s", path,
                                       found && found->fault ? found->fault : "there is no such file");
    problem->subject = arena_text(reading->arena, path);
    if (found && found->fault)
        problem->help = found->help;
    else if (!parser->is_query)
        problem->help = "the path starts from the folder of this file";
    return NULL;
}

const Scenario *parse_scenario_file(Parser *parser, Span *at)
{
    Reading *reading = parser->reading;
    bool is_log = parser_sees(parser, "log");
    const char *path = parser->token[1].text;
    *at = parser_span(parser, parser->token + 1);
    parser->token += 2;
    reading->timed_out = false;
    const Attachment *attachment = find_attachment(parser, path, *at);
    if (!attachment)
        return NULL;
    ReadOptions options = parser->context->options;
    ScenarioFile file =
        is_log ? read_event_log(reading->arena, attachment, &options)
               : read_partial_orders(reading->arena, attachment, &(ReadOptions){.max_bytes = options.max_bytes});
    reading->timed_out = file.timed_out;
    if (file.problems.count > 0 && !file.timed_out) {
        const Problem *first = file.problems.items;
        Problem *problem = reading_problem(reading, first->kind, *at, "%s%s",
                                           position_in(reading->arena, path, first->at), first->message);
        problem->subject = attachment->path;
        problem->help = first->help;
    }
    return file.scenario;
}
