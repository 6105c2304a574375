/*
 * A scenario is a set of runs, and a run is a partial order of events. It is kept as a grammar, which all that users
 * write comes down to: terms, explicit orders, and the three forms of Lorenz, "Towards Synthesis of Petri Nets from
 * General Partial Languages" (identified states, partial iteration and recursion).
 */
#pragma once

#include "base/graph.h"
#include "model/source.h"

enum {
    SCENARIO_MOST_PORTS = 63,
};

/* What events do. */
typedef struct {
    const char *name;
    IndexVec transitions; /* any of which it stands for; empty without a net, and for an activity that a net lacks */
    Span at;              /* of its first use, in its log when it is from one */
    bool is_dead;         /* a coloured net has it, with no binding that could ever fire */
} Action;

typedef enum {
    PART_NOTHING,
    PART_EVENT,
    PART_SEQUENCE,
    PART_PARALLEL,
    PART_CHOICE, /* with no child it has no run */
    PART_ORDER,  /* child i comes before child j where `order` has a path from i to j; edges lead to higher numbers */
    PART_INTERFACE, /* two children, ordered only by `links` */
    PART_CALL,      /* one child, which may lead back here. Every cycle of parts has a call */
    PART_STATE,     /* only while a statement is read: `action` is the number of a named state */
} PartKind;

/* Each `before` of the first child precedes each `after` of the second. */
typedef struct {
    Index before;
    Index after; /* NO_INDEX for every event */
} Link;

typedef VEC(Link) Links;

typedef struct {
    PartKind kind;
    Index action;
    IndexList children;
    Graph order;
    Links links;
    /* A call of the shape `nothing + (body; call)`, where the two may be joined by an interface. */
    bool is_loop;
    Span at; /* of an event in the statements, or none */
} Part;

/* Traces with the same events. */
typedef struct {
    IndexList events; /* actions */
    size_t count;
    const char *name; /* of the first such trace, or null */
    uint32_t line;    /* the same */
} Variant;

typedef struct {
    const char *path;
    VEC(Variant) variants; /* in the order of the file */
    size_t trace_count;
    size_t skipped_events; /* whose lifecycle is not `complete` */
} EventLog;

/* The links of its interfaces name at most SCENARIO_MOST_PORTS actions. */
typedef struct Scenario {
    VEC(Action) actions;
    VEC(Part) parts;
    Index root;
    const EventLog *log; /* or null; the parts are then a choice among its variants, once scenario_spell_log() ran */
} Scenario;

Index scenario_add(Scenario *scenario, Arena *arena, Part part);
/* Copies the children. */
Index scenario_join(Scenario *scenario, Arena *arena, PartKind kind, IndexList children);
/* One after the other, or with links only as far as they say. */
Index scenario_append(Scenario *scenario, Arena *arena, Index first, Index second, Links links);
Index scenario_optional(Scenario *scenario, Arena *arena, Index part);
Index scenario_loop(Scenario *scenario, Arena *arena, Index body, Links links);
/* Adds all parts of `other`, whose actions keep their numbers. Returns the number that its first part gets. */
Index scenario_copy_parts(Scenario *scenario, Arena *arena, const Scenario *other);
/* A call whose child is given later, by scenario_define(). */
Index scenario_declare(Scenario *scenario, Arena *arena);
void scenario_define(Scenario *scenario, Arena *arena, Index call, Index child);
/* What joins a loop's body, which is its first child, to the next round. */
const Part *scenario_loop_round(const Scenario *scenario, const Part *loop);

/* The same scenario with parts. A log has none, so that to check it takes no more memory than its variants. */
Scenario scenario_spell_log(const Scenario *scenario, Arena *arena);

/* The parts that the root leads to, each after its children unless it is a call. */
IndexList scenario_parts_upwards(const Scenario *scenario, Arena *arena);
/* For each part that the root leads to: whether it has a run with no event. */
const bool *scenario_empty_parts(const Scenario *scenario, Arena *arena);
/* Equal for scenarios that were written alike, whatever their actions are called. */
uint64_t scenario_shape(const Scenario *scenario);
/* Whether the root leads to a part of this kind. */
bool scenario_has(const Scenario *scenario, PartKind kind);
