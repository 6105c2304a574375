#include "formats/pnml/sheets.h"

#include "base/memory.h"

#include <math.h>

enum {
    GAP = 100,
    /* These editors give a node's top left corner. Its arcs' bends move by half its size, to line up with it. */
    PIPE_HALF_NODE = 12,
    WOPED_HALF_NODE = 20,
};

typedef struct {
    bool used;
    double top;
    double bottom;
    double shift;
} Extent;

static Node *placed_node(const Draft *draft, const Symbol *symbol)
{
    Node *node = NULL;
    if (symbol->kind == SYMBOL_PLACE)
        node = &draft->net->places.items[symbol->index].node;
    if (symbol->kind == SYMBOL_TRANSITION)
        node = &draft->net->transitions.items[symbol->index].node;
    return node && node->placed ? node : NULL;
}

static void move_bends(Pnml *pnml, DraftArc *arc, double shift)
{
    double half = pnml->draft->woped ? WOPED_HALF_NODE : 0;
    if (arc->from_arcpath)
        half = PIPE_HALF_NODE;
    if (arc->arc.bend_count == 0 || (half == 0 && shift == 0))
        return;
    Point *bends = ARENA_NEW(pnml->reading->arena, Point, arc->arc.bend_count);
    for (size_t i = 0; i < arc->arc.bend_count; i++)
        bends[i] = (Point){arc->arc.bends[i].x - half, arc->arc.bends[i].y - half + shift};
    arc->arc.bends = bends;
}

void stack_sheets(Pnml *pnml, double *bottom)
{
    Draft *draft = pnml->draft;
    Extent *extents = NEW(Extent, draft->sheets.count);
    EACH (symbol, draft->symbols) {
        const Node *node = placed_node(draft, symbol);
        if (!node)
            continue;
        Extent *extent = &extents[symbol->sheet];
        double y = node->position.y;
        *extent =
            extent->used ? (Extent){true, fmin(extent->top, y), fmax(extent->bottom, y), 0} : (Extent){true, y, y, 0};
    }
    for (Extent *extent = extents; extent < extents + draft->sheets.count; extent++) {
        if (!extent->used)
            continue;
        extent->shift = fmax(0, *bottom + GAP - extent->top);
        *bottom = extent->bottom + extent->shift;
    }
    EACH (symbol, draft->symbols) {
        Node *node = placed_node(draft, symbol);
        if (node)
            node->position.y += extents[symbol->sheet].shift;
    }
    EACH (arc, draft->arcs)
        move_bends(pnml, arc, extents[arc->sheet].shift);
    free(extents);
}
