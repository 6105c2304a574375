/*
 * Which node of one version of a net is which node of another.
 *
 * Ids are tried first, then display names, then the neighbourhood. An editor may also hand an old id to another node,
 * so readings that distrust the ids are tried too, and the one that needs the fewest changes wins. The time is near
 * linear, and the result is the same on every machine.
 */
#pragma once

#include "model/net.h"

/* The places, or the transitions. NO_INDEX stands for a node that only one side has. */
typedef struct {
    const Index *to_new; /* for each old node */
    const Index *to_old; /* for each new node */
    size_t matched;
} NodeMatch;

typedef struct {
    const Net *old_net;
    const Net *new_net;
    NodeMatch of[2]; /* by ElementKind */
} NetMatch;

/* Borrows both nets. */
const NetMatch *match_nets(Arena *arena, const Net *old_net, const Net *new_net);

/* The same node in the other net, with the index NO_INDEX when it has none. */
static inline Element match_in_old(const NetMatch *match, Element new_element)
{
    return (Element){new_element.kind, match->of[new_element.kind].to_old[new_element.index]};
}

static inline Element match_in_new(const NetMatch *match, Element old_element)
{
    return (Element){old_element.kind, match->of[old_element.kind].to_new[old_element.index]};
}
