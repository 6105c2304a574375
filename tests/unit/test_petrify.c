/* Reading petrify's nets. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#define HEAD ".inputs a b\n.graph\n"

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {HEAD "p a(2) b # c\nb q\n.marking {p=3\nq}\n.end", "p(3) q(1); a: p*2 ->; b: p -> q"},
        {HEAD "a+ a-\na- a+/0\n.marking { <a-,a+> }\n.end",
         "<a+,a-> <a-,a+>(1); a+: <a-,a+> -> <a+,a->; a-: <a+,a-> -> <a-,a+>"},
        {"# x\n.model m\n.dummy d\n.graph\nd/1 p\n.capacity p=2\n.end", "p; d/1: -> p ~capacities"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void a_split_event_keeps_its_label(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena, HEAD "p a+/2\n.end")->nets.items[0];
    assert_string_equal(net->transitions.items[0].label, "a+");
    assert_string_equal(outline_positions(&arena, net), "3:1 3:3 3:3");
    arena_free(&arena);
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {HEAD "p a", "3:4 expected `.end`, found the end of the file"},
        {HEAD "p a(x)\n.end", "3:5 expected a weight, found `x`"},
        {HEAD "a b\n.marking {<b,a>}\n.end", "4:11 the net has no place `<b,a>` (did you mean `<a,b>`?)"},
        {HEAD "p c\n.end",
         "3:3 this arc joins two places, `p` and `c` (a name is a transition only when `.inputs`, "
         "`.outputs`, `.internal` or `.dummy` lists it)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void other_texts_are_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {".inputs a\n.state graph\ns0 a s1\n.end",
                                        ".model m\n.inputs a\n.names a\n1\n.end", ".graph {\n}\n", "grammar G;\n"};
    assert_no_models(texts, COUNT_OF(texts));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(a_split_event_keeps_its_label),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(other_texts_are_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
