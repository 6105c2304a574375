/* Colours that a place never holds: those outside the unfolding, and in a small one those that no run brings. */
#include "analysis/colour/inside.h"
#include "analysis/colour/usage.h"
#include "base/escape.h"
#include "base/name_map.h"

#include <inttypes.h>

enum {
    MOST_RUNS_SHOWN = 5,
    LONGEST_NAME = 40,
    SMALL_UNFOLDING = 5000, /* arcs */
    SEARCH_SHARE = 100,     /* of the whole budget */
};

/* ---- Places that get every colour, whatever the size of their sort ---- */

static bool is_free_pattern(Arena *arena, const Expr *colour)
{
    Pattern pattern = {0};
    if (!pattern_add(arena, &pattern, colour))
        return false;
    EACH (slot, pattern.slots) {
        if (slot->variable == NO_INDEX && slot->size > 1)
            return false;
    }
    return true;
}

/* Whether each colour of each part is in the bag under some binding, when the variables are free. */
static bool spans_sort(Arena *arena, const Expr *bag)
{
    if (bag->type == TYPE_COLOUR)
        return is_free_pattern(arena, bag);
    if (bag->kind == EXPR_SPAN)
        return bag->tokens == bag->sort->size;
    if (bag->kind == EXPR_SCALE)
        return bag->tokens > 0 && spans_sort(arena, expr_operand(bag, 1));
    if (bag->kind == EXPR_DIFFERENCE)
        return bag->sort->kind != SORT_PRODUCT && bag->sort->size > 1 && bag->operands.count == 2 &&
               expr_operand(bag, 1)->kind == EXPR_VARIABLE && spans_sort(arena, expr_operand(bag, 0));
    size_t spanning = 0;
    EACH (operand, bag->operands)
        spanning += spans_sort(arena, *operand);
    return bag->kind == EXPR_SUM ? spanning > 0 : spanning == bag->operands.count;
}

/* A place of tuples that spans its sort part by part may still lack the tuple that is asked for. */
static bool binds_freely(const Net *net, Index transition, const bool *spanned)
{
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        bool needs = arc->kind == ARC_INPUT || arc->kind == ARC_READ;
        if (needs && (!spanned[arc->place] || net->places.items[arc->place].sort->kind == SORT_PRODUCT))
            return false;
    }
    return !net->transitions.items[transition].guard;
}

static bool all_places_are_spanned(const Net *net)
{
    Arena arena = {0};
    bool *spanned = ARENA_NEW(&arena, bool, net->places.count);
    IndexVec pending = {0};
    size_t count = 0;
    for (Index place = 0; place < net->places.count; place++) {
        spanned[place] = spans_sort(&arena, net->places.items[place].initial_colours);
        count += spanned[place];
    }
    for (Index transition = 0; transition < net->transitions.count; transition++)
        ARENA_PUSH(&arena, pending, transition);
    while (pending.count > 0) {
        Index transition = VEC_POP(pending);
        ArcList arcs = binds_freely(net, transition, spanned) ? net_transition_arcs(net, transition) : (ArcList){0};
        EACH (arc, arcs) {
            if (arc->kind != ARC_OUTPUT || spanned[arc->place] || !spans_sort(&arena, arc->inscription))
                continue;
            spanned[arc->place] = true;
            count++;
            IndexList users = net_place_arcs(net, arc->place);
            EACH (user, users)
                ARENA_PUSH(&arena, pending, net->arcs.items[*user].transition);
        }
    }
    arena_free(&arena);
    return count == net->places.count;
}

/* ---- From the unfolding ---- */

typedef struct {
    Arena *arena;
    const Unfolding *unfolding;
    const Verdict *can_be_marked; /* for each plain place, or null */
    NameMap known;                /* the findings, by sort and missing colours */
    Unheld unheld;
} Tally;

static void write_name(Text *text, Arena *arena, const Sort *sort, Colour colour)
{
    Text name = {0};
    colour_write(&name, sort, colour);
    text_format(text, "`%s`", shortened(arena, text_string(&name), LONGEST_NAME));
    text_free(&name);
}

