/* From a network to its net: a place for each level and a transition for each hit. */
#include "base/name_map.h"
#include "model/network.h"

#include <string.h>

enum {
    HITS_BETWEEN_CLOCKS = 4096,
};

/* One way to take a step in the choice of an initial state. */
typedef struct {
    Index step;
    LevelChange change; /* none when the two are equal */
    Index test;         /* or NO_INDEX */
} Choice;

typedef struct {
    Arena *arena;
    Arena scratch;
    Network *network;
    Net *net;
    IndexList *starts; /* for each automaton: the levels that it may start at */
    VEC(Choice) choices;
    Index steps;
} Builder;

static void add_arc(Builder *builder, ArcKind kind, Index place)
{
    Net *net = builder->net;
    Span at = VEC_LAST(net->transitions).node.at;
    Arc arc = {.kind = kind, .place = place, .transition = (Index)net->transitions.count - 1, .weight = 1, .at = at};
    ARENA_PUSH(builder->arena, net->arcs, arc);
}

static const char *joined(Builder *builder, const char *name, const char *between, const char *label)
{
    char *text = ARENA_NEW(builder->arena, char, strlen(name) + strlen(between) + strlen(label) + 1);
    (void)stpcpy(stpcpy(stpcpy(text, name), between), label);
    return text;
}

static void add_levels(Builder *builder)
{
    const Network *network = builder->network;
    ARENA_RESERVE(builder->arena, builder->net->places, network->automaton_of.count);
    for (Index level = 0; level < network->automaton_of.count; level++) {
        const Node *node = &network_automaton_of(network, level)->node;
        const char *label = network_level_label(&builder->scratch, network, level);
        Place place = {.node = {.id = joined(builder, node->id, "=", label),
                                .name = joined(builder, node->name, " = ", label),
                                .at = node->at}};
        ARENA_PUSH(builder->arena, builder->net->places, place);
    }
}

/* ---- The start ---- */

static void choose_among(Builder *builder, IndexList starts)
{
    EACH (start, starts)
        ARENA_PUSH(&builder->scratch, builder->choices, (Choice){builder->steps, {starts.items[0], *start}, NO_INDEX});
    builder->steps++;
}

/* Adds the member's weight to a cooperative sort that is at one of these levels. Returns where it can be then. */
static IndexList follow_member(Builder *builder, const Automaton *automaton, const Member *member, IndexList levels)
{
    Index member_first = builder->network->automata.items[member->automaton].first;
    bool *listed = ARENA_NEW(&builder->scratch, bool, automaton->level_count);
    IndexVec after = {0};
    EACH (level, levels) {
        EACH (start, builder->starts[member->automaton]) {
            Index to = *level + member->weights[*start - member_first];
            ARENA_PUSH(&builder->scratch, builder->choices, (Choice){builder->steps, {*level, to}, *start});
            if (!listed[to - automaton->first])
                ARENA_PUSH(&builder->scratch, after, to);
            listed[to - automaton->first] = true;
        }
    }
    builder->steps++;
    return index_list(after);
}

static IndexList start_by_members(Builder *builder, const Automaton *automaton)
{
    Index level = automaton->first;
    EACH (member, automaton->members) {
        IndexList starts = builder->starts[member->automaton];
        if (starts.count == 1)
            level += member->weights[starts.items[0] - builder->network->automata.items[member->automaton].first];
    }
    builder->net->places.items[level].initial = 1;
    IndexList levels = {ARENA_COPY(&builder->scratch, Index, &level, 1), 1};
    EACH (member, automaton->members) {
        if (builder->starts[member->automaton].count > 1)
            levels = follow_member(builder, automaton, member, levels);
    }
    return levels;
}

/* A gate's hits come after those of the gates that it reads, so one pass settles them all. */
static void settle_gates(Builder *builder)
{
    Place *places = builder->net->places.items;
    EACH (hit, builder->network->hits) {
        LevelChange change = hit->changes.items[0];
        bool plays = network_automaton_of(builder->network, change.from)->role == ROLE_GATE;
        EACH (test, hit->tests)
            plays = plays && places[*test].initial > 0;
        if (plays && places[change.from].initial > 0) {
            places[change.from].initial = 0;
            places[change.to].initial = 1;
        }
    }
}

static void mark_start(Builder *builder)
{
    const Network *network = builder->network;
    builder->starts = ARENA_NEW(&builder->scratch, IndexList, network->automata.count);
    for (size_t i = 0; i < network->automata.count; i++) {
        const Automaton *automaton = &network->automata.items[i];
        if (automaton->starts.count == 0) {
            builder->starts[i] = start_by_members(builder, automaton);
            continue;
        }
        builder->starts[i] = automaton->starts;
        builder->net->places.items[automaton->starts.items[0]].initial = 1;
        if (automaton->starts.count > 1)
            choose_among(builder, automaton->starts);
    }
    if (network->has_gates)
        settle_gates(builder);
}

