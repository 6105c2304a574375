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
