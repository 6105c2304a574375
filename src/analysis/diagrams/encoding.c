#include "analysis/diagrams/encoding.h"

#include "base/memory.h"

enum {
    /* A level that has this many is most likely unbounded. It also keeps token counts far from overflow. */
    MOST_VALUES = 1 << 17,
};

typedef enum {
    EFFECT_PLACE,
    EFFECT_NEED,
    EFFECT_LIMIT,
    EFFECT_CHANGE,
    EFFECT_FIELDS,
} EffectField;

/* The effects of a move that are not yet in the tree, from the highest level down. */
typedef Row Chain;

typedef struct {
    Encoding *encoding;
    Catalogue known;
    VEC(MoveTree *) trees;
} Builder;

static size_t effect_level(const Encoding *encoding, int64_t effect)
{
    return encoding->level_of[catalogue_row(&encoding->effects, (Index)effect).items[EFFECT_PLACE]];
}

static int compare_descending(const void *a, const void *b)
{
    int64_t first = *(const int64_t *)a;
    int64_t second = *(const int64_t *)b;
    return (first < second) - (first > second);
}

static Tokens limit_on(const Move *move, Index place)
{
    EACH (limit, move->limits) {
        if (limit->place == place)
            return limit->tokens;
    }
    return NO_CEILING;
}

/* A test that always passes would only stretch the move over more levels. */
static bool is_idle_test(const Task *task, const Move *move, Index place)
{
    return task_is_constant(task, place) && bag_tokens(move->changes, place) == 0 &&
           bag_tokens(move->needs, place) <= task->floors[place] && task->floors[place] < limit_on(move, place);
}

/* Each place that the move concerns, with its level in the high half, from the highest level down. */
static void list_concerns(const Encoding *encoding, const Move *move, RowVec *concerns)
{
    const Bag bags[] = {move->needs, move->limits, move->changes};
    concerns->count = 0;
    VEC_RESERVE(*concerns, 1);
    for (size_t i = 0; i < COUNT_OF(bags); i++) {
        EACH (entry, bags[i]) {
            if (!is_idle_test(encoding->forest.task, move, entry->place))
                VEC_PUSH(*concerns, (int64_t)encoding->level_of[entry->place] << 32 | entry->place);
        }
    }
    qsort(concerns->items, concerns->count, sizeof(int64_t), compare_descending);
}

static void list_effects(Encoding *encoding, const Move *move, RowVec *concerns, RowVec *effects)
{
    list_concerns(encoding, move, concerns);
    RowVec *row = &encoding->row;
    row->count = effects->count = 0;
    for (size_t i = 0; i < concerns->count; i++) {
        int64_t next = i + 1 < concerns->count ? concerns->items[i + 1] : 0;
        if (next == concerns->items[i])
            continue;
        Index place = (Index)concerns->items[i];
        VEC_PUSH(*row, place);
        VEC_PUSH(*row, bag_tokens(move->needs, place));
        VEC_PUSH(*row, limit_on(move, place));
        VEC_PUSH(*row, bag_tokens(move->changes, place));
        if (next >> 32 != encoding->level_of[place]) {
            VEC_PUSH(*effects, catalogue_number(&encoding->effects, row));
            row->count = 0;
        }
    }
}

static void sign_moves(Encoding *encoding, const Task *task)
{
    RowVec concerns = {0};
    RowVec effects = {0};
    for (Index move = 0; move < task->system->move_count; move++) {
        if (task_is_dead(task, move))
            continue;
        list_effects(encoding, &task->system->moves[move], &concerns, &effects);
        encoding->move_with_signature[catalogue_number(&encoding->signatures, &effects)] = move;
    }
    VEC_FREE(concerns);
    VEC_FREE(effects);
}

static int64_t chain_rank(const Encoding *encoding, Chain chain, size_t position)
{
    if (position == chain.count)
        return 0;
    return (int64_t)effect_level(encoding, chain.items[position]) << 32 | chain.items[position];
}

/* Chains that reach higher come first, and those that begin alike stand together. */
static int compare_chains(const void *a, const void *b, void *encoding)
{
    const Chain *first = a;
    const Chain *second = b;
    size_t at = 0;
    while (at < first->count && at < second->count && first->items[at] == second->items[at])
        at++;
    int64_t ranks[] = {chain_rank(encoding, *first, at), chain_rank(encoding, *second, at)};
    return compare_descending(&ranks[0], &ranks[1]);
}