static void add_choice_places(Builder *builder)
{
    Net *net = builder->net;
    for (Index step = 0; builder->steps > 0 && step <= builder->steps; step++) {
        Place place = {.node.id = arena_format(builder->arena, "start.%u", step), .initial = step == 0};
        ARENA_PUSH(builder->arena, net->places, place);
    }
    builder->network->started = builder->steps > 0 ? (Index)net->places.count - 1 : NO_INDEX;
}

static void add_choice(Builder *builder, const Choice *choice)
{
    Net *net = builder->net;
    const Node *chosen = &net->places.items[choice->change.to].node;
    Transition transition = {.node = {.id = arena_format(builder->arena, "start at %s", chosen->id), .at = chosen->at}};
    if (choice->test != NO_INDEX)
        transition.node.id = arena_format(builder->arena, "start.%zu", (size_t)(choice - builder->choices.items));
    transition.silent = choice->test != NO_INDEX;
    ARENA_PUSH(builder->arena, net->transitions, transition);
    Index before = builder->network->started - builder->steps + choice->step;
    bool stays = choice->change.from == choice->change.to;
    add_arc(builder, ARC_INPUT, before);
    add_arc(builder, ARC_OUTPUT, before + 1);
    add_arc(builder, stays ? ARC_READ : ARC_INPUT, choice->change.from);
    if (!stays)
        add_arc(builder, ARC_OUTPUT, choice->change.to);
    if (choice->test != NO_INDEX)
        add_arc(builder, ARC_READ, choice->test);
}

/* ---- The hits ---- */

static void add_hit(Builder *builder, const Hit *hit, const char *id)
{
    const Network *network = builder->network;
    Transition transition = {.node = {.id = id, .at = hit->at}, .priority = hit->priority};
    transition.silent = network_automaton_of(network, hit->changes.items[0].from)->role == ROLE_GATE;
    ARENA_PUSH(builder->arena, builder->net->transitions, transition);
    EACH (change, hit->changes) {
        add_arc(builder, ARC_INPUT, change->from);
        add_arc(builder, ARC_OUTPUT, change->to);
    }
    EACH (test, hit->tests)
        add_arc(builder, ARC_READ, *test);
    if (network->started != NO_INDEX)
        add_arc(builder, ARC_READ, network->started);
}

/* A hit's text serves as its id. Quoted names could make two alike, and so could a sort's name and a choice. */
static void make_ids_unique(Builder *builder, ElementKind kind)
{
    Net *net = builder->net;
    NameMap taken = {0};
    for (Index i = 0; i < net_node_count(net, kind); i++) {
        Node *node = kind == ELEMENT_PLACE ? &net->places.items[i].node : &net->transitions.items[i].node;
        while (name_map_add(&taken, node->id, i) != NO_INDEX)
            node->id = arena_format(builder->arena, "%s #%u", node->id, i);
    }
    name_map_free(&taken);
}

static bool add_transitions(Builder *builder, Deadline deadline)
{
    const Network *network = builder->network;
    size_t arc_count = 5 * builder->choices.count;
    EACH (hit, network->hits)
        arc_count += 2 * hit->changes.count + hit->tests.count + (network->started != NO_INDEX);
    ARENA_RESERVE(builder->arena, builder->net->arcs, arc_count);
    ARENA_RESERVE(builder->arena, builder->net->transitions, network->hits.count + builder->choices.count);
    EACH (hit, network->hits) {
        add_hit(builder, hit, network_hit_text(builder->arena, network, hit));
        if (builder->net->transitions.count % HITS_BETWEEN_CLOCKS == 0 && deadline_passed(deadline))
            return false;
    }
    EACH (choice, builder->choices)
        add_choice(builder, choice);
    return true;
}

const Net *network_net_before(Arena *arena, const Network *network, Deadline deadline)
{
    Builder builder = {.arena = arena, .network = ARENA_COPY(arena, Network, network, 1)};
    Net *net = builder.net = ARENA_NEW(arena, Net, 1);
    net->node = network->node;
    net->network = builder.network;
    EACH (feature, network->unmodelled)
        ARENA_PUSH(arena, net->unmodelled, *feature);
    add_levels(&builder);
    mark_start(&builder);
    add_choice_places(&builder);
    if (!add_transitions(&builder, deadline)) {
        arena_free(&builder.scratch);
        return NULL;
    }
    if (!network->is_hitting) {
        make_ids_unique(&builder, ELEMENT_PLACE);
        make_ids_unique(&builder, ELEMENT_TRANSITION);
    }
    net_finish(net, arena);
    arena_free(&builder.scratch);
    return net;
}

const Net *network_net(Arena *arena, const Network *network)
{
    return network_net_before(arena, network, (Deadline){0});
}
