#include "analysis/scenario/lpo.h"

#include "model/order.h"

enum {
    MOST_STEPS = 2 * 1000 * 1000,
    STEP_TICKS = 120,
    FURTHER_PICKS = 64, /* of a sample, beyond one for each part */
    JUNCTION = 1 << 30, /* marks the number of a junction until the events are counted */
};

/* The junctions that an interface puts before and after the events of one action, or 0. */
typedef struct {
    Index action;
    Index before;
    Index after;
} Port;

typedef VEC(Port) Ports;

/* A part that is yet to be laid between two nodes. */
typedef struct {
    Index part;
    Index in;
    Index out;
    Index loop;  /* whose round it is, or NO_INDEX */
    Index round; /* of that loop */
    Index depth; /* of recursion */
    const Ports *ports;
} Pending;

typedef struct {
    Arena *arena;
    Arena scratch;
    const Scenario *scenario;
    Picks *picks;
    size_t next_pick;
    size_t calls;
    Lpo lpo;
    Index junction_count;
    GraphEdges edges;
    VEC(Pending) open;
} Builder;

static Index new_junction(Builder *builder)
{
    return JUNCTION | builder->junction_count++;
}

static void connect(Builder *builder, Index from, Index to)
{
    VEC_PUSH(builder->edges, (GraphEdge){from, to});
}

static void open_child(Builder *builder, Pending pending, Index part, Index in, Index out)
{
    pending.part = part;
    pending.in = in;
    pending.out = out;
    VEC_PUSH(builder->open, pending);
}

static void lay_event(Builder *builder, Pending pending, const Part *part)
{
    Index event = (Index)builder->lpo.events.count;
    ARENA_PUSH(builder->arena, builder->lpo.events, (LpoEvent){.action = part->action, .at = part->at});
    connect(builder, pending.in, event);
    connect(builder, event, pending.out);
    EACH (port, *pending.ports) {
        if (port->action == part->action && port->before)
            connect(builder, port->before, event);
        if (port->action == part->action && port->after)
            connect(builder, event, port->after);
    }
    size_t rounds = pending.round > pending.depth ? pending.round : pending.depth;
    if (rounds > builder->lpo.rounds)
        builder->lpo.rounds = rounds;
}

static void lay_sequence(Builder *builder, Pending pending, const Part *part)
{
    Index out = pending.out;
    for (size_t i = part->children.count; i-- > 0;) {
        Index in = i == 0 ? pending.in : new_junction(builder);
        open_child(builder, pending, part->children.items[i], in, out);
        out = in;
    }
}

static void lay_order(Builder *builder, Pending pending, const Part *part)
{
    Index first = JUNCTION | builder->junction_count;
    builder->junction_count += 2 * (Index)part->children.count;
    for (Index i = (Index)part->children.count; i-- > 0;) {
        Index in = first + 2 * i;
        connect(builder, pending.in, in);
        connect(builder, in + 1, pending.out);
        IndexList successors = graph_successors(&part->order, i);
        EACH (later, successors)
            connect(builder, in + 1, first + 2 * *later);
        open_child(builder, pending, part->children.items[i], in, in + 1);
    }
}

static Ports *copy_ports(Builder *builder, const Ports *ports)
{
    Ports copy = {ARENA_COPY(&builder->scratch, Port, ports->items, ports->count), ports->count, ports->count};
    return ARENA_COPY(&builder->scratch, Ports, &copy, 1);
}

/* A new junction at one side of an action's events. What was there before stays behind it. */
static Index add_port(Builder *builder, Ports *ports, Index action, bool is_before)
{
    size_t at = 0;
    while (at < ports->count && ports->items[at].action != action)
        at++;
    if (at == ports->count)
        ARENA_PUSH(&builder->scratch, *ports, (Port){.action = action});
    Index *junction = is_before ? &ports->items[at].before : &ports->items[at].after;
    Index added = new_junction(builder);
    if (*junction)
        connect(builder, is_before ? *junction : added, is_before ? added : *junction);
    return *junction = added;
}

