/* From a file or an argument to its statements, line by line. */
#include "base/text.h"
#include "formats/not_a_model.h"
#include "formats/scenario/text.h"
#include "formats/statements/language.h"
#include "formats/statements/quantifiers.h"

#include <string.h>

/* As written, but on one line and so without comments. */
static const char *text_of_line(Parser *parser)
{
    const char *source = parser->reading->source.text;
    Text text = {0};
    size_t end = parser->token->offset;
    EACH (token, parser->tokens) {
        if (memchr(source + end, '\n', token->offset - end))
            text_add_char(&text, ' ');
        else
            text_add_bytes(&text, source + end, token->offset - end);
        text_add_bytes(&text, source + token->offset, token->length);
        end = token->offset + token->length;
    }
    return text_finish(&text, parser->reading->arena);
}

static void parse_line(Parser *parser, StatementFile *file, size_t start, size_t end)
{
    Reading *reading = parser->reading;
    arena_reset(&parser->scratch);
    if (!lex_line(&parser->tokens, reading, &parser->scratch, start, end) || parser->tokens.count == 1)
        return;
    parser->token = parser->tokens.items;
    parser->depth = 0;
    if (!parser->names.net && form_needs_net(parser)) {
        file->skipped++;
        return;
    }
    size_t offset = parser->token->offset;
    size_t length = VEC_LAST(parser->tokens).offset - offset;
    Statement statement = {.text = text_of_line(parser), .at = reading_span(reading, offset, length)};
    if (!parse_form(parser, &statement) || !quantify_if_needed(parser, &statement))
        return;
    if (parser->token->kind == TOKEN_END)
        ARENA_PUSH(reading->arena, file->statements, statement);
    else if (statement.formula || (statement.body && statement.body->formula))
        parser_expected(parser, "`and`, `or` or the end of the statement", NULL);
    else
        parser_expected(parser, "the end of the statement", "write one statement to a line; a comment starts with `#`");
}

static void parse_lines(Reading *reading, const Net *net, StatementFile *file, const StatementContext *context,
                        bool is_query)
{
    Source source = reading->source;
    Parser parser = {.reading = reading, .is_query = is_query, .context = context};
    parser.names.net = net_for_statements(reading->arena, net);
    parser.family = net ? net_family(net) : NULL;
    for (size_t start = 0; start < source.length && !reading_is_full(reading);) {
        /* A query may run over several lines. */
        size_t end = is_query ? source.length : statement_end(source, start);
        parse_line(&parser, file, start, end);
        start = end + 1;
    }
    scenarios_link(&file->statements, context->known, reading, &parser.names);
    names_free(&parser.names);
    VEC_FREE(parser.tokens);
    arena_free(&parser.scratch);
}

const StatementFile *read_scenarios(Arena *arena, Bytes bytes, const StatementContext *context)
{
    return read_expectations(arena, NULL, bytes, context);
}

const StatementFile *read_expectations(Arena *arena, const Net *net, Bytes bytes, const StatementContext *context)
{
    StatementFile *file = ARENA_NEW(arena, StatementFile, 1);
    Reading reading = {.arena = arena, .problems = &file->problems};
    if (reading_start(&reading, bytes.data, bytes.length, context->options.max_bytes) && !report_damage(&reading))
        parse_lines(&reading, net, file, context, false);
    file->source = reading.source;
    return file;
}

const StatementFile *read_query(Arena *arena, const Net *net, const char *text, const StatementContext *context)
{
    StatementFile *file = ARENA_NEW(arena, StatementFile, 1);
    Reading reading = {.arena = arena, .problems = &file->problems};
    if (reading_start(&reading, text, strlen(text), 0))
        parse_lines(&reading, net, file, context, true);
    if (file->statements.count == 0 && file->problems.count == 0)
        reading_problem(&reading, PROBLEM_SYNTAX, (Span){1, 1, 0}, "expected a statement, found nothing");
    file->source = reading.source;
    return file;
}
