/* Colour classes, variables, constants and templates. Each is read when it is first needed. */
#include "formats/greatspn/words.h"

#include <inttypes.h>

/* ---- Classes ---- */

static const Sort *scan_class_name(Words *words)
{
    const FieldWord *word = words->word;
    if (word->kind != WORD_NAME) {
        words_expected(words, "the name of a colour class");
        return NULL;
    }
    words->word++;
    PageName *named = page_lookup(words->page, word->text);
    if (!named || named->kind != NAMED_CLASS) {
        page_report_unknown(words->page, words_span(words, word), "colour class", word->text, 1U << NAMED_CLASS);
        return NULL;
    }
    named->used = true;
    resolve_declaration(words->page, named);
    return named->sort;
}

const Sort *read_domain(Page *page, Field field)
{
    if (!field.text)
        return colours_dot(page->colours);
    Words words = words_of(page, field);
    const Sort *sort = scan_class_name(&words);
    return sort && words_ends(&words) ? sort : NULL;
}

static const Sort *scan_product(Words *words, const char *name)
{
    const FieldWord *start = words->word;
    VEC(const Sort *) parts = {0};
    do {
        const Sort *part = scan_class_name(words);
        if (!part)
            return NULL;
        ARENA_PUSH(&words->page->scratch, parts, part);
    } while (words_takes(words, "*"));
    const Sort *product = sort_product(words->page->reading->arena, name, parts.items, parts.count);
    if (!product)
        words_error(words, start, "this product passes the limit of 2^62 colours or 1,000 parts");
    return product;
}

static bool scan_listed_colours(Words *words, Sort *sort)
{
    Arena *arena = words->page->reading->arena;
    do {
        if (words->word->kind != WORD_NAME) {
            words_expected(words, "the name of a colour");
            return false;
        }
        sort_add_colour(arena, sort, arena_text(arena, words->word++->text));
        colour_names_add_last_run(&words->page->colour_names, sort);
    } while (words_takes(words, ","));
    return words_requires(words, "}");
}

/* `{a, b}` or `c{1..N}`. */
static bool scan_colours(Words *words, Sort *sort)
{
    Arena *arena = words->page->reading->arena;
    const FieldWord *start = words->word;
    const char *prefix = start->kind == WORD_NAME ? words->word++->text : "";
    if (!words_requires(words, "{"))
        return false;
    const FieldWord *first = words->word;
    if (!prefix[0] && first->kind == WORD_NAME && (same_name(first[1].text, ",") || same_name(first[1].text, "}")))
        return scan_listed_colours(words, sort);
    const Expr *low = scan_whole_number(words);
    const Expr *high = low && words_requires(words, "..") ? scan_whole_number(words) : NULL;
    if (!high || !words_requires(words, "}"))
        return false;
    if (high->value >= low->value &&
        sort_add_numbered(arena, sort, arena_text(arena, prefix), low->value, high->value)) {
        colour_names_add_last_run(&words->page->colour_names, sort);
        return true;
    }
    words_error(words, start, "the range %" PRId64 "..%" PRId64 " %s", low->value, high->value,
                high->value < low->value ? "is empty" : "has more colours than the limit of 2^62");
    return false;
}

static bool scan_subclass_name(Words *words, const PageName *owner, const Sort *sort, Colour first)
{
    Page *page = words->page;
    if (words->word->kind != WORD_NAME) {
        words_expected(words, "the name of a subclass");
        return false;
    }
    const char *name = words->word++->text;
    /* Editors let a class name its one subclass after itself. */
    if (same_name(name, owner->name))
        return true;
    PageName *subclass = page_declare(page, NAMED_SUBCLASS, name, owner->element);
    if (subclass) {
        subclass->term = expr_span(page->reading->arena, sort, first, sort->size - first);
        subclass->started = subclass->finished = true;
    }
    return subclass != NULL;
}

static const char *repeated_colour(const Sort *sort)
{
    NameMap names = {0};
    const char *repeated = NULL;
    EACH (run, sort->runs) {
        if (!repeated && !run->numbered && name_map_add(&names, run->name, 0) != NO_INDEX)
            repeated = run->name;
    }
    name_map_free(&names);
    return repeated;
}

