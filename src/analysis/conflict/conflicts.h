/*
 * Which transitions compete for tokens, directly or through others. All of this follows from the arcs and the guards,
 * whatever the marking. Answers are borrowed until facts_close().
 */
#pragma once

#include "analysis/conflict/link.h"
#include "analysis/facts.h"

/* How far a conflict reaches among the bindings of a transition, or of all in a group. */
typedef enum {
    SPREAD_UNCOLOURED, /* there is only one binding */
    SPREAD_ONE_COLOUR, /* no two bindings of one transition compete */
    SPREAD_SOME,
    SPREAD_ALL,
} Spread;

/* Two transitions, which may be the same one under two bindings. */
typedef struct {
    Index first;
    Index second;
    Link link;           /* from a colour of the first to those of the second */
    IndexVec places;     /* of a direct conflict: what they compete for */
    const char *example; /* with LINK_SOME: two such bindings and their token, in words; or null */
} Rivalry;

typedef VEC(Rivalry) Rivalries;

/*
 * Transitions of which some bindings all compete with each other, if only through others. In a net that is not unary
 * regular, a transition can be in several groups under different bindings.
 */
typedef struct {
    IndexVec transitions; /* in rising order */
    IndexVec places;      /* the same */
    Spread spread;
    Rivalries direct;
    Rivalries indirect; /* the closure, for each pair */
    bool is_cut;        /* the group is too large for those two to list every pair */
} ConflictGroup;

typedef struct {
    const char *method; /* "structure" for a plain net, "symbolic" or "unfolding"; null when nothing is known */
    const char *why;    /* if not null: why there may be more conflicts than these */
    int64_t colours;    /* of a symbolic result, which is the same for every number from 3 */
    VEC(ConflictGroup) groups;
    const Spread *spread_of; /* for each transition */
    const Link *successors;  /* for each arc: from a colour of its source to those of its target */
} Conflicts;

const Conflicts *facts_conflicts(Facts *facts);

/* Two transitions that compete only through a third, or an order of firing that decides whether a choice exists. */
typedef struct {
    IndexVec transitions;   /* in the order of `why` */
    const char *why;        /* names the transitions, places and colours */
    const Witness *witness; /* for a confusion: a run to it, or null when none is known */
} Tangle;

typedef struct {
    VEC(Tangle) found; /* at most one for each group */
    bool complete;
} Tangles;

Tangles facts_indirect_conflicts(Facts *facts);
/* Those that the arcs allow, without the ones that no run is proved to reach. */
Tangles facts_confusions(Facts *facts);

/* "`take` for one colour competes with `release` for every other colour, through `fork`" */
const char *word_rivalry(Arena *arena, const Net *net, const Conflicts *conflicts, const Rivalry *rivalry);
/* "each colour on its own", to follow a group's transitions; null for a plain group. */
const char *word_spread(Spread spread);
