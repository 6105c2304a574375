#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "Transitions that fire in no run, with one finding for each cause. The cause is a place that never gets a\n"
    "token, or a transition whose inputs are never there together. All that lies dead behind it belongs to the\n"
    "same finding.\n\n"
    "## Why it matters\n\n"
    "The step is drawn but never happens. Usually a token or an arc is missing, or a weight is wrong.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "pack: ordered(1) -> packed\n"
    "ship: packed paid -> shipped\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "order: start(1) -> ordered billed\n"
    "pack: ordered -> packed\n"
    "pay: billed -> paid\n"
    "ship: packed paid -> shipped\n"
    "```\n\n"
    "## What to do\n\n"
    "Mark or feed the empty place, or check the arcs of the first dead transition. To keep a part that is\n"
    "switched off, write `ignore dead-transition` with the empty place or the transition in the .expect file.\n"
    "That also accepts what is dead behind it. `not quasi-live` accepts all dead transitions.\n";

static bool is_dead(const DeadParts *dead, Element element)
{
    const Verdict *verdicts = element.kind == ELEMENT_PLACE ? dead->can_be_marked : dead->can_fire;
    return verdicts[element.index] == VERDICT_FAILS;
}

/* For each node of the flow: it is dead and an `ignore` names it, or a dead node that leads to it. */
static const bool *find_accepted(RuleContext *context, const DeadParts *dead, const Flow *flow)
{
    bool *accepted = ARENA_NEW(context->scratch, bool, flow->forward.node_count);
    IndexVec pending = {0};
    for (Index node = 0; node < flow->forward.node_count; node++) {
        Element element = flow_element(flow, node);
        accepted[node] = is_dead(dead, element) && rule_ignores(context, element);
        if (accepted[node])
            ARENA_PUSH(context->scratch, pending, node);
    }
    while (pending.count > 0) {
        IndexList after = flow_after(flow, VEC_POP(pending));
        EACH (next, after) {
            if (!accepted[*next] && is_dead(dead, flow_element(flow, *next))) {
                accepted[*next] = true;
                ARENA_PUSH(context->scratch, pending, *next);
            }
        }
    }
    return accepted;
}

static bool has_filler(const Net *net, Index place)
{
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs) {
        if (net->arcs.items[*index].kind == ARC_OUTPUT)
            return true;
    }
    return false;
}

static Finding *report_unmarked(RuleContext *context, const DeadCause *cause, IndexList transitions)
{
    Element root = place_element(cause->places.items[0]);
    bool single = cause->places.count == 1;
    Finding *finding = rule_report(context, at_element(context, root), "%s can never fire, because %s never %s a token",
                                   rule_transition_names(context, transitions),
                                   rule_place_names(context, cause->places), single ? "gets" : "get");
    if (has_filler(context->net, root.index))
        rule_label(context, finding, "starts empty, and what fills it needs a token from %s first",
                   single ? "it" : "them");
    else
        rule_label(context, finding, "starts empty, and no arc leads here");
    rule_help(context, finding, "put a token in %s or add an arc to it; if this part is meant to be off, %s",
              single ? rule_name(context, root) : "one of them", rule_how_to_ignore(context, &root));
    finding->explains = FACT_BIT(FACT_STATICALLY_REDUCED);
    return finding;
}

/* A transition of higher priority that takes from one of the same places, or NO_INDEX. */
static Index find_rival(const Net *net, Index transition)
{
    ArcList arcs = net_transition_arcs(net, transition);
    for (size_t i = 0; net->has_priorities && i < arcs.count; i++) {
        IndexList others = net_place_arcs(net, arcs.items[i].place);
        EACH (index, others) {
            const Arc *other = &net->arcs.items[*index];
            if (arcs.items[i].kind == ARC_INPUT && other->kind == ARC_INPUT &&
                net->transitions.items[other->transition].priority > net->transitions.items[transition].priority)
                return other->transition;
        }
    }
    return NO_INDEX;
}

static Finding *report_proved(RuleContext *context, const DeadCause *cause, IndexList transitions)
{
    Element first = transition_element(cause->first);
    Finding *finding = rule_report(context, at_element(context, first), "%s can never fire", rule_name(context, first));
    rule_note(context, finding, "%s", cause->why);
    rule_follows_at(context, finding, &rule_false_guard, first);
    Index rival = find_rival(context->net, cause->first);
    if (rival != NO_INDEX)
        rule_label(context, finding, "competes with %s, which has a higher priority",
                   rule_name(context, transition_element(rival)));
    IndexVec behind = {0};
    EACH (transition, transitions) {
        if (*transition != cause->first)
            ARENA_PUSH(context->scratch, behind, *transition);
    }
    if (behind.count > 0)
        rule_note(context, finding, "so neither can %s", rule_transition_names(context, index_list(behind)));
    rule_help(context, finding, "check %s; if it is meant to be off, %s",
              rival == NO_INDEX ? "its arcs and their weights against the initial marking" : "the priorities",
              rule_how_to_ignore(context, &first));
    return finding;
}

static Finding *report(RuleContext *context, const DeadCause *cause, IndexList transitions, IndexList places)
{
    Finding *finding = cause->kind == DEAD_UNMARKED ? report_unmarked(context, cause, transitions)
                                                    : report_proved(context, cause, transitions);
    rule_transitions(context, finding, transitions);
    rule_places(context, finding, places);
    finding->explains |= FACT_BIT(FACT_LIVE) | FACT_BIT(FACT_SOUND);
    rule_follows_from(context, finding, &rule_no_initial_marking);
    return finding;
}

typedef struct {
    IndexVec standing;
    IndexVec accepted;
} Split;

static Split split(const RuleContext *context, IndexList indices, const bool *accepted)
{
    Split parts = {0};
    EACH (index, indices) {
        IndexVec *part = accepted[*index] ? &parts.accepted : &parts.standing;
        ARENA_PUSH(context->scratch, *part, *index);
    }
    return parts;
}

static void check(RuleContext *context)
{
    const DeadParts *dead = facts_dead_parts(context->facts);
    for (Index transition = 0; transition < context->net->transitions.count; transition++) {
        if (dead->can_fire[transition] == VERDICT_UNKNOWN)
            rule_cannot_tell(context);
    }
    const Flow *flow = &facts_shape(context->facts)->flow;
    const bool *accepted = find_accepted(context, dead, flow);
    EACH (cause, dead->causes) {
        if (cause->dead_transitions.count == 0)
            continue;
        Split transitions = split(context, cause->dead_transitions, accepted + flow->place_count);
        Split places = split(context, cause->dead_places, accepted);
        if (transitions.standing.count == 0) {
            rule_accept(report(context, cause, cause->dead_transitions, cause->dead_places));
            continue;
        }
        report(context, cause, index_list(transitions.standing), index_list(places.standing));
        if (transitions.accepted.count > 0)
            rule_accept(report(context, cause, index_list(transitions.accepted), index_list(places.accepted)));
    }
}

const Rule rule_dead_transition = {
    .name = "dead-transition",
    .summary = "a transition can never fire",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .for_every_valuation = true,
    .family = "dead",
    .topics = TOPIC_DEAD_PARTS,
    .accepted_by = FACT_BIT(FACT_QUASI_LIVE) | FACT_BIT(FACT_DYNAMICALLY_REDUCED),
    .check = check,
};
