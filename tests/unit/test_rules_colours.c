/* The rules about coloured nets and about conflicts, with their near misses. */
#include "support/colour_sketch.h"
#include "support/lint.h"
#include "support/testing.h"

static int set_up(void **state)
{
    *state = calloc(1, sizeof(Arena));
    return *state == NULL;
}

static int tear_down(void **state)
{
    arena_free(*state);
    free(*state);
    return 0;
}

#define SIZED(size, sketch) colour_project(*state, "class C = c{1.." size "}; var x : C; place p : C = <All>; " sketch)
#define COLOURED(sketch) SIZED("3", sketch)
#define VAST(sketch) SIZED("1000000000", sketch)
#define CYCLE "place q : C; a: p <x> -> q <x>; b: q <x> -> p <x>"

static void a_good_coloured_net_is_quiet(void **state)
{
    assert_quiet(COLOURED(CYCLE));
    assert_quiet(VAST(CYCLE), .expect = "live\nalways p + q = 1000000000\ncan q = 2\nconflict-free a, b");
    /* The number of tokens in `turn` never changes, and yet it is no constant. */
    assert_quiet(COLOURED("place turn : C = <c1>; t: p <x> & turn <x> -> turn <x++> & p <x++>"));
}

static void declarations_guards_and_colours(void **state)
{
    assert_finds("unused-declaration unused-declaration", COLOURED("var y : C; class D = {d}; " CYCLE));
    assert_finds("false-guard(t)",
                 VAST("var y : C; place q : C; t [x < y && y < x]: p <x> -> q <y>; u: q <x> ->; v: p <x> ->"));
    assert_quiet(COLOURED("place q : C; t [x != x]: p <x> -> q <x>; u: q <x> ->; v: p <x> ->"),
                 .expect = "ignore false-guard t");
    assert_finds("dead-colour(q r)",
                 COLOURED("place q : C; place r : C; t [x != c2]: p <x> -> q <x>; u: q <x> -> r <x>"));
    assert_says("`q` can never hold the colour `c2` of `C`", COLOURED("place q : C; t [x != c2]: p <x> -> q <x>"));
    assert_says("the colours `c2`, `c3` of `C` as part 2",
                COLOURED("class P = C * C; place q : P; t: p <x> -> q <x, c1>"));
    assert_quiet(COLOURED("class P = C * C; place q : P; t: p <x> -> q <x, x>"));
    /* The arcs would allow every colour, but only one has two tokens. */
    assert_finds("dead-colour(q)", COLOURED("place s = 1; place q : C; u: s -> p <c1>; t: p 2<x> -> q <x>"));
}

static void one_finding_speaks_for_all_bindings(void **state)
{
    assert_finds("dead-transition(t)", COLOURED(CYCLE "; t: p <x> & q <x> ->"));
    assert_quiet(COLOURED("t [x == c1]: p <x> ->"));
}

static void a_failed_conflict_free_gives_the_chain(void **state)
{
    assert_says("`a(x = c1)` competes for `p(c1)` with `b(x = c1)`, which competes for `q(c2)` with `c(x = c2)`",
                VAST("place q : C = <All>; a: p <x> ->; b: p <x> & q <All - x> ->; c: q <x> ->"),
                .expect = "conflict-free a, c");
    assert_says("`a` competes for `p` with `b`", "a: p(1) -> x; b: p -> y", .expect = "conflict-free b, a");
    /* Each of the two shares a token with a binding of `b`, but not with the same one. */
    assert_quiet(COLOURED("a: p <c1> ->; b: p <x> ->; c: p <c2> ->"), .expect = "conflict-free a, c");
    assert_quiet("c: s(1) -> p; a: ?p q(1) ->; b: ?p r(1) ->", .expect = "conflict-free a, b");
    assert_finds("invalid-expectation", "a: p(1) -> x", .expect = "conflict-free a");
}

static void confusion_needs_a_run(void **state)
{
    (void)state;
    assert_says("whether `a` has to compete with `b` depends on when `c` fires",
                "a: p(1) -> x; b: p q -> y; c: r(1) -> q", .error = "confusion");
    assert_says("`a` competes for `p` with `b`, which competes for `q` with `c`",
                "a: p(1) -> x; b: p q(1) -> y; c: q -> z", .error = "confusion");
    /* `c` has always fired before `a` is enabled. */
    assert_quiet("c: r(1) -> p q; a: p -> x; b: p q -> y", .expect = "not sound", .error = "confusion",
                 .off = "redundant-place");
    assert_quiet("a: p(1) -> x; b: p q(1) -> y; c: q -> z");
}

static void a_change_that_couples_is_noted(void **state)
{
    const char *before = COLOURED("place q : C = <All>; a: p <x> & q <x> ->; b: p <x> ->");
    assert_says("widens the conflict of `a` and `b` from one colour to all",
                COLOURED("place q : C = <All>; a: p <All> & q <x> ->; b: p <x> ->"), .base = before);
    assert_says("widens the conflicts of `a` from one colour to all",
                COLOURED("place q : C = <All>; a: p <x> & q <All> ->; b: p <x> ->"), .base = before);
    assert_quiet(before, .base = before);
    assert_says("joins the conflict groups of `a` and `c`",
                "a: p(1) -> x; b: p -> y; c: q(1) -> z; d: q -> w; e: p q -> v",
                .base = "a: p(1) -> x; b: p -> y; c: q(1) -> z; d: q -> w");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_good_coloured_net_is_quiet),
        cmocka_unit_test(declarations_guards_and_colours),
        cmocka_unit_test(one_finding_speaks_for_all_bindings),
        cmocka_unit_test(a_failed_conflict_free_gives_the_chain),
        cmocka_unit_test(confusion_needs_a_run),
        cmocka_unit_test(a_change_that_couples_is_noted),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
