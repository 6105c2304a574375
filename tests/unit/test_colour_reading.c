/* The readers of coloured nets: what terms mean, and where a mistake is reported. */
#include "base/memory.h"
#include "formats/read.h"
#include "model/colour/labels.h"
#include "model/colour/sort.h"
#include "support/colour_sketch.h"
#include "support/outline.h"
#include "support/testing.h"

#include <string.h>

/* "p=MARKING t[GUARD] ARC ARC ... !FEATURE", or the first problem with the text that it points at. */
static const char *describe(Arena *arena, const char *source)
{
    const ModelFile *file = read_model_file(arena, source, strlen(source), &(ReadOptions){0});
    if (file->problems.count > 0) {
        Span at = file->problems.items[0].at;
        for (uint32_t line = 1; line < at.line; line++)
            source = strchr(source, '\n') + 1;
        return arena_format(arena, "%s @ %.*s", file->problems.items[0].message, (int)at.width, source + at.column - 1);
    }
    const Net *net = file->nets.items[0];
    Text text = {0};
    for (Index place = 0; place < net->places.count; place++)
        text_format(&text, "%s=%s ", net->places.items[place].node.id, label_of_marking(arena, net, place));
    for (Index transition = 0; transition < net->transitions.count; transition++)
        text_format(&text, "%s[%s] ", net->transitions.items[transition].node.id,
                    label_of_guard(arena, net, transition));
    EACH (arc, net->arcs)
        text_format(&text, "{%s} ", label_of_arc(arena, net, arc));
    EACH (feature, net->unmodelled)
        text_format(&text, "%c%s ", feature->hides_behaviour ? '!' : '~', feature->what);
    return text_finish(&text, arena);
}

static void reads(const char *source, const char *expected)
{
    Arena arena = {0};
    assert_contains(describe(&arena, source[0] == '<' ? source : colour_project(&arena, source)), expected);
    arena_free(&arena);
}

/* ---- PNML ---- */

#define OP(name, operands) "<" name ">" operands "</" name ">"
#define SUB(term) OP("subterm", term)
#define TWO(name, a, b) OP(name, SUB(a) SUB(b))
#define VAR(name) "<variable refvariable='" name "'/>"
#define CONSTANT(name) "<useroperator declaration='" name "'/>"
#define SORT(name) "<usersort declaration='" name "'/>"
#define RANGE "<finiteintrange start='-1' end='7'/>"
#define INTEGER(value) "<finiteintrangeconstant value='" value "'>" RANGE "</finiteintrangeconstant>"
#define STRUCTURE(name, term) OP(name, OP("structure", term))
#define DECLARED                                                                                                       \
    "<namedsort id='P'>" OP("productsort", SORT("C") SORT("I")) "</namedsort><namedsort id='I'>" RANGE "</namedsort>"  \
    "<namedsort id='C'><finiteenumeration><feconstant id='a' name='red'/><feconstant id='b' name='green'/>"            \
    "<feconstant id='c' name='blue'/></finiteenumeration></namedsort><partition id='K'>" SORT("C")                     \
    "<partitionelement id='warm'>" CONSTANT("a") "</partitionelement><partitionelement id='cold'>" CONSTANT("b")       \
    CONSTANT("c") "</partitionelement></partition><variabledecl id='x'>" SORT("C") "</variabledecl>"                   \
    "<variabledecl id='i'>" SORT("I") "</variabledecl><namedsort id='S'><string/></namedsort>"
#define NET(body, declared)                                                                                            \
    "<pnml><net id='n'>" body STRUCTURE("declaration", OP("declarations", declared)) "</net></pnml>"
#define PLACE(sort, labels) "<place id='p'>" STRUCTURE("type", SORT(sort)) labels "</place>"
#define MARKED(sort, term) NET(PLACE(sort, STRUCTURE("hlinitialMarking", term)), DECLARED)
#define GUARDED(term) NET("<transition id='t'>" STRUCTURE("condition", term) "</transition>", DECLARED)
#define TAKING(sort, labels)                                                                                           \
    NET(PLACE(sort, "") "<transition id='t'/><arc source='p' target='t'>" labels "</arc>", DECLARED)
#define TAKEN(sort, term) TAKING(sort, STRUCTURE("hlinscription", term))

