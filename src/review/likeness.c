/* Colour refinement, as in Weisfeiler and Leman's test. Sums make it blind to order. */
#include "review/likeness.h"

#include "base/hash.h"
#include "model/written.h"

#include <string.h>

enum {
    ROUNDS = 3,
};

static uint64_t parameters_hash(const Net *net)
{
    uint64_t sum = 0;
    for (size_t i = 0; net->parameters && i < net->parameters->list.count; i++) {
        const Parameter *parameter = &net->parameters->list.items[i];
        uint64_t range = hash_combine(hash_bytes(parameter->name, strlen(parameter->name)), (uint64_t)parameter->least);
        sum += hash_mix(hash_combine(range, parameter->source == VALUE_NONE ? 0 : (uint64_t)parameter->value + 1));
    }
    return sum;
}

Likeness likeness_of(Arena *arena, const Net *net)
{
    net = net_as_written(net);
    size_t first_transition = net->places.count;
    size_t count = first_transition + net->transitions.count;
    uint64_t *hashes = ARENA_NEW(arena, uint64_t, count);
    uint64_t *around = ARENA_NEW(arena, uint64_t, count);
    for (size_t i = 0; i < first_transition; i++) {
        const Place *place = &net->places.items[i];
        hashes[i] =
            hash_combine(hash_combine(1, written_hash(place->amount, place->initial)), (uint64_t)place->capacity);
    }
    for (size_t i = 0; i < net->transitions.count; i++)
        hashes[first_transition + i] = (uint64_t)net->transitions.items[i].priority;
    uint64_t whole = 0;
    for (int round = 0; round < ROUNDS; round++) {
        EACH (arc, net->arcs) {
            uint64_t link = hash_combine(hash_mix(arc->kind), written_hash(arc->amount, arc->weight));
            around[arc->place] += hash_mix(hash_combine(link, hashes[first_transition + arc->transition]));
            around[first_transition + arc->transition] += hash_mix(hash_combine(link, hashes[arc->place]));
        }
        for (size_t node = 0; node < count; node++) {
            hashes[node] = hash_mix(hash_combine(hashes[node], around[node]));
            around[node] = 0;
            whole += hashes[node];
        }
    }
    return (Likeness){hashes, hashes + first_transition, whole + parameters_hash(net) + target_hash(net, hashes)};
}
