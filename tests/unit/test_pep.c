/* Reading PEP's low-level nets. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#define HEAD "PEP\nPetriBox\nFORMAT_N2\n"
/* The next line is the ninth. */
#define NODES HEAD "PL\n\"p\"M1\n\"q\"\nTR\n\"t\"\n"
#define NO_ARCS "TP\nPT\n"

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NODES "TP\n1<2w3\nPT\n1>1v4", "p(1) q; t: p -> q*3"},
        {NODES "TP\n1>2\nPT\n1<1", "p(1) q; t: p -> q"},
        {NODES "TP\n1<2\n1<2\nPT\n1>1w0", "p(1) q; t: -> q"},
        {NODES NO_ARCS "RA\n1<2", "p(1) q; t: ?q ->"},
        {NODES "RD\n2>1\n" NO_ARCS "RS\n1>1", "p(1) q; t: ?q ~p ->"},
        {HEAD "DPL s7n10@-9t2\nDPT w2t1\nPL\n\"p\"\nTR\n\"t\"\nTP\n1<1w1\nPT\n1>1", "p; t: p*2 -> p"},
        {HEAD "PL\n9 'p' 1@2 eM2m7M2k3b\"M5 % \"\n4\"q\"x % M1\nTR\n4\"t\"SP\"(1)\"\nTP\n4<4\nPT\n9>4",
         "p(2)[3] q; t: p -> q"},
        {NODES "PTR\n2\"ghost\"\n" NO_ARCS "PTP\n2<1\nPPT\n1>2\nTX\nN1@1\"PL\"", "p(1) q; t: ->"},
        {HEAD "PL\nTR\n" NO_ARCS, ""},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void a_shared_name_gets_its_number(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena, HEAD "PL\n\"a\"\n\"a\"\n\"a_2\"\nM1\nTR\n" NO_ARCS)->nets.items[0];
    static const char *const expected[][2] = {{"a_1", "a"}, {"a_2_2", "a"}, {"a_2", "a_2"}, {"p_4", "p_4"}};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_string_equal(net->places.items[i].node.id, expected[i][0]);
        assert_string_equal(net->places.items[i].node.name, expected[i][1]);
    }
    arena_free(&arena);
}

static void nothing_is_skipped_in_silence(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NODES "\"u\"B1\n\"v\"B0\n" NO_ARCS, "p(1) q; t: ->; u: ->; v: -> ~blocked transitions"},
        {NODES "\"u\"I\"1-2\"\n" NO_ARCS, "p(1) q; t: ->; u: -> ~unknown fields"},
        {NODES "RT\n\"p,q\"\n" NO_ARCS, "p(1) q; t: -> ~restrictions on markings"},
        {NODES NO_ARCS "1>1i", "p(1) q; t: p -> !arcs of an unknown kind"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void elements_have_their_lines_and_coordinates(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena, HEAD "PL\n\"p\"10@-20\nTR\n \"t\"\nTP\nPT\n1>1J3@4,5@6")->nets.items[0];
    assert_string_equal(outline_positions(&arena, net), "5:1 7:2 10:1");
    assert_true(net->places.items[0].node.position.x == 10 && net->places.items[0].node.position.y == -20);
    assert_false(net->transitions.items[0].node.placed);
    assert_true(net->arcs.items[0].bend_count == 2 && net->arcs.items[0].bends[1].y == 6);
    arena_free(&arena);
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NODES "TP\n1<2", "10:4 expected a section `PT`, found the end of the file"},
        {NODES "\"u\nTP", "9:1 expected a closing `\"` after this name"},
        {NODES "1\"u\"\n" NO_ARCS, "9:1 two transitions have the id `1`"},
        {NODES "1<2\n" NO_ARCS,
         "9:1 expected a node in the section `TR`, found an arc (arcs follow a line `TP` or `PT`)"},
        {NODES NO_ARCS "3>1", "11:1 the net has no place with the number 3"},
        {NODES NO_ARCS "1@1", "11:1 expected `place>transition` by their numbers in the section `PT`"},
        {NODES NO_ARCS "1>1\n1>1w2", "12:1 this arc is listed twice, with two weights"},
        {NODES NO_ARCS "1>1 2",
         "11:5 this number belongs to no field (a line has one node or arc, and a letter goes "
         "before each value, as in `M1` or `w2`)"},
        {NODES NO_ARCS "IN\n1>1", "11:1 the section `IN` is not known"},
        {HEAD "PL\n\"p\"M-1", "5:5 expected a number of tokens, found `-`"},
        {HEAD "PL\n\"p\"M2k1\nTR\n" NO_ARCS, "5:1 this place starts with 2 tokens, but its capacity is 1"},
        {"PEP\nPTNet\nPL", "3:1 expected `FORMAT_N` or `FORMAT_N2`, found `PL`"},
        {"PEP\nMNet\nFORMAT_N\nPL",
         "2:1 of PEP's models only `PetriBox` and `PTNet` are read, and this is `MNet` (unfold it to a low-level net)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void other_texts_are_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {"PEP: 8\nTitle: Style\n", "PEP 484 notes\n", "PEP\n===\n\nText\n"};
    assert_no_models(texts, COUNT_OF(texts));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(a_shared_name_gets_its_number),
        cmocka_unit_test(nothing_is_skipped_in_silence),
        cmocka_unit_test(elements_have_their_lines_and_coordinates),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(other_texts_are_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
