/*
 * The .spec files of the coverability checker mist. A variable is a place and a rule a transition. `x >= n` in `init`
 * is a parameter, and `target` is the question. `invariants` are only hints, and are not used.
 */
#include "base/checked.h"
#include "base/memory.h"
#include "base/name_map.h"
#include "base/suggest.h"
#include "base/text.h"
#include "formats/scanner.h"
#include "model/parameters.h"
#include "model/statement.h"

#define NO_MOST INT64_MAX

/* `x >= least`, `x = least` or `x in [least, most]`. */
typedef struct {
    Index place;
    Tokens least;
    Tokens most;
    Span at;
} Test;

/* What the rule at hand does with one variable. */
typedef struct {
    Index rule_after; /* its number plus one; the rest is stale when that is another rule */
    Test guard;
    bool is_tested;
    bool is_assigned;
    bool is_reset;
    Tokens change;
} Use;

typedef struct {
    Scanner scanner;
    Reading *reading;
    Net *net;
    NameMap place_of;
    Text name; /* scratch */
    Use *uses;
    IndexVec used;
    VEC(Parameter) parameters;
} Spec;

/* ---- Words ---- */

static const Lexicon lexicon = {.signs = {"->", ">="}, .comments = {{.start = "#"}}};

/* A name that is no keyword. */
static bool sees_name(const Scanner *scanner)
{
    static const char *const keywords[] = {"vars", "rules", "init", "target", "invariants", "true", "in"};
    return scanner->next.kind == LEXEME_NAME && !lexeme_is_one_of(scanner->next, keywords, COUNT_OF(keywords));
}

static Span next_span(Scanner *scanner)
{
    return scanner_span(scanner, scanner->next);
}

/* Below the limit, since an upper end becomes an inhibitor arc of one more. */
static bool take_number(Scanner *scanner, Tokens *number)
{
    Scanner before = *scanner;
    const char *what = "a whole number below 2^62";
    if (!scanner_integer(scanner, number, what))
        return false;
    if (scanner_touches(scanner) && scanner->next.kind == LEXEME_NAME)
        return scanner_expected(scanner, "a blank or a sign after the number", NULL);
    return *number < TOKENS_LIMIT || scanner_expected(&before, what, NULL);
}

static FormatMatch recognise(Source source)
{
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    bool begins = scanner_takes(&scanner, "vars");
    while (begins && sees_name(&scanner))
        scanner_take(&scanner);
    return begins && scanner_sees(&scanner, "rules") ? MATCH_YES : scanner_mismatch(&scanner);
}

/* ---- Variables ---- */

static const char *next_word(Spec *spec)
{
    text_clear(&spec->name);
    text_add_bytes(&spec->name, spec->scanner.next.text, spec->scanner.next.length);
    return text_string(&spec->name);
}

static bool read_variables(Spec *spec)
{
    Arena *arena = spec->reading->arena;
    scanner_takes(&spec->scanner, "vars");
    for (; sees_name(&spec->scanner); scanner_take(&spec->scanner)) {
        Node node = {.id = arena_text(arena, next_word(spec)), .at = next_span(&spec->scanner)};
        node.name = arena_text(arena, node.id);
        if (name_map_add(&spec->place_of, node.id, (Index)spec->net->places.count) != NO_INDEX) {
            reading_problem(spec->reading, PROBLEM_DUPLICATE_ID, node.at, "the variable `%s` is declared twice",
                            reading_excerpt(spec->reading, node.id))
                ->subject = node.id;
            return false;
        }
        ARENA_PUSH(arena, spec->net->places, (Place){.node = node});
    }
    return scanner_requires(&spec->scanner, "rules");
}

static bool read_variable(Spec *spec, Index *place)
{
    if (!sees_name(&spec->scanner))
        return scanner_expected(&spec->scanner, "a variable", NULL);
    const char *name = next_word(spec);
    *place = name_map_find(&spec->place_of, name);
    if (*place != NO_INDEX) {
        scanner_take(&spec->scanner);
        return true;
    }
    Suggestion nearest = suggestion_for(name);
    EACH (known, spec->net->places)
        suggestion_offer(&nearest, known->node.id);
    Problem *problem = reading_problem(spec->reading, PROBLEM_UNKNOWN_NAME, next_span(&spec->scanner),
                                       "`%s` is not among the `vars`", reading_excerpt(spec->reading, name));
    problem->subject = arena_text(spec->reading->arena, name);
    problem->help = reading_suggest(spec->reading, nearest.best, "declare it there");
    return false;
}

static bool read_test(Spec *spec, Test *test)
{
    Scanner *scanner = &spec->scanner;
    *test = (Test){.most = NO_MOST, .at = next_span(scanner)};
    if (!read_variable(spec, &test->place))
        return false;
    if (scanner_takes(scanner, ">="))
        return take_number(scanner, &test->least);
    if (scanner_takes(scanner, "in"))
        return scanner_requires(scanner, "[") && take_number(scanner, &test->least) && scanner_requires(scanner, ",") &&
               take_number(scanner, &test->most) && scanner_requires(scanner, "]");
    bool is_read = (scanner_takes(scanner, "=") || scanner_expected(scanner, "`>=`, `=` or `in`", NULL)) &&
                   take_number(scanner, &test->least);
    test->most = test->least;
    return is_read;
}

