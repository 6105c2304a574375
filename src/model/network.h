/*
 * A biological network as it was written: automata (the sorts of Process Hitting), each at one of its levels, and hits
 * that change them one hit at a time. It is the view beside a net, which network_net() makes from it.
 *
 * A level is known by the index of its place in that net, and a hit by the index of its transition.
 */
#pragma once

#include "base/budget.h"
#include "model/logic.h"
#include "model/net.h"

typedef enum {
    ROLE_COMPONENT,
    ROLE_COOPERATIVE, /* made by a macro, to follow its members */
    ROLE_GATE,        /* holds the value of a part of a rule that is too large to expand, and is never shown */
} AutomatonRole;

/* A cooperative sort matches its members at the level that is the sum of their weights. */
typedef struct {
    Index automaton;
    const Index *weights; /* for each of its levels */
} Member;

typedef struct {
    Node node;
    AutomatonRole role;
    Index first; /* its levels are consecutive from here */
    Index level_count;
    const char *const *labels; /* how its levels are written, or null for 0, 1, 2 and so on */
    bool labels_are_numbers;
    IndexList starts;    /* as stated: several for a context, none for the default */
    VEC(Member) members; /* earlier automata, which give the default start; else that is the first level */
    bool undefined;      /* a rule names it, and it has none of its own */
    bool constant;       /* the file says that it never changes */
    Index update;        /* its rule, or NO_INDEX */
} Automaton;

typedef struct {
    Index from;
    Index to;
} LevelChange;

typedef enum {
    HIT_WRITTEN,  /* one by one, or as a state that a macro lists */
    HIT_IMPLIED,  /* by a regulation or a rule */
    HIT_INTERNAL, /* keeps a cooperative sort or a gate up to date */
} HitOrigin;

typedef struct {
    struct {
        const LevelChange *items;
        size_t count;
    } changes;       /* at least one, each in another automaton */
    IndexList tests; /* levels that it needs and leaves as they are */
    HitOrigin origin;
    int32_t priority; /* as a transition's: the higher blocks the lower */
    Span at;
} Hit;

typedef struct {
    const Logic *when;
    Index level; /* counted from 0 */
} UpdateTerm;

typedef enum {
    SIGN_UNSTATED,
    SIGN_POSITIVE,
    SIGN_NEGATIVE,
    SIGN_DUAL,
} RegulatorSign;

typedef struct {
    Index automaton;
    RegulatorSign sign;
    Span at;
} Regulator;

/* A rule: its automaton moves one level at a time towards that of the first true term, or else to `otherwise`. */
typedef struct {
    Index automaton;
    VEC(UpdateTerm) terms;
    Index otherwise;
    VEC(Regulator) regulators; /* those that it names or declares, each once */
    const char *text;          /* as written, or null */
    Span at;
} Update;

/* A second declaration or rule of one automaton. */
typedef struct {
    Index automaton;
    Span at;
    Span first_at;
    bool differs;
} Redefinition;

typedef struct Network Network;
struct Network {
    Node node;
    VEC(Automaton) automata;
    IndexVec automaton_of; /* for each level */
    VEC(Hit) hits;         /* no two alike */
    VEC(Update) updates;
    VEC(Redefinition) redefinitions;
    UnmodelledList unmodelled;
    Index logic_count;
    bool is_hitting; /* written as Process Hitting, which gives the hits their names */
    bool has_start;  /* the file or an `initial` statement gives one */
    bool has_gates;

    /*
     * Made by network_net(). With several initial states, the net has a further sort, whose transitions choose one
     * before any hit plays. Its places and transitions follow those of the levels and the hits.
     */
    Index started; /* the place that is marked once the choice is made, or NO_INDEX */
};

enum {
    NETWORK_MOST_LEVELS = 1 << 22, /* in all */
    NETWORK_MOST_HITS = 10 * 1000 * 1000,
};

/* The safe net with read arcs of Definition 3 in Paulevé, Magnin and Roux, "From the Process Hitting to Petri Nets and
 * Back". It is finished, and borrows from the network. */
const Net *network_net(Arena *arena, const Network *network);
/* The same, or null when the deadline passes first. */
const Net *network_net_before(Arena *arena, const Network *network, Deadline deadline);

/* Makes the automata of these levels start at them, in a copy of `automata`. An automaton may have several. */
void network_set_starts(Network *network, Arena *arena, IndexList levels);

/* Gives the automaton its levels, and returns its index. */
Index network_add_automaton(Network *network, Arena *arena, Automaton automaton);

static inline const Automaton *network_automaton_of(const Network *network, Index level)
{
    return &network->automata.items[network->automaton_of.items[level]];
}

/* Whether a place of the net is a level of a component: not of a cooperative sort, a gate or the choice of a start. */
static inline bool network_is_component_level(const Network *network, Index place)
{
    return place < network->automaton_of.count && network_automaton_of(network, place)->role == ROLE_COMPONENT;
}

/* The length of a run of the net without its silent steps, which settle gates and the start of cooperative sorts. */
size_t network_shown_steps(const Net *net, IndexList run);

/*
 * The member's weight in a level of a cooperative sort, when `rest` is that level's position less the weights of the
 * earlier members. Each weight is larger than all that later members can add, so a level splits in one way only.
 */
Index network_member_weight(const Network *network, const Member *member, Index rest);

/* Whether two rules, perhaps of two networks, are the same formula. */
bool network_same_update(const Network *one, const Update *a, const Network *other, const Update *b);

/* "1", or a label. */
const char *network_level_label(Arena *arena, const Network *network, Index level);
/* The number that a level is written as or, where any level of its automaton is a word, its position. */
int64_t network_level_number(const Network *network, Index level);
/* As the file would write it: "a 1 -> b 0 1", or "b 0 -> 1 when a=1 and c=0". */
const char *network_hit_text(Arena *arena, const Network *network, const Hit *hit);
