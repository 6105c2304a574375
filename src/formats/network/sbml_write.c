/* SBML-qual, with a transition for each rule. */
#include "formats/network/rule_writing.h"
#include "formats/network/sbml.h"
#include "formats/xml_write.h"

#include <inttypes.h>

static const char *refuse_sbml(Arena *arena, const Net *net)
{
    const char *reason = refuse_without_rules(arena, net);
    if (reason)
        return reason;
    EACH (automaton, net->network->automata) {
        if (automaton->starts.count > 1)
            return arena_format(arena, "SBML has one initial level, and `%s` has several", automaton->node.name);
        if (automaton->level_count - 1 > SBML_HIGHEST_LEVEL)
            return arena_format(arena, "`%s` has levels past %d, which could not be read again", automaton->node.name,
                                SBML_HIGHEST_LEVEL);
        if (!xml_can_hold(automaton->node.name))
            return arena_format(arena, "the name at line %u has a control character, which XML cannot hold",
                                automaton->node.at.line);
    }
    return NULL;
}

static void add_comparison(RuleWriting *writing, const char *relation, Index automaton, int64_t level)
{
    text_format(writing->out, "<apply><%s/><ci>%s</ci><cn type=\"integer\">%" PRId64 "</cn></apply>", relation,
                writing->ids[automaton], level);
}

static void add_math_range(RuleWriting *writing, const Logic *range)
{
    if (range->low == range->high) {
        add_comparison(writing, "eq", range->automaton, range->low);
        return;
    }
    bool has_both_ends = range->low != INT64_MIN && range->high != INT64_MAX;
    text_add(writing->out, has_both_ends ? "<apply><and/>" : "");
    if (range->low != INT64_MIN)
        add_comparison(writing, "geq", range->automaton, range->low);
    if (range->high != INT64_MAX)
        add_comparison(writing, "leq", range->automaton, range->high);
    text_add(writing->out, has_both_ends ? "</apply>" : "");
}

static void add_math(RuleWriting *writing, const Logic *logic)
{
    static const char *const operators[] = {
        [LOGIC_AND] = "and", [LOGIC_OR] = "or", [LOGIC_XOR] = "xor", [LOGIC_NOT] = "not"};
    if (logic->kind == LOGIC_RANGE) {
        add_math_range(writing, logic);
    } else if (logic->operands.count == 0) {
        text_add(writing->out, logic->kind == LOGIC_AND ? "<true/>" : "<false/>");
    } else {
        text_format(writing->out, "<apply><%s/>", operators[logic->kind]);
        EACH (operand, logic->operands)
            add_math(writing, *operand);
        text_add(writing->out, "</apply>");
    }
}

static void add_species(RuleWriting *writing, size_t index, const char *compartment)
{
    Text *out = writing->out;
    const Automaton *automaton = &writing->network->automata.items[index];
    text_format(out, "      <qual:qualitativeSpecies qual:id=\"%s\"", writing->ids[index]);
    if (strcmp(automaton->node.name, writing->ids[index]) != 0)
        xml_add_attribute(out, "qual:name", automaton->node.name);
    text_format(out, " qual:compartment=\"%s\" qual:constant=\"%s\" qual:maxLevel=\"%u\"", compartment,
                automaton->constant ? "true" : "false", automaton->level_count - 1);
    if (automaton->starts.count > 0)
        text_format(out, " qual:initialLevel=\"%u\"", automaton->starts.items[0] - automaton->first);
    text_add(out, "/>\n");
}

static void add_inputs(RuleWriting *writing, const Update *update)
{
    static const char *const signs[] = {
        NULL, [SIGN_POSITIVE] = "positive", [SIGN_NEGATIVE] = "negative", [SIGN_DUAL] = "dual"};
    Text *out = writing->out;
    if (update->regulators.count == 0)
        return;
    text_add(out, "        <qual:listOfInputs>\n");
    EACH (regulator, update->regulators) {
        text_format(out, "          <qual:input qual:qualitativeSpecies=\"%s\" qual:transitionEffect=\"none\"",
                    writing->ids[regulator->automaton]);
        if (signs[regulator->sign])
            xml_add_attribute(out, "qual:sign", signs[regulator->sign]);
        text_add(out, "/>\n");
    }
    text_add(out, "        </qual:listOfInputs>\n");
}

static void add_transition(RuleWriting *writing, const Update *update)
{
    Text *out = writing->out;
    text_add(out, "      <qual:transition>\n");
    add_inputs(writing, update);
    text_format(out,
                "        <qual:listOfOutputs>\n"
                "          <qual:output qual:qualitativeSpecies=\"%s\" qual:transitionEffect=\"assignmentLevel\"/>\n"
                "        </qual:listOfOutputs>\n"
                "        <qual:listOfFunctionTerms>\n"
                "          <qual:defaultTerm qual:resultLevel=\"%u\"/>\n",
                writing->ids[update->automaton], update->otherwise);
    EACH (term, update->terms) {
        text_format(out,
                    "          <qual:functionTerm qual:resultLevel=\"%u\">\n"
                    "            <math xmlns=\"http://www.w3.org/1998/Math/MathML\">",
                    term->level);
        add_math(writing, term->when);
        text_add(out, "</math>\n          </qual:functionTerm>\n");
    }
    text_add(out, "        </qual:listOfFunctionTerms>\n      </qual:transition>\n");
}

static void open_model(RuleWriting *writing, const char *compartment)
{
    Text *out = writing->out;
    const char *name = writing->network->node.name;
    text_add(out,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
             "<sbml xmlns=\"http://www.sbml.org/sbml/level3/version1/core\" level=\"3\" version=\"1\"\n"
             "      xmlns:qual=\"http://www.sbml.org/sbml/level3/version1/qual/version1\" qual:required=\"true\">\n"
             "  <model");
    if (name && name[0] && xml_can_hold(name))
        xml_add_attribute(out, "name", name);
    text_format(out, ">\n    <listOfCompartments><compartment id=\"%s\" constant=\"true\"/></listOfCompartments>\n",
                compartment);
}

static void write_sbml(Text *out, const Net *net)
{
    const Network *network = net->network;
    RuleWriting writing = rule_writing_open(out, network);
    const char *compartment = respell_as_new(&writing.arena, &writing.taken, "cell");
    open_model(&writing, compartment);
    text_add(out, "    <qual:listOfQualitativeSpecies>\n");
    for (size_t i = 0; i < network->automata.count; i++) {
        if (network->automata.items[i].role != ROLE_GATE)
            add_species(&writing, i, compartment);
    }
    text_add(out, "    </qual:listOfQualitativeSpecies>\n");
    if (network->updates.count > 0) {
        text_add(out, "    <qual:listOfTransitions>\n");
        EACH (update, network->updates)
            add_transition(&writing, update);
        text_add(out, "    </qual:listOfTransitions>\n");
    }
    text_add(out, "  </model>\n</sbml>\n");
    rule_writing_close(&writing);
}

const Writer writer_sbml_qual = {
    .extension = ".sbml", .name = "SBML-qual", .kind = WRITES_RULES, .refuse = refuse_sbml, .write = write_sbml};
