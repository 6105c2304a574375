/*
 * PEP's low-level nets (.ll_net), with the read arcs of Cunf and the read and reset arcs of Ecofolder. A section has a
 * line for each node or arc, and a line is a run of fields, each a letter and its value.
 */
#include "base/memory.h"
#include "formats/net_draft.h"
#include "formats/scanner.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

typedef struct {
    int64_t first;
    int64_t second;
    char sign; /* `@`, `<` or `>`; 0 where the line has no pair */
} NumberPair;

/* What one line says. */
typedef struct {
    Span at;
    bool is_numbered;
    int64_t number;
    const char *name;
    NumberPair pair; /* a node's position, or an arc's ends */
    Tokens marking;
    Tokens capacity;
    Tokens weight;
    VEC(Point) bends;
} PepLine;

typedef enum {
    SECTION_SKIPPED,
    SECTION_RESTRICTIONS,
    SECTION_PLACE_DEFAULTS,
    SECTION_ARC_DEFAULTS,
    SECTION_PLACES,
    SECTION_TRANSITIONS,
    SECTION_ARCS,
} SectionKind;

typedef struct {
    const char *keyword;
    SectionKind kind;
    const char *letters; /* of the fields that PEP knows here */
    const char *flags;   /* those of them that have no value */
    ArcKind arc;
    char sign; /* `<` where the transition comes first */
} Section;

static const char place_letters[] = "aABbcehkMmNnqRsTtuvxyZz";
static const char arc_letters[] = ",cJNnpQqtvw";

/* Blocks group nodes, and phantom transitions are what the box calculus has removed. */
static const Section sections[] = {
    {"PL", SECTION_PLACES, place_letters, .flags = "ex"},
    {"TR", SECTION_TRANSITIONS, "aABbcgHhijNnPRrSsTtuv", .flags = "rS"},
    {"PT", SECTION_ARCS, arc_letters, "", ARC_INPUT, '>'},
    {"TP", SECTION_ARCS, arc_letters, "", ARC_OUTPUT, '<'},
    {"RA", SECTION_ARCS, arc_letters, "", ARC_READ, '<'},
    {"RD", SECTION_ARCS, arc_letters, "", ARC_READ, '>'},
    {"RS", SECTION_ARCS, arc_letters, "", ARC_RESET, '>'},
    {"DPL", SECTION_PLACE_DEFAULTS, place_letters, .flags = "ex"},
    {"DPT", SECTION_ARC_DEFAULTS, arc_letters, .flags = ""},
    {"RT", .kind = SECTION_RESTRICTIONS},
    {"DBL", .kind = SECTION_SKIPPED},
    {"DTR", .kind = SECTION_SKIPPED},
    {"BL", .kind = SECTION_SKIPPED},
    {"MQ", .kind = SECTION_SKIPPED},
    {"TX", .kind = SECTION_SKIPPED},
    {"PTR", .kind = SECTION_SKIPPED},
    {"PTP", .kind = SECTION_SKIPPED},
    {"PPT", .kind = SECTION_SKIPPED},
};

/* Until the end, the draft's ids are the nodes' numbers. */
typedef struct {
    Scanner scanner;
    NetDraft draft;
    const Section *section;
    bool has_section[COUNT_OF(sections)];
    PepLine defaults;
    NameMap arc_of; /* by kind and ends */
} Pep;

static Lexeme scan_word(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    if (digits > 0)
        return (Lexeme){LEXEME_INTEGER, text, digits};
    if (*text != '\'')
        return (Lexeme){LEXEME_NAME, text, isalpha((unsigned char)*text) ? 1 : 0};
    size_t length = 1 + strcspn(text + 1, "'\n");
    return (Lexeme){LEXEME_QUOTED, text, text[length] == '\'' ? length + 1 : 0};
}

static const Lexicon field_lexicon = {
    .word = scan_word, .comments = {{.start = "%"}}, .quotes = "\"\"", .keeps_line_ends = true};
static const Lexicon header_lexicon = {.comments = {{.start = "%"}}};

static bool is_format_word(Lexeme word)
{
    return lexeme_is(word, "FORMAT_N") || lexeme_is(word, "FORMAT_N2");
}

static FormatMatch recognise(Source source)
{
    Scanner scanner = scanner_open(&header_lexicon, source, NULL);
    if (!scanner_takes(&scanner, "PEP"))
        return scanner_mismatch(&scanner);
    if (scanner_sees(&scanner, "PetriBox") || scanner_sees(&scanner, "PTNet"))
        return MATCH_YES;
    scanner_take(&scanner);
    return is_format_word(scanner.next) ? MATCH_YES : scanner_mismatch(&scanner);
}

/* ---- Fields ---- */

static bool sees_number(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_INTEGER || scanner_sees(scanner, "-");
}

