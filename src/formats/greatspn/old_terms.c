/* Bags and guards in the older spelling, such as `[d(x) <> A]<!x, S - y>`, rewritten word by word. */
#include "base/memory.h"
#include "base/text.h"
#include "formats/greatspn/rewriting.h"

typedef struct {
    Rewriting *rewriting;
    Scanner scanner;
    Text out;
    Lexeme line;
    const Domain *domain;
    bool has_variables;
} Term;

static const Lexicon lexicon = {.signs = {"<>", "<=", ">=", "==", "/=", "!=", "&&", "||"}};

static const char *take_text(Term *term)
{
    return scanner_string(&term->scanner, term->rewriting->arena, scanner_take(&term->scanner));
}

static void write_word(Term *term, const char *word)
{
    text_format(&term->out, "%s ", word);
}

static bool sees_name(const Term *term)
{
    return term->scanner.next.kind == LEXEME_NAME;
}

/* A variable has the class of the place in a tuple where the transition first uses it. */
static void declare_variable(Term *term, const char *name, const char *class)
{
    Rewriting *rewriting = term->rewriting;
    if (!term->has_variables || name_map_find(&rewriting->variables, name) != NO_INDEX)
        return;
    if (is_colour_of(rewriting, class, name)) {
        rewriting->colour_on_arc = rewriting->colour_on_arc.text ? rewriting->colour_on_arc : term->line;
        return;
    }
    const char *key = arena_format(rewriting->arena, "%s %s", name, class);
    Index made = name_map_find(&rewriting->made_of, key);
    if (made == NO_INDEX) {
        const char *domain = rewriting->made.items[name_map_find(&rewriting->made_of, class)];
        made = rewriting_declare(rewriting, key, name, term->line, "color-var", "domain", domain);
    }
    name_map_add(&rewriting->variables, name, made);
}

static const char *name_in_page(const Term *term, const char *name)
{
    Index made = name_map_find(&term->rewriting->variables, name);
    return made == NO_INDEX ? name : term->rewriting->made.items[made];
}

/* `x`, its successor `!x` or its predecessor `^x`. The class is null where it is not known. */
static bool write_colour(Term *term, const char *class)
{
    const char *step = scanner_takes(&term->scanner, "!") ? "++" : scanner_takes(&term->scanner, "^") ? "--" : "";
    if (!sees_name(term))
        return false;
    const char *name = take_text(term);
    /* The name of a marking stands for a dynamic subclass. */
    if (def_file_find(&term->rewriting->def_file, name, 'm') && !term->has_variables)
        return false;
    if (class)
        declare_variable(term, name, class);
    text_format(&term->out, "%s%s ", name_in_page(term, name), step);
    return true;
}

/* ---- Guards ---- */

static bool sees_subclass_of(const Term *term)
{
    return scanner_sees(&term->scanner, "d") && lexeme_is(scanner_peek(&term->scanner, 1), "(");
}

static bool write_subclass_of(Term *term, const char *before, const char *after)
{
    scanner_take(&term->scanner);
    scanner_take(&term->scanner);
    write_word(term, before);
    bool is_colour = write_colour(term, NULL);
    write_word(term, after);
    return is_colour && scanner_takes(&term->scanner, ")");
}

/* `d(x) = A` or `d(x) <> d(y)`. */
static bool write_membership(Term *term)
{
    Scanner *scanner = &term->scanner;
    if (!write_subclass_of(term, "", ""))
        return false;
    if (scanner_takes(scanner, "=") || scanner_takes(scanner, "=="))
        write_word(term, "in");
    else if (scanner_takes(scanner, "<>") || scanner_takes(scanner, "/=") || scanner_takes(scanner, "!="))
        write_word(term, "!in");
    else
        return false;
    if (sees_subclass_of(term))
        return write_subclass_of(term, "Subclass[", "]");
    scanner_takes(scanner, "S");
    write_word(term, take_text(term));
    return true;
}

static bool write_guard_word(Term *term)
{
    static const char *const spellings[][2] = {{"and", "&&"}, {"&", "&&"}, {"or", "||"}, {"|", "||"}, {"not", "!"},
                                               {"~", "!"},    {"=", "=="}, {"<>", "!="}, {"/=", "!="}};
    Scanner *scanner = &term->scanner;
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (scanner_takes(scanner, spellings[i][0])) {
            write_word(term, spellings[i][1]);
            return true;
        }
    }
    if (sees_subclass_of(term))
        return write_membership(term);
    if (sees_name(term) || scanner_sees(scanner, "!") || scanner_sees(scanner, "^"))
        return write_colour(term, NULL);
    write_word(term, take_text(term));
    return true;
}

