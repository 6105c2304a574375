/* The files that `synthesize` is given. */
#pragma once

#include "cli/command.h"
#include "formats/read.h"
#include "model/statement.h"

typedef struct {
    Statements statements; /* `allows` and `forbids`, whose actions have no transitions */
    Strings paths;         /* for each of them */
    const char *name;      /* for the net */
} SynthesisInput;

/* Reports the faults of a broken file on the standard error. Passes only when there is an `allows`. */
ExitStatus synthesis_input_load(SynthesisInput *input, Call *call, ReadOptions options);

/* "file:line", for one of the statements or a copy of it. */
const char *synthesis_input_where(const SynthesisInput *input, Arena *arena, const Statement *statement);
