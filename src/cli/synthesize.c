#include "cli/model_input.h"
#include "cli/synthesis_input.h"
#include "cli/synthesis_output.h"

#include "analysis/inquiry.h"
#include "analysis/scenario/judge.h"
#include "analysis/scenario/synthesis/repair.h"
#include "analysis/solvers/solvers.h"
#include "base/escape.h"
#include "base/name_map.h"
#include "formats/write.h"

enum {
    /* A command that is run once may take longer than a check. */
    EFFORT_FACTOR = 4,
    LONGEST_STATEMENT = 70,
};

typedef struct {
    Call *call;
    SynthesisInput input;
    Workspace workspace;
    Ticks effort;
    Strings labels;
    Specification specification;
} Synthesizer;

static bool refuse_silent(Synthesizer *synthesizer, const Statement *statement, const char *label)
{
    if (strcmp(label, "tau") != 0 && strcmp(label, "τ") != 0)
        return true;
    fail_with(&synthesizer->call->failure, "%s: a transition with the label `%s` would be silent",
              synthesis_input_where(&synthesizer->input, &synthesizer->call->arena, statement), label);
    return fail_help(&synthesizer->call->failure, "give the event another label");
}

static bool collect_labels(Synthesizer *synthesizer)
{
    Arena *arena = &synthesizer->call->arena;
    NameMap numbers = {0};
    bool sound = true;
    EACH (statement, synthesizer->input.statements) {
        const Scenario *scenario = statement->scenario;
        Index *labels = ARENA_NEW(arena, Index, scenario->actions.count);
        for (size_t action = 0; action < scenario->actions.count; action++) {
            const char *name = scenario->actions.items[action].name;
            if (name_map_add(&numbers, name, (Index)synthesizer->labels.count) == NO_INDEX)
                ARENA_PUSH(arena, synthesizer->labels, name);
            labels[action] = name_map_find(&numbers, name);
            sound = sound && refuse_silent(synthesizer, statement, name);
        }
        if (statement->kind == STATEMENT_ALLOWS)
            ARENA_PUSH(arena, synthesizer->specification, (Labelled){scenario, labels});
    }
    name_map_free(&numbers);
    return sound;
}

/* The statements about this net, by its labels alone. Returns false when it lacks one. */
static bool bind(Statements *bound, Synthesizer *synthesizer, const Net *net)
{
    Arena *arena = &synthesizer->call->arena;
    NameMap by_label = {0};
    for (Index i = 0; i < net->transitions.count; i++)
        (void)name_map_add(&by_label, net->transitions.items[i].label, i);
    bool complete = true;
    EACH (statement, synthesizer->input.statements) {
        Scenario *scenario = ARENA_COPY(arena, Scenario, statement->scenario, 1);
        scenario->actions.items = ARENA_COPY(arena, Action, scenario->actions.items, scenario->actions.count);
        EACH (action, scenario->actions) {
            ARENA_PUSH(arena, action->transitions, name_map_find(&by_label, action->name));
            complete =
                complete && (action->transitions.items[0] != NO_INDEX ||
                             fail_with(&synthesizer->call->failure, "the label `%s` cannot be written", action->name));
        }
        ARENA_PUSH(arena, *bound, *statement);
        VEC_LAST(*bound).scenario = scenario;
    }
    name_map_free(&by_label);
    return complete;
}

static Budget fresh_budget(const Synthesizer *synthesizer)
{
    return budget_of(synthesizer->effort, synthesizer->workspace.deadline);
}

static Answer judge(Synthesizer *synthesizer, const Net *net, const Statement *statement)
{
    Budget budget = fresh_budget(synthesizer);
    return scenario_judge(&synthesizer->call->arena, net, statement->scenario, statement->kind == STATEMENT_FORBIDS,
                          (ScenarioLimits){&budget, synthesizer->workspace.memory_limit});
}

/* Where the search for wrong steps was cut short, a `forbids` may show one more. */
static void heed_forbids(Synthesizer *synthesizer, Synthesis *synthesis)
{
    Arena *arena = &synthesizer->call->arena;
    Statements bound = {0};
    if (synthesis->is_least || !bind(&bound, synthesizer, synthesis->net))
        return;
    EACH (statement, bound) {
        Budget budget = fresh_budget(synthesizer);
        Repair repair = {0};
        if (statement->kind == STATEMENT_FORBIDS)
            repair = repair_find(arena, &synthesizer->workspace, synthesis->net, statement, &bound, &budget);
        if (!repair.net)
            continue;
        synthesis->net = repair.net;
        Node *added = &VEC_LAST(repair.net->places).node;
        added->id = arena_format(arena, "line-%u", statement->at.line);
        added->name = arena_format(arena, "rule of line %u", statement->at.line);
    }
}

