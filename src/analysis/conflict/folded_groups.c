/* The conflict groups of an unfolding, folded back. Classes of bindings of the same transitions are one group. */
#include "analysis/conflict/study.h"
#include "base/name_map.h"

enum {
    MOST_COMPARISONS = 3000000, /* of arcs and of classes, in all, to name the relations */
};

typedef struct {
    Study *study;
    Arena *arena;
    Arena scratch;
    const Instance *instance;
    const Unfolding *unfolding;
    Conflicts *conflicts;
    Spread *spreads;
    Index *group_of; /* for each class of the instance, or NO_INDEX for a single binding */
    int64_t comparisons_left;
} Folder;

static size_t binding_count(const Folder *folder, Index transition)
{
    return folder->unfolding->transitions[transition].end - folder->unfolding->transitions[transition].first;
}

/* ---- Groups ---- */

static Spread wider(Spread a, Spread b)
{
    return a > b ? a : b;
}

/* `bindings` rise, so those of one transition lie together. */
static ConflictGroup fold_class(Folder *folder, IndexVec bindings)
{
    ConflictGroup group = {0};
    bool all = true;
    for (size_t i = 0; i < bindings.count;) {
        Index transition = folder->instance->transition_origin[bindings.items[i]];
        size_t count = 0;
        for (; i < bindings.count && folder->instance->transition_origin[bindings.items[i]] == transition; i++)
            count++;
        bool whole = count == binding_count(folder, transition);
        Spread spread = count == 1 ? (whole ? SPREAD_UNCOLOURED : SPREAD_ONE_COLOUR) : whole ? SPREAD_ALL : SPREAD_SOME;
        folder->spreads[transition] = wider(folder->spreads[transition], spread);
        group.spread = wider(group.spread, spread);
        all &= whole;
        ARENA_PUSH(&folder->scratch, group.transitions, transition);
    }
    group.spread = group.spread == SPREAD_ALL && !all ? SPREAD_SOME : group.spread;
    return group;
}

static void fold_classes(Folder *folder)
{
    const ConflictClasses *classes = &folder->instance->classes;
    IndexVec *members = ARENA_NEW(&folder->scratch, IndexVec, classes->count);
    for (Index binding = 0; binding < folder->instance->net->transitions.count; binding++) {
        if (classes->of[binding] != NO_INDEX)
            ARENA_PUSH(&folder->scratch, members[classes->of[binding]], binding);
    }
    NameMap known = {0};
    for (size_t number = 0; number < classes->count; number++) {
        folder->group_of[number] = NO_INDEX;
        if (members[number].count < 2)
            continue;
        ConflictGroup group = fold_class(folder, members[number]);
        Text key = {0};
        EACH (transition, group.transitions)
            text_format(&key, "%u ", *transition);
        Index next = (Index)folder->conflicts->groups.count;
        Index earlier = name_map_add(&known, text_finish(&key, &folder->scratch), next);
        folder->group_of[number] = earlier == NO_INDEX ? next : earlier;
        if (earlier != NO_INDEX) {
            ConflictGroup *alike = &folder->conflicts->groups.items[earlier];
            alike->spread = wider(alike->spread, group.spread);
            continue;
        }
        group.transitions.items = ARENA_COPY(folder->arena, Index, group.transitions.items, group.transitions.count);
        group.transitions.capacity = group.transitions.count;
        ARENA_PUSH(folder->arena, folder->conflicts->groups, group);
    }
    name_map_free(&known);
}

/* ---- Direct conflicts ---- */

/* Up to two claims of one coloured transition on a token, so that it can be its own rival. One that takes comes first.
 */
typedef struct {
    const Arc *arc;
    const Arc *second; /* of another binding, or null */
} Claimant;

typedef VEC(Claimant) Claimants;

static void list_claimants(Claimants *claimants, const Instance *instance, Index place)
{
    IndexList arcs = net_place_arcs(instance->net, place);
    claimants->count = 0;
    EACH (index, arcs) {
        const Arc *arc = &instance->net->arcs.items[*index];
        Claimant *last = claimants->count > 0 ? &VEC_LAST(*claimants) : NULL;
        if (!arc_claims(arc))
            continue;
        if (!last ||
            instance->transition_origin[last->arc->transition] != instance->transition_origin[arc->transition]) {
            VEC_PUSH(*claimants, (Claimant){arc, NULL});
            continue;
        }
        const Arc *other = arc;
        if (arc_takes(arc) && !arc_takes(last->arc)) {
            other = last->arc;
            last->arc = arc;
        }
        if (other->transition != last->arc->transition)
            last->second = other;
    }
}

static void add_once(Arena *arena, IndexVec *places, Index place)
{
    if (places->count == 0 || VEC_LAST(*places) != place)
        ARENA_PUSH(arena, *places, place);
}

/* Returns false when the group lists no more pairs. */
static bool list_pair(Folder *folder, const Arc *first, const Arc *second)
{
    const Instance *instance = folder->instance;
    if (!second || conflict_through(&instance->form, first, second) == LINK_NONE ||
        first->transition == second->transition)
        return true;
    ConflictGroup *group = &folder->conflicts->groups.items[folder->group_of[instance->classes.of[first->transition]]];
    Index place = instance->place_origin[first->place];
    add_once(folder->arena, &group->places, place);
    Rivalry *rivalry = group->is_cut ? NULL
                                     : rivalry_in(group, folder->arena, instance->transition_origin[first->transition],
                                                  instance->transition_origin[second->transition]);
    if (!rivalry)
        return false;
    add_once(folder->arena, &rivalry->places, place);
    const Net *plain = instance->net;
    if (!rivalry->example)
        rivalry->example = arena_format(
            folder->arena, "`%s` and `%s` both need `%s`", plain->transitions.items[first->transition].node.name,
            plain->transitions.items[second->transition].node.name, plain->places.items[first->place].node.name);
    return true;
}

