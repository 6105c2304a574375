/* `tr` and `net` are commands and words too, so a file must show more than its first word. */
#include "formats/tina/recognise.h"

#include "formats/tina/tina.h"

#include <ctype.h>

typedef enum {
    LINE_FOREIGN,  /* no declaration starts it */
    LINE_DOUBTFUL, /* a keyword, and then nothing that Tina would take */
    LINE_BARE,     /* a declaration that could be prose, such as `net weight` */
    LINE_CERTAIN,  /* a node with arcs, an interval or a marking */
} LineKind;

static bool sees_node_keyword(const Scanner *scanner)
{
    return scanner_sees(scanner, "tr") || scanner_sees(scanner, "pl");
}

static bool sees_marking_or_interval(const Scanner *scanner)
{
    bool is_marking = scanner_sees(scanner, "(");
    if (!is_marking && !scanner_sees(scanner, "[") && !scanner_sees(scanner, "]"))
        return false;
    return isdigit((unsigned char)*scanner_peek(scanner, 1).text) &&
           lexeme_is(scanner_peek(scanner, 2), is_marking ? ")" : ",");
}

/* Whether names and weights lead up to what only a node's declaration has. */
static bool goes_on_like_node(Scanner scanner)
{
    while (tina_is_name(scanner.next) || tina_sees_special_weight(&scanner) || scanner_sees(&scanner, "*") ||
           scanner_sees(&scanner, ":") || scanner_sees(&scanner, ".") || scanner_sees(&scanner, "-"))
        scanner_take(&scanner);
    return scanner_sees(&scanner, "->") || sees_marking_or_interval(&scanner);
}

static size_t pass_names(Scanner *scanner)
{
    size_t count = 0;
    for (; tina_is_name(scanner->next); count++)
        scanner_take(scanner);
    return count;
}

static bool is_bare_declaration(Scanner scanner)
{
    bool has_node = sees_node_keyword(&scanner);
    Lexeme keyword = scanner_take(&scanner);
    size_t names = pass_names(&scanner);
    bool fits = names == 1;
    if (lexeme_is(keyword, "pr"))
        fits = (scanner_takes(&scanner, ">") || scanner_takes(&scanner, "<")) && pass_names(&scanner) > 0;
    else if (lexeme_is(keyword, "lb"))
        fits = names == 2;
    else if (lexeme_is(keyword, "nt"))
        fits = names == 3;
    else if (has_node && scanner_takes(&scanner, ":"))
        fits = fits && pass_names(&scanner) == 1;
    return fits && scanner_ends_line(&scanner);
}

/* A node's declaration may go on in the next line. */
static LineKind kind_of_line(const Scanner *scanner, bool after_node)
{
    bool is_declaration = tina_is_keyword(scanner->next) && tina_is_name(scanner_peek(scanner, 1));
    if ((is_declaration ? sees_node_keyword(scanner) : after_node) && goes_on_like_node(*scanner))
        return LINE_CERTAIN;
    if (!is_declaration)
        return LINE_FOREIGN;
    return is_bare_declaration(*scanner) ? LINE_BARE : LINE_DOUBTFUL;
}

FormatMatch tina_recognise_net(Source source)
{
    Lexicon lexicon = tina_line_lexicon();
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    size_t counts[LINE_CERTAIN] = {0};
    bool after_node = false;
    while (scanner.next.kind != LEXEME_END) {
        if (scanner_takes(&scanner, "\n"))
            continue;
        LineKind kind = kind_of_line(&scanner, after_node);
        if (kind == LINE_CERTAIN)
            return MATCH_YES;
        if (kind == LINE_FOREIGN)
            return after_node ? scanner_mismatch(&scanner) : tina_mismatch(&scanner);
        counts[kind]++;
        after_node = sees_node_keyword(&scanner);
        while (!scanner_ends_line(&scanner) && !scanner_is_stuck(&scanner))
            scanner_take(&scanner);
        if (scanner.next.kind == LEXEME_OPEN_QUOTE)
            return MATCH_TOO_SHORT;
    }
    /* `pr report > printer` is a command too. */
    if (strncmp(source.text, "#!", 2) == 0)
        return MATCH_NO;
    return counts[LINE_BARE] > counts[LINE_DOUBTFUL] ? MATCH_YES : MATCH_TOO_SHORT;
}
