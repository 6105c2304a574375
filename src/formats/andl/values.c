#include "formats/andl/values.h"

#include "base/suggest.h"
#include "base/text.h"
#include "formats/amount.h"

#include <string.h>

static bool is_sign_of(Lexeme lexeme, const char *characters)
{
    return lexeme.kind == LEXEME_SIGN && strchr(characters, lexeme.text[0]);
}

static bool ends_term(Lexeme next, size_t depth, const char *stops)
{
    if (next.kind == LEXEME_END || next.kind >= LEXEME_OPEN_COMMENT || is_sign_of(next, ";}"))
        return true;
    return depth == 0 && (is_sign_of(next, ")]") || is_sign_of(next, stops));
}

AndlTerm andl_take_term(Andl *andl, const char *stops)
{
    Scanner *scanner = &andl->scanner;
    Lexeme first = scanner->next;
    Text text = {0};
    for (size_t depth = 0; !ends_term(scanner->next, depth, stops);) {
        Lexeme lexeme = scanner_take(scanner);
        depth += is_sign_of(lexeme, "([");
        depth -= is_sign_of(lexeme, ")]");
        text_add(&text, text.length > 0 ? " " : "");
        text_add_bytes(&text, lexeme.text, lexeme.length);
    }
    return (AndlTerm){text_finish(&text, &andl->draft.scratch), scanner_span_from(scanner, first)};
}

/* ---- Expressions ---- */

typedef struct {
    Andl *andl;
    const char *unknown; /* the name that stopped the evaluation, unless it is a constant */
    bool is_open;
    bool has_other_values;
} Evaluation;

static const LinearAmount *meaning_of(void *context, const char *name)
{
    Evaluation *evaluation = context;
    Index index = name_map_find(&evaluation->andl->constant_of, name);
    if (index == NO_INDEX) {
        evaluation->unknown = name;
        return NULL;
    }
    const AndlConstant *constant = &evaluation->andl->constants.items[index];
    evaluation->is_open |= constant->is_open;
    evaluation->has_other_values |= constant->has_other_values;
    return constant->value;
}

static const LinearAmount *evaluate(Evaluation *evaluation, const char *text)
{
    Arena *arena = evaluation->andl->draft.reading->arena;
    int64_t number = 0;
    if (parse_integer(&number, text) == NUMBER_READ)
        return amount_of_number(arena, number);
    return amount_parse(arena, text, meaning_of, evaluation);
}

static void report_unknown(Andl *andl, const char *name, Span at)
{
    Reading *reading = andl->draft.reading;
    if (reading_is_full(reading))
        return;
    Suggestion nearest = suggestion_for(name);
    EACH (constant, andl->constants)
        suggestion_offer(&nearest, constant->name);
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "the net has no constant `%s`",
                                       reading_excerpt(reading, name));
    problem->subject = name;
    problem->help = reading_suggest(reading, nearest.best, "declare it under `constants:`");
}

static void explain_failure(const Evaluation *evaluation, AndlTerm term)
{
    Andl *andl = evaluation->andl;
    const char *name = evaluation->unknown;
    if (reading_refuses_nesting(andl->draft.reading, term.text, strlen(term.text), term.at))
        return;
    if (name && net_draft_find(&andl->draft, ELEMENT_PLACE, name) != NO_INDEX)
        net_draft_hide(&andl->draft, "weights that depend on the marking", term.at, term.text);
    else if (name && !strchr(term.text, '('))
        report_unknown(andl, name, term.at);
    else if (evaluation->is_open)
        net_draft_hide(&andl->draft, "constants with no value", term.at, term.text);
    else if (term.text[strspn(term.text, "0123456789., ")] == '\0')
        net_draft_number(&andl->draft, term.text, 0, term.at);
    else
        net_draft_hide(&andl->draft, "markings or weights that are not linear and whole", term.at, term.text);
}

