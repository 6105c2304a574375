/* Reading ANDL. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#include <string.h>

#define WITH(constants, transitions)                                                                                   \
    "spn [n] { constants: " constants " places: p = 1; q = 0; transitions:\n" transitions "}"
#define NET(transitions) WITH("", transitions)

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET("t : : [p - 1] & [p + 2] & [q + 1] : 1;"), "p(1) q; t: p -> p*2 q"},
        {NET("t : [p >= 2] & [q < 3] : ;"), "p(1) q; t: ?p*2 !q*3 ->"},
        {NET("t : [p > 2] & [q <= 3] : ;"), "p(1) q; t: ?p*3 !q*4 ->"},
        {NET("t : [p = 2] & [q == 0] : ;"), "p(1) q; t: ?p*2 !p*3 !q ->"},
        {NET("t : [1 <= p < 4] & [q] : ;"), "p(1) q; t: ?p !p*4 ->"},
        {WITH("int a = 3;", "t : [2 > p] & [a <= q] : ;"), "p(1) q; t: ?q*3 !p*2 ->"},
        {NET("t : : [p = 0] & [q = 2];"), "p(1) q; t: ~p ~q -> q*2"},
        {NET("immediate: t : : ; stochastic: immediate : : ;"), "p(1) q; t^1: ->; immediate: ->"},
        {WITH("all: int a = 2; const int b = 3 * (a /* x */ - 1); double r = 1e-3;", "t : : [p - b + 1];"),
         "p(1) q; t: p*4 ->"},
        {WITH("functions: f(x) = x; g(x) { x }", "") " rewards [r] { }", "p(1) q"},
        {"// x\npn [a-1 b] { places: discrete: p = 2.0; }", "p(2)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void nothing_is_skipped_in_silence(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET("t : : : MassAction(0.1);"), "p(1) q; t: -> ~rates"},
        {NET("deterministic: t : : : 1;"), "p(1) q; t: -> ~time"},
        {WITH("valuesets[A:B] int a = [2:3]; int b = [1:5];", "t : : [p - a];"),
         "p(1) q; t: p*2 -> ~value sets other than the first"},
        {NET("t : : [p - q];"), "p(1) q; t: p -> !weights that depend on the marking"},
        {WITH("int a = 4;", "t : : [p - a / 2];"),
         "p(1) q; t: p -> !markings or weights that are not linear and whole"},
        {"cpn [c] { places: p = 0.5; transitions: t : : [p - 0.1]; }", "p; t: p -> !fluid places !fluid transitions"},
        {"spn [s] { places: fixed p = 1; }", "p(1) !fixed places"},
        {WITH("int a;", "t : [p < a] : ;"), "p(1) q; t: !p -> !constants with no value"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static const char *outline_with(Arena *arena, const char *text, ParameterOptions parameters)
{
    return outline_file(arena, read_model_file(arena, text, strlen(text), &(ReadOptions){.parameters = parameters}));
}

static void constants_can_be_parameters(void **state)
{
    (void)state;
    Arena arena = {0};
    NamedValues set = {0};
    ARENA_PUSH(&arena, set.list, (NamedValue){"a", 5});
    const Net *open = read_text(&arena, WITH("int a;", "t : : [p - 2 * a];"))->nets.items[0];
    assert_true(net_is_open(open));
    assert_string_equal(amount_text(&arena, open->arcs.items[0].amount), "2*a");
    assert_string_equal(outline_with(&arena, WITH("int a = 1;", "t : : [p - a];"), (ParameterOptions){.set = &set}),
                        "p(1) q; t: p*5 ->");
    assert_string_equal(outline_with(&arena, WITH("int a;", "t : [p < a] : [q + a];"), (ParameterOptions){.set = &set}),
                        "p(1) q; t: !p*5 -> q*5");
    arena_free(&arena);
}

static void elements_have_their_positions(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena, "pn [a b] {\nplaces: p = 1;\ntransitions: t : : [p - 1]; }")->nets.items[0];
    assert_string_equal(outline_positions(&arena, net), "2:9 3:14 3:20");
    assert_string_equal(net->node.name, "a b");
    arena_free(&arena);
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET("t : : [p - 1] [q + 1];"), "2:15 expected `&`, found `[`"},
        {NET("t : : [p * 1];"), "2:10 expected `-`, `+` or `=`, found `*`"},
        {NET("t : : [p - 1]"), "2:14 expected `;`, found `}`"},
        {NET("t : : [p - 1.5];"), "2:12 expected a whole number of at least 0, found `1.5`"},
        {NET("t : : [p - 1 - 2];"), "2:12 a number of tokens cannot be negative"},
        {NET("t : : [other - 1];"), "2:8 the net has no place `other`"},
        {WITH("int size = 1;", "t : : [p - sise];"), "2:12 the net has no constant `sise` (did you mean `size`?)"},
        {WITH("int a = 1;\nint a = 2;", ""), "2:5 two constants have the name `a`"},
        {"pn [n] { places: p = 1;", "1:24 expected `}`, found the end of the file"},
        {NET("") " }", "2:3 expected the end of the file, found `}`"},
        {"colspn [n] { }",
         "1:1 this is a coloured net in CANDL, which is not read (unfold it, and export the result as ANDL)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void other_texts_are_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {"pn { color: red }", "pn[0] = 1;\n", "spn is short for\n"};
    assert_no_models(texts, COUNT_OF(texts));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(nothing_is_skipped_in_silence),
        cmocka_unit_test(constants_can_be_parameters),
        cmocka_unit_test(elements_have_their_positions),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(other_texts_are_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
