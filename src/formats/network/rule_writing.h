/* What the writers of .bnet and SBML-qual share. They write a network's rules, of which gates are no part. */
#pragma once

#include "formats/writer.h"
#include "model/network.h"

typedef struct {
    Arena arena;
    Text *out;
    const Network *network;
    const char **ids; /* for each automaton: letters, digits and `_` */
    NameMap taken;
    bool *is_named; /* for each automaton: a rule that is written so far names it */
} RuleWriting;

RuleWriting rule_writing_open(Text *out, const Network *network);
void rule_writing_close(RuleWriting *writing);

/* Why this is no network with rules that can be written, or null. */
const char *refuse_without_rules(Arena *arena, const Net *net);
