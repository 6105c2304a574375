/* The dialects of PNML. */
#include "base/memory.h"
#include "support/outline.h"
#include "support/sketch.h"
#include "support/testing.h"

#define NET(body) "<pnml><net id='n'>" body "</net></pnml>"
#define LABEL(name, value) "<" name "><text>" value "</text></" name ">"
#define VALUE(name, value) "<" name "><value>" value "</value></" name ">"
#define PLACE(id, body) "<place id='" id "'>" body "</place>"
#define MARKED(id, tokens) PLACE(id, LABEL("initialMarking", tokens))
#define TRANSITION(id, body) "<transition id='" id "'>" body "</transition>"
#define ARC(source, target, body) "<arc source='" source "' target='" target "'>" body "</arc>"
#define P PLACE("p", "")
#define T TRANSITION("t", "")
#define AT(x, y) "<graphics><position x='" #x "' y='" #y "'/></graphics>"

static void reads_as(const char *text, const char *outline)
{
    Arena arena = {0};
    assert_string_equal(outline_file(&arena, read_text(&arena, text)), outline);
    arena_free(&arena);
}

static void is_broken(const char *text, ProblemKind kind, const char *message)
{
    Arena arena = {0};
    const ModelFile *file = read_text(&arena, text);
    assert_contains(outline_file(&arena, file), message);
    assert_int_equal(file->status, READ_BROKEN);
    assert_int_equal(file->nets.count, 0);
    assert_int_equal(file->problems.count, 1);
    assert_int_equal(file->problems.items[0].kind, kind);
    arena_free(&arena);
}

static void labels_are_children_or_attributes(void **state)
{
    (void)state;
    reads_as(NET(MARKED("p", "\n 3 ") T ARC("p", "t", LABEL("inscription", "2"))), "p(3); t: p*2 ->");
    reads_as(NET(PLACE("p", VALUE("initialMarking", "3")) T ARC("t", "p", VALUE("inscription", ""))), "p(3); t: -> p");
    reads_as(NET("<place id='p' initialMarking='5' capacity='7'/>" T "<arc source='p' target='t' weight='4'/>"),
             "p(5)[7]; t: p*4 ->");
    reads_as(NET(PLACE("p", "<initialMarking>2<graphics/></initialMarking>") PLACE("q", "<initialMarking/>")),
             "p(2) q");
    reads_as(
        "<x:pnml><x:net><x:place id='p'><x:initialMarking><x:text>1<!-- -->&#50;</x:text></x:initialMarking>"
        "</x:place></x:net></x:pnml>",
        "p(12)");
    reads_as(NET(PLACE("p", "<initialMarking><graphics/> 3 </initialMarking>")), "p(3)");
    reads_as(NET(P T ARC("p", "t", "<inscription><toolspecific>1</toolspecific>2</inscription>")), "p; t: p*2 ->");
    reads_as(NET(ARC("p", "t", "") ARC("p", "t", "") P T), "p; t: p*2 ->");
}

static void nodes_keep_their_place_in_file_and_drawing(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = net_of_text(&arena, "<pnml><net>\n<!--é-->\t<place id='p'>" LABEL("name", " in\n  stock ") AT(1.5, -2) "</place>\n"
        "<transition\n id='t'><name><text>go</text>" AT(9, 9) "</name></transition>\n"
        ARC("t", "p", "<type value='inhibitor'/><graphics><position x='1' y='1'/><position x='2' y='2'/></graphics>")
        "</net></pnml>");
    const Node *place = &net->places.items[0].node;
    const Node *transition = &net->transitions.items[0].node;
    assert_string_equal(place->name, "in stock");
    assert_memory_equal(&place->at, (&(Span){2, 10, 14}), sizeof(Span));
    assert_true(place->placed && place->position.x == 1.5 && place->position.y == -2);
    assert_memory_equal(&transition->at, (&(Span){4, 1, 11}), sizeof(Span));
    assert_false(transition->placed);
    assert_int_equal(net->arcs.items[0].at.line, 6);
    assert_true(net->arcs.items[0].bend_count == 2 && net->arcs.items[0].bends[0].x == 2);
    arena_free(&arena);
}

