#include "analysis/hitting/alternatives.h"

#include "base/checked.h"

enum {
    MOST_PRODUCTS = 4096,
};

/* Of two bounds on one place, the stricter stays. */
static Bag merge_bags(Arena *arena, Bag a, Bag b, bool keeps_larger)
{
    PlaceTokens *merged = ARENA_NEW(arena, PlaceTokens, a.count + b.count);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        PlaceTokens next =
            j == b.count || (i < a.count && a.items[i].place <= b.items[j].place) ? a.items[i++] : b.items[j++];
        if (count == 0 || merged[count - 1].place != next.place)
            merged[count++] = next;
        else if ((next.tokens > merged[count - 1].tokens) == keeps_larger)
            merged[count - 1] = next;
    }
    return (Bag){merged, count};
}

static bool guards_of_atom(Guards *guards, Arena *arena, const Condition *atom)
{
    if (atom->sum.count != 1)
        return false;
    Term term = atom->sum.items[0];
    bool is_need = term.factor > 0;
    PlaceTokens bound = {term.place,
                         is_need ? -floor_div(-atom->least, term.factor) : floor_div(-atom->least, -term.factor) + 1};
    Bag bag = {ARENA_COPY(arena, PlaceTokens, &bound, 1), 1};
    Guard guard = {.needs = bag};
    if (!is_need)
        guard = (Guard){.limits = bag};
    if (bound.tokens > 0)
        ARENA_PUSH(arena, *guards, guard);
    else if (is_need)
        ARENA_PUSH(arena, *guards, (Guard){0});
    return bound.tokens <= TOKENS_LIMIT;
}

/* By halves, so that a long conjunction is not copied once for each of its parts. */
static bool guards_of_all(Guards *guards, Arena *arena, const Condition *const *parts, size_t count)
{
    if (count == 0)
        ARENA_PUSH(arena, *guards, (Guard){0});
    if (count <= 1)
        return count == 0 || guards_of_condition(guards, arena, parts[0]);
    Guards left = {0};
    Guards right = {0};
    if (!guards_of_all(&left, arena, parts, count / 2) ||
        !guards_of_all(&right, arena, parts + count / 2, count - count / 2) || left.count * right.count > MOST_PRODUCTS)
        return false;
    EACH (a, left) {
        EACH (b, right) {
            Guard both = {merge_bags(arena, a->needs, b->needs, true), merge_bags(arena, a->limits, b->limits, false)};
            ARENA_PUSH(arena, *guards, both);
        }
    }
    return true;
}

bool guards_of_condition(Guards *guards, Arena *arena, const Condition *condition)
{
    if (condition->kind == CONDITION_ATOM)
        return guards_of_atom(guards, arena, condition);
    if (condition->kind == CONDITION_ALL)
        return guards_of_all(guards, arena, condition->parts.items, condition->parts.count);
    EACH (part, condition->parts) {
        if (!guards_of_condition(guards, arena, *part))
            return false;
    }
    return true;
}
