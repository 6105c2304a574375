#include "reporters/diagram/marks.h"

#include "base/graph.h"
#include "reporters/diagram/merge.h"

void picture_mark_dead(Picture *picture, const Verdict *can_be_marked, const Verdict *can_fire)
{
    EACH (node, picture->nodes) {
        bool dead = node->elements.count > 0 && !(node->looks & LOOK_REMOVED);
        EACH (element, node->elements) {
            const Verdict *alive = element->kind == ELEMENT_PLACE ? can_be_marked : can_fire;
            dead = dead && alive && alive[element->index] == VERDICT_FAILS;
        }
        node->looks |= dead ? LOOK_DEAD : 0;
    }
    EACH (edge, picture->edges) {
        const PictureNode *ends[] = {&picture->nodes.items[edge->from], &picture->nodes.items[edge->to]};
        for (int end = 0; end < 2; end++) {
            if (ends[end]->shape != SHAPE_PLACE && !(edge->looks & LOOKS_OF_CHANGE))
                edge->looks |= ends[end]->looks & LOOK_DEAD;
        }
    }
}

static Index slot_of(const Net *net, Element element)
{
    return element.index + (element.kind == ELEMENT_PLACE ? 0 : (Index)net->places.count);
}

/* From each element of the net to the nodes that stand for it. */
static Graph nodes_by_element(Arena *arena, const Picture *picture, const Net *net)
{
    GraphEdges links = {0};
    for (Index i = 0; i < picture->nodes.count; i++) {
        EACH (element, picture->nodes.items[i].elements) {
            if (!(picture->nodes.items[i].looks & LOOK_REMOVED))
                ARENA_PUSH(arena, links, (GraphEdge){slot_of(net, *element), i});
        }
    }
    return graph_of(arena, net->places.count + net->transitions.count, &links);
}

static IndexVec nodes_with_news(Arena *arena, const Picture *picture)
{
    IndexVec nodes = {0};
    for (Index i = 0; i < picture->nodes.count; i++) {
        if (picture->nodes.items[i].looks & (LOOKS_OF_CHANGE | LOOK_FAULT))
            ARENA_PUSH(arena, nodes, i);
    }
    EACH (edge, picture->edges) {
        if (!(edge->looks & (LOOKS_OF_CHANGE | LOOK_FAULT)))
            continue;
        ARENA_PUSH(arena, nodes, edge->from);
        ARENA_PUSH(arena, nodes, edge->to);
    }
    return nodes;
}

static IndexVec mark_nodes(Picture *picture, Arena *arena, const Net *net, const Graph *standing_for,
                           const Highlight *highlight)
{
    IndexVec nodes = {0};
    EACH (element, highlight->elements) {
        EACH (node, graph_successors(standing_for, slot_of(net, *element)))
            ARENA_PUSH(arena, nodes, *node);
    }
    PictureNode *tagged = NULL;
    for (size_t i = 0; highlight->number > 0 && i < nodes.count; i++) {
        PictureNode *node = &picture->nodes.items[nodes.items[i]];
        node->level = (int)highlight->level > node->level ? (int)highlight->level : node->level;
        if (!tagged || (tagged->tags.count > 0 && node->tags.count == 0))
            tagged = node;
    }
    if (tagged)
        ARENA_PUSH(arena, tagged->tags, highlight->number);
    return nodes;
}

IndexList picture_mark(Picture *picture, Arena *arena, const Net *net, const Highlights *highlights)
{
    Graph standing_for = nodes_by_element(arena, picture, net);
    VEC(IndexVec) waiting = {0};
    ARENA_PUSH(arena, waiting, nodes_with_news(arena, picture));
    EACH (highlight, *highlights)
        ARENA_PUSH(arena, waiting, mark_nodes(picture, arena, net, &standing_for, highlight));
    IndexVec focus = {0};
    for (size_t turn = 0; waiting.count > 0; turn++) {
        size_t left = 0;
        EACH (nodes, waiting) {
            if (turn >= nodes->count)
                continue;
            ARENA_PUSH(arena, focus, nodes->items[turn]);
            waiting.items[left++] = *nodes;
        }
        waiting.count = left;
    }
    return index_list(focus);
}

Highlight highlight_of(Arena *arena, const Finding *finding, Index number)
{
    Highlight highlight = {.number = number, .level = finding->level};
    EACH (mention, finding->elements)
        ARENA_PUSH(arena, highlight.elements, mention->element);
    return highlight;
}
