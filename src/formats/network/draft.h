/* A network while it is being read: what the readers of all four formats share. A step that fails has added a problem.
 */
#pragma once

#include "base/name_map.h"
#include "formats/reading.h"
#include "model/network.h"

typedef struct {
    Reading *reading;
    Arena *arena; /* the reading's */
    Arena scratch;
    Network network;  /* a hit that was removed has no change */
    NameMap automata; /* by id */
    IndexVec starts;  /* the levels that the file starts at */
    int32_t priority; /* of the hits to come */
    size_t suggestions;
    bool past_limit;
} NetworkDraft;

NetworkDraft network_draft_open(Reading *reading);
/* Adds the net to the file, unless there was a problem, and frees the draft. */
void network_draft_finish(NetworkDraft *draft, ModelFile *file);

/* Whether it is worth reading on. */
bool network_draft_goes_on(NetworkDraft *draft);

static inline Automaton *network_draft_automaton(const NetworkDraft *draft, Index automaton)
{
    return &draft->network.automata.items[automaton];
}

/* For an id that is not taken. NO_INDEX past the limit on levels. */
Index network_draft_add(NetworkDraft *draft, Automaton automaton, uint64_t level_count);
/* The same for any id. To repeat a declaration is a redefinition, and to contradict one is a problem. */
Index network_draft_declare(NetworkDraft *draft, Automaton automaton, uint64_t level_count);
/* NO_INDEX, with a problem, for what is not declared. `noun` is the format's word for an automaton. */
Index network_draft_find(NetworkDraft *draft, const char *noun, const char *id, Span at);
/* The level with this number, in an automaton that has no labels. NO_INDEX, with a problem, when it is out of range. */
Index network_draft_level(NetworkDraft *draft, Index automaton, int64_t number, Span at);

/* Whether this many more hits stay within the limit. */
bool network_draft_has_room(NetworkDraft *draft, uint64_t hits, Span at);
/* Copies the hit's lists, and gives it the current priority. */
void network_draft_add_hit(NetworkDraft *draft, Hit hit);
/* A hit with one change and at most one test: none when `hitter` is the level that it leaves. */
void network_draft_add_simple_hit(NetworkDraft *draft, Index hitter, LevelChange change, HitOrigin origin, Span at);

/* As net_add_unmodelled(). */
Unmodelled *network_draft_unmodelled(NetworkDraft *draft, const char *what, Span at, bool hides_behaviour);

/* ---- Rules, in updates.c ---- */

Logic *network_draft_logic(NetworkDraft *draft, LogicKind kind);
const Logic *network_draft_negation(NetworkDraft *draft, const Logic *operand);
const Logic *network_draft_pair(NetworkDraft *draft, LogicKind kind, const Logic *left, const Logic *right);
const Logic *network_draft_range(NetworkDraft *draft, Index automaton, int64_t low, int64_t high);

/* Adds the rule, or a redefinition when its automaton has one. */
void network_draft_add_update(NetworkDraft *draft, Update update);
/* Turns the rules into hits. Call it once, when all automata are there. */
void network_draft_expand_updates(NetworkDraft *draft);
