#include "formats/scenario/order_draft.h"

#include "base/text.h"
#include "model/order.h"

enum {
    LONGEST_CYCLE_SHOWN = 8,
};

static OrderCycle describe_cycle(Arena *arena, const OrderDraft *draft, IndexVec edges)
{
    OrderCycle cycle = {0};
    Text text = {0};
    text_add(&text, "the order has a cycle: ");
    for (size_t i = 0; i < edges.count; i++) {
        if (i < LONGEST_CYCLE_SHOWN)
            text_format(&text, "`%s` < ", draft->names.items[draft->edges.items[edges.items[i]].from]);
        if (edges.items[i] > cycle.last_edge)
            cycle.last_edge = edges.items[i];
    }
    if (edges.count > LONGEST_CYCLE_SHOWN)
        text_add(&text, "... < ");
    text_format(&text, "`%s`", draft->names.items[draft->edges.items[edges.items[0]].from]);
    cycle.message = text_finish(&text, arena);
    return cycle;
}

Index order_draft_finish(const OrderDraft *draft, Scenario *scenario, Arena *arena, OrderCycle *cycle)
{
    size_t count = draft->parts.count;
    Index *rank = ARENA_NEW(arena, Index, count);
    Part part = {.kind = PART_ORDER};
    IndexVec edges = {0};
    if (!order_sort(&part.order, rank, &edges, arena, count, &draft->edges)) {
        *cycle = describe_cycle(arena, draft, edges);
        return NO_INDEX;
    }
    Index *children = ARENA_NEW(arena, Index, count);
    for (size_t node = 0; node < count; node++)
        children[rank[node]] = draft->parts.items[node];
    part.children = (IndexList){children, count};
    return scenario_add(scenario, arena, part);
}
