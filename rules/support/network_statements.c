#include "rules/support/network_statements.h"

#include "base/text.h"
#include "rules/support/networks.h"

enum {
    MOST_CAUSES = 4,
};

static const char *word_cut_sets(const RuleContext *context, const Listing *cut_sets)
{
    Text text = {0};
    text_add(&text, "knock-outs that stop it: the loss of ");
    EACH (set, cut_sets->items) {
        text_add(&text, set == cut_sets->items.items ? "" : ", or of ");
        text_format(&text, "%s%s", rule_place_names(context, *set), set->count > 1 ? " together" : "");
    }
    text_add(&text, cut_sets->complete ? "" : "; `cut-sets` in `petrilint query` lists more");
    return text_finish(&text, context->scratch);
}

static const char *word_state(const RuleContext *context, IndexList levels)
{
    IndexVec active = {0};
    EACH (level, levels) {
        if (network_is_component_level(network_of(context), *level) &&
            network_level_number(network_of(context), *level) != 0)
            ARENA_PUSH(context->scratch, active, *level);
    }
    if (active.count == 0)
        return "all components at 0";
    return arena_format(context->scratch, "%s above 0", rule_place_names(context, index_list(active)));
}

Finding *report_failed_on_network(RuleContext *context, const Statement *statement, const Answer *answer)
{
    Location location = in_expectations(statement->at);
    if (statement->kind == STATEMENT_FIXED_POINT) {
        Finding *finding = rule_report(context, location, "`%s` does not hold: %s", statement->text, answer->why);
        if (statement->negated)
            rule_note(context, finding, "one has %s", word_state(context, answer->listing->items.items[0]));
        rule_help(context, finding, "`fixed-points` in `petrilint query` lists those that there are");
        return finding;
    }
    if (answer->witness) {
        Finding *finding = rule_report(context, location, "`%s` is broken: %s", statement->text, answer->why);
        rule_witness(context, finding, answer->witness, "reaches");
        if (answer->listing)
            rule_help(context, finding, "%s", word_cut_sets(context, answer->listing));
        return finding;
    }
    Finding *finding = rule_report(context, location, "`%s` does not hold: no run gets there", statement->text);
    rule_note(context, finding, "%s", answer->why);
    for (size_t i = 0; i < answer->elements.count && i < MOST_CAUSES; i++) {
        Element cause = answer->elements.items[i];
        rule_related(context, finding, at_element(context, cause), "%s is missing", rule_name(context, cause));
    }
    rule_help(context, finding, "`petrilint draw --view causality` shows what the goal waits for");
    return finding;
}