static bool report_twice(Spec *spec, const Test *test)
{
    reading_problem(spec->reading, PROBLEM_SYNTAX, test->at, "`%s` is tested twice here",
                    reading_excerpt(spec->reading, spec->net->places.items[test->place].node.id))
        ->help = "keep one of the two tests";
    return false;
}

/* ---- Rules ---- */

static Use *use_of(Spec *spec, Index place, Span at)
{
    Use *use = &spec->uses[place];
    if (use->rule_after != spec->net->transitions.count) {
        *use = (Use){.rule_after = (Index)spec->net->transitions.count, .guard = {place, 0, NO_MOST, at}};
        VEC_PUSH(spec->used, place);
    }
    return use;
}

static bool read_guard(Spec *spec)
{
    Test test;
    if (scanner_takes(&spec->scanner, "true"))
        return true;
    if (!read_test(spec, &test))
        return false;
    Use *use = use_of(spec, test.place, test.at);
    if (use->is_tested)
        return report_twice(spec, &test);
    use->is_tested = true;
    use->guard = test;
    return true;
}

static void hide(Spec *spec, const char *what, Span at)
{
    net_add_unmodelled(spec->net, spec->reading->arena, what, at, true);
}

static bool read_summand(Spec *spec, Use *use, Tokens sign, Span at)
{
    Tokens number = 0;
    Index place = NO_INDEX;
    if (spec->scanner.next.kind == LEXEME_INTEGER || sign < 0) {
        if (!take_number(&spec->scanner, &number))
            return false;
        if (checked_add(&use->change, use->change, sign * number) && llabs(use->change) < TOKENS_LIMIT / 2)
            return true;
        reading_problem(spec->reading, PROBLEM_SYNTAX, at, "this update is beyond the limit of 2^61");
        return false;
    }
    if (!read_variable(spec, &place))
        return false;
    if (place != use->guard.place || !use->is_reset)
        hide(spec, "transfers, which move all the tokens of a place", at);
    use->is_reset &= place != use->guard.place;
    return true;
}

static bool read_update(Spec *spec)
{
    Scanner *scanner = &spec->scanner;
    Span at = next_span(scanner);
    Index place = NO_INDEX;
    if (!read_variable(spec, &place) || !scanner_requires(scanner, "'") || !scanner_requires(scanner, "="))
        return false;
    Use *use = use_of(spec, place, at);
    if (use->is_assigned)
        hide(spec, "rules that assign one variable twice", at);
    use->is_assigned = use->is_reset = true;
    use->change = 0;
    Tokens sign = 1;
    do {
        if (!read_summand(spec, use, sign, at))
            return false;
        sign = scanner_sees(scanner, "-") ? -1 : 1;
    } while (scanner_takes(scanner, "+") || scanner_takes(scanner, "-"));
    return true;
}

static void add_arc(Spec *spec, ArcKind kind, const Use *use, Tokens weight)
{
    Arc arc = {kind, use->guard.place, (Index)spec->net->transitions.count - 1, weight, .at = use->guard.at};
    if (weight > TOKENS_LIMIT)
        hide(spec, "weights beyond 2^62", arc.at);
    else if (weight > 0)
        ARENA_PUSH(spec->reading->arena, spec->net->arcs, arc);
}

/* Where the guard is too weak for a decrement, the rule needs what it takes. */
static void add_arcs(Spec *spec, const Use *use)
{
    if (use->guard.most != NO_MOST)
        add_arc(spec, ARC_INHIBITOR, use, use->guard.most + 1);
    if (use->is_reset && use->change < 0)
        hide(spec, "rules that make a variable negative", use->guard.at);
    if (use->is_reset || use->change == 0) {
        add_arc(spec, ARC_READ, use, use->guard.least);
        add_arc(spec, ARC_RESET, use, use->is_reset);
        add_arc(spec, ARC_OUTPUT, use, use->change);
        return;
    }
    Tokens taken = max_i64(use->guard.least, -use->change);
    add_arc(spec, ARC_INPUT, use, taken);
    add_arc(spec, ARC_OUTPUT, use, taken + use->change);
}

static bool read_list(Spec *spec, bool (*read_item)(Spec *spec))
{
    do {
        if (!read_item(spec))
            return false;
    } while (scanner_takes(&spec->scanner, ","));
    return true;
}

