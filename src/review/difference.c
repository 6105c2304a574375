#include "review/difference.h"

#include "base/hash.h"
#include "base/memory.h"
#include "model/written.h"

#include <string.h>

typedef struct {
    const NetMatch *match;
    ChangeVisitor *visit;
    void *context;
    bool ranking_differs;
} Visit;

static void report_if(const Visit *visit, bool differs, ChangeKind kind, Change subject)
{
    subject.kind = kind;
    if (differs)
        visit->visit(visit->context, subject);
}

static bool same_point(Point a, Point b)
{
    return a.x == b.x && a.y == b.y;
}

static bool both_can_claim(const NetMatch *match, ClaimRange range)
{
    return match->old_net->claims.range >= range && match->new_net->claims.range >= range;
}

/* ---- Priorities ---- */

typedef struct {
    int32_t before;
    int32_t after;
} PriorityPair;

static int by_old_priority(const void *left, const void *right)
{
    const PriorityPair *a = left;
    const PriorityPair *b = right;
    return (a->before > b->before) - (a->before < b->before);
}

/* Only the order of priorities has a meaning, and some formats state nothing else. */
static bool ranking_differs(const NetMatch *match)
{
    if (!match->old_net->has_priorities && !match->new_net->has_priorities)
        return false;
    PriorityPair *pairs = NEW(PriorityPair, match->old_net->transitions.count);
    size_t count = 0;
    for (Index old = 0; old < match->old_net->transitions.count; old++) {
        Index new = match->of[ELEMENT_TRANSITION].to_new[old];
        if (new != NO_INDEX)
            pairs[count++] = (PriorityPair){match->old_net->transitions.items[old].priority,
                                            match->new_net->transitions.items[new].priority};
    }
    /* A transition that comes or goes has its rank through the numbers of the others. */
    bool differs = count < match->old_net->transitions.count || count < match->new_net->transitions.count;
    qsort(pairs, count, sizeof *pairs, by_old_priority);
    for (size_t i = 1; i < count && !differs; i++) {
        bool was_equal = pairs[i].before == pairs[i - 1].before;
        differs = was_equal ? pairs[i].after != pairs[i - 1].after : pairs[i].after <= pairs[i - 1].after;
    }
    free(pairs);
    return differs;
}

/* ---- Nodes ---- */

static void compare_places(const Visit *visit, Change pair)
{
    const Place *before = &visit->match->old_net->places.items[pair.old_index];
    const Place *after = &visit->match->new_net->places.items[pair.new_index];
    report_if(visit, !same_written_marking(before, after), CHANGE_MARKING, pair);
    report_if(visit, before->capacity != after->capacity, CHANGE_CAPACITY, pair);
    const Net *old_net = visit->match->old_net;
    const Net *new_net = visit->match->new_net;
    bool has_bounds =
        both_can_claim(visit->match, CAN_CLAIM_BOUNDS) && (old_net->claims.bounds || new_net->claims.bounds);
    report_if(visit,
              has_bounds && claimed_bound_of(old_net, pair.old_index) != claimed_bound_of(new_net, pair.new_index),
              CHANGE_BOUND, pair);
}

static bool has_own_label(const Transition *transition)
{
    return strcmp(transition->label, transition->node.name) != 0;
}

static void compare_transitions(const Visit *visit, Change pair)
{
    const NetMatch *match = visit->match;
    const Transition *before = &match->old_net->transitions.items[pair.old_index];
    const Transition *after = &match->new_net->transitions.items[pair.new_index];
    report_if(visit, visit->ranking_differs && before->priority != after->priority, CHANGE_PRIORITY, pair);
    report_if(visit, before->silent != after->silent, CHANGE_SILENCE, pair);
    bool labelled = (has_own_label(before) || has_own_label(after)) && !(before->silent && after->silent);
    report_if(visit, labelled && strcmp(before->label, after->label) != 0, CHANGE_LABEL, pair);
}

