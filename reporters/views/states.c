/* The state graph, breadth first, with the model's own firing rule. */
#include "base/name_map.h"
#include "base/text.h"
#include "model/firing.h"
#include "reporters/views/view.h"

#include <inttypes.h>

enum {
    MOST_STATES = 5000,
};

typedef struct {
    const ViewInput *input;
    Picture picture;
    VEC(const Tokens *) markings;
    NameMap known;
    bool cut;
} Exploration;

/* As in "idle, 2 stock", or with `by_id` as a key that only this marking has. */
static const char *spelled(const ViewInput *input, const Tokens *marking, bool by_id)
{
    Text text = {0};
    for (size_t i = 0; i < input->net->places.count; i++) {
        const Node *place = &input->net->places.items[i].node;
        if (marking[i] == 0)
            continue;
        text_add(&text, text.length > 0 ? ", " : "");
        if (by_id)
            text_format(&text, "%" PRId64 " %zu:", marking[i], strlen(place->id));
        else if (marking[i] > 1)
            text_format(&text, "%" PRId64 "×", marking[i]);
        text_add(&text, by_id ? place->id : place->name);
    }
    return text.length > 0 ? text_finish(&text, input->arena) : "no tokens";
}

/* NO_INDEX for a new marking that there is no room for. */
static Index state_for(Exploration *exploration, const Tokens *marking)
{
    const ViewInput *input = exploration->input;
    const char *key = spelled(input, marking, true);
    Index state = name_map_find(&exploration->known, key);
    size_t count = exploration->markings.count;
    if (state != NO_INDEX || count >= input->most_nodes || count >= MOST_STATES)
        return state;
    PictureNode node = {
        .shape = SHAPE_ROUNDED, .label = spelled(input, marking, false), .looks = count == 0 ? LOOK_STRONG : 0};
    if (facts_is_final(input->facts, marking))
        node.looks |= LOOK_FINAL;
    else if (net_is_deadlock(input->net, marking))
        node.looks |= LOOK_FAULT;
    node.detail = node.looks & LOOK_FAULT ? "deadlock" : count == 0 ? "start" : NULL;
    ARENA_PUSH(input->arena, exploration->markings,
               ARENA_COPY(input->arena, Tokens, marking, input->net->places.count));
    (void)name_map_add(&exploration->known, key, (Index)count);
    return picture_add_node(&exploration->picture, input->arena, node);
}

static void expand(Exploration *exploration, Index state, Tokens *next)
{
    const ViewInput *input = exploration->input;
    const Net *net = input->net;
    const Tokens *marking = exploration->markings.items[state];
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        if (!net_is_enabled(net, marking, transition))
            continue;
        memcpy(next, marking, net->places.count * sizeof *next);
        Index target = net_fire(net, next, transition) ? state_for(exploration, next) : NO_INDEX;
        if (target == NO_INDEX) {
            exploration->picture.nodes.items[state].looks |= LOOK_CLIPPED;
            exploration->cut = true;
            continue;
        }
        PictureEdge edge = {.from = state, .to = target, .label = net->transitions.items[transition].node.name};
        picture_add_edge(&exploration->picture, input->arena, edge);
    }
}

static void draw(Pictures *pictures, const ViewInput *input)
{
    if (!net_fires_plainly(input->net))
        return;
    Exploration exploration = {.input = input, .picture = {.title = "State graph", .downwards = true}};
    Tokens *next = net_initial_marking(input->net, input->arena);
    (void)state_for(&exploration, next);
    for (Index state = 0; state < exploration.markings.count; state++)
        expand(&exploration, state, next);
    name_map_free(&exploration.known);
    const char *which = exploration.cut ? "markings nearest to the start; three dots mark one that leads to more"
                                        : "reachable markings";
    exploration.picture.caption = arena_format(input->arena, "%s %zu %s. A final one has a double outline.",
                                               exploration.cut ? "The" : "All", exploration.markings.count, which);
    ARENA_PUSH(input->arena, *pictures, exploration.picture);
}

const View view_states = {.name = "states",
                          .summary = "the state graph of a small net",
                          .needs = "a net whose behaviour is known",
                          .draw = draw};
