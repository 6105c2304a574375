/* Synet's nets: declarations of locations, transitions and places, and flows that always have the place on the left. */
#include "formats/net_draft.h"
#include "formats/scanner.h"

#include <string.h>

enum {
    TELLING_DECLARATIONS = 3, /* fewer may be a line of prose or of a server's configuration */
    TELLING_BYTES = 1024,
};

/* A name may have `-`, `:`, `.` or `'` in it, as long as no arrow or `::` starts there. */
static Lexeme scan_word(const char *text)
{
    Lexeme word = lexeme_word(text);
    while (word.length > 0) {
        const char *next = text + word.length;
        size_t joint = *next && strchr("-:.'", *next);
        size_t part = lexeme_word(next + joint).length;
        if (part == 0 && *next != '\'')
            break;
        word = (Lexeme){LEXEME_NAME, text, word.length + joint + part};
    }
    return word;
}

static const Lexicon lexicon = {.word = scan_word, .signs = {"--", "->", "<-", ":=", "::"}, .quotes = "\"\""};

static bool sees_name(const Scanner *scanner)
{
    LexemeKind kind = scanner->next.kind;
    return kind == LEXEME_NAME || kind == LEXEME_INTEGER || kind == LEXEME_QUOTED;
}

static bool skip_declaration(Scanner *scanner)
{
    if (!scanner_takes(scanner, "transition") && !scanner_takes(scanner, "place") &&
        !scanner_takes(scanner, "location"))
        return false;
    do {
        if (!sees_name(scanner))
            return false;
        scanner_take(scanner);
    } while (scanner_takes(scanner, ":=") || scanner_takes(scanner, "::"));
    return true;
}

static FormatMatch recognise(Source source)
{
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    size_t count = 0;
    bool has_kind[2] = {false, false};
    for (; count < TELLING_DECLARATIONS; count++) {
        has_kind[ELEMENT_PLACE] |= scanner_sees(&scanner, "place");
        has_kind[ELEMENT_TRANSITION] |= scanner_sees(&scanner, "transition");
        if (!skip_declaration(&scanner))
            break;
    }
    bool has_both = count > 1 && has_kind[ELEMENT_PLACE] && has_kind[ELEMENT_TRANSITION];
    size_t start = source.length < TELLING_BYTES ? source.length : TELLING_BYTES;
    bool has_flow = count > 0 && memmem(source.text, start, "\nflow ", 6) && memmem(source.text, start, "--", 2);
    return count == TELLING_DECLARATIONS || has_both || has_flow ? MATCH_YES : scanner_mismatch(&scanner);
}

typedef struct {
    Scanner scanner;
    NetDraft draft;
} Synet;

typedef struct {
    const char *text;
    Span at;
} SynetName;

static bool read_name(SynetName *name, Synet *synet, const char *what)
{
    Scanner *scanner = &synet->scanner;
    if (!sees_name(scanner))
        return scanner_expected(scanner, what, NULL);
    Lexeme lexeme = scanner_take(scanner);
    *name = (SynetName){scanner_string(scanner, &synet->draft.scratch, lexeme), scanner_span(scanner, lexeme)};
    return true;
}

/* A location says where a node would run, and changes no firing. */
static bool read_location(Synet *synet)
{
    SynetName name = {0};
    return read_name(&name, synet, "the name of a location");
}

static bool read_transition(Synet *synet)
{
    SynetName name = {0};
    if (!read_name(&name, synet, "the name of a transition"))
        return false;
    net_draft_transition(&synet->draft, name.text, name.at);
    return !scanner_takes(&synet->scanner, "::") || read_location(synet);
}

static bool read_place(Synet *synet)
{
    Scanner *scanner = &synet->scanner;
    SynetName name = {0};
    Tokens tokens = 0;
    if (!read_name(&name, synet, "the name of a place") ||
        (scanner_takes(scanner, ":=") && !scanner_integer(scanner, &tokens, "a number of tokens")))
        return false;
    Place *place = net_draft_place(&synet->draft, name.text, name.at);
    if (place)
        place->initial = tokens;
    return !scanner_takes(scanner, "::") || read_location(synet);
}

static bool read_arrow(Arc *arc, Scanner *scanner)
{
    arc->kind = scanner_sees(scanner, "<-") ? ARC_OUTPUT : ARC_INPUT;
    if (!scanner_takes(scanner, "<-") && !scanner_takes(scanner, "--"))
        return scanner_expected(scanner, "`--->` or `<---`", NULL);
    const char *end = arc->kind == ARC_OUTPUT ? "--" : "->";
    if (scanner->next.kind == LEXEME_INTEGER && !scanner_integer(scanner, &arc->weight, "a weight"))
        return false;
    return scanner_takes(scanner, end) ||
           scanner_expected(scanner, "the rest of the arrow", "write `--->`, `--2->`, `<---` or `<-2--`");
}

static bool read_flow(Synet *synet, Lexeme keyword)
{
    SynetName place = {0};
    SynetName transition = {0};
    Arc arc = {.weight = 1};
    if (!read_name(&place, synet, "the name of a place") || !read_arrow(&arc, &synet->scanner) ||
        !read_name(&transition, synet, "the name of a transition"))
        return false;
    arc.at = scanner_span_from(&synet->scanner, keyword);
    arc.place = net_draft_require(&synet->draft, ELEMENT_PLACE, place.text, place.at);
    arc.transition = net_draft_require(&synet->draft, ELEMENT_TRANSITION, transition.text, transition.at);
    net_draft_arc(&synet->draft, arc);
    return true;
}

static bool read_statement(Synet *synet)
{
    Scanner *scanner = &synet->scanner;
    Lexeme keyword = scanner->next;
    if (scanner_takes(scanner, "transition"))
        return read_transition(synet);
    if (scanner_takes(scanner, "place"))
        return read_place(synet);
    if (scanner_takes(scanner, "flow"))
        return read_flow(synet, keyword);
    if (scanner_takes(scanner, "location"))
        return read_location(synet);
    return scanner_expected(scanner, "`transition`, `place`, `flow` or `location`", NULL);
}

static bool read_synet(Reading *reading, ModelFile *file)
{
    Synet synet = {scanner_open(&lexicon, reading->source, reading), net_draft_open(reading, IDS_APART)};
    while (synet.scanner.next.kind != LEXEME_END && !reading_is_full(reading) && read_statement(&synet))
        continue;
    net_draft_close(&synet.draft, file);
    return true;
}

const Format format_synet = {.name = "synet", .recognise = recognise, .read = read_synet};
