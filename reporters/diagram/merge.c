#include "reporters/diagram/merge.h"

#include "base/name_map.h"

typedef struct {
    Arena *arena;
    Arena scratch;
    const Picture *before;
    const NetMatch *match;
    Picture merged;
    size_t after_count;
    Index *moved; /* for each old node, its index in `merged` */
} Merge;

static const char *key_of(Merge *merge, const PictureNode *node, bool is_old)
{
    if (node->key || node->elements.count == 0)
        return arena_format(&merge->scratch, "=%s", node->key ? node->key : node->label ? node->label : "");
    Element element = is_old ? match_in_new(merge->match, node->elements.items[0]) : node->elements.items[0];
    return arena_format(&merge->scratch, "%u %u", element.kind, element.index);
}

static void compare_nodes(const Merge *merge, PictureNode *node, const PictureNode *old)
{
    node->looks &= ~(unsigned)LOOK_ADDED;
    node->old_label = old->label;
    node->old_detail = old->detail;
    node->old_tokens = old->tokens;
    node->old_amount = old->amount;
    /* A node that goes by its id has not changed when that does. */
    bool by_id = !node->key && node->elements.count > 0 && old->elements.count > 0 &&
                 !node_has_name(net_node(merge->match->new_net, node->elements.items[0])) &&
                 !node_has_name(net_node(merge->match->old_net, old->elements.items[0]));
    if (by_id)
        node->old_label = node->label;
    if (!same_label(node->label, node->old_label) || !same_label(node->detail, old->detail) ||
        node->tokens != old->tokens || !same_label(node->amount, old->amount) || node->shape != old->shape ||
        (node->looks ^ old->looks) & LOOK_FINAL)
        node->looks |= LOOK_CHANGED;
}

static Index group_for(Merge *merge, Index old_group)
{
    if (old_group == 0)
        return 0;
    const char *label = merge->before->groups.items[old_group - 1];
    for (Index i = 0; i < merge->merged.groups.count; i++) {
        if (same_label(merge->merged.groups.items[i], label))
            return i + 1;
    }
    return picture_add_group(&merge->merged, merge->arena, label);
}

static void merge_nodes(Merge *merge)
{
    Picture *merged = &merge->merged;
    NameMap keys = {0};
    for (Index i = 0; i < merge->after_count; i++) {
        merged->nodes.items[i].looks |= LOOK_ADDED;
        (void)name_map_add(&keys, key_of(merge, &merged->nodes.items[i], false), i);
    }
    for (Index i = 0; i < merge->before->nodes.count; i++) {
        PictureNode old = merge->before->nodes.items[i];
        merge->moved[i] = name_map_find(&keys, key_of(merge, &old, true));
        if (merge->moved[i] != NO_INDEX && merged->nodes.items[merge->moved[i]].looks & LOOK_ADDED) {
            compare_nodes(merge, &merged->nodes.items[merge->moved[i]], &old);
            continue;
        }
        old.looks |= LOOK_REMOVED;
        old.group = group_for(merge, old.group);
        merge->moved[i] = picture_add_node(merged, merge->arena, old);
    }
    name_map_free(&keys);
}

/* Whether an old node that is kept has a position on both sides, and how far it went. */
static bool shift_of(Point *shift, const Merge *merge, Index old_node)
{
    const PictureNode *old = &merge->before->nodes.items[old_node];
    const PictureNode *now = &merge->merged.nodes.items[merge->moved[old_node]];
    *shift = (Point){now->position.x - old->position.x, now->position.y - old->position.y};
    return merge->moved[old_node] < merge->after_count && old->placed && now->placed;
}

/* A removed node goes where its neighbours went. One with no such neighbour does so only if nothing else has moved. */
static void move_removed_nodes(Merge *merge)
{
    bool any_moved = false;
    Point shift;
    for (Index i = 0; i < merge->before->nodes.count; i++) {
        bool is_kept = merge->moved[i] < merge->after_count;
        any_moved |= is_kept && (!shift_of(&shift, merge, i) || shift.x != 0 || shift.y != 0);
    }
    for (size_t i = merge->after_count; any_moved && i < merge->merged.nodes.count; i++)
        merge->merged.nodes.items[i].placed = false;
    EACH (edge, merge->before->edges) {
        const Index ends[] = {edge->from, edge->to};
        for (int end = 0; any_moved && end < 2; end++) {
            PictureNode *node = &merge->merged.nodes.items[merge->moved[ends[end]]];
            const PictureNode *old = &merge->before->nodes.items[ends[end]];
            if (!(node->looks & LOOK_REMOVED) || !old->placed || !shift_of(&shift, merge, ends[1 - end]))
                continue;
            node->placed = true;
            node->position = (Point){old->position.x + shift.x, old->position.y + shift.y};
        }
    }
}