static void lay_interface(Builder *builder, Pending pending, const Part *part)
{
    Ports *first = copy_ports(builder, pending.ports);
    Ports *second = copy_ports(builder, pending.ports);
    Index second_in = new_junction(builder);
    Index second_out = new_junction(builder);
    connect(builder, pending.in, second_in);
    connect(builder, second_out, pending.out);
    EACH (link, part->links) {
        Index from = add_port(builder, first, link->before, false);
        connect(builder, from, link->after == NO_INDEX ? second_in : add_port(builder, second, link->after, true));
    }
    pending.ports = second;
    open_child(builder, pending, part->children.items[1], second_in, second_out);
    pending.ports = first;
    open_child(builder, pending, part->children.items[0], pending.in, pending.out);
}

static Index take_pick(Builder *builder, const Part *choice)
{
    if (builder->next_pick == builder->picks->count)
        VEC_PUSH(*builder->picks, (Pick){0});
    Pick *pick = &builder->picks->items[builder->next_pick++];
    pick->count = (Index)choice->children.count;
    pick->taken %= pick->count;
    return choice->children.items[pick->taken];
}

static void lay_call(Builder *builder, Pending pending, const Part *part)
{
    builder->calls++;
    if (part->is_loop) {
        pending.round = pending.loop == pending.part ? pending.round + 1 : 1;
        pending.loop = pending.part;
    } else {
        pending.loop = NO_INDEX;
        pending.depth++;
    }
    open_child(builder, pending, part->children.items[0], pending.in, pending.out);
}

static void lay(Builder *builder, Pending pending)
{
    const Part *part = &builder->scenario->parts.items[pending.part];
    if (part->kind == PART_EVENT) {
        lay_event(builder, pending, part);
    } else if (part->children.count == 0) {
        connect(builder, pending.in, pending.out);
    } else if (part->kind == PART_SEQUENCE) {
        lay_sequence(builder, pending, part);
    } else if (part->kind == PART_PARALLEL) {
        for (size_t i = part->children.count; i-- > 0;)
            open_child(builder, pending, part->children.items[i], pending.in, pending.out);
    } else if (part->kind == PART_CHOICE) {
        open_child(builder, pending, take_pick(builder, part), pending.in, pending.out);
    } else if (part->kind == PART_ORDER) {
        lay_order(builder, pending, part);
    } else if (part->kind == PART_INTERFACE) {
        lay_interface(builder, pending, part);
    } else {
        lay_call(builder, pending, part);
    }
}

static bool is_sequence(Arena *scratch, const Lpo *lpo)
{
    /* For each node: the number of the last event before it, counted from 1. */
    Index *last = ARENA_NEW(scratch, Index, lpo->order.node_count);
    Index event = 0;
    for (Index node = 0; node < lpo->order.node_count && event < lpo->events.count; node++) {
        if (lpo->events.items[event].node == node && last[node]++ != event++)
            return false;
        IndexList successors = graph_successors(&lpo->order, node);
        EACH (next, successors)
            last[*next] = last[node] > last[*next] ? last[node] : last[*next];
    }
    return true;
}

static const Lpo *finish(Builder *builder)
{
    Lpo *lpo = ARENA_COPY(builder->arena, Lpo, &builder->lpo, 1);
    Index event_count = (Index)lpo->events.count;
    EACH (edge, builder->edges) {
        edge->from = edge->from & JUNCTION ? event_count + (edge->from ^ JUNCTION) : edge->from;
        edge->to = edge->to & JUNCTION ? event_count + (edge->to ^ JUNCTION) : edge->to;
    }
    size_t node_count = event_count + builder->junction_count;
    Index *rank = ARENA_NEW(&builder->scratch, Index, node_count);
    (void)order_sort(&lpo->order, rank, &(IndexVec){0}, builder->arena, node_count, &builder->edges);
    for (Index event = 0; event < event_count; event++)
        lpo->events.items[event].node = rank[event];
    lpo->is_sequence = is_sequence(&builder->scratch, lpo);
    return lpo;
}

