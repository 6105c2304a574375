/* Odd corners of the readers of networks and of ILPN's JSON. The usual cases are tested with the whole command. */
#include "support/outline.h"
#include "support/testing.h"

static void gives(const char *text, const char *part)
{
    Arena arena = {0};
    assert_contains(outline_file(&arena, read_text(&arena, text)), part);
    arena_free(&arena);
}

static void a_submodel_is_not_skipped_in_silence(void **state)
{
    (void)state;
    gives(
        "<sbml><model><listOfQualitativeSpecies><qualitativeSpecies id='a'/></listOfQualitativeSpecies>"
        "<listOfSubmodels><submodel id='s' modelRef='other'/></listOfSubmodels></model></sbml>",
        "!submodels");
}

static void a_product_is_never_taken_for_the_sort_of_a_formula(void **state)
{
    (void)state;
    gives(
        "process __ 2 process coop0 2 process c 1\n"
        "COOPERATIVITY([__] in [[1]] and [coop0] in [[1]], c, 1, 0)\n"
        "COOPERATIVITY([__;coop0] -> c 0 1, [[2;2]])",
        "3:1 this macro makes a sort `__coop0`, and there is another");
}

static void any_blank_of_the_json_parser_leaves_the_numbers_in_step(void **state)
{
    (void)state;
    gives(
        "{\"x\": [\f \f 1\f], \"places\": [\"p\", \"q\"], \"transitions\": [], \"arcs\": {},"
        " \"marking\": {\"p\": 5\f, \"q\": 2}}",
        "p(5) q(2)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_submodel_is_not_skipped_in_silence),
        cmocka_unit_test(a_product_is_never_taken_for_the_sort_of_a_formula),
        cmocka_unit_test(any_blank_of_the_json_parser_leaves_the_numbers_in_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
