/* The statement language, and the contest's queries. */
#include "base/memory.h"
#include "base/text.h"
#include "formats/statements.h"
#include "support/outline.h"
#include "support/testing.h"

#include <inttypes.h>
#include <string.h>

#define NODE(tag, id, name) "<" tag " id='" id "'><name><text>" name "</text></name></" tag ">"

static const Net *sample_net(Arena *arena)
{
    const char *text =
        "<pnml><net><place id='a'/><place id='b'/><place id='fork'/><place id='fork-1'/><place id='7'/><place "
        "id='not'/>" NODE("place", "log", "error \"log\"") NODE("place", "w1", "wait") NODE("place", "w2", "wait")
            NODE("place", "p1", "p2") NODE("place", "p2", "Größe") NODE("transition", "t1", "ship")
                NODE("transition", "t2", "ship") NODE("transition", "t3", "pay") "</net></pnml>";
    return read_text(arena, text)->nets.items[0];
}

static void add_terms(Text *text, const Net *net, Terms terms)
{
    EACH (term, terms)
        text_format(text, "%+" PRId64 "*%s ", term->factor, net->places.items[term->place].node.id);
}

static void add_formula(Text *text, const Net *net, const Formula *formula)
{
    static const char *const kinds[] = {"and", "or", "not", "", "enabled"};
    static const char *const relations[] = {"<", "<=", "=", "!=", ">=", ">"};
    text_format(text, "%s(", kinds[formula->kind]);
    EACH (operand, formula->operands)
        add_formula(text, net, *operand);
    EACH (transition, formula->transitions)
        text_format(text, "%s;", net->transitions.items[*transition].node.id);
    add_terms(text, net, formula->sum);
    if (formula->kind == FORMULA_COMPARE)
        text_format(text, "%s %" PRId64, relations[formula->relation], formula->constant);
    text_add(text, ")");
}

static const char *outline(Arena *arena, const Net *net, const StatementFile *file)
{
    static const char *const kinds[] = {"fact", "can", "never", "always", "bound", "final", "ignore", "unsupported"};
    Text text = {0};
    EACH (statement, file->statements) {
        text_format(&text, "%s ", kinds[statement->kind]);
        if (statement->kind == STATEMENT_FACT)
            text_format(&text, "%s%s", statement->negated ? "not " : "", fact_info(statement->fact)->name);
        if (statement->formula)
            add_formula(&text, net, statement->formula);
        add_terms(&text, net, statement->sum);
        EACH (held, statement->marking.places)
            text_format(&text, "%s=%" PRId64 " ", net->places.items[held->place].node.id, held->tokens);
        text_format(&text, "%s%s", statement->rule ? statement->rule : "",
                    statement->unsupported ? statement->unsupported : "");
        EACH (element, statement->elements)
            text_format(&text, " %s", net_node(net, *element)->id);
    }
    text_add(&text, outline_problems(arena, file->problems));
    return text_finish(&text, arena);
}

static void means(const char *query, const char *expected)
{
    Arena arena = {0};
    const Net *net = sample_net(&arena);
    assert_string_equal(outline(&arena, net, read_query(&arena, net, query, &(StatementContext){0})), expected);
    arena_free(&arena);
}

static void fails_with(const char *query, const char *message)
{
    Arena arena = {0};
    const StatementFile *file = read_query(&arena, sample_net(&arena), query, &(StatementContext){0});
    assert_contains(outline_problems(&arena, file->problems), message);
    assert_int_equal(file->problems.count, 1);
    assert_int_equal(file->statements.count, 0);
    arena_free(&arena);
}

