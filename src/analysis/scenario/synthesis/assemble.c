/* From the regions that were found to a net, with only the places that it needs and with names that people can read. */
#include "analysis/scenario/synthesis/workshop.h"
#include "base/escape.h"
#include "base/memory.h"
#include "base/name_map.h"
#include "base/text.h"

enum {
    MOST_NAMED = 2,
    LONGEST_LABEL = 24,
};

typedef struct {
    Index place;
    Tokens heaviest;
    size_t stopped; /* the kinds of step */
    Tokens size;
} Merit;

static int least_useful_first(const void *left, const void *right)
{
    const Merit *a = left;
    const Merit *b = right;
    if (a->heaviest != b->heaviest)
        return a->heaviest > b->heaviest ? -1 : 1;
    if (a->stopped != b->stopped)
        return a->stopped < b->stopped ? -1 : 1;
    if (a->size != b->size)
        return a->size > b->size ? -1 : 1;
    return (a->place < b->place) - (a->place > b->place);
}

/* An exploration that was cut short may not have come to the steps that places were made for. */
static void note_reasons(Workshop *workshop)
{
    IndexVec stoppers = {0};
    EACH (made, workshop->places) {
        stoppers.count = 0;
        for (Index place = 0; place < workshop->places.count; place++) {
            if (region_stops(&workshop->places.items[place].region, made->reason, workshop->label_count))
                VEC_PUSH(stoppers, place);
        }
        intern_indices(&workshop->stoppers, index_list(stoppers), NULL);
    }
    VEC_FREE(stoppers);
}

static void drop_idle_places(Workshop *workshop)
{
    Arena *scratch = &workshop->scratch;
    size_t count = workshop->places.count;
    Index *left = ARENA_NEW(scratch, Index, workshop->stoppers.entries.count);
    GraphEdges memberships = {0};
    for (Index set = 0; set < workshop->stoppers.entries.count; set++) {
        IndexList places = interned_indices(&workshop->stoppers, set);
        left[set] = (Index)places.count;
        EACH (place, places)
            VEC_PUSH(memberships, (GraphEdge){*place, set});
    }
    Graph sets_of = graph_of(scratch, count, &memberships);
    VEC_FREE(memberships);
    Merit *merits = ARENA_NEW(scratch, Merit, count);
    for (Index place = 0; place < count; place++) {
        const Region *region = &workshop->places.items[place].region;
        merits[place] = (Merit){place, region_heaviest_arc(region, workshop->label_count),
                                graph_successors(&sets_of, place).count, region->initial};
        for (size_t label = 0; label < workshop->label_count; label++)
            merits[place].size += region->take[label] + region->give[label];
    }
    qsort(merits, count, sizeof(Merit), least_useful_first);
    for (size_t i = 0; i < count; i++) {
        IndexList sets = graph_successors(&sets_of, merits[i].place);
        bool is_idle = true;
        EACH (set, sets)
            is_idle &= left[*set] > 1;
        EACH (set, sets)
            left[*set] -= is_idle;
        workshop->places.items[merits[i].place].is_dropped = is_idle;
    }
    for (size_t label = 0; label < workshop->label_count; label++) {
        LabelArcs *arcs = &workshop->arcs[label];
        size_t kept = 0;
        EACH (arc, *arcs) {
            if (!workshop->places.items[arc->place].is_dropped)
                arcs->items[kept++] = *arc;
        }
        arcs->count = kept;
    }
}

/* ---- Names ---- */

/* The labels with more in `more` than in `less`, or with any in `more` for a null `less`. */
static const char *word_labels(Arena *arena, const Strings *labels, const Tokens *more, const Tokens *less)
{
    Strings chosen = {0};
    for (size_t label = 0; label < labels->count; label++) {
        if (more[label] > (less ? less[label] : 0))
            ARENA_PUSH(arena, chosen, shortened(arena, labels->items[label], LONGEST_LABEL));
    }
    if (chosen.count > MOST_NAMED)
        return arena_format(arena, "%s etc.", chosen.items[0]);
    if (chosen.count == MOST_NAMED)
        return arena_format(arena, "%s/%s", chosen.items[0], chosen.items[1]);
    return chosen.count > 0 ? chosen.items[0] : NULL;
}

static const char *describe(Arena *arena, const Region *region, const Strings *labels)
{
    const char *fillers = word_labels(arena, labels, region->give, region->take);
    const char *drainers = word_labels(arena, labels, region->take, region->give);
    const char *users = word_labels(arena, labels, region->take, NULL);
    if (fillers)
        return arena_format(arena, "%s to %s", fillers, drainers ? drainers : users);
    if (region->initial == 0)
        return arena_format(arena, "never %s", users);
    return drainers ? arena_format(arena, "before %s", drainers) : arena_format(arena, "turn of %s", users);
}

static const char *unique(NameMap *taken, Arena *arena, const char *name, const char *separator)
{
    const char *chosen = arena_text(arena, name);
    for (size_t copy = 2; name_map_add(taken, chosen, 0) != NO_INDEX; copy++)
        chosen = arena_format(arena, "%s%s%zu", name, separator, copy);
    return chosen;
}

/* Witnesses show ids, so a transition's is its label as far as XML lets it be. */
static const char *id_of(Arena *arena, const char *label)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    char *id = arena_format(arena, "%s%s", strspn(label, "0123456789") > 0 ? "t" : "", label);
    for (char *next = id + strspn(id, letters); *next; next += strspn(next, letters))
        *next = '_';
    return id;
}

Net *workshop_assemble(Workshop *workshop, const Strings *labels)
{
    if (!workshop->is_complete)
        note_reasons(workshop);
    drop_idle_places(workshop);
    Arena *arena = workshop->arena;
    Net *net = ARENA_NEW(arena, Net, 1);
    NameMap ids = {0};
    NameMap names = {0};
    EACH (label, *labels)
        (void)name_map_add(&names, *label, 0);
    EACH (label, *labels) {
        const char *id = id_of(&workshop->scratch, *label);
        /* An id must not be another transition's label. */
        if (strcmp(id, *label) != 0)
            id = unique(&names, arena, id, "_");
        ARENA_PUSH(arena, net->transitions, (Transition){.node = {.id = unique(&ids, arena, id, "_"), .name = *label}});
    }
    EACH (candidate, workshop->places) {
        const Region *region = &candidate->region;
        Index place = (Index)net->places.count;
        if (candidate->is_dropped)
            continue;
        Node node = {.id = unique(&ids, arena, arena_format(&workshop->scratch, "p%u", place + 1), "_"),
                     .name = unique(&names, arena, describe(&workshop->scratch, region, labels), " #")};
        ARENA_PUSH(arena, net->places, (Place){.node = node, .initial = region->initial});
        for (Index label = 0; label < labels->count; label++) {
            if (region->take[label] > 0)
                ARENA_PUSH(
                    arena, net->arcs,
                    (Arc){.kind = ARC_INPUT, .place = place, .transition = label, .weight = region->take[label]});
            if (region->give[label] > 0)
                ARENA_PUSH(
                    arena, net->arcs,
                    (Arc){.kind = ARC_OUTPUT, .place = place, .transition = label, .weight = region->give[label]});
        }
    }
    net->node.id = unique(&ids, arena, "synthesized", "_");
    name_map_free(&ids);
    name_map_free(&names);
    (void)net_finish(net, arena);
    return net;
}
