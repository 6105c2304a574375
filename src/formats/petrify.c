/* The `.g` files of petrify, Genet and Workcraft: declared events, and a graph in which every other name is a place. */
#include "formats/net_draft.h"
#include "formats/scanner.h"

#include <string.h>

typedef struct {
    Scanner scanner;
    NetDraft draft;
    NameMap events;
} Petrify;

static Lexeme scan_word(const char *text)
{
    size_t length = strcspn(text, " \t\n#(){}<>,=");
    return (Lexeme){strspn(text, "0123456789") == length ? LEXEME_INTEGER : LEXEME_NAME, text, length};
}

static const Lexicon lexicon = {.word = scan_word, .comments = {{.start = "#"}}, .keeps_line_ends = true};

static void skip_line_ends(Scanner *scanner)
{
    while (scanner->next.kind == LEXEME_LINE_END)
        scanner_take(scanner);
}

static bool sees_directive(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_NAME && scanner->next.text[0] == '.';
}

static bool sees_events(const Scanner *scanner)
{
    return scanner_sees(scanner, ".inputs") || scanner_sees(scanner, ".outputs") ||
           scanner_sees(scanner, ".internal") || scanner_sees(scanner, ".dummy");
}

static bool sees_state_graph(const Scanner *scanner)
{
    return scanner_sees(scanner, ".state") && lexeme_is(scanner_peek(scanner, 1), "graph");
}

static FormatMatch recognise(Source source)
{
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    bool has_events = false;
    for (skip_line_ends(&scanner); sees_directive(&scanner); skip_line_ends(&scanner)) {
        if (has_events && (scanner_sees(&scanner, ".graph") || sees_state_graph(&scanner)))
            return MATCH_YES;
        has_events |= sees_events(&scanner);
        scanner_skip_line(&scanner);
    }
    return scanner_mismatch(&scanner);
}

/* ---- Nodes ---- */

/* `a/1` is one more transition of the event `a`, and a signal `a` has the events `a+`, `a-` and `a~`. */
static const char *label_of(Petrify *petrify, const char *name)
{
    size_t length = strcspn(name, "/");
    const char *label = arena_slice(&petrify->draft.scratch, name, length);
    if (name_map_find(&petrify->events, label) != NO_INDEX)
        return label;
    bool is_edge = length > 1 && strchr("+-~*", label[length - 1]);
    const char *signal = is_edge ? arena_slice(&petrify->draft.scratch, name, length - 1) : NULL;
    return signal && name_map_find(&petrify->events, signal) != NO_INDEX ? label : NULL;
}

/* Null after a problem. `a/0` is `a`. */
static const char *take_name(Petrify *petrify)
{
    Scanner *scanner = &petrify->scanner;
    if (scanner->next.kind != LEXEME_NAME && scanner->next.kind != LEXEME_INTEGER) {
        scanner_expected(scanner, "a place or a transition", NULL);
        return NULL;
    }
    Lexeme name = scanner_take(scanner);
    name.length -= name.length > 2 && strncmp(name.text + name.length - 2, "/0", 2) == 0 ? 2 : 0;
    return scanner_string(scanner, &petrify->draft.scratch, name);
}

static Index place_named(NetDraft *draft, const char *id, Span at)
{
    if (net_draft_find(draft, ELEMENT_PLACE, id) == NO_INDEX)
        net_draft_place(draft, id, at);
    return net_draft_find(draft, ELEMENT_PLACE, id);
}

/* Naming a node makes it. */
static bool read_node(Element *node, Petrify *petrify)
{
    NetDraft *draft = &petrify->draft;
    Span at = scanner_span(&petrify->scanner, petrify->scanner.next);
    const char *id = take_name(petrify);
    if (!id)
        return false;
    const char *label = label_of(petrify, id);
    if (!label) {
        *node = place_element(place_named(draft, id, at));
        return true;
    }
    Transition *added =
        net_draft_find(draft, ELEMENT_TRANSITION, id) == NO_INDEX ? net_draft_transition(draft, id, at) : NULL;
    if (added)
        added->label = arena_text(draft->reading->arena, label);
    *node = transition_element(net_draft_find(draft, ELEMENT_TRANSITION, id));
    return true;
}

/* ---- The graph ---- */

static const char *place_between(Petrify *petrify, const char *from, const char *to)
{
    return arena_format(&petrify->draft.scratch, "<%s,%s>", from, to);
}

/* An arc between two transitions hides a place. */
static void add_arc(Petrify *petrify, Element from, Element to, Tokens weight, Span at)
{
    NetDraft *draft = &petrify->draft;
    const char *source = net_node(draft->net, from)->id;
    const char *target = net_node(draft->net, to)->id;
    if (from.kind != to.kind) {
        bool is_input = from.kind == ELEMENT_PLACE;
        net_draft_arc(draft, (Arc){is_input ? ARC_INPUT : ARC_OUTPUT, is_input ? from.index : to.index,
                                   is_input ? to.index : from.index, weight, .at = at});
    } else if (from.kind == ELEMENT_TRANSITION) {
        Index place = place_named(draft, place_between(petrify, source, target), at);
        net_draft_arc(draft, (Arc){ARC_OUTPUT, place, from.index, weight, .at = at});
        net_draft_arc(draft, (Arc){ARC_INPUT, place, to.index, weight, .at = at});
    } else {
        Problem *problem =
            reading_problem(draft->reading, PROBLEM_INVALID_ARC, at, "this arc joins two places, `%s` and `%s`",
                            reading_excerpt(draft->reading, source), reading_excerpt(draft->reading, target));
        problem->subject = arena_format(draft->reading->arena, "%s -> %s", source, target);
        problem->help = "a name is a transition only when `.inputs`, `.outputs`, `.internal` or `.dummy` lists it";
    }
}