static bool read_rule(Spec *spec)
{
    Arena *arena = spec->reading->arena;
    Scanner *scanner = &spec->scanner;
    Node node = {.id = arena_format(arena, "rule_%zu", spec->net->transitions.count + 1), .at = next_span(scanner)};
    ARENA_PUSH(arena, spec->net->transitions, (Transition){.node = node});
    spec->used.count = 0;
    if (!sees_name(scanner) && !scanner_sees(scanner, "true"))
        return scanner_expected(scanner, "a rule or `init`", NULL);
    if (!read_list(spec, read_guard) || !scanner_requires(scanner, "->") ||
        (!scanner_sees(scanner, ";") && !read_list(spec, read_update)) || !scanner_requires(scanner, ";"))
        return false;
    EACH (place, spec->used)
        add_arcs(spec, &spec->uses[*place]);
    return true;
}

/* ---- The start and the target ---- */

static bool read_start(Spec *spec)
{
    Test test;
    if (!read_test(spec, &test))
        return false;
    Use *use = &spec->uses[test.place];
    if (use->is_tested)
        return report_twice(spec, &test);
    *use = (Use){.guard = test, .is_tested = true};
    return true;
}

/* A variable that `init` leaves out may start at any number. */
static void set_start(Spec *spec, Place *place, const Use *use)
{
    Arena *arena = spec->reading->arena;
    Test test = use->is_tested ? use->guard : (Test){.most = NO_MOST, .at = place->node.at};
    place->initial = test.least;
    if (test.most == test.least)
        return;
    if (test.most != NO_MOST)
        hide(spec, "ranges in `init`", test.at);
    Parameter parameter = {arena_format(arena, "%s.init", place->node.id), test.at, test.least, .is_start = true};
    place->amount = amount_of_name(arena, parameter.name);
    place->initial = max_i64(test.least, 1);
    VEC_PUSH(spec->parameters, parameter);
}

static bool read_init(Spec *spec)
{
    for (size_t place = 0; place < spec->net->places.count; place++)
        spec->uses[place] = (Use){0};
    if (!scanner_sees(&spec->scanner, "target") && !read_list(spec, read_start))
        return false;
    for (size_t place = 0; place < spec->net->places.count; place++)
        set_start(spec, &spec->net->places.items[place], &spec->uses[place]);
    return true;
}

static void add_comparison(Arena *arena, Formula *all, Index place, Relation relation, Tokens constant)
{
    Formula *comparison = ARENA_NEW(arena, Formula, 1);
    *comparison = (Formula){.kind = FORMULA_COMPARE, .relation = relation, .constant = constant};
    ARENA_PUSH(arena, comparison->sum, (Term){place, 1});
    ARENA_PUSH(arena, all->operands, comparison);
}

/* A comma means "and", and a missing comma starts the next alternative. */
static const Formula *read_alternatives(Spec *spec)
{
    Arena *arena = spec->reading->arena;
    Formula *any = ARENA_COPY(arena, Formula, &(Formula){.kind = FORMULA_OR}, 1);
    Formula *all = NULL;
    for (bool goes_on = false; !all || goes_on || sees_name(&spec->scanner);
         goes_on = scanner_takes(&spec->scanner, ",")) {
        Test test;
        if (!read_test(spec, &test))
            return NULL;
        if (!all || !goes_on) {
            all = ARENA_COPY(arena, Formula, &(Formula){.kind = FORMULA_AND}, 1);
            ARENA_PUSH(arena, any->operands, all);
        }
        add_comparison(arena, all, test.place, RELATION_AT_LEAST, test.least);
        if (test.most != NO_MOST)
            add_comparison(arena, all, test.place, RELATION_AT_MOST, test.most);
    }
    return any;
}

static bool read_sections(Spec *spec)
{
    Scanner *scanner = &spec->scanner;
    spec->net->node.at = next_span(scanner);
    if (!read_variables(spec))
        return false;
    spec->uses = NEW(Use, spec->net->places.count);
    while (!scanner_takes(scanner, "init")) {
        if (!read_rule(spec))
            return false;
    }
    if (!read_init(spec))
        return false;
    spec->net->target_at = next_span(scanner);
    spec->net->target = scanner_requires(scanner, "target") ? read_alternatives(spec) : NULL;
    if (!spec->net->target || (scanner_takes(scanner, "invariants") && sees_name(scanner) && !read_alternatives(spec)))
        return false;
    return scanner->next.kind == LEXEME_END ||
           scanner_expected(scanner, "a test, `invariants` or the end of the file", NULL);
}

static bool read_spec(Reading *reading, ModelFile *file)
{
    Spec spec = {scanner_open(&lexicon, reading->source, reading), reading, .net = ARENA_NEW(reading->arena, Net, 1)};
    if (read_sections(&spec)) {
        net_finish(spec.net, reading->arena);
        parameters_collect(spec.net, reading->arena, spec.parameters.items, spec.parameters.count);
        ARENA_PUSH(reading->arena, file->nets, spec.net);
    }
    name_map_free(&spec.place_of);
    text_free(&spec.name);
    free(spec.uses);
    VEC_FREE(spec.used);
    VEC_FREE(spec.parameters);
    return true;
}

const Format format_mist = {.name = "mist", .recognise = recognise, .read = read_spec};
