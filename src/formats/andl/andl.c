/* ANDL, the language of Snoopy, Marcie and Spike: sections of constants, places and transitions. */
#include "base/memory.h"
#include "formats/andl/values.h"

#include <ctype.h>
#include <string.h>

typedef enum {
    PART_NONE,
    PART_CONSTANTS,
    PART_PLACES,
    PART_TRANSITIONS,
    PART_SKIPPED, /* functions and observers: what uses them is noted there */
} Part;

/* Where the reader is. A group is a heading within a part, such as `discrete:` or `immediate:`. */
typedef struct {
    Andl andl;
    Part part;
    Lexeme group;
    bool is_fluid_net;
    bool needs_values; /* a parameter stands where only a number is modelled */
} AndlNet;

static Lexeme scan_word(const char *text)
{
    Lexeme word = lexeme_word(text);
    const char *next = text + word.length;
    if (word.kind == LEXEME_NAME || tolower((unsigned char)*next) != 'e')
        return word;
    next += 1 + (next[1] == '+' || next[1] == '-');
    size_t digits = strspn(next, "0123456789");
    return digits > 0 ? (Lexeme){LEXEME_DECIMAL, text, (size_t)(next - text) + digits} : word;
}

static const Lexicon lexicon = {
    .word = scan_word, .signs = {">=", "<=", "=="}, .comments = {{.start = "//"}, {.start = "/*", .end = "*/"}}};

static bool is_coloured(Lexeme kind)
{
    return kind.length > 3 && strncmp(kind.text, "col", 3) == 0;
}

static bool is_kind_of_net(Lexeme word)
{
    static const char *const kinds[] = {"pn",  "qpn", "xpn", "tpn",  "spn",  "gspn", "xspn",
                                        "cpn", "hpn", "fpn", "fspn", "fcpn", "fhpn"};
    if (is_coloured(word))
        word = (Lexeme){word.kind, word.text + 3, word.length - 3};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (lexeme_is(word, kinds[i]))
            return true;
    }
    return false;
}

/* The name in brackets is any text of one line. */
static Lexeme take_net_name(Scanner *scanner)
{
    const char *start = scanner->taken_end;
    Lexeme name = {LEXEME_NAME, start, strcspn(start, "]\n")};
    while (scanner->next.text < start + name.length && scanner->next.kind != LEXEME_OPEN_COMMENT)
        scanner_take(scanner);
    return name;
}

static FormatMatch recognise(Source source)
{
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    if (!is_kind_of_net(scanner.next))
        return scanner_mismatch(&scanner);
    scanner_take(&scanner);
    bool is_named = scanner_takes(&scanner, "[");
    if (is_named)
        take_net_name(&scanner);
    if ((is_named && !scanner_takes(&scanner, "]")) || !scanner_takes(&scanner, "{"))
        return scanner_mismatch(&scanner);
    bool opens_part = scanner_sees(&scanner, "constants") || scanner_sees(&scanner, "places");
    return is_named || opens_part ? MATCH_YES : scanner_mismatch(&scanner);
}

static bool is_fluid(const AndlNet *reader)
{
    return reader->group.text ? lexeme_is(reader->group, "continuous") : reader->is_fluid_net;
}

static bool in_group(const AndlNet *reader, const char *name)
{
    return reader->group.text && lexeme_is(reader->group, name);
}

/* ---- Places ---- */

static bool take_value(AndlTerm *term, Andl *andl, const char *what)
{
    *term = andl_take_term(andl, ":<>=&");
    return *term->text || scanner_expected(&andl->scanner, what, NULL);
}

static void mark_place(AndlNet *reader, Place *place, AndlTerm marking)
{
    if (is_fluid(reader)) {
        net_draft_hide(&reader->andl.draft, "fluid places", place->node.at,
                       arena_format(&reader->andl.draft.scratch, "%s=%s", place->node.id, marking.text));
        return;
    }
    const LinearAmount *amount = andl_amount(&reader->andl, marking);
    place->amount = amount && amount->terms.count > 0 ? amount : NULL;
    place->initial = place->amount ? 1 : amount ? amount->constant : 0;
}