static void pnml_terms_keep_their_meaning(void **state)
{
    (void)state;
    reads(MARKED("P", OP("all", SORT("P"))), "p=(all, all) ");
    reads(MARKED("P", TWO("tuple", CONSTANT("cold"), INTEGER("-1"))), "p=(green + blue, -1) ");
    reads(MARKED("K", CONSTANT("cold")), "p=cold ");
    reads(MARKED("C", TWO("scalarproduct", "<numberconstant value='3'/>", OP("predecessor", SUB(CONSTANT("a"))))),
          "p=3*blue ");
    reads(TAKEN("C", TWO("subtract", OP("all", SORT("C")), OP("successor", SUB(VAR("x"))))), "{all - x++} ");
    reads(GUARDED(TWO("imply", TWO("lessthan", INTEGER("3"), VAR("i")), "<booleanconstant value='false'/>")),
          "t[not (3 < i) or false] ");
    reads(GUARDED(TWO("gtp", "<partitionelementof refpartition='K'>" SUB(VAR("x")) "</partitionelementof>",
                      CONSTANT("warm"))),
          "t[part(x, red, green + blue) > warm] ");
}

static void a_mistake_in_pnml_is_an_error_at_the_term(void **state)
{
    (void)state;
    reads(TAKING("C", STRUCTURE("hlinscription", VAR("x")) STRUCTURE("hlinscription", VAR("y"))),
          "expected one `<hlinscription>`, found a second @ <hlinscription>");
    reads(TAKEN("C", VAR("i")),
          "`p` holds tokens of the sort `C`, and this term gives tokens of the sort `I` @ <variable");
    reads(TAKEN("P", TWO("tuple", VAR("x"), VAR("x"))),
          "expected tokens of the sort `I`, found tokens of the sort `C` @ <variable");
    reads(TAKEN("C", VAR("y")), "the variable `y` is not declared @ <variable");
    reads(TAKEN("I", INTEGER("8")), "8 is outside the range -1..7 @ <finiteintrangeconstant");
    reads(TAKING("C", ""), "and this arc gives no such colours @ <arc");
    reads(MARKED("C", VAR("x")), "an initial marking cannot have a variable @ <variable");
    reads(GUARDED(TWO("and", VAR("x"), VAR("x"))),
          "expected a condition, found one colour of the sort `C` @ <variable");
    reads(GUARDED(TWO("equality", VAR("x"), OP("all", SORT("C")))),
          "expected one colour of the sort `C`, found tokens");
    reads(NET(PLACE("A", ""), "<namedsort id='A'>" OP("productsort", SORT("A") SORT("A")) "</namedsort>"),
          "`A` is defined through itself");
    reads(NET(PLACE("A", ""), "<namedsort id='A'><cyclicenumeration/></namedsort>"), "the sort `A` has no colour");
}

static void what_is_not_understood_hides_behaviour(void **state)
{
    (void)state;
    reads(NET(PLACE("S", ""), DECLARED), "!the high-level `<string>`");
    reads(TAKEN("C", TWO("subtract", VAR("x"), CONSTANT("a"))), "!a subtraction of colours that are not there");
    reads("place p = 1; t: p #p ->", "!weights or guards that depend on the marking");
    reads("place p = Pow[2, 3]", "!the function `Pow`");
    reads("place p = 1.5", "!real numbers");
    reads("template N; place p = N", "!parameters with no value");
    reads(
        "<project><gspn><nodes><template name='N'/><place name='p'/><transition name='t'/></nodes><edges>"
        "<arc tail='p' head='t' type='INHIBITOR' multiplicity='N'/></edges></gspn></project>",
        "!the parameter `N` with no value");
}

/* ---- GreatSPN ---- */

#define CLASSES                                                                                                        \
    "class C = circular c{1..N} is Low + {top} is High; constant N = 2*2 - 1; class P = C * C; var x : C; var y : C; "

