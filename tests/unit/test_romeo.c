/* Reading Roméo's nets. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#define NODES "<place id='1' label='p' initialMarking='2'/><transition id='1' label='t' eft='0' lft='infini'/>"
#define NET(rest) "<TPN>" NODES "\n" rest "</TPN>"
#define ARC(type, weight) "<arc place='1' transition='1' type='" type "' weight='" weight "'/>"
#define PLAIN "1(2); 1: ->"

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET(ARC("PlaceTransition", "2") ARC("TransitionPlace", "1")), "1(2); 1: 1*2 -> 1"},
        {NET(ARC("read", "1") ARC("logicalInhibitor", "3") ARC("flush", "0")), "1(2); 1: ?1 !1*3 ~1 ->"},
        {"<TPN>" ARC("read", "1") NODES "</TPN>", "1(2); 1: ?1 ->"},
        {"<romeo version='3'>" NET("<preferences/><nbTokenColor>1</nbTokenColor>") "</romeo>", PLAIN},
        {"<?xml version='1.0'?>\n<romeo version='3'> </romeo>\n" NET(""), PLAIN},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void nothing_is_skipped_in_silence(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET("<transition id='2' eft='0' lft='inf' speed='1' priority='0' guard=''><update/></transition>"),
         PLAIN "; 2: ->"},
        {NET("<transition id='2' eft='0' lft='0'/>"), PLAIN "; 2: -> ~time"},
        {NET("<place id='2'><scheduling gamma='1'/></place>"), "1(2) 2; 1: -> ~time"},
        {NET(ARC("timedInhibitor", "1")), PLAIN " ~time"},
        {NET("<transition id='2' guard='n &lt; 2 && m'><update>n = 1; // p</update></transition>"),
         PLAIN "; 2: -> ~data guards ~variables"},
        {NET("<transition id='2'><update>f();</update></transition><declaration>void f() { p = 0; }</declaration>"),
         PLAIN "; 2: -> ~variables !updates that may change places"},
        {NET(ARC("read", "n")), "1(2); 1: ?1 -> !markings or weights that depend on variables"},
        {NET(ARC("transfer", "1")), PLAIN " !arcs of an unknown kind"},
        {NET("<project><input file='other.xml'/></project>"), PLAIN " !parts in other files"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void elements_have_their_names_lines_and_coordinates(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena,
                               "<romeo></romeo>\n<TPN>\n<place id='1' identifier='a' label='b'>"
                               "<graphics><position x='1.5' y='2'/></graphics></place>\n"
                               "<transition id='1' label='R&D &amp; t'/>\n"
                               "<arc place='1' transition='1' type='read'><nail xnail='0' ynail='7'/></arc></TPN>")
                         ->nets.items[0];
    assert_string_equal(outline_positions(&arena, net), "3:1 4:1 5:1");
    assert_string_equal(net->places.items[0].node.name, "a");
    assert_string_equal(net->transitions.items[0].node.name, "R&D & t");
    assert_true(net->places.items[0].node.position.x == 1.5 && net->arcs.items[0].bends[0].y == 7);
    arena_free(&arena);
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET("<place id='1'/>"), "2:1 two places have the id `1`"},
        {NET("<arc place='77' transition='1' type='read'/>"), "2:1 the net has no place `77`"},
        {NET(ARC("read", "1.5")), "2:1 expected a whole number of at least 0, found `1.5`"},
        {NET("<place id='2' initialMarking='1,0'/>\n<nbTokenColor>2</nbTokenColor>"),
         "3:1 this Roméo net has tokens of several colours, which are not read"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void other_texts_are_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {"<romeo><act/></romeo>", "<list><TPN/></list>"};
    assert_no_models(texts, COUNT_OF(texts));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(nothing_is_skipped_in_silence),
        cmocka_unit_test(elements_have_their_names_lines_and_coordinates),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(other_texts_are_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
