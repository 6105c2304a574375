#include "analysis/core/condition.h"

#include "base/checked.h"
#include "base/memory.h"

static const Condition always_true = {.kind = CONDITION_ALL, .size = 1};
static const Condition always_false = {.kind = CONDITION_ANY, .size = 1};

const Condition *condition_constant(bool value)
{
    return value ? &always_true : &always_false;
}

bool condition_is(const Condition *condition, bool constant)
{
    return condition == condition_constant(constant);
}

static int compare_terms(const void *left, const void *right)
{
    Index a = ((const Term *)left)->place;
    Index b = ((const Term *)right)->place;
    return (a > b) - (a < b);
}

bool sum_of_terms(Sum *sum, Arena *arena, const Term *terms, size_t count)
{
    Term *sorted = ARENA_COPY(arena, Term, terms, count);
    qsort(sorted, count, sizeof(Term), compare_terms);
    int64_t weight = 0;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!checked_add(&weight, weight, llabs(sorted[i].factor)) || weight > TOKENS_LIMIT)
            return false;
        if (kept > 0 && sorted[kept - 1].place == sorted[i].place)
            sorted[kept - 1].factor += sorted[i].factor;
        else
            sorted[kept++] = sorted[i];
        kept -= sorted[kept - 1].factor == 0;
    }
    *sum = (Sum){sorted, kept};
    return true;
}

Sum sum_negated(Arena *arena, Sum sum)
{
    Term *terms = ARENA_COPY(arena, Term, sum.items, sum.count);
    for (size_t i = 0; i < sum.count; i++)
        terms[i].factor = -terms[i].factor;
    return (Sum){terms, sum.count};
}

int64_t sum_factor(Sum sum, Index place)
{
    const Term key = {place, 0};
    const Term *term = sum.count ? bsearch(&key, sum.items, sum.count, sizeof(Term), compare_terms) : NULL;
    return term ? term->factor : 0;
}

Wide sum_value(Sum sum, const Tokens *marking)
{
    Wide value = 0;
    EACH (term, sum)
        value += (Wide)term->factor * marking[term->place];
    return value;
}

const Condition *condition_atom(Arena *arena, Sum sum, int64_t least)
{
    int64_t divisor = 0;
    bool some_positive = false;
    bool some_negative = false;
    EACH (term, sum) {
        divisor = gcd_i64(divisor, term->factor);
        some_positive |= term->factor > 0;
        some_negative |= term->factor < 0;
    }
    if (least <= 0 && !some_negative)
        return &always_true;
    if (least > 0 && !some_positive)
        return &always_false;
    if (divisor > 1) {
        Term *terms = ARENA_COPY(arena, Term, sum.items, sum.count);
        for (size_t i = 0; i < sum.count; i++)
            terms[i].factor /= divisor;
        sum.items = terms;
        least = -floor_div(-least, divisor);
    }
    Condition atom = {.kind = CONDITION_ATOM, .sum = sum, .least = least, .size = 1 + sum.count};
    return ARENA_COPY(arena, Condition, &atom, 1);
}

static const Condition *one_place(Arena *arena, Term term, int64_t least)
{
    return condition_atom(arena, (Sum){ARENA_COPY(arena, Term, &term, 1), 1}, least);
}

const Condition *condition_at_least(Arena *arena, Index place, Tokens tokens)
{
    return one_place(arena, (Term){place, 1}, tokens);
}

const Condition *condition_at_most(Arena *arena, Index place, Tokens tokens)
{
    return one_place(arena, (Term){place, -1}, -tokens);
}

static const Condition *join_parts(Arena *arena, ConditionKind kind, const Conditions *parts)
{
    bool deciding = kind == CONDITION_ANY;
    size_t count = 0;
    EACH (part, *parts) {
        if (condition_is(*part, deciding))
            return *part;
        count += (*part)->kind == kind ? (*part)->parts.count : 1;
    }
    if (count == 0)
        return condition_constant(!deciding);
    const Condition **flat = ARENA_NEW(arena, const Condition *, count);
    Condition joined = {.kind = kind, .parts = {flat, 0}, .size = 1};
    EACH (part, *parts) {
        joined.size += (*part)->size;
        if ((*part)->kind != kind) {
            flat[joined.parts.count++] = *part;
            continue;
        }
        EACH (inner, (*part)->parts)
            flat[joined.parts.count++] = *inner;
    }
    return count == 1 ? flat[0] : ARENA_COPY(arena, Condition, &joined, 1);
}

const Condition *condition_join(Arena *arena, ConditionKind kind, Conditions *parts)
{
    const Condition *joined = join_parts(arena, kind, parts);
    VEC_FREE(*parts);
    return joined;
}

const Condition *condition_not(Arena *arena, const Condition *condition)
{
    if (condition->kind == CONDITION_ATOM)
        return condition_atom(arena, sum_negated(arena, condition->sum), 1 - condition->least);
    Conditions parts = {0};
    EACH (part, condition->parts)
        VEC_PUSH(parts, condition_not(arena, *part));
    return condition_join(arena, condition->kind == CONDITION_ALL ? CONDITION_ANY : CONDITION_ALL, &parts);
}

const Condition *condition_concession(Arena *arena, const Move *move)
{
    Conditions parts = {0};
    EACH (need, move->needs)
        VEC_PUSH(parts, condition_at_least(arena, need->place, need->tokens));
    EACH (limit, move->limits)
        VEC_PUSH(parts, condition_at_most(arena, limit->place, limit->tokens - 1));
    return condition_join(arena, CONDITION_ALL, &parts);
}