const LinearAmount *andl_amount(Andl *andl, AndlTerm term)
{
    Evaluation evaluation = {.andl = andl};
    const LinearAmount *amount = evaluate(&evaluation, term.text);
    if (!amount) {
        explain_failure(&evaluation, term);
        return NULL;
    }
    if (amount->terms.count == 0 && amount->constant < 0) {
        reading_problem(andl->draft.reading, PROBLEM_SYNTAX, term.at, "a number of tokens cannot be negative");
        return NULL;
    }
    if (evaluation.has_other_values)
        net_draft_note(&andl->draft, "value sets other than the first", term.at, "");
    return amount;
}

/* ---- Constants ---- */

/* One value, or `[a:b:c]` with one for each value set. */
static bool read_value(Andl *andl, AndlConstant *constant)
{
    Scanner *scanner = &andl->scanner;
    bool has_sets = scanner_takes(scanner, "[");
    AndlTerm term = andl_take_term(andl, ":");
    if (!*term.text)
        return scanner_expected(scanner, "a value", NULL);
    Evaluation evaluation = {.andl = andl};
    constant->value = evaluate(&evaluation, term.text);
    constant->is_open = evaluation.is_open;
    constant->has_other_values = evaluation.has_other_values;
    while (has_sets && scanner_takes(scanner, ":")) {
        const char *other = andl_take_term(andl, ":").text;
        constant->has_other_values |= *other && strcmp(other, term.text) != 0;
    }
    return !has_sets || scanner_requires(scanner, "]");
}

/* A constant is a parameter when it has no value, or when a statement or the command line says that it is one. */
static void make_parameter(Andl *andl, AndlConstant *constant, bool has_value)
{
    Reading *reading = andl->draft.reading;
    const ParameterOptions *options = &reading->parameters;
    bool is_number = constant->value && constant->value->terms.count == 0 && constant->value->constant >= 0;
    if (has_value && (!is_number || options->accepts_any || !parameter_is_declared(options, constant->name)))
        return;
    const Tokens *set = parameter_set_value(options, constant->name);
    ARENA_PUSH(reading->arena, reading->parameter_names, constant->name);
    constant->has_other_values &= !set;
    if (andl->keeps_parameters) {
        Parameter parameter = {constant->name, constant->at, .source = is_number ? VALUE_DEFAULT : VALUE_NONE,
                               .value = is_number ? constant->value->constant : 0};
        ARENA_PUSH(reading->arena, andl->parameters, parameter);
        constant->value = amount_of_name(reading->arena, constant->name);
    } else if (set) {
        constant->value = amount_of_number(reading->arena, *set);
    } else {
        constant->is_open = !has_value;
    }
}

static void declare(Andl *andl, AndlConstant constant)
{
    Reading *reading = andl->draft.reading;
    Index first = name_map_add(&andl->constant_of, constant.name, (Index)andl->constants.count);
    if (first == NO_INDEX) {
        ARENA_PUSH(&andl->draft.scratch, andl->constants, constant);
        return;
    }
    Problem *problem = reading_problem(reading, PROBLEM_DUPLICATE_ID, constant.at, "two constants have the name `%s`",
                                       reading_excerpt(reading, constant.name));
    problem->subject = constant.name;
    problem->related = andl->constants.items[first].at;
    problem->related_label = "first used here";
}

bool andl_read_constant(Andl *andl)
{
    Scanner *scanner = &andl->scanner;
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "a constant, such as `int n = 3;`", NULL);
    Lexeme name = scanner_take(scanner);
    while (scanner->next.kind == LEXEME_NAME)
        name = scanner_take(scanner);
    AndlConstant constant = {.name = scanner_string(scanner, andl->draft.reading->arena, name),
                             .at = scanner_span(scanner, name)};
    bool has_value = scanner_takes(scanner, "=");
    if (has_value && !read_value(andl, &constant))
        return false;
    make_parameter(andl, &constant, has_value);
    declare(andl, constant);
    return scanner_requires(scanner, ";");
}
