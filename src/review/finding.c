#include "review/finding.h"

#include "review/network_trace.h"

static const Node *copy_node(Arena *arena, const Node *node)
{
    Node *copy = ARENA_COPY(arena, Node, node, 1);
    copy->id = arena_text(arena, node->id);
    copy->name = node->name == node->id ? copy->id : arena_text(arena, node->name);
    return copy;
}

void finding_add_element(Finding *finding, Arena *arena, const Net *net, Element element)
{
    ARENA_PUSH(arena, finding->elements, (Mention){element, copy_node(arena, net_node(net, element))});
}

/* A long run repeats few transitions, so each is copied once. */
static void add_steps(Trace *trace, Arena *arena, const Net *net, IndexList steps)
{
    Arena scratch = {0};
    Index *first_step = ARENA_NEW(&scratch, Index, net->transitions.count); /* counted from 1 */
    ARENA_RESERVE(arena, trace->steps, steps.count);
    EACH (step, steps) {
        const Node *node = first_step[*step] ? trace->steps.items[first_step[*step] - 1]
                                             : copy_node(arena, &net->transitions.items[*step].node);
        ARENA_PUSH(arena, trace->steps, node);
        if (!first_step[*step])
            first_step[*step] = (Index)trace->steps.count;
    }
    arena_free(&scratch);
}

static void add_bindings(Trace *trace, Arena *arena, const WitnessColours *colours)
{
    for (size_t i = 0; i < trace->steps.count && i < colours->binding_count; i++) {
        Node *step = ARENA_COPY(arena, Node, trace->steps.items[i], 1);
        step->id = arena_format(arena, "%s%s", step->id, colours->bindings[i]);
        step->name = arena_format(arena, "%s%s", step->name, colours->bindings[i]);
        trace->steps.items[i] = step;
    }
}

const Trace *trace_of(Arena *arena, const Net *net, const Witness *witness)
{
    Trace *trace = ARENA_NEW(arena, Trace, 1);
    Arena scratch = {0};
    Witness shown = net->network ? network_shown_witness(&scratch, net, witness) : *witness;
    witness = &shown;
    trace->length = witness->steps.count;
    trace->loop_length = witness->loop_length;
    trace->valuation = valuation_copied(arena, witness->valuation);
    size_t kept = trace->length < TRACE_MOST_STEPS ? trace->length : TRACE_MOST_STEPS;
    add_steps(trace, arena, net, (IndexList){witness->steps.items, kept});
    if (witness->colours)
        add_bindings(trace, arena, witness->colours);
    arena_free(&scratch);
    if (net->network)
        network_trace_state(trace, arena, net, witness->marking);
    for (Index place = 0; !net->network && place < net->places.count; place++) {
        if (witness->marking[place] > 0) {
            HeldTokens held = {copy_node(arena, &net->places.items[place].node), witness->marking[place], NULL};
            if (witness->colours && witness->colours->tokens[place])
                held.colours = arena_text(arena, witness->colours->tokens[place]);
            ARENA_PUSH(arena, trace->marking, held);
        }
    }
    return trace;
}
