/*
 * The causality graph of a goal, from the goal down to its causes. A level that is out of reach shows every hit that
 * could lead there and what each lacks. A level that may be reached shows one way to it, back to the start.
 */
#include "analysis/network_facts.h"
#include "reporters/views/view.h"

typedef struct {
    const ViewInput *input;
    const Network *network;
    GoalObstacle obstacle;
    Picture picture;
    Index *nodes; /* for each level, counted from 1 */
    IndexVec queue;
} Sketch;

static bool is_possible(const Sketch *sketch, Index level)
{
    return sketch->obstacle.causes->possible[level];
}

static Index node_of_level(Sketch *sketch, Index level)
{
    if (sketch->nodes[level])
        return sketch->nodes[level] - 1;
    const ViewInput *input = sketch->input;
    const Causes *causes = sketch->obstacle.causes;
    const Node *place = &input->net->places.items[level].node;
    PictureNode node = {.shape = SHAPE_ROUNDED, .label = place->name, .key = place->id};
    if (causes_is_root(causes, level)) {
        node.looks = LOOK_FAULT;
        node.detail =
            graph_successors(&causes->enterers, level).count == 0 ? "missing: nothing leads here" : "missing cause";
    } else if (!is_possible(sketch, level)) {
        node.looks = LOOK_DASHED;
    } else if (input->net->places.items[level].initial > 0) {
        node.detail = "at the start";
    }
    Index index = picture_add_node(&sketch->picture, input->arena, node);
    picture_stand_for(&sketch->picture, input->arena, index, place_element(level));
    sketch->nodes[level] = index + 1;
    ARENA_PUSH(input->arena, sketch->queue, level);
    return index;
}

static void add_need(Sketch *sketch, Index from, Index to)
{
    picture_add_edge(&sketch->picture, sketch->input->arena, (PictureEdge){.from = from, .to = to});
}

static Index need_at(const Hit *hit, size_t i)
{
    return i < hit->tests.count ? hit->tests.items[i] : hit->changes.items[i - hit->tests.count].from;
}

static const char *bounce_text(const Sketch *sketch, const Hit *hit, Index level)
{
    Arena *arena = sketch->input->arena;
    const LevelChange *change = hit->changes.items;
    while (change->to != level)
        change++;
    return arena_format(arena, "%s: %s → %s", network_automaton_of(sketch->network, level)->node.name,
                        network_level_label(arena, sketch->network, change->from),
                        network_level_label(arena, sketch->network, level));
}

/* Towards a missing level, only what is missing is shown. Else the origin is left out where it is the start. */
static void add_hit(Sketch *sketch, Index index, Index level)
{
    const ViewInput *input = sketch->input;
    const Hit *hit = &sketch->network->hits.items[index];
    PictureNode box = {.shape = SHAPE_BOX, .label = bounce_text(sketch, hit, level)};
    box.key = arena_format(input->arena, "%s for %u", input->net->transitions.items[index].node.id, level);
    Index node = picture_add_node(&sketch->picture, input->arena, box);
    picture_stand_for(&sketch->picture, input->arena, node, transition_element(index));
    add_need(sketch, sketch->nodes[level] - 1, node);
    size_t shown = 0;
    for (size_t i = 0; i < hit->tests.count + hit->changes.count; i++) {
        Index need = need_at(hit, i);
        bool is_origin = i >= hit->tests.count;
        bool matters = is_possible(sketch, level) ? !is_origin || input->net->places.items[need].initial == 0
                                                  : !is_possible(sketch, need) && (!is_origin || shown == 0);
        if (matters)
            add_need(sketch, node, node_of_level(sketch, need));
        shown += matters;
    }
    if (!is_possible(sketch, level) && shown == 0) {
        sketch->picture.nodes.items[node].looks = LOOK_FAULT;
        sketch->picture.nodes.items[node].detail = "its needs never meet";
    }
}

/* The first hit all of whose needs were reached in an earlier round than the level. */
static void add_one_way(Sketch *sketch, Index level)
{
    const Index *depth = sketch->obstacle.depth;
    IndexList enterers = graph_successors(&sketch->obstacle.causes->enterers, level);
    EACH (index, enterers) {
        const Hit *hit = &sketch->network->hits.items[*index];
        bool is_earlier = true;
        for (size_t i = 0; i < hit->tests.count + hit->changes.count; i++)
            is_earlier &= is_possible(sketch, need_at(hit, i)) && depth[need_at(hit, i)] < depth[level];
        if (is_earlier) {
            add_hit(sketch, *index, level);
            return;
        }
    }
}

static void add_causes(Sketch *sketch, Index level)
{
    const Causes *causes = sketch->obstacle.causes;
    IndexList enterers = graph_successors(&causes->enterers, level);
    IndexList awaited = graph_successors(&causes->waits, level);
    if (is_possible(sketch, level)) {
        add_one_way(sketch, level);
    } else if (causes->by_members[level]) {
        sketch->picture.nodes.items[sketch->nodes[level] - 1].detail = "follows its members";
        EACH (other, awaited)
            add_need(sketch, sketch->nodes[level] - 1, node_of_level(sketch, *other));
    } else {
        EACH (hit, enterers)
            add_hit(sketch, *hit, level);
    }
}

static const char *caption_of(const Sketch *sketch, const Answer *answer)
{
    const char *reading = "A level needs one of the hits below it, and a hit needs all of the levels below it.";
    if (sketch->obstacle.is_proved)
        return arena_format(sketch->input->arena, "%s Dashed levels are out of reach because of the marked ones.",
                            reading);
    if (answer->verdict != VERDICT_UNKNOWN && !answer->witness && !answer->listing)
        return arena_format(sketch->input->arena, "%s No cause is missing, but no order of the hits gets there.",
                            reading);
    return reading;
}

static void draw_statement(Pictures *pictures, const ViewInput *input, const Statement *statement)
{
    Arena *arena = input->arena;
    const Answer *answer = facts_statement(input->facts, statement);
    Sketch sketch = {.input = input, .network = input->net->network};
    if (!facts_obstacle(&sketch.obstacle, arena, input->facts, statement))
        return;
    sketch.nodes = ARENA_NEW(arena, Index, input->net->places.count);
    sketch.picture = (Picture){.title = arena_format(arena, "Causality graph of `%s`", statement->text),
                               .caption = caption_of(&sketch, answer),
                               .line = statement->at.line,
                               .downwards = true};
    PictureNode goal = {
        .shape = SHAPE_BOX, .label = statement->text, .detail = verdict_name(answer->verdict), .looks = LOOK_STRONG};
    Index top = picture_add_node(&sketch.picture, arena, goal);
    EACH (level, sketch.obstacle.goals) {
        if (*level < sketch.network->automaton_of.count && !sketch.nodes[*level])
            add_need(&sketch, top, node_of_level(&sketch, *level));
    }
    for (size_t next = 0; next < sketch.queue.count; next++) {
        add_causes(&sketch, sketch.queue.items[next]);
    }
    ARENA_PUSH(arena, *pictures, sketch.picture);
}

static void draw(Pictures *pictures, const ViewInput *input)
{
    EACH (statement, *input->statements) {
        StatementKind kind = statement->kind;
        if (input->net->network && (kind == STATEMENT_CAN || kind == STATEMENT_NEVER || kind == STATEMENT_ALWAYS))
            draw_statement(pictures, input, statement);
    }
}

const View view_causality = {.name = "causality",
                             .summary = "what a goal of a network needs, with the missing cause marked",
                             .needs = "a biological network and a statement such as `can a = 1`",
                             .role = VIEW_EXTRA,
                             .draw = draw};