static void comparisons_move_places_left_and_numbers_right(void **state)
{
    (void)state;
    means("never a + b >= 2", "never (+1*a +1*b >= 2)");
    means("always 2*a + 1 < b*3 - 4", "always (+2*a -3*b < -5)");
    means("can 2 a - 3b != -1", "can (+2*a -3*b != -1)");
    means("can 2*(a - (b - 1)) == 0", "can (+2*a -2*b = -2)");
    means("can 1 ≤ a-b-2", "can (-1*a +1*b <= -3)");
    means("can a-2*b>0", "can (+1*a -2*b > 0)");
    means("bound a + 2*b", "bound +1*a +2*b ");
    fails_with("can a*b > 1", "cannot be multiplied");
    fails_with("can a > 1.5", "expected a whole number");
    fails_with("can a > 4611686018427387905", "limit of 2^62");
    fails_with("can 4611686018427387904*2*a > 0", "limit of 2^62");
    fails_with("bound a - b", "nothing subtracted");
}

static void not_binds_tightest_and_or_loosest(void **state)
{
    (void)state;
    means("can a=1 or not b=1 and a=2", "can or((+1*a = 1)and(not((+1*b = 1))(+1*a = 2)))");
    means("can (a=1 or b=1) and ((a + b) > 2)", "can and(or((+1*a = 1)(+1*b = 1))(+1*a +1*b > 2))");
    means("never enabled(ship) and not enabled(t3, t1)", "never and(enabled(t1;t2;)not(enabled(t3;t1;)))");
    means("not deadlock-free # on purpose", "fact not deadlock-free");
    means("can a = 1 # first\n and b = 1", "can and((+1*a = 1)(+1*b = 1))");
}

static void names_are_ids_or_display_names(void **state)
{
    (void)state;
    means("can \"error \\\"log\\\"\" + Größe + “7” + \"not\" = 7", "can (+1*log +1*p2 +1*7 +1*not = 7)");
    means("can fork-1 = fork - 1", "can (+1*fork-1 -1*fork = -1)");
    means("can id(p2) > name(p2)", "can (+1*p2 -1*p1 > 0)");
    means("final 7 = 2, a = 0, w1 = 1", "final 7=2 w1=1 ");
    fails_with("can fork-2 = 0", "the model has no place `fork-2` (did you mean `\"fork-1\"`?)");
    fails_with("can wait = 1",
               "2 places have that name (use the id of the one you mean: `w1` (line 1), `w2` (line 1))");
    fails_with("can p2 = 1", "write `name(p2)` or `id(p2)`");
    fails_with("never 7 >= 2", "write `\"7\"`");
    fails_with("can pay >= 1", "write `enabled(pay)`");
    fails_with("can enabled(shpi)", "1:13 the model has no transition `shpi` (did you mean `ship`?)");
}

static void a_spelt_name_reads_back_as_its_node(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = sample_net(&arena);
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
        for (Index i = 0; i < net_node_count(net, kind); i++) {
            const char *line = arena_format(&arena, "ignore rule %s", statement_name(&arena, net, (Element){kind, i}));
            assert_string_equal(
                outline(&arena, net,
                        read_expectations(&arena, net, (Bytes){line, strlen(line)}, &(StatementContext){0})),
                arena_format(&arena, "ignore rule %s", net_node(net, (Element){kind, i})->id));
        }
    }
    assert_string_equal(statement_name(&arena, net, transition_element(2)), "pay");
    arena_free(&arena);
}

static void slips_get_a_position_and_a_remedy(void **state)
{
    (void)state;
    fails_with("sfae", "1:1 expected a statement, found `sfae` (did you mean `safe`?)");
    fails_with("deadlock free", "did you mean `deadlock-free`?");
    fails_with("nevr a > 1", "did you mean `never`?");
    fails_with("a > 1", "put `can`, `always` or `never` before");
    fails_with("can a", "1:6 expected a comparison such as `>= 1`, found the end of the line");
    fails_with("can a => 1", "did you mean `>=`?");
    fails_with("can a = 1 && b = 1", "did you mean `and`?");
    fails_with("can (a = 1", "expected `)`");
    fails_with("can \"a = 1", "closing `\"`");
    fails_with("safe live", "expected the end of the statement");
    fails_with("not can a = 1", "`never` is the opposite");
    fails_with("final a = 1, a = 2", "twice");
    fails_with("final a >= 1", "is exact");
    fails_with("ignore deadlock", "only for .expect files");
    fails_with(" # nothing", "found nothing");
}

