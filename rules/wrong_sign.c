#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "An input of an SBML-qual transition that is declared `positive` although, in some state, raising it lowers\n"
    "the level that the rule gives; or the reverse for `negative`.\n\n"
    "## Why it matters\n\n"
    "The sign is what the diagram shows and what the literature says. The rule is what is simulated. One of them\n"
    "is wrong.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "<sbml><model><listOfQualitativeSpecies>\n"
    "<qualitativeSpecies id=\"a\" constant=\"true\"/><qualitativeSpecies id=\"b\"/>\n"
    "</listOfQualitativeSpecies><listOfTransitions><transition>\n"
    "<listOfInputs><input qualitativeSpecies=\"a\" sign=\"positive\"/></listOfInputs>\n"
    "<listOfOutputs><output qualitativeSpecies=\"b\"/></listOfOutputs>\n"
    "<listOfFunctionTerms><defaultTerm resultLevel=\"0\"/><functionTerm resultLevel=\"1\">\n"
    "<math><apply><eq/><ci>a</ci><cn>0</cn></apply></math>\n"
    "</functionTerm></listOfFunctionTerms></transition></listOfTransitions></model></sbml>\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "<sbml><model><listOfQualitativeSpecies>\n"
    "<qualitativeSpecies id=\"a\" constant=\"true\"/><qualitativeSpecies id=\"b\"/>\n"
    "</listOfQualitativeSpecies><listOfTransitions><transition>\n"
    "<listOfInputs><input qualitativeSpecies=\"a\" sign=\"negative\"/></listOfInputs>\n"
    "<listOfOutputs><output qualitativeSpecies=\"b\"/></listOfOutputs>\n"
    "<listOfFunctionTerms><defaultTerm resultLevel=\"0\"/><functionTerm resultLevel=\"1\">\n"
    "<math><apply><eq/><ci>a</ci><cn>0</cn></apply></math>\n"
    "</functionTerm></listOfFunctionTerms></transition></listOfTransitions></model></sbml>\n"
    "```\n\n"
    "## What to do\n\n"
    "Mend the rule or the sign. A regulator that acts both ways has the sign `dual`.\n";

static void report(RuleContext *context, const Update *update, const Regulator *regulator, uint8_t effect)
{
    bool is_positive = regulator->sign == SIGN_POSITIVE;
    bool is_dual = effect == (EFFECT_RAISES | EFFECT_LOWERS);
    Finding *finding = rule_report(context, in_model(regulator->at), "%s is declared to %s %s, but %s%s it",
                                   component_name(context, regulator->automaton), is_positive ? "activate" : "inhibit",
                                   component_name(context, update->automaton), is_dual ? "in some states " : "",
                                   is_positive ? "inhibits" : "activates");
    rule_related(context, finding, in_model(update->at), "the rule");
    rule_component(context, finding, update->automaton);
    finding->subject = arena_text(context->arena, network_of(context)->automata.items[regulator->automaton].node.id);
    rule_help(context, finding, "mend the rule, or change the sign to `%s`",
              is_dual       ? "dual"
              : is_positive ? "negative"
                            : "positive");
}

static void check(RuleContext *context)
{
    EACH (update, network_of(context)->updates) {
        for (size_t i = 0; i < update->regulators.count; i++) {
            const Regulator *regulator = &update->regulators.items[i];
            if (regulator->sign != SIGN_POSITIVE && regulator->sign != SIGN_NEGATIVE)
                continue;
            uint8_t effect = facts_influences(context->facts)->on[update->automaton].items[i].effect;
            if (effect == EFFECT_UNKNOWN)
                rule_cannot_tell(context);
            if (effect & (regulator->sign == SIGN_POSITIVE ? EFFECT_LOWERS : EFFECT_RAISES))
                report(context, update, regulator, effect);
        }
    }
}

const Rule rule_wrong_sign = {
    .name = "wrong-sign",
    .summary = "a regulator acts against its declared sign",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .models = FOR_NETWORKS,
    .check = check,
};
