/*
 * A search over the levels that each sort may still take. Each step forbids that all its needs are there, so once all
 * but one are certain, that one is struck out. Sorts that caused conflicts are tried first.
 */
#include "analysis/hitting/fixed_points.h"

#include "base/hash.h"
#include "base/memory.h"

enum {
    FIRST_SPELL = 30,
};

typedef struct {
    Index level; /* that its sort was given */
    size_t trail_length;
    size_t certain_count;
    size_t cursor;
} Decision;

typedef struct {
    const Sorts *sorts;
    const Condition *condition;
    Budget *budget;
    Word *allowed;
    Index *left;      /* for each sort: how many of its levels are allowed */
    Index *uncertain; /* for each move: how many of its needs are not known to be there */
    IndexVec trail;   /* the levels that were struck out */
    IndexVec certain; /* the levels that are the last of their sorts, in the order in which they became so */
    size_t propagated;
    bool conflict;
    VEC(Decision) decisions;
    uint64_t *trouble; /* for each sort */
    IndexVec troubled;
    size_t cursor;    /* all sorts before it have one level */
    size_t conflicts; /* since the last restart */
    size_t last_spell;
    Random random;
} Search;

static void blame(Search *search, Index level)
{
    Index sort = search->sorts->sort_of[level];
    if (search->trouble[sort]++ == 0)
        VEC_PUSH(search->troubled, sort);
}

static Index first_allowed(Search *search, Index sort)
{
    IndexList levels = graph_successors(&search->sorts->levels, sort);
    size_t i = 0;
    while (!bits_has(search->allowed, levels.items[i]))
        i++;
    search->budget->spent += (Ticks)i;
    return levels.items[i];
}

static void strike(Search *search, Index level)
{
    Index sort = search->sorts->sort_of[level];
    if (!bits_has(search->allowed, level))
        return;
    search->conflict |= search->left[sort] == 1;
    if (search->left[sort] == 1)
        return;
    bits_remove(search->allowed, level);
    VEC_PUSH(search->trail, level);
    if (--search->left[sort] == 1)
        VEC_PUSH(search->certain, first_allowed(search, sort));
}

/* For a move of whose needs one at most is not known to be there. */
static void prevent(Search *search, Index move)
{
    IndexList needs = search->sorts->steps[move].needs;
    search->budget->spent += 5 * (Ticks)needs.count;
    EACH (need, needs) {
        if (search->left[search->sorts->sort_of[*need]] > 1 || !bits_has(search->allowed, *need)) {
            strike(search, *need);
            return;
        }
    }
    search->conflict = true;
    EACH (need, needs)
        blame(search, *need);
}

static void propagate(Search *search)
{
    while (!search->conflict && search->propagated < search->certain.count) {
        IndexList needers = graph_successors(&search->sorts->needers, search->certain.items[search->propagated++]);
        search->budget->spent += 20 + 8 * (Ticks)needers.count;
        EACH (move, needers) {
            if (--search->uncertain[*move] <= 1 && !search->conflict)
                prevent(search, *move);
        }
    }
    search->budget->spent += 15 * (Ticks)search->condition->size;
    search->conflict = search->conflict || !sorts_allow(search->sorts, search->condition, search->allowed);
}

static void go_back_to(Search *search, Decision decision)
{
    while (search->propagated > decision.certain_count) {
        IndexList needers = graph_successors(&search->sorts->needers, search->certain.items[--search->propagated]);
        EACH (move, needers)
            search->uncertain[*move]++;
    }
    search->certain.count = decision.certain_count;
    while (search->trail.count > decision.trail_length) {
        Index level = VEC_POP(search->trail);
        bits_add(search->allowed, level);
        search->left[search->sorts->sort_of[level]]++;
    }
    search->cursor = decision.cursor;
    search->conflict = false;
}

/* Takes back the last decision, and strikes out its level. */
static void backtrack(Search *search)
{
    Decision decision = VEC_POP(search->decisions);
    go_back_to(search, decision);
    strike(search, decision.level);
}