static void pages_only_group(void **state)
{
    (void)state;
    const char *text = NET("<page id='a'>" PLACE("p", AT(0, 50)) "<page>" TRANSITION(
        "t", AT(0, 50)) "</page></page>"
                        "<page id='b'><referencePlace id='r2' ref='r1'/><referencePlace id='r1' ref='p'/>"
                        "<referenceTransition id='u' ref='t'/>" ARC("r2", "u", "") "</page>");
    reads_as(text, "p; t: p ->");
    Arena arena = {0};
    const Net *net = net_of_text(&arena, text);
    assert_true(net->places.items[0].node.position.y == 50 && net->transitions.items[0].node.position.y > 100);
    arena_free(&arena);
    reads_as("<pnml><net>" P "</net><net>" MARKED("p", "1") "</net></pnml>", "p | p(1)");
    reads_as(NET("<toolspecific tool='x'>" PLACE("q", "") "</toolspecific>" P), "p");
}

static void every_spelling_of_an_arc_kind(void **state)
{
    (void)state;
    static const char *const inhibitors[] = {
        "<arc source='p' target='t' type='inhibitor'/>",
        "<arc source='p' target='t' type='tapnInhibitor'/>",
        "<inhibitorArc source='p' target='t'/>",
        ARC("p", "t", "<type value='inhibitor'/>"),
        ARC("t", "p", LABEL("type", "inhibitor")),
        ARC("p", "t", LABEL("arctype", "Inhibitor")),
        ARC("p", "t", "<type value='normal'/>" LABEL("arctype", "inhibitor")),
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(inhibitors); i++)
        reads_as(arena_format(&arena, NET(P T "%s"), inhibitors[i]), "p; t: !p ->");
    arena_free(&arena);
    reads_as(NET(P T ARC("p", "t", "<type value='test'/>" LABEL("inscription", "2"))), "p; t: ?p*2 ->");
    reads_as(NET(P T ARC("p", "t", LABEL("arctype", "reset")) ARC("p", "t", LABEL("arctype", "reset"))), "p; t: ~p ->");
    reads_as(NET(P T ARC("t", "p", LABEL("type", "biflow"))), "p; t: p -> p");
}

static void nothing_is_skipped_in_silence(void **state)
{
    (void)state;
    reads_as(NET(P T ARC("p", "t", "<type value='transfer'/>")), "p; t: p -> !the arc kind `transfer`");
    reads_as(NET(P T ARC("p", "t", LABEL("kind", "inhibit"))), "p; t: p -> !the label `kind`");
    reads_as(NET(P T "<arc source='p' target='t' isReset='true'/>"), "p; t: p -> !the attribute `isReset`");
    reads_as(NET(P T ARC("p", "t", "<type value='test'/>" LABEL("arctype", "reset"))),
             "p; t: ?p -> !arcs of two kinds at once");
    reads_as(NET(P T "<flushArc source='p' target='t'/>"), "p; t: -> !the element `flushArc`");
    reads_as(NET(P TRANSITION("t", LABEL("type", "XOR"))), "p; t: -> !the transition type `XOR`");
    reads_as(NET(P TRANSITION("t", LABEL("splitType", "OR"))), "p; t: -> !YAWL's splits and joins");
    reads_as(NET(PLACE("p", LABEL("cost", "3"))), "p ~the label `cost`");
    reads_as(NET(P "<transition id='t' guard='x &gt; 1'/><transition id='u' guard='true'/>"),
             "p; t: ->; u: -> ~data guards");
    reads_as(NET(P TRANSITION("t", "<delay><interval closure='closed'><cn>0</cn><cn>4</cn></interval></delay>")),
             "p; t: -> ~time");
    reads_as(
        NET(P TRANSITION("t", "<delay><interval closure='closed-open'><cn>0</cn><ci>infty</ci></interval></delay>")),
        "p; t: ->");
    is_broken("<pnml><net type='urn:yawl'/></pnml>", PROBLEM_UNSUPPORTED, "YAWL");
}

#define FINAL(id, tokens) "<place idref='" id "'><text>" tokens "</text></place>"
#define FINALS(markings) "<finalmarkings><marking>" markings "</marking></finalmarkings>"

