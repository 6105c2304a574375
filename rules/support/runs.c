#include "rules/support/runs.h"

#include "base/text.h"
#include "model/firing.h"

#include <inttypes.h>

enum {
    MOST_PLACES_SHOWN = 5,
};

const char *word_when(const RuleContext *context, const Witness *witness)
{
    size_t steps = witness->steps.count;
    return steps == 0 ? "at the start" : arena_format(context->scratch, "after %zu step%s", steps, word_plural(steps));
}

const char *word_marking(const RuleContext *context, const SparseMarking *marking)
{
    if (marking->places.count == 0)
        return "no tokens";
    Text text = {0};
    for (size_t i = 0; i < marking->places.count && i < MOST_PLACES_SHOWN; i++) {
        const PlaceTokens *held = &marking->places.items[i];
        text_format(&text, "%s%s = %" PRId64, i > 0 ? ", " : "", rule_name(context, place_element(held->place)),
                    held->tokens);
    }
    if (marking->places.count > MOST_PLACES_SHOWN)
        text_format(&text, " and %zu more", marking->places.count - MOST_PLACES_SHOWN);
    return text_finish(&text, context->scratch);
}

FactSet refuted_by(const RuleContext *context, const Witness *witness)
{
    if (!witness)
        return 0;
    FactSet refuted = 0;
    for (Index place = 0; place < context->net->places.count; place++) {
        if (witness->marking[place] > 1)
            refuted |= FACT_BIT(FACT_SAFE);
    }
    if (!witness_is_stuck(context->net, witness))
        return refuted;
    /* Running into an intended end says nothing about the deadlocks that are not intended. */
    if (!facts_is_final(context->facts, witness->marking))
        refuted |= FACT_BIT(FACT_DEADLOCK_FREE) | FACT_BIT(FACT_SOUND);
    return refuted | FACT_BIT(FACT_LIVE) | FACT_BIT(FACT_REVERSIBLE);
}

FactSet refuted_by_unsoundness(void)
{
    return FACT_BIT(FACT_SOUND) | FACT_BIT(FACT_DEADLOCK_FREE) | FACT_BIT(FACT_SAFE) | FACT_BIT(FACT_BOUNDED);
}

void show_counterexample(RuleContext *context, Finding *finding, FactId fact, const Answer *answer)
{
    const Witness *witness = answer->witness;
    if (!witness)
        return;
    const char *label = "reaches";
    if (fact != FACT_SAFE && witness_is_stuck(context->net, witness))
        label = facts_is_final(context->facts, witness->marking) ? "ends at" : "stuck at";
    rule_witness(context, finding, witness, label);
}

bool no_final_is_reachable(const RuleContext *context)
{
    size_t count = facts_finals(context->facts)->count;
    for (size_t index = 0; index < count; index++) {
        if (facts_final_reachable(context->facts, index)->verdict != VERDICT_FAILS)
            return false;
    }
    return count > 0;
}

/* ---- Stuck tokens ---- */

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

const char *how_to_declare_final(RuleContext *context, const Tokens *marking)
{
    IndexVec marked = {0};
    for (Index place = 0; place < context->net->places.count; place++) {
        if (marking[place] > 0)
            ARENA_PUSH(context->scratch, marked, place);
    }
    if (marked.count == 0 || marked.count > MOST_PLACES_SHOWN)
        return arena_format(context->scratch, "declare it with `final` in %s", context->input->expect_path);
    Text text = {0};
    text_add(&text, "add `final");
    for (size_t i = 0; i < marked.count; i++)
        text_format(&text, "%s %s = %" PRId64, i > 0 ? "," : "", rule_spelling(context, place_element(marked.items[i])),
                    marking[marked.items[i]]);
    text_format(&text, "` to %s", context->input->expect_path);
    return text_finish(&text, context->scratch);
}
