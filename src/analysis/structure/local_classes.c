/* The classes that judge each node by its own arcs. */
#include "analysis/structure/class_check.h"

#include "base/name_map.h"
#include "model/wording.h"

#include <inttypes.h>

/* No sum of weights overflows this. */
__extension__ typedef __int128 TokenSum;

typedef struct {
    TokenSum takes;
    TokenSum gives;
    const Arc *reset; /* any one, or null */
} Turnover;

static Turnover turnover_of(const Net *net, Index transition)
{
    Turnover turnover = {0};
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        Tokens borrowed = arc->kind == ARC_READ ? read_arc_surplus(net, arc) : 0;
        turnover.takes += arc->kind == ARC_INPUT ? arc->weight : borrowed;
        turnover.gives += arc->kind == ARC_OUTPUT ? arc->weight : borrowed;
        if (arc->kind == ARC_RESET)
            turnover.reset = arc;
    }
    return turnover;
}

static Index transition_node(const ClassCheck *check, Index transition)
{
    return flow_transition_node(check->flow, transition);
}

/* A breach that reads "`t` does this", or "`t` does this `p`" when it is about an arc. */
static void transition_breach(ClassCheck *check, Index transition, const char *does)
{
    Index node = transition_node(check, transition);
    class_breach(check, node, "`%s` %s", class_name(check, node), does);
}

static void arc_breach(ClassCheck *check, const Arc *arc, const char *does)
{
    Index node = transition_node(check, arc->transition);
    class_breach(check, node, "`%s` %s `%s`", class_name(check, node), does, class_name(check, arc->place));
    class_blame(check, arc->place);
}

void check_ordinary(ClassCheck *check)
{
    const Net *net = check->net;
    EACH (arc, net->arcs) {
        Index node = transition_node(check, arc->transition);
        if (arc->weight > 1) {
            class_breach(check, node, "the arc between `%s` and `%s` has weight %" PRId64, class_name(check, node),
                         class_name(check, arc->place), arc->weight);
            class_blame(check, arc->place);
        } else if (arc->kind == ARC_READ && read_arc_surplus(net, arc) > 0 &&
                   net_arc_weight(net, ARC_OUTPUT, arc->place, arc->transition) > 0) {
            arc_breach(check, arc, "puts back the token that it reads and adds another to");
        }
    }
}

void check_no_inhibitor_or_reset(ClassCheck *check)
{
    EACH (arc, check->net->arcs) {
        if (arc->kind == ARC_INHIBITOR)
            arc_breach(check, arc, "has an inhibitor arc from");
        if (arc->kind == ARC_RESET)
            arc_breach(check, arc, "resets");
    }
}

void check_loop_free(ClassCheck *check)
{
    const Net *net = check->net;
    EACH (arc, net->arcs) {
        if (arc->kind == ARC_READ && read_arc_surplus(net, arc) > 0)
            arc_breach(check, arc, "reads");
        if (arc->kind == ARC_INPUT && net_arc_weight(net, ARC_OUTPUT, arc->place, arc->transition) > 0)
            arc_breach(check, arc, "both takes from and gives to");
    }
}

static void check_one_in_one_out(ClassCheck *check, Index node, const char *neighbour)
{
    size_t inputs = flow_before(check->flow, node).count;
    size_t outputs = flow_after(check->flow, node).count;
    if (inputs == 1 && outputs == 1)
        return;
    size_t count = inputs != 1 ? inputs : outputs;
    class_breach(check, node, "`%s` has %zu %s %s%s", class_name(check, node), count, inputs != 1 ? "input" : "output",
                 neighbour, word_plural(count));
}

void check_state_machine(ClassCheck *check)
{
    for (Index transition = 0; transition < check->net->transitions.count; transition++)
        check_one_in_one_out(check, transition_node(check, transition), "place");
}

void check_marked_graph(ClassCheck *check)
{
    for (Index place = 0; place < check->net->places.count; place++)
        check_one_in_one_out(check, place, "transition");
}

void check_subconservative(ClassCheck *check)
{
    for (Index transition = 0; transition < check->net->transitions.count; transition++) {
        Turnover turnover = turnover_of(check->net, transition);
        if (turnover.gives > turnover.takes)
            transition_breach(check, transition, "gives more tokens than it takes");
    }
}

void check_conservative(ClassCheck *check)
{
    for (Index transition = 0; transition < check->net->transitions.count; transition++) {
        Turnover turnover = turnover_of(check->net, transition);
        if (turnover.reset)
            arc_breach(check, turnover.reset, "takes however many tokens are in");
        else if (turnover.gives > turnover.takes)
            transition_breach(check, transition, "gives more tokens than it takes");
        else if (turnover.gives < turnover.takes)
            transition_breach(check, transition, "gives fewer tokens than it takes");
    }
}

void check_bpp(ClassCheck *check)
{
    for (Index transition = 0; transition < check->net->transitions.count; transition++) {
        TokenSum takes = turnover_of(check->net, transition).takes;
        if (takes != 1)
            transition_breach(check, transition, takes == 0 ? "takes no token" : "needs more than one token");
    }
}

void check_fsm(ClassCheck *check)
{
    check_bpp(check);
    for (Index transition = 0; transition < check->net->transitions.count; transition++) {
        if (turnover_of(check->net, transition).gives > 1)
            transition_breach(check, transition, "gives more than one token");
    }
}

void check_ccs(ClassCheck *check)
{
    for (Index transition = 0; transition < check->net->transitions.count; transition++) {
        TokenSum takes = turnover_of(check->net, transition).takes;
        if (takes == 0)
            transition_breach(check, transition, "takes no token");
        else if (takes > 2)
            transition_breach(check, transition, "needs more than two tokens");
        else if (takes == 2 && !check->net->transitions.items[transition].silent)
            transition_breach(check, transition, "needs two tokens and is not silent");
    }
}

void check_one_token(ClassCheck *check)
{
    TokenSum tokens = 0;
    EACH (place, check->net->places)
        tokens += place->initial;
    if (tokens == 0)
        check->why = "the net starts with no token";
    if (tokens <= 1)
        return;
    for (Index place = 0; place < check->net->places.count; place++) {
        if (check->net->places.items[place].initial > 0)
            class_blame(check, place);
    }
    check->why = arena_format(check->arena, "the net starts with more than one token, in %s",
                              word_elements(check->scratch, check->net, check->elements.items, check->elements.count));
}

void check_distinct(ClassCheck *check)
{
    NameMap first_with_label = {0};
    for (Index index = 0; index < check->net->transitions.count; index++) {
        const Transition *transition = &check->net->transitions.items[index];
        /* All silent transitions have the one label tau, whatever their editor calls them. */
        const char *label = transition->silent ? "tau" : transition->label;
        Index first = name_map_add(&first_with_label, label, index);
        if (first == NO_INDEX)
            continue;
        class_breach(check, transition_node(check, first), "`%s` and `%s` both have the label `%s`",
                     check->net->transitions.items[first].node.id, transition->node.id, label);
        class_blame(check, transition_node(check, index));
    }
    name_map_free(&first_with_label);
}
