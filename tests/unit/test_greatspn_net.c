/* Reading GreatSPN's .net and .def files. What their colours mean is tested with the whole command. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#include <string.h>

#define HEAD(counts) "|0|\n|\nf " counts " 0 0\n"
#define PLACE(name, marking) name " " marking " 1.0 2.0 1.0 2.0 0\n"
#define TRANSITION(start) start " 0 1.0 2.0 1.0 2.0 1.0 2.0 0\n"
/* The next line is the sixth. */
#define WITH_INPUT HEAD("0 1 0 1 0") PLACE("p", "2") TRANSITION("t 1.000000 0 0 1")

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {WITH_INPUT "-2 1 0 0\n1\n1 1 1 0\n3.0 4.0\n1\n5 1 0 0\n", "p(2); t: p*2 !p*5 -> p"},
        {HEAD("1 1 0 1 0") "n 3 1 1 0\n" PLACE("p|tag", "-1") TRANSITION("t 1 0 0 1") "20000 1 0 0\n0\n0",
         "p(3); t: p*3 ->"},
        {HEAD("0 0 0 2 2") "G1 0 0 4\nG2 0 0 2\n" TRANSITION("a 1 1 1 0") "0\n0\n" TRANSITION("b 1 1 2 0") "0\n0\n",
         "; a^4: ->; b^2: ->"},
        {HEAD("0 0 1 1 0") "r 0.5 1 1 0\n" TRANSITION("t -1 0 0 0") "0\n0", "; t: -> ~rates"},
        {HEAD("0 0 0 1 0") TRANSITION("t 1 -3 0 0") "2.0\n3.0\n0\n0", "; t: -> ~rates"},
        {HEAD("0 0 0 1 0") TRANSITION("t 1 0 127 0") "0\n0", "; t: -> ~time"},
        {WITH_INPUT "1 1 0 0 0.0 0.0 #p\n0\n0", "p(2); t: p -> !weights or guards that depend on the marking"},
        {"\n|0|\na | b\n|\nf 0 1 0 0 0 0 1\np 1 1 1 1 1 1 0\nlayer", "p(1)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void marking_parameters_can_be_parameters(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *open = read_text(&arena, HEAD("1 1 0 0 0") "n -7134 1 1 0\n" PLACE("p", "-1"))->nets.items[0];
    assert_true(net_is_open(open));
    assert_string_equal(amount_text(&arena, open->places.items[0].amount), "n");
    const char text[] = HEAD("1 1 0 0 0") "n 3 1 1 0\n" PLACE("p", "-1");
    NamedValues set = {0};
    ARENA_PUSH(&arena, set.list, (NamedValue){"n", 5});
    const ModelFile *file = read_model_file(&arena, text, strlen(text), &(ReadOptions){.parameters.set = &set});
    assert_string_equal(outline_file(&arena, file), "p(5)");
    arena_free(&arena);
}

static void nodes_may_share_a_name(void **state)
{
    (void)state;
    Arena arena = {0};
    const ModelFile *file =
        read_text(&arena, HEAD("0 2 0 1 0") PLACE("p", "0") PLACE("p", "1") TRANSITION("p 1 0 0 1") "1 2 0 0\n0\n0");
    const Net *net = file->nets.items[0];
    assert_string_equal(net->places.items[1].node.id, "p_1");
    assert_string_equal(net->places.items[1].node.name, "p");
    assert_string_equal(net->transitions.items[0].label, "p");
    assert_int_equal(net->arcs.items[0].place, 1);
    arena_free(&arena);
}