static bool read_arcs(Petrify *petrify)
{
    Scanner *scanner = &petrify->scanner;
    Element from = {0};
    if (!read_node(&from, petrify))
        return false;
    while (!scanner_ends_line(scanner)) {
        Lexeme first = scanner->next;
        Element to = {0};
        Tokens weight = 1;
        if (!read_node(&to, petrify) ||
            (scanner_takes(scanner, "(") &&
             (!scanner_integer(scanner, &weight, "a weight") || !scanner_requires(scanner, ")"))))
            return false;
        add_arc(petrify, from, to, weight, scanner_span_from(scanner, first));
    }
    return true;
}

static const char *take_place(Petrify *petrify)
{
    Scanner *scanner = &petrify->scanner;
    if (!scanner_takes(scanner, "<"))
        return take_name(petrify);
    const char *from = take_name(petrify);
    const char *to = from && scanner_requires(scanner, ",") ? take_name(petrify) : NULL;
    return to && scanner_requires(scanner, ">") ? place_between(petrify, from, to) : NULL;
}

static bool read_marking(Petrify *petrify)
{
    Scanner *scanner = &petrify->scanner;
    if (!scanner_requires(scanner, "{"))
        return false;
    for (skip_line_ends(scanner); !scanner_takes(scanner, "}"); skip_line_ends(scanner)) {
        Lexeme first = scanner->next;
        const char *id = take_place(petrify);
        Tokens tokens = 1;
        if (!id || (scanner_takes(scanner, "=") && !scanner_integer(scanner, &tokens, "a number of tokens")))
            return false;
        Span at = scanner_span_from(scanner, first);
        Index place = net_draft_require(&petrify->draft, ELEMENT_PLACE, id, at);
        if (place != NO_INDEX && !net_draft_add_tokens(&petrify->draft, place, tokens, at))
            return false;
    }
    return true;
}

/* ---- Directives ---- */

static void read_directive(Petrify *petrify)
{
    Scanner *scanner = &petrify->scanner;
    NetDraft *draft = &petrify->draft;
    Lexeme line = {LEXEME_NAME, scanner->next.text, strcspn(scanner->next.text, "#\n")};
    bool lists_events = sees_events(scanner);
    Lexeme directive = scanner_take(scanner);
    while (lists_events && !scanner_ends_line(scanner))
        name_map_add(&petrify->events, scanner_string(scanner, &draft->scratch, scanner_take(scanner)), 0);
    if (lexeme_is(directive, ".model") || lexeme_is(directive, ".name")) {
        draft->net->node.at = scanner_span(scanner, directive);
        if (!scanner_ends_line(scanner))
            draft->net->node.name = draft->net->node.id = scanner_string(scanner, draft->reading->arena, scanner->next);
    } else if (!lists_events && !lexeme_is(directive, ".graph")) {
        net_draft_note(draft, lexeme_is(directive, ".capacity") ? "capacities" : "further directives",
                       scanner_span(scanner, directive), scanner_string(scanner, &draft->scratch, line));
    }
    scanner_skip_line(scanner);
}

/* Returns false for what is no net. */
static bool read_lines(Petrify *petrify)
{
    Scanner *scanner = &petrify->scanner;
    bool is_sound = true;
    for (skip_line_ends(scanner); is_sound && !scanner_sees(scanner, ".end"); skip_line_ends(scanner)) {
        if (sees_state_graph(scanner) && petrify->draft.reading->problems->count == 0) {
            reading_problem(scanner->reading, PROBLEM_UNSUPPORTED, scanner_span(scanner, scanner->next),
                            "this is a state graph, not a Petri net");
            return false;
        }
        if (scanner->next.kind == LEXEME_END)
            is_sound = scanner_expected(scanner, "`.end`", NULL);
        else if (scanner_takes(scanner, ".marking"))
            is_sound = read_marking(petrify);
        else if (sees_directive(scanner))
            read_directive(petrify);
        else
            is_sound = read_arcs(petrify);
    }
    return true;
}

static bool read_petrify(Reading *reading, ModelFile *file)
{
    Petrify petrify = {scanner_open(&lexicon, reading->source, reading), net_draft_open(reading, IDS_APART), {0}};
    bool is_net = read_lines(&petrify);
    name_map_free(&petrify.events);
    net_draft_close(&petrify.draft, file);
    return is_net;
}

const Format format_petrify = {.name = "petrify", .recognise = recognise, .read = read_petrify};
