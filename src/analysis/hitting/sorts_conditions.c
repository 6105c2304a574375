/* Conditions on markings, read as conditions on the levels of sorts. */
#include "analysis/hitting/sorts.h"
#include "base/checked.h"

enum {
    MOST_POSITIVE_ATOMS = 20000,
    MOST_SORTS_IN_SUM = 64,
};

/* The sum's terms in one sort count together, so the first of them stands for all. */
static bool is_first_of_sort(const Sorts *sorts, Sum sum, const Term *term)
{
    if (term == sum.items)
        return true;
    Index sort = sorts->sort_of[term->place];
    if (sorts->sort_of[term[-1].place] == sort)
        return false;
    IndexList levels = graph_successors(&sorts->levels, sort);
    for (size_t i = 0; levels.items[i] != term->place; i++) {
        if (sum_factor(sum, levels.items[i]) != 0)
            return false;
    }
    return true;
}

static bool asks_for_level(const Condition *condition)
{
    return condition->kind == CONDITION_ATOM && condition->sum.count == 1 && condition->sum.items[0].factor > 0 &&
           condition->least > 0;
}

/* Most atoms are about one level. They need no pass over its sort, which may be wide. */
static bool level_atom_is_allowed(const Sorts *sorts, const Condition *atom, const Word *allowed)
{
    Term term = atom->sum.items[0];
    if (bits_has(allowed, term.place) && term.factor >= atom->least)
        return true;
    IndexList levels = graph_successors(&sorts->levels, sorts->sort_of[term.place]);
    for (size_t i = 0; atom->least <= 0 && i < levels.count; i++) {
        if (levels.items[i] != term.place && bits_has(allowed, levels.items[i]))
            return true;
    }
    return false;
}

static bool atom_is_allowed(const Sorts *sorts, const Condition *atom, const Word *allowed)
{
    if (atom->sum.count == 1 && sorts->sort_of[atom->sum.items[0].place] != NO_INDEX)
        return level_atom_is_allowed(sorts, atom, allowed);
    Wide most = 0;
    EACH (term, atom->sum) {
        Index sort = sorts->sort_of[term->place];
        if (sort == NO_INDEX && term->factor > 0)
            return true;
        if (sort == NO_INDEX || !is_first_of_sort(sorts, atom->sum, term))
            continue;
        int64_t best = -TOKENS_LIMIT;
        IndexList levels = graph_successors(&sorts->levels, sort);
        EACH (level, levels) {
            if (bits_has(allowed, *level))
                best = max_i64(best, sum_factor(atom->sum, *level));
        }
        most += best;
    }
    return most >= atom->least;
}

bool sorts_allow(const Sorts *sorts, const Condition *condition, const Word *levels)
{
    if (condition->kind == CONDITION_ATOM)
        return atom_is_allowed(sorts, condition, levels);
    bool deciding = condition->kind == CONDITION_ANY;
    EACH (part, condition->parts) {
        if (sorts_allow(sorts, *part, levels) == deciding)
            return deciding;
    }
    return !deciding;
}

void sorts_required(const Condition *condition, IndexVec *levels)
{
    if (asks_for_level(condition))
        VEC_PUSH(*levels, condition->sum.items[0].place);
    for (size_t i = 0; condition->kind == CONDITION_ALL && i < condition->parts.count; i++)
        sorts_required(condition->parts.items[i], levels);
}

typedef struct {
    Arena *arena;
    const Sorts *sorts;
    int64_t atoms_left;
} Rewriting;

typedef struct {
    Index sort;
    Wide least; /* that this sort and the later ones add to the sum */
    Wide most;
} Addend;

/* The sum over these sorts is at least `least`: a case for each level of the first. */
static const Condition *split_sum(Rewriting *rewriting, Sum sum, const Addend *addends, Wide least)
{
    if (least <= addends->least || least > addends->most || rewriting->atoms_left < 0)
        return condition_constant(least <= addends->least);
    Conditions cases = {0};
    IndexList levels = graph_successors(&rewriting->sorts->levels, addends->sort);
    EACH (level, levels) {
        const Condition *rest = split_sum(rewriting, sum, addends + 1, least - sum_factor(sum, *level));
        if (condition_is(rest, false))
            continue;
        Conditions both = {0};
        VEC_PUSH(both, condition_at_least(rewriting->arena, *level, 1));
        VEC_PUSH(both, rest);
        VEC_PUSH(cases, condition_join(rewriting->arena, CONDITION_ALL, &both));
        rewriting->atoms_left--;
    }
    return condition_join(rewriting->arena, CONDITION_ANY, &cases);
}

static const Condition *rewrite_atom(Rewriting *rewriting, const Condition *atom)
{
    const Sorts *sorts = rewriting->sorts;
    Addend addends[MOST_SORTS_IN_SUM + 1] = {0};
    Addend *first = &addends[MOST_SORTS_IN_SUM];
    EACH (term, atom->sum) {
        if (!is_first_of_sort(sorts, atom->sum, term))
            continue;
        if (first == addends) {
            rewriting->atoms_left = -1;
            return atom;
        }
        int64_t least = INT64_MAX;
        int64_t most = INT64_MIN;
        IndexList levels = graph_successors(&sorts->levels, sorts->sort_of[term->place]);
        EACH (level, levels) {
            least = min_i64(least, sum_factor(atom->sum, *level));
            most = max_i64(most, sum_factor(atom->sum, *level));
        }
        first--;
        *first = (Addend){sorts->sort_of[term->place], first[1].least + least, first[1].most + most};
    }
    return split_sum(rewriting, atom->sum, first, atom->least);
}

static const Condition *rewrite(Rewriting *rewriting, const Condition *condition)
{
    bool is_positive = asks_for_level(condition) && condition->least <= condition->sum.items[0].factor;
    if (is_positive || rewriting->atoms_left < 0)
        return condition;
    if (condition->kind == CONDITION_ATOM)
        return rewrite_atom(rewriting, condition);
    Conditions parts = {0};
    EACH (part, condition->parts)
        VEC_PUSH(parts, rewrite(rewriting, *part));
    return condition_join(rewriting->arena, condition->kind, &parts);
}

const Condition *sorts_positive(Arena *arena, const Sorts *sorts, const Condition *condition)
{
    Rewriting rewriting = {arena, sorts, MOST_POSITIVE_ATOMS + 2 * (int64_t)condition->size};
    const Condition *positive = rewrite(&rewriting, condition);
    return rewriting.atoms_left < 0 ? NULL : positive;
}
