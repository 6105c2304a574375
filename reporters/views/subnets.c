/* The statically and the dynamically reachable subnet. */
#include "model/wording.h"
#include "reporters/views/net.h"

static void add_part(Pictures *pictures, const ViewInput *input, const bool *kept, const char *title,
                     const char *reason)
{
    Picture whole = picture_of_net(input);
    Picture part = {.title = title};
    Index *moved = ARENA_NEW(input->arena, Index, whole.nodes.count);
    Elements dropped = {0};
    for (size_t i = 0; i < whole.nodes.count; i++) {
        if (kept[i])
            moved[i] = picture_add_node(&part, input->arena, whole.nodes.items[i]);
        else
            ARENA_PUSH(input->arena, dropped, whole.nodes.items[i].elements.items[0]);
    }
    EACH (edge, whole.edges) {
        bool stays = kept[edge->from] && kept[edge->to];
        edge->from = moved[edge->from];
        edge->to = moved[edge->to];
        if (stays)
            picture_add_edge(&part, input->arena, *edge);
    }
    part.caption = dropped.count == 0
                       ? "It is the whole net."
                       : arena_format(input->arena, "It leaves out %s, %s.",
                                      word_elements(input->arena, input->net, dropped.items, dropped.count), reason);
    ARENA_PUSH(input->arena, *pictures, part);
}

static void draw_static(Pictures *pictures, const ViewInput *input)
{
    const Net *net = input->net;
    if (net_hidden_by(net))
        return;
    const Shape *shape = facts_shape(input->facts);
    bool *kept = ARENA_NEW(input->arena, bool, net->places.count + net->transitions.count);
    memcpy(kept, shape->static_places, net->places.count * sizeof *kept);
    memcpy(kept + net->places.count, shape->static_transitions, net->transitions.count * sizeof *kept);
    add_part(pictures, input, kept, "Static subnet", "which no token can reach");
}

static void draw_dynamic(Pictures *pictures, const ViewInput *input)
{
    const Net *net = input->net;
    if (net_hidden_by(net))
        return;
    const DeadParts *dead = facts_dead_parts(input->facts);
    bool *kept = ARENA_NEW(input->arena, bool, net->places.count + net->transitions.count);
    for (size_t i = 0; i < net->places.count; i++)
        kept[i] = dead->can_be_marked[i] != VERDICT_FAILS;
    for (size_t i = 0; i < net->transitions.count; i++)
        kept[net->places.count + i] = dead->can_fire[i] != VERDICT_FAILS;
    add_part(pictures, input, kept, "Dynamic subnet", "which no run uses");
    if (!dead->complete)
        VEC_LAST(*pictures).caption =
            "Only the nodes that are proved dead are left out. Some of the rest are undecided.";
}

const View view_static = {.name = "static",
                          .summary = "the statically reachable subnet",
                          .needs = "a net whose behaviour is known",
                          .draw = draw_static};
const View view_dynamic = {.name = "dynamic",
                           .summary = "the part of the net that some run uses",
                           .needs = "a net whose behaviour is known",
                           .draw = draw_dynamic};