typedef enum {
    BUILT,
    TOO_FEW_CALLS,
    TOO_MANY_CALLS,
    TOO_LARGE,
} BuildStatus;

static BuildStatus build(const Lpo **lpo, Builder builder, size_t fewest_calls, size_t most_calls, Budget *budget)
{
    static const Ports no_ports = {0};
    Index in = new_junction(&builder);
    open_child(&builder, (Pending){.loop = NO_INDEX, .ports = &no_ports}, builder.scenario->root, in,
               new_junction(&builder));
    BuildStatus status = BUILT;
    for (size_t steps = 0; builder.open.count > 0 && status == BUILT; steps++) {
        size_t edges = builder.edges.count;
        lay(&builder, VEC_POP(builder.open));
        if (builder.calls > most_calls)
            status = TOO_MANY_CALLS;
        if (!budget_spend(budget, STEP_TICKS + 20 * (Ticks)(builder.edges.count - edges)) ||
            steps + builder.open.count > MOST_STEPS)
            status = TOO_LARGE;
    }
    if (status == BUILT && builder.calls < fewest_calls)
        status = TOO_FEW_CALLS;
    builder.picks->count = builder.next_pick;
    *lpo = status == BUILT ? finish(&builder) : NULL;
    VEC_FREE(builder.edges);
    VEC_FREE(builder.open);
    arena_free(&builder.scratch);
    return status;
}

const Lpo *lpo_build(Arena *arena, const Scenario *scenario, Picks *picks, Budget *budget)
{
    const Lpo *lpo = NULL;
    build(&lpo, (Builder){.arena = arena, .scenario = scenario, .picks = picks}, 0, SIZE_MAX, budget);
    return lpo;
}

const Lpo *lpo_sample(Arena *arena, const Scenario *scenario, Random *random, Budget *budget)
{
    Picks picks = {0};
    while (picks.count < scenario->parts.count + FURTHER_PICKS)
        VEC_PUSH(picks, (Pick){.taken = (Index)random_next(random)});
    budget_spend(budget, 4 * (Ticks)picks.count);
    const Lpo *lpo = lpo_build(arena, scenario, &picks, budget);
    VEC_FREE(picks);
    return lpo;
}

const Lpo *lpo_of_sequence(Arena *arena, IndexList actions)
{
    Lpo *lpo = ARENA_NEW(arena, Lpo, 1);
    GraphEdges edges = {0};
    for (Index event = 0; event < actions.count; event++) {
        ARENA_PUSH(arena, lpo->events, (LpoEvent){.action = actions.items[event], .node = event});
        if (event > 0)
            VEC_PUSH(edges, (GraphEdge){event - 1, event});
    }
    lpo->order = graph_of(arena, actions.count, &edges);
    lpo->is_sequence = true;
    VEC_FREE(edges);
    return lpo;
}

static void advance(RunCursor *cursor)
{
    Picks *picks = &cursor->picks;
    while (picks->count > 0 && ++VEC_LAST(*picks).taken == VEC_LAST(*picks).count)
        picks->count--;
    if (picks->count > 0)
        return;
    cursor->finished = !cursor->has_longer;
    cursor->has_longer = false;
    cursor->calls++;
}

const Lpo *lpo_next(RunCursor *cursor, Arena *arena, const Scenario *scenario, Budget *budget)
{
    while (true) {
        if (cursor->started)
            advance(cursor);
        cursor->started = true;
        if (cursor->finished)
            return NULL;
        arena_reset(arena);
        const Lpo *lpo = NULL;
        Builder builder = {.arena = arena, .scenario = scenario, .picks = &cursor->picks};
        BuildStatus status = build(&lpo, builder, cursor->calls, cursor->calls, budget);
        cursor->has_longer |= status == TOO_MANY_CALLS;
        if (status == BUILT || status == TOO_LARGE)
            return lpo;
    }
}
