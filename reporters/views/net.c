#include "reporters/views/net.h"

#include "model/colour/labels.h"
#include "model/written.h"

#include <inttypes.h>
#include <string.h>

static Index add_node(Picture *picture, const ViewInput *input, Element element, PictureNode node)
{
    const Node *source = net_node(input->net, element);
    node.label = source->name;
    node.placed = source->placed;
    node.position = source->position;
    node.elements = (Elements){ARENA_COPY(input->arena, Element, &element, 1), 1, 1};
    return picture_add_node(picture, input->arena, node);
}

/* A parameter that only spells a set of initial markings is shown as its bound. */
static const char *marking_shown(Arena *arena, const Net *family, const Place *place)
{
    const LinearAmount *amount = place->amount;
    Index index = amount->terms.count == 1 ? parameter_find(family, amount->terms.items[0].name) : NO_INDEX;
    if (index != NO_INDEX && family->parameters->list.items[index].is_start)
        return arena_format(arena, "≥%" PRId64, family->parameters->list.items[index].least);
    return written_text(arena, amount, 0);
}

/* An open net has the expression in the place. An instance has its tokens there, and the expression beside it. */
static void show_amount(PictureNode *node, const ViewInput *input, Index index)
{
    const Net *family = net_family(input->net);
    if (!family || !family->places.items[index].amount)
        return;
    const char *text = marking_shown(input->arena, family, &family->places.items[index]);
    node->amount = net_is_open(input->net) ? text : NULL;
    if (!node->amount || !amount_fits_place(text))
        node->detail = arena_format(input->arena, "%s tokens%s%s", text, node->detail ? ", " : "",
                                    node->detail ? node->detail : "");
}

static void add_places(Picture *picture, const ViewInput *input)
{
    const Net *net = input->net;
    for (Index i = 0; i < net->places.count; i++) {
        const Place *place = &net->places.items[i];
        PictureNode node = {.shape = SHAPE_PLACE,
                            .tokens = net->kind == NET_COLOURED && !net->colours ? 0 : place->initial};
        if (strcmp(label_of_sort(net, i), "dot") != 0)
            node.detail = place->initial == 0 ? label_of_sort(net, i)
                                              : arena_format(input->arena, "%s: %s", label_of_sort(net, i),
                                                             label_of_marking(input->arena, net, i));
        if (place->capacity > 0)
            node.detail = arena_format(input->arena, "capacity %" PRId64, place->capacity);
        show_amount(&node, input, i);
        add_node(picture, input, place_element(i), node);
    }
    EACH (final, *facts_finals(input->facts)) {
        EACH (held, final->places)
            picture->nodes.items[held->place].looks |= LOOK_FINAL;
    }
}

static void add_transitions(Picture *picture, const ViewInput *input)
{
    const Net *net = input->net;
    for (Index i = 0; i < net->transitions.count; i++) {
        const Transition *transition = &net->transitions.items[i];
        PictureNode node = {.shape = transition->silent ? SHAPE_BAR : SHAPE_BOX};
        if (net->has_priorities)
            node.detail = arena_format(input->arena, "priority %d", transition->priority);
        if (net->colours && transition->guard)
            node.detail = arena_format(input->arena, "[%s]%s%s", label_of_guard(input->arena, net, i),
                                       node.detail ? ", " : "", node.detail ? node.detail : "");
        add_node(picture, input, transition_element(i), node);
    }
}

/* Null for a weight that is a plain number. */
static const char *weight_shown(const ViewInput *input, const Arc *arc)
{
    const Net *family = net_family(input->net);
    Index index = family ? net_find_arc(family, arc->kind, arc->place, arc->transition) : NO_INDEX;
    if (index == NO_INDEX || !family->arcs.items[index].amount)
        return NULL;
    const char *text = written_text(input->arena, family->arcs.items[index].amount, 0);
    return arc->amount ? text : arena_format(input->arena, "%s = %" PRId64, text, arc->weight);
}

static void add_arc(Picture *picture, const ViewInput *input, const Arc *arc)
{
    static const EdgeHead heads[] = {[ARC_READ] = HEAD_DOT, [ARC_INHIBITOR] = HEAD_CIRCLE, [ARC_RESET] = HEAD_DOUBLE};
    Index transition = (Index)input->net->places.count + arc->transition;
    bool gives = arc->kind == ARC_OUTPUT;
    PictureEdge edge = {
        .from = gives ? transition : arc->place, .to = gives ? arc->place : transition, .head = heads[arc->kind]};
    edge.label = weight_shown(input, arc);
    if (!edge.label && (input->net->colours || (arc->weight > 1 && input->net->kind != NET_COLOURED)))
        edge.label = label_drawn_on_arc(input->arena, input->net, arc);
    for (size_t i = 0; i < arc->bend_count; i++)
        ARENA_PUSH(input->arena, edge.bends, arc->bends[i]);
    picture_add_edge(picture, input->arena, edge);
}

Picture picture_of_net(const ViewInput *input)
{
    Picture picture = {.title = "Net"};
    ARENA_RESERVE(input->arena, picture.nodes, input->net->places.count + input->net->transitions.count);
    ARENA_RESERVE(input->arena, picture.edges, input->net->arcs.count);
    add_places(&picture, input);
    add_transitions(&picture, input);
    EACH (arc, input->net->arcs)
        add_arc(&picture, input, arc);
    return picture;
}

static void draw(Pictures *pictures, const ViewInput *input)
{
    ARENA_PUSH(input->arena, *pictures, picture_of_net(input));
}

const View view_net = {
    .name = "net", .summary = "places, transitions and arcs", .needs = "a net", .role = VIEW_MAIN, .draw = draw};
