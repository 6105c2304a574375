/* Rules that remove moves. */
#include "analysis/reduce/draft.h"

#include "base/hash.h"
#include "base/memory.h"

enum {
    MOST_RIVALS = 16, /* with the same changes, that a move is compared with */
};

static bool needs_no_more(const DraftMove *modest, const DraftMove *other)
{
    EACH (touch, modest->touches) {
        const Touch *theirs = draft_touch(other, touch->place);
        if (touch->need > (theirs ? theirs->need : 0))
            return false;
    }
    return true;
}

static bool changes_within(const DraftMove *move, const DraftMove *other)
{
    EACH (touch, move->touches) {
        const Touch *theirs = draft_touch(other, touch->place);
        if (touch->change != (theirs ? theirs->change : 0))
            return false;
    }
    return true;
}

/* 0 for a move that changes nothing. */
static uint64_t hash_changes(const DraftMove *move)
{
    uint64_t hash = 0;
    EACH (touch, move->touches) {
        if (touch->change)
            hash = hash_mix(hash_combine(hash, touch->place) + (uint64_t)touch->change) | 1U;
    }
    return hash;
}

static void absorb(Draft *draft, Index kept, Index dropped)
{
    DraftMove *moves = draft->moves.items;
    if (preserves_moves(draft->preserve))
        moves[kept].origin = draft_origin(draft, ORIGIN_ALSO, moves[kept].origin, moves[dropped].origin);
    draft_remove_move(draft, dropped);
}

/* Of two moves with the same changes, the one that needs more adds no behaviour, but it may still be dead. */
static bool drop_if_outdone(Draft *draft, Index index, Index rival_index)
{
    const DraftMove *move = &draft->moves.items[index];
    const DraftMove *rival = &draft->moves.items[rival_index];
    draft->budget->spent += 10 + 6 * (Ticks)move->touches.count;
    if (!rival->alive || !needs_no_more(rival, move) || !changes_within(move, rival) || !changes_within(rival, move))
        return false;
    if (preserves_moves(draft->preserve) && !needs_no_more(move, rival))
        return false;
    absorb(draft, rival_index, index);
    return true;
}

/* A move that changes nothing matters only to deadlocks, and is live if one that needs at least as much is. */
static void drop_if_idle(Draft *draft, Index index)
{
    const DraftMove *move = &draft->moves.items[index];
    if (draft->preserve == PRESERVE_MARKINGS) {
        draft_remove_move(draft, index);
        return;
    }
    if (!preserves_moves(draft->preserve) || move->touches.count == 0)
        return;
    const IndexVec *others = &draft->places[move->touches.items[0].place].users;
    for (size_t i = 0; i < others->count && i < (size_t)4 * MOST_RIVALS; i++) {
        const DraftMove *other = &draft->moves.items[others->items[i]];
        draft->budget->spent += 15;
        if (other != move && other->alive && needs_no_more(move, other)) {
            absorb(draft, others->items[i], index);
            return;
        }
    }
}

void draft_drop_needless_moves(Draft *draft)
{
    size_t slot_count = 1;
    EACH (move, draft->moves)
        slot_count += move->alive ? 2 : 0;
    Index *first_after = NEW(Index, slot_count);
    Index *next_after = NEW(Index, draft->moves.count);
    for (Index index = 0; index < draft->moves.count && budget_spend(draft->budget, 2); index++) {
        const DraftMove *move = &draft->moves.items[index];
        if (!move->alive)
            continue;
        uint64_t hash = hash_changes(move);
        draft->budget->spent += 25 + 5 * (Ticks)move->touches.count;
        if (hash == 0)
            drop_if_idle(draft, index);
        Index *slot = &first_after[hash % slot_count];
        Index rival_after = *slot;
        for (int rivals = 0; move->alive && rival_after && rivals < MOST_RIVALS; rivals++) {
            if (!drop_if_outdone(draft, index, rival_after - 1) && draft->moves.items[rival_after - 1].alive)
                drop_if_outdone(draft, rival_after - 1, index);
            rival_after = next_after[rival_after - 1];
        }
        if (move->alive) {
            next_after[index] = *slot;
            *slot = index + 1;
        }
    }
    free(first_after);
    free(next_after);
}

typedef struct {
    Draft *draft;
    uint8_t *wants; /* of the question, and of the moves that are kept */
    bool *kept;
    IndexVec pending;
} Slice;

static void keep_move(Slice *slice, Index move)
{
    slice->kept[move] = true;
    EACH (touch, slice->draft->moves.items[move].touches) {
        if (touch->need > 0 && !(slice->wants[touch->place] & WANTS_MORE)) {
            slice->wants[touch->place] |= WANTS_MORE;
            VEC_PUSH(slice->pending, touch->place);
        }
    }
}

/*
 * Keeps the moves that change a place in a wanted direction, where the inputs of kept moves want more. Leaving the
 * others out of a run only leaves more tokens where more are wanted, and fewer where fewer are.
 */
void draft_drop_irrelevant_moves(Draft *draft)
{
    Slice slice = {draft, NEW(uint8_t, draft->place_count), NEW(bool, draft->moves.count), {0}};
    for (Index place = 0; place < draft->place_count; place++) {
        slice.wants[place] = draft->places[place].wants;
        if (slice.wants[place])
            VEC_PUSH(slice.pending, place);
    }
    while (slice.pending.count > 0) {
        Index place = VEC_POP(slice.pending);
        IndexList users = draft_users(draft, place);
        draft->budget->spent += 10 * (Ticks)users.count;
        EACH (user, users) {
            Tokens change = slice.kept[*user] ? 0 : draft_touch(&draft->moves.items[*user], place)->change;
            if (change != 0 && (slice.wants[place] & (change > 0 ? WANTS_MORE : WANTS_FEWER)))
                keep_move(&slice, *user);
        }
    }
    for (Index move = 0; move < draft->moves.count; move++) {
        if (draft->moves.items[move].alive && !slice.kept[move])
            draft_remove_move(draft, move);
    }
    free(slice.wants);
    free(slice.kept);
    VEC_FREE(slice.pending);
}