static bool read_place(AndlNet *reader)
{
    Andl *andl = &reader->andl;
    Scanner *scanner = &andl->scanner;
    if (scanner_sees(scanner, "fixed") && scanner_peek(scanner, 1).kind == LEXEME_NAME) {
        Span at = scanner_span(scanner, scanner_take(scanner));
        net_draft_hide(&andl->draft, "fixed places", at, scanner_string(scanner, &andl->draft.scratch, scanner->next));
    }
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "a place, such as `p = 1;`", NULL);
    Lexeme name = scanner_take(scanner);
    Place *place =
        net_draft_place(&andl->draft, scanner_string(scanner, &andl->draft.scratch, name), scanner_span(scanner, name));
    AndlTerm marking = {0};
    if (!scanner_requires(scanner, "=") || !take_value(&marking, andl, "a number of tokens") ||
        !scanner_requires(scanner, ";"))
        return false;
    if (place)
        mark_place(reader, place, marking);
    return true;
}

/* ---- Conditions and updates ---- */

/* The arc's weight is the term's value and `more`. */
static void add_arc(AndlNet *reader, Arc arc, AndlTerm term, Tokens more)
{
    Andl *andl = &reader->andl;
    /* A fluid net has real weights, which are no fault. */
    bool is_real = net_hidden_by(andl->draft.net) && strchr(term.text, '.');
    const LinearAmount *amount = is_real ? NULL : andl_amount(andl, term);
    if (amount && more > 0) {
        amount = amount_plus(andl->draft.reading->arena, amount, 1, &(LinearAmount){.constant = more});
        if (!amount)
            reading_problem(andl->draft.reading, PROBLEM_SYNTAX, term.at, "this weight is beyond the limit of 2^62");
    }
    arc.amount = amount && amount->terms.count > 0 ? amount : NULL;
    arc.weight = amount && !arc.amount ? amount->constant : 1;
    reader->needs_values |= arc.amount && arc.kind == ARC_INHIBITOR;
    net_draft_arc(&andl->draft, arc);
}

static bool sees_relation(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_SIGN && scanner->next.text[0] && strchr("<>=", scanner->next.text[0]);
}

/* That the place's tokens stand in this relation to the term. */
static void add_test(AndlNet *reader, Arc arc, int direction, bool may_equal, AndlTerm term)
{
    if (direction >= 0) {
        arc.kind = ARC_READ;
        add_arc(reader, arc, term, may_equal ? 0 : 1);
    }
    if (direction <= 0) {
        arc.kind = ARC_INHIBITOR;
        add_arc(reader, arc, term, may_equal ? 1 : 0);
    }
}

/* 1 for more, -1 for less, 0 for equal. */
static int direction_of(Lexeme relation)
{
    return (relation.text[0] == '>') - (relation.text[0] == '<');
}

static bool allows_equal(Lexeme relation)
{
    return relation.text[relation.length - 1] == '=';
}

static bool is_place(const Andl *andl, AndlTerm term)
{
    return net_draft_find(&andl->draft, ELEMENT_PLACE, term.text) != NO_INDEX;
}

/* `[p >= n]` with any relation, `[m <= p < n]`, or `[p]`, which only lets the rate depend on the place. */
static bool read_condition(AndlNet *reader, Arc arc)
{
    enum {
        MOST_TERMS = 3
    };
    Andl *andl = &reader->andl;
    Scanner *scanner = &andl->scanner;
    Lexeme first = scanner->next;
    AndlTerm terms[MOST_TERMS] = {0};
    Lexeme relations[MOST_TERMS] = {0};
    size_t count = 1;
    if (!scanner_requires(scanner, "[") || !take_value(&terms[0], andl, "a place"))
        return false;
    for (; count < MOST_TERMS && sees_relation(scanner); count++) {
        relations[count] = scanner_take(scanner);
        if (!take_value(&terms[count], andl, "a number of tokens"))
            return false;
    }
    if (!scanner_requires(scanner, "]"))
        return false;
    bool ends_with_place = count == 2 && is_place(andl, terms[1]) && !is_place(andl, terms[0]);
    bool starts_with_bound = count == MOST_TERMS || ends_with_place;
    size_t place = starts_with_bound ? 1 : 0;
    arc.at = scanner_span_from(scanner, first);
    arc.place = net_draft_require(&andl->draft, ELEMENT_PLACE, terms[place].text, terms[place].at);
    if (starts_with_bound)
        add_test(reader, arc, -direction_of(relations[1]), allows_equal(relations[1]), terms[0]);
    if (place + 1 < count)
        add_test(reader, arc, direction_of(relations[place + 1]), allows_equal(relations[place + 1]), terms[place + 1]);
    return true;
}

