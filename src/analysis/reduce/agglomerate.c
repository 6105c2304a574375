/*
 * Removes a place by joining each move that fills it (a filler) with each that empties it (an emptier).
 *
 * If the emptiers need nothing else, a run can be reordered so that one follows each filler at once. If the fillers
 * give to nothing else, a run can be reordered so that each waits until an emptier needs it.
 */
#include "analysis/reduce/draft.h"

#include "base/checked.h"

enum {
    LONGEST_ORIGIN = 1 << 20,
    MOST_USERS = 400,
    MOST_TOUCHES = 600,
};

typedef struct {
    Index place;
    IndexVec fillers;
    IndexVec emptiers;
    Tokens weight; /* that each emptier takes */
    bool one_each; /* each filler gives just that much */
} Passage;

/* Returns false when the place is not a plain passage, or when the joined moves could have too large numbers. */
static bool survey(Draft *draft, Passage *passage)
{
    IndexList users = draft_users(draft, passage->place);
    passage->fillers.count = passage->emptiers.count = 0;
    passage->weight = 0;
    if (users.count > MOST_USERS)
        return false;
    EACH (user, users) {
        const Touch *touch = draft_touch(&draft->moves.items[*user], passage->place);
        draft->budget->spent += 10;
        if (touch->need == 0) {
            VEC_PUSH(passage->fillers, *user);
            continue;
        }
        if (touch->change != -touch->need || (passage->weight && touch->need != passage->weight))
            return false;
        passage->weight = touch->need;
        VEC_PUSH(passage->emptiers, *user);
    }
    if (passage->fillers.count == 0 || passage->weight == 0)
        return false;
    passage->one_each = true;
    EACH (filler, passage->fillers) {
        Tokens given = draft_touch(&draft->moves.items[*filler], passage->place)->change;
        passage->one_each &= given == passage->weight;
        if (given % passage->weight != 0)
            return false;
    }
    return true;
}

static bool can_follow_at_once(const Draft *draft, const Passage *passage)
{
    if (passage->emptiers.count > 1 && (!passage->one_each || draft->places[passage->place].initial > 0))
        return false;
    /* A deadlock has no emptier left to fire, but another marking may lie between a filler and its emptier. */
    bool must_be_unseen = draft->preserve == PRESERVE_MARKINGS;
    EACH (emptier, passage->emptiers) {
        EACH (touch, draft->moves.items[*emptier].touches) {
            bool seen = must_be_unseen && (draft->places[touch->place].wants & WANTS_FEWER);
            if (touch->place != passage->place && (touch->need > 0 || seen))
                return false;
        }
    }
    return draft->places[passage->place].initial % passage->weight == 0;
}

static bool is_only_needer(Draft *draft, Index place, Index move)
{
    IndexList users = draft_users(draft, place);
    EACH (user, users) {
        if (*user != move && draft_touch(&draft->moves.items[*user], place)->need > 0)
            return false;
    }
    return true;
}

/*
 * For markings, a filler that waits only leaves more tokens in its inputs. For the rest it must also be sure to stay
 * enabled while it waits, and unable to fire for ever.
 */
static bool filler_can_wait(Draft *draft, Index filler, Index place)
{
    const DraftMove *move = &draft->moves.items[filler];
    bool for_markings = draft->preserve == PRESERVE_MARKINGS;
    EACH (touch, move->touches) {
        if (touch->place == place)
            continue;
        uint8_t wants = draft->places[touch->place].wants;
        if (touch->change != -touch->need || (for_markings ? wants & WANTS_FEWER : wants))
            return false;
        if (!for_markings && !is_only_needer(draft, touch->place, filler))
            return false;
    }
    return for_markings || move->touches.count > 1;
}

static bool can_wait(Draft *draft, const Passage *passage)
{
    /* With several fillers, a dead joined move would not tell which original move is dead. */
    bool needs_key = preserves_moves(draft->preserve);
    if (!passage->one_each || draft->places[passage->place].initial > 0 || (needs_key && passage->fillers.count > 1))
        return false;
    EACH (filler, passage->fillers) {
        if (!filler_can_wait(draft, *filler, passage->place))
            return false;
    }
    return true;
}

/* The largest number in the move, or in the tokens of its places. */
static Tokens magnitude(const Draft *draft, const DraftMove *move)
{
    Tokens largest = 1;
    EACH (touch, move->touches) {
        largest = max_i64(largest, max_i64(touch->need, llabs(touch->change)));
        largest = max_i64(largest, draft->places[touch->place].initial);
    }
    return largest;
}

