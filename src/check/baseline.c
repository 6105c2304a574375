#include "check/baseline.h"

#include "base/name_map.h"
#include "review/likeness.h"

#include <inttypes.h>

RecordedNet baseline_record(Arena *arena, const StatedNet *stated, const Entries *entries, const Results *facts)
{
    const Net *net = stated->net;
    Arena scratch = {0};
    Likeness likeness = likeness_of(&scratch, net);
    RecordedNet recorded = {.id = arena_text(arena, net->node.id), .likeness = likeness.whole};
    recorded.record = (NetRecord){.nodes = net->places.count + net->transitions.count, .arcs = net->arcs.count};
    EACH (statement, stated->statements) {
        if (statement_asks(statement))
            ARENA_PUSH(arena, recorded.record.expectations, arena_text(arena, statement->text));
    }
    EACH (result, *facts) {
        FactId fact = FACT_SAFE;
        if (result->verdict == VERDICT_HOLDS && fact_find(&fact, result->question))
            recorded.record.held |= FACT_BIT(fact);
    }
    EACH (entry, *entries) {
        Finding finding = entry->finding;
        finding.elements.count = finding.by_example ? 0 : finding.elements.count;
        finding.elements.items = ARENA_COPY(arena, Mention, finding.elements.items, finding.elements.count);
        EACH (mention, finding.elements) {
            RecordedNode node = {mention->element.kind, mention->node, likeness_at(&likeness, mention->element)};
            mention->element.index = (Index)recorded.nodes.count;
            ARENA_PUSH(arena, recorded.nodes, node);
        }
        ARENA_PUSH(arena, recorded.findings, finding);
    }
    arena_free(&scratch);
    return recorded;
}

typedef enum {
    BY_EVERYTHING,
    BY_NAME_AND_LIKENESS,
    BY_ID_AND_NAME,
    BY_NAME,
    BY_LIKENESS,
    BY_ID,
    PASS_COUNT,
} Pass;

typedef struct {
    Element element;
    RecordedNode node;
    bool taken;
    Index next_alike;
} Present;

typedef struct {
    Arena scratch;
    VEC(Present) present; /* the nodes that findings name come first, so that of two alike the faulty one is taken */
    const RecordedNet *recorded;
    Index *first_of; /* for each recorded node: its first mention, since several findings may name it */
    Index *found;
} Search;

/* Null when the node has nothing to go by in this pass. */
static const char *key_of(Arena *arena, const RecordedNode *node, Pass pass)
{
    bool by_id = pass == BY_EVERYTHING || pass == BY_ID_AND_NAME || pass == BY_ID;
    bool by_name = pass <= BY_NAME;
    bool by_likeness = pass <= BY_NAME_AND_LIKENESS || pass == BY_LIKENESS;
    if (by_name && pass != BY_EVERYTHING && strcmp(node->node->name, node->node->id) == 0)
        return NULL;
    return arena_format(arena, "%d %" PRIx64 " %s\n%s", (int)node->kind, by_likeness ? node->likeness : 0,
                        by_id ? node->node->id : "", by_name ? node->node->name : "");
}

static void run_pass(Search *search, Pass pass)
{
    NameMap keys = {0};
    Index *heads = ARENA_NEW(&search->scratch, Index, search->present.count);
    for (size_t i = search->present.count; i-- > 0;) {
        Present *present = &search->present.items[i];
        const char *key = present->taken ? NULL : key_of(&search->scratch, &present->node, pass);
        if (!key)
            continue;
        Index group = name_map_add(&keys, key, (Index)i);
        present->next_alike = group == NO_INDEX ? NO_INDEX : heads[group];
        heads[group == NO_INDEX ? i : group] = (Index)i;
    }
    for (size_t i = 0; i < search->recorded->nodes.count; i++) {
        bool open = search->first_of[i] == i && search->found[i] == NO_INDEX;
        const char *key = open ? key_of(&search->scratch, &search->recorded->nodes.items[i], pass) : NULL;
        Index group = key ? name_map_find(&keys, key) : NO_INDEX;
        if (group == NO_INDEX || heads[group] == NO_INDEX)
            continue;
        Present *present = &search->present.items[heads[group]];
        heads[group] = present->next_alike;
        present->taken = true;
        search->found[i] = present->element.index;
    }
    name_map_free(&keys);
}

static void list_present(Search *search, const Net *net, const Entries *entries)
{
    Arena *scratch = &search->scratch;
    Elements order = {0};
    EACH (entry, *entries) {
        EACH (mention, entry->finding.elements)
            ARENA_PUSH(scratch, order, mention->element);
    }
    for (Index place = 0; place < net->places.count; place++)
        ARENA_PUSH(scratch, order, place_element(place));
    for (Index transition = 0; transition < net->transitions.count; transition++)
        ARENA_PUSH(scratch, order, transition_element(transition));

    Likeness likeness = likeness_of(scratch, net);
    bool *listed = ARENA_NEW(scratch, bool, net->places.count + net->transitions.count);
    EACH (element, order) {
        size_t slot = element->index + (element->kind == ELEMENT_PLACE ? 0 : net->places.count);
        RecordedNode node = {element->kind, net_node(net, *element), likeness_at(&likeness, *element)};
        if (!listed[slot])
            ARENA_PUSH(scratch, search->present, (Present){.element = *element, .node = node});
        listed[slot] = true;
    }
}

Precedent baseline_precedent(Arena *arena, const RecordedNet *recorded, const Net *net, const Entries *entries)
{
    size_t count = recorded->nodes.count;
    Search search = {.recorded = recorded, .found = ARENA_NEW(arena, Index, count)};
    search.first_of = ARENA_NEW(&search.scratch, Index, count);
    NameMap ids = {0};
    for (Index i = 0; i < count; i++) {
        Index earlier = name_map_add(&ids, key_of(&search.scratch, &recorded->nodes.items[i], BY_ID), i);
        search.first_of[i] = earlier == NO_INDEX ? i : earlier;
        search.found[i] = NO_INDEX;
    }
    name_map_free(&ids);
    if (count > 0)
        list_present(&search, net, entries);
    for (Pass pass = 0; pass < PASS_COUNT; pass++)
        run_pass(&search, pass);
    for (size_t i = 0; i < count; i++)
        search.found[i] = search.found[search.first_of[i]];
    arena_free(&search.scratch);
    return (Precedent){recorded->findings, search.found, search.found};
}