/* `[p - n]`, `[p + n]` or `[p = n]`. */
static bool read_update(AndlNet *reader, Arc arc)
{
    Andl *andl = &reader->andl;
    Scanner *scanner = &andl->scanner;
    Lexeme first = scanner->next;
    if (!scanner_requires(scanner, "["))
        return false;
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "a place", NULL);
    Lexeme name = scanner_take(scanner);
    arc.place = net_draft_require(&andl->draft, ELEMENT_PLACE, scanner_string(scanner, &andl->draft.scratch, name),
                                  scanner_span(scanner, name));
    if (!scanner_sees(scanner, "-") && !scanner_sees(scanner, "+") && !scanner_sees(scanner, "="))
        return scanner_expected(scanner, "`-`, `+` or `=`", NULL);
    char sign = scanner_take(scanner).text[0];
    AndlTerm weight = {0};
    if (!take_value(&weight, andl, "a number of tokens") || !scanner_requires(scanner, "]"))
        return false;
    arc.at = scanner_span_from(scanner, first);
    if (sign == '=')
        net_draft_arc(&andl->draft, (Arc){ARC_RESET, arc.place, arc.transition, 1, .at = arc.at});
    arc.kind = sign == '-' ? ARC_INPUT : ARC_OUTPUT;
    add_arc(reader, arc, weight, 0);
    return true;
}

static bool read_list(AndlNet *reader, Index transition, bool (*read_item)(AndlNet *, Arc))
{
    Scanner *scanner = &reader->andl.scanner;
    if (!scanner_requires(scanner, ":"))
        return false;
    if (!scanner_sees(scanner, "["))
        return true;
    do {
        if (!read_item(reader, (Arc){.transition = transition}))
            return false;
    } while (scanner_takes(scanner, "&"));
    return !scanner_sees(scanner, "[") || scanner_expected(scanner, "`&`", NULL);
}

/* ---- Transitions ---- */

/* Editors give a rate of 1 to every transition, also in nets that have nothing to do with time. */
static void note_rate(AndlNet *reader, const char *id, AndlTerm rate)
{
    NetDraft *draft = &reader->andl.draft;
    bool is_timed = in_group(reader, "deterministic") || in_group(reader, "scheduled");
    int64_t value = 0;
    if (is_timed || (*rate.text && (parse_integer(&value, rate.text) != NUMBER_READ || value != 1)))
        net_draft_note(draft, is_timed ? "time" : "rates", rate.at,
                       arena_format(&draft->scratch, "%s %s", id, rate.text));
}

static bool read_transition(AndlNet *reader)
{
    Andl *andl = &reader->andl;
    Scanner *scanner = &andl->scanner;
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "a transition, such as `t : : [p - 1];`", NULL);
    Lexeme name = scanner_take(scanner);
    const char *id = scanner_string(scanner, &andl->draft.scratch, name);
    AndlTerm rate = {"", scanner_span(scanner, name)};
    Transition *transition = net_draft_transition(&andl->draft, id, rate.at);
    Index index = transition ? (Index)andl->draft.net->transitions.count - 1 : NO_INDEX;
    if (transition)
        transition->priority = in_group(reader, "immediate") ? 1 : 0;
    if (is_fluid(reader))
        net_draft_hide(&andl->draft, "fluid transitions", rate.at, id);
    if (!read_list(reader, index, read_condition) || !read_list(reader, index, read_update))
        return false;
    if (scanner_takes(scanner, ":"))
        rate = andl_take_term(andl, ":");
    note_rate(reader, id, rate);
    return scanner_requires(scanner, ";");
}

/* ---- Sections ---- */

static Part part_named(Lexeme word)
{
    if (lexeme_is(word, "constants"))
        return PART_CONSTANTS;
    if (lexeme_is(word, "places"))
        return PART_PLACES;
    if (lexeme_is(word, "transitions"))
        return PART_TRANSITIONS;
    return lexeme_is(word, "functions") || lexeme_is(word, "observers") ? PART_SKIPPED : PART_NONE;
}

/* Among constants any name may head a group. */
static bool is_group(Part part, Lexeme word)
{
    if (part == PART_PLACES)
        return lexeme_is(word, "discrete") || lexeme_is(word, "continuous");
    if (part != PART_TRANSITIONS)
        return part != PART_NONE;
    return lexeme_is(word, "stochastic") || lexeme_is(word, "immediate") || lexeme_is(word, "deterministic") ||
           lexeme_is(word, "scheduled") || lexeme_is(word, "continuous");
}