/* The row has the tree of the skipping moves, then each branch's effect and rest. */
static TreeId tree_for(Builder *builder, size_t level, const RowVec *row)
{
    TreeId id = TREE_IDENTITY + 1 + catalogue_number(&builder->known, row);
    if (id < builder->trees.count)
        return id;
    Arena *arena = &builder->encoding->arena;
    size_t count = row->count / 2;
    Branch *branches = ARENA_NEW(arena, Branch, count);
    for (size_t i = 0; i < count; i++)
        branches[i] = (Branch){(Index)row->items[1 + 2 * i], (TreeId)row->items[2 + 2 * i]};
    MoveTree tree = {.level = level, .skipping = (TreeId)row->items[0], .branches = {branches, count}};
    VEC_PUSH(builder->trees, ARENA_COPY(arena, MoveTree, &tree, 1));
    return id;
}

/* The chains are sorted and share their first `depth` effects. */
static TreeId build_tree(Builder *builder, const Chain *chains, size_t count, size_t depth)
{
    TreeId built = TREE_NONE;
    if (count > 0 && chains[count - 1].count == depth) {
        built = TREE_IDENTITY;
        count--;
    }
    RowVec row = {0};
    while (count > 0) {
        size_t level = effect_level(builder->encoding, chains[count - 1].items[depth]);
        row.count = 0;
        VEC_PUSH(row, built);
        while (count > 0 && effect_level(builder->encoding, chains[count - 1].items[depth]) == level) {
            size_t end = count;
            int64_t effect = chains[count - 1].items[depth];
            while (count > 0 && chains[count - 1].items[depth] == effect)
                count--;
            TreeId rest = build_tree(builder, chains + count, end - count, depth + 1);
            VEC_PUSH(row, effect);
            VEC_PUSH(row, rest);
        }
        built = tree_for(builder, level, &row);
    }
    VEC_FREE(row);
    return built;
}

static void build_trees(Encoding *encoding)
{
    size_t count = catalogue_size(&encoding->signatures);
    Chain *chains = NEW(Chain, count);
    for (Index i = 0; i < count; i++)
        chains[i] = catalogue_row(&encoding->signatures, i);
    qsort_r(chains, count, sizeof(Chain), compare_chains, encoding);
    Builder builder = {.encoding = encoding};
    for (TreeId id = 0; id <= TREE_IDENTITY; id++)
        VEC_PUSH(builder.trees, ARENA_NEW(&encoding->arena, MoveTree, 1));
    encoding->all_moves = build_tree(&builder, chains, count, 0);
    encoding->trees = ARENA_COPY(&encoding->arena, MoveTree *, builder.trees.items, builder.trees.count);
    for (TreeId id = encoding->all_moves; id > TREE_IDENTITY; id = encoding->trees[id]->skipping)
        encoding->levels[encoding->trees[id]->level].begins = id;
    VEC_FREE(builder.trees);
    catalogue_free(&builder.known);
    free(chains);
}

void encoding_open(Encoding *encoding, Task *task, const Layout *layout, Budget *budget)
{
    const System *system = task->system;
    *encoding = (Encoding){.system = system, .height = layout->height};
    Arena *arena = &encoding->arena;
    forest_open(&encoding->forest, task);
    forest_begin_turn(&encoding->forest, budget);
    encoding->levels = ARENA_NEW(arena, Level, layout->height + 1);
    encoding->level_of = ARENA_COPY(arena, Index, layout->level_of, system->place_count);
    encoding->move_with_signature = ARENA_NEW(arena, Index, system->move_count);
    encoding->scratch = ARENA_NEW(arena, Tokens, system->place_count);
    for (Index place = 0; place < system->place_count; place++)
        ARENA_PUSH(arena, encoding->levels[layout->level_of[place]].places, place);
    sign_moves(encoding, task);
    build_trees(encoding);
    budget->spent += 3000 + 200 * system->size;
}

void encoding_close(Encoding *encoding)
{
    for (size_t level = 1; level <= encoding->height; level++)
        catalogue_free(&encoding->levels[level].values);
    catalogue_free(&encoding->effects);
    catalogue_free(&encoding->signatures);
    VEC_FREE(encoding->row);
    forest_close(&encoding->forest);
    arena_free(&encoding->arena);
}