static const Sort *scan_class(Words *words, PageName *named)
{
    while (words->word->kind == WORD_NAME && words->word[1].kind != WORD_END && !same_name(words->word[1].text, "*") &&
           (words_takes(words, "circular") || words_takes(words, "enum") || words_takes(words, "ordered") ||
            words_takes(words, "unordered")))
        continue;
    if (words->word->kind == WORD_NAME && !same_name(words->word[1].text, "{"))
        return scan_product(words, named->name);
    Arena *arena = words->page->reading->arena;
    const FieldWord *start = words->word;
    Sort *sort = sort_new(arena, words->page->colours, SORT_LISTED, named->name);
    do {
        Colour first = sort->size;
        if (!scan_colours(words, sort) || (words_takes(words, "is") && !scan_subclass_name(words, named, sort, first)))
            return NULL;
        ARENA_PUSH(&words->page->scratch, named->parts, expr_span(arena, sort, first, sort->size - first));
    } while (words_takes(words, "+"));
    const char *repeated = repeated_colour(sort);
    if (repeated)
        words_error(words, start, "this class lists `%s` twice", reading_excerpt(words->page->reading, repeated));
    return repeated ? NULL : sort;
}

/* ---- Others ---- */

static Field required_field(Page *page, const PageName *named, const char *attribute)
{
    Field field = field_of(named->element, attribute);
    if (!field.text)
        reading_problem(page->reading, PROBLEM_SYNTAX, xml_span(page->reading, named->element), "`%s` has no %s",
                        reading_excerpt(page->reading, named->name), attribute);
    return field;
}

static void resolve_class(Page *page, PageName *named)
{
    Field definition = required_field(page, named, "definition");
    if (!definition.text)
        return;
    Words words = words_of(page, definition);
    const Sort *sort = scan_class(&words, named);
    named->sort = sort && words_ends(&words) ? sort : NULL;
}

static void resolve_variable(Page *page, PageName *named)
{
    Field domain = required_field(page, named, "domain");
    const Sort *sort = domain.text ? read_domain(page, domain) : NULL;
    if (!sort)
        return;
    Arena *arena = page->reading->arena;
    ARENA_PUSH(arena, page->colours->variables, (Variable){named->name, sort});
    named->term = expr_variable(arena, page->colours, (Index)page->colours->variables.count - 1);
}

static void resolve_constant(Page *page, PageName *named)
{
    Field value = required_field(page, named, "value");
    Field domain = field_of(named->element, "domain");
    const Sort *sort = value.text ? read_domain(page, domain) : NULL;
    if (sort)
        named->term = domain.text ? parse_tokens(page, value, sort) : parse_whole_number(page, value);
}

/* Unless it is kept as a parameter or set, a template stands for the value that was tried last, with a note. */
static void resolve_template(Page *page, PageName *named)
{
    Arena *arena = page->reading->arena;
    Span at = xml_span(page->reading, named->element);
    const char *name = reading_excerpt(page->reading, named->name);
    Field binding = field_of(named->element, "last-binding");
    const Tokens *set = parameter_set_value(&page->reading->parameters, named->name);
    /* Where the parameters are kept, a number is read only for a field in which they cancel out. */
    if (set || page->keeps_parameters) {
        named->term = expr_number(arena, set ? *set : 0);
        return;
    }
    if (!binding.text) {
        page_hide(page, arena_format(arena, "the parameter `%s` with no value", name), at);
        return;
    }
    named->term = parse_whole_number(page, binding);
    if (named->term)
        net_add_unmodelled(page->net, arena,
                           arena_format(arena, "values of `%s` other than %" PRId64, name, named->term->value), at,
                           false);
}

static void finish(Page *page, PageName *named)
{
    named->finished = true;
    page->has_unread_class |= named->kind == NAMED_CLASS && !named->sort;
}

void resolve_declaration(Page *page, PageName *named)
{
    Reading *reading = page->reading;
    if (named->finished)
        return;
    if (named->started || page->depth >= NESTING_LIMIT) {
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, named->element), "`%s` is defined through %s",
                        reading_excerpt(reading, named->name),
                        named->started ? "itself" : "more than 1,000 other names");
        finish(page, named);
        return;
    }
    named->started = true;
    page->depth++;
    if (named->kind == NAMED_CLASS)
        resolve_class(page, named);
    else if (named->kind == NAMED_VARIABLE)
        resolve_variable(page, named);
    else if (named->kind == NAMED_CONSTANT)
        resolve_constant(page, named);
    else if (named->kind == NAMED_TEMPLATE)
        resolve_template(page, named);
    page->depth--;
    finish(page, named);
}
