#include "analysis/explore/minimal.h"

#include "base/checked.h"
#include "base/memory.h"

enum {
    MOST_MARKINGS = 20000,
    DEEPEST = 4000,
};

/* What is still to be met, as a list on the stack. */
typedef struct Agenda Agenda;
struct Agenda {
    const Condition *condition;
    size_t done; /* parts of an "and", or terms of an atom */
    const Agenda *rest;
};

typedef struct {
    Covers *least;
    Budget *budget;
    Tokens *marking;
    IndexVec marked;
    size_t found;
    size_t depth;
} Enumeration;

static bool meet(Enumeration *enumeration, const Agenda *agenda);

static bool keep_marking(Enumeration *enumeration)
{
    BagVec bag = {0};
    VEC_RESERVE(bag, 1);
    EACH (place, enumeration->marked)
        VEC_PUSH(bag, (PlaceTokens){*place, enumeration->marking[*place]});
    bag_sort(bag.items, bag.count);
    covers_add(enumeration->least, cover_of(bag_of(bag), NO_INDEX, NO_INDEX), KEEP_SMALLEST, enumeration->budget);
    VEC_FREE(bag);
    return ++enumeration->found <= MOST_MARKINGS;
}

static bool add_and_meet(Enumeration *enumeration, Index place, Tokens added, const Agenda *agenda)
{
    bool is_new = added > 0 && enumeration->marking[place] == 0;
    if (is_new)
        VEC_PUSH(enumeration->marked, place);
    enumeration->marking[place] += added;
    bool going = meet(enumeration, agenda);
    enumeration->marking[place] -= added;
    enumeration->marked.count -= is_new;
    return going;
}

/* Shares what the sum lacks among its terms in every way. A negative term only makes it lack more, so it is left out.
 */
static bool meet_atom(Enumeration *enumeration, const Agenda *agenda)
{
    Sum sum = agenda->condition->sum;
    Wide lack = agenda->condition->least;
    bool is_last = true;
    for (size_t i = 0; i < sum.count; i++) {
        lack -= (Wide)max_i64(sum.items[i].factor, 0) * enumeration->marking[sum.items[i].place];
        is_last &= i <= agenda->done || sum.items[i].factor < 0;
    }
    if (lack <= 0 || agenda->done == sum.count)
        return lack > 0 || meet(enumeration, agenda->rest);
    Term term = sum.items[agenda->done];
    Wide most = term.factor > 0 ? (lack + term.factor - 1) / term.factor : 0;
    Agenda next = {agenda->condition, agenda->done + 1, agenda->rest};
    bool going = most <= MODEST_TOKENS && budget_spend(enumeration->budget, 3 * (Ticks)sum.count);
    for (Tokens added = is_last ? (Tokens)most : 0; going && added <= most; added++)
        going = add_and_meet(enumeration, term.place, added, &next);
    return going;
}

static bool meet_first(Enumeration *enumeration, const Agenda *agenda)
{
    const Condition *condition = agenda->condition;
    if (condition->kind == CONDITION_ATOM)
        return meet_atom(enumeration, agenda);
    if (condition->kind == CONDITION_ALL) {
        if (agenda->done == condition->parts.count)
            return meet(enumeration, agenda->rest);
        Agenda others = {condition, agenda->done + 1, agenda->rest};
        return meet(enumeration, &(Agenda){condition->parts.items[agenda->done], 0, &others});
    }
    EACH (part, condition->parts) {
        if (!meet(enumeration, &(Agenda){*part, 0, agenda->rest}))
            return false;
    }
    return true;
}

static bool meet(Enumeration *enumeration, const Agenda *agenda)
{
    if (!agenda)
        return keep_marking(enumeration);
    enumeration->depth++;
    bool going =
        enumeration->depth < DEEPEST && budget_spend(enumeration->budget, 30) && meet_first(enumeration, agenda);
    enumeration->depth--;
    return going;
}

bool minimal_markings(Covers *least, const Condition *condition, size_t place_count, Budget *budget)
{
    Enumeration enumeration = {.least = least, .budget = budget, .marking = NEW(Tokens, place_count)};
    bool complete = meet(&enumeration, &(Agenda){condition, 0, NULL});
    free(enumeration.marking);
    VEC_FREE(enumeration.marked);
    return complete;
}