static const char *edge_key(Merge *merge, const PictureEdge *edge, bool with_label)
{
    return arena_format(&merge->scratch, "%u %u %u %u %s", edge->from, edge->to, edge->head, edge->looks & LOOK_DASHED,
                        with_label && edge->label ? edge->label : "");
}

/* Takes the old edges that are not yet `found` and have a like one among those that still count as added. */
static void pair_edges(Merge *merge, bool *found, bool with_label)
{
    NameMap keys = {0};
    Index *alike = ARENA_NEW(&merge->scratch, Index, merge->merged.edges.count); /* the next with the same key */
    for (Index i = 0; i < merge->merged.edges.count; i++) {
        const PictureEdge *edge = &merge->merged.edges.items[i];
        Index first = edge->looks & LOOK_ADDED ? name_map_add(&keys, edge_key(merge, edge, with_label), i) : NO_INDEX;
        alike[i] = first == NO_INDEX ? NO_INDEX : alike[first];
        if (first != NO_INDEX)
            alike[first] = i;
    }
    for (size_t i = 0; i < merge->before->edges.count; i++) {
        PictureEdge old = merge->before->edges.items[i];
        old.from = merge->moved[old.from];
        old.to = merge->moved[old.to];
        Index same = found[i] ? NO_INDEX : name_map_find(&keys, edge_key(merge, &old, with_label));
        while (same != NO_INDEX && !(merge->merged.edges.items[same].looks & LOOK_ADDED))
            same = alike[same];
        if (same == NO_INDEX)
            continue;
        PictureEdge *edge = &merge->merged.edges.items[same];
        edge->looks = (edge->looks & ~(unsigned)LOOK_ADDED) | (with_label ? 0U : LOOK_CHANGED);
        edge->old_label = old.label;
        found[i] = true;
    }
    name_map_free(&keys);
}

static bool stayed(const Merge *merge, Index old_node)
{
    Point before = merge->before->nodes.items[old_node].position;
    Point after = merge->merged.nodes.items[merge->moved[old_node]].position;
    return before.x == after.x && before.y == after.y;
}

static void merge_edges(Merge *merge)
{
    bool *found = ARENA_NEW(&merge->scratch, bool, merge->before->edges.count);
    EACH (edge, merge->merged.edges)
        edge->looks |= LOOK_ADDED;
    pair_edges(merge, found, true);
    pair_edges(merge, found, false);
    for (size_t i = 0; i < merge->before->edges.count; i++) {
        PictureEdge edge = merge->before->edges.items[i];
        if (found[i])
            continue;
        if (!stayed(merge, edge.from) || !stayed(merge, edge.to))
            edge.bends.count = 0;
        edge.from = merge->moved[edge.from];
        edge.to = merge->moved[edge.to];
        edge.looks |= LOOK_REMOVED;
        picture_add_edge(&merge->merged, merge->arena, edge);
    }
}

Picture picture_merge(Arena *arena, const Picture *before, const Picture *after, const NetMatch *match)
{
    Merge merge = {.arena = arena, .before = before, .match = match, .after_count = after->nodes.count};
    merge.moved = ARENA_NEW(&merge.scratch, Index, before->nodes.count);
    merge.merged =
        (Picture){.title = after->title, .caption = after->caption, .line = after->line, .downwards = after->downwards};
    ARENA_RESERVE(arena, merge.merged.nodes, after->nodes.count);
    EACH (node, after->nodes)
        picture_add_node(&merge.merged, arena, *node);
    EACH (edge, after->edges)
        picture_add_edge(&merge.merged, arena, *edge);
    EACH (group, after->groups)
        picture_add_group(&merge.merged, arena, *group);
    merge_nodes(&merge);
    move_removed_nodes(&merge);
    merge_edges(&merge);
    arena_free(&merge.scratch);
    return merge.merged;
}

unsigned picture_looks(const Picture *picture)
{
    unsigned looks = 0;
    EACH (node, picture->nodes)
        looks |= node->looks;
    EACH (edge, picture->edges)
        looks |= edge->looks;
    return looks;
}