/* `held` is in rising order, and ends with the size of the sort. */
static UnheldColours gaps_in(Arena *arena, const Sort *sort, const ColourBag *held, uint64_t *hash)
{
    UnheldColours gaps = {.sort = sort};
    Text text = {0};
    size_t runs = 0;
    Colour next = 0;
    EACH (entry, *held) {
        int64_t width = entry->colour - next;
        if (width > 0 && runs++ < MOST_RUNS_SHOWN) {
            text_add(&text, runs > 1 ? ", " : "");
            write_name(&text, arena, sort, next);
            text_add(&text, width > 2 ? " to " : width == 2 ? ", " : "");
            if (width > 1)
                write_name(&text, arena, sort, entry->colour - 1);
        }
        if (width > 0) {
            gaps.count += width;
            *hash = hash_combine(hash_combine(*hash, (uint64_t)next), (uint64_t)width);
        }
        next = entry->colour + 1;
    }
    text_add(&text, runs > MOST_RUNS_SHOWN ? " and others" : "");
    gaps.colours = text_finish(&text, arena);
    return gaps;
}

static void tally_part(Tally *tally, Index place, size_t part, int64_t stride, ColourBag *held)
{
    const Sort *whole = tally->unfolding->coloured->places.items[place].sort;
    const Sort *sort = whole->parts.items[part];
    Stretch stretch = tally->unfolding->places[place];
    held->count = 0;
    for (Index plain = stretch.first; plain < stretch.end; plain++) {
        Colour colour = tally->unfolding->colour_of[plain];
        if (colour != NO_COLOUR && (!tally->can_be_marked || tally->can_be_marked[plain] != VERDICT_FAILS))
            VEC_PUSH(*held, (ColourTokens){colour / stride % sort->size, 1});
    }
    if (held->count == 0)
        return;
    VEC_PUSH(*held, (ColourTokens){sort->size, 1});
    qsort(held->items, held->count, sizeof(ColourTokens), colour_order);
    uint64_t hash = sort->number;
    UnheldColours gaps = gaps_in(tally->arena, sort, held, &hash);
    if (gaps.count == 0)
        return;
    gaps.part = whole->kind == SORT_PRODUCT ? part + 1 : 0;
    const char *key = arena_format(tally->arena, "%zu %" PRIx64 " %s", gaps.part, hash, gaps.colours);
    Index known = name_map_add(&tally->known, key, (Index)tally->unheld.found.count);
    if (known == NO_INDEX)
        ARENA_PUSH(tally->arena, tally->unheld.found, gaps);
    UnheldColours *found = known == NO_INDEX ? &VEC_LAST(tally->unheld.found) : &tally->unheld.found.items[known];
    ARENA_PUSH(tally->arena, found->places, place);
}

static Facts *search_small(const Coloured *coloured, const Unfolding *unfolding)
{
    FactsOptions options = {.ticks = coloured->pursuit.whole / SEARCH_SHARE + 1,
                            .deadline = coloured->pursuit.options.deadline,
                            .max_memory = coloured->pursuit.options.max_memory};
    return unfolding->net->arcs.count <= SMALL_UNFOLDING ? facts_open(unfolding->net, &options) : NULL;
}

static bool is_surely_large(const Net *net)
{
    EACH (place, net->places) {
        if (place->sort->size > SMALL_UNFOLDING)
            return true;
    }
    return false;
}

Unheld facts_unheld_colours(Facts *facts)
{
    Coloured *coloured = facts->coloured;
    const Net *net = facts->net;
    if (is_surely_large(net) && all_places_are_spanned(net))
        return (Unheld){.complete = true};
    Tally tally = {.arena = &facts->arena, .unfolding = pursuit_unfolding(&coloured->pursuit), .unheld.complete = true};
    if (!tally.unfolding->net)
        return (Unheld){.complete = all_places_are_spanned(net)};
    Facts *small = search_small(coloured, tally.unfolding);
    tally.can_be_marked = small ? facts_dead_parts(small)->can_be_marked : NULL;
    ColourBag held = {0};
    for (Index place = 0; place < net->places.count; place++) {
        const Sort *sort = net->places.items[place].sort;
        int64_t stride = sort->size;
        for (size_t part = 0; part < sort->parts.count; part++) {
            stride /= sort->parts.items[part]->size;
            tally_part(&tally, place, part, stride, &held);
        }
    }
    coloured->pursuit.timed_out |= small && facts_timed_out(small);
    facts_close(small);
    VEC_FREE(held);
    name_map_free(&tally.known);
    return tally.unheld;
}
