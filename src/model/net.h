/*
 * A net as it was written. Every kind of model becomes one, with its own view beside it.
 *
 * A reader fills the vectors of a zeroed Net from one arena and calls net_finish(). From then on the net is
 * immutable, and any thread may read it.
 */
#pragma once

#include "model/source.h"

#include <stdbool.h>

typedef int64_t Tokens;

/* The largest marking or weight that a file may state. */
#define TOKENS_LIMIT ((Tokens)1 << 62)

/* In model/colour/. Only a net that has `colours` uses them. */
typedef struct Colours Colours;
typedef struct Sort Sort;
typedef struct Expr Expr;

/* An editor's coordinates, in about pixels, with y downwards. */
typedef struct {
    double x;
    double y;
} Point;

/* What places and transitions have in common. */
typedef struct {
    const char *id;   /* unique among the net's places, or its transitions */
    const char *name; /* for display: net_finish() falls back on the id */
    Span at;
    bool placed;
    Point position; /* of the centre, when `placed` */
} Node;

typedef struct {
    Node node;
    Tokens initial;
    Tokens capacity; /* 0 for none; never below `initial` */
    const Sort *sort;
    const Expr *initial_colours;
    const struct LinearAmount *amount; /* in an open net (model/parameters.h), what `initial` stands in for; or null */
    Tokens claimed_bound; /* the most tokens that the file says it ever holds, or 0; one of the net's Claims */
} Place;

/* What a file assumes of endless runs. No fact depends on it. */
typedef enum {
    FAIRNESS_NONE,
    FAIRNESS_WEAK,
    FAIRNESS_STRONG,
} Fairness;

typedef struct {
    Node node;
    const char *label; /* net_finish() falls back on the display name */
    bool silent;       /* the editor's flag; net_finish() adds the labels `tau` and `τ` */
    int32_t priority;  /* an enabled transition blocks those of lower priority */
    const Expr *guard; /* or null */
    Fairness fairness;
} Transition;

typedef enum {
    ARC_INPUT,
    ARC_OUTPUT,
    ARC_READ,
    ARC_INHIBITOR,
    ARC_RESET,
} ArcKind;

typedef struct {
    ArcKind kind;
    Index place;
    Index transition;
    Tokens weight; /* from 1 to TOKENS_LIMIT; 1 for a reset arc */
    Span at;
    uint32_t bend_count;
    const Point *bends;      /* between the two ends; from the transition for an output arc, else from the place */
    const Expr *inscription; /* null for a reset arc, and for an inhibitor arc that counts all colours together */
    const struct LinearAmount *amount; /* in an open net, what `weight` stands in for; or null */
} Arc;

typedef struct {
    const Arc *items;
    size_t count;
} ArcList;

typedef struct {
    Index place;
    Tokens tokens;
} PlaceTokens;

/* A marking that a file declares: each place at most once and with at least one token, other places empty. */
typedef struct {
    VEC(PlaceTokens) places;
    Span at;
} SparseMarking;

typedef VEC(SparseMarking) SparseMarkings;

/* Something that was read and that the net's firing rule leaves out. One entry stands for all of its kind. */
typedef struct {
    const char *what; /* such as "time" or "data guards" */
    Span at;          /* of the first */
    size_t count;
    bool hides_behaviour; /* not even the net without it has a meaning, as with an unknown arc kind */
    uint64_t digest;      /* of the text of all its uses, so that a diff sees an edit; 0 where the reader keeps none */
    bool is_default;      /* it is only the other values of a parameter */
} Unmodelled;

typedef VEC(Unmodelled) UnmodelledList;

/* A nested unit (NUPN): places that the file says exclude each other and those of the units above. */
typedef struct {
    const char *id;
    Index parent; /* an earlier unit, or NO_INDEX */
    IndexVec places;
    Span at;
} Unit;

/* What a format lets a file claim. Where it has no words for a claim, the lack of one says nothing. */
typedef enum {
    CAN_CLAIM_NOTHING = -1,
    CAN_CLAIM_SAFETY,
    CAN_CLAIM_BOUNDS, /* of single places too */
} ClaimRange;

