/* Two nets as plain graphs, and a matching between them while it is being built. */
#pragma once

#include "model/net.h"

typedef struct {
    Index to;
    ArcKind kind;
    uint64_t label; /* a hash of kind and weight */
} Edge;

typedef struct {
    const Edge *items;
    size_t count;
} EdgeList;

enum {
    SHAPE_DEPTHS = 4,
};

/* A place or a transition. Each trait is a hash, and 0 when the node lacks it. */
typedef struct {
    uint64_t id;
    uint64_t name;
    uint64_t position;
    uint64_t content;             /* its kind, tokens, priority and so on */
    uint64_t shape[SHAPE_DEPTHS]; /* the net around it, out to 1, 2, 4 and 8 arcs; see net_graph_add_shapes() */
    EdgeList edges;               /* by kind */
} Vertex;

/* The places come first, and then the transitions. */
typedef struct {
    Vertex *vertices;
    size_t count;
    size_t place_count;
    bool has_shapes;
} NetGraph;

NetGraph net_graph_of(Arena *arena, const Net *net);
/* Costs eight passes over the arcs, so it waits until a reading needs it. */
void net_graph_add_shapes(NetGraph *graph);

enum {
    SIDE_OLD,
    SIDE_NEW,
    SIDES,
};

typedef struct {
    NetGraph *graph[SIDES];
    Index *partner[SIDES]; /* NO_INDEX while there is none */
} Pairing;

static inline const Vertex *pairing_vertex(const Pairing *pairing, int side, Index vertex)
{
    return &pairing->graph[side]->vertices[vertex];
}

static inline void pairing_join(Pairing *pairing, Index old_vertex, Index new_vertex)
{
    pairing->partner[SIDE_OLD][old_vertex] = new_vertex;
    pairing->partner[SIDE_NEW][new_vertex] = old_vertex;
}

/* A hash of what two vertices must share, or 0 to leave this one out. */
typedef uint64_t VertexKey(const Pairing *pairing, int side, Index vertex, size_t variant);

uint64_t key_id(const Pairing *pairing, int side, Index vertex, size_t variant);
uint64_t key_name(const Pairing *pairing, int side, Index vertex, size_t variant);
uint64_t key_position(const Pairing *pairing, int side, Index vertex, size_t variant);

/* The vertices of each side that have one key and no partner yet. */
typedef void GroupVisitor(void *context, IndexList old_vertices, IndexList new_vertices);
/* Visits each key that both sides have. The groups are formed before the first visit. */
void pairing_visit_groups(const Pairing *pairing, VertexKey *key, size_t variant, GroupVisitor *visit, void *context);
/* Joins the free vertices whose key no other free vertex has. */
void pairing_join_unique(Pairing *pairing, VertexKey *key, size_t variant);
