/* LoLA's place/transition nets: `PLACE ...; MARKING ...;` and then `TRANSITION t CONSUME ...; PRODUCE ...;`. */
#include "base/memory.h"
#include "formats/lola/lola.h"
#include "formats/net_draft.h"

typedef struct {
    Scanner scanner;
    NetDraft draft;
} LolaReader;

/* ---- Lexemes ---- */

size_t lola_id_length(const char *text)
{
    size_t length = 0;
    while ((unsigned char)text[length] > ' ' && !strchr(",;:(){}", text[length]) &&
           (text[length] != NO_BREAK_SPACE[0] || text[length + 1] != NO_BREAK_SPACE[1]))
        length++;
    return length;
}

bool lola_is_keyword(Lexeme word)
{
    static const char *const keywords[] = {"PLACE",  "SAFE", "MARKING", "TRANSITION", "WEAK",
                                           "STRONG", "FAIR", "CONSUME", "PRODUCE"};
    return lexeme_is_one_of(word, keywords, COUNT_OF(keywords));
}

static Lexeme scan_word(const char *text)
{
    size_t length = lola_id_length(text);
    return (Lexeme){strspn(text, "0123456789") == length ? LEXEME_INTEGER : LEXEME_NAME, text, length};
}

/*
 * LoLA 2 ends a comment at the last `}` of its line, and LoLA 1 at the first, on any line. Braces that pair up decide
 * between the two, and those that do not can only be LoLA 2's.
 */
static size_t one_line_comment_length(const char *text)
{
    size_t length = 0;
    size_t depth = 0;
    for (const char *next = text; *next && *next != '\n' && (*next != '{' || depth > 0 || length == 0); next++) {
        depth += *next == '{';
        depth -= *next == '}' && depth > 0;
        length = *next == '}' ? (size_t)(next - text) + 1 : length;
    }
    return length;
}

static const Lexicon lexicon = {
    .word = scan_word,
    .comments = {{"{", "}", .nests = true, .length = one_line_comment_length}, {.start = "/*", .end = "*/"}}};

static bool sees_id(const Scanner *scanner)
{
    Lexeme next = scanner->next;
    return next.kind == LEXEME_INTEGER || (next.kind == LEXEME_NAME && !lola_is_keyword(next));
}

/* ---- Detection ---- */

static bool sees_declarations(const Scanner *scanner)
{
    return scanner_sees(scanner, "SORT") || scanner_sees(scanner, "FUNCTION") || scanner_sees(scanner, "CONSTANT");
}

static bool passes_word(Scanner *scanner, const char *word)
{
    while (!scanner_is_stuck(scanner) && !scanner_sees(scanner, word))
        scanner_take(scanner);
    return scanner_takes(scanner, word);
}

/* Enough of a list of places to tell a file that was cut short from prose. */
static bool lists_places(Scanner scanner)
{
    size_t commas = 0;
    if (scanner_sees(&scanner, "SAFE"))
        return passes_word(&scanner, ":");
    for (; sees_id(&scanner); commas++) {
        scanner_take(&scanner);
        if (!scanner_takes(&scanner, ","))
            break;
    }
    return scanner_sees(&scanner, ";") || (commas > 0 && scanner_is_stuck(&scanner));
}

/* Else the one would pass for a long comment, and the other for a word. */
static bool starts_like_json_or_xml(Source source)
{
    const char *text = source.text + strspn(source.text, " \t\n");
    return *text == '<' || (*text == '{' && text[1 + strspn(text + 1, " \t\n")] == '"');
}

static FormatMatch recognise(Source source)
{
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    bool is_high_level = sees_declarations(&scanner);
    if (!is_high_level && !scanner_sees(&scanner, "PLACE"))
        return starts_like_json_or_xml(source) ? MATCH_NO : scanner_mismatch(&scanner);
    if (!passes_word(&scanner, "PLACE"))
        return MATCH_TOO_SHORT;
    return (!is_high_level && lists_places(scanner)) || passes_word(&scanner, "MARKING") ? MATCH_YES : MATCH_TOO_SHORT;
}

/* ---- Nodes ---- */