static bool read_signed(Scanner *scanner, int64_t *value)
{
    bool is_negative = scanner_takes(scanner, "-");
    if (!scanner_integer(scanner, value, "a number"))
        return false;
    *value = is_negative ? -*value : *value;
    return true;
}

/* A number alone has no sign. */
static bool read_numbers(Scanner *scanner, NumberPair *pair)
{
    if (!read_signed(scanner, &pair->first))
        return false;
    if (!scanner_sees(scanner, "@") && !scanner_sees(scanner, "<") && !scanner_sees(scanner, ">"))
        return true;
    pair->sign = scanner_take(scanner).text[0];
    return read_signed(scanner, &pair->second);
}

static Point point_of(NumberPair pair)
{
    return (Point){(double)pair.first, (double)pair.second};
}

static bool read_bare_numbers(Pep *pep, PepLine *line)
{
    Lexeme first = pep->scanner.next;
    NumberPair pair = {0};
    if (!read_numbers(&pep->scanner, &pair))
        return false;
    if (pair.sign ? line->pair.sign : line->is_numbered || pep->section->kind == SECTION_ARCS) {
        reading_problem(pep->draft.reading, PROBLEM_SYNTAX, scanner_span_from(&pep->scanner, first),
                        "this number belongs to no field")
            ->help = "a line has one node or arc, and a letter goes before each value, as in `M1` or `w2`";
        return false;
    }
    if (pair.sign) {
        line->pair = pair;
    } else {
        line->is_numbered = true;
        line->number = pair.first;
    }
    return true;
}

static void note_field(Pep *pep, Lexeme letter, NumberPair value)
{
    Scanner *scanner = &pep->scanner;
    const Section *section = pep->section;
    bool is_blocked = section->kind == SECTION_TRANSITIONS && letter.text[0] == 'B' && value.first > 0;
    if (!is_blocked && strchr(section->letters, letter.text[0]))
        return;
    Span at = scanner_span_from(scanner, letter);
    const char *use = arena_slice(&pep->draft.scratch, letter.text, (size_t)(scanner->taken_end - letter.text));
    if (section->kind == SECTION_ARCS)
        net_draft_hide(&pep->draft, "arcs of an unknown kind", at, use);
    else
        net_draft_note(&pep->draft, is_blocked ? "blocked transitions" : "unknown fields", at, use);
}

static bool read_lettered(Pep *pep, PepLine *line)
{
    Scanner *scanner = &pep->scanner;
    Lexeme letter = scanner_take(scanner);
    char field = letter.text[0];
    bool on_place = pep->section->letters == place_letters;
    bool on_arc = pep->section->letters == arc_letters;
    if (on_place && field == 'M')
        return scanner_integer(scanner, &line->marking, "a number of tokens");
    if (on_place && field == 'k')
        return scanner_integer(scanner, &line->capacity, "a capacity");
    if (on_arc && field == 'w')
        return scanner_integer(scanner, &line->weight, "a weight");
    if (strchr(pep->section->flags, field))
        return true;
    NumberPair value = {0};
    if (scanner->next.kind == LEXEME_QUOTED)
        scanner_take(scanner);
    else if (sees_number(scanner) && !read_numbers(scanner, &value))
        return false;
    if (on_arc && (field == 'J' || field == ',') && value.sign)
        ARENA_PUSH(pep->draft.reading->arena, line->bends, point_of(value));
    note_field(pep, letter, value);
    return true;
}

static bool read_field(Pep *pep, PepLine *line)
{
    Scanner *scanner = &pep->scanner;
    if (sees_number(scanner))
        return read_bare_numbers(pep, line);
    if (scanner->next.kind == LEXEME_NAME || (scanner_sees(scanner, ",") && line->bends.count > 0))
        return read_lettered(pep, line);
    if (scanner->next.kind != LEXEME_QUOTED || line->name)
        return scanner_expected(scanner, "a field or the end of the line", NULL);
    line->name = scanner_string(scanner, pep->draft.reading->arena, scanner_take(scanner));
    return true;
}

static bool read_fields(Pep *pep, PepLine *line)
{
    Lexeme first = pep->scanner.next;
    *line =
        (PepLine){.marking = pep->defaults.marking, .capacity = pep->defaults.capacity, .weight = pep->defaults.weight};
    while (!scanner_ends_line(&pep->scanner)) {
        if (!read_field(pep, line))
            return false;
    }
    line->at = scanner_span_from(&pep->scanner, first);
    return true;
}

/* ---- Nodes and arcs ---- */

static const char *number_text(Pep *pep, int64_t number)
{
    return arena_format(&pep->draft.scratch, "%" PRId64, number);
}

static const char *id_of(Pep *pep, const PepLine *line, ElementKind kind)
{
    return number_text(pep, line->is_numbered ? line->number : (int64_t)net_node_count(pep->draft.net, kind) + 1);
}

