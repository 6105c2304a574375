/* The conflict groups of `info --conflicts`. */
#include "reporters/text/page.h"
#include "review/conflict_review.h"

enum {
    MOST_LINES = 8, /* of one kind in one group, unless reasons are asked for */
};

/* Returns how many are left out. */
static size_t add_relations(Page *page, const RelationReviews *relations)
{
    size_t count = 0;
    size_t most = page->options->why ? SIZE_MAX : MOST_LINES;
    EACH (relation, *relations) {
        if (relation->text && count++ < most)
            page_add_line(page, 4, INK_PLAIN, relation->text, "");
    }
    return count > most ? count - most : 0;
}

static void add_group(Page *page, const GroupReview *group)
{
    page_add_line(page, 2, INK_STRONG, group->text, "");
    size_t left_out = add_relations(page, &group->direct);
    left_out += add_relations(page, &group->indirect);
    if (group->is_cut)
        page_add_line(page, 4, INK_PLAIN, "and further pairs", "");
    else if (left_out > 0)
        page_add_line(page, 4, INK_PLAIN, arena_format(&page->arena, "and %zu more: --why lists them", left_out), "");
}

void page_add_conflicts(Page *page, const ConflictReview *conflicts)
{
    page_blank_line(page);
    page_write(page, INK_STRONG, "Conflict groups");
    if (conflicts->colours > 2)
        page_write(page, INK_PLAIN, " (symbolic: the same for any number of colours from 3)");
    else if (conflicts->colours > 0)
        page_format(page, INK_PLAIN, " (symbolic, for %s)", conflicts->colours == 1 ? "one colour" : "two colours");
    else if (conflicts->method && strcmp(conflicts->method, "unfolding") == 0)
        page_write(page, INK_PLAIN, " (from the unfolding)");
    page_end_line(page);
    EACH (group, conflicts->groups)
        add_group(page, group);
    if (conflicts->why)
        page_add_line(page, 2, INK_YELLOW,
                      arena_format(&page->arena, "%s: %s",
                                   conflicts->method ? "only bindings that the marking allows are counted" : "unknown",
                                   conflicts->why),
                      "");
    else if (conflicts->groups.count == 0)
        page_add_line(page, 2, INK_PLAIN, "none: no two transitions compete for a token", "");
}
