/* A partial order as its events and edges are written, in a statement or in a file. */
#pragma once

#include "base/string_list.h"
#include "model/scenario.h"

typedef struct {
    IndexVec parts;
    Strings names; /* for each part */
    GraphEdges edges;
} OrderDraft;

typedef struct {
    const char *message;
    Index last_edge; /* the one that closes it */
} OrderCycle;

/* Adds the order as a part. Returns NO_INDEX, and fills in `cycle`, when it is none. */
Index order_draft_finish(const OrderDraft *draft, Scenario *scenario, Arena *arena, OrderCycle *cycle);
