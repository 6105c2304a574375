/* A plain system while rules rewrite it. Each of its moves stands for a sequence of the original's moves. */
#pragma once

#include "analysis/reduce/reduce.h"

typedef struct {
    Index place;
    Tokens need;
    Tokens change;
} Touch;

typedef struct {
    struct {
        Touch *items; /* sorted by place; never with both numbers 0 */
        size_t count;
    } touches;
    Index origin;
    Index key; /* an original move that is dead whenever this one is */
    bool alive;
} DraftMove;

typedef struct {
    IndexVec users; /* may still list moves that are gone */
    Tokens initial;
    uint8_t wants; /* Wants; not 0 for a place that the question looks at */
    bool alive;
} DraftPlace;

typedef struct {
    Arena scratch;
    Reduction *result;
    Preserve preserve;
    Budget *budget;
    DraftPlace *places;
    size_t place_count;
    VEC(DraftMove) moves;
    bool changed;
} Draft;

/* The moves that touch the place now. */
IndexList draft_users(Draft *draft, Index place);
/* Null when the move does not touch the place. */
const Touch *draft_touch(const DraftMove *move, Index place);

void draft_remove_place(Draft *draft, Index place);
void draft_remove_move(Draft *draft, Index move);
void draft_add_move(Draft *draft, DraftMove move);
Index draft_origin(Draft *draft, OriginKind kind, Index first, Index second);

/* The rules, each one pass over the draft. */
void draft_drop_idle_places(Draft *draft);
void draft_drop_twin_places(Draft *draft);
void draft_drop_shortcut_places(Draft *draft);
void draft_drop_needless_moves(Draft *draft);
void draft_drop_irrelevant_moves(Draft *draft);
/* Makes no more than `extra` moves more than it removes, at any one place. */
void draft_agglomerate(Draft *draft, size_t extra);
