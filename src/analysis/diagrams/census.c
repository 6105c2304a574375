#include "analysis/diagrams/census.h"

#include "base/checked.h"
#include "base/memory.h"

#include <math.h>

static IndexList nodes_at(const Census *census, size_t level)
{
    size_t start = census->level_end[level + 1];
    return (IndexList){census->nodes.items + start, census->level_end[level] - start};
}

static bool is_first_visit(Census *census, Diagram node)
{
    uint32_t *stamp = &census->stamps[node_serial(&census->encoding->forest, node)];
    bool is_first = *stamp != census->stamp;
    *stamp = census->stamp;
    return is_first;
}

void census_open(Census *census, Encoding *encoding, Diagram set)
{
    Forest *forest = &encoding->forest;
    *census = (Census){encoding, {0}, NEW(size_t, encoding->height + 2), NEW(uint32_t, forest->node_count), 1};
    VEC_PUSH(census->nodes, set);
    for (size_t level = encoding->height; level > 0; level--) {
        census->level_end[level] = census->nodes.count;
        for (size_t at = census->level_end[level + 1]; at < census->level_end[level]; at++) {
            Diagram node = census->nodes.items[at];
            for (size_t i = 0; i < node_width(forest, node); i++) {
                if (is_first_visit(census, node_edge(forest, node, i).child))
                    VEC_PUSH(census->nodes, node_edge(forest, node, i).child);
            }
            forest->budget->spent += 40 + 30 * (Ticks)node_width(forest, node);
        }
    }
    census->level_end[0] = census->nodes.count;
}

void census_close(Census *census)
{
    VEC_FREE(census->nodes);
    free(census->level_end);
    free(census->stamps);
    *census = (Census){0};
}

const char *census_size(const Census *census, Arena *arena)
{
    const Forest *forest = &census->encoding->forest;
    double *counts = NEW(double, forest->node_count);
    double count = counts[DIAGRAM_LEAF] = 1;
    for (size_t at = census->nodes.count - 1; at-- > 0;) {
        Diagram node = census->nodes.items[at];
        count = 0;
        for (size_t i = 0; i < node_width(forest, node); i++)
            count += counts[node_serial(forest, node_edge(forest, node, i).child)];
        counts[node_serial(forest, node)] = count;
    }
    free(counts);
    if (count < 1e15)
        return arena_format(arena, "%.0f", count);
    return isfinite(count) ? arena_format(arena, "%.1e", count) : "of the more than 1e+308";
}

void census_highest(const Census *census, Tokens *highest)
{
    const Encoding *encoding = census->encoding;
    for (size_t level = 1; level <= encoding->height; level++) {
        IndexList nodes = nodes_at(census, level);
        EACH (node, nodes) {
            for (size_t i = 0; i < node_width(&encoding->forest, *node); i++) {
                Row row = catalogue_row(&encoding->levels[level].values, node_edge(&encoding->forest, *node, i).value);
                for (size_t at = 0; at < row.count; at += 2)
                    highest[row.items[at]] = max_i64(highest[row.items[at]], row.items[at + 1]);
            }
        }
    }
}

static Tokens tokens_in(Row value, Index place)
{
    for (size_t at = 0; at < value.count; at += 2) {
        if (value.items[at] == place)
            return value.items[at + 1];
    }
    return 0;
}

static bool value_allows(const Encoding *encoding, size_t level, uint32_t value, const Move *move)
{
    Row row = catalogue_row(&encoding->levels[level].values, value);
    EACH (need, move->needs) {
        if (encoding->level_of[need->place] == level && tokens_in(row, need->place) < need->tokens)
            return false;
    }
    EACH (limit, move->limits) {
        if (encoding->level_of[limit->place] == level && tokens_in(row, limit->place) >= limit->tokens)
            return false;
    }
    return true;
}

static bool enables_below(Census *census, size_t level, Diagram node, const Move *move, size_t lowest)
{
    if (level < lowest)
        return true;
    if (!is_first_visit(census, node))
        return false;
    const Forest *forest = &census->encoding->forest;
    for (size_t i = 0; i < node_width(forest, node); i++) {
        Edge edge = node_edge(forest, node, i);
        forest->budget->spent += 15 + (Ticks)move->needs.count;
        if (value_allows(census->encoding, level, edge.value, move) &&
            enables_below(census, level - 1, edge.child, move, lowest))
            return true;
    }
    return false;
}

bool census_enables(Census *census, const Move *move)
{
    const Bag guards[] = {move->needs, move->limits};
    size_t lowest = SIZE_MAX;
    size_t highest = 0;
    for (size_t i = 0; i < COUNT_OF(guards); i++) {
        EACH (guard, guards[i]) {
            size_t level = census->encoding->level_of[guard->place];
            lowest = level < lowest ? level : lowest;
            highest = level > highest ? level : highest;
        }
    }
    census->stamp++;
    IndexList nodes = nodes_at(census, highest);
    EACH (node, nodes) {
        if (enables_below(census, highest, *node, move, lowest))
            return true;
    }
    return false;
}
