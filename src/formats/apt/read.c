/* APT's labelled nets: sections such as `.places` and `.flows`, in any order. */
#include "base/memory.h"
#include "formats/net_draft.h"
#include "formats/scanner.h"

#include <ctype.h>

/* A section may name nodes that a later one declares. */
typedef enum {
    PASS_NODES,
    PASS_USES,
} Pass;

typedef struct {
    Scanner scanner;
    NetDraft draft;
    Pass pass;
    VEC(PlaceTokens) bag; /* the last that was read, with the span of each entry */
    VEC(Span) bag_spans;
    Index *final_slots; /* for reading_add_to_final() */
} AptReader;

typedef struct {
    const char *heading;
    bool (*read)(AptReader *reader);
    bool repeats;
} Section;

static Lexeme scan_word(const char *text)
{
    if (text[0] == '.' && isalpha((unsigned char)text[1]))
        return (Lexeme){LEXEME_SIGN, text, 1 + lexeme_word(text + 1).length};
    return lexeme_word(text);
}

static const Lexicon lexicon = {
    .word = scan_word,
    .signs = {"->"},
    .comments = {{.start = "//"}, {.start = "/*", .end = "*/"}},
    .quotes = "\"\"",
    .quotes_span_lines = true,
};

static bool sees_id(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_NAME || scanner->next.kind == LEXEME_INTEGER;
}

/* It lives until the next is taken. */
static const char *take_id(AptReader *reader, Span *at)
{
    arena_reset(&reader->draft.scratch);
    *at = scanner_span(&reader->scanner, reader->scanner.next);
    return scanner_string(&reader->scanner, &reader->draft.scratch, scanner_take(&reader->scanner));
}

/* ---- Options ---- */

typedef struct {
    const char *name;
    const char *label;
} NodeOptions;

static bool take_value(Scanner *scanner, Lexeme *value)
{
    bool is_negative = scanner_takes(scanner, "-");
    LexemeKind kind = scanner->next.kind;
    if (kind != LEXEME_INTEGER && kind != LEXEME_DECIMAL && (is_negative || kind != LEXEME_QUOTED))
        return scanner_expected(scanner, "a number or a text in double quotes", NULL);
    *value = scanner_take(scanner);
    return true;
}

static bool read_option(AptReader *reader, NodeOptions *options)
{
    Scanner *scanner = &reader->scanner;
    Arena *arena = scanner->reading->arena;
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "an option such as `label=\"a\"`", NULL);
    Lexeme key = scanner_take(scanner);
    Lexeme value = key;
    if (scanner_takes(scanner, "=") && !take_value(scanner, &value))
        return false;
    if (reader->pass != PASS_NODES)
        return true;
    if (lexeme_is(key, "label"))
        options->label = scanner_string(scanner, arena, value);
    else if (lexeme_is(key, "name"))
        options->name = scanner_string(scanner, arena, value);
    else if (starts_with(key.text, "inhibitor")) /* APT ignores it, and tools that are built on APT do not */
        net_add_unmodelled(reader->draft.net, arena, "inhibitor options", scanner_span(scanner, key), true);
    return true;
}

static bool read_option_list(AptReader *reader, NodeOptions *options)
{
    do {
        if (!read_option(reader, options))
            return false;
    } while (scanner_takes(&reader->scanner, ","));
    return true;
}

static bool read_bracketed_options(AptReader *reader, NodeOptions *options)
{
    return !scanner_takes(&reader->scanner, "[") ||
           (read_option_list(reader, options) && scanner_requires(&reader->scanner, "]"));
}

static bool read_net_options(AptReader *reader)
{
    return reader->scanner.next.kind != LEXEME_NAME || read_option_list(reader, &(NodeOptions){0});
}

/* ---- The net and its nodes ---- */

static bool take_text(AptReader *reader, const char **text)
{
    Scanner *scanner = &reader->scanner;
    if (scanner->next.kind != LEXEME_QUOTED)
        return scanner_expected(scanner, "a text in double quotes", NULL);
    Lexeme quoted = scanner_take(scanner);
    if (text && reader->pass == PASS_NODES)
        *text = scanner_string(scanner, scanner->reading->arena, quoted);
    return true;
}

static bool read_name(AptReader *reader)
{
    return take_text(reader, &reader->draft.net->node.name);
}

static bool read_description(AptReader *reader)
{
    return take_text(reader, NULL);
}

