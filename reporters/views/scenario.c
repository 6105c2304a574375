/* A run of a scenario as a Hasse diagram, with the cut at which it fails. */
#include "analysis/scenario/report.h"
#include "base/escape.h"
#include "reporters/views/view.h"

#include <inttypes.h>

enum {
    LONGEST_TITLE = 60,
    SAMPLE_TICKS = 50 * 1000 * 1000,
    MOST_SAMPLES = 16,
};

/* Of a scenario's first few runs, the one with the most kinds of event. */
static const Lpo *sample_run(Arena *arena, const Scenario *scenario)
{
    Budget budget = budget_of(SAMPLE_TICKS, (Deadline){0});
    Arena scratch = {0};
    RunCursor cursor = {0};
    Picks best = {0};
    size_t most = 0;
    const Lpo *run = NULL;
    for (size_t i = 0; i < MOST_SAMPLES && (run = lpo_next(&cursor, &scratch, scenario, &budget)); i++) {
        bool *seen = ARENA_NEW(&scratch, bool, scenario->actions.count);
        size_t kinds = 0;
        EACH (event, run->events) {
            kinds += !seen[event->action];
            seen[event->action] = true;
        }
        if (kinds <= most)
            continue;
        most = kinds;
        best.count = 0;
        EACH (pick, cursor.picks)
            VEC_PUSH(best, *pick);
    }
    budget = budget_of(SAMPLE_TICKS, (Deadline){0});
    run = lpo_build(arena, scenario, &best, &budget);
    VEC_FREE(best);
    VEC_FREE(cursor.picks);
    arena_free(&scratch);
    return run;
}

static const char *cut_label(const ViewInput *input, const Blockage *blockage)
{
    const Obstacle *obstacle = &blockage->obstacle;
    if (obstacle->kind != OBSTACLE_TOKENS)
        return "cannot happen";
    return arena_format(input->arena, "%s: %s missing", input->net->places.items[obstacle->place].node.name,
                        word_amount(input->arena, obstacle->needed - obstacle->held));
}

static void add_events(Picture *picture, const ViewInput *input, const Scenario *scenario, const Lpo *run,
                       const Blockage *blockage)
{
    Index cut = blockage ? picture_add_group(picture, input->arena, cut_label(input, blockage)) : 0;
    for (Index event = 0; event < run->events.count; event++) {
        PictureNode node = {.shape = SHAPE_BOX,
                            .label = scenario->actions.items[run->events.items[event].action].name,
                            .key = arena_format(input->arena, "%" PRIu32, event)};
        if (blockage && (blockage->stages[event] == STAGE_BUSY || event == blockage->provider))
            node.looks = LOOK_FAULT;
        else if (blockage)
            node.looks = blockage->stages[event] == STAGE_DONE ? LOOK_STRONG : LOOK_DASHED;
        node.group = node.looks == LOOK_FAULT ? cut : 0;
        picture_add_node(picture, input->arena, node);
    }
}

static bool add_order(Picture *picture, Arena *arena, const Lpo *run)
{
    for (Index event = 1; run->is_sequence && event < run->events.count; event++)
        picture_add_edge(picture, arena, (PictureEdge){.from = event - 1, .to = event});
    Arena scratch = {0};
    const Word *const *later = run->is_sequence ? NULL : lpo_later(&scratch, run);
    GraphEdges covers = later ? lpo_covers(&scratch, run, later) : (GraphEdges){0};
    bool fits = run->is_sequence || (later && covers.count <= 64 * run->events.count);
    for (size_t i = 0; fits && i < covers.count; i++)
        picture_add_edge(picture, arena, (PictureEdge){.from = covers.items[i].from, .to = covers.items[i].to});
    arena_free(&scratch);
    return fits;
}

static const char *caption_of(Arena *arena, const Statement *statement, const Answer *answer)
{
    const ScenarioReport *report = answer->scenario;
    if (report && report->log && report->log->misfits.count > 0)
        return arena_format(arena, "%s. This is the most frequent way to leave the model: %s.", report->cause,
                            report->log->misfits.items[0].why);
    if (report && report->blockage)
        return arena_format(arena, "%s %s. Bold events have happened, and dashed ones have not.",
                            statement->kind == STATEMENT_ALLOWS ? "It fails:" : "It holds:", answer->why);
    const char *verdict = answer->verdict == VERDICT_UNKNOWN ? "is undecided" : verdict_name(answer->verdict);
    return arena_format(arena, "It %s: %s.%s", verdict, answer->why,
                        report && report->run ? "" : " This is one of its runs.");
}

static void draw(Pictures *pictures, const ViewInput *input)
{
    EACH (statement, *input->statements) {
        if (!statement->scenario)
            continue;
        const Answer *answer = facts_statement(input->facts, statement);
        const ScenarioReport *report = answer->scenario;
        Scenario scenario = scenario_spell_log(statement->scenario, input->arena);
        const Lpo *run = report && report->run ? report->run : sample_run(input->arena, &scenario);
        Picture picture = {.title = shortened(input->arena, statement->text, LONGEST_TITLE),
                           .caption = caption_of(input->arena, statement, answer),
                           .line = statement->at.line};
        if (!run || run->events.count == 0 || !add_order(&picture, input->arena, run))
            continue;
        add_events(&picture, input, &scenario, run, report ? report->blockage : NULL);
        /* Only a statement that fails has a fault to show. */
        EACH (node, picture.nodes) {
            if (answer->verdict == VERDICT_FAILS && statement->kind == STATEMENT_FORBIDS)
                node->looks = LOOK_FAULT;
            else if (answer->verdict != VERDICT_FAILS && node->looks == LOOK_FAULT)
                node->looks = LOOK_DEAD;
        }
        ARENA_PUSH(input->arena, *pictures, picture);
    }
}

const View view_scenario = {
    .name = "scenario",
    .summary = "a run of a scenario as a Hasse diagram, with the cut at which it fails",
    .needs = "an `allows` or a `forbids` with a run that is small enough to draw",
    .role = VIEW_EXTRA,
    .draw = draw,
};