/* Tina has a label where other formats have a display name. */
static bool name_became_label(const Transition *named, const Transition *labelled)
{
    return strcmp(labelled->node.name, labelled->node.id) == 0 && has_own_label(labelled) &&
           strcmp(named->node.name, labelled->label) == 0;
}

static bool names_differ(const NetMatch *match, Change pair)
{
    const Node *before = net_node(match->old_net, (Element){pair.element, pair.old_index});
    const Node *after = net_node(match->new_net, (Element){pair.element, pair.new_index});
    if ((!node_has_name(before) && !node_has_name(after)) || strcmp(before->name, after->name) == 0)
        return false;
    if (pair.element == ELEMENT_PLACE)
        return true;
    const Transition *old = &match->old_net->transitions.items[pair.old_index];
    const Transition *new = &match->new_net->transitions.items[pair.new_index];
    return !name_became_label(old, new) && !name_became_label(new, old);
}

static void compare_nodes(const Visit *visit, Change pair)
{
    const Node *before = net_node(visit->match->old_net, (Element){pair.element, pair.old_index});
    const Node *after = net_node(visit->match->new_net, (Element){pair.element, pair.new_index});
    report_if(visit, names_differ(visit->match, pair), CHANGE_NAME, pair);
    report_if(visit, strcmp(before->id, after->id) != 0, CHANGE_ID, pair);
    report_if(visit,
              before->placed != after->placed || (before->placed && !same_point(before->position, after->position)),
              CHANGE_POSITION, pair);
    if (pair.element == ELEMENT_PLACE)
        compare_places(visit, pair);
    else
        compare_transitions(visit, pair);
}

static void visit_nodes(const Visit *visit, ElementKind kind)
{
    const NetMatch *match = visit->match;
    for (Index i = 0; i < net_node_count(match->old_net, kind); i++)
        report_if(visit, match->of[kind].to_new[i] == NO_INDEX, CHANGE_NODE, (Change){0, kind, i, NO_INDEX});
    for (Index i = 0; i < net_node_count(match->new_net, kind); i++) {
        Change pair = {CHANGE_NODE, kind, match->of[kind].to_old[i], i};
        if (pair.old_index == NO_INDEX)
            report_if(visit, true, CHANGE_NODE, pair);
        else
            compare_nodes(visit, pair);
    }
}

/* ---- Arcs ---- */

static Index arc_in_new(const NetMatch *match, const Arc *arc)
{
    Index place = match->of[ELEMENT_PLACE].to_new[arc->place];
    Index transition = match->of[ELEMENT_TRANSITION].to_new[arc->transition];
    return place == NO_INDEX || transition == NO_INDEX ? NO_INDEX
                                                       : net_find_arc(match->new_net, arc->kind, place, transition);
}

static bool same_bends(const Arc *a, const Arc *b)
{
    bool same = a->bend_count == b->bend_count;
    for (size_t i = 0; same && i < a->bend_count; i++)
        same = same_point(a->bends[i], b->bends[i]);
    return same;
}

static void visit_arcs(const Visit *visit)
{
    const NetMatch *match = visit->match;
    bool *kept = NEW(bool, match->new_net->arcs.count);
    for (Index i = 0; i < match->old_net->arcs.count; i++) {
        const Arc *before = &match->old_net->arcs.items[i];
        Change pair = {.old_index = i, .new_index = arc_in_new(match, before)};
        report_if(visit, pair.new_index == NO_INDEX, CHANGE_ARC, pair);
        if (pair.new_index == NO_INDEX)
            continue;
        const Arc *after = &match->new_net->arcs.items[pair.new_index];
        kept[pair.new_index] = true;
        report_if(visit, !same_written_weight(before, after), CHANGE_WEIGHT, pair);
        report_if(visit, !same_bends(before, after), CHANGE_BENDS, pair);
    }
    for (Index i = 0; i < match->new_net->arcs.count; i++)
        report_if(visit, !kept[i], CHANGE_ARC, (Change){.old_index = NO_INDEX, .new_index = i});
    free(kept);
}

/* ---- Final markings and features ---- */