static uint32_t value_in(Encoding *encoding, Level *level, const Tokens *marking)
{
    encoding->row.count = 0;
    EACH (place, level->places) {
        if (marking[*place] > 0) {
            VEC_PUSH(encoding->row, *place);
            VEC_PUSH(encoding->row, marking[*place]);
        }
    }
    size_t known = catalogue_size(&level->values);
    uint32_t value = catalogue_number(&level->values, &encoding->row);
    if (value == known)
        encoding->value_memory += 64 + 2 * sizeof(int64_t) * encoding->row.count;
    if (value >= MOST_VALUES)
        forest_give_up(&encoding->forest);
    encoding->forest.budget->spent += 60 + (Ticks)level->places.count;
    return value;
}

static void load_value(Encoding *encoding, const Level *level, uint32_t value, Tokens sign)
{
    Row row = catalogue_row(&level->values, value);
    for (size_t i = 0; i < row.count; i += 2)
        encoding->scratch[row.items[i]] += sign * row.items[i + 1];
}

static bool effect_applies(Row effect, const Tokens *marking, Direction direction)
{
    for (const int64_t *entry = effect.items; entry < effect.items + effect.count; entry += EFFECT_FIELDS) {
        Tokens before = marking[entry[EFFECT_PLACE]] - (direction == BACKWARD ? entry[EFFECT_CHANGE] : 0);
        if (before < entry[EFFECT_NEED] || before >= entry[EFFECT_LIMIT])
            return false;
    }
    return true;
}

static void apply_effect(Row effect, Tokens *marking, Tokens sign)
{
    for (const int64_t *entry = effect.items; entry < effect.items + effect.count; entry += EFFECT_FIELDS)
        marking[entry[EFFECT_PLACE]] += sign * entry[EFFECT_CHANGE];
}

LocalSteps encoding_find_steps(Encoding *encoding, MoveTree *tree, uint32_t value, Direction direction)
{
    static const LocalStep no_step = {{0, 0}, 0};
    Level *level = &encoding->levels[tree->level];
    Tokens sign = direction == FORWARD ? 1 : -1;
    VEC(LocalStep) steps = {0};
    load_value(encoding, level, value, 1);
    EACH (branch, tree->branches) {
        Row effect = catalogue_row(&encoding->effects, branch->effect);
        if (!effect_applies(effect, encoding->scratch, direction))
            continue;
        apply_effect(effect, encoding->scratch, sign);
        VEC_PUSH(steps, (LocalStep){*branch, value_in(encoding, level, encoding->scratch)});
        apply_effect(effect, encoding->scratch, -sign);
    }
    load_value(encoding, level, value, -1);
    LocalSteps found = {&no_step, steps.count};
    if (steps.count > 0)
        found.items = ARENA_COPY(&encoding->arena, LocalStep, steps.items, steps.count);
    VEC_FREE(steps);
    for (; tree->steps[direction].count <= value; encoding->forest.budget->spent += 15)
        ARENA_PUSH(&encoding->arena, tree->steps[direction], (LocalSteps){0});
    tree->steps[direction].items[value] = found;
    encoding->forest.budget->spent += 60 + 6 * (Ticks)tree->branches.count;
    forest_hold_besides(&encoding->forest, encoding->arena.bytes + encoding->value_memory);
    return found;
}

Index encoding_move(Encoding *encoding, const RowVec *effects)
{
    return encoding->move_with_signature[catalogue_number(&encoding->signatures, effects)];
}

uint32_t *encoding_tuple(Encoding *encoding, const Tokens *marking)
{
    uint32_t *tuple = NEW(uint32_t, encoding->height + 1);
    for (size_t level = 1; level <= encoding->height; level++)
        tuple[level] = value_in(encoding, &encoding->levels[level], marking);
    return tuple;
}

Wide encoding_weigh(const Encoding *encoding, size_t level, uint32_t value, const int64_t *factors)
{
    Row row = catalogue_row(&encoding->levels[level].values, value);
    Wide total = 0;
    for (size_t i = 0; i < row.count; i += 2)
        total += (Wide)factors[row.items[i]] * row.items[i + 1];
    return total;
}
