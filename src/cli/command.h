/* A command is one file here and one row in commands.c. */
#pragma once

#include "cli/options.h"

typedef enum {
    EXIT_PASSED = 0,
    EXIT_FINDINGS = 1,
    EXIT_COULD_NOT_RUN = 2, /* the call's failure says why */
} ExitStatus;

/* One start of the program. */
typedef struct {
    Options options;
    Arena arena; /* lives until the program ends */
    Failure failure;
} Call;

typedef struct {
    const char *name;
    const char *operands; /* as the help shows them */
    const char *summary;
    const char *details;
    size_t fewest_operands;
    size_t most_operands;
    ExitStatus (*run)(Call *call);
    void (*add_help)(Text *out); /* or null: what follows the details and comes from a table */
} Command;

size_t command_count(void);
const Command *command_at(size_t index);
const Command *command_find(const char *name);

/* For a null command, the help of the whole program. */
void help_write(Text *out, const Command *command);

extern const Command command_check;
extern const Command command_info;
extern const Command command_query;
extern const Command command_synthesize;
extern const Command command_diff;
extern const Command command_textconv;
extern const Command command_report;
extern const Command command_draw;
extern const Command command_convert;
extern const Command command_rules;
extern const Command command_explain;
extern const Command command_init;
