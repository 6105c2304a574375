/* Conditions on a marking in the engines' one form: "and" and "or" over atoms `sum >= least`. */
#pragma once

#include "analysis/core/system.h"
#include "model/statement.h"

__extension__ typedef __int128 Wide;

/* Sorted by place, each place once, no factor 0. The factors' sizes add up to at most TOKENS_LIMIT. */
typedef struct {
    const Term *items;
    size_t count;
} Sum;

typedef enum {
    CONDITION_ALL, /* true with no part */
    CONDITION_ANY, /* false with no part */
    CONDITION_ATOM,
} ConditionKind;

/* Only a whole condition is ever constant, and no part has the kind of its parent. */
typedef struct Condition Condition;
struct Condition {
    ConditionKind kind;
    struct {
        const Condition *const *items;
        size_t count;
    } parts;
    Sum sum;
    int64_t least;
    size_t size; /* nodes and terms: the cost of one evaluation */
};

typedef VEC(const Condition *) Conditions;

/* Stands for "no known bound" among a place's ceilings. */
#define NO_CEILING INT64_MAX

const Condition *condition_constant(bool value);
bool condition_is(const Condition *condition, bool constant);

/* Puts terms in order. Returns false when the factors are too large. */
bool sum_of_terms(Sum *sum, Arena *arena, const Term *terms, size_t count);
Sum sum_negated(Arena *arena, Sum sum);
/* 0 when the place is absent. */
int64_t sum_factor(Sum sum, Index place);
Wide sum_value(Sum sum, const Tokens *marking);

const Condition *condition_atom(Arena *arena, Sum sum, int64_t least);
const Condition *condition_at_least(Arena *arena, Index place, Tokens tokens);
const Condition *condition_at_most(Arena *arena, Index place, Tokens tokens);
/* Takes the parts and frees their vector, which is on the heap. */
const Condition *condition_join(Arena *arena, ConditionKind kind, Conditions *parts);
const Condition *condition_not(Arena *arena, const Condition *condition);
const Condition *condition_concession(Arena *arena, const Move *move);
/* The marking is exactly this one. */
const Condition *condition_marking(Arena *arena, const Tokens *marking, size_t place_count);

/* Null when the formula's numbers or its size are too large. */
const Condition *condition_of_formula(Arena *arena, const System *system, const Formula *formula);

bool condition_holds(const Condition *condition, const Tokens *marking);
/* The price of one pass over it. A large one does not fit the processor's cache. */
static inline Ticks condition_ticks(const Condition *condition)
{
    return (condition->size < 2000 ? 3 : 12) * (Ticks)condition->size;
}

/* 0 when it holds, else a rough count of the tokens that must come or go. */
int64_t condition_distance(const Condition *condition, const Tokens *marking);

/*
 * An equal condition for markings between `floors` and `ceilings`; the same pointer when nothing changes. Null floors
 * are zeros and null ceilings are none.
 */
const Condition *condition_simplify(Arena *arena, const Condition *condition, const Tokens *floors,
                                    const Tokens *ceilings);

/* On other indices. The map keeps the order of places; those that it drops count as empty. */
const Condition *condition_renamed(Arena *arena, const Condition *condition, const Index *place_map);
Sum sum_renamed(Arena *arena, Sum sum, const Index *place_map);

typedef enum {
    WANTS_MORE = 1,  /* more tokens in the place can make the condition true */
    WANTS_FEWER = 2, /* fewer can */
} Wants;

/* Adds to each place's Wants. */
void condition_wants(const Condition *condition, uint8_t *wants);
/* Appends the places that it mentions, with repeats, to a vector on the heap. */
void condition_places(const Condition *condition, IndexVec *places);