static void process_mining_tools(void **state)
{
    (void)state;
    reads_as(NET(P PLACE("q", "") FINALS(FINAL("p", "0") FINAL("q", "1") "</marking><marking>" FINAL("p", "2"))),
             "p q; final q; final p*2");
    reads_as("<pnml><module><net>" P "</net>" FINALS(FINAL("p", "1")) "</module></pnml>", "p; final p");
    reads_as("<pnml><module>" FINALS("") "<net>" P "</net></module></pnml>", "p");
    reads_as(NET(PLACE("p", LABEL("finalMarking", "1"))), "p; final p");
    is_broken(NET(P FINALS(FINAL("gone", "1"))), PROBLEM_UNKNOWN_NAME, "the final marking names `gone`");

    Arena arena = {0};
    const Net *net =
        net_of_text(&arena, NET(TRANSITION("a", "<toolspecific tool='ProM' activity='a\\n$invisible$'/>") TRANSITION(
                                "b",
                                "<toolspecific tool='StochasticPetriNet'><property key='priority'>1</property>"
                                "<property key='invisible'>false</property></toolspecific>")));
    assert_true(net->transitions.items[0].silent && !net->transitions.items[1].silent);
    assert_int_equal(net->transitions.items[1].priority, 1);
    assert_string_equal(net->unmodelled.items[0].what, "time");
    arena_free(&arena);
}

#define STEP(from, id, to) TRANSITION(id, "") ARC(from, id, "") ARC(id, to, "")
#define INSIDE(id, body) "<page id='" id "'><net>" body "</net></page>"
#define I PLACE("i", "")
#define O PLACE("o", "")

static void woped_subprocesses(void **state)
{
    (void)state;
    reads_as(NET(MARKED("i", "1") O STEP("i", "s", "o")
                     INSIDE("s", I O P STEP("i", "a", "p") STEP("p", "s2", "o") INSIDE("s2", P O STEP("p", "b", "o")))),
             "i(1) o p; a: i -> p; b: p -> o");
    reads_as(NET(INSIDE("s", I O STEP("i", "a", "o")) MARKED("i", "1") O STEP("i", "s", "o")), "i(1) o; a: i -> o");
    reads_as(NET(I O STEP("i", "s", "o") INSIDE("s", I O)), "i o; s: i -> o");
    is_broken(NET(I O P STEP("i", "s", "o") INSIDE("s", I O P STEP("i", "a", "o"))), PROBLEM_DUPLICATE_ID, "`p`");
}

#define LOST "!arcs of a subprocess that the net inside it lacks"

static void no_arc_of_a_subprocess_is_lost_in_silence(void **state)
{
    (void)state;
    reads_as(NET(I O P STEP("i", "s", "o") ARC("p", "s", "") INSIDE("s", I O STEP("i", "a", "o"))),
             "i o p; a: i -> o " LOST);
    reads_as(
        NET(I O STEP("i", "s", "o") ARC("o", "s", "<type value='inhibitor'/>") INSIDE("s", I O STEP("i", "a", "o"))),
        "i o; a: i -> o " LOST);
    reads_as(NET(I O STEP("i", "s", "o") INSIDE("s", "<referencePlace id='r' ref='i'/>" O STEP("r", "a", "o"))),
             "i o; a: i -> o");
}

#define TOKENS "<token id='Default'/><token id='Red'/><token id='Sky Blue'/>"

static void pipe_classes_and_priorities(void **state)
{
    (void)state;
    reads_as(NET(PLACE("p", VALUE("initialMarking", "Default,3") VALUE("capacity", "0"))
                     T ARC("p", "t", VALUE("inscription", "Default,2"))),
             "p(3); t: p*2 ->");
    reads_as(NET(TOKENS PLACE("p", VALUE("initialMarking", "Red,1,Default,0,Sky Blue,2")) PLACE("q", "") T ARC(
                 "p", "t", VALUE("inscription", "Sky Blue,2,Red,0")) ARC("t", "q", VALUE("inscription", "Red,1"))),
             "p.Red(1) q p.Sky Blue(2); t: p.Sky Blue*2 -> q");
    reads_as(NET(TOKENS PLACE("p", VALUE("initialMarking", "Red,1,Default,1") VALUE("capacity", "2"))),
             "p.Default(1) p.Red(1) !capacities shared by token classes");
    reads_as(NET(P T ARC("p", "t", VALUE("inscription", "Default,#(p)"))),
             "p; t: p -> !weights that depend on the marking");
    reads_as(NET(P TRANSITION("a", VALUE("timed", "true") VALUE("priority", "9")) TRANSITION(
                 "b", VALUE("timed", "false")) TRANSITION("c", VALUE("timed", "false") VALUE("priority", "2"))),
             "p; a: ->; b^1: ->; c^2: -> ~rates");
    reads_as(
        NET(P TRANSITION("a", VALUE("timed", "true")) TRANSITION("b", VALUE("timed", "false") VALUE("priority", "0"))),
        "p; a^-1: ->; b: -> ~rates");
    is_broken(NET(TOKENS MARKED("p", "Rde,1")), PROBLEM_UNKNOWN_NAME, "did you mean `Red`?");
}

