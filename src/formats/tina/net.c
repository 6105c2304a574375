/* Tina's .net: declarations that add up, in which naming a node creates it. Line ends mean nothing. */
#include "formats/tina/recognise.h"
#include "formats/tina/tina.h"

/* An `lb` may come before the node that it labels. */
typedef struct {
    const char *id;
    const char *label;
    Span at;
} LateLabel;

typedef struct {
    TinaReader tina;
    VEC(bool) is_declared[2]; /* for each ElementKind: the node has a `pl` or a `tr` of its own */
    VEC(LateLabel) late_labels;
} NetReader;

static bool sees_node(const Scanner *scanner)
{
    return tina_is_name(scanner->next) && !tina_is_keyword(scanner->next);
}

/* ---- Nodes ---- */

static bool take_node(NetReader *reader, Element *node, Span *at)
{
    NetDraft *draft = &reader->tina.draft;
    const char *what = node->kind == ELEMENT_PLACE ? "the name of a place" : "the name of a transition";
    const char *id = NULL;
    if (scanner_sees(&reader->tina.scanner, "{}"))
        return scanner_expected(&reader->tina.scanner, what, NULL);
    if (!tina_take_name(&reader->tina, what, &id, at))
        return false;
    node->index = net_draft_find(draft, node->kind, id);
    if (node->index != NO_INDEX)
        return true;
    node->index = (Index)net_node_count(draft->net, node->kind);
    if (node->kind == ELEMENT_PLACE)
        (void)net_draft_place(draft, id, *at);
    else
        (void)net_draft_transition(draft, id, *at);
    VEC_PUSH(reader->is_declared[node->kind], false);
    return true;
}

/* The name and the label. A node is where it is declared, though an arc may name it earlier. */
static bool read_heading(NetReader *reader, Element *node)
{
    Span at;
    if (!take_node(reader, node, &at))
        return false;
    bool *is_declared = &reader->is_declared[node->kind].items[node->index];
    if (!*is_declared)
        net_draft_node(&reader->tina.draft, *node)->at = at;
    *is_declared = true;
    if (!scanner_takes(&reader->tina.scanner, ":"))
        return true;
    const char *label = NULL;
    if (!tina_take_name(&reader->tina, "a label", &label, &at))
        return false;
    tina_set_label(&reader->tina, *node, label);
    return true;
}

static bool read_interval(NetReader *reader, Index transition)
{
    Scanner *scanner = &reader->tina.scanner;
    Lexeme first = scanner_take(scanner);
    Interval interval = {.earliest_is_open = lexeme_is(first, "]"), .latest = NO_LATEST};
    if (!scanner_integer(scanner, &interval.earliest, "the earliest time") || !scanner_requires(scanner, ","))
        return false;
    if (!scanner_takes(scanner, "w") && !scanner_integer(scanner, &interval.latest, "the latest time or `w`"))
        return false;
    interval.latest_is_open = scanner_takes(scanner, "[");
    if (!interval.latest_is_open && !scanner_takes(scanner, "]"))
        return scanner_expected(scanner, "`]` or `[`", NULL);
    return tina_set_interval(&reader->tina, transition, interval, scanner_span_from(scanner, first));
}

/* ---- Arcs ---- */

/* The arcs of this kind between `own` and each node that is listed. */
static bool read_side(NetReader *reader, Element own, ArcKind kind)
{
    Scanner *scanner = &reader->tina.scanner;
    bool own_is_place = own.kind == ELEMENT_PLACE;
    while (sees_node(scanner)) {
        Element other = {.kind = own_is_place ? ELEMENT_TRANSITION : ELEMENT_PLACE};
        Arc arc = {.kind = kind, .weight = 1};
        if (!take_node(reader, &other, &arc.at))
            return false;
        arc.place = own_is_place ? own.index : other.index;
        arc.transition = own_is_place ? other.index : own.index;
        if (!tina_sees_special_weight(scanner) && !scanner_takes(scanner, "*"))
            net_draft_arc(&reader->tina.draft, arc);
        else if (!tina_read_weight(&reader->tina, arc))
            return false;
    }
    return true;
}

static bool expected_with_hint(Scanner *scanner, const char *what)
{
    bool is_in_name = scanner_touches(scanner) && scanner->next.kind == LEXEME_SIGN;
    return scanner_expected(scanner, what,
                            is_in_name ? "a name with other characters than letters, digits, `_` and `'` goes in braces"
                                       : NULL);
}

static bool read_arcs(NetReader *reader, Element own)
{
    Scanner *scanner = &reader->tina.scanner;
    bool own_is_place = own.kind == ELEMENT_PLACE;
    if (!sees_node(scanner) && !scanner_sees(scanner, "->"))
        return true;
    return read_side(reader, own, own_is_place ? ARC_OUTPUT : ARC_INPUT) &&
           (scanner_takes(scanner, "->") || expected_with_hint(scanner, "`->`")) &&
           read_side(reader, own, own_is_place ? ARC_INPUT : ARC_OUTPUT);
}

