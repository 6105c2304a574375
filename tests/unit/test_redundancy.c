#include "analysis/structure/redundancy.h"
#include "base/text.h"
#include "model/firing.h"
#include "support/random_sketch.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

static void assert_redundant(const char *sketch, const char *expected)
{
    Arena arena = {0};
    const Net *net = sketch_net(&arena, sketch);
    RedundantPlaces found = redundant_places(net, &arena);
    Text text = {0};
    EACH (redundant, found) {
        text_format(&text, "%s:", net->places.items[redundant->place].node.id);
        EACH (place, redundant->implied_by)
            text_format(&text, " %s", net->places.items[*place].node.id);
    }
    assert_string_equal(text_finish(&text, &arena), expected);
    arena_free(&arena);
}

static void each_kind_is_found_and_its_near_miss_is_not(void **state)
{
    (void)state;
    assert_redundant("a: i(1) -> p(1) q; b: p q -> i", "p: q");
    assert_redundant("a: i(1) -> p q*2; b: p q -> i", "");
    assert_redundant("a: i(1) -> p[1] q[1]; b: p q -> i", "");
    assert_redundant("a: i(1) -> x y", "");
    assert_redundant("a: i(1) -> p s; b: p -> q; c: q s -> o", "s: p q");
    assert_redundant("a: i(1) -> p(1) s; b: p -> q; c: q s -> o", "");
    assert_redundant("a: i(1) r(1) -> o r", "r:");
    assert_redundant("a: i(1) r(1)*2 -> o r*2", "");
    assert_redundant("a: i(1) r(1) -> o r; b: ~r ->", "");
}

static void add_places_at(Text *text, const Index *end_of_place, Index transition)
{
    for (Index place = 0; place < SKETCH_MOST_NODES; place++) {
        if (end_of_place[place] == transition)
            text_format(text, " p%u", place);
    }
}

/* A marked graph, in which twins and shortcuts are common. */
static const char *random_links(Arena *arena, Random *random)
{
    Index from[SKETCH_MOST_NODES];
    Index to[SKETCH_MOST_NODES];
    Text text = {0};
    for (Index place = 0; place < SKETCH_MOST_NODES; place++) {
        from[place] = random_below(random, 4);
        to[place] = random_below(random, 4);
        text_format(&text, " p%u(%u)", place, random_below(random, 5) / 2);
    }
    for (Index transition = 0; transition < 4; transition++) {
        text_format(&text, "; t%u:", transition);
        add_places_at(&text, to, transition);
        text_add(&text, " ->");
        add_places_at(&text, from, transition);
    }
    return text_finish(&text, arena);
}

typedef struct {
    Tokens tokens[SKETCH_MOST_NODES];
} Marking;

static bool is_among(const Marking *markings, size_t count, const Marking *marking)
{
    for (size_t i = 0; i < count; i++) {
        if (memcmp(&markings[i], marking, sizeof *marking) == 0)
            return true;
    }
    return false;
}

/* In the first markings that a search finds, flooding all redundant places at once must enable nothing more. */
static bool never_hold_back(const Net *net, RedundantPlaces found)
{
    enum {
        MOST_MARKINGS = 60
    };
    Marking markings[MOST_MARKINGS] = {0};
    for (size_t place = 0; place < net->places.count; place++)
        markings[0].tokens[place] = net->places.items[place].initial;
    size_t count = 1;
    for (size_t next = 0; next < count; next++) {
        Marking flooded = markings[next];
        EACH (redundant, found)
            flooded.tokens[redundant->place] = 1000;
        for (Index transition = 0; transition < net->transitions.count; transition++) {
            Marking after = markings[next];
            bool enabled = net_is_enabled(net, after.tokens, transition);
            if (enabled != net_is_enabled(net, flooded.tokens, transition))
                return false;
            if (enabled && net_fire(net, after.tokens, transition) && count < MOST_MARKINGS &&
                !is_among(markings, count, &after))
                markings[count++] = after;
        }
    }
    return true;
}

static void redundant_places_never_hold_a_transition_back(void **state)
{
    (void)state;
    Random random = {3};
    size_t seen[REDUNDANT_SHORTCUT + 1] = {0};
    for (int round = 0; round < 6000; round++) {
        Arena arena = {0};
        const char *sketch =
            round % 2 ? random_links(&arena, &random) : random_sketch(&arena, &random, SKETCH_ANY_ARCS);
        const Net *net = sketch_net(&arena, sketch);
        RedundantPlaces found = redundant_places(net, &arena);
        if (found.count > 0 && !never_hold_back(net, found))
            fail_msg("a place is not redundant in %s", sketch);
        EACH (redundant, found)
            seen[redundant->kind]++;
        arena_free(&arena);
    }
    assert_true(seen[REDUNDANT_NEVER_DRAINED] > 100 && seen[REDUNDANT_TWIN] > 100 && seen[REDUNDANT_SHORTCUT] > 100);
}

static size_t count_duplicates(const char *sketch)
{
    Arena arena = {0};
    IndexGroups groups = duplicate_transitions(sketch_net(&arena, sketch), &arena);
    size_t count = 0;
    EACH (group, groups)
        count += group->count;
    arena_free(&arena);
    return count;
}

static void duplicates_agree_in_arcs_priority_and_label(void **state)
{
    (void)state;
    assert_int_equal(count_duplicates("a: p -> q; b: p -> q; c: q -> p; d: p -> q"), 3);
    assert_int_equal(count_duplicates("a=pay: p -> q; b=pay: p -> q"), 2);
    assert_int_equal(count_duplicates("a=tau: p -> q; b=τ: p -> q"), 2);
    assert_int_equal(count_duplicates("a=cash: p -> q; b=card: p -> q"), 0);
    assert_int_equal(count_duplicates("a: p -> q; b^1: p -> q"), 0);
    assert_int_equal(count_duplicates("a: p -> q; b: ?p -> q"), 0);
    assert_int_equal(count_duplicates("a: p -> q; b: p -> q*2"), 0);
    assert_int_equal(count_duplicates("a: ->; b: ->"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_is_found_and_its_near_miss_is_not),
        cmocka_unit_test(redundant_places_never_hold_a_transition_back),
        cmocka_unit_test(duplicates_agree_in_arcs_priority_and_label),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