#define TIMED_PLACE(id, tokens) "<place id='" id "' name='" id "' initialMarking='" tokens "' invariant='&lt; inf'/>"
#define TIMED_ARC(source, target, rest) "<arc source='" source "' target='" target "' " rest "/>"

static void tapaal_forms(void **state)
{
    (void)state;
    reads_as("<pnml><constant name='K' value='3'/><net active='true' id='A'>" TIMED_PLACE(
                 "p", "1") "<transition id='t' priority='4' angle='0'/>" TIMED_ARC("p", "t",
                                                                                   "type='transport' "
                                                                                   "inscription='[0,inf):1' weight='K'")
                 TIMED_ARC("t", "p", "type='normal' inscription='7'") "</net></pnml>",
             "p(1); t: p*3 -> p");
    reads_as(NET(TIMED_PLACE("p", "0") T TIMED_ARC("p", "t", "type='timed' inscription='[2,5]'")), "p; t: p -> ~time");
    reads_as(NET("<place id='p' invariant='&lt;= 4'/>"), "p ~time");
    reads_as(NET(TIMED_PLACE("p", "0") TIMED_PLACE("q", "0") T
                 "<transportArc source='p' transition='t' target='q'>" VALUE("inscription", "2") "</transportArc>"),
             "p q; t: p*2 -> q*2");
    reads_as("<pnml><shared-place name='s' initialMarking='2'/><shared-transition name='t'/>"
             "<net id='A' active='true'>" TIMED_PLACE("p", "1") TIMED_PLACE("s", "0") STEP("p", "t", "s") "</net>"
             "<net id='B' active='true'>" TIMED_PLACE("p", "0") TIMED_PLACE("s", "0") STEP("s", "u", "p") T ARC("t", "p", "") "</net>"
             "<net id='C' active='false'>" TIMED_PLACE("p", "0") T ARC("p", "t", "") "</net></pnml>",
             "A.p(1) s(2) B.p; t: A.p -> s B.p; B.u: s -> B.p");
}

#define STRUCTURE(name, term) "<" name "><structure>" term "</structure></" name ">"
#define SORT(name) STRUCTURE("type", "<usersort declaration='" name "'/>")
#define TIMES(count, term)                                                                                             \
    "<numberof><subterm><numberconstant value='" count "'/></subterm><subterm>" term "</subterm></numberof>"
#define SORTS                                                                                                          \
    STRUCTURE("declaration",                                                                                           \
              "<declarations><namedsort id='D'><dot/></namedsort><namedsort "                                          \
              "id='C'><finiteintrange start='1' end='2'/></namedsort></declarations>")

#define FOREIGN "!high-level terms that are not in PNML's structure"

static void colours_are_never_read_as_plain(void **state)
{
    (void)state;
    is_broken(NET(P T ARC("p", "t", STRUCTURE("hlinscription", "<variable refvariable='x'/>"))), PROBLEM_UNKNOWN_NAME,
              "the variable `x` is not declared");
    is_broken(NET(P TRANSITION("t", STRUCTURE("condition", "<equality/>"))), PROBLEM_SYNTAX, "takes 2 operands");
    reads_as(NET(P T ARC("p", "t", "<inscription><expression>x+1</expression></inscription>")), "p; t: p -> " FOREIGN);
    reads_as(NET(P T ARC("p", "t", LABEL("hlinscription", "1`x"))), "p; t: p -> " FOREIGN);
    reads_as(NET(PLACE("p", SORT("D") LABEL("initialMarking", "9")
                                STRUCTURE("hlinitialMarking", TIMES("3", "<dotconstant/>")))
                     T ARC("p", "t", STRUCTURE("hlinscription", TIMES("2", "<useroperator declaration='dot'/>")))
                         SORTS),
             "p(3); t: p*2 ->");
    Arena arena = {0};
    assert_int_equal(net_of_text(&arena, NET(PLACE("p", SORT("C")) SORTS))->kind, NET_COLOURED);
    arena_free(&arena);
}

