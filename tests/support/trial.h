/* The answers about one small net against brute force. A difference fails the running test. */
#pragma once

#include "analysis/facts.h"
#include "base/hash.h"
#include "support/oracle.h"

typedef struct {
    Arena arena;
    uint64_t seed;
    const char *engine; /* null for all */
    const Net *net;
    Oracle oracle;
    Facts *facts;
    const char *question;
    bool must_decide;
    size_t own_verdicts; /* those whose method names the engine */
} EngineTrial;

/* Engines choose their method by what is asked, so this asks a random part of the questions. 0 ticks is the default. */
void trial_ask_some(EngineTrial *trial, Random *random, Ticks ticks);