static bool read_type(AptReader *reader)
{
    Scanner *scanner = &reader->scanner;
    reader->draft.net->node.at = scanner_span(scanner, scanner->next);
    return scanner_takes(scanner, "PN") || scanner_takes(scanner, "LPN") ||
           scanner_expected(scanner, "`PN` or `LPN`", NULL);
}

static void add_node(NetDraft *draft, ElementKind kind, const char *id, Span at, NodeOptions options)
{
    Place *place = kind == ELEMENT_PLACE ? net_draft_place(draft, id, at) : NULL;
    Transition *transition = kind == ELEMENT_TRANSITION ? net_draft_transition(draft, id, at) : NULL;
    if (place)
        place->node.name = options.name;
    if (transition) {
        transition->node.name = options.name;
        transition->label = options.label ? options.label : transition->node.id;
    }
}

static bool read_nodes(AptReader *reader, ElementKind kind)
{
    while (sees_id(&reader->scanner)) {
        Span at = {0};
        const char *id = take_id(reader, &at);
        NodeOptions options = {0};
        if (!read_bracketed_options(reader, &options))
            return false;
        if (reader->pass == PASS_NODES)
            add_node(&reader->draft, kind, id, at, options);
    }
    return true;
}

static bool read_places(AptReader *reader)
{
    return read_nodes(reader, ELEMENT_PLACE);
}

static bool read_transitions(AptReader *reader)
{
    return read_nodes(reader, ELEMENT_TRANSITION);
}

/* ---- Flows and markings ---- */

/* NO_INDEX in the first pass. */
static Index take_node(AptReader *reader, ElementKind kind, Span *at)
{
    if (reader->pass == PASS_NODES) {
        scanner_take(&reader->scanner);
        return NO_INDEX;
    }
    const char *id = take_id(reader, at);
    return net_draft_require(&reader->draft, kind, id, *at);
}

static bool read_entry(AptReader *reader)
{
    Scanner *scanner = &reader->scanner;
    PlaceTokens entry = {.tokens = 1};
    bool has_factor = scanner->next.kind == LEXEME_INTEGER && lexeme_is(scanner_peek(scanner, 1), "*");
    if (has_factor && !(scanner_integer(scanner, &entry.tokens, "a number") && scanner_requires(scanner, "*")))
        return false;
    if (!sees_id(scanner))
        return scanner_expected(scanner, "a place", NULL);
    Span at = {0};
    entry.place = take_node(reader, ELEMENT_PLACE, &at);
    if (entry.place != NO_INDEX && entry.tokens > 0) {
        VEC_PUSH(reader->bag, entry);
        VEC_PUSH(reader->bag_spans, at);
    }
    return true;
}

static bool read_bag(AptReader *reader)
{
    Scanner *scanner = &reader->scanner;
    reader->bag.count = reader->bag_spans.count = 0;
    if (!scanner_requires(scanner, "{"))
        return false;
    if (scanner_takes(scanner, "}"))
        return true;
    do {
        if (!read_entry(reader))
            return false;
    } while (scanner_takes(scanner, ","));
    return scanner_takes(scanner, "}") || scanner_expected(scanner, "`,` or `}`", NULL);
}

static bool read_arcs(AptReader *reader, ArcKind kind, Index transition)
{
    if (!read_bag(reader))
        return false;
    for (size_t i = 0; i < reader->bag.count; i++) {
        PlaceTokens entry = reader->bag.items[i];
        net_draft_arc(&reader->draft,
                      (Arc){kind, entry.place, transition, entry.tokens, .at = reader->bag_spans.items[i]});
    }
    return true;
}

static bool read_flows(AptReader *reader)
{
    Scanner *scanner = &reader->scanner;
    while (sees_id(scanner)) {
        Span at = {0};
        Index transition = take_node(reader, ELEMENT_TRANSITION, &at);
        if (!scanner_requires(scanner, ":") || !read_arcs(reader, ARC_INPUT, transition) ||
            !scanner_requires(scanner, "->") || !read_arcs(reader, ARC_OUTPUT, transition) ||
            !read_bracketed_options(reader, &(NodeOptions){0}))
            return false;
    }
    return true;
}