/* Up to the bracket that closes it. */
static bool write_guard(Term *term)
{
    Scanner *scanner = &term->scanner;
    for (size_t depth = 0; depth > 0 || !scanner_sees(scanner, "]");) {
        depth += scanner_sees(scanner, "[");
        depth -= scanner_sees(scanner, "]");
        if (scanner->next.kind == LEXEME_END || !write_guard_word(term))
            return false;
    }
    return scanner_takes(scanner, "]");
}

/* ---- Bags ---- */

static bool takes_sum_sign(Term *term)
{
    if (!scanner_sees(&term->scanner, "+") && !scanner_sees(&term->scanner, "-"))
        return false;
    write_word(term, take_text(term));
    return true;
}

/* `S` is the whole class, and `S A` its subclass. */
static bool write_part(Term *term, const char *class)
{
    do {
        if (scanner_takes(&term->scanner, "S"))
            write_word(term, sees_name(term) ? take_text(term) : "All");
        else if (!write_colour(term, class))
            return false;
    } while (takes_sum_sign(term));
    return true;
}

/* A bare `S` is all of every class. */
static bool write_tuple(Term *term)
{
    Scanner *scanner = &term->scanner;
    Strings classes = term->domain->classes;
    bool is_all = scanner_takes(scanner, "S");
    if (!is_all && !scanner_takes(scanner, "<"))
        return false;
    for (size_t i = 0; i < classes.count; i++) {
        write_word(term, i == 0 ? "<" : ",");
        if (is_all)
            write_word(term, "All");
        else if ((i > 0 && !scanner_takes(scanner, ",")) || !write_part(term, classes.items[i]))
            return false;
    }
    write_word(term, ">");
    return is_all || scanner_takes(scanner, ">");
}

static bool write_bag(Term *term)
{
    Scanner *scanner = &term->scanner;
    do {
        if (scanner->next.kind == LEXEME_INTEGER || (sees_name(term) && !scanner_sees(scanner, "S"))) {
            /* `_n` is the marking parameter `n`. */
            const char *factor = take_text(term);
            write_word(term, factor + (factor[0] == '_'));
        }
        if (scanner_takes(scanner, "[")) {
            write_word(term, "[");
            if (!write_guard(term))
                return false;
            write_word(term, "]");
        }
        if (!write_tuple(term))
            return false;
    } while (takes_sum_sign(term));
    return true;
}

/* ---- Whole terms ---- */

static const char *rewrite(Term term, const char *text, bool (*write)(Term *), const char *noun)
{
    Rewriting *rewriting = term.rewriting;
    term.scanner = scanner_open(&lexicon, (Source){text, strlen(text)}, NULL);
    bool is_whole = write(&term) && term.scanner.next.kind == LEXEME_END;
    const char *result = text_finish(&term.out, rewriting->arena);
    if (!is_whole)
        rewriting_problem(rewriting, PROBLEM_UNSUPPORTED, term.line, "the %s `%s` is not understood%s", noun,
                          reading_excerpt(rewriting->reading, text), term.domain ? " as colours of its place" : "");
    return is_whole ? result : NULL;
}

const char *rewrite_marking(Rewriting *rewriting, const char *text, const Domain *domain, Lexeme line)
{
    return rewrite((Term){rewriting, .line = line, .domain = domain}, text, write_bag, "marking");
}

const char *rewrite_arc_bag(Rewriting *rewriting, const char *text, const Domain *domain, Lexeme line)
{
    const Definition *function = def_file_find(&rewriting->def_file, text, 'f');
    Term term = {rewriting, .line = line, .domain = domain, .has_variables = true};
    return rewrite(term, function ? function->body : text, write_bag, "term");
}

/* A `#` after it asks for symmetries to be worked out again, and changes no firing. */
static bool write_whole_guard(Term *term)
{
    bool is_read = !scanner_takes(&term->scanner, "[") || write_guard(term);
    scanner_takes(&term->scanner, "#");
    return is_read;
}

const char *rewrite_guard(Rewriting *rewriting, const char *text, Lexeme line)
{
    const Definition *function = def_file_find(&rewriting->def_file, text, 'f');
    Term term = {rewriting, .line = line, .has_variables = true};
    return rewrite(term, function ? function->body : text, write_whole_guard, "guard");
}
