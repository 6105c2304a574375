#include "model/net.h"

#include "base/checked.h"
#include "base/memory.h"
#include "model/amount.h"

#include <string.h>

static void name_node(Node *node)
{
    if (!node->id)
        node->id = "";
    if (!node->name || !node->name[0])
        node->name = node->id;
}

static void finish_nodes(Net *net)
{
    name_node(&net->node);
    EACH (place, net->places)
        name_node(&place->node);
    EACH (transition, net->transitions) {
        name_node(&transition->node);
        if (!transition->label || !transition->label[0])
            transition->label = transition->node.name;
        if (strcmp(transition->label, "tau") == 0 || strcmp(transition->label, "τ") == 0)
            transition->silent = true;
        if (transition->priority != net->transitions.items[0].priority)
            net->has_priorities = true;
    }
}

typedef Index ArcKey(const Arc *arc);

static Index place_key(const Arc *arc)
{
    return arc->place;
}

static Index kind_key(const Arc *arc)
{
    return arc->kind;
}

static Index transition_key(const Arc *arc)
{
    return arc->transition;
}

/* Fills `start`, which is zeroed and has `key_count` + 1 entries, with where each key begins in sorted order. */
static void count_keys(const Net *net, ArcKey *key, size_t key_count, size_t *start)
{
    EACH (arc, net->arcs)
        start[key(arc) + 1]++;
    for (size_t i = 0; i < key_count; i++)
        start[i + 1] += start[i];
}

/* A stable counting sort of `order`, so that finishing a net takes linear time. */
static void sort_by(const Net *net, ArcKey *key, size_t key_count, Index *order)
{
    size_t *next = NEW(size_t, key_count + 1);
    Index *sorted = NEW(Index, net->arcs.count);
    count_keys(net, key, key_count, next);
    for (size_t i = 0; i < net->arcs.count; i++)
        sorted[next[key(&net->arcs.items[order[i]])]++] = order[i];
    memcpy(order, sorted, net->arcs.count * sizeof(Index));
    free(sorted);
    free(next);
}

static Index *arcs_by_place(const Net *net, Arena *arena)
{
    Index *order = ARENA_NEW(arena, Index, net->arcs.count);
    for (Index i = 0; i < net->arcs.count; i++)
        order[i] = i;
    sort_by(net, place_key, net->places.count, order);
    return order;
}

static const LinearAmount *amount_of(Arena *arena, const Arc *arc)
{
    return arc->amount ? arc->amount : amount_of_number(arena, arc->weight);
}

static bool may_be_negative(const LinearAmount *amount)
{
    bool may_be = amount && amount->constant < 0;
    for (size_t i = 0; amount && i < amount->terms.count; i++)
        may_be |= amount->terms.items[i].factor < 0;
    return may_be;
}

/* The stricter of two tests is not linear, and a sum forgets which valuations made one of its parts negative. */
static bool merge_amounts(Net *net, Arena *arena, Arc *kept, const Arc *parallel)
{
    if (kept->kind != ARC_INPUT && kept->kind != ARC_OUTPUT) {
        net_add_unmodelled(net, arena, "parameters on parallel read arcs", parallel->at, true);
        return true;
    }
    if (may_be_negative(kept->amount) || may_be_negative(parallel->amount))
        net_add_unmodelled(net, arena, "subtractions on parallel arcs", parallel->at, true);
    kept->amount = amount_plus(arena, amount_of(arena, kept), 1, amount_of(arena, parallel));
    return kept->amount != NULL;
}

static bool merge_arc(Arc *kept, const Arc *parallel)
{
    if (kept->kind == ARC_INPUT || kept->kind == ARC_OUTPUT)
        return checked_add(&kept->weight, kept->weight, parallel->weight) && kept->weight <= TOKENS_LIMIT;
    if (kept->kind == ARC_READ)
        kept->weight = max_i64(kept->weight, parallel->weight);
    else
        kept->weight = min_i64(kept->weight, parallel->weight);
    return true;
}

static const Arc *sort_and_merge_arcs(Net *net, Arena *arena)
{
    Arena scratch = {0};
    Index *order = arcs_by_place(net, &scratch);
    sort_by(net, kind_key, ARC_RESET + 1, order);
    sort_by(net, transition_key, net->transitions.count, order);

    const Arc *written = ARENA_COPY(&scratch, Arc, net->arcs.items, net->arcs.count);
    size_t written_count = net->arcs.count;
    const Arc *too_heavy = NULL;
    Arc *last = NULL;
    ARENA_RESERVE(arena, net->arcs, 1);
    net->arcs.count = 0;
    for (size_t i = 0; i < written_count; i++) {
        const Arc *arc = &written[order[i]];
        if (!last || last->transition != arc->transition || last->kind != arc->kind || last->place != arc->place) {
            last = &net->arcs.items[net->arcs.count++];
            *last = *arc;
        } else if (last->amount || arc->amount ? !merge_amounts(net, arena, last, arc) : !merge_arc(last, arc)) {
            too_heavy = last;
        }
    }
    arena_free(&scratch);
    return too_heavy;
}

const Arc *net_finish(Net *net, Arena *arena)
{
    finish_nodes(net);
    const Arc *too_heavy = sort_and_merge_arcs(net, arena);

    size_t *transition_start = ARENA_NEW(arena, size_t, net->transitions.count + 1);
    size_t *place_start = ARENA_NEW(arena, size_t, net->places.count + 1);
    count_keys(net, transition_key, net->transitions.count, transition_start);
    count_keys(net, place_key, net->places.count, place_start);
    net->transition_start = transition_start;
    net->place_start = place_start;
    net->place_arcs = arcs_by_place(net, arena);
    return too_heavy;
}

Unmodelled *unmodelled_add(UnmodelledList *list, Arena *arena, const char *what, Span at, bool hides_behaviour)
{
    EACH (known, *list) {
        if (strcmp(known->what, what) == 0) {
            known->count++;
            known->hides_behaviour |= hides_behaviour;
            return known;
        }
    }
    ARENA_PUSH(arena, *list, (Unmodelled){what, at, 1, .hides_behaviour = hides_behaviour});
    return &VEC_LAST(*list);
}

Index net_find_arc(const Net *net, ArcKind kind, Index place, Index transition)
{
    size_t low = net->transition_start[transition];
    size_t high = net->transition_start[transition + 1];
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        const Arc *found = &net->arcs.items[middle];
        if (found->kind == kind && found->place == place)
            return (Index)middle;
        if (found->kind != kind ? found->kind < kind : found->place < place)
            low = middle + 1;
        else
            high = middle;
    }
    return NO_INDEX;
}

Tokens net_arc_weight(const Net *net, ArcKind kind, Index place, Index transition)
{
    Index arc = net_find_arc(net, kind, place, transition);
    return arc == NO_INDEX ? 0 : net->arcs.items[arc].weight;
}

const Unmodelled *net_hidden_by(const Net *net)
{
    EACH (feature, net->unmodelled) {
        if (feature->hides_behaviour)
            return feature;
    }
    return NULL;
}
