/* Reading LoLA's nets. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/testing.h"

#define NET "PLACE p, q; MARKING p; "

static void nets_are_read(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {NET "TRANSITION t CONSUME p; PRODUCE q: 2;", "p(1) q; t: p -> q*2"},
        {"PLACE p; q; MARKING p: 2, p; TRANSITION t CONSUME p, p: 3; PRODUCE ;", "p(3) q; t: p*4 ->"},
        {"PLACE 1, 'a##b, x[1]/~; MARKING 1: 1; TRANSITION 1 CONSUME ; PRODUCE 'a##b;",
         "1(1) 'a##b x[1]/~; 1: -> 'a##b"},
        {"{ a {b} c }/* { */PLACE{x}p;MARKING;", "p"},
        {"PLACE p; { sets open with { }\nMARKING p; { and close with } }", "p(1)"},
        {"PLACE p; MARKING;\n{ a { b }\nTRANSITION t CONSUME p; PRODUCE;\n{ c } d }", "p; t: p ->"},
        {"PLACE p {one}, q {two,\nand more}; MARKING;", "p q"},
        {"{ \"quoted\" } PLACE p; MARKING ;", "p"},
        {NET "TRANSITION t CONSUME p: 0; PRODUCE p;", "p(1) q; t: -> p"},
        {NET "TRANSITION t STRONG FAIR CONSUME p; PRODUCE ; FORMULA (p > 1)", "p(1) q; t: p ->"},
        {"PLACE SAFE 1: p; MARKING p: 5;", "p(5)"},
        {"PLACE SAFE 0: p; MARKING ;", "p ~claims that a place stays empty"},
        {"PLACE ; MARKING ;", ""},
        {"PLACE\u00A0p\u00A0; MARKING p;", "p(1)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void faults_have_their_position(void **state)
{
    (void)state;
    static const ReadingCase cases[] = {
        {"PLACE p q; MARKING ;", "1:9 expected `,` or `;`, found `q`"},
        {"PLACE p, q,", "1:12 expected a place, found the end of the file"},
        {"PLACE p;\nTRANSITION t", "2:1 expected `MARKING`, found `TRANSITION`"},
        {"PLACE p, p; MARKING ;", "1:10 two places have the id `p`"},
        {"PLACE idle; MARKING idel;", "1:21 the net has no place `idel` (did you mean `idle`?)"},
        {"PLACE p; MARKING p: -1;", "1:21 expected a number of tokens, found `-1`"},
        {"PLACE p; MARKING p: 4611686018427387905;", "1:21 this number is beyond the limit of 2^62"},
        {"PLACE p; MARKING p: 4611686018427387904, p;", "1:42 the tokens of `p` add up to more than the limit of 2^62"},
        {NET "\nTRANSITION t CONSUME p\nPRODUCE q;", "3:1 expected `,` or `;`, found `PRODUCE`"},
        {NET "\nTRANSITION t WEAK CONSUME ;", "2:19 expected `FAIR`, found `CONSUME`"},
        {NET "TRANSITION t CONSUME ; PRODUCE ;\nTRANSITION t", "2:12 two transitions have the id `t`"},
        {NET "\n/* open", "2:1 this comment has no `*/`"},
        {NET "\ntransition t", "2:1 expected `TRANSITION` or the end of the file, found `transition`"},
        {NET "FORMULA p > 1 TRANSITION t\nCONSUME p;",
         "2:1 expected the end of the file, found `CONSUME` (the transitions come before the question)"},
    };
    assert_outlines(cases, COUNT_OF(cases));
}

static void high_level_nets_are_refused(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "SORT id = [1, 3]; PLACE p; MARKING ;",
        "FUNCTION f(): BOOLEAN BEGIN RETURN TRUE END PLACE p; MARKING ;",
        "PLACE p: BOOLEAN; MARKING ;",
        NET "TRANSITION t VAR x: BOOLEAN; CONSUME p; PRODUCE ;",
        NET "TRANSITION t WEAK FAIR GUARD FALSE CONSUME p; PRODUCE ;",
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const ModelFile *file = read_text(&arena, texts[i]);
        assert_int_equal(file->status, READ_BROKEN);
        assert_int_equal(file->problems.items[0].kind, PROBLEM_UNSUPPORTED);
        assert_contains(file->problems.items[0].message, "high-level");
    }
    arena_free(&arena);
}

static void other_text_is_left_alone(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "FORMULA (p > 1)", "PLACE HOLDER",      "PLACE your order here, please.",
        "SORT FIELDS=(1)", "{\"PLACE\": true}", "PLACE INTERNAL p; INPUT a; INITIALMARKING p;",
    };
    assert_no_models(texts, COUNT_OF(texts));
    assert_false(read_may_be_model("{\n \"name\": {\n", 13));
    assert_true(read_may_be_model("{ a long comm", 13));
}

static void claims_and_comments_are_kept(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = read_text(&arena, "PLACE SAFE: p; SAFE 1: q; MARKING ;")->nets.items[0];
    assert_true(net->claims.safe && !net->claims.bounds);

    net = read_text(&arena,
                    "PLACE SAFE 3: p { name: at rest }; q {other};\nMARKING ;\n"
                    "TRANSITION t { name: go on } { label: tau } WEAK FAIR\n  CONSUME q; PRODUCE ;")
              ->nets.items[0];
    assert_true(!net->claims.safe && net->claims.bounds);
    assert_int_equal(net->places.items[0].claimed_bound, 3);
    assert_int_equal(net->places.items[1].claimed_bound, 0);
    assert_string_equal(net->places.items[0].node.name, "at rest");
    assert_string_equal(net->places.items[1].node.name, "q");
    const Transition *transition = &net->transitions.items[0];
    assert_string_equal(transition->node.name, "go on");
    assert_true(transition->silent && transition->fairness == FAIRNESS_WEAK);
    assert_string_equal(outline_positions(&arena, net), "1:15 1:36 3:12 4:11");
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nets_are_read),
        cmocka_unit_test(faults_have_their_position),
        cmocka_unit_test(high_level_nets_are_refused),
        cmocka_unit_test(other_text_is_left_alone),
        cmocka_unit_test(claims_and_comments_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
