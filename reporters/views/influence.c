/* The influence graph of a network: which component activates or inhibits which. */
#include "analysis/network_facts.h"
#include "base/text.h"
#include "reporters/views/view.h"

/* "0 to 2, starts at 1", or what of that is worth saying. */
static const char *detail_of(const ViewInput *input, const Automaton *automaton)
{
    const Network *network = input->net->network;
    Text text = {0};
    if (automaton->level_count > 2)
        text_format(&text, "%u levels", automaton->level_count);
    bool says_start =
        automaton->starts.count > 1 || (automaton->starts.count == 1 && automaton->starts.items[0] != automaton->first);
    for (size_t i = 0; says_start && i < automaton->starts.count; i++) {
        text_add(&text, i > 0 ? " or " : text.length > 0 ? ", starts at " : "starts at ");
        text_add(&text, network_level_label(input->arena, network, automaton->starts.items[i]));
    }
    return text.length > 0 ? text_finish(&text, input->arena) : NULL;
}

static Index add_component(Picture *picture, const ViewInput *input, const Automaton *automaton)
{
    PictureNode node = {.shape = SHAPE_ROUNDED, .label = automaton->node.name, .key = automaton->node.id};
    node.detail = detail_of(input, automaton);
    node.looks = automaton->undefined ? LOOK_DASHED : 0;
    Index index = picture_add_node(picture, input->arena, node);
    for (Index i = 0; i < automaton->level_count; i++)
        picture_stand_for(picture, input->arena, index, place_element(automaton->first + i));
    return index;
}

static PictureEdge edge_of(Index from, Index to, uint8_t effect)
{
    PictureEdge edge = {.from = from, .to = to, .head = effect == EFFECT_LOWERS ? HEAD_BAR : HEAD_ARROW};
    if (effect == 0 || (effect & EFFECT_UNKNOWN)) {
        edge.head = HEAD_DOT;
        edge.looks = LOOK_DASHED;
        edge.label = effect == 0 ? "no effect" : "?";
    } else if (effect == (EFFECT_RAISES | EFFECT_LOWERS)) {
        edge.head = HEAD_CIRCLE;
        edge.label = "+/-";
    }
    return edge;
}

static void draw(Pictures *pictures, const ViewInput *input)
{
    const Network *network = input->net->network;
    if (!network)
        return;
    Picture picture = {
        .title = "Influence graph", .caption = "An arrow activates, and a bar inhibits.", .downwards = true};
    Index *nodes = ARENA_NEW(input->arena, Index, network->automata.count);
    for (size_t i = 0; i < network->automata.count; i++) {
        const Automaton *automaton = &network->automata.items[i];
        nodes[i] = automaton->role == ROLE_COMPONENT ? add_component(&picture, input, automaton) : NO_INDEX;
    }
    const Influences *influences = facts_influences(input->facts);
    for (size_t i = 0; i < network->automata.count; i++) {
        EACH (influence, influences->on[i]) {
            if (nodes[influence->regulator] != NO_INDEX)
                picture_add_edge(&picture, input->arena,
                                 edge_of(nodes[influence->regulator], nodes[i], influence->effect));
        }
    }
    ARENA_PUSH(input->arena, *pictures, picture);
}

const View view_influence = {.name = "influence",
                             .summary = "which component of a network activates or inhibits which",
                             .needs = "a biological network",
                             .role = VIEW_MAIN,
                             .draw = draw};
