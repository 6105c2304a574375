#include "formats/lacks.h"

#include "base/memory.h"
#include "model/network.h"

/* Each of these gives the position of the net's first use, or null. */

static const Span *arc_of_kind(const Net *net, ArcKind kind)
{
    EACH (arc, net->arcs) {
        if (arc->kind == kind)
            return &arc->at;
    }
    return NULL;
}

static const Span *inhibitor_arc(const Net *net)
{
    return arc_of_kind(net, ARC_INHIBITOR);
}

static const Span *reset_arc(const Net *net)
{
    return arc_of_kind(net, ARC_RESET);
}

static const Span *read_arc(const Net *net)
{
    return arc_of_kind(net, ARC_READ);
}

static const Span *capacity(const Net *net)
{
    EACH (place, net->places) {
        if (place->capacity > 0)
            return &place->node.at;
    }
    return NULL;
}

static const Span *highest_priority(const Net *net)
{
    const Transition *highest = net->transitions.items;
    EACH (transition, net->transitions)
        highest = transition->priority > highest->priority ? transition : highest;
    return net->has_priorities ? &highest->node.at : NULL;
}

static const Span *large_final(const Net *net)
{
    EACH (final, net->finals) {
        EACH (held, final->places) {
            if (held->tokens > INT32_MAX)
                return &final->at;
        }
    }
    return NULL;
}

static const Span *large_number(const Net *net)
{
    EACH (place, net->places) {
        if (place->initial > INT32_MAX || place->claimed_bound > INT32_MAX)
            return &place->node.at;
    }
    EACH (arc, net->arcs) {
        if (arc->weight > INT32_MAX)
            return &arc->at;
    }
    return large_final(net);
}

static const Span *final_marking(const Net *net)
{
    return net->finals.count > 0 ? &net->finals.items[0].at : NULL;
}

static const Span *start(const Net *net)
{
    static const Span nowhere = {0};
    return net->network && net->network->has_start ? &nowhere : NULL;
}

static const Span *safety_claim(const Net *net)
{
    return net->claims.safe ? &net->claims.safe_at : NULL;
}

static const Span *bound_claim(const Net *net)
{
    return net->claims.bounds ? &net->claims.safe_at : NULL;
}

static const Span *fairness(const Net *net)
{
    EACH (transition, net->transitions) {
        if (transition->fairness != FAIRNESS_NONE)
            return &transition->node.at;
    }
    return NULL;
}

static const struct {
    Lack lack;
    Loss loss;
    const char *what;
    const Span *(*first_use)(const Net *net);
} features[] = {
    {LACKS_INHIBITOR_ARCS, LOSS_OF_BEHAVIOUR, "inhibitor arcs", inhibitor_arc},
    {LACKS_RESET_ARCS, LOSS_OF_BEHAVIOUR, "reset arcs", reset_arc},
    {LACKS_CAPACITIES, LOSS_OF_BEHAVIOUR, "capacities", capacity},
    {LACKS_PRIORITIES, LOSS_OF_BEHAVIOUR, "priorities", highest_priority},
    {LACKS_LARGE_NUMBERS, LOSS_OF_BEHAVIOUR, "numbers above 2^31 - 1", large_number},
    {LACKS_READ_ARCS, LOSS_OF_MEANING, "read arcs", read_arc},
    {LACKS_FINALS, LOSS_OF_MEANING, "final markings", final_marking},
    {LACKS_START, LOSS_OF_MEANING, "initial state", start},
    {LACKS_SAFETY_CLAIM, LOSS_OF_REMARKS, "claim of safety", safety_claim},
    {LACKS_BOUND_CLAIMS, LOSS_OF_REMARKS, "claims of bounds", bound_claim},
    {LACKS_FAIRNESS, LOSS_OF_REMARKS, "fairness", fairness},
};

const char *lack_in_writer(Arena *arena, const Writer *writer, const Net *net, Loss loss)
{
    Text text = {0};
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        bool applies = features[i].loss == loss && (writer->lacks & features[i].lack);
        const Span *at = applies ? features[i].first_use(net) : NULL;
        if (!at)
            continue;
        if (text.length == 0)
            text_format(&text, "%s has no %s", writer->name, features[i].what);
        else
            text_format(&text, " and no %s", features[i].what);
        if (at->line > 0)
            text_format(&text, " (line %u)", at->line);
    }
    return text.length > 0 ? text_finish(&text, arena) : NULL;
}
