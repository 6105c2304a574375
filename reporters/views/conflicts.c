/* Each conflict group in a frame: its transitions, and the places that they compete for. */
#include "analysis/conflict/conflicts.h"
#include "model/colour/labels.h"
#include "reporters/views/view.h"

typedef struct {
    const ViewInput *input;
    Picture picture;
    Index *node_of; /* for each place: its node in the current group counted from 1, or 0 */
} Drawing;

/* A transition can be in several groups, so its key has the group's first transition too. */
static Index add_node(Drawing *drawing, const ConflictGroup *group, Element element, Index frame)
{
    Arena *arena = drawing->input->arena;
    const Net *net = drawing->input->net;
    bool is_place = element.kind == ELEMENT_PLACE;
    PictureNode node = {
        .shape = is_place ? SHAPE_ROUNDED : SHAPE_BOX, .label = net_node(net, element)->name, .group = frame};
    node.key = arena_format(arena, "%s %s in %s", is_place ? "place" : "transition", net_node(net, element)->id,
                            net->transitions.items[group->transitions.items[0]].node.id);
    if (!is_place && net->colours && net->transitions.items[element.index].guard)
        node.detail = arena_format(arena, "[%s]", label_of_guard(arena, net, element.index));
    Index index = picture_add_node(&drawing->picture, arena, node);
    picture_stand_for(&drawing->picture, arena, index, element);
    return index;
}

static void add_claims(Drawing *drawing, const Conflicts *conflicts, Index transition, Index node)
{
    static const EdgeHead heads[] = {[ARC_READ] = HEAD_DOT, [ARC_RESET] = HEAD_DOUBLE};
    const Net *net = drawing->input->net;
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        Link link = conflicts->successors[arc - net->arcs.items];
        if (arc->kind == ARC_OUTPUT || arc->kind == ARC_INHIBITOR || !drawing->node_of[arc->place] || link == LINK_NONE)
            continue;
        PictureEdge edge = {.from = drawing->node_of[arc->place] - 1, .to = node, .head = heads[arc->kind]};
        if (conflicts->colours <= 1 || link != LINK_SAME)
            edge.label = label_drawn_on_arc(drawing->input->arena, net, arc);
        edge.looks = link & LINK_OTHER ? LOOK_STRONG : 0;
        picture_add_edge(&drawing->picture, drawing->input->arena, edge);
    }
}

static void add_group(Drawing *drawing, const Conflicts *conflicts, const ConflictGroup *group)
{
    Arena *arena = drawing->input->arena;
    const char *spread = word_spread(group->spread);
    const char *label = arena_format(arena, "group %zu%s%s", drawing->picture.groups.count + 1, spread ? ": " : "",
                                     spread ? spread : "");
    Index frame = picture_add_group(&drawing->picture, arena, label);
    EACH (place, group->places)
        drawing->node_of[*place] = add_node(drawing, group, place_element(*place), frame) + 1;
    EACH (transition, group->transitions)
        add_claims(drawing, conflicts, *transition, add_node(drawing, group, transition_element(*transition), frame));
    EACH (place, group->places)
        drawing->node_of[*place] = 0;
}

static void draw(Pictures *pictures, const ViewInput *input)
{
    const Conflicts *conflicts = facts_conflicts(input->facts);
    if (!conflicts->method)
        return;
    Drawing drawing = {input, {.title = "Conflicts"}, ARENA_NEW(input->arena, Index, input->net->places.count)};
    EACH (group, conflicts->groups)
        add_group(&drawing, conflicts, group);
    const char *colours = conflicts->colours > 1 ? " A thin arc claims only the transition's own colour." : "";
    drawing.picture.caption = arena_format(
        input->arena, "The transitions in a frame compete for its rounded places, directly or through others.%s%s",
        colours, conflicts->why ? " Only bindings that the marking allows are counted." : "");
    if (conflicts->groups.count == 0) {
        drawing.picture.caption = NULL;
        const char *none = conflicts->why ? "no conflict among the bindings that the marking allows"
                                          : "no two transitions compete for a token";
        picture_add_node(&drawing.picture, input->arena, (PictureNode){.shape = SHAPE_ROUNDED, .label = none});
    }
    ARENA_PUSH(input->arena, *pictures, drawing.picture);
}

/* A plain net shows its conflicts in its own picture, unless a statement asks about them. */
static bool suits_report(const ViewInput *input)
{
    bool suits = input->net->colours != NULL;
    EACH (statement, *input->statements)
        suits |= statement->kind == STATEMENT_CONFLICT_FREE;
    return suits;
}

const View view_conflicts = {
    .name = "conflicts",
    .summary = "the groups of transitions that compete for tokens",
    .needs = "a net that is understood in full and, unless it is unary regular, small enough to unfold",
    .role = VIEW_EXTRA,
    .draw = draw,
    .suits_report = suits_report};
