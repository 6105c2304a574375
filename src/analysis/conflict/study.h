/* The inside of the conflict analysis, shared by the files that implement conflicts.h. */
#pragma once

#include "analysis/colour/unfolding.h"
#include "analysis/conflict/conflicts.h"
#include "analysis/conflict/relations.h"

/* A plain net on which chains of bindings can be shown: the net itself, its unfolding, or a few of its colours. */
typedef struct {
    const Net *net;
    const Index *place_origin; /* null for the net itself */
    const Index *transition_origin;
    UnaryNet form;
    ConflictClasses classes;
} Instance;

typedef struct Study Study;
struct Study {
    Facts *facts;
    Arena *arena; /* that of `facts` */
    const Net *net;
    bool is_unary;
    UnaryNet unary; /* with its colours ignored when it is not */
    ConflictClasses classes;

    const Unfolding *unfolding;
    const char *gap; /* why the instance lacks bindings, or there is none; else null */
    bool has_instance;
    Instance instance;
    const Conflicts *conflicts;
};

enum {
    MOST_RIVALRIES = 300, /* that one group lists */
};

/* Null when the net's behaviour is hidden, or a network's hits are not listed. study_unknown() then says which. */
Study *study_of(Facts *facts);
Answer study_unknown(Facts *facts);

/* Null, with `gap` set, when the net is too large to unfold. */
const Instance *study_instance(Study *study);

static inline Index instance_transition(const Instance *instance, Index plain)
{
    return instance->transition_origin ? instance->transition_origin[plain] : plain;
}

static inline Index instance_place(const Instance *instance, Index plain)
{
    return instance->place_origin ? instance->place_origin[plain] : plain;
}

/* The rivalry of this pair, which is added when it is new. Null when the list is full. */
Rivalry *rivalry_in(ConflictGroup *group, Arena *arena, Index first, Index second);
void rivalries_sort(Rivalries *rivalries);

/* In symbolic_groups.c and folded_groups.c. */
void group_symbolically(Conflicts *conflicts, Study *study);
void group_by_folding(Conflicts *conflicts, Study *study);

/* In chain.c: the statement `conflict-free`. */
Answer conflict_free_answer(Facts *facts, const Statement *statement);
