#include "cli/asking.h"
#include "formats/statements.h"
#include "model/network.h"

static bool read_contest_queries(Statements *statements, bool *timed_out, Call *call, const Subject *subject)
{
    const char *path = call->options.properties;
    Bytes bytes = {0};
    ReadOptions options = {subject->allowance.max_bytes, .deadline = subject->deadline};
    if (!file_read_named(&bytes, &call->arena, path, options.max_bytes, &call->failure))
        return false;
    const StatementFile *file =
        read_properties(&call->arena, subject->nets.items[0].net, bytes.data, bytes.length, &options);
    *timed_out = file->timed_out;
    if (file->problems.count > 0 && !file->timed_out) {
        Span at = span_or_start(file->problems.items[0].at);
        return fail_on_problem(call, arena_format(&call->arena, "%s:%u:%u", path, at.line, at.column),
                               file->problems.items);
    }
    EACH (statement, file->statements)
        ARENA_PUSH(&call->arena, *statements, *statement);
    return true;
}

static Results decide(Arena *arena, const Subject *subject, const StatedNet *net)
{
    FactsOptions options = subject_facts_options(subject, net);
    Facts *facts = facts_open(net->net, &options);
    EACH (statement, net->statements) {
        if (statement_asks(statement))
            facts_want_statement(facts, statement);
    }
    Results results = {0};
    EACH (statement, net->statements) {
        if (!statement_asks(statement))
            continue;
        Result result = result_of(arena, net->net, statement->text, facts_statement(facts, statement));
        result.has_bound = statement->kind == STATEMENT_BOUND && result.verdict == VERDICT_HOLDS;
        ARENA_PUSH(arena, results, result);
    }
    facts_close(facts);
    return results;
}

/* When the time ran out before the questions were understood. */
static Results leave_unknown(Call *call)
{
    Strings questions = {0};
    for (size_t i = 1; i < call->options.operands.count; i++)
        ARENA_PUSH(&call->arena, questions, call->options.operands.items[i]);
    if (call->options.properties || questions.count == 0)
        ARENA_PUSH(&call->arena, questions, call->options.properties ? call->options.properties : "every statement");
    Results results = {0};
    EACH (question, questions)
        ARENA_PUSH(&call->arena, results, result_of(&call->arena, NULL, *question, &answer_unread));
    return results;
}

/* Pint's formats define the start that a file leaves out. Those with rules do not. */
static void note_assumed_start(const StatedNet *asked)
{
    const Network *network = asked->net->network;
    bool matters = false;
    EACH (statement, asked->statements)
        matters |= statement_asks(statement) && statement->kind != STATEMENT_FIXED_POINT &&
                   statement->kind != STATEMENT_FIXED_POINTS;
    if (matters && network && network->updates.count > 0 && !network->has_start)
        console_say("note", "the network has no initial state, so every component starts at 0; `initial` sets another");
}

static bool answer(Results *results, Call *call, const ModelInput *input)
{
    StatedNet asked;
    bool timed_out = false;
    if (!model_input_ask(&asked, call, input) ||
        (call->options.properties && !read_contest_queries(&asked.statements, &timed_out, call, &input->subject)))
        return false;
    note_assumed_start(&asked);
    *results = timed_out ? leave_unknown(call) : decide(&call->arena, &input->subject, &asked);
    if (results->count > 0)
        return true;
    fail_with(&call->failure, "there is nothing to decide about `%s`", input->subject.path);
    return fail_help(&call->failure, "give a statement such as `deadlock-free`, or write some in %s" EXPECT_SUFFIX,
                     input->subject.path);
}

static ExitStatus run_query(Call *call)
{
    Outputs outputs = {0};
    ModelInput input;
    if (!outputs_choose(&outputs, call, REVIEW_QUERY) ||
        !model_input_load(&input, call, call->options.operands.items[0]))
        return EXIT_COULD_NOT_RUN;
    if (model_input_is_broken(&input))
        return model_input_report(&input, call, &outputs, REVIEW_QUERY);

    FileReview file = subject_review(&call->arena, &input.subject, NULL);
    Review review = {.kind = REVIEW_QUERY, .files = {&file, 1, 1}};
    if (file.outcome == FILE_TIMED_OUT)
        review.results = leave_unknown(call);
    else if (answer(&review.results, call, &input))
        ARENA_PUSH(&call->arena, file.nets, net_review_of(&call->arena, input.subject.nets.items[0].net));
    else
        return EXIT_COULD_NOT_RUN;
    if (!outputs_write(&outputs, call, &review, (ReportOptions){.why = call->options.why}))
        return EXIT_COULD_NOT_RUN;
    EACH (result, review.results) {
        if (result->verdict != VERDICT_HOLDS)
            return EXIT_FINDINGS;
    }
    return EXIT_PASSED;
}

const Command command_query = {
    .name = "query",
    .operands = "FILE [STATEMENT...]",
    .summary = "Decide statements about a model",
    .details =
        "With no statement, those of the model's .expect file are decided. The exit status is 0 only when every\n"
        "statement holds. The formats are text and json.\n\n"
        "  petrilint query mutex.pnml 'never crit_1 + crit_2 >= 2' 'can enabled(leave_1)' 'bound waiting'\n",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run_query,
};