static bool refuse_high_level(Scanner *scanner, const char *feature)
{
    reading_problem(scanner->reading, PROBLEM_UNSUPPORTED, scanner_span(scanner, scanner->next),
                    "this is a high-level LoLA net, with %s, which is not read", feature)
        ->help = "unfold it to a place/transition net with LoLA's own tools, and check that";
    return false;
}

/* The id lives until the next is taken. */
static bool take_id(LolaReader *reader, const char *what, const char **id, Span *at)
{
    Scanner *scanner = &reader->scanner;
    if (!sees_id(scanner))
        return scanner_expected(scanner, what, NULL);
    arena_reset(&reader->draft.scratch);
    *at = scanner_span(scanner, scanner->next);
    *id = scanner_string(scanner, &reader->draft.scratch, scanner_take(scanner));
    return true;
}

/* The text of such a comment between the last lexeme and the next, or null. */
static const char *commented(const Scanner *scanner, const char *opening)
{
    const char *end = scanner->next.text;
    const char *start = memmem(scanner->taken_end, (size_t)(end - scanner->taken_end), opening, strlen(opening));
    if (!start)
        return NULL;
    start += strlen(opening);
    end = memmem(start, (size_t)(end - start), LOLA_COMMENT_END, strlen(LOLA_COMMENT_END));
    return end ? arena_slice(scanner->reading->arena, start, (size_t)(end - start)) : NULL;
}

static bool read_claimed_bound(LolaReader *reader, Tokens *bound)
{
    Scanner *scanner = &reader->scanner;
    Claims *claims = &reader->draft.net->claims;
    Lexeme first = scanner->next;
    if (!scanner_takes(scanner, "SAFE"))
        return true;
    *bound = 1;
    if (!scanner_sees(scanner, ":") && !scanner_integer(scanner, bound, "a number or `:`"))
        return false;
    if (*bound == 0)
        net_add_unmodelled(reader->draft.net, scanner->reading->arena, "claims that a place stays empty",
                           scanner_span_from(scanner, first), false);
    else if (!claims->bounds)
        *claims = (Claims){CAN_CLAIM_BOUNDS, .bounds = true, .safe_at = scanner_span_from(scanner, first)};
    return scanner_requires(scanner, ":");
}

static bool read_place_group(LolaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    Tokens bound = 0;
    if (!read_claimed_bound(reader, &bound))
        return false;
    do {
        const char *id = NULL;
        Span at = {0};
        if (!take_id(reader, "a place", &id, &at))
            return false;
        Place *place = net_draft_place(&reader->draft, id, at);
        if (place) {
            place->claimed_bound = bound;
            place->node.name = commented(scanner, LOLA_NAME_COMMENT);
        }
    } while (scanner_takes(scanner, ","));
    if (scanner_sees(scanner, ":") && scanner_peek(scanner, 1).kind == LEXEME_NAME)
        return refuse_high_level(scanner, "places that have a sort");
    return scanner_takes(scanner, ";") || scanner_expected(scanner, "`,` or `;`", NULL);
}

/* A bound of 1 for every place is the claim that other formats make of the whole net. */
static void gather_claim(Net *net)
{
    net->claims.safe = net->claims.bounds;
    EACH (place, net->places)
        net->claims.safe &= place->claimed_bound == 1;
    if (!net->claims.safe)
        return;
    net->claims.bounds = false;
    EACH (place, net->places)
        place->claimed_bound = 0;
}

static bool read_places(LolaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    reader->draft.net->node.at = scanner_span(scanner, scanner->next);
    reader->draft.net->node.name = commented(scanner, LOLA_NAME_COMMENT);
    if (!scanner_requires(scanner, "PLACE"))
        return false;
    bool has_places = !scanner_takes(scanner, ";");
    while (has_places && (sees_id(scanner) || scanner_sees(scanner, "SAFE"))) {
        if (!read_place_group(reader))
            return false;
    }
    gather_claim(reader->draft.net);
    return true;
}

/* ---- Bags of places ---- */

