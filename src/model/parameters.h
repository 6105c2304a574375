/*
 * A net whose markings and weights have parameters stands for a family of nets, one for each valuation. A valuation is
 * allowed when it meets the parameters' lower bounds, makes no amount negative, and overfills no place. A weight of 0
 * is no arc.
 *
 * While a parameter has no value the net is open: its numbers are placeholders, and its behaviour counts as hidden for
 * all code that does not know of parameters. Otherwise it is an ordinary net, with the open one as its `family`.
 */
#pragma once

#include "model/amount.h"
#include "model/net.h"

typedef enum {
    VALUE_NONE,
    VALUE_DEFAULT, /* from the model or its .expect file */
    VALUE_SET,     /* from the command line */
} ValueSource;

typedef struct {
    const char *name;
    Span at; /* in the model */
    Tokens least;
    ValueSource source;
    Tokens value;
    bool is_start; /* it only spells a set of initial markings */
} Parameter;

typedef struct Parameters {
    VEC(Parameter) list; /* those that an amount names, sorted by name */
    VEC(Parameter) unused;
} Parameters;

/* A valuation is an array with a value for each parameter of the list. */

/*
 * For a reader, once the net is finished: lists the parameters that its amounts name. `declared` has what the file says
 * of any, and may be null. Does nothing when there is none at all.
 */
void parameters_collect(Net *net, Arena *arena, const Parameter *declared, size_t declared_count);

/* The open net, or null when the net has no parameter in an amount. */
const Net *net_family(const Net *net);
bool net_is_open(const Net *net);
/* Whether this is the feature that an open net has for being open. */
bool feature_is_openness(const Unmodelled *feature);
/* What hides the behaviour of every net of the family, or null. */
const Unmodelled *family_hidden_by(const Net *family);

/* The position in the list, or NO_INDEX. */
Index parameter_find(const Net *family, const char *name);
/* Returns false when the value is negative or too large. */
bool amount_evaluate(Tokens *value, const LinearAmount *amount, const Net *family, const Tokens *valuation);

/* The ordinary net for a valuation, with no `family`. Null, with the position at fault, when that is not allowed. */
Net *net_instance(Arena *arena, const Net *family, const Tokens *valuation, Span *fault);

/* The same family with this list in place of its own. It is instantiated when each parameter has a value. */
const Net *family_settle(Arena *arena, const Net *family, const Parameters *parameters, Span *fault);
/* A copy to change. */
Parameters *parameters_copy(Arena *arena, const Parameters *parameters);

/* The net with one more empty place after its own for each parameter, under that name. It has no `family`. */
Net *net_with_counters(Arena *arena, const Net *net, const Net *family);

typedef struct {
    const char *name;
    Tokens value;
} NamedValue;

typedef struct NamedValues {
    VEC(NamedValue) list;
} NamedValues;

const NamedValues *valuation_named(Arena *arena, const Net *family, const Tokens *valuation);
/* With its names. Empty for null. */
NamedValues valuation_copied(Arena *arena, const NamedValues *values);
/* The default values that went into a net. */
NamedValues net_defaults(Arena *arena, const Net *net);
/* "n = 3, k = 1", cut short when long. */
const char *valuation_text(Arena *arena, const NamedValues *values);
