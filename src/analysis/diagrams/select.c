#include "analysis/diagrams/select.h"

#include "base/memory.h"

void selector_open(Selector *selector, Encoding *encoding)
{
    *selector = (Selector){.encoding = encoding, .factors = NEW(int64_t, encoding->system->place_count)};
}

void selector_close(Selector *selector)
{
    catalogue_free(&selector->sums);
    free(selector->factors);
    VEC_FREE(selector->ranges);
}

static void take_up_sum(Selector *selector, Sum sum)
{
    Encoding *encoding = selector->encoding;
    encoding->row.count = 0;
    selector->lowest = SIZE_MAX;
    EACH (term, sum) {
        VEC_PUSH(encoding->row, term->place);
        VEC_PUSH(encoding->row, term->factor);
        selector->factors[term->place] = term->factor;
        if (encoding->level_of[term->place] < selector->lowest)
            selector->lowest = encoding->level_of[term->place];
    }
    selector->sum = catalogue_number(&selector->sums, &encoding->row);
    size_t bytes = encoding->forest.node_count * sizeof(SumRange);
    forest_hold_besides(&encoding->forest, encoding->arena.bytes + encoding->value_memory + 2 * bytes);
    for (; selector->ranges.count < encoding->forest.node_count; encoding->forest.budget->spent += 20) {
        if (encoding->forest.exhausted)
            break;
        VEC_PUSH(selector->ranges, (SumRange){0});
    }
}

static void put_down_sum(Selector *selector, Sum sum)
{
    EACH (term, sum)
        selector->factors[term->place] = 0;
}

static SumRange range_below(Selector *selector, size_t level, Diagram node)
{
    Forest *forest = &selector->encoding->forest;
    if (level < selector->lowest || forest->halted)
        return (SumRange){0};
    SumRange range = selector->ranges.items[node_serial(forest, node)];
    if (range.stamp == selector->sum + 1)
        return range;
    for (size_t i = 0; i < node_width(forest, node); i++) {
        Edge edge = node_edge(forest, node, i);
        Wide own = encoding_weigh(selector->encoding, level, edge.value, selector->factors);
        SumRange rest = range_below(selector, level - 1, edge.child);
        range.least = i == 0 || own + rest.least < range.least ? own + rest.least : range.least;
        range.most = i == 0 || own + rest.most > range.most ? own + rest.most : range.most;
    }
    range.stamp = selector->sum + 1;
    if (forest_spend(forest, 30 + 20 * (Ticks)node_width(forest, node)))
        selector->ranges.items[node_serial(forest, node)] = range;
    return range;
}

static Diagram at_least(Selector *selector, size_t level, Diagram node, Wide least)
{
    Forest *forest = &selector->encoding->forest;
    SumRange range = range_below(selector, level, node);
    if (least <= range.least || least > range.most)
        return least <= range.least ? node : DIAGRAM_EMPTY;
    Wide leeway = range.most - least;
    CacheKey key = {node, (uint32_t)leeway, OPERATION_AT_LEAST + OPERATION_KINDS * selector->sum};
    bool fits_key = leeway <= UINT32_MAX;
    Diagram result = DIAGRAM_EMPTY;
    if (fits_key && forest_recall(forest, key, &result))
        return result;
    size_t start = forest->draft.count;
    for (size_t i = 0; i < node_width(forest, node) && forest_spend(forest, 25); i++) {
        Edge edge = node_edge(forest, node, i);
        Wide own = encoding_weigh(selector->encoding, level, edge.value, selector->factors);
        forest_draft(forest, edge.value, at_least(selector, level - 1, edge.child, least - own));
    }
    result = forest_finish(forest, start);
    return fits_key ? forest_remember(forest, key, result) : result;
}

Diagram select_peak(Selector *selector, Diagram set, Sum sum, Wide *peak)
{
    take_up_sum(selector, sum);
    *peak = range_below(selector, selector->encoding->height, set).most;
    Diagram highest = at_least(selector, selector->encoding->height, set, *peak);
    put_down_sum(selector, sum);
    return highest;
}

static Diagram meeting(Selector *selector, Diagram set, const Condition *condition, bool some_will_do)
{
    Forest *forest = &selector->encoding->forest;
    if (set == DIAGRAM_EMPTY || !forest_spend(forest, 100))
        return DIAGRAM_EMPTY;
    if (condition->kind == CONDITION_ATOM) {
        take_up_sum(selector, condition->sum);
        Diagram met = at_least(selector, selector->encoding->height, set, condition->least);
        put_down_sum(selector, condition->sum);
        return met;
    }
    size_t count = condition->parts.count;
    Diagram met = condition->kind == CONDITION_ALL ? set : DIAGRAM_EMPTY;
    for (size_t i = 0; i < count; i++) {
        const Condition *part = condition->parts.items[i];
        if (condition->kind == CONDITION_ALL)
            met = meeting(selector, met, part, some_will_do && i + 1 == count);
        else if (met != set && (met == DIAGRAM_EMPTY || !some_will_do))
            met = forest_union(forest, met, meeting(selector, set, part, some_will_do));
    }
    return met;
}

Diagram select_all(Selector *selector, Diagram set, const Condition *condition)
{
    return meeting(selector, set, condition, false);
}

Diagram select_some(Selector *selector, Diagram set, const Condition *condition)
{
    return meeting(selector, set, condition, true);
}

/* The markings at which no move of the tree has concession. */
static Diagram disabling(Encoding *encoding, size_t level, Diagram node, TreeId id)
{
    if (id <= TREE_IDENTITY || node == DIAGRAM_EMPTY)
        return id == TREE_NONE ? node : DIAGRAM_EMPTY;
    Forest *forest = &encoding->forest;
    CacheKey key = {node, id, OPERATION_DISABLED};
    Diagram result = DIAGRAM_EMPTY;
    if (forest_recall(forest, key, &result))
        return result;
    MoveTree *tree = encoding->trees[id];
    bool concerns_level = tree->level == level;
    size_t start = forest->draft.count;
    for (size_t i = 0; i < node_width(forest, node) && forest_spend(forest, 15); i++) {
        Edge edge = node_edge(forest, node, i);
        Diagram rest = disabling(encoding, level - 1, edge.child, concerns_level ? tree->skipping : id);
        LocalSteps steps = {0};
        if (concerns_level && rest != DIAGRAM_EMPTY)
            steps = encoding_steps(encoding, tree, edge.value, FORWARD);
        EACH (step, steps)
            rest = disabling(encoding, level - 1, rest, step->branch.rest);
        forest_draft(forest, edge.value, rest);
    }
    return forest_remember(forest, key, forest_finish(forest, start));
}

Diagram select_deadlocks(Selector *selector, Diagram set)
{
    return disabling(selector->encoding, selector->encoding->height, set, selector->encoding->all_moves);
}
