/*
 * Shares the work on a coloured net among its provers: the skeleton first, then unfoldings as far as the effort pays
 * for them, and runs of the coloured net itself. Only counted work decides whose turn it is.
 */
#pragma once

#include "analysis/colour/stand_in.h"
#include "analysis/colour/walk.h"

typedef enum {
    PROVER_SKELETON,
    PROVER_QUOTIENT,
    PROVER_UNFOLDING,
    PROVER_WALK,
    PROVER_COUNT,
} ProverKind;

typedef struct {
    StandIn view; /* with a null net until there is one */
    Unfolding *unfolding;
    Ticks allowance;       /* for the next attempt at unfolding */
    bool out;              /* for good */
    uint64_t idle_version; /* of the board, when it last had nothing to do */
    Ticks spent;
    Ticks due;
} Prover;

typedef struct {
    Arena arena;
    Board board;
    FactsOptions options;
    Ticks whole;
    Budget budget;
    const Quotient *quotient;
    Prover provers[PROVER_COUNT];
    Walk *walk;
    Unfolding *structure;
    bool timed_out;
} Pursuit;

/* The pursuit must not be moved. */
void pursuit_open(Pursuit *pursuit, const Net *net, const FactsOptions *options, Ticks whole);
void pursuit_close(Pursuit *pursuit);

/* Works until all that is asked is settled or the budget is spent. */
void pursuit_settle(Pursuit *pursuit);

/* The whole unfolding, with all the effort that one may take. Its status says whether there is one. */
const Unfolding *pursuit_unfolding(Pursuit *pursuit);

/* The same with `any_colours`, on an allowance of its own. */
const Unfolding *pursuit_structure(Pursuit *pursuit);

/* What ran out. */
const char *pursuit_why_unknown(Pursuit *pursuit);

UnfoldOptions unfold_options_for(const FactsOptions *options);