/* The file as it will be written is read back, and judged as any model is. */
static ExitStatus check_result(Synthesizer *synthesizer, const Text *text)
{
    Call *call = synthesizer->call;
    const ModelFile *file = read_model_file(&call->arena, text_string(text), text->length, &(ReadOptions){0});
    Statements bound = {0};
    if (file->status != READ_MODELS)
        fail_with(&call->failure, "internal error: the result cannot be read back; please report this");
    if (file->status != READ_MODELS || !bind(&bound, synthesizer, file->nets.items[0]))
        return EXIT_COULD_NOT_RUN;
    EACH (statement, bound) {
        Answer answer = judge(synthesizer, file->nets.items[0], statement);
        if (answer.verdict == VERDICT_HOLDS)
            continue;
        const char *where = synthesis_input_where(&synthesizer->input, &call->arena, statement);
        const char *shown = shortened(&call->arena, statement->text, LONGEST_STATEMENT);
        if (answer.verdict == VERDICT_FAILS && statement->kind == STATEMENT_FORBIDS) {
            console_say("error", "%s: no place was found that makes `%s` hold and keeps every `allows`", where, shown);
            console_say("help", "two events that differ in what may follow them may need labels of their own");
            return EXIT_FINDINGS;
        }
        if (answer.verdict == VERDICT_FAILS)
            fail_with(&call->failure, "internal error: the result breaks `%s`; please report this", shown);
        else
            fail_with(&call->failure, "%s: the result could not be checked against `%s`", where, shown);
        fail_help(&call->failure, "%s", answer.why ? answer.why : "raise --effort or --timeout");
        return EXIT_COULD_NOT_RUN;
    }
    return EXIT_PASSED;
}

static ExitStatus write_result(Synthesizer *synthesizer, const Writer *writer, Synthesis *synthesis)
{
    Call *call = synthesizer->call;
    heed_forbids(synthesizer, synthesis);
    synthesis->net->node.name = synthesizer->input.name;
    synthesis_lay_out(&call->arena, synthesis->net);
    Text text = {0};
    const char *refusal = write_net(&text, &call->arena, writer, synthesis->net, false);
    ExitStatus status = refusal ? EXIT_COULD_NOT_RUN : check_result(synthesizer, &text);
    if (refusal)
        fail_with(&call->failure, "cannot write the net: %s", refusal);
    if (status == EXIT_PASSED &&
        !(console_write(call, call->options.output, &text) && synthesis_report(call, synthesis)))
        status = EXIT_COULD_NOT_RUN;
    text_free(&text);
    return status;
}

static ExitStatus synthesize_and_write(Synthesizer *synthesizer, const Writer *writer)
{
    Call *call = synthesizer->call;
    Budget budget = fresh_budget(synthesizer);
    Synthesis synthesis =
        synthesize(&call->arena, &synthesizer->workspace, &synthesizer->specification, &synthesizer->labels, &budget);
    if (deadline_passed(budget.deadline))
        fail_with(&call->failure, "the time ran out: raise --timeout, or lower --effort");
    else if (synthesis.net)
        return write_result(synthesizer, writer, &synthesis);
    else if (synthesizer->workspace.missing_library)
        fail_with(&call->failure, "%s could not be loaded", synthesizer->workspace.missing_library);
    else
        fail_with(&call->failure, "the scenarios are too large for this effort: raise --effort");
    return EXIT_COULD_NOT_RUN;
}

static ExitStatus run_synthesize(Call *call)
{
    const Writer *writer = output_writer(call);
    if (!writer)
        return EXIT_COULD_NOT_RUN;
    ModelInput first;
    if (!model_input_configure(&first, call, call->options.operands.items[0]))
        return EXIT_COULD_NOT_RUN;
    const Allowance *allowance = &first.settings.allowance;
    FactsOptions options = {.effort = allowance->effort,
                            .deadline = deadline_after(allowance->timeout),
                            .max_memory = allowance->max_memory};
    Synthesizer synthesizer = {.call = call, .workspace = workspace_for(&options)};
    synthesizer.effort = synthesizer.workspace.limit < INT64_MAX / 4 / EFFORT_FACTOR
                             ? EFFORT_FACTOR * synthesizer.workspace.limit
                             : synthesizer.workspace.limit;
    if (!synthesis_report_check_format(call))
        return EXIT_COULD_NOT_RUN;
    ExitStatus status = synthesis_input_load(&synthesizer.input, call,
                                             (ReadOptions){allowance->max_bytes, .deadline = options.deadline});
    if (status == EXIT_PASSED)
        status = collect_labels(&synthesizer) ? synthesize_and_write(&synthesizer, writer) : EXIT_COULD_NOT_RUN;
    solvers_close(&synthesizer.workspace);
    return status;
}

const Command command_synthesize = {
    .name = "synthesize",
    .operands = "FILE...",
    .summary = "Make a net from scenarios, partial orders or a log",
    .details =
        "A file holds `allows` statements, partial orders in VipTool's format, or an XES log. The net has one\n"
        "transition for each label. The report, as text or json, says whether it allows exactly the scenarios.\n\n"
        "  petrilint synthesize order.scenarios -o order.pnml\n",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run_synthesize,
};
