/* What users state or ask about one net, with names resolved to its places and transitions. */
#pragma once

#include "model/fact.h"
#include "model/net.h"

typedef struct {
    Index place;
    int64_t factor;
} Term;

/* A place may occur more than once. Factors stay within TOKENS_LIMIT either way. */
typedef VEC(Term) Terms;

typedef enum {
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_EQUAL,
    RELATION_UNEQUAL,
    RELATION_AT_LEAST,
    RELATION_GREATER,
} Relation;

static inline bool relation_holds(Relation relation, int64_t left, int64_t right)
{
    switch (relation) {
    case RELATION_LESS:
        return left < right;
    case RELATION_AT_MOST:
        return left <= right;
    case RELATION_EQUAL:
        return left == right;
    case RELATION_UNEQUAL:
        return left != right;
    case RELATION_AT_LEAST:
        return left >= right;
    case RELATION_GREATER:
        return left > right;
    }
    return false;
}

typedef enum {
    FORMULA_AND, /* true with no operand */
    FORMULA_OR,  /* false with no operand */
    FORMULA_NOT,
    FORMULA_COMPARE, /* `sum` `relation` `constant` */
    FORMULA_ENABLED, /* any of `transitions` is enabled */
    FORMULA_THEN,    /* one run meets the operands in turn; only as a whole `formula`, and never evaluated */
} FormulaKind;

/* A condition on one marking. Readers keep its depth within the nesting limit, so recursion over it is safe. */
typedef struct Formula Formula;
struct Formula {
    FormulaKind kind;
    VEC(const Formula *) operands;
    Terms sum;
    Relation relation;
    int64_t constant; /* within TOKENS_LIMIT either way */
    IndexVec transitions;
};

typedef enum {
    STATEMENT_FACT,          /* `fact`, or its opposite when `negated` */
    STATEMENT_CAN,           /* `formula` */
    STATEMENT_NEVER,         /* `formula` */
    STATEMENT_ALWAYS,        /* `formula` */
    STATEMENT_BOUND,         /* `sum`, with no negative factor */
    STATEMENT_FINAL,         /* `marking`; asks nothing */
    STATEMENT_IGNORE,        /* `rule` and `elements`; asks nothing */
    STATEMENT_UNSUPPORTED,   /* a question that was recognised and not understood: `unsupported` says what */
    STATEMENT_ALLOWS,        /* `scenario`, which is null when the time ran out while its log was read */
    STATEMENT_FORBIDS,       /* the same */
    STATEMENT_SCENARIO,      /* `name` and `is_unused`; asks nothing */
    STATEMENT_INITIAL,       /* `marking`, with one token for each level that it names; asks nothing */
    STATEMENT_FIXED_POINT,   /* one meets `formula`, or none when `negated` */
    STATEMENT_FIXED_POINTS,  /* lists those that meet `formula`, up to `most` */
    STATEMENT_CUT_SETS,      /* of `formula`, with up to `most` levels */
    STATEMENT_CONFLICT_FREE, /* `elements`, which are transitions, and `parties` */
    STATEMENT_PARAMETER,     /* `ranges`; asks nothing */
    STATEMENT_QUANTIFIED,    /* `body`, `for_some` or for all values in `ranges` */
} StatementKind;

typedef struct {
    const char *name;
    Span at;
    bool has_least;
    Tokens least;
    bool has_value; /* a default */
    Tokens value;
} ParameterRange;

typedef struct Statement {
    StatementKind kind;
    const char *text; /* as written, without its comment; a contest query's id */
    Span at;
    FactId fact;
    bool negated;
    const Formula *formula;
    Terms sum;
    SparseMarking marking;
    const char *rule; /* not checked by the parser, which lies below the rule table */
    Span rule_at;
    Elements elements; /* empty for the whole model */
    IndexVec parties;  /* for each element: the operand that names it, from 0. One name may stand for several */
    const char *unsupported;
    size_t most; /* 0 for the usual limit */
    const struct Scenario *scenario;
    const struct ScenarioText *written; /* for the reader of later statements */
    const char *name;
    bool is_unused;
    VEC(ParameterRange) ranges;
    bool for_some;
    /* A fact, `can`, `never` or `always`. Its formula has the net's parameters as further places, in their order. */
    const struct Statement *body;
    bool names_parameter; /* the body does */
    bool is_in_model;     /* `at` lies there, and not in the .expect file */
} Statement;

typedef VEC(Statement) Statements;

static inline bool statement_asks(const Statement *statement)
{
    return statement->kind != STATEMENT_PARAMETER && statement->kind != STATEMENT_FINAL &&
           statement->kind != STATEMENT_IGNORE && statement->kind != STATEMENT_INITIAL &&
           statement->kind != STATEMENT_SCENARIO;
}

static inline bool statement_judges_scenario(const Statement *statement)
{
    return statement->kind == STATEMENT_ALLOWS || statement->kind == STATEMENT_FORBIDS;
}

Formula *formula_new(Arena *arena, FormulaKind kind);
/* Compares the tokens of one place with a number. */
const Formula *formula_on_place(Arena *arena, Index place, Relation relation, Tokens tokens);
const Formula *formula_not(Arena *arena, const Formula *formula);

bool formula_tests_transitions(const Formula *formula);
/* Whether it names a place with this index or a higher one. */
bool formula_names_places_from(const Formula *formula, size_t first);

/* Both return false when the arithmetic overflows. */
bool terms_evaluate(int64_t *value, const Terms *sum, const Tokens *marking);
bool formula_evaluate(bool *value, const Formula *formula, const Net *net, const Tokens *marking);