#define ALL(sort) STRUCTURE("hlinitialMarking", "<all><usersort declaration='" sort "'/></all>")
#define DECLARED(id, sort)                                                                                             \
    STRUCTURE("declaration", "<declarations><namedsort id='" id "'>" sort "</namedsort></declarations>")
#define THREE "<finiteintrange start='1' end='3'/>"
#define DOT "<subterm><dotconstant/></subterm>"

static void high_level_markings_are_counted_in_full(void **state)
{
    (void)state;
    reads_as(
        NET(PLACE("p", STRUCTURE("hlinitialMarking",
                                 "<numberof><subterm><numberconstant value='3'/></subterm>" DOT DOT "</numberof>"))),
        "p(6)");
    reads_as("<pnml><net>" PLACE("p", SORT("S") ALL("S")) DECLARED("S", "<dot/>") "</net>"
             "<net>" PLACE("p", SORT("S") ALL("S")) DECLARED("S", THREE) "</net></pnml>",
             "p(1) | p(3)");
    reads_as("<pnml><shared-place name='p'>" SORT("S") ALL("S") "</shared-place>"
             "<net>" PLACE("p", SORT("S")) DECLARED("S", THREE) "</net></pnml>",
             "p(3)");
}

static uint64_t digest_of_time(const char *interval)
{
    Arena arena = {0};
    const char *text = arena_format(&arena,
                                    "<pnml><net id='A' active='true'>" P T TIMED_ARC(
                                        "p", "t", "inscription='%s'") "</net><net id='B' active='true'/></pnml>",
                                    interval);
    uint64_t digest = net_of_text(&arena, text)->unmodelled.items[0].digest;
    arena_free(&arena);
    return digest;
}

static void an_edit_of_time_in_a_component_can_be_seen(void **state)
{
    (void)state;
    assert_int_not_equal(digest_of_time("[2,5]"), digest_of_time("[2,9]"));
}

#define UNIT(id, places, subunits)                                                                                     \
    "<unit id='" id "'><places>" places "</places><subunits>" subunits "</subunits></unit>"
#define NUPN(units) "<toolspecific tool='nupn'><structure root='top' safe='true'>" units "</structure></toolspecific>"

static void nested_units(void **state)
{
    (void)state;
    Arena arena = {0};
    const Claims *claims =
        &net_of_text(&arena, NET(NUPN(UNIT("low", "o\n i", "") UNIT("top", "p", "low")) I O P))->claims;
    assert_true(claims->safe);
    assert_string_equal(claims->units.items[1].id, "low");
    assert_int_equal(claims->units.items[0].parent, NO_INDEX);
    assert_int_equal(claims->units.items[1].parent, 0);
    assert_int_equal(claims->units.items[1].places.count, 2);
    assert_int_equal(claims->units.items[1].places.items[0], 1);
    arena_free(&arena);
    is_broken(NET(P NUPN(UNIT("top", "gone", ""))), PROBLEM_UNKNOWN_NAME, "this unit names `gone`");
    is_broken(NET(P NUPN(UNIT("top", "p", "low") UNIT("low", "p", ""))), PROBLEM_SYNTAX, "lies in two units");
    is_broken(NET(P NUPN(UNIT("top", "p", "top"))), PROBLEM_SYNTAX, "found a cycle");
}

static void slips_are_errors_at_their_element(void **state)
{
    (void)state;
    is_broken(NET(PLACE("paid", "") T "\n" ARC("t", "piad", "")), PROBLEM_UNKNOWN_NAME,
              "2:1 this arc ends at `piad`, which does not exist (did you mean `paid`?)");
    is_broken(NET(I O ARC("i", "o", "")), PROBLEM_INVALID_ARC, "joins two places, `i` and `o`");
    is_broken(NET(P "\n" TRANSITION("p", "")), PROBLEM_DUPLICATE_ID, "2:1 the id `p` is used twice");
    is_broken(NET("<place/>"), PROBLEM_SYNTAX, "this `<place>` has no `id`");
    is_broken(NET(P "<arc source='p'/>"), PROBLEM_SYNTAX, "has no `target`");
    is_broken(NET("<referencePlace id='a' ref='b'/><referencePlace id='b' ref='a'/>" T ARC("a", "t", "")),
              PROBLEM_UNKNOWN_NAME, "refers to itself through");
    is_broken(NET(T "<referencePlace id='a' ref='t'/>"), PROBLEM_UNKNOWN_NAME, "which is not a place");
    is_broken("<pnml><net>" P "</net><net>" T ARC("p", "t", "") "</net></pnml>", PROBLEM_UNKNOWN_NAME,
              "belongs to another net");
    is_broken("<pnml/>", PROBLEM_SYNTAX, "expected a `<net>`");
    is_broken("<pnml><net/>" P "</pnml>", PROBLEM_SYNTAX, "inside a `<net>`");
}