/* Early decisions may have been poor ones. The spells between restarts grow, so the search stays complete. */
static bool restarts(Search *search)
{
    if (search->decisions.count < 2 || ++search->conflicts < FIRST_SPELL + search->last_spell + search->last_spell / 8)
        return false;
    search->last_spell = search->conflicts;
    search->conflicts = 0;
    go_back_to(search, search->decisions.items[0]);
    search->decisions.count = 0;
    return true;
}

static Index open_sort(Search *search)
{
    Index chosen = NO_INDEX;
    search->budget->spent += 2 * (Ticks)search->troubled.count;
    EACH (sort, search->troubled) {
        if (search->left[*sort] > 1 && (chosen == NO_INDEX || search->trouble[*sort] > search->trouble[chosen]))
            chosen = *sort;
    }
    for (; chosen == NO_INDEX && search->cursor < sorts_count(search->sorts); search->cursor++) {
        search->budget->spent++;
        if (search->left[search->cursor] > 1)
            return (Index)search->cursor;
    }
    return chosen;
}

static void decide(Search *search, Index sort)
{
    Index level = first_allowed(search, sort);
    IndexList levels = graph_successors(&search->sorts->levels, sort);
    Index drawn = search->last_spell > 0 ? levels.items[random_below(&search->random, levels.count)] : level;
    level = bits_has(search->allowed, drawn) ? drawn : level;
    VEC_PUSH(search->decisions, (Decision){level, search->trail.count, search->certain.count, search->cursor});
    search->budget->spent += 5 * (Ticks)levels.count;
    EACH (other, levels) {
        if (*other != level)
            strike(search, *other);
    }
}

static void begin(Search *search, Arena *arena)
{
    const Sorts *sorts = search->sorts;
    search->allowed = ARENA_NEW(arena, Word, bits_words(sorts->level_count));
    search->left = ARENA_NEW(arena, Index, sorts_count(sorts));
    search->uncertain = ARENA_NEW(arena, Index, sorts->system->move_count);
    search->trouble = ARENA_NEW(arena, uint64_t, sorts_count(sorts));
    for (Index level = 0; level < sorts->level_count; level++) {
        bits_add(search->allowed, level);
        search->left[sorts->sort_of[level]]++;
    }
    for (Index sort = 0; sort < sorts_count(sorts); sort++) {
        if (search->left[sort] == 1)
            VEC_PUSH(search->certain, first_allowed(search, sort));
    }
    for (Index move = 0; move < sorts->system->move_count; move++) {
        search->uncertain[move] = (Index)sorts->steps[move].needs.count;
        if (search->uncertain[move] == 1)
            prevent(search, move);
    }
    IndexVec named = {0};
    condition_places(search->condition, &named);
    EACH (level, named)
        blame(search, *level);
    VEC_FREE(named);
}

static IndexList present_state(Search *search, Arena *arena)
{
    Index *levels = ARENA_COPY(arena, Index, search->certain.items, search->certain.count);
    sort_indices(levels, search->certain.count);
    search->budget->spent += 50 * (Ticks)search->certain.count;
    return (IndexList){levels, search->certain.count};
}

Listing fixed_points(Arena *arena, const Sorts *sorts, const Condition *condition, size_t most, bool one_is_enough,
                     Budget *budget)
{
    Arena scratch = {0};
    Search search = {.sorts = sorts, .condition = condition, .budget = budget};
    Listing listing = {.kind = LISTING_FIXED_POINTS};
    begin(&search, &scratch);
    while (!listing.complete && !(one_is_enough && listing.items.count > 0) && budget_spend(budget, 30)) {
        propagate(&search);
        Index sort = search.conflict ? NO_INDEX : open_sort(&search);
        if (sort != NO_INDEX) {
            decide(&search, sort);
            continue;
        }
        /* A restart after a fixed point was listed would find it again. */
        if (search.conflict && listing.items.count == 0 && restarts(&search))
            continue;
        if (!search.conflict && listing.items.count == most)
            break;
        if (!search.conflict)
            ARENA_PUSH(arena, listing.items, present_state(&search, arena));
        listing.complete = search.decisions.count == 0;
        if (!listing.complete)
            backtrack(&search);
    }
    VEC_FREE(search.trail);
    VEC_FREE(search.certain);
    VEC_FREE(search.decisions);
    VEC_FREE(search.troubled);
    arena_free(&scratch);
    return listing;
}