static bool read_initial_marking(AptReader *reader)
{
    if (!scanner_sees(&reader->scanner, "{"))
        return true;
    bool is_read = read_bag(reader);
    for (size_t i = 0; is_read && i < reader->bag.count; i++) {
        PlaceTokens entry = reader->bag.items[i];
        is_read = net_draft_add_tokens(&reader->draft, entry.place, entry.tokens, reader->bag_spans.items[i]);
    }
    return is_read;
}

static bool add_final(AptReader *reader, Span at)
{
    Reading *reading = reader->draft.reading;
    SparseMarking final = {.at = at};
    EACH (entry, reader->bag) {
        if (!reading_add_to_final(reading, &final, reader->final_slots, *entry, at))
            return false;
    }
    ARENA_PUSH(reading->arena, reader->draft.net->finals, final);
    return true;
}

static bool read_final_markings(AptReader *reader)
{
    Scanner *scanner = &reader->scanner;
    while (scanner_sees(scanner, "{")) {
        Lexeme first = scanner->next;
        if (!read_bag(reader) || (reader->pass == PASS_USES && !add_final(reader, scanner_span_from(scanner, first))))
            return false;
    }
    return true;
}

/* ---- Sections ---- */

static const Section sections[] = {
    {".type", read_type, false},
    {".name", read_name, false},
    {".description", read_description, false},
    {".options", read_net_options, true},
    {".places", read_places, true},
    {".transitions", read_transitions, true},
    {".flows", read_flows, true},
    {".initial_marking", read_initial_marking, false},
    {".final_markings", read_final_markings, true},
};

static const Section *next_section(const Scanner *scanner)
{
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (scanner_sees(scanner, sections[i].heading))
            return &sections[i];
    }
    return NULL;
}

static bool read_sections(AptReader *reader, Pass pass)
{
    Reading *reading = reader->draft.reading;
    Scanner *scanner = &reader->scanner;
    bool is_given[COUNT_OF(sections)] = {0};
    *scanner = scanner_open(&lexicon, reading->source, reading);
    reader->pass = pass;
    while (scanner->next.kind != LEXEME_END) {
        const Section *section = next_section(scanner);
        if (!section)
            return scanner_expected(scanner, "a section such as `.places` or `.flows`", NULL);
        if (is_given[section - sections] && !section->repeats) {
            reading_problem(reading, PROBLEM_SYNTAX, scanner_span(scanner, scanner->next), "`%s` is given twice",
                            section->heading);
            return false;
        }
        is_given[section - sections] = true;
        scanner_take(scanner);
        if (!section->read(reader))
            return false;
    }
    return is_given[0] || scanner_expected(scanner, "`.type PN` or `.type LPN`", NULL);
}

/* ---- The file ---- */

/* Leaves the scanner at the word after `.type`, or at the end. Says whether it passed a section that only nets have. */
static bool seek_type(Scanner *scanner)
{
    bool has_flows = false;
    while (!scanner_is_stuck(scanner) && !scanner_takes(scanner, ".type"))
        has_flows |= lexeme_is(scanner_take(scanner), ".flows");
    return has_flows;
}

static FormatMatch recognise(Source source)
{
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    if (!next_section(&scanner) && !scanner_sees(&scanner, ".states") && !scanner_sees(&scanner, ".labels"))
        return scanner_mismatch(&scanner);
    if (seek_type(&scanner) || scanner_sees(&scanner, "PN") || scanner_sees(&scanner, "LPN") ||
        scanner_sees(&scanner, "LTS"))
        return MATCH_YES;
    return scanner_mismatch(&scanner);
}

static bool read_apt(Reading *reading, ModelFile *file)
{
    Scanner type = scanner_open(&lexicon, reading->source, reading);
    (void)seek_type(&type);
    if (scanner_sees(&type, "LTS")) {
        reading_problem(reading, PROBLEM_UNSUPPORTED, scanner_span(&type, type.next),
                        "this is a labelled transition system, not a Petri net");
        return false;
    }
    AptReader reader = {.draft = net_draft_open(reading, IDS_SHARED)};
    if (read_sections(&reader, PASS_NODES) && reading->problems->count == 0 && !reading->timed_out) {
        reader.final_slots = NEW(Index, reader.draft.net->places.count);
        (void)read_sections(&reader, PASS_USES);
    }
    free(reader.final_slots);
    VEC_FREE(reader.bag);
    VEC_FREE(reader.bag_spans);
    net_draft_close(&reader.draft, file);
    return true;
}

const Format format_apt = {.name = "apt", .recognise = recognise, .read = read_apt};
