/* The named facts about a net. Statements, `info` and the JSON report all use these names. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    FACT_SAFE,
    FACT_BOUNDED,
    FACT_DEADLOCK_FREE,
    FACT_QUASI_LIVE,
    FACT_LIVE,
    FACT_REVERSIBLE,
    FACT_SOUND,
    FACT_HAS_CONSTANT_PLACE,
    FACT_DYNAMICALLY_REDUCED,
    FACT_DYNAMICALLY_ACYCLIC,

    FACT_ORDINARY,
    FACT_LOOP_FREE,
    FACT_STATE_MACHINE,
    FACT_MARKED_GRAPH,
    FACT_SIMPLE_FREE_CHOICE,
    FACT_FREE_CHOICE,
    FACT_ASYMMETRIC_CHOICE,
    FACT_CONNECTED,
    FACT_STRONGLY_CONNECTED,
    FACT_CONSERVATIVE,
    FACT_SUBCONSERVATIVE,
    FACT_WORKFLOW,

    FACT_FSM,
    FACT_SEQUENTIAL_FSM,
    FACT_CONCURRENT_FSM,
    FACT_BPP,
    FACT_CCS,
    FACT_DISTINCT,
    FACT_STATICALLY_ACYCLIC,
    FACT_STATICALLY_REDUCED,
    FACT_PROCESS_HITTING,
    FACT_UNARY_REGULAR,
    FACT_PRE_PARAMETRIC,
    FACT_POST_PARAMETRIC,
    FACT_MARKING_PARAMETRIC,
    FACT_DISTINCT_PARAMETRIC,

    FACT_COUNT,
} FactId;

typedef uint64_t FactSet;
#define FACT_BIT(fact) ((FactSet)1 << (fact))
#define ALL_FACTS (FACT_BIT(FACT_COUNT - 1) * 2 - 1)
_Static_assert(FACT_COUNT <= 64, "a FactSet has one bit for each fact");

typedef enum {
    GROUP_BEHAVIOUR,
    GROUP_COMMON_CLASS,
    GROUP_PAPER_CLASS,
} FactGroup;

typedef struct {
    const char *name;
    FactGroup group;
    const char *meaning; /* what is so when it holds */
} FactInfo;

const FactInfo *fact_info(FactId fact);
bool fact_find(FactId *fact, const char *name);
