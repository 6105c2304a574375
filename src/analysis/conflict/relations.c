#include "analysis/conflict/relations.h"

enum {
    LARGEST_MATRIX = 32,
};

Link successor_link(const UnaryNet *unary, const Arc *arc)
{
    return arc->kind == ARC_OUTPUT ? unary_link(unary, arc) : link_transposed(unary_link(unary, arc));
}

Link conflict_through(const UnaryNet *unary, const Arc *from, const Arc *to)
{
    if (from->place != to->place || !arc_claims(from) || !arc_claims(to) || (!arc_takes(from) && !arc_takes(to)))
        return LINK_NONE;
    return link_compose(successor_link(unary, to), unary_link(unary, from), unary->colours);
}

Link structural_conflict(const UnaryNet *unary, Index from, Index to)
{
    static const ArcKind kinds[] = {ARC_INPUT, ARC_READ, ARC_RESET};
    const Net *net = unary->net;
    Link link = LINK_NONE;
    ArcList arcs = net_transition_arcs(net, from);
    EACH (arc, arcs) {
        for (size_t i = 0; i < 3 && arc_claims(arc); i++) {
            Index other = net_find_arc(net, kinds[i], arc->place, to);
            if (other != NO_INDEX)
                link = link_union(link, conflict_through(unary, arc, &net->arcs.items[other]));
        }
    }
    return link;
}

typedef struct {
    const UnaryNet *unary;
    bool *contested; /* for each place: something takes from it, so all that claim it are related */
    Index *class_of;
    Link *to_first;
    Link *place_to_first; /* LINK_NONE until the search gets there */
    IndexVec members;     /* of the current class */
    Link loops;           /* from its first transition to itself, over one edge outside the tree */
} Search;

static bool is_edge(const Search *search, const Arc *arc)
{
    return arc_claims(arc) && search->contested[arc->place] && unary_link(search->unary, arc) != LINK_NONE;
}

static void visit_place(Search *search, Index place, Link link, Index number)
{
    const UnaryNet *unary = search->unary;
    search->place_to_first[place] = link;
    IndexList arcs = net_place_arcs(unary->net, place);
    EACH (index, arcs) {
        const Arc *arc = &unary->net->arcs.items[*index];
        if (!is_edge(search, arc) || search->class_of[arc->transition] != NO_INDEX)
            continue;
        search->class_of[arc->transition] = number;
        search->to_first[arc->transition] = link_compose(successor_link(unary, arc), link, unary->colours);
        VEC_PUSH(search->members, arc->transition);
    }
}

/* Leaves in `to_first` the links along a spanning tree. */
static void span_class(Search *search, Index first, Index number)
{
    const UnaryNet *unary = search->unary;
    search->members.count = 0;
    search->loops = LINK_NONE;
    search->class_of[first] = number;
    search->to_first[first] = LINK_SAME;
    VEC_PUSH(search->members, first);
    for (size_t next = 0; next < search->members.count; next++) {
        Index transition = search->members.items[next];
        ArcList arcs = net_transition_arcs(unary->net, transition);
        EACH (arc, arcs) {
            if (!is_edge(search, arc))
                continue;
            Link there = link_compose(unary_link(unary, arc), search->to_first[transition], unary->colours);
            if (search->place_to_first[arc->place] == LINK_NONE)
                visit_place(search, arc->place, there, number);
            Link back = link_transposed(search->place_to_first[arc->place]);
            search->loops = link_union(search->loops, link_compose(back, there, unary->colours));
        }
    }
}

/* The relation is symmetric, so any path is one along the tree with loops at its root: the root is the only pivot. */
static void close_by_tree(Search *search)
{
    Link inner = link_star(search->loops, search->unary->colours);
    EACH (member, search->members)
        search->to_first[*member] = link_compose(search->to_first[*member], inner, search->unary->colours);
}

static void close_by_matrix(Search *search)
{
    size_t size = search->members.count;
    const Index *members = search->members.items;
    Arena scratch = {0};
    Link *matrix = ARENA_NEW(&scratch, Link, size * size);
    for (size_t to = 0; to < size; to++) {
        for (size_t from = 0; from < size; from++)
            matrix[to * size + from] = structural_conflict(search->unary, members[from], members[to]);
    }
    links_close(matrix, size, search->unary->colours);
    for (size_t to = 0; to < size; to++)
        search->to_first[members[to]] = matrix[to * size];
    arena_free(&scratch);
}

static bool competes(const Search *search, Index transition)
{
    ArcList arcs = net_transition_arcs(search->unary->net, transition);
    EACH (arc, arcs) {
        if (is_edge(search, arc))
            return true;
    }
    return false;
}

ConflictClasses conflict_classes(const UnaryNet *unary, ClosureMethod method, Arena *arena)
{
    const Net *net = unary->net;
    Arena scratch = {0};
    Search search = {.unary = unary,
                     .contested = ARENA_NEW(&scratch, bool, net->places.count),
                     .class_of = ARENA_NEW(arena, Index, net->transitions.count),
                     .to_first = ARENA_NEW(arena, Link, net->transitions.count),
                     .place_to_first = ARENA_NEW(&scratch, Link, net->places.count)};
    EACH (arc, net->arcs)
        search.contested[arc->place] |= arc_takes(arc) && unary_link(unary, arc) != LINK_NONE;
    for (size_t transition = 0; transition < net->transitions.count; transition++)
        search.class_of[transition] = NO_INDEX;
    Index count = 0;
    for (Index first = 0; first < net->transitions.count; first++) {
        if (search.class_of[first] != NO_INDEX || !competes(&search, first))
            continue;
        span_class(&search, first, count++);
        bool fits_matrix = unary->colours > 1 && search.members.count <= LARGEST_MATRIX;
        if (method == CLOSE_BY_MATRIX || (method == CLOSE_AS_FITS && fits_matrix))
            close_by_matrix(&search);
        else
            close_by_tree(&search);
    }
    VEC_FREE(search.members);
    arena_free(&scratch);
    return (ConflictClasses){unary->colours, count, search.class_of, search.to_first};
}

Link indirect_conflict(const ConflictClasses *classes, Index from, Index to)
{
    if (classes->of[from] == NO_INDEX || classes->of[from] != classes->of[to])
        return LINK_NONE;
    return link_compose(classes->to_first[to], link_transposed(classes->to_first[from]), classes->colours);
}