static void greatspn_expressions_keep_their_meaning(void **state)
{
    (void)state;
    reads(CLASSES "place p : P = 2<All, top> + <Low, c3++>", "p=2*(all, top) + ({c1..c3}, top) ");
    reads(CLASSES "constant m : C = (N+1)<c2>; place p : C = m - <c2>", "p=4*c2 - c2 ");
    reads(CLASSES "place p : C; t [x !in High && !(CN[x]/2 > 1 || c1 == y--)]: p [x != y]<All - x - y> ->",
          "t[not (x in {top..top}) and not (number(x)/2 > 1 or c1 = y--)] {(x != y)*(all - x - y)} ");
    reads(CLASSES "place p; t: p If[x < y, Card[<Low>], Mod[7, 3]] ->", "{if(x < y, 3, 1)*dot} ");
    reads("template N = 4; place p = N; t: p 2.0 -> p 0", "p=4 t[true] {2} ~values of `N` other than 4");
}

static void a_mistake_in_greatspn_is_an_error_at_the_term(void **state)
{
    (void)state;
    reads(CLASSES "place p : P; t: p <x, y> + <x> ->",
          "expected colours of the class `P`, found one of `C` @ &lt;x&gt;");
    reads(CLASSES "place p : C; t: p <x> + <c9> ->", "`c9` is no variable, constant or colour of this net @ c9");
    reads(CLASSES "t [x == y && CN[x]]:", "expected a condition, found a number @ CN[x]");
    reads(CLASSES "place p : C = 2", "expected `<`, found the end of the expression");
    reads(CLASSES "place p; t: p <x> ->", "expected a number, since the place has no colour class");
    reads("constant N = N + 1; place p = N", "`N` is defined through itself");
    reads("place p = 1/0", "divides by zero or passes the limit of 2^62 @ 1/0");
    reads("class C = {a, b} + {a}", "this class lists `a` twice @ {a, b} + {a}");
    reads("class C = c{3..2}", "the range 3..2 is empty @ c{3..2}");
    reads("place p; t: q ->", "`q` is no place or transition of this net @ q");
    reads("place p; place p", "the name `p` is used twice");
}

static void subtractions_are_checked_without_listing_the_sort(void **state)
{
    (void)state;
    Arena arena = {0};
    const char *start = "class C = c{1..1000000000}; var x : C; var y : C; place p : C; ";
    assert_null(net_hidden_by(colour_net(&arena, arena_format(&arena, "%st [x != y++]: p <All - x - y++> ->", start))));
    assert_non_null(
        net_hidden_by(colour_net(&arena, arena_format(&arena, "%st [x != y]: p <All - x - y++> ->", start))));
    arena_free(&arena);
}

static void deep_nesting_is_refused(void **state)
{
    (void)state;
    static const char *const shapes[][2] = {{"(", ")"}, {"-", ""}, {"Min[1,", "]"}, {"CN[x]+", ""}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Text sketch = {0};
        text_add(&sketch, "class C = {a}; var x : C; place p; t: p ");
        for (int level = 0; level < 5000; level++)
            text_format(&sketch, "%s ", shapes[i][0]);
        text_add(&sketch, "1");
        for (int level = 0; level < 5000; level++)
            text_add(&sketch, shapes[i][1]);
        reads(text_string(&sketch), "the limit of 1");
        text_free(&sketch);
    }
}

static void a_long_chain_of_partitions_is_refused(void **state)
{
    (void)state;
    Arena arena = {0};
    Text chain = {0};
    for (int i = 0; i < 2000; i++)
        text_format(&chain,
                    "<partition id='K%d'>" SORT("I") "<partitionelement id='e%d'>" CONSTANT(
                        "e%d") "</partitionelement></partition>\n",
                    i, i, i + 1);
    const char *text = arena_format(&arena, NET(PLACE("I", ""), DECLARED "%s"), text_finish(&chain, &arena));
    assert_contains(outline_file(&arena, read_text(&arena, text)), "deeper than the limit of 1000");
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pnml_terms_keep_their_meaning),
        cmocka_unit_test(a_mistake_in_pnml_is_an_error_at_the_term),
        cmocka_unit_test(what_is_not_understood_hides_behaviour),
        cmocka_unit_test(greatspn_expressions_keep_their_meaning),
        cmocka_unit_test(a_mistake_in_greatspn_is_an_error_at_the_term),
        cmocka_unit_test(subtractions_are_checked_without_listing_the_sort),
        cmocka_unit_test(deep_nesting_is_refused),
        cmocka_unit_test(a_long_chain_of_partitions_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