static void nesting_has_a_limit(void **state)
{
    (void)state;
    static const char *const openers[] = {"(", "not ", "- "};
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        Text query = {0};
        text_add(&query, "can ");
        for (int depth = 0; depth < 5000; depth++)
            text_add(&query, openers[i]);
        fails_with(query.bytes, "limit of 1000 levels");
        text_free(&query);
    }
}

static void a_file_goes_on_after_a_bad_line(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = sample_net(&arena);
    const char *text = "\uFEFF# why\r\n\r\n  live  # always\r\nbound a\r\nignore dead-transition ship, a";
    const StatementFile *file = read_expectations(&arena, net, (Bytes){text, strlen(text)}, &(StatementContext){0});
    assert_contains(outline(&arena, net, file), "fact liveignore dead-transition t1 t2 a4:1 `bound` is only for");
    assert_string_equal(file->statements.items[0].text, "live");
    assert_memory_equal(&file->statements.items[0].at, (&(Span){3, 3, 4}), sizeof(Span));
    assert_memory_equal(&file->statements.items[1].rule_at, (&(Span){5, 8, 15}), sizeof(Span));
    arena_free(&arena);
}

#define TAG(name, body) "<" name ">" body "</" name ">"
#define CAN(body) TAG("exists-path", TAG("finally", body))
#define NUMBER(value) TAG("integer-constant", value)

static void property_means(const char *formula, const char *expected)
{
    Arena arena = {0};
    const Net *net = sample_net(&arena);
    const char *text =
        arena_format(&arena, TAG("property-set", TAG("property", TAG("id", "q") "\n" TAG("formula", "%s"))), formula);
    const StatementFile *file = read_properties(&arena, net, text, strlen(text), &(ReadOptions){0});
    assert_contains(outline(&arena, net, file), expected);
    assert_int_equal(file->statements.count + file->problems.count, 1);
    EACH (statement, file->statements)
        assert_string_equal(statement->text, "q");
    arena_free(&arena);
}

static void contest_queries(void **state)
{
    (void)state;
    property_means(TAG("place-bound", TAG("place", "a") TAG("place", "p2")), "bound +1*a +1*p2");
    property_means(CAN(TAG("integer-le", NUMBER("3") TAG("tokens-count", TAG("place", "a")))), "can (-1*a <= -3)");
    property_means(CAN(TAG("integer-le", NUMBER("3") NUMBER("3"))), "can (<= 0)");
    property_means(CAN(TAG("integer-le", NUMBER("3") NUMBER("2"))), "can (<= -1)");
    property_means(TAG("all-paths",
                       TAG("globally",
                           TAG("disjunction",
                               TAG("negation", TAG("is-fireable", TAG("transition", "t1") TAG("transition", "pay")))))),
                   "always or(not(enabled(t1;t3;)))");
    property_means(TAG("all-paths", TAG("finally", "<true/>")), "unsupported the operator `finally` under `all-paths`");
    property_means(CAN(TAG("negation", CAN("<deadlock/>"))), "unsupported the operator `exists-path`");
    property_means(CAN(TAG("integer-le", NUMBER("3"))), "expected two elements");
    property_means(TAG("place-bound", TAG("place", "frok")),
                   "2:23 the model has no place `frok` (did you mean `fork`?)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(comparisons_move_places_left_and_numbers_right),
        cmocka_unit_test(not_binds_tightest_and_or_loosest),
        cmocka_unit_test(names_are_ids_or_display_names),
        cmocka_unit_test(a_spelt_name_reads_back_as_its_node),
        cmocka_unit_test(slips_get_a_position_and_a_remedy),
        cmocka_unit_test(nesting_has_a_limit),
        cmocka_unit_test(a_file_goes_on_after_a_bad_line),
        cmocka_unit_test(contest_queries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