/* The entry has its kind and its transition, which is NO_INDEX for the marking. */
static bool read_entry(LolaReader *reader, Arc entry)
{
    Scanner *scanner = &reader->scanner;
    const char *id = NULL;
    if (!take_id(reader, "a place", &id, &entry.at))
        return false;
    entry.place = net_draft_require(&reader->draft, ELEMENT_PLACE, id, entry.at);
    entry.weight = 1;
    if (scanner_takes(scanner, ":") && !scanner_integer(scanner, &entry.weight, "a number of tokens"))
        return false;
    if (entry.transition == NO_INDEX && entry.place != NO_INDEX)
        return net_draft_add_tokens(&reader->draft, entry.place, entry.weight, entry.at);
    net_draft_arc(&reader->draft, entry);
    return true;
}

static bool read_bag(LolaReader *reader, const char *keyword, Arc entry)
{
    Scanner *scanner = &reader->scanner;
    if (!scanner_requires(scanner, keyword))
        return false;
    while (!scanner_takes(scanner, ";")) {
        if (!read_entry(reader, entry))
            return false;
        if (!scanner_takes(scanner, ",") && !scanner_sees(scanner, ";"))
            return scanner_expected(scanner, "`,` or `;`", NULL);
    }
    return true;
}

/* ---- Transitions ---- */

static bool read_fairness(Scanner *scanner, Transition *transition)
{
    if (scanner_takes(scanner, "WEAK"))
        transition->fairness = FAIRNESS_WEAK;
    else if (scanner_takes(scanner, "STRONG"))
        transition->fairness = FAIRNESS_STRONG;
    return transition->fairness == FAIRNESS_NONE || scanner_requires(scanner, "FAIR");
}

static bool read_transition(LolaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    const char *id = NULL;
    Span at = {0};
    Index index = (Index)reader->draft.net->transitions.count;
    Transition *transition =
        take_id(reader, "the name of a transition", &id, &at) ? net_draft_transition(&reader->draft, id, at) : NULL;
    if (!transition)
        return false;
    transition->node.name = commented(scanner, LOLA_NAME_COMMENT);
    transition->label = commented(scanner, LOLA_LABEL_COMMENT);
    if (!read_fairness(scanner, transition))
        return false;
    if (scanner_sees(scanner, "VAR") || scanner_sees(scanner, "GUARD"))
        return refuse_high_level(scanner, "variables or guards");
    return read_bag(reader, "CONSUME", (Arc){ARC_INPUT, .transition = index}) &&
           read_bag(reader, "PRODUCE", (Arc){ARC_OUTPUT, .transition = index});
}

/* LoLA 1 allows a question for the tool after the net. */
static bool sees_task(const Scanner *scanner)
{
    return scanner_sees(scanner, "FORMULA") || scanner_sees(scanner, "ANALYSE") || scanner_sees(scanner, "AUTOMATON");
}

static bool passes_task(Scanner *scanner)
{
    while (!scanner_is_stuck(scanner) && !scanner_sees(scanner, "CONSUME"))
        scanner_take(scanner);
    return scanner->next.kind == LEXEME_END ||
           scanner_expected(scanner, "the end of the file", "the transitions come before the question");
}

static bool read_net(LolaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    if (sees_declarations(scanner))
        return refuse_high_level(scanner, "sorts and functions of its own");
    if (!read_places(reader) || !read_bag(reader, "MARKING", (Arc){.transition = NO_INDEX}))
        return false;
    while (scanner_takes(scanner, "TRANSITION")) {
        if (!read_transition(reader))
            return false;
    }
    if (sees_task(scanner))
        return passes_task(scanner);
    return scanner->next.kind == LEXEME_END || scanner_expected(scanner, "`TRANSITION` or the end of the file", NULL);
}

static bool read_lola(Reading *reading, ModelFile *file)
{
    LolaReader reader = {scanner_open(&lexicon, reading->source, reading), net_draft_open(reading, IDS_APART)};
    reader.draft.net->claims.range = CAN_CLAIM_BOUNDS;
    (void)read_net(&reader);
    net_draft_close(&reader.draft, file);
    return true;
}

const Format format_lola = {.name = "lola", .recognise = recognise, .read = read_lola};