static void describe_node(Node *node, const PepLine *line)
{
    node->name = line->name;
    node->placed = line->pair.sign == '@';
    node->position = node->placed ? point_of(line->pair) : (Point){0};
}

static void add_place(Pep *pep, const PepLine *line)
{
    Place *place = net_draft_place(&pep->draft, id_of(pep, line, ELEMENT_PLACE), line->at);
    if (!place)
        return;
    describe_node(&place->node, line);
    place->initial = line->marking;
    if (line->capacity > 0 && line->capacity < line->marking)
        reading_problem(pep->draft.reading, PROBLEM_SYNTAX, line->at,
                        "this place starts with %" PRId64 " tokens, but its capacity is %" PRId64, line->marking,
                        line->capacity);
    else
        place->capacity = line->capacity;
}

static void add_node(Pep *pep, const PepLine *line)
{
    if (line->pair.sign && line->pair.sign != '@') {
        reading_problem(pep->draft.reading, PROBLEM_SYNTAX, line->at,
                        "expected a node in the section `%s`, found an arc", pep->section->keyword)
            ->help = "arcs follow a line `TP` or `PT`";
    } else if (pep->section->kind == SECTION_PLACES) {
        add_place(pep, line);
    } else {
        Transition *transition = net_draft_transition(&pep->draft, id_of(pep, line, ELEMENT_TRANSITION), line->at);
        if (transition)
            describe_node(&transition->node, line);
    }
}

static Index find_numbered(Pep *pep, ElementKind kind, int64_t number, Span at)
{
    Reading *reading = pep->draft.reading;
    const char *id = number_text(pep, number);
    Index index = net_draft_find(&pep->draft, kind, id);
    if (index == NO_INDEX)
        reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "the net has no %s with the number %s",
                        kind == ELEMENT_PLACE ? "place" : "transition", id)
            ->subject = arena_text(reading->arena, id);
    return index;
}

/* The tools that read this format count an arc once, however often it is listed. */
static void add_arc_once(Pep *pep, Arc arc)
{
    Net *net = pep->draft.net;
    const char *key = arena_format(&pep->draft.scratch, "%d %" PRIu32 " %" PRIu32, arc.kind, arc.place, arc.transition);
    Index first = name_map_add(&pep->arc_of, key, (Index)net->arcs.count);
    if (first == NO_INDEX) {
        net_draft_arc(&pep->draft, arc);
    } else if (net->arcs.items[first].weight != arc.weight) {
        Problem *problem =
            reading_problem(pep->draft.reading, PROBLEM_SYNTAX, arc.at, "this arc is listed twice, with two weights");
        problem->related = net->arcs.items[first].at;
        problem->related_label = "first listed here";
    }
}

static void add_arc(Pep *pep, const PepLine *line)
{
    const Section *section = pep->section;
    NumberPair ends = line->pair;
    if (ends.sign != '<' && ends.sign != '>') {
        reading_problem(pep->draft.reading, PROBLEM_SYNTAX, line->at,
                        "expected `%s` by their numbers in the section `%s`",
                        section->sign == '<' ? "transition<place" : "place>transition", section->keyword);
        return;
    }
    Arc arc = {section->arc, .weight = section->arc == ARC_RESET ? 1 : line->weight, .at = line->at,
               .bends = line->bends.items, .bend_count = (uint32_t)line->bends.count};
    /* The section tells which end is which. No tool looks at the sign. */
    bool starts_with_place = section->sign == '>';
    arc.place = find_numbered(pep, ELEMENT_PLACE, starts_with_place ? ends.first : ends.second, line->at);
    arc.transition = find_numbered(pep, ELEMENT_TRANSITION, starts_with_place ? ends.second : ends.first, line->at);
    if (arc.place != NO_INDEX && arc.transition != NO_INDEX && arc.weight > 0)
        add_arc_once(pep, arc);
}

/* A number is often just the count of lines, and shifts with every edit. So a name of its own is the better id. */
static void make_names_ids(NetDraft *draft, ElementKind kind)
{
    size_t count = net_node_count(draft->net, kind);
    bool *is_shared = ARENA_NEW(&draft->scratch, bool, count);
    NameMap taken = {0};
    for (Index i = 0; i < count; i++) {
        const char *name = net_node(draft->net, (Element){kind, i})->name;
        Index first = name && *name ? name_map_add(&taken, name, i) : i;
        if (first != NO_INDEX)
            is_shared[first] = is_shared[i] = true;
    }
    for (Index i = 0; i < count; i++) {
        Node *node = net_draft_node(draft, (Element){kind, i});
        if (!is_shared[i]) {
            node->id = arena_text(draft->reading->arena, node->name);
            continue;
        }
        const char *stem = node->name && *node->name ? node->name : kind == ELEMENT_PLACE ? "p" : "t";
        const char *id = arena_format(draft->reading->arena, "%s_%s", stem, node->id);
        for (size_t attempt = 2; name_map_add(&taken, id, i) != NO_INDEX; attempt++)
            id = arena_format(draft->reading->arena, "%s_%s_%zu", stem, node->id, attempt);
        node->id = id;
    }
    name_map_free(&taken);
}

