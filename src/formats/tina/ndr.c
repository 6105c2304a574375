/* Tina's .ndr: a line for each place (`p`), transition (`t`), note (`n`) and edge (`e`), and `h` with the net's name.
 */
#include "base/memory.h"
#include "formats/tina/tina.h"

#include <math.h>

enum {
    CURVED_EDGE_FIELDS = 8,
    FEWEST_NODE_FIELDS = 3, /* after the position */
};

/* A line is a row of fields with blanks between them, and its form shows in their number. */
static size_t fields_left(Scanner scanner)
{
    size_t count = 0;
    for (; !scanner_ends_line(&scanner) && !scanner_is_stuck(&scanner); scanner_take(&scanner))
        count += !scanner_touches(&scanner);
    return count;
}

/* False, with nothing taken, when the next field is no number. */
static bool takes_real(Scanner *scanner, double *value)
{
    const char *text = scanner->next.text;
    size_t length = strspn(text, "0123456789+-.eE");
    char *end = NULL;
    *value = length > 0 ? strtod(text, &end) : 0;
    if (end != text + length || lexeme_is_in_name(end) || !isfinite(*value))
        return false;
    while (scanner->next.text < end)
        scanner_take(scanner);
    return true;
}

static bool takes_anchor(Scanner *scanner)
{
    static const char *const anchors[] = {"n", "ne", "e", "se", "s", "sw", "w", "nw", "c"};
    bool is_anchor = lexeme_is_one_of(scanner->next, anchors, COUNT_OF(anchors));
    if (is_anchor)
        scanner_take(scanner);
    return is_anchor;
}

/* ---- Detection ---- */

static bool ends_in_anchor(Scanner *scanner)
{
    bool last_is_anchor = false;
    while (!scanner_ends_line(scanner) && !scanner_is_stuck(scanner)) {
        last_is_anchor = takes_anchor(scanner);
        if (!last_is_anchor)
            scanner_take(scanner);
    }
    return last_is_anchor;
}

static bool takes_start_of_item(Scanner *scanner)
{
    Point position = {0};
    return (scanner_takes(scanner, "p") || scanner_takes(scanner, "t") || scanner_takes(scanner, "n")) &&
           takes_real(scanner, &position.x) && takes_real(scanner, &position.y);
}

/* An empty net is its name alone, perhaps with a size. */
static bool takes_heading(Scanner *scanner)
{
    if (!scanner_takes(scanner, "h") || !tina_is_name(scanner_take(scanner)))
        return false;
    return scanner_ends_line(scanner) || scanner_sees(scanner, "small") || scanner_sees(scanner, "normal") ||
           scanner_sees(scanner, "large");
}

static FormatMatch recognise(Source source)
{
    Lexicon lexicon = tina_line_lexicon();
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    bool has_heading = false;
    while (scanner.next.kind != LEXEME_END) {
        if (scanner_takes(&scanner, "\n"))
            continue;
        bool is_heading = scanner_sees(&scanner, "h");
        if (is_heading ? has_heading || !takes_heading(&scanner) : !takes_start_of_item(&scanner))
            return tina_mismatch(&scanner);
        if (!is_heading && fields_left(scanner) >= FEWEST_NODE_FIELDS && ends_in_anchor(&scanner))
            return MATCH_YES;
        has_heading |= is_heading;
        scanner_skip_line(&scanner);
    }
    return has_heading ? MATCH_YES : MATCH_TOO_SHORT;
}

/* ---- Nodes ---- */

static bool read_pair(Scanner *scanner, Point *pair, const char *what)
{
    return (takes_real(scanner, &pair->x) && takes_real(scanner, &pair->y)) || scanner_expected(scanner, what, NULL);
}

static bool read_anchor(Scanner *scanner)
{
    return takes_anchor(scanner) || scanner_expected(scanner, "an anchor such as `n` or `se`", NULL);
}

/* The position and the name. */
static bool read_node(TinaReader *reader, Element *node)
{
    NetDraft *draft = &reader->draft;
    Point position = {0};
    const char *id = NULL;
    Span at;
    if (!read_pair(&reader->scanner, &position, "a coordinate"))
        return false;
    if (scanner_sees(&reader->scanner, "{}"))
        return scanner_expected(&reader->scanner, "a name", NULL);
    if (!tina_take_name(reader, "a name", &id, &at))
        return false;
    node->index = (Index)net_node_count(draft->net, node->kind);
    if (node->kind == ELEMENT_PLACE ? !net_draft_place(draft, id, at) : !net_draft_transition(draft, id, at))
        return false;
    net_draft_node(draft, *node)->placed = fabs(position.x) < 1e9 && fabs(position.y) < 1e9;
    net_draft_node(draft, *node)->position = position;
    return true;
}

static bool read_label(TinaReader *reader, Element node)
{
    const char *label = NULL;
    Span at;
    if (!tina_take_name(reader, "a label", &label, &at))
        return false;
    tina_set_label(reader, node, label);
    return read_anchor(&reader->scanner);
}

