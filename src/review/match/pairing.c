#include "review/match/pairing.h"

#include "base/hash.h"
#include "base/memory.h"
#include "model/written.h"

#include <string.h>

static uint64_t trait(ElementKind kind, const void *bytes, size_t length)
{
    return hash_combine(hash_bytes(bytes, length), kind) | 1U;
}

static Vertex vertex_of(const Node *node, ElementKind kind, int64_t first, int64_t second)
{
    int64_t content[] = {first, second};
    return (Vertex){
        .id = trait(kind, node->id, strlen(node->id)),
        .name = node_has_name(node) ? trait(kind, node->name, strlen(node->name)) : 0,
        .position = node->placed ? trait(kind, &node->position, sizeof node->position) : 0,
        .content = trait(kind, content, sizeof content),
    };
}

static Edge edge_of(const Arc *arc, Index to)
{
    return (Edge){to, arc->kind,
                  hash_mix(hash_combine(hash_mix(arc->kind + 1U), written_hash(arc->amount, arc->weight)))};
}

static EdgeList place_edges(Arena *arena, const Net *net, Index place)
{
    IndexList arcs = net_place_arcs(net, place);
    Edge *edges = ARENA_NEW(arena, Edge, arcs.count);
    size_t count = 0;
    for (ArcKind kind = ARC_INPUT; count < arcs.count; kind++) {
        EACH (index, arcs) {
            const Arc *arc = &net->arcs.items[*index];
            if (arc->kind == kind)
                edges[count++] = edge_of(arc, (Index)net->places.count + arc->transition);
        }
    }
    return (EdgeList){edges, count};
}

static EdgeList transition_edges(Arena *arena, const Net *net, Index transition)
{
    ArcList arcs = net_transition_arcs(net, transition);
    Edge *edges = ARENA_NEW(arena, Edge, arcs.count);
    for (size_t i = 0; i < arcs.count; i++)
        edges[i] = edge_of(&arcs.items[i], arcs.items[i].place);
    return (EdgeList){edges, arcs.count};
}

NetGraph net_graph_of(Arena *arena, const Net *net)
{
    net = net_as_written(net);
    NetGraph graph = {.count = net->places.count + net->transitions.count, .place_count = net->places.count};
    graph.vertices = ARENA_NEW(arena, Vertex, graph.count);
    for (Index i = 0; i < net->places.count; i++) {
        const Place *place = &net->places.items[i];
        graph.vertices[i] = vertex_of(&place->node, ELEMENT_PLACE, (int64_t)written_hash(place->amount, place->initial),
                                      place->capacity);
        graph.vertices[i].edges = place_edges(arena, net, i);
    }
    for (Index i = 0; i < net->transitions.count; i++) {
        const Transition *transition = &net->transitions.items[i];
        Vertex *vertex = &graph.vertices[graph.place_count + i];
        *vertex = vertex_of(&transition->node, ELEMENT_TRANSITION, net->has_priorities ? transition->priority : 0,
                            transition->silent);
        vertex->edges = transition_edges(arena, net, i);
    }
    EACH (final, net->finals) {
        uint64_t whole = 0;
        EACH (held, final->places)
            whole += hash_mix((uint64_t)held->tokens);
        EACH (held, final->places)
            graph.vertices[held->place].content += hash_mix(hash_combine(whole, (uint64_t)held->tokens)) << 1U;
    }
    return graph;
}

void net_graph_add_shapes(NetGraph *graph)
{
    if (graph->has_shapes)
        return;
    graph->has_shapes = true;
    uint64_t *colours[2] = {NEW(uint64_t, graph->count), NEW(uint64_t, graph->count)};
    for (size_t i = 0; i < graph->count; i++)
        colours[0][i] = graph->vertices[i].content;
    for (size_t round = 1, depth = 0; depth < SHAPE_DEPTHS; round++) {
        const uint64_t *before = colours[(round - 1) % 2];
        bool kept = round == (size_t)1 << depth;
        for (size_t i = 0; i < graph->count; i++) {
            uint64_t colour = hash_mix(before[i]);
            EACH (edge, graph->vertices[i].edges)
                colour += hash_mix(before[edge->to] ^ edge->label);
            colours[round % 2][i] = colour;
            if (kept)
                graph->vertices[i].shape[depth] = colour | 1U;
        }
        depth += kept;
    }
    free(colours[0]);
    free(colours[1]);
}

