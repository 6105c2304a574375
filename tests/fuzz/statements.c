/* The readers of what is said about a model: statements, the contest's queries, logs and partial orders. */
#include "formats/statements.h"
#include "base/encoding.h"
#include "formats/scenario/files.h"
#include "fuzz/promises.h"
#include "fuzz/target.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

static const char plain_net[] = "a: p(1) -> q r; b: q -> s; c=pay: r -> s*2; d: s*3 -> p";
static const char open_net[] = "a: p(n) -> q r*k; b: q -> s; c: r -> s*2; d: s*3 -> p";
static const char network[] =
    "process a 1\nprocess b 2\nprocess c 1\na 1 -> b 0 1\nc 0 -> b 0 1\n"
    "COOPERATIVITY([a;c] -> b 0 1, [[1;0]])\n";

static const Net *some_net(Arena *arena, size_t choice)
{
    if (choice % 3 == 0)
        return read_model_file(arena, network, strlen(network), &(ReadOptions){0})->nets.items[0];
    return sketch_net(arena, choice % 3 == 1 ? plain_net : open_net);
}

static void require_statements(const StatementFile *file)
{
    require_problems(&file->problems, file->source);
    EACH (statement, file->statements)
        require_text(statement->text);
}

void fuzz_expectations(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    Strings declared = {0};
    parameters_declared_in(&declared, arena, input.data, input.length);
    (void)attachment_paths(arena, input.data, input.length);
    require_statements(read_scenarios(arena, input, &(StatementContext){0}));

    const Net *net = some_net(arena, input.length);
    const StatementFile *file = read_expectations(arena, net, input, &(StatementContext){0});
    require_statements(file);
    (void)statements_start(arena, net, &file->statements, &(Problems){0});
    require_statements(read_query(arena, net, input.data, &(StatementContext){0}));
}

void fuzz_properties(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    const Net *net = sketch_net(arena, plain_net);
    require_statements(read_properties(arena, net, input.data, input.length, &(ReadOptions){0}));
}

static void require_scenario_file(Arena *arena, const ScenarioFile *file, Bytes input)
{
    Decoded decoded = decode_text(arena, input.data, input.length);
    require_problems(&file->problems, (Source){decoded.text, decoded.length});
    assert_true((file->scenario != NULL) == (file->problems.count == 0));
    if (!file->scenario)
        return;
    EACH (action, file->scenario->actions)
        require_text(action->name);
    Scenario spelt = file->scenario->log ? scenario_spell_log(file->scenario, arena) : *file->scenario;
    assert_true(scenario_parts_upwards(&spelt, arena).count > 0);
}

void fuzz_event_log(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    Attachment attachment = {.path = "log.xes", .bytes = input};
    (void)scenario_file_kind(&attachment);
    ScenarioFile file = read_event_log(arena, &attachment, &(ReadOptions){0});
    require_scenario_file(arena, &file, input);
}

void fuzz_partial_orders(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    ScenarioFile file = read_partial_orders(arena, &(Attachment){.path = "run.lpo", .bytes = input}, &(ReadOptions){0});
    require_scenario_file(arena, &file, input);
}
