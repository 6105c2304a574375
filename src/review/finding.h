/* One thing that is wrong with a model, worded and free of any pointer into its net. */
#pragma once

#include "analysis/answer.h"
#include "model/fact.h"
#include "model/parameters.h"

typedef enum {
    LEVEL_OFF,
    LEVEL_NOTE,
    LEVEL_WARNING,
    LEVEL_ERROR,
} Level;

typedef enum {
    IN_MODEL,
    IN_EXPECTATIONS, /* the model's .expect file */
} FileRole;

typedef struct {
    FileRole file;
    Span at;
    const char *label; /* what is so at this place, or null */
} Location;

/* A place or a transition. The strings and the node are copies. */
typedef struct {
    Element element;
    const Node *node;
} Mention;

typedef struct {
    const Node *place;
    Tokens tokens;
    const char *colours; /* such as "a + 2*b", or null */
} HeldTokens;

/* A witness in the file's own terms. */
typedef struct {
    VEC(const Node *) steps; /* cut at TRACE_MOST_STEPS */
    size_t length;           /* before cutting */
    size_t loop_length;
    VEC(HeldTokens) marking; /* the marked places after all steps */
    bool has_levels;         /* the marking is a network's state: a component's id, a level's name, and its number */
    NamedValues valuation;   /* empty unless a quantifier chose one */
} Trace;

enum {
    TRACE_MOST_STEPS = 100000,
};

/* Messages are in lower case, with display names in backticks and no full stop. */
typedef struct {
    const char *rule;
    Level level;
    const char *message;
    Location location;
    VEC(Location) related;
    /* All that the finding covers. With `rule` and `subject` they are its identity: more of them make it worse. */
    VEC(Mention) elements;
    bool is_quantified;  /* about a statement that does not depend on the parameters' defaults */
    bool by_example;     /* `elements` come from one witness of many, so they are no part of the identity after all */
    const char *subject; /* what else tells it from its rule's other findings, such as a statement; or null */
    VEC(const char *) notes;
    const char *help;          /* or null */
    const Trace *trace;        /* or null */
    const char *marking_label; /* introduces the trace's last marking, such as "stuck at"; null to leave it out */
    FactSet explains;          /* the facts whose failure it gives the cause of */
    const char *covered_by;    /* the rule that reports its cause, when it is only an effect; else null */
} Finding;

typedef VEC(Finding) Findings;

/* Each of these copies what it takes from the net into `arena`. */

void finding_add_element(Finding *finding, Arena *arena, const Net *net, Element element);
const Trace *trace_of(Arena *arena, const Net *net, const Witness *witness);