const Condition *condition_marking(Arena *arena, const Tokens *marking, size_t place_count)
{
    Conditions parts = {0};
    for (Index place = 0; place < place_count; place++) {
        VEC_PUSH(parts, condition_at_least(arena, place, marking[place]));
        VEC_PUSH(parts, condition_at_most(arena, place, marking[place]));
    }
    return condition_join(arena, CONDITION_ALL, &parts);
}

bool condition_holds(const Condition *condition, const Tokens *marking)
{
    if (condition->kind == CONDITION_ATOM)
        return sum_value(condition->sum, marking) >= condition->least;
    bool deciding = condition->kind == CONDITION_ANY;
    EACH (part, condition->parts) {
        if (condition_holds(*part, marking) == deciding)
            return deciding;
    }
    return !deciding;
}

int64_t condition_distance(const Condition *condition, const Tokens *marking)
{
    if (condition->kind == CONDITION_ATOM) {
        Wide lack = condition->least - sum_value(condition->sum, marking);
        return lack <= 0 ? 0 : lack < MODEST_TOKENS ? (int64_t)lack : MODEST_TOKENS;
    }
    int64_t distance = condition->kind == CONDITION_ALL ? 0 : MODEST_TOKENS;
    EACH (part, condition->parts) {
        int64_t own = condition_distance(*part, marking);
        distance = condition->kind == CONDITION_ALL ? distance + own : min_i64(distance, own);
    }
    return distance;
}

typedef struct {
    Wide lowest;
    Wide highest;
    bool open_below;
    bool open_above;
    Wide fixed; /* the share of the places that never change */
    size_t fixed_count;
} Range;

static Range range_of(Sum sum, const Tokens *floors, const Tokens *ceilings)
{
    Range range = {0};
    EACH (term, sum) {
        Tokens floor = floors ? floors[term->place] : 0;
        Tokens ceiling = ceilings ? ceilings[term->place] : NO_CEILING;
        bool rising = term->factor > 0;
        *(rising ? &range.lowest : &range.highest) += (Wide)term->factor * floor;
        if (ceiling == NO_CEILING)
            *(rising ? &range.open_above : &range.open_below) = true;
        else
            *(rising ? &range.highest : &range.lowest) += (Wide)term->factor * ceiling;
        if (floor == ceiling) {
            range.fixed += (Wide)term->factor * floor;
            range.fixed_count++;
        }
    }
    return range;
}

static const Condition *simplify_atom(Arena *arena, const Condition *atom, const Tokens *floors, const Tokens *ceilings)
{
    Range range = range_of(atom->sum, floors, ceilings);
    if (!range.open_below && range.lowest >= atom->least)
        return &always_true;
    if (!range.open_above && range.highest < atom->least)
        return &always_false;
    Wide least = atom->least - range.fixed;
    if (range.fixed_count == 0 || !ceilings || least > TOKENS_LIMIT || least < -TOKENS_LIMIT)
        return atom;
    Term *terms = ARENA_NEW(arena, Term, atom->sum.count - range.fixed_count);
    size_t count = 0;
    EACH (term, atom->sum) {
        if (ceilings[term->place] != (floors ? floors[term->place] : 0))
            terms[count++] = *term;
    }
    return condition_atom(arena, (Sum){terms, count}, (int64_t)least);
}

const Condition *condition_simplify(Arena *arena, const Condition *condition, const Tokens *floors,
                                    const Tokens *ceilings)
{
    if (condition->kind == CONDITION_ATOM)
        return simplify_atom(arena, condition, floors, ceilings);
    Conditions parts = {0};
    bool changed = false;
    VEC_RESERVE(parts, condition->parts.count);
    EACH (part, condition->parts) {
        VEC_PUSH(parts, condition_simplify(arena, *part, floors, ceilings));
        changed |= VEC_LAST(parts) != *part;
    }
    if (changed)
        return condition_join(arena, condition->kind, &parts);
    VEC_FREE(parts);
    return condition;
}

Sum sum_renamed(Arena *arena, Sum sum, const Index *place_map)
{
    Term *terms = ARENA_NEW(arena, Term, sum.count);
    size_t count = 0;
    EACH (term, sum) {
        if (place_map[term->place] != NO_INDEX)
            terms[count++] = (Term){place_map[term->place], term->factor};
    }
    return (Sum){terms, count};
}

const Condition *condition_renamed(Arena *arena, const Condition *condition, const Index *place_map)
{
    if (condition->kind == CONDITION_ATOM)
        return condition_atom(arena, sum_renamed(arena, condition->sum, place_map), condition->least);
    Conditions parts = {0};
    EACH (part, condition->parts)
        VEC_PUSH(parts, condition_renamed(arena, *part, place_map));
    return condition_join(arena, condition->kind, &parts);
}

void condition_wants(const Condition *condition, uint8_t *wants)
{
    EACH (term, condition->sum)
        wants[term->place] |= term->factor > 0 ? WANTS_MORE : WANTS_FEWER;
    EACH (part, condition->parts)
        condition_wants(*part, wants);
}

void condition_places(const Condition *condition, IndexVec *places)
{
    EACH (term, condition->sum)
        VEC_PUSH(*places, term->place);
    EACH (part, condition->parts)
        condition_places(*part, places);
}