static bool read_place(TinaReader *reader)
{
    Element place = {.kind = ELEMENT_PLACE};
    return read_node(reader, &place) &&
           tina_take_amount(reader, &reader->draft.net->places.items[place.index].initial, "a number of tokens") &&
           read_anchor(&reader->scanner) && (scanner_ends_line(&reader->scanner) || read_label(reader, place));
}

/* A minus makes an end open. */
static bool read_interval(TinaReader *reader, Index transition)
{
    Scanner *scanner = &reader->scanner;
    Lexeme first = scanner->next;
    Interval interval = {.earliest_is_open = scanner_takes(scanner, "-"), .latest = NO_LATEST};
    if (!scanner_integer(scanner, &interval.earliest, "the earliest time"))
        return false;
    interval.latest_is_open = scanner_takes(scanner, "-");
    return (scanner_takes(scanner, "w") || scanner_integer(scanner, &interval.latest, "the latest time or `w`")) &&
           tina_set_interval(reader, transition, interval, scanner_span_from(scanner, first));
}

static bool read_transition(TinaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    Element transition = {.kind = ELEMENT_TRANSITION};
    if (!read_node(reader, &transition))
        return false;
    bool has_label = takes_anchor(scanner);
    return read_interval(reader, transition.index) && read_anchor(scanner) &&
           (!has_label || read_label(reader, transition));
}

static bool read_note(TinaReader *reader)
{
    Point position = {0};
    return read_pair(&reader->scanner, &position, "a coordinate") && tina_read_note(reader);
}

/* ---- Edges ---- */

/* A curve has an angle and a radius at each end, which are no bends and are not kept. */
static bool read_end(TinaReader *reader, Element *node, bool is_curved)
{
    const char *id = NULL;
    Span at;
    Point handle;
    if (!tina_take_name(reader, "the name of a node", &id, &at))
        return false;
    *node = net_draft_require_node(&reader->draft, id, at);
    return node->index != NO_INDEX && (!is_curved || read_pair(&reader->scanner, &handle, "an angle and a radius"));
}

static bool read_priority(TinaReader *reader, Index higher, Index lower, Span at)
{
    Precedence precedence = {.at = at};
    ARENA_PUSH(&reader->lists, precedence.higher, higher);
    ARENA_PUSH(&reader->lists, precedence.lower, lower);
    ARENA_PUSH(&reader->lists, reader->precedences, precedence);
    return scanner_requires(&reader->scanner, "1");
}

static bool read_edge(TinaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    Lexeme first = scanner->next;
    bool is_curved = fields_left(*scanner) >= CURVED_EDGE_FIELDS;
    Element from;
    Element to;
    if (!read_end(reader, &from, is_curved) || !read_end(reader, &to, is_curved))
        return false;
    Span at = scanner_span_from(scanner, first);
    if (from.kind == ELEMENT_PLACE && to.kind == ELEMENT_PLACE) {
        const Place *places = reader->draft.net->places.items;
        reading_problem(scanner->reading, PROBLEM_INVALID_ARC, at, "this arc joins two places")->subject =
            arena_format(scanner->reading->arena, "%s %s", places[from.index].node.id, places[to.index].node.id);
        return false;
    }
    if (from.kind == to.kind)
        return read_priority(reader, from.index, to.index, at) && read_anchor(scanner);
    Arc arc = from.kind == ELEMENT_PLACE ? (Arc){ARC_INPUT, from.index, to.index, .at = at}
                                         : (Arc){ARC_OUTPUT, to.index, from.index, .at = at};
    return tina_read_weight(reader, arc) && read_anchor(scanner);
}

/* ---- The file ---- */

/* After the name come the size of the nodes and the colour of the page. */
static bool read_heading(TinaReader *reader)
{
    if (!tina_read_net_name(reader))
        return false;
    scanner_skip_line(&reader->scanner);
    return true;
}

static bool read_line(TinaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    if (scanner_takes(scanner, "p"))
        return read_place(reader);
    if (scanner_takes(scanner, "t"))
        return read_transition(reader);
    if (scanner_takes(scanner, "e"))
        return read_edge(reader);
    if (scanner_takes(scanner, "n"))
        return read_note(reader);
    if (scanner_takes(scanner, "h"))
        return read_heading(reader);
    return scanner_expected(scanner, "a line that starts with `p`, `t`, `e`, `n` or `h`", NULL);
}

static bool read_lines(TinaReader *reader)
{
    Scanner *scanner = &reader->scanner;
    while (scanner->next.kind != LEXEME_END) {
        if (scanner_takes(scanner, "\n"))
            continue;
        if (!read_line(reader))
            return false;
        if (!scanner_ends_line(scanner))
            return scanner_expected(scanner, "the end of the line", NULL);
    }
    /* The editor writes it last, so without it edges may be missing too. */
    return reader->draft.net->node.at.width > 0 ||
           scanner_expected(scanner, "`h` and the net's name", "the file may have been cut short");
}

static bool read_ndr(Reading *reading, ModelFile *file)
{
    Lexicon lexicon = tina_line_lexicon();
    TinaReader reader = tina_open(reading, &lexicon, IDS_SHARED);
    (void)read_lines(&reader);
    tina_close(&reader, file);
    return true;
}

const Format format_tina_ndr = {.name = "tina-ndr", .recognise = recognise, .read = read_ndr};
