/* Reading APT's nets. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#define NET ".type PN .places p q .transitions t\n"

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {".type LPN", ""},
        {NET ".flows t: {p, 2*p} -> {q} .initial_marking {p, 3*p}", "p(4) q; t: p*3 -> q"},
        {".flows t: {} -> {2*2} .transitions t .type PN .places 2 .places q", "2 q; t: -> 2*2"},
        {"// .type LTS\n/* .type LTS */ .description \".type LTS\n\" .type PN .places p", "p"},
        {NET ".flows t: {0*p} -> {} [a=\"b\"] .initial_marking", "p q; t: ->"},
        {NET ".final_markings {p, q, 2*p} {q} .final_markings {}", "p q; t: ->; final p*3 q; final q; final"},
        {".options a=-1, b=2.5, c .type PN .places p[x=1, y]", "p"},
        {NET ".flows t: {p} -> {} [inhibitor]", "p q; t: p -> !inhibitor options"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET ".flows t: {p q} -> {}", "2:14 expected `,` or `}`, found `q`"},
        {NET ".flows t: {p} {}", "2:15 expected `->`, found `{`"},
        {NET ".flows t: {p} -> {", "2:19 expected a place, found the end of the file"},
        {NET ".flows p: {} -> {}", "2:8 the net has no transition `p` (did you mean `t`?)"},
        {NET ".initial_marking {rest}", "2:19 the net has no place `rest`"},
        {NET ".places t", "2:9 two nodes have the id `t`"},
        {NET ".initial_marking {} .initial_marking {p}", "2:21 `.initial_marking` is given twice"},
        {NET ".arcs", "2:1 expected a section such as `.places` or `.flows`, found `.arcs`"},
        {NET ".name \"open", "2:7 expected a closing `\"` after this name"},
        {NET "u [label=a]", "2:10 expected a number or a text in double quotes, found `a`"},
        {NET ".final_markings {4611686018427387904*p, p}", "2:17 the final marking is beyond the limit of 2^62"},
        {".places p .flows", "1:17 expected `.type PN` or `.type LPN`, found the end of the file"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void other_text_is_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {
        ".states s0 .type LTS .arcs",
        " ------\n Title\n ------\n.type PN",
        ".type main, @function",
        ".name { color: red }",
    };
    assert_no_models(texts, COUNT_OF(texts));
    const ReadingCase system = {".name \"x\"\n.type LTS", "2:7 this is a labelled transition system, not a Petri net"};
    assert_outlines(&system, 1);
}

static void names_labels_and_positions_are_kept(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena,
                               ".name \"shop\" .type LPN\n.places p [name=\"at rest\"]\n"
                               ".transitions t [label=\"a\"] u [name=\"go\"] v [label=\"tau\"]\n.flows t: {2*p} -> {}")
                         ->nets.items[0];
    const Transition *transitions = net->transitions.items;
    assert_string_equal(net->node.name, "shop");
    assert_string_equal(net->places.items[0].node.name, "at rest");
    assert_string_equal(transitions[0].node.name, "t");
    assert_string_equal(transitions[0].label, "a");
    assert_string_equal(transitions[1].node.name, "go");
    assert_string_equal(transitions[1].label, "u");
    assert_true(!transitions[1].silent && transitions[2].silent);
    assert_string_equal(outline_positions(&arena, net), "2:9 3:14 3:28 3:42 4:14");
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(other_text_is_left_alone),
        cmocka_unit_test(names_labels_and_positions_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
