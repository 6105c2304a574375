#include "base/graph.h"
#include "base/hash.h"
#include "support/testing.h"

enum {
    MOST_NODES = 9,
};

typedef struct {
    bool path[MOST_NODES][MOST_NODES]; /* of one edge or more */
} Closure;

static Closure closure_of(const GraphEdges *edges)
{
    Closure closure = {0};
    EACH (edge, *edges)
        closure.path[edge->from][edge->to] = true;
    for (size_t via = 0; via < MOST_NODES; via++) {
        for (size_t from = 0; from < MOST_NODES; from++) {
            for (size_t to = 0; to < MOST_NODES; to++)
                closure.path[from][to] |= closure.path[from][via] && closure.path[via][to];
        }
    }
    return closure;
}

static void compare_with_closure(Arena *arena, const Graph *graph, const Closure *closure)
{
    Components parts = graph_components(arena, graph);
    Graph reversed = graph_reversed(arena, graph);
    for (Index from = 0; from < graph->node_count; from++) {
        const bool *ahead = graph_reached(arena, graph, (IndexList){&from, 1});
        const bool *behind = graph_reached(arena, &reversed, (IndexList){&from, 1});
        bool closed = true;
        for (Index to = 0; to < graph->node_count; to++) {
            assert_int_equal(ahead[to], from == to || closure->path[from][to]);
            assert_int_equal(behind[to], from == to || closure->path[to][from]);
            assert_int_equal(parts.of[from] == parts.of[to], ahead[to] && behind[to]);
            assert_true(!ahead[to] || parts.of[to] <= parts.of[from]);
            closed &= !ahead[to] || behind[to];
        }
        assert_int_equal(parts.cyclic[parts.of[from]], closure->path[from][from]);
        assert_int_equal(parts.closed[parts.of[from]], closed);
    }
}

static void random_graphs_agree_with_their_transitive_closure(void **state)
{
    (void)state;
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        Arena arena = {0};
        size_t nodes = 1 + random_below(&random, MOST_NODES);
        GraphEdges edges = {0};
        for (size_t left = random_below(&random, 2 * nodes); left > 0; left--) {
            Index from = random_below(&random, nodes);
            ARENA_PUSH(&arena, edges, (GraphEdge){from, random_below(&random, nodes)});
        }
        Graph graph = graph_of(&arena, nodes, &edges);
        Closure closure = closure_of(&edges);
        compare_with_closure(&arena, &graph, &closure);
        arena_free(&arena);
    }
}

static void a_ring_of_a_million_nodes_needs_no_deep_stack(void **state)
{
    (void)state;
    const Index nodes = 1000000;
    Arena arena = {0};
    GraphEdges edges = {0};
    for (Index node = 0; node < nodes; node++)
        ARENA_PUSH(&arena, edges, (GraphEdge){node, (node + 1) % nodes});
    Graph graph = graph_of(&arena, nodes, &edges);
    assert_int_equal(graph_components(&arena, &graph).count, 1);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_graphs_agree_with_their_transitive_closure),
        cmocka_unit_test(a_ring_of_a_million_nodes_needs_no_deep_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