static bool takes_heading(AndlNet *reader)
{
    Scanner *scanner = &reader->andl.scanner;
    Lexeme word = scanner->next;
    Part part = part_named(word);
    if (word.kind != LEXEME_NAME || (part == PART_NONE && !is_group(reader->part, word)) ||
        !lexeme_is(scanner_peek(scanner, 1), ":"))
        return false;
    /* A transition may be called `scheduled`. */
    Lexeme after = scanner_peek(scanner, 2);
    if (lexeme_is(after, ":") || lexeme_is(after, "["))
        return false;
    scanner_take(scanner);
    scanner_take(scanner);
    reader->group = part == PART_NONE ? word : (Lexeme){0};
    reader->part = part == PART_NONE ? reader->part : part;
    return true;
}

static bool skip_value_set_names(Andl *andl)
{
    if (!scanner_requires(&andl->scanner, "["))
        return false;
    andl_take_term(andl, "");
    if (!scanner_requires(&andl->scanner, "]"))
        return false;
    scanner_takes(&andl->scanner, ";");
    return true;
}

/* A function's body may be in braces. */
static bool skip_definition(Andl *andl)
{
    Scanner *scanner = &andl->scanner;
    andl_take_term(andl, "{");
    if (!scanner_takes(scanner, "{"))
        return scanner_requires(scanner, ";");
    andl_take_term(andl, "");
    if (!scanner_requires(scanner, "}"))
        return false;
    scanner_takes(scanner, ";");
    return true;
}

static bool read_item(AndlNet *reader)
{
    Andl *andl = &reader->andl;
    if (takes_heading(reader))
        return true;
    switch (reader->part) {
    case PART_CONSTANTS:
        return scanner_takes(&andl->scanner, "valuesets") ? skip_value_set_names(andl) : andl_read_constant(andl);
    case PART_PLACES:
        return read_place(reader);
    case PART_TRANSITIONS:
        return read_transition(reader);
    case PART_SKIPPED:
        return skip_definition(andl);
    case PART_NONE:
        break;
    }
    return scanner_expected(&andl->scanner, "`constants:`, `places:` or `transitions:`", NULL);
}

static void read_net(AndlNet *reader)
{
    Scanner *scanner = &reader->andl.scanner;
    Node *node = &reader->andl.draft.net->node;
    Lexeme kind = scanner_take(scanner);
    reader->is_fluid_net = lexeme_is(kind, "cpn") || lexeme_is(kind, "fcpn");
    if (scanner_takes(scanner, "[")) {
        node->id = scanner_string(scanner, scanner->reading->arena, take_net_name(scanner));
        scanner_take(scanner);
    }
    node->at = scanner_span_from(scanner, kind);
    scanner_take(scanner);
    while (!scanner_sees(scanner, "}") && scanner->next.kind != LEXEME_END) {
        if (reading_is_full(scanner->reading) || !read_item(reader))
            return;
    }
    /* Rewards measure runs, and change none. */
    if (scanner_requires(scanner, "}") && scanner->next.kind != LEXEME_END && !scanner_sees(scanner, "rewards"))
        scanner_expected(scanner, "the end of the file", NULL);
}

/* Returns false when the parameters cannot be kept. */
static bool read_once(Reading *reading, ModelFile *file, bool keeps_parameters)
{
    AndlNet reader = {.andl = {.scanner = scanner_open(&lexicon, reading->source, reading),
                               .draft = net_draft_open(reading, IDS_APART),
                               .keeps_parameters = keeps_parameters}};
    Andl *andl = &reader.andl;
    read_net(&reader);
    name_map_free(&andl->constant_of);
    net_draft_close(&andl->draft, file);
    Net *net = andl->draft.net;
    parameters_collect(net, reading->arena, andl->parameters.items, andl->parameters.count);
    /* A constant that no marking or weight names may well be a rate. */
    if (net->parameters) {
        Parameters used = {0};
        used.list = net->parameters->list;
        net->parameters = used.list.count > 0 ? ARENA_COPY(reading->arena, Parameters, &used, 1) : NULL;
    }
    return !reader.needs_values;
}

static bool read_andl(Reading *reading, ModelFile *file)
{
    Scanner scanner = scanner_open(&lexicon, reading->source, reading);
    if (is_coloured(scanner.next)) {
        reading_problem(reading, PROBLEM_UNSUPPORTED, scanner_span(&scanner, scanner.next),
                        "this is a coloured net in CANDL, which is not read")
            ->help = "unfold it, and export the result as ANDL";
        return false;
    }
    if (!read_once(reading, file, true) && reading->problems->count == 0) {
        file->nets.count = 0;
        read_once(reading, file, false);
    }
    return true;
}

const Format format_andl = {.name = "andl", .recognise = recognise, .read = read_andl};
