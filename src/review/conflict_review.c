#include "review/conflict_review.h"

#include "model/wording.h"

static const char *id_of(Arena *arena, const Net *net, ElementKind kind, Index index)
{
    return arena_text(arena, net_node(net, (Element){kind, index})->id);
}

static Strings ids_of(Arena *arena, const Net *net, ElementKind kind, IndexVec indices)
{
    Strings ids = {0};
    EACH (index, indices)
        ARENA_PUSH(arena, ids, id_of(arena, net, kind, *index));
    return ids;
}

static RelationReview relation_of(Arena *arena, const Net *net, const Rivalry *rivalry)
{
    return (RelationReview){.ends = {id_of(arena, net, ELEMENT_TRANSITION, rivalry->first),
                                     id_of(arena, net, ELEMENT_TRANSITION, rivalry->second)},
                            .relation = link_name(rivalry->link),
                            .places = ids_of(arena, net, ELEMENT_PLACE, rivalry->places)};
}

static bool says_more(const ConflictGroup *group, const Rivalry *indirect)
{
    EACH (direct, group->direct) {
        if (direct->first == indirect->first && direct->second == indirect->second)
            return direct->link != indirect->link && indirect->link != LINK_SOME && direct->link != LINK_SOME;
    }
    return !group->is_cut;
}

static GroupReview group_of(Arena *arena, const Net *net, const Conflicts *conflicts, const ConflictGroup *group)
{
    static const char *const colours[] = {NULL, "one", "some", "all"};
    const char *spread = word_spread(group->spread);
    GroupReview review = {.transitions = ids_of(arena, net, ELEMENT_TRANSITION, group->transitions),
                          .places = ids_of(arena, net, ELEMENT_PLACE, group->places),
                          .colours = colours[group->spread],
                          .is_cut = group->is_cut};
    review.text = arena_format(arena, "%s%s%s", word_transitions(arena, net, index_list(group->transitions)),
                               spread ? ", " : "", spread ? spread : "");
    EACH (rivalry, group->direct) {
        ARENA_PUSH(arena, review.direct, relation_of(arena, net, rivalry));
        VEC_LAST(review.direct).text = word_rivalry(arena, net, conflicts, rivalry);
    }
    EACH (rivalry, group->indirect) {
        ARENA_PUSH(arena, review.indirect, relation_of(arena, net, rivalry));
        VEC_LAST(review.indirect).text =
            says_more(group, rivalry) ? word_rivalry(arena, net, conflicts, rivalry) : NULL;
    }
    return review;
}

const ConflictReview *conflict_review_of(Arena *arena, const Net *net, const Conflicts *conflicts)
{
    ConflictReview *review = ARENA_NEW(arena, ConflictReview, 1);
    review->method = conflicts->method;
    review->why = conflicts->why ? arena_text(arena, conflicts->why) : NULL;
    review->colours = net->colours ? conflicts->colours : 0;
    EACH (group, conflicts->groups)
        ARENA_PUSH(arena, review->groups, group_of(arena, net, conflicts, group));
    for (size_t i = 0; conflicts->successors && i < net->arcs.count; i++) {
        const Arc *arc = &net->arcs.items[i];
        bool gives = arc->kind == ARC_OUTPUT;
        if ((!gives && arc->kind != ARC_INPUT) || conflicts->successors[i] == LINK_NONE)
            continue;
        RelationReview successor = {.relation = link_name(conflicts->successors[i])};
        successor.ends[gives] = id_of(arena, net, ELEMENT_PLACE, arc->place);
        successor.ends[!gives] = id_of(arena, net, ELEMENT_TRANSITION, arc->transition);
        ARENA_PUSH(arena, review->successors, successor);
    }
    return review;
}
