/*
 * The one door to the analysis. A Facts answers questions about one net, each on demand and once.
 *
 * All questions share one budget. Say first what will be asked (facts_want and its siblings): the engines then work
 * on those questions together, and a hard one cannot starve the rest. Answers are borrowed until facts_close().
 * They depend only on the net, the options and the order of the calls, unless the deadline passes.
 */
#pragma once

#include "analysis/answer.h"
#include "analysis/structure/redundancy.h"
#include "analysis/structure/shape.h"
#include "base/budget.h"
#include "model/statement.h"

typedef struct Facts Facts;

#define EFFORT_MAX UINT32_MAX

typedef struct {
    uint32_t effort; /* 0 or 1 for the default; n gives n times the work; EFFORT_MAX never runs out */
    Deadline deadline;
    size_t max_memory;            /* in bytes, for the engines; 0 for the default of 2 GiB */
    size_t max_unfolding;         /* in transitions; 0 for the default of ten million */
    const Statements *statements; /* or null; its `final` statements join the net's own final markings */
    const char *only_engine;      /* for tests and benchmarks: the one engine to run, or null for all */
    Ticks ticks;                  /* for tests: the whole budget, in place of `effort`, or 0 */
} FactsOptions;

/* Borrows the net and the statements. Costs nothing until a question is asked. */
Facts *facts_open(const Net *net, const FactsOptions *options);
void facts_close(Facts *facts);

/* Whether the deadline cut any work short. Such a result must not be cached. */
bool facts_timed_out(const Facts *facts);
/* Whether Clp and Z3 are installed. It loads them, which takes longer than most models do. */
bool facts_have_solvers(void);

/* ---- Named facts and statements ---- */

/*
 * A failing behaviour fact has, where one run can show it, a witness that ends in: a place with two tokens (`safe`,
 * always), a deadlock (`deadlock-free`, always), a loop that adds tokens (`bounded`), a loop (`dynamically-acyclic`),
 * a marking from which `elements` never fire again (`live`), from which the start is lost (`reversible`), or from
 * which no final marking can be reached (`sound`; with no witness it fails only for the dead transitions named).
 */
const Answer *facts_fact(Facts *facts, FactId fact);
void facts_want_fact(Facts *facts, FactId fact);

/* For a statement that asks. It is known by its address. `can` that holds and `never` or `always` that fails have a
 * witness, and so has the highest sum of a `bound`. */
const Answer *facts_statement(Facts *facts, const Statement *statement);
void facts_want_statement(Facts *facts, const Statement *statement);

/* For a `forbids` that fails: one more place that would stop it. See scenario/synthesis/repair.h. */
const struct Repair *facts_repair(Facts *facts, const Statement *forbids);

/* Whether a `can`, `never` or `always` holds whatever the net does, as `always p >= 0` does. Runs no engine. */
bool facts_is_vacuous(Facts *facts, const Statement *statement);

/* ---- Questions that rules ask ---- */

typedef enum {
    TOPIC_DEAD_PARTS = 1 << 0,       /* facts_dead_parts */
    TOPIC_UNBOUNDED_PLACES = 1 << 1, /* facts_growth */
    TOPIC_STUCK = 1 << 2,            /* facts_never_stuck */
    TOPIC_FINALS = 1 << 3,           /* facts_final_reachable */
    TOPIC_SAFETY_CLAIM = 1 << 4,     /* facts_safety_claim */
    TOPIC_CONSTANT_PLACES = 1 << 5,  /* facts_constant_places */
} Topic;

void facts_want(Facts *facts, unsigned topics);

typedef enum {
    DEAD_UNMARKED, /* `places` start empty and nothing that can fire fills them: an empty siphon */
    DEAD_PROVED,   /* the inputs of `first` each get tokens, but `why` shows that it is still never enabled */
} DeadKind;

/* One cause with all of its effects. Each dead transition and each dead place belongs to exactly one cause. */
typedef struct {
    DeadKind kind;
    IndexList places;           /* for DEAD_UNMARKED: the root, one place with no input or a cycle of them */
    Index first;                /* for DEAD_PROVED */
    IndexList dead_transitions; /* with `first`; empty when the cause starves no transition */
    IndexList dead_places;      /* that never hold a token, with `places` */
    const char *why;
} DeadCause;

typedef struct {
    VEC(DeadCause) causes;
    const Verdict *can_fire;      /* for each transition */
    const Verdict *can_be_marked; /* for each place */
    bool complete;                /* no verdict in those arrays is unknown */
} DeadParts;

/* The complement of the dynamically reachable subnet, as far as it is proved. */
const DeadParts *facts_dead_parts(Facts *facts);

typedef struct {
    IndexList places;       /* those that the loop fills without limit and that no earlier pump names */
    const Witness *witness; /* with a loop */
} Pump;

typedef struct {
    VEC(Pump) pumps;
    bool complete; /* false when it is not known whether there is any such pump; further ones may always exist */
} Growth;

/* Growth without limit that needs no source transition. */
const Growth *facts_growth(Facts *facts);

/* The declared final markings: the file's, then the statements'. Empty when none is declared. */
const SparseMarkings *facts_finals(Facts *facts);

/* Whether a marking is a declared final one or, with none declared, has tokens in sink places only, one at most. */
bool facts_is_final(Facts *facts, const Tokens *marking);

/* Holds, with a witness, when the declared final marking with this index can be reached. */
const Answer *facts_final_reachable(Facts *facts, size_t index);

/*
 * Fails, with a witness, when the net can reach a deadlock that is not meant: one that is no declared final marking
 * or, with none declared, one with a token in a cyclic part of the net that has no way out. `elements` are the places
 * with the stuck tokens.
 */
const Answer *facts_never_stuck(Facts *facts);

/* For a net that claims to be safe: fails, with a witness, when a place or a unit can hold two tokens. */
const Answer *facts_safety_claim(Facts *facts);

/* The places that are proved never to change their tokens, with those that stay empty. */
IndexList facts_constant_places(Facts *facts);

/* ---- Coloured nets ---- */

/*
 * For a net with `colours` whose behaviour is not hidden: its unfolding, with ids that are fit for a file. It may take
 * many times the effort of a question. Null, with the reason, when it is too large.
 */
const Net *facts_unfolding(Facts *facts, const char **why);

/* ---- Structure: linear passes that spend no budget ---- */

const Shape *facts_shape(Facts *facts);
