#include "analysis/hitting/encode.h"

#include "analysis/core/system.h"
#include "model/network.h"

enum {
    WIDEST_PRODUCT = 3, /* from four places on, the chain has fewer levels and fewer hits */
};

typedef struct {
    Arena *arena;
    Network network;
    IndexVec starts;
    int32_t priority; /* of the hits to come */
} Encoder;

static Encoder encoder_for(Arena *arena, const Net *net)
{
    Encoder encoder = {.arena = arena, .network = {.node = net->node, .is_hitting = true}};
    EACH (feature, net->unmodelled)
        ARENA_PUSH(arena, encoder.network.unmodelled, *feature);
    return encoder;
}

/* Returns its first level. */
static Index add_sort(Encoder *encoder, Automaton automaton, Index start)
{
    network_add_automaton(&encoder->network, encoder->arena, automaton);
    Index first = VEC_LAST(encoder->network.automata).first;
    ARENA_PUSH(encoder->arena, encoder->starts, first + start);
    return first;
}

static void add_hit(Encoder *encoder, Index hitter, Index from, Index to)
{
    LevelChange change = {from, to};
    Hit hit = {.changes = {ARENA_COPY(encoder->arena, LevelChange, &change, 1), 1},
               .tests = {ARENA_COPY(encoder->arena, Index, &hitter, 1), hitter != from},
               .priority = encoder->priority};
    ARENA_PUSH(encoder->arena, encoder->network.hits, hit);
}

static const Net *finish(Encoder *encoder)
{
    network_set_starts(&encoder->network, encoder->arena, index_list(encoder->starts));
    return network_net(encoder->arena, &encoder->network);
}

const Net *encode_subclass(Arena *arena, const Net *net, const Listing *sorts)
{
    Encoder encoder = encoder_for(arena, net);
    Index *level_of = ARENA_NEW(arena, Index, net->places.count);
    EACH (places, sorts->items) {
        const char **labels = ARENA_NEW(arena, const char *, places->count);
        Index start = 0;
        for (Index i = 0; i < places->count; i++) {
            const Place *place = &net->places.items[places->items[i]];
            level_of[places->items[i]] = (Index)encoder.network.automaton_of.count + i;
            labels[i] = place->node.name;
            start = place->initial > 0 ? i : start;
        }
        const char *id = arena_format(arena, "sort_of_%s", labels[start]);
        add_sort(&encoder, (Automaton){.node.id = id, .level_count = (Index)places->count, .labels = labels}, start);
    }
    const System *system = system_of_net(net, arena);
    for (size_t i = 0; i < system->move_count; i++) {
        const Move *move = &system->moves[i];
        bool first_gives = move->changes.items[0].tokens > 0;
        Index from = move->changes.items[first_gives].place;
        Index hitter = move->needs.items[move->needs.count > 1 && move->needs.items[0].place == from].place;
        add_hit(&encoder, level_of[hitter], level_of[from], level_of[move->changes.items[!first_gives].place]);
    }
    return finish(&encoder);
}

/* ---- Definition 5 ---- */

/* A sort that a transition depends on, and the level at which it allows the transition. */
typedef struct {
    Index first;
    Index level_count;
    Index wanted;
    bool is_met; /* at the start */
} Input;

typedef VEC(Input) Inputs;

enum {
    APPLYING = ENCODE_HIGHEST_PRIORITY + 2,
    UPDATING = ENCODE_HIGHEST_PRIORITY + 1,
};

/* The levels are the combinations of which inputs are met, the first input as the highest bit; `extra` more follow. */
static Input add_product(Encoder *encoder, const char *id, const Input *inputs, size_t count, Index extra)
{
    Index combinations = (Index)1 << count;
    Index start = 0;
    for (size_t i = 0; i < count; i++)
        start = 2 * start + inputs[i].is_met;
    Index first = add_sort(encoder, (Automaton){.node.id = id, .level_count = combinations + extra}, start);
    encoder->priority = UPDATING;
    for (size_t i = 0; i < count; i++) {
        Index bit = combinations >> (i + 1);
        for (Index level = 0; level < inputs[i].level_count; level++) {
            for (Index from = 0; from < combinations; from++) {
                if (((from & bit) != 0) != (level == inputs[i].wanted))
                    add_hit(encoder, inputs[i].first + level, first + from, first + (from ^ bit));
            }
        }
    }
    return (Input){first, combinations, combinations - 1, start == combinations - 1};
}

/* Returns false for a move that cannot fire in a safe net. */
static bool list_inputs(Inputs *inputs, Arena *arena, const System *system, const Move *move)
{
    EACH (need, move->needs) {
        if (need->tokens > 1)
            return false;
        ARENA_PUSH(arena, *inputs, (Input){2 * need->place, 2, 1, system->initial[need->place] > 0});
    }
    EACH (limit, move->limits) {
        if (limit->tokens <= bag_tokens(move->needs, limit->place))
            return false;
        if (limit->tokens == 1)
            ARENA_PUSH(arena, *inputs, (Input){2 * limit->place, 2, 0, system->initial[limit->place] == 0});
    }
    return true;
}

/* The linear form: each sort of a chain joins the one before it with one more place, and the last is the transition's.
 */
static Input add_transition_sort(Encoder *encoder, const char *name, Inputs inputs)
{
    if (inputs.count <= WIDEST_PRODUCT)
        return add_product(encoder, name, inputs.items, inputs.count, 1);
    for (size_t i = 0; i + 2 < inputs.count; i++) {
        const char *id = arena_format(encoder->arena, "%s_first_%zu", name, i + 2);
        inputs.items[i + 1] = add_product(encoder, id, &inputs.items[i], 2, 0);
    }
    return add_product(encoder, name, &inputs.items[inputs.count - 2], 2, 1);
}

static void add_transition(Encoder *encoder, const System *system, const Move *move)
{
    Inputs inputs = {0};
    if (!list_inputs(&inputs, encoder->arena, system, move))
        return;
    Input own = add_transition_sort(encoder, move->name, inputs);
    Index enabled = own.first + own.wanted;
    Index active = enabled + 1;
    add_hit(encoder, active, active, enabled);
    encoder->priority = move->priority;
    add_hit(encoder, enabled, enabled, active);
    encoder->priority = APPLYING;
    EACH (change, move->changes)
        add_hit(encoder, active, 2 * change->place + (change->tokens < 0), 2 * change->place + (change->tokens > 0));
    EACH (place, move->resets) {
        if (bag_tokens(move->changes, *place) == 0)
            add_hit(encoder, active, 2 * *place + 1, 2 * *place);
    }
}

const Net *encode_safe_net(Arena *arena, const Net *net)
{
    Encoder encoder = encoder_for(arena, net);
    const System *system = system_of_net(net, arena);
    EACH (place, net->places)
        add_sort(&encoder, (Automaton){.node.id = place->node.name, .level_count = 2}, place->initial > 0);
    /* The net's own priorities split the third class. */
    for (size_t move = 0; move < system->move_count; move++)
        add_transition(&encoder, system, &system->moves[move]);
    return finish(&encoder);
}