static void list_pairs_at(Folder *folder, const Claimants *claimants)
{
    for (size_t i = 0; i < claimants->count; i++) {
        for (size_t j = i; j < claimants->count; j++) {
            if (!list_pair(folder, claimants->items[i].arc,
                           i == j ? claimants->items[i].second : claimants->items[j].arc))
                return;
        }
    }
}

/* ---- Naming a relation ---- */

/* The sort of a transition's only variable, if each of its colours is a binding; else null. */
static const Sort *only_sort(const Folder *folder, Index transition)
{
    const Colours *colours = folder->study->net->colours;
    IndexList variables = colours->variables_of[transition];
    const Sort *sort = variables.count == 1 ? colours->variables.items[variables.items[0]].sort : NULL;
    return sort && sort->size == (int64_t)binding_count(folder, transition) ? sort : NULL;
}

static Link relation_of(const Folder *folder, Index a, Index b, bool directly)
{
    const Instance *instance = folder->instance;
    return directly ? structural_conflict(&instance->form, a, b) : indirect_conflict(&instance->classes, a, b);
}

/* One of the paper's functions where the relation is exactly that. */
static Link name_relation(Folder *folder, const Rivalry *rivalry, bool directly)
{
    Stretch firsts = folder->unfolding->transitions[rivalry->first];
    Stretch seconds = folder->unfolding->transitions[rivalry->second];
    const Sort *sort = only_sort(folder, rivalry->first);
    const Sort *other = only_sort(folder, rivalry->second);
    bool comparable = sort && other && sorts_equal(sort, other);
    bool alone = binding_count(folder, rivalry->first) == 1 && binding_count(folder, rivalry->second) == 1;
    unsigned related = 0;
    unsigned unrelated = 0;
    for (Index a = firsts.first; a < firsts.end; a++) {
        for (Index b = seconds.first; b < seconds.end; b++) {
            bool same = comparable && folder->unfolding->values_of[a][0] == folder->unfolding->values_of[b][0];
            unsigned kind = alone || same ? LINK_SAME : comparable ? LINK_OTHER : LINK_ALL;
            *(relation_of(folder, a, b, directly) != LINK_NONE ? &related : &unrelated) |= kind;
            folder->comparisons_left -= directly ? 1 + (int64_t)net_transition_arcs(folder->instance->net, a).count : 1;
            if ((related & unrelated) || folder->comparisons_left < 0)
                return LINK_SOME;
        }
    }
    return (Link)related;
}

static void name_relations(Folder *folder, ConflictGroup *group)
{
    rivalries_sort(&group->direct);
    EACH (rivalry, group->direct)
        rivalry->link = name_relation(folder, rivalry, true);
    const IndexVec *members = &group->transitions;
    for (size_t i = 0; i < members->count; i++) {
        for (size_t j = i; j < members->count; j++) {
            Rivalry pair = {.first = members->items[i], .second = members->items[j]};
            if (group->indirect.count == MOST_RIVALRIES) {
                group->is_cut = true;
                return;
            }
            if (i == j && folder->spreads[pair.first] < SPREAD_SOME)
                continue;
            pair.link = group->spread == SPREAD_ALL ? LINK_ALL : name_relation(folder, &pair, false);
            ARENA_PUSH(folder->arena, group->indirect, pair);
        }
    }
}

static const Link *fold_successors(const Folder *folder)
{
    const Net *net = folder->study->net;
    const Instance *instance = folder->instance;
    Link *successors = ARENA_NEW(folder->arena, Link, net->arcs.count);
    EACH (arc, instance->net->arcs) {
        Index folded = net_find_arc(net, arc->kind, instance->place_origin[arc->place],
                                    instance->transition_origin[arc->transition]);
        successors[folded] = LINK_SOME;
    }
    return successors;
}

void group_by_folding(Conflicts *conflicts, Study *study)
{
    const Net *net = study->net;
    Folder folder = {.study = study,
                     .arena = study->arena,
                     .instance = &study->instance,
                     .unfolding = study->unfolding,
                     .conflicts = conflicts,
                     .comparisons_left = MOST_COMPARISONS};
    folder.spreads = ARENA_NEW(study->arena, Spread, net->transitions.count);
    folder.group_of = ARENA_NEW(&folder.scratch, Index, study->instance.classes.count);
    for (Index transition = 0; transition < net->transitions.count; transition++)
        folder.spreads[transition] = binding_count(&folder, transition) > 1 ? SPREAD_ONE_COLOUR : SPREAD_UNCOLOURED;
    fold_classes(&folder);
    Claimants claimants = {0};
    for (Index place = 0; place < study->instance.net->places.count; place++) {
        list_claimants(&claimants, &study->instance, place);
        list_pairs_at(&folder, &claimants);
    }
    VEC_FREE(claimants);
    EACH (group, conflicts->groups)
        name_relations(&folder, group);
    conflicts->method = "unfolding";
    conflicts->spread_of = folder.spreads;
    conflicts->successors = fold_successors(&folder);
    arena_free(&folder.scratch);
}