static int compare_hashes(const void *a, const void *b)
{
    uint64_t first = *(const uint64_t *)a;
    uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* One hash for each final marking, whatever the order of its places. A null `rename` keeps the net's indices. */
static uint64_t *hash_finals(const Net *net, const Index *rename)
{
    uint64_t *hashes = NEW(uint64_t, net->finals.count);
    for (size_t i = 0; i < net->finals.count; i++) {
        EACH (held, net->finals.items[i].places) {
            uint64_t place = rename ? rename[held->place] : held->place;
            hashes[i] += hash_mix(hash_combine(hash_mix(place + 1), (uint64_t)held->tokens));
        }
    }
    return hashes;
}

/* Reports the final markings of one side that the other lacks. */
static void visit_finals(const Visit *visit, bool of_old)
{
    const NetMatch *match = visit->match;
    const Net *net = of_old ? match->old_net : match->new_net;
    const Net *other = of_old ? match->new_net : match->old_net;
    uint64_t *own = hash_finals(net, of_old ? match->of[ELEMENT_PLACE].to_new : match->of[ELEMENT_PLACE].to_old);
    uint64_t *others = hash_finals(other, NULL);
    qsort(others, other->finals.count, sizeof *others, compare_hashes);
    for (Index i = 0; i < net->finals.count; i++) {
        bool missing = !bsearch(&own[i], others, other->finals.count, sizeof *others, compare_hashes);
        report_if(visit, missing, CHANGE_FINAL,
                  (Change){.old_index = of_old ? i : NO_INDEX, .new_index = of_old ? NO_INDEX : i});
    }
    free(own);
    free(others);
}

static Index find_feature(const Net *net, const char *what)
{
    for (Index i = 0; i < net->unmodelled.count; i++) {
        if (strcmp(net->unmodelled.items[i].what, what) == 0)
            return i;
    }
    return NO_INDEX;
}

static void visit_features(const Visit *visit)
{
    const Net *before = visit->match->old_net;
    const Net *after = visit->match->new_net;
    report_if(
        visit, both_can_claim(visit->match, CAN_CLAIM_SAFETY) && before->claims.safe != after->claims.safe,
        CHANGE_CLAIM,
        (Change){.old_index = before->claims.safe ? 0 : NO_INDEX, .new_index = after->claims.safe ? 0 : NO_INDEX});
    for (Index i = 0; i < before->unmodelled.count; i++) {
        const Unmodelled *feature = &before->unmodelled.items[i];
        report_if(visit, !feature_is_openness(feature) && find_feature(after, feature->what) == NO_INDEX,
                  CHANGE_FEATURE, (Change){.old_index = i, .new_index = NO_INDEX});
    }
    for (Index i = 0; i < after->unmodelled.count; i++) {
        const Unmodelled *feature = &after->unmodelled.items[i];
        if (feature_is_openness(feature))
            continue;
        Index old = find_feature(before, feature->what);
        uint64_t old_digest = old == NO_INDEX ? 0 : before->unmodelled.items[old].digest;
        bool edited = old_digest != 0 && feature->digest != 0 && old_digest != feature->digest;
        report_if(visit, old == NO_INDEX || edited, CHANGE_FEATURE, (Change){.old_index = old, .new_index = i});
    }
}

/* ---- Parameters and the target ---- */

static bool same_values(const Parameter *a, const Parameter *b)
{
    bool has_value = a->source != VALUE_NONE;
    return a->least == b->least && has_value == (b->source != VALUE_NONE) && (!has_value || a->value == b->value);
}

/* One that comes or goes shows in the amounts that name it. */
static void visit_parameters(const Visit *visit)
{
    const Net *before = visit->match->old_net;
    const Net *after = visit->match->new_net;
    if (!net_is_open(before) || !net_is_open(after))
        return;
    for (Index i = 0; i < after->parameters->list.count; i++) {
        const Parameter *parameter = &after->parameters->list.items[i];
        Index old = parameter_find(before, parameter->name);
        report_if(visit, old != NO_INDEX && !same_values(&before->parameters->list.items[old], parameter),
                  CHANGE_PARAMETER, (Change){.old_index = old, .new_index = i});
    }
}

/* A null `rename` keeps the net's indices. */
static uint64_t hash_target(const Net *net, const Index *rename)
{
    if (!net->target)
        return 0;
    uint64_t *keys = NEW(uint64_t, net->places.count);
    for (size_t i = 0; i < net->places.count; i++)
        keys[i] = rename ? rename[i] : i;
    uint64_t hash = target_hash(net, keys);
    free(keys);
    return hash;
}

static void visit_target(const Visit *visit)
{
    const Net *before = visit->match->old_net;
    const Net *after = visit->match->new_net;
    report_if(visit, hash_target(before, visit->match->of[ELEMENT_PLACE].to_new) != hash_target(after, NULL),
              CHANGE_TARGET,
              (Change){.old_index = before->target ? 0 : NO_INDEX, .new_index = after->target ? 0 : NO_INDEX});
}

NetMatch match_as_written(const NetMatch *match)
{
    NetMatch written = *match;
    written.old_net = net_as_written(match->old_net);
    written.new_net = net_as_written(match->new_net);
    return written;
}

void visit_changes(const NetMatch *match, ChangeVisitor *visit, void *context)
{
    NetMatch written = match_as_written(match);
    Visit state = {&written, visit, context, ranking_differs(&written)};
    visit_nodes(&state, ELEMENT_PLACE);
    visit_nodes(&state, ELEMENT_TRANSITION);
    visit_arcs(&state);
    visit_finals(&state, true);
    visit_finals(&state, false);
    visit_features(&state);
    visit_parameters(&state);
    visit_target(&state);
}

/* ---- The whole ---- */

static bool keeps_name_or_id(const NetMatch *match, Element old_element)
{
    const Node *before = net_node(match->old_net, old_element);
    const Node *after = net_node(match->new_net, match_in_new(match, old_element));
    return strcmp(before->name, after->name) == 0 || strcmp(before->id, after->id) == 0;
}

/*
 * Arcs are the measure, since unrelated nets often share ids such as `p1`. They also share chains and forks, so an
 * arc between two nodes with new names and new ids counts only when the shape as a whole has survived.
 */
static bool is_beyond_recognition(const NetMatch *match)
{
    const size_t fewest_arcs = 4;
    size_t arcs = match->old_net->arcs.count;
    size_t kept = 0;
    size_t known = 0;
    EACH (arc, match->old_net->arcs) {
        if (arc_in_new(match, arc) == NO_INDEX)
            continue;
        kept++;
        known += keeps_name_or_id(match, place_element(arc->place)) ||
                 keeps_name_or_id(match, transition_element(arc->transition));
    }
    return arcs >= fewest_arcs && 4 * known < arcs && 4 * kept < 3 * arcs;
}

static void collect(void *context, Change change)
{
    Changes *by_kind = context;
    VEC_PUSH(by_kind[change.kind], change);
}

const NetDifference *net_difference(Arena *arena, const NetMatch *match)
{
    NetDifference *difference = ARENA_NEW(arena, NetDifference, 1);
    Changes by_kind[CHANGE_KIND_COUNT] = {0};
    visit_changes(match, collect, by_kind);
    difference->same_meaning = true;
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        difference->counts[kind] = by_kind[kind].count;
        if (changes_meaning(kind) && by_kind[kind].count > 0)
            difference->same_meaning = false;
        EACH (change, by_kind[kind])
            ARENA_PUSH(arena, difference->changes, *change);
        VEC_FREE(by_kind[kind]);
    }
    const Net *before = match->old_net;
    const Net *after = match->new_net;
    difference->emptied =
        before->places.count + before->transitions.count > 0 && after->places.count + after->transitions.count == 0;
    NetMatch written = match_as_written(match);
    difference->mangled = difference->emptied || is_beyond_recognition(&written);
    return difference;
}
