#include "model/fact.h"

#include <string.h>

static const FactInfo facts[FACT_COUNT] = {
    [FACT_SAFE] = {"safe", GROUP_BEHAVIOUR, "no place ever holds more than one token"},
    [FACT_BOUNDED] = {"bounded", GROUP_BEHAVIOUR, "no place can fill up without limit"},
    [FACT_DEADLOCK_FREE] = {"deadlock-free", GROUP_BEHAVIOUR, "every reachable marking enables a transition"},
    [FACT_QUASI_LIVE] = {"quasi-live", GROUP_BEHAVIOUR, "every transition can fire at least once"},
    [FACT_LIVE] = {"live", GROUP_BEHAVIOUR, "every transition can always fire again"},
    [FACT_REVERSIBLE] = {"reversible", GROUP_BEHAVIOUR, "the initial marking can always be reached again"},
    [FACT_SOUND] = {"sound", GROUP_BEHAVIOUR, "a final marking always stays reachable, and no transition is dead"},
    [FACT_HAS_CONSTANT_PLACE] = {"has-constant-place", GROUP_BEHAVIOUR, "some place never changes its tokens"},
    [FACT_DYNAMICALLY_REDUCED] = {"dynamically-reduced", GROUP_BEHAVIOUR,
                                  "every place can get a token and every transition can fire"},
    [FACT_DYNAMICALLY_ACYCLIC] = {"dynamically-acyclic", GROUP_BEHAVIOUR,
                                  "no run comes back to a marking that it had, or to one with more tokens"},

    [FACT_ORDINARY] = {"ordinary", GROUP_COMMON_CLASS, "every arc has weight 1"},
    [FACT_LOOP_FREE] = {"loop-free", GROUP_COMMON_CLASS, "no transition gives to a place that it takes from"},
    [FACT_STATE_MACHINE] = {"state-machine", GROUP_COMMON_CLASS, "each transition has one input and one output place"},
    [FACT_MARKED_GRAPH] = {"marked-graph", GROUP_COMMON_CLASS, "each place has one input and one output transition"},
    [FACT_SIMPLE_FREE_CHOICE] = {"simple-free-choice", GROUP_COMMON_CLASS,
                                 "transitions that share an input place have no other"},
    [FACT_FREE_CHOICE] = {"free-choice", GROUP_COMMON_CLASS,
                          "transitions that share an input place have the same input places"},
    [FACT_ASYMMETRIC_CHOICE] = {"asymmetric-choice", GROUP_COMMON_CLASS,
                                "of two places that share an output transition, one has all of the other's"},
    [FACT_CONNECTED] = {"connected", GROUP_COMMON_CLASS, "the net is in one piece"},
    [FACT_STRONGLY_CONNECTED] = {"strongly-connected", GROUP_COMMON_CLASS, "arcs lead from every node to every other"},
    [FACT_CONSERVATIVE] = {"conservative", GROUP_COMMON_CLASS, "each transition gives as many tokens as it takes"},
    [FACT_SUBCONSERVATIVE] = {"subconservative", GROUP_COMMON_CLASS, "no transition gives more tokens than it takes"},
    [FACT_WORKFLOW] = {"workflow", GROUP_COMMON_CLASS, "every node lies on a path from the one source to the one sink"},

    [FACT_FSM] = {"fsm", GROUP_PAPER_CLASS, "each transition takes one token and gives at most one"},
    [FACT_SEQUENTIAL_FSM] = {"sequential-fsm", GROUP_PAPER_CLASS, "an fsm that starts with exactly one token"},
    [FACT_CONCURRENT_FSM] = {"concurrent-fsm", GROUP_PAPER_CLASS, "an fsm with any initial marking"},
    [FACT_BPP] = {"bpp", GROUP_PAPER_CLASS, "each transition takes exactly one token"},
    [FACT_CCS] = {"ccs", GROUP_PAPER_CLASS, "each transition takes one token, or takes two and is silent"},
    [FACT_DISTINCT] = {"distinct", GROUP_PAPER_CLASS, "no two transitions have the same label"},
    [FACT_STATICALLY_ACYCLIC] = {"statically-acyclic", GROUP_PAPER_CLASS, "the arcs form no cycle"},
    [FACT_STATICALLY_REDUCED] = {"statically-reduced", GROUP_PAPER_CLASS,
                                 "the net equals its statically reachable subnet"},
    [FACT_PROCESS_HITTING] =
        {"process-hitting", GROUP_PAPER_CLASS,
         "each transition moves the one token of a sort, and reads one place at most, of another sort"},
    [FACT_UNARY_REGULAR] = {"unary-regular", GROUP_PAPER_CLASS,
                            "all nodes have one sort, and each arc is made of one variable and of all colours"},
    [FACT_PRE_PARAMETRIC] = {"pre-parametric", GROUP_PAPER_CLASS, "parameters stand in input weights only"},
    [FACT_POST_PARAMETRIC] = {"post-parametric", GROUP_PAPER_CLASS, "parameters stand in output weights only"},
    [FACT_MARKING_PARAMETRIC] = {"marking-parametric", GROUP_PAPER_CLASS,
                                 "parameters stand in the initial marking only"},
    [FACT_DISTINCT_PARAMETRIC] = {"distinct-parametric", GROUP_PAPER_CLASS,
                                  "a parameter that stands in an input weight stands in no output weight or marking"},
};

const FactInfo *fact_info(FactId fact)
{
    return &facts[fact];
}

bool fact_find(FactId *fact, const char *name)
{
    for (FactId candidate = 0; candidate < FACT_COUNT; candidate++) {
        if (strcmp(facts[candidate].name, name) == 0) {
            *fact = candidate;
            return true;
        }
    }
    return false;
}
