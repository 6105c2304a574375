#include "rules/support/stuck.h"

#include "rules/support/runs.h"

#include <inttypes.h>

static IndexVec takers_of(const RuleContext *context, Index place)
{
    IndexVec takers = {0};
    IndexList arcs = net_place_arcs(context->net, place);
    EACH (index, arcs) {
        const Arc *arc = &context->net->arcs.items[*index];
        if (arc->kind == ARC_INPUT)
            ARENA_PUSH(context->scratch, takers, arc->transition);
    }
    return takers;
}

/* Why a transition has no concession, to follow its name. */
static const char *word_obstacle(const RuleContext *context, Index transition, const Tokens *marking)
{
    IndexVec empty = {0};
    const char *other = context->net->colours ? "finds no colours that fit" : "has no room for its output";
    ArcList arcs = net_transition_arcs(context->net, transition);
    EACH (arc, arcs) {
        bool lacking = (arc->kind == ARC_INPUT || arc->kind == ARC_READ) && marking[arc->place] < arc->weight;
        if (lacking && arc->weight == 1)
            ARENA_PUSH(context->scratch, empty, arc->place);
        else if (lacking)
            other = arena_format(context->scratch, "waits for %" PRId64 " tokens in %s", arc->weight,
                                 rule_name(context, place_element(arc->place)));
        else if (arc->kind == ARC_INHIBITOR && !arc->inscription && marking[arc->place] >= arc->weight)
            other = arena_format(context->scratch, "is inhibited by %s", rule_name(context, place_element(arc->place)));
    }
    if (empty.count == 0)
        return other;
    return arena_format(context->scratch, "waits for %s", rule_place_names(context, index_list(empty)));
}

static void point_at_stuck_token(RuleContext *context, Finding *finding, const Tokens *marking, IndexList stuck)
{
    const bool *sinks = facts_shape(context->facts)->sinks;
    EACH (place, stuck) {
        if (sinks[*place])
            continue;
        Index taker = takers_of(context, *place).items[0];
        finding->location = at_element(context, place_element(*place));
        rule_label(context, finding, "%s stuck in %s, while %s %s", marking[*place] > 1 ? "tokens are" : "a token is",
                   rule_name(context, place_element(*place)), rule_name(context, transition_element(taker)),
                   word_obstacle(context, taker, marking));
        return;
    }
    if (stuck.count > 0) {
        finding->location = at_element(context, place_element(stuck.items[0]));
        rule_label(context, finding, "nothing takes the tokens from %s",
                   rule_name(context, place_element(stuck.items[0])));
    }
}

/* The transitions that could take a stuck token, for the places where all of them are dead. */
typedef struct {
    IndexVec dead_takers;
    bool all_starved; /* every stuck token waits only for transitions behind a place that is never marked */
} Blockage;

static Blockage find_blockage(const RuleContext *context, IndexList stuck)
{
    const Verdict *can_fire = facts_dead_parts(context->facts)->can_fire;
    const bool *static_transitions = facts_shape(context->facts)->static_transitions;
    bool *listed = ARENA_NEW(context->scratch, bool, context->net->transitions.count);
    Blockage blockage = {.all_starved = true};
    EACH (place, stuck) {
        IndexVec takers = takers_of(context, *place);
        bool all_dead = true;
        EACH (taker, takers) {
            all_dead &= can_fire[*taker] == VERDICT_FAILS;
            blockage.all_starved &= !static_transitions[*taker];
        }
        EACH (taker, takers) {
            if (all_dead && !listed[*taker]) {
                listed[*taker] = true;
                ARENA_PUSH(context->scratch, blockage.dead_takers, *taker);
            }
        }
    }
    return blockage;
}

static void relate_to_dead_transitions(RuleContext *context, Finding *finding, IndexList stuck)
{
    Blockage blockage = find_blockage(context, stuck);
    if (blockage.dead_takers.count == 0)
        return;
    rule_note(context, finding, "%s can never fire, in any run",
              rule_transition_names(context, index_list(blockage.dead_takers)));
    EACH (taker, blockage.dead_takers) {
        Element dead = transition_element(*taker);
        if (blockage.all_starved)
            rule_effect_at(context, finding, &rule_dead_transition, dead);
        else
            rule_absorbs(context, finding, &rule_dead_transition, &dead);
    }
}

static bool looks_finished(const RuleContext *context, const Tokens *marking)
{
    const bool *sinks = facts_shape(context->facts)->sinks;
    for (Index place = 0; place < context->net->places.count; place++) {
        if (marking[place] > (sinks[place] ? 1 : 0))
            return false;
    }
    return true;
}

void explain_stuck(RuleContext *context, Finding *finding, const Witness *witness, IndexList stuck)
{
    point_at_stuck_token(context, finding, witness->marking, stuck);
    if (stuck.count == 0 && witness->steps.count > 0) {
        Element last = transition_element(witness->steps.items[witness->steps.count - 1]);
        finding->location = at_element(context, last);
        rule_label(context, finding, "nothing can fire after %s", rule_name(context, last));
    }
    relate_to_dead_transitions(context, finding, stuck);
    if (!no_final_is_reachable(context))
        return;
    /* A net that finishes properly, only not where it says, has the wrong final marking and nothing else. */
    if (looks_finished(context, witness->marking))
        rule_effect_of(context, finding, &rule_unreachable_final);
    rule_note(context, finding, "no run reaches a final marking");
    rule_absorbs(context, finding, &rule_unreachable_final, NULL);
}
