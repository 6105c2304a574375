/* Small partial orders, and what they mean by the definitions alone. Shares no code with the analysis of scenarios. */
#pragma once

#include "base/hash.h"
#include "model/statement.h"

enum {
    RUN_MOST_EVENTS = 14,
    RUN_LABELS = 4, /* `a` to `d` */
};

typedef struct {
    size_t count;
    char label[RUN_MOST_EVENTS];      /* an upper-case one marks a state */
    uint32_t before[RUN_MOST_EVENTS]; /* transitive, and only of lower numbers */
} SmallRun;

typedef struct {
    SmallRun *items;
    size_t count;
    size_t capacity;
    size_t work;
    bool is_cut; /* some runs were too long or too many */
} SmallRuns;

typedef enum {
    TERMS_CONCURRENT = 1 << 0,
    TERMS_CHOICES = 1 << 1,
    TERMS_LOOPS = 1 << 2,
    TERMS_INTERFACES = 1 << 3,
    TERMS_RECURSION = 1 << 4,
    TERMS_STATES = 1 << 5,
} TermFeature;

typedef struct RandomTerm RandomTerm;

const RandomTerm *random_term(Arena *arena, Random *random, unsigned features);
/* The lines that state it, after `keyword`. */
const char *term_statement(Arena *arena, const RandomTerm *term, const char *keyword);
/* Its runs with at most this many rounds of each loop, levels of recursion or stretches between states. */
SmallRuns term_runs(Arena *arena, const RandomTerm *term, size_t rounds);

SmallRun random_order(Random *random, size_t count);
/* As an explicit order. */
const char *order_text(Arena *arena, const SmallRun *run);

typedef enum {
    LABELLED_SHARED = 1 << 0,
    LABELLED_SILENT = 1 << 1,
    LABELLED_TESTS = 1 << 2, /* read and inhibitor arcs, capacities */
    LABELLED_RACES = 1 << 3, /* reset arcs and priorities */
} LabelledFeature;

/* Has a transition for each label. Silent ones never add to the number of tokens. */
const Net *labelled_net(Arena *arena, Random *random, unsigned features);

/* Definition 4, cut by cut, for these transitions. */
bool cuts_find_tokens(const Net *net, const SmallRun *run, const Index *transitions);
/* Unknown for concurrent events where the net has both special arcs and a choice of transitions, unless refuted. */
typedef enum {
    RUN_IMPOSSIBLE,
    RUN_POSSIBLE,
    RUN_UNDEFINED,
} RunTruth;
RunTruth run_truth(const Net *net, const SmallRun *run);

/* Each process of a plain net with this many events, or fewer where it ends, as the order of its events. */
SmallRuns net_runs(Arena *arena, const Net *net, size_t events);
