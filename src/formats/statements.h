/* Statements about one net: from its .expect file, from the command line, or from the contest's property XML. */
#pragma once

#include "formats/attachment.h"
#include "formats/read.h"
#include "model/statement.h"

typedef struct {
    Source source;
    Statements statements; /* in the order written; one with a problem is left out */
    Problems problems;
    bool timed_out; /* only read_properties() looks at the clock */
    size_t skipped; /* lines, by read_scenarios() */
} StatementFile;

/* What statements may refer to, besides the net. A zeroed one has nothing. */
typedef struct {
    Attachments attachments;
    const Statements *known; /* earlier statements, or null */
    ReadOptions options;
} StatementContext;

/* Each result lives in `arena`, and its source may borrow the input, which must have a NUL after `length`. */

/* One statement to a line, in any encoding. */
const StatementFile *read_expectations(Arena *arena, const Net *net, Bytes bytes, const StatementContext *context);
/* One argument of `query`: exactly one statement, or a problem. It may be a `bound`, and may not be an `ignore`. */
const StatementFile *read_query(Arena *arena, const Net *net, const char *text, const StatementContext *context);
/* Only `allows`, `forbids` and `scenario`, before there is a net: each name is an action with no transitions. */
const StatementFile *read_scenarios(Arena *arena, Bytes bytes, const StatementContext *context);
/* The reachability and bound queries of the Model Checking Contest. */
const StatementFile *read_properties(Arena *arena, const Net *net, const char *bytes, size_t length,
                                     const ReadOptions *options);

/*
 * The net of a network as it starts under the `initial` statements among these, or else the net itself. Statements
 * about the one are about the other too. Adds a problem when two of them set the same component.
 */
const Net *statements_start(Arena *arena, const Net *net, const Statements *statements, Problems *problems);

/* `name` as a statement must spell it: in quotes unless it is a plain word that is no keyword. */
const char *statement_quote(Arena *arena, const char *name);
/*
 * How a statement names this node: by its display name where that names no other node, else by its id.
 * It looks at every node of the net, so keep it to a few calls for each finding.
 */
const char *statement_name(Arena *arena, const Net *net, Element element);
