/* ANDL's constants, and the expressions over them that stand for markings and weights. */
#pragma once

#include "formats/net_draft.h"
#include "formats/scanner.h"

typedef struct {
    const char *name;
    Span at;
    const LinearAmount *value; /* null when it has none that is linear and whole */
    bool is_open;              /* a parameter that has no value here */
    bool has_other_values;     /* in further value sets */
} AndlConstant;

typedef struct {
    Scanner scanner;
    NetDraft draft;
    NameMap constant_of;
    VEC(AndlConstant) constants;
    VEC(Parameter) parameters;
    bool keeps_parameters; /* else each stands for its value */
} Andl;

/* The text of an expression, without its comments. */
typedef struct {
    const char *text; /* may be empty */
    Span at;
} AndlTerm;

/* Takes all up to one of these characters outside brackets, or up to a closing bracket or the statement's end. */
AndlTerm andl_take_term(Andl *andl, const char *stops);

/* `[type] name [= value];`. False after a problem of syntax. */
bool andl_read_constant(Andl *andl);

/* Never negative. Null after a problem, or after hiding the net's behaviour. */
const LinearAmount *andl_amount(Andl *andl, AndlTerm term);