/* Whether numbers stay modest and sequences short, however often an emptier is repeated. */
static bool stays_small(const Draft *draft, const Passage *passage)
{
    Tokens repeats = max_i64(1, draft->places[passage->place].initial / passage->weight);
    Tokens largest = 1;
    Tokens longest = 1;
    const IndexVec *lists[] = {&passage->fillers, &passage->emptiers};
    for (size_t i = 0; i < 2; i++) {
        EACH (index, *lists[i]) {
            const DraftMove *move = &draft->moves.items[*index];
            if (move->touches.count > MOST_TOUCHES && passage->fillers.count * passage->emptiers.count > 1)
                return false;
            draft->budget->spent += 3 * (Ticks)move->touches.count;
            repeats = max_i64(repeats, draft_touch(move, passage->place)->change / passage->weight);
            largest = max_i64(largest, magnitude(draft, move));
            longest = max_i64(longest, draft->result->origins.items[move->origin].length);
        }
    }
    return (Wide)(repeats + 1) * largest <= (Wide)MODEST_TOKENS && (Wide)(repeats + 1) * longest <= LONGEST_ORIGIN;
}

static Index repeated(Draft *draft, Index origin, Tokens times)
{
    return times == 1 ? origin : draft_origin(draft, ORIGIN_REPEAT, origin, (Index)times);
}

/* Only an emptier that needs no other place is ever repeated. */
static DraftMove join(Draft *draft, DraftMove first, DraftMove second, const Passage *passage)
{
    Tokens times = draft_touch(&first, passage->place)->change / passage->weight;
    DraftMove joined = {.origin =
                            draft_origin(draft, ORIGIN_THEN, first.origin, repeated(draft, second.origin, times))};
    joined.touches.items = ARENA_NEW(&draft->scratch, Touch, first.touches.count + second.touches.count - 2);
    size_t i = 0;
    size_t j = 0;
    while (i < first.touches.count || j < second.touches.count) {
        Index in_first = i < first.touches.count ? first.touches.items[i].place : NO_INDEX;
        Index in_second = j < second.touches.count ? second.touches.items[j].place : NO_INDEX;
        Touch touch = in_first <= in_second ? first.touches.items[i++] : (Touch){.place = in_second};
        if (in_second == touch.place) {
            touch.need = max_i64(touch.need, second.touches.items[j].need - touch.change);
            touch.change += times * second.touches.items[j++].change;
        }
        if (touch.place != passage->place && (touch.need || touch.change))
            joined.touches.items[joined.touches.count++] = touch;
    }
    return joined;
}

static void empty_at_start(Draft *draft, const Passage *passage)
{
    Tokens times = draft->places[passage->place].initial / passage->weight;
    const DraftMove *emptier = &draft->moves.items[passage->emptiers.items[0]];
    EACH (touch, emptier->touches)
        draft->places[touch->place].initial += times * touch->change;
    VEC_PUSH(draft->result->prefix, repeated(draft, emptier->origin, times));
}

static void replace(Draft *draft, const Passage *passage, bool at_once)
{
    if (draft->places[passage->place].initial > 0)
        empty_at_start(draft, passage);
    EACH (filler, passage->fillers) {
        EACH (emptier, passage->emptiers) {
            DraftMove joined = join(draft, draft->moves.items[*filler], draft->moves.items[*emptier], passage);
            joined.key = draft->moves.items[at_once ? *filler : *emptier].key;
            draft_add_move(draft, joined);
        }
        if (!at_once)
            VEC_PUSH(draft->result->delayed, draft->moves.items[*filler].origin);
        draft_remove_move(draft, *filler);
    }
    EACH (emptier, passage->emptiers)
        draft_remove_move(draft, *emptier);
    draft_remove_place(draft, passage->place);
}

void draft_agglomerate(Draft *draft, size_t extra)
{
    Passage passage = {0};
    for (Index place = 0; place < draft->place_count && budget_spend(draft->budget, 2); place++) {
        passage.place = place;
        if (!draft->places[place].alive || draft->places[place].wants || !survey(draft, &passage))
            continue;
        size_t fillers = passage.fillers.count;
        size_t emptiers = passage.emptiers.count;
        if (fillers * emptiers > fillers + emptiers + extra)
            continue;
        bool at_once = can_follow_at_once(draft, &passage);
        if ((at_once || can_wait(draft, &passage)) && stays_small(draft, &passage))
            replace(draft, &passage, at_once);
    }
    VEC_FREE(passage.fillers);
    VEC_FREE(passage.emptiers);
}