static void elements_have_their_lines_and_coordinates(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena, WITH_INPUT "  1 1 2 0\n3 3\n4 4\n0\n0")->nets.items[0];
    assert_string_equal(outline_positions(&arena, net), "4:1 5:1 6:3");
    assert_true(net->places.items[0].node.position.x == 120 && net->places.items[0].node.position.y == 240);
    assert_true(net->arcs.items[0].bend_count == 2 && net->arcs.items[0].bends[0].x == 480);
    arena_free(&arena);
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {"|0|\nno end", "2:7 expected a line with only `|` after the comment, found the end of the file"},
        {HEAD("0 2 0 0 0") PLACE("p", "1"), "5:1 expected a place, found the end of the file"},
        {HEAD("0 1 0 0 0") PLACE("p", "1.5"), "4:3 expected a whole number of tokens, found `1.5`"},
        {HEAD("0 1 0 0 0") PLACE("p", "-1"), "4:1 the net has no marking parameter with the number 1"},
        {HEAD("0 0 0 1 0") TRANSITION("t 1 1 1 0"), "4:7 the net has no group with the number 1: it has 0"},
        {WITH_INPUT "1 2 0 0\n0\n0", "6:3 the net has no place with the number 2: it has 1"},
        {WITH_INPUT "1 1 0 0\n1 1 0 0\n0\n0",
         "7:3 expected only the number of output arcs in this line, found `1` (the "
         "transition may have more arcs than its count says)"},
        {WITH_INPUT "1 1 0 0\n0\n0\nu 1",
         "9:1 expected the end of the file, found `u` (the line that starts with `f` "
         "may count fewer transitions than there are)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

#define DEF_HEAD "|256\n%\n|\n"
#define CLASS DEF_HEAD "(C c 1 1 (@c\nu A\n))\n(A c 1 1 (@c\nc{1-3}\n))\n"
#define MARKING(body) CLASS "(m m 1 1 (@m\n" body "\n))\n"

static void colours_are_read_or_refused(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {MARKING("2 S"), "2<x>+<!x>", "p(6); t: p*3 ->"},
        {MARKING("<c1>+<S A>") "(all f 1 1 (@f\n<S>\n))", "all", "p(4); t: p*3 ->"},
        {NULL, "<x>", "4:1 this place has colours, but there is no .def file of the same name beside it"},
        {"<<<<<<< ours\n" CLASS, "<x>",
         "4:1 this place has colours, but the .def file cannot be read: the file has an unresolved merge"},
        {CLASS "(m m 1 1 (@m\n<S>", "<x>", "4:1 this place has colours, but line 10 of the .def file starts no whole"},
        {DEF_HEAD, "<x>", "4:1 the .def file has no colour class `C`"},
        {DEF_HEAD "(C c 1 1 (@c\nu A\n))", "<x>", "4:1 in the .def file, the class `C` is no `u` or `o` with"},
        {CLASS, "<x>", "4:1 this place has colours, and its marking -10003 refers to none in the .def file"},
        {MARKING("<D>") "(D m 1 1 (@m\n(A:2)\n))", "<x>", "4:1 the marking `<D>` is not understood"},
        {MARKING("S"), "<x,y>", "6:1 the term `<x,y>` is not understood as colours of its place"},
        {MARKING("S"), "|C|<x>", "6:1 the term `|C|<x>` is not understood"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = arena_format(
            &arena, HEAD("0 1 0 1 0") "p -10003 1 1 1 1 0 1 1 C\n" TRANSITION("t 1 0 0 1") "1 1 0 0 1 1 %s\n0\n0",
            cases[i][1]);
        ReadOptions options = {.definitions = {cases[i][0], cases[i][0] ? strlen(cases[i][0]) : 0, NULL}};
        const ModelFile *file = read_model_file(&arena, text, strlen(text), &options);
        assert_contains(outline_file(&arena, file), cases[i][2]);
        EACH (net, file->nets)
            assert_int_equal((*net)->kind, NET_COLOURED);
    }
    arena_free(&arena);
}

static void other_texts_are_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {"|0|1|\n|-|-|\n", DEF_HEAD, "*Vertices 3\n"};
    assert_no_models(texts, COUNT_OF(texts));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(marking_parameters_can_be_parameters),
        cmocka_unit_test(nodes_may_share_a_name),
        cmocka_unit_test(elements_have_their_lines_and_coordinates),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(colours_are_read_or_refused),
        cmocka_unit_test(other_texts_are_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