/* ---- Declarations ---- */

static bool read_transition(NetReader *reader)
{
    Scanner *scanner = &reader->tina.scanner;
    Element transition = {.kind = ELEMENT_TRANSITION};
    if (!read_heading(reader, &transition))
        return false;
    if ((scanner_sees(scanner, "[") || scanner_sees(scanner, "]")) && !read_interval(reader, transition.index))
        return false;
    return read_arcs(reader, transition);
}

static bool read_marking(TinaReader *tina, Index place)
{
    Lexeme first = tina->scanner.next;
    Tokens tokens = 0;
    return tina_take_amount(tina, &tokens, "a number of tokens") &&
           net_draft_add_tokens(&tina->draft, place, tokens, scanner_span(&tina->scanner, first)) &&
           scanner_requires(&tina->scanner, ")");
}

static bool read_place(NetReader *reader)
{
    Element place = {.kind = ELEMENT_PLACE};
    if (!read_heading(reader, &place))
        return false;
    if (scanner_takes(&reader->tina.scanner, "(") && !read_marking(&reader->tina, place.index))
        return false;
    return read_arcs(reader, place);
}

static bool read_transition_list(NetReader *reader, IndexVec *list)
{
    do {
        Element transition = {.kind = ELEMENT_TRANSITION};
        Span at;
        if (!sees_node(&reader->tina.scanner))
            return scanner_expected(&reader->tina.scanner, "the name of a transition", NULL);
        if (!take_node(reader, &transition, &at))
            return false;
        ARENA_PUSH(&reader->tina.lists, *list, transition.index);
    } while (sees_node(&reader->tina.scanner));
    return true;
}

static bool read_priority(NetReader *reader)
{
    Scanner *scanner = &reader->tina.scanner;
    Lexeme first = scanner->next;
    IndexVec left = {0};
    IndexVec right = {0};
    if (!read_transition_list(reader, &left))
        return false;
    bool left_is_higher = scanner_takes(scanner, ">");
    if (!left_is_higher && !scanner_takes(scanner, "<"))
        return expected_with_hint(scanner, "`>` or `<`");
    if (!read_transition_list(reader, &right))
        return false;
    Precedence precedence = {left_is_higher ? left : right, left_is_higher ? right : left,
                             scanner_span_from(scanner, first)};
    ARENA_PUSH(&reader->tina.lists, reader->tina.precedences, precedence);
    return true;
}

static bool read_late_label(NetReader *reader)
{
    TinaReader *tina = &reader->tina;
    LateLabel late = {0};
    Span label_at;
    if (!tina_take_name(tina, "the name of a node", &late.id, &late.at))
        return false;
    late.id = arena_text(&tina->lists, late.id);
    if (!tina_take_name(tina, "a label", &late.label, &label_at))
        return false;
    late.label = arena_text(&tina->lists, late.label);
    ARENA_PUSH(&tina->lists, reader->late_labels, late);
    return true;
}

static void apply_late_label(TinaReader *tina, const LateLabel *late)
{
    Element node = transition_element(net_draft_find(&tina->draft, ELEMENT_TRANSITION, late->id));
    if (node.index == NO_INDEX)
        node = net_draft_require_node(&tina->draft, late->id, late->at);
    if (node.index != NO_INDEX)
        tina_set_label(tina, node, late->label);
}

static bool read_declaration(NetReader *reader)
{
    Scanner *scanner = &reader->tina.scanner;
    if (scanner_takes(scanner, "tr"))
        return read_transition(reader);
    if (scanner_takes(scanner, "pl"))
        return read_place(reader);
    if (scanner_takes(scanner, "pr"))
        return read_priority(reader);
    if (scanner_takes(scanner, "lb"))
        return read_late_label(reader);
    if (scanner_takes(scanner, "nt"))
        return tina_read_note(&reader->tina);
    if (scanner_takes(scanner, "net"))
        return tina_read_net_name(&reader->tina);
    return expected_with_hint(scanner, "`tr`, `pl`, `pr`, `lb`, `nt` or `net`");
}

static bool read_tina(Reading *reading, ModelFile *file)
{
    NetReader reader = {.tina = tina_open(reading, &tina_lexicon, IDS_APART)};
    bool is_sound = true;
    while (is_sound && reader.tina.scanner.next.kind != LEXEME_END)
        is_sound = read_declaration(&reader);
    for (size_t i = 0; is_sound && i < reader.late_labels.count; i++)
        apply_late_label(&reader.tina, &reader.late_labels.items[i]);
    VEC_FREE(reader.is_declared[ELEMENT_PLACE]);
    VEC_FREE(reader.is_declared[ELEMENT_TRANSITION]);
    tina_close(&reader.tina, file);
    return true;
}

const Format format_tina = {.name = "tina", .recognise = tina_recognise_net, .read = read_tina};
