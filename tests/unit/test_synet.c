/* Reading Synet's nets. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#define NODES "transition t\nplace p := 2\nplace q\n"

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NODES "flow p ---> t\nflow q <--- t", "p(2) q; t: p -> q"},
        {NODES "flow p--2->t flow p<-3--t", "p(2) q; t: p*2 -> p*3"},
        {"location A\ntransition \"t\" :: A\nplace 1:=1::A\nplace a-b:c'\nflow a-b:c'--->t",
         "1(1) a-b:c'; t: a-b:c' ->"},
        {"place p\ntransition t", "p; t: ->"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void elements_have_their_positions(void **state)
{
    (void)state;
    Arena arena = {0};
    assert_string_equal(outline_positions(&arena, read_text(&arena, NODES " flow p ---> t")->nets.items[0]),
                        "2:7 3:7 1:12 4:2");
    arena_free(&arena);
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NODES "flow p -> t", "4:8 expected `--->` or `<---`, found `->`"},
        {NODES "flow p --> t",
         "4:10 expected the rest of the arrow, found `>` (write `--->`, `--2->`, `<---` or `<-2--`)"},
        {NODES "place idle\nflow idel ---> t", "5:6 the net has no place `idel` (did you mean `idle`?)"},
        {NODES "place p", "4:7 two places have the id `p`"},
        {NODES "place r := many", "4:12 expected a number of tokens, found `many`"},
        {"transition t\nplase p\nflow p ---> t",
         "2:1 expected `transition`, `place`, `flow` or `location`, found `plase`"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void other_texts_are_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {"place holder\n", "location api {\n}\n", "place this file here\n",
                                        "transition: all 1s;\n"};
    assert_no_models(texts, COUNT_OF(texts));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(elements_have_their_positions),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(other_texts_are_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
