/* Rules that remove a place which never is the only thing that stops a move. The runs stay exactly the same. */
#include "analysis/reduce/draft.h"

#include "base/hash.h"
#include "base/memory.h"

static bool may_go(const Draft *draft, Index place)
{
    return draft->places[place].alive && !draft->places[place].wants;
}

/* Finishing also asks that the place be empty at the end, so it must be empty whenever the places that stay are. */
static bool must_end_empty(const Draft *draft)
{
    return draft->preserve == PRESERVE_FINISHING;
}

void draft_drop_idle_places(Draft *draft)
{
    for (Index place = 0; place < draft->place_count && !must_end_empty(draft); place++) {
        if (!may_go(draft, place))
            continue;
        bool idle = true;
        IndexList users = draft_users(draft, place);
        for (size_t i = 0; idle && i < users.count; i++) {
            const Touch *touch = draft_touch(&draft->moves.items[users.items[i]], place);
            idle = touch->change >= 0 && touch->need <= draft->places[place].initial;
        }
        if (idle)
            draft_remove_place(draft, place);
    }
}

/* Of the changes only, since twins may differ in what is needed of them. */
static uint64_t hash_place(Draft *draft, Index place)
{
    uint64_t hash = 0;
    IndexList users = draft_users(draft, place);
    EACH (user, users) {
        Tokens change = draft_touch(&draft->moves.items[*user], place)->change;
        if (change)
            hash = hash_combine(hash_combine(hash, *user), (uint64_t)change);
    }
    draft->budget->spent += 20 + 10 * (Ticks)users.count;
    return hash_mix(hash);
}

static bool changes_alike(Draft *draft, Index place, Index other)
{
    IndexList users = draft_users(draft, place);
    EACH (user, users) {
        const Touch *theirs = draft_touch(&draft->moves.items[*user], other);
        if (draft_touch(&draft->moves.items[*user], place)->change != (theirs ? theirs->change : 0))
            return false;
    }
    return true;
}

/* The place always holds what its twin holds plus a constant, and that is enough whenever the twin's need is met. */
static bool is_implied_by_twin(Draft *draft, Index place, Index twin)
{
    Tokens surplus = draft->places[place].initial - draft->places[twin].initial;
    if (!may_go(draft, place) || (must_end_empty(draft) && (surplus != 0 || draft->places[twin].wants)))
        return false;
    if (!changes_alike(draft, place, twin) || !changes_alike(draft, twin, place))
        return false;
    IndexList users = draft_users(draft, place);
    EACH (user, users) {
        const Touch *theirs = draft_touch(&draft->moves.items[*user], twin);
        Tokens need = draft_touch(&draft->moves.items[*user], place)->need;
        if (need > 0 && need > (theirs ? theirs->need : 0) + surplus)
            return false;
    }
    return true;
}

void draft_drop_twin_places(Draft *draft)
{
    size_t slot_count = 2 * draft->place_count + 1;
    Index *seen_after = NEW(Index, slot_count);
    uint64_t *hashes = NEW(uint64_t, draft->place_count);
    for (Index place = 0; place < draft->place_count && budget_spend(draft->budget, 2); place++) {
        if (!draft->places[place].alive)
            continue;
        hashes[place] = hash_place(draft, place);
        size_t slot = hashes[place] % slot_count;
        while (seen_after[slot] && hashes[seen_after[slot] - 1] != hashes[place])
            slot = (slot + 1) % slot_count;
        Index twin = seen_after[slot] - 1;
        if (twin != NO_INDEX && is_implied_by_twin(draft, place, twin)) {
            draft_remove_place(draft, place);
            continue;
        }
        if (twin != NO_INDEX && is_implied_by_twin(draft, twin, place))
            draft_remove_place(draft, twin);
        seen_after[slot] = place + 1;
    }
    free(seen_after);
    free(hashes);
}

enum {
    MOST_SHORTCUT_MEMBERS = 24,
    MOST_SHORTCUT_USERS = 12,
    SHORTCUT_TRIES = 60,
};

