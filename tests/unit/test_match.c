/* Matching the nodes of two nets, and the changes between them. */
#include "base/memory.h"
#include "base/text.h"
#include "review/difference.h"
#include "support/sketch.h"
#include "support/testing.h"
#include "support/varied_nets.h"

#include <string.h>

static Index *shuffled(Arena *arena, Random *random, size_t count)
{
    Index *order = ARENA_NEW(arena, Index, count);
    for (Index i = 0; i < count; i++) {
        Index other = random_below(random, i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

/* The node under the id of another. */
static Node under_id(Node node, const Node *other)
{
    node.name = node_has_name(&node) ? node.name : NULL;
    node.id = other->id;
    return node;
}

/* The same net in another order, with its ids dealt out anew, and without the arc `left_out`. */
static const Net *saved_again(Arena *arena, Random *random, const Net *net, size_t left_out)
{
    const Index *place_at = shuffled(arena, random, net->places.count);
    const Index *transition_at = shuffled(arena, random, net->transitions.count);
    Net *copy = ARENA_NEW(arena, Net, 1);
    copy->claims.safe = net->claims.safe;
    EACH (place, net->places)
        ARENA_PUSH(arena, copy->places, *place);
    EACH (transition, net->transitions)
        ARENA_PUSH(arena, copy->transitions, *transition);
    for (size_t i = 0; i < net->places.count; i++) {
        Place *place = &copy->places.items[place_at[i]];
        *place = net->places.items[i];
        place->node = under_id(place->node, &net->places.items[place_at[i]].node);
    }
    for (size_t i = 0; i < net->transitions.count; i++) {
        Transition *transition = &copy->transitions.items[transition_at[i]];
        *transition = net->transitions.items[i];
        transition->node = under_id(transition->node, &net->transitions.items[transition_at[i]].node);
        transition->label = NULL;
    }
    for (size_t i = 0; i < net->arcs.count; i++) {
        Arc arc = net->arcs.items[i];
        arc.place = place_at[arc.place];
        arc.transition = transition_at[arc.transition];
        if (i != left_out)
            ARENA_PUSH(arena, copy->arcs, arc);
    }
    EACH (final, net->finals) {
        ARENA_PUSH(arena, copy->finals, (SparseMarking){0});
        EACH (held, final->places)
            ARENA_PUSH(arena, VEC_LAST(copy->finals).places, (PlaceTokens){place_at[held->place], held->tokens});
    }
    net_finish(copy, arena);
    return copy;
}

/* Gives the nodes names, from a stock of `distinct` ones for each kind. */
static const Net *with_names(Arena *arena, const Net *net, size_t distinct)
{
    Net *named = ARENA_COPY(arena, Net, net, 1);
    for (size_t i = 0; i < net->places.count; i++)
        named->places.items[i].node.name = arena_format(arena, "state %zu", i % distinct);
    for (size_t i = 0; i < net->transitions.count; i++)
        named->transitions.items[i].label = named->transitions.items[i].node.name =
            arena_format(arena, "step %zu", i % distinct);
    return named;
}

static size_t changes_of_meaning(Arena *arena, const Net *before, const Net *after)
{
    const NetMatch *match = match_nets(arena, before, after);
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
        for (Index i = 0; i < net_node_count(before, kind); i++) {
            Element there = match_in_new(match, (Element){kind, i});
            assert_true(there.index == NO_INDEX || match_in_old(match, there).index == i);
        }
    }
    const NetDifference *difference = net_difference(arena, match);
    size_t count = 0;
    EACH (change, difference->changes)
        count += changes_meaning(change->kind) || change->kind == CHANGE_NAME;
    return count;
}

static void dealing_out_the_ids_anew_changes_nothing(void **state)
{
    (void)state;
    static const size_t stocks[] = {0, 1, 3, 100};
    Random random = {1};
    for (size_t round = 0; round < 2000; round++) {
        Arena arena = {0};
        const Net *net = varied_net(&arena, &random);
        if (stocks[round % 4] > 0)
            net = with_names(&arena, net, stocks[round % 4]);
        const Net *again = saved_again(&arena, &random, net, SIZE_MAX);
        if (changes_of_meaning(&arena, net, again) != 0)
            fail_msg("round %zu: %s\n%s", round, sketch_of(&arena, net), sketch_of(&arena, again));
        arena_free(&arena);
    }
}

static void one_edit_among_new_ids_stays_one_change(void **state)
{
    (void)state;
    static const size_t stocks[] = {100, 3, 0};
    const size_t rounds = 400;
    Random random = {2};
    for (size_t i = 0; i < COUNT_OF(stocks); i++) {
        size_t exact = 0;
        for (size_t round = 0; round < rounds; round++) {
            Arena arena = {0};
            const Net *net = varied_net(&arena, &random);
            if (stocks[i] > 0)
                net = with_names(&arena, net, stocks[i]);
            const Net *edited = saved_again(&arena, &random, net, random_below(&random, net->arcs.count));
            exact += changes_of_meaning(&arena, net, edited) == (net->arcs.count > 0);
            arena_free(&arena);
        }
        /* Distinct names settle it. Without them the search is greedy, and may explain an edit in more words. */
        assert_in_range(exact, i == 0 ? rounds : rounds * 9 / 10, rounds);
    }
}

static void rings_and_hubs_of_like_nodes(void **state)
{
    (void)state;
    Random random = {3};
    for (int hub = 0; hub < 2; hub++) {
        const int size = 300;
        Arena arena = {0};
        Text sketch = {0};
        for (int i = 0; i < size; i++) {
            const char *shared = hub ? "hub" : arena_format(&arena, "f%d f%d", i, (i + 1) % size);
            text_format(&sketch, "take%d: idle%d(1) %s -> busy%d; drop%d: busy%d -> idle%d %s;", i, i, shared, i, i, i,
                        i, shared);
        }
        const Net *net = sketch_net(&arena, text_finish(&sketch, &arena));
        assert_int_equal(changes_of_meaning(&arena, net, saved_again(&arena, &random, net, SIZE_MAX)), 0);
        assert_int_equal(changes_of_meaning(&arena, net, saved_again(&arena, &random, net, 0)), 1);
        arena_free(&arena);
    }
}

static void differs_by(const char *before, const char *after, const char *expected)
{
    static const char *const kinds[CHANGE_KIND_COUNT] = {
        "node",   "arc",   "weight", "marking", "capacity", "priority", "silence", "final",    "parameter",
        "target", "claim", "bound",  "feature", "name",     "label",    "id",      "position", "bends"};
    Arena arena = {0};
    const NetDifference *difference =
        net_difference(&arena, match_nets(&arena, sketch_net(&arena, before), sketch_net(&arena, after)));
    Text text = {0};
    EACH (change, difference->changes) {
        const char *sign = change->old_index == NO_INDEX ? "+" : "";
        text_format(&text, "%s%s ", change->new_index == NO_INDEX ? "-" : sign, kinds[change->kind]);
    }
    text_add(&text, difference->mangled ? "mangled" : "");
    assert_string_equal(text_finish(&text, &arena), expected);
    arena_free(&arena);
}

static void each_kind_of_change(void **state)
{
    (void)state;
    differs_by("t: p(1) -> q", "q; t: p(1) -> q", "");
    differs_by("t: p(1) -> q", "t: p(2)*3 -> q[4]", "weight marking capacity ");
    differs_by("t: p -> q", "t: ?p -> q", "-arc +arc ");
    differs_by("t: p -> q; u: q ->", "t^2: p -> q; u: q ->", "priority ");
    differs_by("t: p -> q; u: q ->", "t^1: p -> q; u^1: q ->", "");
    differs_by("t^5: p -> q; u^2: q ->", "t^1: p -> q; u: q ->", "");
    differs_by("t^5: p -> q; u^2: q ->", "t^1: p -> q; u^1: q ->", "priority priority ");
    differs_by("t: p -> q; final q; final p", "t: p -> q; final p; final q*2", "-final +final ");
    differs_by("t=pay: p -> q", "t=settle: p -> q", "name ");
    differs_by("t=pay: p -> q", "u=settle: p -> q", "name id ");
    differs_by("t: p(1) -> q; u: q -> p", "t: p -> q(1); u: q -> p", "marking marking ");
}

static void a_node_in_place_of_another_is_not_a_new_name(void **state)
{
    (void)state;
    differs_by("a=cancel: p(1) -> q; k: q -> r", "b=refund: p(1) -> r; k: q -> r", "-node +node -arc -arc +arc +arc ");
    differs_by("t1=a: p(1) -> q; t2=b: q -> r; t3=c: r -> s", "t1=b: q -> r; t2=c: r -> s; p(1)",
               "-node -arc -arc id id ");
}

static void mangled_means_that_little_is_left(void **state)
{
    (void)state;
    const char *chain = "a: p(1) -> q; b: q -> r; c: r -> s";
    const char *const afters[] = {"", "p(1) q r s; a: ->; b: ->; c: ->", "x: u v w -> y*2; z: y ?u -> u",
                                  "a: p(1) -> q", "x: i(1) -> j; y: j -> k; z: k -> l"};
    for (size_t i = 0; i < COUNT_OF(afters); i++) {
        Arena arena = {0};
        const NetMatch *match = match_nets(&arena, sketch_net(&arena, chain), sketch_net(&arena, afters[i]));
        assert_int_equal(net_difference(&arena, match)->mangled, i < 3);
        assert_int_equal(net_difference(&arena, match)->emptied, i == 0);
        arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dealing_out_the_ids_anew_changes_nothing),
        cmocka_unit_test(one_edit_among_new_ids_stays_one_change),
        cmocka_unit_test(rings_and_hubs_of_like_nodes),
        cmocka_unit_test(each_kind_of_change),
        cmocka_unit_test(a_node_in_place_of_another_is_not_a_new_name),
        cmocka_unit_test(mangled_means_that_little_is_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