uint64_t key_id(const Pairing *pairing, int side, Index vertex, size_t variant)
{
    (void)variant;
    return pairing_vertex(pairing, side, vertex)->id;
}

uint64_t key_name(const Pairing *pairing, int side, Index vertex, size_t variant)
{
    (void)variant;
    return pairing_vertex(pairing, side, vertex)->name;
}

uint64_t key_position(const Pairing *pairing, int side, Index vertex, size_t variant)
{
    (void)variant;
    return pairing_vertex(pairing, side, vertex)->position;
}

/* The vertices with one key, as a list for each side that runs through `next`. */
typedef struct {
    uint64_t key;
    Index first[SIDES];
} Bucket;

static Bucket *bucket_for(Bucket *buckets, size_t mask, uint64_t key)
{
    size_t slot = hash_mix(key) & mask;
    while (buckets[slot].key != 0 && buckets[slot].key != key)
        slot = (slot + 1) & mask;
    if (buckets[slot].key == 0)
        buckets[slot] = (Bucket){key, {NO_INDEX, NO_INDEX}};
    return &buckets[slot];
}

static size_t count_free(const Pairing *pairing)
{
    size_t count = 0;
    for (int side = 0; side < SIDES; side++) {
        for (size_t vertex = 0; vertex < pairing->graph[side]->count; vertex++)
            count += pairing->partner[side][vertex] == NO_INDEX;
    }
    return count;
}

void pairing_visit_groups(const Pairing *pairing, VertexKey *key, size_t variant, GroupVisitor *visit, void *context)
{
    size_t capacity = 2;
    for (size_t wanted = count_free(pairing) * 3 / 2; capacity <= wanted;)
        capacity *= 2;
    Bucket *buckets = NEW(Bucket, capacity);
    Index *next[SIDES];
    for (int side = 0; side < SIDES; side++) {
        next[side] = NEW(Index, pairing->graph[side]->count);
        for (Index vertex = (Index)pairing->graph[side]->count; vertex-- > 0;) {
            uint64_t value = pairing->partner[side][vertex] == NO_INDEX ? key(pairing, side, vertex, variant) : 0;
            if (value == 0)
                continue;
            /* Not even a clash of hashes may pair a place with a transition. */
            bool is_place = vertex < pairing->graph[side]->place_count;
            Bucket *bucket = bucket_for(buckets, capacity - 1, value << 2U | (is_place ? 1U : 2U));
            next[side][vertex] = bucket->first[side];
            bucket->first[side] = vertex;
        }
    }
    IndexVec members[SIDES] = {0};
    for (const Bucket *bucket = buckets; bucket < buckets + capacity; bucket++) {
        if (bucket->key == 0 || bucket->first[SIDE_OLD] == NO_INDEX || bucket->first[SIDE_NEW] == NO_INDEX)
            continue;
        for (int side = 0; side < SIDES; side++) {
            members[side].count = 0;
            for (Index vertex = bucket->first[side]; vertex != NO_INDEX; vertex = next[side][vertex])
                VEC_PUSH(members[side], vertex);
        }
        visit(context, index_list(members[SIDE_OLD]), index_list(members[SIDE_NEW]));
    }
    for (int side = 0; side < SIDES; side++) {
        VEC_FREE(members[side]);
        free(next[side]);
    }
    free(buckets);
}

static void join_if_unique(void *context, IndexList old_vertices, IndexList new_vertices)
{
    if (old_vertices.count == 1 && new_vertices.count == 1)
        pairing_join(context, old_vertices.items[0], new_vertices.items[0]);
}

void pairing_join_unique(Pairing *pairing, VertexKey *key, size_t variant)
{
    pairing_visit_groups(pairing, key, variant, join_if_unique, pairing);
}
