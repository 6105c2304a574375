/* A scenario as one statement has it. A name may mean a scenario of a later line, so names are looked up afterwards. */
#pragma once

#include "formats/statements/parser.h"
#include "model/scenario.h"

typedef enum {
    USE_NAME,  /* a named scenario, or else as the next */
    USE_LABEL, /* a label, or else a display name or an id */
    USE_ID,
    USE_STATE,
} UseKind;

typedef struct {
    UseKind kind;
    const char *name;
    Span at;
    const char *origin; /* "file:line:column: " for a name in another file, else "" */
} NameUse;

struct ScenarioText {
    const char *name; /* of a definition */
    Span name_at;
    Scenario body; /* the actions of its events and links are indices into `uses`; a log keeps its own */
    VEC(NameUse) uses;
    bool is_broken;
};

typedef struct ScenarioText ScenarioText;

/* In terms.c: what follows `allows` or `forbids`, and what follows `scenario`. */
bool parse_scenario(Parser *parser, Statement *statement);
bool parse_scenario_definition(Parser *parser, Statement *statement);

/* In named_file.c: `log "PATH"` or `lpo "PATH"`, with the position of the path. Null after a problem or a timeout. */
const Scenario *parse_scenario_file(Parser *parser, Span *at);
/* "file:line:column: " */
const char *position_in(Arena *arena, const char *path, Span at);

/* In extent.c: where the statement that starts on this line ends. A scenario goes on while a bracket is open. */
size_t statement_end(Source source, size_t line_start);

/* In link.c: gives each statement its scenario, or drops it with a problem. `known` has further definitions, or is
 * null. */
void scenarios_link(Statements *statements, const Statements *known, Reading *reading, Names *names);

/* In states.c: replaces the marks of identified states by calls. Returns the fault, or null, with the mark in `at`. */
const char *scenario_identify_states(Scenario *scenario, Arena *arena, const Strings *state_names, Span *at);
