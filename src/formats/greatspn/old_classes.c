/* The colour classes of a `.def` file: `u A, B` or `o A` lists subclasses, and each is `{a, b}` or `c{1-4}`. */
#include "base/text.h"
#include "formats/greatspn/rewriting.h"

static const Lexicon lexicon = {0};

static Scanner scanner_for(const char *text)
{
    return scanner_open(&lexicon, (Source){text, strlen(text)}, NULL);
}

/* Null when the next is no name, and no number where that may stand. */
static const char *take_word(Rewriting *rewriting, Scanner *scanner, bool may_be_number)
{
    if (scanner->next.kind != LEXEME_NAME && (!may_be_number || scanner->next.kind != LEXEME_INTEGER))
        return NULL;
    return scanner_string(scanner, rewriting->arena, scanner_take(scanner));
}

bool is_colour_of(const Rewriting *rewriting, const char *class, const char *name)
{
    size_t length = strlen(name);
    size_t prefix = length;
    while (prefix > 0 && name[prefix - 1] >= '0' && name[prefix - 1] <= '9')
        prefix--;
    const char *listed = arena_format(rewriting->arena, "%s %s", class, name);
    const char *numbered = arena_format(rewriting->arena, "%s %.*s{", class, (int)prefix, name);
    return name_map_find(&rewriting->colours, listed) != NO_INDEX ||
           (prefix < length && name_map_find(&rewriting->colours, numbered) != NO_INDEX);
}

static bool write_listed(Text *out, Rewriting *rewriting, Scanner *scanner, const char *class)
{
    const char *separator = "{";
    do {
        const char *colour = take_word(rewriting, scanner, false);
        if (!colour)
            return false;
        name_map_add(&rewriting->colours, arena_format(rewriting->arena, "%s %s", class, colour), 0);
        text_format(out, "%s%s", separator, colour);
        separator = ", ";
    } while (scanner_takes(scanner, ","));
    return true;
}

static bool write_range(Text *out, Rewriting *rewriting, Scanner *scanner, const char *class, const char *prefix)
{
    const char *low = take_word(rewriting, scanner, true);
    const char *high = scanner_takes(scanner, "-") ? take_word(rewriting, scanner, true) : NULL;
    if (!low || !high)
        return false;
    name_map_add(&rewriting->colours, arena_format(rewriting->arena, "%s %s{", class, prefix), 0);
    text_format(out, "%s{%s..%s}", prefix, low, high);
    return true;
}

static bool write_subclass(Text *out, Rewriting *rewriting, const Definition *subclass, const char *class)
{
    Scanner scanner = scanner_for(subclass->body);
    const char *prefix = take_word(rewriting, &scanner, false);
    if (!scanner_takes(&scanner, "{"))
        return false;
    bool is_range = prefix || lexeme_is(scanner_peek(&scanner, 1), "-");
    if (is_range ? !write_range(out, rewriting, &scanner, class, prefix ? prefix : "")
                 : !write_listed(out, rewriting, &scanner, class))
        return false;
    text_format(out, "%s is %s", is_range ? "" : "}", subclass->name);
    return scanner_takes(&scanner, "}") && scanner.next.kind == LEXEME_END;
}

static bool write_class(Text *out, Rewriting *rewriting, const Definition *class)
{
    Scanner scanner = scanner_for(class->body);
    text_add(out, scanner_sees(&scanner, "o") ? "circular " : "");
    if (!scanner_takes(&scanner, "o") && !scanner_takes(&scanner, "u"))
        return false;
    const char *separator = "";
    do {
        const char *name = take_word(rewriting, &scanner, false);
        const Definition *subclass = name ? def_file_find(&rewriting->def_file, name, 'c') : NULL;
        text_add(out, separator);
        separator = " + ";
        /* A subclass belongs to one class, and is in it once. */
        if (!subclass || name_map_add(&rewriting->colours, name, 0) != NO_INDEX ||
            !write_subclass(out, rewriting, subclass, class->name))
            return false;
    } while (scanner_takes(&scanner, ","));
    return scanner.next.kind == LEXEME_END;
}

static bool declare_class(Rewriting *rewriting, const char *name, Lexeme line)
{
    const char *shown = reading_excerpt(rewriting->reading, name);
    if (name_map_find(&rewriting->made_of, name) != NO_INDEX)
        return true;
    const Definition *class = def_file_find(&rewriting->def_file, name, 'c');
    if (!class) {
        rewriting_problem(rewriting, PROBLEM_UNKNOWN_NAME, line, "the .def file has no colour class `%s`", shown);
        return false;
    }
    Text definition = {0};
    bool is_sound = write_class(&definition, rewriting, class);
    const char *text = text_finish(&definition, rewriting->arena);
    if (is_sound)
        rewriting_declare(rewriting, name, name, line, "color-class", "definition", text);
    else
        rewriting_problem(rewriting, PROBLEM_SYNTAX, line,
                          "in the .def file, the class `%s` is no `u` or `o` with subclasses of its own, each like "
                          "`{a, b}` or `c{1-4}`",
                          shown);
    return is_sound;
}

static const char *made_for(const Rewriting *rewriting, const char *key)
{
    return rewriting->made.items[name_map_find(&rewriting->made_of, key)];
}

/* A product has no name in this format, and gets the one that the editor would give it. */
static const char *declare_product(Rewriting *rewriting, Strings classes, Lexeme line)
{
    Text product = {0};
    Text name = {0};
    EACH (class, classes) {
        text_format(&product, "%s%s", product.length > 0 ? " * " : "", made_for(rewriting, *class));
        text_format(&name, "%s%s", name.length > 0 ? "x" : "", *class);
    }
    const char *definition = text_finish(&product, rewriting->arena);
    const char *joined = text_finish(&name, rewriting->arena);
    if (name_map_find(&rewriting->made_of, definition) == NO_INDEX)
        rewriting_declare(rewriting, definition, joined, line, "color-class", "definition", definition);
    return made_for(rewriting, definition);
}

bool rewrite_domain(Domain *domain, Rewriting *rewriting, const char *text, Lexeme line)
{
    if (rewriting->def_file.fault) {
        rewriting_problem(rewriting, PROBLEM_SYNTAX, line, "this place has colours, but %s", rewriting->def_file.fault);
        return false;
    }
    Scanner scanner = scanner_for(text);
    const char *class = NULL;
    do {
        class = take_word(rewriting, &scanner, false);
        if (class && !declare_class(rewriting, class, line))
            return false;
        ARENA_PUSH(rewriting->arena, domain->classes, class);
    } while (class && scanner_takes(&scanner, ","));
    if (!class || scanner.next.kind != LEXEME_END) {
        rewriting_problem(rewriting, PROBLEM_SYNTAX, line, "expected colour classes joined by commas, found `%s`",
                          reading_excerpt(rewriting->reading, text));
        return false;
    }
    domain->name =
        domain->classes.count == 1 ? made_for(rewriting, class) : declare_product(rewriting, domain->classes, line);
    return true;
}
