#include "review/match.h"

#include "base/hash.h"
#include "base/memory.h"
#include "review/difference.h"
#include "review/match/isomorphism.h"
#include "review/match/neighbourhood.h"
#include "review/match/networks.h"

#include <string.h>

/* ---- Readings: each fills an empty pairing, or returns false ---- */

/* What a node shows: its name, or else its id. */
static uint64_t key_shown(const Pairing *pairing, int side, Index vertex, size_t variant)
{
    uint64_t name = key_name(pairing, side, vertex, variant);
    return name ? name : key_id(pairing, side, vertex, variant);
}

/* For a node with both an id and a name of its own. Two such that agree in both are the same beyond doubt. */
static uint64_t key_id_and_name(const Pairing *pairing, int side, Index vertex, size_t variant)
{
    (void)variant;
    const Vertex *traits = pairing_vertex(pairing, side, vertex);
    return traits->name && traits->name != traits->id ? hash_combine(traits->id, traits->name) | 1U : 0;
}

static bool trust_ids(Pairing *pairing)
{
    pairing_join_unique(pairing, key_id, 0);
    pairing_join_unique(pairing, key_shown, 0);
    pair_by_neighbourhood(pairing);
    return true;
}

static bool same_with_names(Pairing *pairing)
{
    return pair_isomorphic(pairing, true);
}

static bool same_but_for_names(Pairing *pairing)
{
    return pair_isomorphic(pairing, false);
}

static bool trust_names(Pairing *pairing)
{
    pairing_join_unique(pairing, key_name, 0);
    pair_by_neighbourhood(pairing);
    pairing_join_unique(pairing, key_shown, 0);
    return true;
}

static bool trust_positions(Pairing *pairing)
{
    pairing_join_unique(pairing, key_id_and_name, 0);
    pairing_join_unique(pairing, key_position, 0);
    pair_by_neighbourhood(pairing);
    return true;
}

typedef struct {
    bool (*pair)(Pairing *pairing);
    size_t percent; /* of the best cost so far, which it must stay under: a less likely reading must explain more */
} Approach;

static const Approach approaches[] = {
    {trust_ids, 100}, {same_with_names, 100}, {trust_names, 100}, {same_but_for_names, 100}, {trust_positions, 75},
};

/* ---- Choosing between them ---- */

typedef struct {
    size_t total;
    bool settled; /* no other reading can explain the two nets better */
} Cost;

static void add_cost(void *context, Change change)
{
    Cost *cost = context;
    bool slight = change.kind == CHANGE_ID || change.kind == CHANGE_POSITION || change.kind == CHANGE_BENDS;
    cost->total += slight ? 1 : 2;
    cost->settled = cost->settled && slight;
}

static NodeMatch node_match(Arena *arena, const Pairing *pairing, ElementKind kind)
{
    Index *maps[SIDES];
    size_t matched = 0;
    for (int side = 0; side < SIDES; side++) {
        const NetGraph *graph = pairing->graph[side];
        size_t first = kind == ELEMENT_PLACE ? 0 : graph->place_count;
        size_t count = kind == ELEMENT_PLACE ? graph->place_count : graph->count - graph->place_count;
        Index first_there = kind == ELEMENT_PLACE ? 0 : (Index)pairing->graph[SIDES - 1 - side]->place_count;
        maps[side] = ARENA_NEW(arena, Index, count);
        for (size_t i = 0; i < count; i++) {
            Index partner = pairing->partner[side][first + i];
            maps[side][i] = partner == NO_INDEX ? NO_INDEX : partner - first_there;
            matched += side == SIDE_OLD && partner != NO_INDEX;
        }
    }
    return (NodeMatch){maps[SIDE_OLD], maps[SIDE_NEW], matched};
}

const NetMatch *match_nets(Arena *arena, const Net *old_net, const Net *new_net)
{
    if (old_net->network && new_net->network)
        return match_networks(arena, old_net, new_net);
    Arena scratch = {0};
    NetGraph graphs[SIDES] = {net_graph_of(&scratch, old_net), net_graph_of(&scratch, new_net)};
    Pairing pairing = {
        {&graphs[SIDE_OLD], &graphs[SIDE_NEW]},
        {ARENA_NEW(&scratch, Index, graphs[SIDE_OLD].count), ARENA_NEW(&scratch, Index, graphs[SIDE_NEW].count)}};
    NetMatch *best = ARENA_NEW(arena, NetMatch, 1);
    Cost lowest = {0};
    for (size_t i = 0; i < COUNT_OF(approaches) && !lowest.settled; i++) {
        for (int side = 0; side < SIDES; side++)
            memset(pairing.partner[side], 0xFF, graphs[side].count * sizeof(Index)); /* NO_INDEX */
        if (!approaches[i].pair(&pairing))
            continue;
        NetMatch match = {
            old_net,
            new_net,
            {node_match(arena, &pairing, ELEMENT_PLACE), node_match(arena, &pairing, ELEMENT_TRANSITION)}};
        Cost cost = {.settled = true};
        visit_changes(&match, add_cost, &cost);
        if (i == 0 || 100 * cost.total < approaches[i].percent * lowest.total) {
            *best = match;
            lowest = cost;
        }
    }
    arena_free(&scratch);
    return best;
}