/* ---- Sections ---- */

static bool read_entry(Pep *pep)
{
    Scanner *scanner = &pep->scanner;
    if (!pep->section)
        return scanner_expected(scanner, "a section, such as `PL`", NULL);
    SectionKind kind = pep->section->kind;
    if (kind == SECTION_RESTRICTIONS) {
        Lexeme rest = {.text = scanner->next.text, .length = strcspn(scanner->next.text, "%\n")};
        while (rest.length > 0 && isspace((unsigned char)rest.text[rest.length - 1]))
            rest.length--;
        net_draft_note(&pep->draft, "restrictions on markings", scanner_span(scanner, rest),
                       scanner_string(scanner, &pep->draft.scratch, rest));
    }
    if (!pep->section->letters) {
        scanner_skip_line(scanner);
        return true;
    }
    PepLine line = {0};
    if (!read_fields(pep, &line))
        return false;
    if (kind == SECTION_ARCS)
        add_arc(pep, &line);
    else if (kind == SECTION_PLACES || kind == SECTION_TRANSITIONS)
        add_node(pep, &line);
    else
        pep->defaults = line;
    return true;
}

static bool open_section(Pep *pep, Lexeme keyword)
{
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (!lexeme_is(keyword, sections[i].keyword))
            continue;
        pep->section = &sections[i];
        pep->has_section[i] = true;
        for (size_t letter = 0; letter < keyword.length; letter++)
            scanner_take(&pep->scanner);
        return true;
    }
    Reading *reading = pep->draft.reading;
    reading_problem(reading, PROBLEM_UNSUPPORTED, scanner_span(&pep->scanner, keyword), "the section `%s` is not known",
                    reading_excerpt(reading, scanner_string(&pep->scanner, &pep->draft.scratch, keyword)));
    return false;
}

static bool read_sections(Pep *pep)
{
    Scanner *scanner = &pep->scanner;
    while (scanner->next.kind != LEXEME_END && !reading_is_full(pep->draft.reading)) {
        Lexeme capitals = {LEXEME_NAME, scanner->next.text, strspn(scanner->next.text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")};
        if (capitals.length > 1 && !open_section(pep, capitals))
            return false;
        if (!scanner_ends_line(scanner) && !read_entry(pep))
            return false;
        scanner_take(scanner);
    }
    return scanner->next.kind == LEXEME_END;
}

/* The format has no last word, so only a missing section shows that a file was cut short. */
static void require_sections(Pep *pep)
{
    enum {
        MANDATORY_SECTIONS = 4
    };
    for (size_t i = 0; i < MANDATORY_SECTIONS; i++) {
        if (!pep->has_section[i]) {
            const char *what = arena_format(&pep->draft.scratch, "a section `%s`", sections[i].keyword);
            scanner_expected(&pep->scanner, what, NULL);
            return;
        }
    }
}

static bool read_header(Scanner *scanner)
{
    Reading *reading = scanner->reading;
    scanner_take(scanner);
    if (!scanner_takes(scanner, "PetriBox") && !scanner_takes(scanner, "PTNet")) {
        reading_problem(reading, PROBLEM_UNSUPPORTED, scanner_span(scanner, scanner->next),
                        "of PEP's models only `PetriBox` and `PTNet` are read, and this is `%s`",
                        reading_excerpt(reading, scanner_string(scanner, reading->arena, scanner->next)))
            ->help = "unfold it to a low-level net";
        return false;
    }
    if (!is_format_word(scanner->next))
        return scanner_expected(scanner, "`FORMAT_N` or `FORMAT_N2`", NULL);
    scanner->lexicon = &field_lexicon;
    scanner_take(scanner);
    return true;
}

static bool read_pep(Reading *reading, ModelFile *file)
{
    Pep pep = {.scanner = scanner_open(&header_lexicon, reading->source, reading),
               .draft = net_draft_open(reading, IDS_APART),
               .defaults.weight = 1};
    pep.draft.ids_are_numbers = true;
    if (read_header(&pep.scanner) && read_sections(&pep))
        require_sections(&pep);
    name_map_free(&pep.arc_of);
    make_names_ids(&pep.draft, ELEMENT_PLACE);
    make_names_ids(&pep.draft, ELEMENT_TRANSITION);
    net_draft_close(&pep.draft, file);
    return true;
}

const Format format_pep = {.name = "pep", .recognise = recognise, .read = read_pep};
