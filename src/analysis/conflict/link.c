#include "analysis/conflict/link.h"

Link link_of(int64_t a, int64_t b, int64_t colours)
{
    return link_union(b > -a ? LINK_SAME : LINK_NONE, a > 0 && colours > 1 ? LINK_OTHER : LINK_NONE);
}

Link link_compose(Link f, Link g, int64_t colours)
{
    Link result = link_union(f & LINK_SAME ? g : LINK_NONE, g & LINK_SAME ? f : LINK_NONE);
    if (f & g & LINK_OTHER)
        result = link_union(result, colours > 2 ? LINK_ALL : LINK_SAME);
    return result;
}

/* f+. A third step reaches no colour that two do not. */
static Link link_plus(Link f, int64_t colours)
{
    return link_union(f, link_compose(f, f, colours));
}

Link link_star(Link f, int64_t colours)
{
    return link_union(LINK_SAME, link_plus(f, colours));
}

/*
 * Warshall's algorithm as the paper corrects it. A node stands for one node of each colour, so a path through it may
 * move among those before it goes on: that is the inner closure. The paper prints its first union as a composition.
 */
void links_close(Link *matrix, size_t size, int64_t colours)
{
    for (size_t node = 0; node < size; node++)
        matrix[node * size + node] = link_plus(matrix[node * size + node], colours);
    for (size_t via = 0; via < size; via++) {
        Link inner = link_star(matrix[via * size + via], colours);
        for (size_t to = 0; to < size; to++) {
            Link onward = link_compose(matrix[to * size + via], inner, colours);
            for (size_t from = 0; onward != LINK_NONE && from < size; from++) {
                Link path = link_compose(onward, matrix[via * size + from], colours);
                matrix[to * size + from] = link_union(matrix[to * size + from], path);
            }
        }
    }
}

const char *link_name(Link link)
{
    static const char *const names[] = {"0", "X", "S-X", "S", "some"};
    return names[link];
}
