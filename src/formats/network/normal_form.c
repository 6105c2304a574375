#include "formats/network/normal_form.h"

#include "base/checked.h"
#include "base/sorted_lists.h"

enum {
    /* A rule that is written as a long list of alternatives may keep them all. */
    MOST_PRODUCTS = 512,
    MOST_COMPARED = 1024, /* alternatives, to drop those that imply others */
    MOST_PRIMES = 128,
    MOST_WORK = 3000000,
    WORK_BY_NODE = 20,
};

typedef struct {
    Arena *arena;
    const Network *network;
    Index own;
    int64_t work_left;
} Expansion;

/* Adds the alternative unless it implies one that is there, and drops those that imply it. */
static bool add_alternative(Expansion *expansion, Alternatives *alternatives, IndexList added)
{
    if (alternatives->count <= MOST_COMPARED) {
        expansion->work_left -= (int64_t)alternatives->count;
        size_t kept = 0;
        EACH (known, *alternatives) {
            if (known->count <= added.count && sorted_includes(added, *known))
                return false;
        }
        EACH (known, *alternatives) {
            if (known->count <= added.count || !sorted_includes(*known, added))
                alternatives->items[kept++] = *known;
        }
        alternatives->count = kept;
    }
    ARENA_PUSH(expansion->arena, *alternatives, added);
    return true;
}

/* Returns false when the two want different levels of one automaton. */
static bool merge(Expansion *expansion, IndexList *merged, IndexList a, IndexList b)
{
    const Index *automaton_of = expansion->network->automaton_of.items;
    Index *levels = ARENA_NEW(expansion->arena, Index, a.count + b.count);
    size_t count = 0;
    expansion->work_left -= (int64_t)(a.count + b.count) + 1;
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        Index next = j == b.count || (i < a.count && a.items[i] <= b.items[j]) ? a.items[i++] : b.items[j++];
        if (count == 0 || automaton_of[levels[count - 1]] != automaton_of[next])
            levels[count++] = next;
        else if (levels[count - 1] != next)
            return false;
    }
    *merged = (IndexList){levels, count};
    return true;
}

static bool multiply(Expansion *expansion, Alternatives *left, Alternatives right)
{
    Alternatives product = {0};
    size_t most = (size_t)max_i64(MOST_PRODUCTS, (int64_t)(left->count + right.count));
    EACH (a, *left) {
        EACH (b, right) {
            IndexList merged = {0};
            if (merge(expansion, &merged, *a, *b))
                add_alternative(expansion, &product, merged);
            if (product.count > most || expansion->work_left < 0)
                return false;
        }
    }
    *left = product;
    return true;
}

static Alternatives constant(Expansion *expansion, bool value)
{
    Alternatives alternatives = {0};
    if (value)
        ARENA_PUSH(expansion->arena, alternatives, (IndexList){0});
    return alternatives;
}

static Alternatives expand_range(Expansion *expansion, const Logic *range, bool value)
{
    const Automaton *automaton = &expansion->network->automata.items[range->automaton];
    if (expansion->network->automaton_of.items[expansion->own] == range->automaton) {
        Index own = expansion->own - automaton->first;
        return constant(expansion, (own >= range->low && own <= range->high) == value);
    }
    Alternatives alternatives = {0};
    for (Index i = 0; i < automaton->level_count; i++) {
        Index level = automaton->first + i;
        if ((i >= range->low && i <= range->high) == value)
            ARENA_PUSH(expansion->arena, alternatives, (IndexList){ARENA_COPY(expansion->arena, Index, &level, 1), 1});
    }
    expansion->work_left -= automaton->level_count;
    return alternatives.count == automaton->level_count ? constant(expansion, true) : alternatives;
}

static bool expand(Expansion *expansion, Alternatives *result, const Logic *logic, bool value);

static bool expand_xor(Expansion *expansion, Alternatives *result, const Logic *logic, bool value)
{
    for (int first = 0; first < 2; first++) {
        Alternatives left = {0};
        Alternatives right = {0};
        if (!expand(expansion, &left, logic->operands.items[0], first) ||
            !expand(expansion, &right, logic->operands.items[1], first != value) || !multiply(expansion, &left, right))
            return false;
        EACH (alternative, left)
            add_alternative(expansion, result, *alternative);
    }
    return result->count <= MOST_PRODUCTS;
}

static bool expand(Expansion *expansion, Alternatives *result, const Logic *logic, bool value)
{
    expansion->work_left -= WORK_BY_NODE;
    if (expansion->work_left < 0)
        return false;
    if (logic->kind == LOGIC_NOT)
        return expand(expansion, result, logic->operands.items[0], !value);
    if (logic->kind == LOGIC_XOR)
        return expand_xor(expansion, result, logic, value);
    if (logic->kind == LOGIC_RANGE) {
        *result = expand_range(expansion, logic, value);
        return true;
    }
    bool needs_all = (logic->kind == LOGIC_AND) == value;
    *result = constant(expansion, needs_all);
    EACH (operand, logic->operands) {
        Alternatives part = {0};
        if (!expand(expansion, &part, *operand, value) || (needs_all && !multiply(expansion, result, part)))
            return false;
        for (size_t i = 0; !needs_all && i < part.count; i++)
            add_alternative(expansion, result, part.items[i]);
    }
    return true;
}

/* Where the two want opposite levels of one two-level automaton, the rest of both is enough whatever its level. */
static bool consensus(Expansion *expansion, IndexList *joined, IndexList a, IndexList b)
{
    const Network *network = expansion->network;
    expansion->work_left -= (int64_t)(a.count * b.count) + 1;
    for (size_t i = 0; i < a.count; i++) {
        for (size_t j = 0; j < b.count; j++) {
            const Automaton *automaton = network_automaton_of(network, a.items[i]);
            if (a.items[i] == b.items[j] || automaton != network_automaton_of(network, b.items[j]))
                continue;
            Index *rest = ARENA_COPY(expansion->arena, Index, b.items, b.count);
            rest[j] = a.items[i];
            if (automaton->level_count != 2 || !merge(expansion, joined, a, (IndexList){rest, b.count}))
                return false;
            IndexVec levels = {0};
            EACH (level, *joined) {
                if (*level != a.items[i])
                    ARENA_PUSH(expansion->arena, levels, *level);
            }
            *joined = index_list(levels);
            return true;
        }
    }
    return false;
}

/* Returns whether that changed anything. */
static bool add_consensuses(Expansion *expansion, Alternatives *alternatives)
{
    size_t count = alternatives->count;
    const IndexList *known = ARENA_COPY(expansion->arena, IndexList, alternatives->items, count);
    bool added = false;
    for (size_t i = 0; i < count && expansion->work_left > 0 && alternatives->count <= MOST_PRIMES; i++) {
        for (size_t j = 0; j < i; j++) {
            IndexList joined = {0};
            if (consensus(expansion, &joined, known[i], known[j]))
                added |= add_alternative(expansion, alternatives, joined);
        }
    }
    return added;
}

bool normal_form(Alternatives *alternatives, Arena *arena, const Network *network, const Logic *logic, bool value,
                 Index own)
{
    Expansion expansion = {arena, network, own, MOST_WORK};
    *alternatives = (Alternatives){0};
    if (!expand(&expansion, alternatives, logic, value))
        return false;
    /* By Blake's theorem this ends in the prime implicants, which do not depend on how a Boolean rule is spelt. */
    while (alternatives->count > 1 && alternatives->count <= MOST_PRIMES && add_consensuses(&expansion, alternatives))
        continue;
    return true;
}
