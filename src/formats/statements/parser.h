/* The state of the statement parser, and the steps that its parts share. A step that fails has added a problem. */
#pragma once

#include "formats/statements.h"
#include "formats/statements/lexer.h"
#include "formats/statements/names.h"
#include "model/statement.h"

typedef struct {
    Reading *reading;
    Arena scratch; /* for one line */
    Names names;
    TokenList tokens;
    Token *token; /* the next */
    size_t depth;
    bool is_query;
    const StatementContext *context;
    const Net *family; /* or null; then `names` has its parameters as further places */
} Parser;

/* Whether the next token is this keyword or sign. A quoted name never is. */
bool parser_sees(const Parser *parser, const char *text);
/* The same, and moves past it. */
bool parser_takes(Parser *parser, const char *text);
Span parser_span(Parser *parser, const Token *token);

/* Adds "expected `what`, found ..." at the next token. A null `help` leaves room for one that fits that token. */
void parser_expected(Parser *parser, const char *what, const char *help);
bool parser_requires(Parser *parser, const char *sign);
/* Counts one more level of nesting, which the caller takes back. */
bool parser_descends(Parser *parser, const Token *opener, const char *noun);
bool parse_number(Parser *parser, int64_t *value);

/* `id(x)` and `name(x)` say which of the two `x` is. */
typedef enum {
    WRAPPER_NONE,
    WRAPPER_ID,
    WRAPPER_NAME,
} Wrapper;

/* Takes it up to its opening parenthesis. */
Wrapper parser_takes_wrapper(Parser *parser);

/* One place, by id or display name. */
bool parse_place(Parser *parser, Index *place);
/* Adds all nodes that the next name stands for, growing `nodes` in the scratch arena. A null `kind` allows both. */
bool parse_nodes(Parser *parser, const ElementKind *kind, Elements *nodes);

/* A linear expression. Its terms join `sum` and its number joins `constant`, both times `sign`. */
bool parse_sum(Parser *parser, Terms *sum, int64_t *constant, int64_t sign);
/* Null on failure. */
const Formula *parse_condition(Parser *parser);
/* A condition, or several with `then` between them. */
bool parse_goal(Parser *parser, Statement *statement);
