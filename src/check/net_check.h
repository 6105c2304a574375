/* The rules on one net, alone or against what it was. */
#pragma once

#include "check/examine.h"

typedef struct {
    NetReview review;
    Entries entries; /* with the covered ones, and after them the fixed ones */
} NetOutcome;

typedef struct {
    Arena *arena;
    const Version *version;
    Index net;
    bool with_facts;
} NetCheck;

/* The entries get no state. */
NetOutcome net_check_alone(const NetCheck *check);
NetOutcome net_check_against_base(const NetCheck *check, const Version *base, Index base_net);
NetOutcome net_check_against_record(const NetCheck *check, const RecordedNet *recorded);

/* judge_entries(), less the fixed findings of rules that are now off or undecided. */
void judge_under(const Version *version, Arena *arena, NetOutcome *outcome, const Precedent *precedent, Index net);

Findings findings_of(Arena *arena, const Entries *entries);