/* Looks for other places whose sum changes just as the place does, as along a path beside it. */
typedef struct {
    Draft *draft;
    Index place;
    IndexVec members;
    Tokens *mismatch; /* for each move: its change to the place less its change to the members */
    IndexVec touched;
    Tokens member_tokens;
    int tries;
} Shortcut;

static void count_in(Shortcut *shortcut, Index place, Tokens sign)
{
    IndexList users = draft_users(shortcut->draft, place);
    EACH (user, users) {
        shortcut->mismatch[*user] += sign * draft_touch(&shortcut->draft->moves.items[*user], place)->change;
        VEC_PUSH(shortcut->touched, *user);
    }
    shortcut->draft->budget->spent += 12 * (Ticks)users.count;
}

static bool members_cover_needs(const Shortcut *shortcut)
{
    Draft *draft = shortcut->draft;
    Tokens surplus = draft->places[shortcut->place].initial - shortcut->member_tokens;
    IndexList users = draft_users(draft, shortcut->place);
    EACH (user, users) {
        const DraftMove *move = &draft->moves.items[*user];
        Tokens assured = surplus;
        EACH (member, shortcut->members) {
            const Touch *touch = draft_touch(move, *member);
            assured += touch ? touch->need : 0;
        }
        if (draft_touch(move, shortcut->place)->need > assured)
            return false;
    }
    return !must_end_empty(draft) || surplus == 0;
}

static bool may_join(const Shortcut *shortcut, Index place)
{
    const DraftPlace *candidate = &shortcut->draft->places[place];
    EACH (member, shortcut->members) {
        if (*member == place)
            return false;
    }
    return place != shortcut->place && candidate->users.count <= (size_t)2 * MOST_SHORTCUT_USERS &&
           shortcut->member_tokens + candidate->initial <= shortcut->draft->places[shortcut->place].initial &&
           !(must_end_empty(shortcut->draft) && candidate->wants);
}

static bool extend(Shortcut *shortcut)
{
    Index move = NO_INDEX;
    for (size_t i = shortcut->touched.count; i-- > 0 && move == NO_INDEX;)
        move = shortcut->mismatch[shortcut->touched.items[i]] ? shortcut->touched.items[i] : NO_INDEX;
    if (move == NO_INDEX)
        return members_cover_needs(shortcut);
    bool wants_gain = shortcut->mismatch[move] > 0;
    EACH (touch, shortcut->draft->moves.items[move].touches) {
        if (shortcut->members.count == MOST_SHORTCUT_MEMBERS || shortcut->tries <= 0)
            return false;
        shortcut->draft->budget->spent += 10;
        if (touch->change == 0 || (touch->change > 0) != wants_gain || !may_join(shortcut, touch->place))
            continue;
        shortcut->tries--;
        size_t touched_before = shortcut->touched.count;
        VEC_PUSH(shortcut->members, touch->place);
        shortcut->member_tokens += shortcut->draft->places[touch->place].initial;
        count_in(shortcut, touch->place, -1);
        bool found = extend(shortcut);
        count_in(shortcut, touch->place, 1);
        shortcut->member_tokens -= shortcut->draft->places[touch->place].initial;
        shortcut->members.count--;
        shortcut->touched.count = touched_before;
        if (found)
            return true;
    }
    return false;
}

void draft_drop_shortcut_places(Draft *draft)
{
    Shortcut shortcut = {.draft = draft, .mismatch = NEW(Tokens, draft->moves.count)};
    for (Index place = 0; place < draft->place_count && budget_spend(draft->budget, 2); place++) {
        if (!may_go(draft, place) || draft_users(draft, place).count > MOST_SHORTCUT_USERS)
            continue;
        shortcut.place = place;
        shortcut.tries = SHORTCUT_TRIES;
        shortcut.touched.count = 0;
        count_in(&shortcut, place, 1);
        bool implied = extend(&shortcut);
        count_in(&shortcut, place, -1);
        if (implied)
            draft_remove_place(draft, place);
    }
    VEC_FREE(shortcut.members);
    VEC_FREE(shortcut.touched);
    free(shortcut.mismatch);
}
