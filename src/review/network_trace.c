#include "review/network_trace.h"

#include "model/network.h"

Witness network_shown_witness(Arena *scratch, const Net *net, const Witness *witness)
{
    Witness shown = *witness;
    size_t lead = witness->steps.count - witness->loop_length;
    IndexVec steps = {0};
    EACH (step, witness->steps) {
        if (!net->transitions.items[*step].silent)
            ARENA_PUSH(scratch, steps, *step);
    }
    shown.steps = index_list(steps);
    if (witness->loop_length > 0)
        shown.loop_length = network_shown_steps(net, (IndexList){witness->steps.items + lead, witness->loop_length});
    return shown;
}

static void add_level(Trace *trace, Arena *arena, const Net *net, Index level)
{
    const Network *network = net->network;
    if (trace->has_levels && !network_is_component_level(network, level))
        return;
    Node *node = ARENA_COPY(arena, Node, &net->places.items[level].node, 1);
    node->id = arena_text(arena, trace->has_levels ? network_automaton_of(network, level)->node.id : node->id);
    node->name = arena_text(arena, node->name);
    Tokens number = trace->has_levels ? network_level_number(network, level) : net->places.items[level].initial;
    ARENA_PUSH(arena, trace->marking, (HeldTokens){.place = node, .tokens = number});
}

void network_trace_state(Trace *trace, Arena *arena, const Net *net, const Tokens *marking)
{
    trace->has_levels = true;
    for (Index level = 0; level < net->places.count; level++) {
        if (marking[level] > 0)
            add_level(trace, arena, net, level);
    }
}

const Listed *network_listed(Arena *arena, const Net *net, const Listing *listing)
{
    Listed *listed = ARENA_NEW(arena, Listed, 1);
    *listed = (Listed){.kind = listing->kind, .complete = listing->complete};
    EACH (levels, listing->items) {
        Trace trace = {.has_levels = listing->kind != LISTING_SORTS};
        EACH (level, *levels)
            add_level(&trace, arena, net, *level);
        ARENA_PUSH(arena, listed->items, trace);
    }
    return listed;
}
