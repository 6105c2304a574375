#include "formats/tina/priorities.h"

#include "base/hash.h"

enum {
    /* Lists that overlap can make the test quadratic. Past this many steps the order counts as partial. */
    MOST_STEPS = 50 * 1000 * 1000,
};

/* A graph of the transitions and then the precedences, each of which leads from its higher to its lower ones. */
typedef struct {
    Arena arena;
    size_t transition_count;
    Graph graph;
    Index *levels; /* a precedence has that of the highest of its lower ones */
    size_t *level_sizes;
    Index *counted_for; /* for each transition, one more than the node that counted it last */
    size_t steps;
} Order;

static Graph graph_of_precedences(Arena *arena, size_t transition_count, const Precedences *precedences)
{
    GraphEdges edges = {0};
    for (size_t i = 0; i < precedences->count; i++) {
        Index node = (Index)(transition_count + i);
        EACH (higher, precedences->items[i].higher)
            ARENA_PUSH(arena, edges, (GraphEdge){*higher, node});
        EACH (lower, precedences->items[i].lower)
            ARENA_PUSH(arena, edges, (GraphEdge){node, *lower});
    }
    return graph_of(arena, transition_count + precedences->count, &edges);
}

/* A transition's level is the length of the longest chain below it. Each component is one node. */
static void find_levels(Order *order, const Components *components)
{
    size_t count = order->graph.node_count;
    Index *from_the_bottom = ARENA_NEW(&order->arena, Index, count);
    for (Index node = 0; node < count; node++)
        from_the_bottom[components->of[node]] = node;
    order->levels = ARENA_NEW(&order->arena, Index, count);
    order->level_sizes = ARENA_NEW(&order->arena, size_t, count);
    for (size_t i = 0; i < count; i++) {
        Index node = from_the_bottom[i];
        Index step = node < order->transition_count;
        EACH (below, graph_successors(&order->graph, node)) {
            if (order->levels[*below] + step > order->levels[node])
                order->levels[node] = order->levels[*below] + step;
        }
        order->level_sizes[order->levels[node]] += step;
    }
}

/* Counts the precedence's lower transitions at this level, but for those that `counter` has counted before. */
static size_t count_at_level(Order *order, Index precedence, Index level, Index counter)
{
    size_t count = 0;
    EACH (lower, graph_successors(&order->graph, precedence)) {
        count += order->levels[*lower] == level && order->counted_for[*lower] != counter + 1;
        order->counted_for[*lower] = counter + 1;
        order->steps++;
    }
    return count;
}

static bool tops_next_level(Order *order, Index transition, const bool *covers_its_level)
{
    Index next = order->levels[transition] - 1;
    IndexList precedences = graph_successors(&order->graph, transition);
    EACH (precedence, precedences) {
        if (order->levels[*precedence] == next && covers_its_level[*precedence])
            return true;
    }
    size_t count = 0;
    EACH (precedence, precedences)
        count += order->steps < MOST_STEPS ? count_at_level(order, *precedence, next, transition) : 0;
    return count == order->level_sizes[next];
}

/*
 * Levels are exact when each transition goes before all of the next level. No chain fits between two neighbouring
 * levels, so the file must say that outright.
 */
static bool levels_are_exact(Order *order)
{
    order->counted_for = ARENA_NEW(&order->arena, Index, order->transition_count);
    bool *covers_its_level = ARENA_NEW(&order->arena, bool, order->graph.node_count);
    for (Index node = (Index)order->transition_count; node < order->graph.node_count; node++) {
        Index level = order->levels[node];
        covers_its_level[node] = count_at_level(order, node, level, node) == order->level_sizes[level];
    }
    order->steps = 0;
    for (Index transition = 0; transition < order->transition_count; transition++) {
        if (order->levels[transition] > 0 && !tops_next_level(order, transition, covers_its_level))
            return false;
    }
    return true;
}

static uint64_t hash_ids(const Net *net, IndexVec transitions, uint64_t seed)
{
    uint64_t sum = 0;
    EACH (transition, transitions) {
        const char *id = net->transitions.items[*transition].node.id;
        sum += hash_mix(hash_bytes(id, strlen(id)) + seed);
    }
    return sum;
}

/* A product of sums is the sum over the pairs, so the digest does not depend on how the file groups them. */
static void hide_behaviour(Arena *arena, Net *net, const Precedences *precedences)
{
    EACH (precedence, *precedences)
        net_add_unmodelled(net, arena, "priorities that do not rank all transitions", precedence->at, true)->digest +=
            hash_ids(net, precedence->higher, 1) * hash_ids(net, precedence->lower, 2);
}

static const Precedence *first_in_cycle(const Order *order, const Components *components, const Precedences *all)
{
    for (size_t i = 0; i < all->count; i++) {
        if (components->cyclic[components->of[order->transition_count + i]])
            return &all->items[i];
    }
    return NULL;
}

void priorities_apply(Reading *reading, Net *net, const Precedences *precedences)
{
    if (precedences->count == 0)
        return;
    Order order = {.transition_count = net->transitions.count};
    order.graph = graph_of_precedences(&order.arena, order.transition_count, precedences);
    Components components = graph_components(&order.arena, &order.graph);
    const Precedence *circular = first_in_cycle(&order, &components, precedences);
    if (!circular)
        find_levels(&order, &components);
    if (circular) {
        reading_problem(reading, PROBLEM_SYNTAX, circular->at,
                        "the priorities go in a circle, so a transition would go before itself");
    } else if (levels_are_exact(&order)) {
        for (size_t i = 0; i < net->transitions.count; i++)
            net->transitions.items[i].priority = (int32_t)order.levels[i];
    } else {
        hide_behaviour(reading->arena, net, precedences);
    }
    arena_free(&order.arena);
}
