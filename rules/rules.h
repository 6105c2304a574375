/* The table of rules, and the one call that runs them all on a net. */
#pragma once

#include "analysis/facts.h"
#include "base/string_list.h"
#include "review/finding.h"

typedef struct RuleContext RuleContext;

typedef enum {
    NEEDS_NOTHING,   /* runs on a file that could not be read too */
    NEEDS_NET,       /* looks at the net as it is drawn */
    NEEDS_BEHAVIOUR, /* undecided on a net whose behaviour is not modelled */
    NEEDS_BASE,      /* judges a change, so its findings are always new */
} RuleNeeds;

/* A rule that needs nothing runs on every file. */
typedef enum {
    FOR_NETS, /* it speaks of places and transitions, so not on a biological network */
    FOR_NETWORKS,
    FOR_ALL_MODELS,
} RuleModels;

typedef struct {
    const char *name;
    const char *summary; /* one line in lower case, with no full stop */
    const char *manual;  /* Markdown, with headings of the second level */
    const char *family;  /* shared by rules that a partial fix can turn into one another; or null */
    Level level;         /* by default */
    RuleNeeds needs;
    RuleModels models;
    bool for_every_valuation; /* it also runs on an open net, and reports what holds whatever the parameters are */
    bool essential; /* says that something could not be checked, so selecting other rules does not switch it off */

    /* Whether there is anything to check in this net; null for always. It asks only for the shape. */
    bool (*applies)(const RuleContext *context);
    /* What `check` will ask. The questions of all rules are wanted before the first is asked. */
    FactSet facts;
    unsigned topics;
    bool statements;
    /* Stating `not` with one of these facts accepts the rule's findings. */
    FactSet accepted_by;
    void (*check)(RuleContext *context);

    /* Its findings may name only some of the elements at fault, and which depends on the order of the file. */
    bool names_some;
    /* For such a rule, or null: whether this element is proved to be at fault. `arena` outlives `facts`. */
    bool (*is_at_fault)(Facts *facts, Arena *arena, Element element);
} Rule;

/* The table lists causes before their effects. */
size_t rule_count(void);
const Rule *rule_at(size_t index);
/* The position in the table, or NO_INDEX. */
Index rule_find(const char *name);
/* The rule whose name is nearest to a misspelt one, or null. */
const char *rule_suggest(const char *typed);

/* What a baseline file tells of a net. */
typedef struct {
    FactSet held;
    size_t nodes;
    size_t arcs;
    Strings expectations; /* the statements that asked something, as written */
} NetRecord;

/* The model before a change. */
typedef struct {
    const Net *net; /* null, with all that follows but `recorded`, when only a baseline file tells of it */
    Facts *facts;
    const Statements *statements; /* or null */
    const Index *places;          /* for each place of the new net: its index in this one, or NO_INDEX */
    const Index *transitions;
    const NetRecord *recorded; /* used when `net` is null */
    bool same_runs;            /* only layout, order or names differ */
} RuleBase;

/* Any pointer but the first may be null. */
typedef struct {
    const char *expect_path; /* where the model's .expect file is or would be, for help texts */
    const Problems *model_problems;
    const Problems *expect_problems;
    bool model_missing;          /* the .expect file stands beside no model */
    const Net *net;              /* null when the file could not be read */
    Facts *facts;                /* of `net`, opened with `statements` */
    const FactsOptions *options; /* that `facts` was opened with */
    const Statements *statements;
    const Level *levels; /* for each rule of the table; null for the defaults */
    const RuleBase *base;
} RuleInput;

typedef struct {
    Findings findings;
    /* Effects of what `findings` reports. They are not shown, but a base that had them did have those faults. */
    Findings covered;
    VEC(const char *) undecided; /* the rules that could neither report nor rule out their fault */
    bool timed_out;              /* the deadline cut short work that `facts` does not know of */
} RuleResult;

/* The result lives in `arena` and points into nothing of the input. `arena` must outlive `facts`. */
RuleResult rules_run(const RuleInput *input, Arena *arena);

/* Call this on a base before any question, so that its rules do not use up the effort that a comparison needs. */
void rules_want_properties(Facts *facts);

/* The `weakened-expectation` finding for a model that was deleted with its .expect file, if that asked anything. */
Findings rules_on_deletion(Arena *arena, const Statements *had, const Level *levels);

/* Whether `other` gives the cause of a `property-lost` finding, which may then be left out. */
bool rules_same_cause(const Finding *lost, const Finding *other);