/* What a file says of its own net. These are hints to verify, never premises. */
typedef struct {
    ClaimRange range;
    bool safe;
    bool bounds;     /* some place has a `claimed_bound`. Never together with `safe` */
    Span safe_at;    /* of either */
    VEC(Unit) units; /* each place is in one unit at most */
} Claims;

typedef enum {
    NET_PLAIN,
    NET_COLOURED, /* markings and weights only count tokens of any colour, and a weight that varies is 1 */
} NetKind;

typedef struct Net {
    Node node; /* the net's own id, name and position in the file; the id and the name may be empty */
    NetKind kind;
    const Colours *colours; /* null for a plain net, and for a coloured one whose terms are not understood */
    VEC(Place) places;
    VEC(Transition) transitions;
    VEC(Arc) arcs; /* once finished: sorted by transition, then kind, then place, with no two alike in all three */
    SparseMarkings finals;
    UnmodelledList unmodelled;
    Claims claims;
    const struct Network *network;       /* what the file says, when that is a biological network; else null */
    const struct Parameters *parameters; /* or null */
    const struct Net *family;            /* the open net of which this is one valuation, or null */
    const struct Formula *target;        /* what the file says must never be reached, or null */
    Span target_at;

    /* Made by net_finish(). */
    const size_t *transition_start; /* into `arcs` */
    const size_t *place_start;      /* into `place_arcs` */
    const Index *place_arcs;
    bool has_priorities;
} Net;

typedef enum {
    ELEMENT_PLACE,
    ELEMENT_TRANSITION,
} ElementKind;

typedef struct {
    ElementKind kind;
    Index index;
} Element;

typedef VEC(Element) Elements;

/*
 * Sorts and indexes the arcs. Parallel input or output arcs add up; of parallel read or inhibitor arcs the strictest
 * stays. Returns the arc whose sum passed TOKENS_LIMIT, which makes the net unfit for use, or else null.
 */
const Arc *net_finish(Net *net, Arena *arena);

/* Counts one more use of a feature that is not modelled. `what` is borrowed. */
Unmodelled *unmodelled_add(UnmodelledList *list, Arena *arena, const char *what, Span at, bool hides_behaviour);

static inline Unmodelled *net_add_unmodelled(Net *net, Arena *arena, const char *what, Span at, bool hides_behaviour)
{
    return unmodelled_add(&net->unmodelled, arena, what, at, hides_behaviour);
}

/* The feature that leaves all behaviour unknown, or null. */
const Unmodelled *net_hidden_by(const Net *net);

/* The index of that arc, or NO_INDEX. */
Index net_find_arc(const Net *net, ArcKind kind, Index place, Index transition);
/* Its weight, or 0. Both take logarithmic time. */
Tokens net_arc_weight(const Net *net, ArcKind kind, Index place, Index transition);

/* Whether the rule of model/firing.h is the net's own. */
static inline bool net_fires_plainly(const Net *net)
{
    return net->kind != NET_COLOURED && !net_hidden_by(net);
}

static inline ArcList net_transition_arcs(const Net *net, Index transition)
{
    size_t start = net->transition_start[transition];
    return (ArcList){net->arcs.items + start, net->transition_start[transition + 1] - start};
}

/* Indices into `net->arcs`, in rising order. */
static inline IndexList net_place_arcs(const Net *net, Index place)
{
    size_t start = net->place_start[place];
    return (IndexList){net->place_arcs + start, net->place_start[place + 1] - start};
}

static inline const Node *net_node(const Net *net, Element element)
{
    if (element.kind == ELEMENT_PLACE)
        return &net->places.items[element.index].node;
    return &net->transitions.items[element.index].node;
}

static inline size_t net_node_count(const Net *net, ElementKind kind)
{
    return kind == ELEMENT_PLACE ? net->places.count : net->transitions.count;
}

/* Whether the file gives the node a display name, even one that equals its id. */
static inline bool node_has_name(const Node *node)
{
    return node->name != node->id;
}

static inline Element place_element(Index place)
{
    return (Element){ELEMENT_PLACE, place};
}

static inline Element transition_element(Index transition)
{
    return (Element){ELEMENT_TRANSITION, transition};
}
