/* The hit graph of a network: each sort as a frame around its levels, and each hit as a junction on its bounce. */
#include "model/network.h"
#include "reporters/views/view.h"

static void add_sort(Picture *picture, const ViewInput *input, const Automaton *automaton, Index *nodes)
{
    const Net *net = input->net;
    Index group = picture_add_group(picture, input->arena, automaton->node.name);
    for (Index level = automaton->first; level < automaton->first + automaton->level_count; level++) {
        PictureNode node = {.shape = SHAPE_ROUNDED, .key = net->places.items[level].node.id, .group = group};
        node.label = network_level_label(input->arena, net->network, level);
        node.looks = net->network->has_start && net->places.items[level].initial > 0 ? LOOK_STRONG : 0;
        nodes[level] = picture_add_node(picture, input->arena, node);
        picture_stand_for(picture, input->arena, nodes[level], place_element(level));
    }
    EACH (start, automaton->starts)
        picture->nodes.items[nodes[*start]].looks = LOOK_STRONG;
}

static void add_hit(Picture *picture, const ViewInput *input, Index index, const Index *nodes)
{
    const Hit *hit = &input->net->network->hits.items[index];
    PictureNode junction = {.shape = SHAPE_DOT, .key = input->net->transitions.items[index].node.id};
    if (hit->changes.count == 1)
        junction.group = picture->nodes.items[nodes[hit->changes.items[0].from]].group;
    Index node = picture_add_node(picture, input->arena, junction);
    picture_stand_for(picture, input->arena, node, transition_element(index));
    EACH (change, hit->changes) {
        picture_add_edge(
            picture, input->arena,
            (PictureEdge){.from = nodes[change->from], .to = node, .head = HEAD_NONE, .looks = LOOK_DASHED});
        picture_add_edge(picture, input->arena,
                         (PictureEdge){.from = node, .to = nodes[change->to], .looks = LOOK_DASHED});
    }
    EACH (test, hit->tests)
        picture_add_edge(picture, input->arena, (PictureEdge){.from = nodes[*test], .to = node});
}

static void draw(Pictures *pictures, const ViewInput *input)
{
    const Network *network = input->net->network;
    if (!network)
        return;
    Picture picture = {
        .title = "Hit graph",
        .caption = "A solid arrow is a hit, and the dashed one that it meets is the bounce. Initial levels stand out."};
    Index *nodes = ARENA_NEW(input->arena, Index, network->automaton_of.count);
    EACH (automaton, network->automata)
        add_sort(&picture, input, automaton, nodes);
    for (Index index = 0; index < network->hits.count; index++)
        add_hit(&picture, input, index, nodes);
    ARENA_PUSH(input->arena, *pictures, picture);
}

const View view_hits = {.name = "hits",
                        .summary = "the sorts of a network with their levels, hits and bounces",
                        .needs = "a biological network",
                        .role = VIEW_ON_REQUEST,
                        .draw = draw};