static void numbers_must_make_sense(void **state)
{
    (void)state;
    reads_as(NET(MARKED("p", "4611686018427387904") MARKED("q", "+2.0")), "p(4611686018427387904) q(2)");
    is_broken(NET(MARKED("p", "4611686018427387905")), PROBLEM_SYNTAX, "limit of 2^62");
    is_broken(NET(MARKED("p", "99999999999999999999999999")), PROBLEM_SYNTAX, "limit of 2^62");
    is_broken(NET(MARKED("p", "-1")), PROBLEM_SYNTAX, "negative");
    is_broken(NET(MARKED("p", "1.5")), PROBLEM_SYNTAX, "expected a whole number as the initial marking, found `1.5`");
    is_broken(NET(MARKED("p", "1,000")), PROBLEM_SYNTAX, "found `1,000`");
    is_broken(NET(TOKENS MARKED("p", "1,000")), PROBLEM_SYNTAX, "found `1,000`");
    is_broken(NET(MARKED("p", "1.000")), PROBLEM_SYNTAX, "found `1.000`");
    is_broken(NET(MARKED("p", "Default,1,Default,2")), PROBLEM_SYNTAX, "`Default` is counted twice");
    is_broken(NET(P T ARC("p", "t", LABEL("inscription", "0"))), PROBLEM_SYNTAX, "at least 1");
    is_broken(NET(PLACE("p", LABEL("initialMarking", "1") LABEL("initialMarking", "2"))), PROBLEM_SYNTAX,
              "a second that differs");
    is_broken(NET(PLACE("p", "<initialMarking><text>1</text><text>2</text></initialMarking>")), PROBLEM_SYNTAX,
              "expected one `<text>`, found a second that differs");
    is_broken(NET(P T ARC("p", "t", "<inscription><value>1</value><value>2</value></inscription>")), PROBLEM_SYNTAX,
              "expected one `<value>`");
    is_broken(NET("<transition id='t'><toolspecific tool='StochasticPetriNet'><property key='priority'>1</property>"
                  "<property key='priority'>2</property></toolspecific></transition>"),
              PROBLEM_SYNTAX, "a second with another priority");
    is_broken(NET(P "<finalmarkings><marking><place idref='p'><text>1</text><text>2</text></place></marking>"
                    "</finalmarkings>"),
              PROBLEM_SYNTAX, "expected one `<text>`");
    is_broken(NET(PLACE("p", LABEL("initialMarking", "3") LABEL("capacity", "2"))), PROBLEM_SYNTAX,
              "more than its capacity");
    is_broken(NET(P T ARC("p", "t", LABEL("inscription", "4611686018427387904")) ARC("p", "t", "")), PROBLEM_SYNTAX,
              "limit of 2^62");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_are_children_or_attributes),
        cmocka_unit_test(nodes_keep_their_place_in_file_and_drawing),
        cmocka_unit_test(pages_only_group),
        cmocka_unit_test(every_spelling_of_an_arc_kind),
        cmocka_unit_test(nothing_is_skipped_in_silence),
        cmocka_unit_test(process_mining_tools),
        cmocka_unit_test(woped_subprocesses),
        cmocka_unit_test(no_arc_of_a_subprocess_is_lost_in_silence),
        cmocka_unit_test(pipe_classes_and_priorities),
        cmocka_unit_test(tapaal_forms),
        cmocka_unit_test(colours_are_never_read_as_plain),
        cmocka_unit_test(high_level_markings_are_counted_in_full),
        cmocka_unit_test(an_edit_of_time_in_a_component_can_be_seen),
        cmocka_unit_test(nested_units),
        cmocka_unit_test(slips_are_errors_at_their_element),
        cmocka_unit_test(numbers_must_make_sense),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
