/* The truth about a small net by brute force. It has its own firing rule and shares no code with the analysis. */
#pragma once

#include "analysis/answer.h"
#include "model/statement.h"

enum {
    ORACLE_MOST_PLACES = 24,
    ORACLE_MOST_TRANSITIONS = 32,
};

typedef struct {
    Tokens of[ORACLE_MOST_PLACES];
} OracleMarking;

typedef struct {
    OracleMarking marking;
    uint32_t enabled; /* a bit for each transition */
    Index next[ORACLE_MOST_TRANSITIONS];
} OracleState;

typedef struct {
    const Net *net;
    VEC(OracleState) states;
    bool complete; /* if not, `states` is a part of the reachable markings, and only what they show is known */
} Oracle;

void oracle_explore(Oracle *oracle, const Net *net, size_t most_states);
void oracle_free(Oracle *oracle);

/* Each is unknown only when the exploration is not complete. */
Verdict oracle_fact(const Oracle *oracle, FactId fact);
Verdict oracle_can(const Oracle *oracle, const Formula *formula, bool value);
Verdict oracle_can_fire(const Oracle *oracle, Index transition);
Verdict oracle_can_be_marked(const Oracle *oracle, Index place);
Verdict oracle_place_changes(const Oracle *oracle, Index place);
Verdict oracle_can_reach(const Oracle *oracle, const SparseMarking *marking);
/* The greatest value in the markings that were explored. */
Tokens oracle_highest(const Oracle *oracle, const Terms *sum);

/* Unknown stays so. */
Verdict oracle_opposite(Verdict verdict);

bool oracle_is_final(const Net *net, const OracleMarking *marking);
uint32_t oracle_enabled(const Net *net, const OracleMarking *marking);
/* Returns false when a step is not enabled. */
bool oracle_play(const Net *net, OracleMarking *marking, IndexList steps);
OracleMarking oracle_initial(const Net *net);

/* For a complete exploration: what can still happen from a reachable marking. */
typedef struct {
    uint32_t fireable;
    bool returns;
    bool finishes;
} OracleFuture;

OracleFuture oracle_future(const Oracle *oracle, const OracleMarking *marking);
