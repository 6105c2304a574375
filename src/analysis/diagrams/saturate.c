#include "analysis/diagrams/saturate.h"

#include "base/memory.h"

/* As a constraint: every tuple. No node has this number. */
static const Diagram anywhere = UINT32_MAX;

void saturator_open(Saturator *saturator, Encoding *encoding)
{
    *saturator = (Saturator){encoding, &encoding->forest, NEW(Workbench, encoding->height + 1), FORWARD};
}

void saturator_close(Saturator *saturator)
{
    for (size_t level = 0; level <= saturator->encoding->height; level++) {
        Workbench *bench = &saturator->benches[level];
        VEC_FREE(bench->children);
        VEC_FREE(bench->queued);
        VEC_FREE(bench->values);
        VEC_FREE(bench->queue);
    }
    free(saturator->benches);
}

static Diagram image(Saturator *saturator, size_t level, Diagram node, TreeId tree, Diagram within);

static void grow_child(Saturator *saturator, size_t level, Growing growing, Diagram within)
{
    Diagram allowed = within == anywhere ? anywhere : node_child(saturator->forest, within, growing.target);
    Workbench *bench = &saturator->benches[level];
    while (bench->children.count <= growing.target) {
        VEC_PUSH(bench->children, DIAGRAM_EMPTY);
        VEC_PUSH(bench->queued, false);
    }
    Diagram before = bench->children.items[growing.target];
    if (!forest_spend(saturator->forest, 12) || allowed == before || allowed == DIAGRAM_EMPTY)
        return;
    growing.added = image(saturator, level - 1, growing.from, growing.rest, allowed);
    Diagram after = forest_union(saturator->forest, before, growing.added);
    if (after == before || saturator->forest->halted)
        return;
    bench->children.items[growing.target] = after;
    if (before == DIAGRAM_EMPTY)
        VEC_PUSH(bench->values, growing.target);
    if (!bench->queued.items[growing.target])
        VEC_PUSH(bench->queue, growing.target);
    bench->queued.items[growing.target] = true;
    if (bench->history)
        VEC_PUSH(*bench->history, growing);
}

static void take_branches(Saturator *saturator, MoveTree *tree, Edge edge, Diagram within, bool began_here)
{
    LocalSteps steps = encoding_steps(saturator->encoding, tree, edge.value, saturator->direction);
    EACH (step, steps) {
        Growing growing = {edge.value, step->target, step->branch.effect, step->branch.rest, edge.child, 0, began_here};
        grow_child(saturator, tree->level, growing, within);
    }
}

static void close_level(Saturator *saturator, size_t level, Diagram within)
{
    Workbench *bench = &saturator->benches[level];
    TreeId begins = saturator->encoding->levels[level].begins;
    for (size_t next = 0; next < bench->queue.count; next++) {
        uint32_t value = bench->queue.items[next];
        bench->queued.items[value] = false;
        if (begins != TREE_NONE && !saturator->forest->halted) {
            Edge edge = {value, bench->children.items[value]};
            take_branches(saturator, saturator->encoding->trees[begins], edge, within, true);
        }
    }
    bench->queue.count = 0;
}

static bool is_sorted(const IndexVec *values)
{
    for (size_t i = 1; i < values->count; i++) {
        if (values->items[i - 1] > values->items[i])
            return false;
    }
    return true;
}

static Diagram clear_bench(Forest *forest, Workbench *bench)
{
    size_t start = forest->draft.count;
    size_t width = bench->values.count;
    bool is_dense = bench->children.count <= 8 * width + 8;
    if (!is_dense && !is_sorted(&bench->values))
        sort_indices(bench->values.items, width);
    for (uint32_t i = 0; i < (is_dense ? bench->children.count : width); i++) {
        uint32_t value = is_dense ? i : bench->values.items[i];
        forest_draft(forest, value, bench->children.items[value]);
        bench->children.items[value] = DIAGRAM_EMPTY;
    }
    bench->values.count = 0;
    forest->budget->spent += 20 + 10 * (Ticks)width;
    return forest_finish(forest, start);
}

static Diagram build(Saturator *saturator, size_t level, Diagram node, TreeId id, Diagram within)
{
    Forest *forest = saturator->forest;
    MoveTree *tree = saturator->encoding->trees[id];
    bool concerns_level = tree->level == level;
    TreeId skipping = concerns_level ? tree->skipping : id;
    for (size_t i = 0; i < node_width(forest, node) && !forest->halted; i++) {
        Edge edge = node_edge(forest, node, i);
        if (!concerns_level || skipping != TREE_NONE)
            grow_child(saturator, level, (Growing){edge.value, edge.value, NO_INDEX, skipping, edge.child, 0, false},
                       within);
        if (concerns_level)
            take_branches(saturator, tree, edge, within, false);
    }
    close_level(saturator, level, within);
    return clear_bench(forest, &saturator->benches[level]);
}

/*
 * The closure of what one move of the tree makes of a closed node; for TREE_NONE, the closure of any node.
 * A node that was closed inside one constraint need not be inside another.
 */
static Diagram image(Saturator *saturator, size_t level, Diagram node, TreeId tree, Diagram within)
{
    if (level == 0 || node == DIAGRAM_EMPTY || (tree == TREE_IDENTITY && within == anywhere))
        return node;
    tree = tree == TREE_IDENTITY ? TREE_NONE : tree;
    if (tree == TREE_NONE && node == within)
        return node;
    Operation operation = saturator->direction == FORWARD ? OPERATION_FORWARD : OPERATION_BACKWARD;
    CacheKey key = {node, within, operation + OPERATION_KINDS * tree};
    Diagram result = DIAGRAM_EMPTY;
    if (forest_recall(saturator->forest, key, &result))
        return result;
    return forest_remember(saturator->forest, key, build(saturator, level, node, tree, within));
}

Diagram saturate_forward(Saturator *saturator, Diagram set)
{
    saturator->direction = FORWARD;
    return image(saturator, saturator->encoding->height, set, TREE_NONE, anywhere);
}

Diagram saturate_backward(Saturator *saturator, Diagram set, Diagram within)
{
    saturator->direction = BACKWARD;
    return image(saturator, saturator->encoding->height, set, TREE_NONE, within);
}

void saturate_retell(Saturator *saturator, size_t level, Diagram node, TreeId tree, History *history)
{
    saturator->direction = FORWARD;
    saturator->benches[level].history = history;
    build(saturator, level, node, tree, anywhere);
    saturator->benches[level].history = NULL;
}
