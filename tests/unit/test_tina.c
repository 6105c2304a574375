/* Reading Tina's .net and .ndr. */
#include "base/hash.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/outline.h"
#include "support/testing.h"

#define NODES "p 1.0 2.0 p 1 n\nt 3.0 4.0 t 0 w n\n"
#define PARTIAL " !priorities that do not rank all transitions"

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {"tr t p*2 -> q\npl p (3)", "p(3) q; t: p*2 -> q"},
        {"# only a name\nnet {a b}", ""},
        {"pl p (2K) t*3M -> u v?1 w?-2", "p(2000); t: -> p*3000000; u: p ->; v: ?p ->; w: !p*2 ->"},
        {"tr t p -> \n tr t p -> q pl q (1) pl q (2)", "p q(3); t: p*2 -> q"},
        {"tr t\n  p -> q\n  r # more\n", "p q r; t: p -> q r"},
        {"tr a {a} {x\\}\\\\} {tr} -> 1' b#2", "a x}\\ tr 1' b#2; a: a x}\\ tr -> 1' b#2"},
        {"tr t [0,w[ -> p nt n 1 {a\nb}", "p; t: -> p"},
        {"tr t ]0,w[ -> p", "p; t: -> p ~time"},
        {"tr t : a [2,2]", "; t: -> ~time"},
        {"tr t p!1 q!-2 ->", "p q; t: -> !stopwatch arcs"},
        {"tr t p?0 q*0 r?-0 ->", "p q r; t: ?r !r ->"},
        {"tr t a\u00A0é -> b", "a é b; t: a é -> b"},
        {"pl p (4E)", "p(4000000000000000000)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {"tr t p q\ntr u p -> q", "2:1 expected `->`, found `tr`"},
        {"tr t p -> q?1", "1:12 an arc with `?` must lead from a place to a transition"},
        {"tr t p? -> q", "1:9 expected a weight, found `->`"},
        {"tr t [3,2] p -> q", "1:6 this interval is empty: no time lies between its ends"},
        {"tr t [2,2[ p -> q", "1:6 this interval is empty: no time lies between its ends"},
        {"tr t [1,2 p -> q", "1:11 expected `]` or `[`, found `p`"},
        {"pl p (5E)", "1:7 this number is beyond the limit of 2^62"},
        {"pl p (2k)", "1:7 expected a number of tokens, found `2k`"},
        {"tr t p -> {q", "1:11 expected a closing `}` after this name"},
        {"tr t p -> {}", "1:11 expected the name of a place, found `{}`"},
        {"tr t p.1 -> q",
         "1:7 expected `->`, found `.` (a name with other characters than letters, digits, `_` and `'` goes in "
         "braces)"},
        {"tr t -> p\nlb other x", "2:4 the net has no node `other`"},
        {"tr t -> p\npr t >", "2:7 expected the name of a transition, found the end of the file"},
        {"pr a > b\npr b > c\npr a < c", "1:4 the priorities go in a circle, so a transition would go before itself"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void priorities_are_exact_or_hide_the_behaviour(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {"pr a b > c\npr d < c", "; a^2: ->; b^2: ->; c^1: ->; d: ->"},
        {"pr a > b\npr a > c", "; a^1: ->; b: ->; c: ->"},
        {"pr a > b\ntr c", "; a: ->; b: ->; c: ->" PARTIAL},
        {"pr a > b\npr c > d", "; a: ->; b: ->; c: ->; d: ->" PARTIAL},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

enum {
    RANKED = 4,
};

static const char *random_priorities(Arena *arena, Random *random, bool before[RANKED][RANKED])
{
    Text text = {0};
    text_add(&text, "tr t0\ntr t1\ntr t2\ntr t3\n");
    for (uint32_t lines = 1 + random_below(random, 4); lines > 0; lines--) {
        uint32_t split = 1 + random_below(random, RANKED - 1);
        uint32_t first = random_below(random, split);
        uint32_t last = split + random_below(random, RANKED - split);
        text_add(&text, "pr");
        for (uint32_t i = first; i <= last; i++) {
            text_format(&text, "%s t%u", i == split ? " >" : "", i);
            for (uint32_t j = split; i < split && j <= last; j++)
                before[i][j] = true;
        }
        text_add(&text, "\n");
    }
    return text_finish(&text, arena);
}

/* Closes the order, which has levels exactly when being unordered is transitive. */
static bool has_levels(bool before[RANKED][RANKED])
{
    bool is_weak_order = true;
    for (int pass = 0; pass < 2; pass++) {
        for (int triple = 0; triple < RANKED * RANKED * RANKED; triple++) {
            int via = triple / (RANKED * RANKED);
            int from = triple / RANKED % RANKED;
            int to = triple % RANKED;
            before[from][to] |= before[from][via] && before[via][to];
            is_weak_order &= pass == 0 || !before[from][to] || before[from][via] || before[via][to];
        }
    }
    return is_weak_order;
}

static void levels_say_what_the_order_says(void **state)
{
    (void)state;
    Random random = {7};
    size_t exact = 0;
    for (int round = 0; round < 1000; round++) {
        Arena arena = {0};
        bool before[RANKED][RANKED] = {0};
        const Net *net = read_text(&arena, random_priorities(&arena, &random, before))->nets.items[0];
        assert_int_equal(net_hidden_by(net) == NULL, has_levels(before));
        const Transition *transitions = net->transitions.items;
        for (int pair = 0; pair < RANKED * RANKED && !net_hidden_by(net); pair++)
            assert_int_equal(transitions[pair / RANKED].priority > transitions[pair % RANKED].priority,
                             before[pair / RANKED][pair % RANKED]);
        exact += !net_hidden_by(net);
        arena_free(&arena);
    }
    assert_in_range(exact, 100, 900);
}

static void drawings_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {"h empty", ""},
        {"p 1.0\u00A02.0\u00A0q\u00A03 n\nh n", "q(3)"},
        {NODES "e p t 2K n\ne t 0.5 20 p -0.25 3e1 1 sw\nh n large {light blue}", "p(1); t: p*2000 -> p"},
        {NODES "e p t ?2 n\ne p 0.1 2 t 0.3 4 ?-5 n\nh n", "p(1); t: ?p*2 !p*5 ->"},
        {NODES "e p t !1 n\nh n", "p(1); t: -> !stopwatch arcs"},
        {"n 1.0 1.0 n0 1 {a note}\n" NODES "t 5 6 u c -0 w n {} n\ne u t 1 n\nh n", "p(1); t: ->; u^1: -> ~time"},
        {NODES "e p u 1 n\nh n", "3:5 the net has no node `u` (did you mean `p`?)"},
        {NODES "e p p 1 n\nh n", "3:3 this arc joins two places"},
        {NODES "e t p ?1 n\nh n", "3:7 an arc with `?` must lead from a place to a transition"},
        {NODES "p 1.0 2.0 t 0 n\nh n", "3:11 two nodes have the id `t`"},
        {NODES "p 1.0 x q 0 n\nh n", "3:7 expected a coordinate, found `x`"},
        {NODES "p 1.0 2.0 q 0\nh n", "3:14 expected an anchor such as `n` or `se`, found the end of the line"},
        {NODES "e p t 1 n n\nh n", "3:11 expected the end of the line, found `n`"},
        {NODES "e p t 1 n",
         "3:10 expected `h` and the net's name, found the end of the file (the file may have been cut short)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void other_text_is_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "*Vertices 2\n1 \"a\"\n*Arcs\n1 2",
        "(export (version D) (nets (net (code 1))))",
        "#!/bin/sh\ntr a-z A-Z\n",
        "#!/bin/sh\ntr -d '[0,9]' < in\n",
        "#!/bin/sh\npr report > printer\n",
        "tr abc xyz\n",
        "net stop spooler\nnet start spooler\n",
        "# Results\n\nnet income\nrose -> fell\n",
        "p cnf 2 1\n1 -2 0\n",
        "t 1 2 3 4 5\nt 2 3 4 5 6\n",
        "h is for help\n",
        "# only a comment\n",
    };
    assert_no_models(texts, COUNT_OF(texts));
    assert_false(read_may_be_model("# Title\nSome prose here", 23));
    assert_true(read_may_be_model("# a long comm", 13));
}

static void labels_and_positions_are_kept(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena, "lb u tau\ntr t : a p -> q\npl p : rest\ntr t : b tr u")->nets.items[0];
    assert_string_equal(net->places.items[0].node.name, "rest");
    assert_string_equal(net->transitions.items[0].node.name, "t");
    assert_string_equal(net->transitions.items[0].label, "b");
    assert_true(net->transitions.items[1].silent);
    assert_string_equal(outline_positions(&arena, net), "3:4 2:15 2:4 4:13 2:10 2:15");

    net = read_text(&arena, "p 1.5 -2 p 0 n rest n\nt 3 4 t n 0 w n a n\ne p t 1 n\nh {a b}")->nets.items[0];
    const Node *place = &net->places.items[0].node;
    assert_true(place->placed && place->position.x == 1.5 && place->position.y == -2);
    assert_string_equal(place->name, "rest");
    assert_string_equal(net->transitions.items[0].label, "a");
    assert_string_equal(net->node.name, "a b");
    assert_string_equal(outline_positions(&arena, net), "1:10 2:7 3:3");
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(priorities_are_exact_or_hide_the_behaviour),
        cmocka_unit_test(levels_say_what_the_order_says),
        cmocka_unit_test(drawings_are_read),
        cmocka_unit_test(other_text_is_left_alone),
        cmocka_unit_test(labels_and_positions_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
