#include "formats/tina/tina.h"

#include "base/hash.h"
#include "base/memory.h"

/* A `#` that touches a name is part of it, so that it cannot hide the rest of the line. */
static Lexeme scan_word(const char *text)
{
    size_t length = 0;
    while (lexeme_is_in_name(text + length) || text[length] == '\'' || text[length] == '#')
        length++;
    return (Lexeme){strspn(text, "0123456789") == length ? LEXEME_INTEGER : LEXEME_NAME, text, length};
}

const Lexicon tina_lexicon = {
    .word = scan_word,
    .signs = {"->", "?-", "!-"},
    .comments = {{.start = "#"}},
    .quotes = "{}",
    .has_escapes = true,
    .quotes_span_lines = true,
};

Lexicon tina_line_lexicon(void)
{
    Lexicon lexicon = tina_lexicon;
    lexicon.keeps_line_ends = true;
    return lexicon;
}

bool tina_is_keyword(Lexeme word)
{
    static const char *const keywords[] = {"tr", "pl", "pr", "lb", "nt", "net"};
    return lexeme_is_one_of(word, keywords, COUNT_OF(keywords));
}

bool tina_is_name(Lexeme word)
{
    return word.kind == LEXEME_NAME || word.kind == LEXEME_INTEGER || word.kind == LEXEME_QUOTED;
}

FormatMatch tina_mismatch(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_OPEN_QUOTE ? MATCH_NO : scanner_mismatch(scanner);
}

TinaReader tina_open(Reading *reading, const Lexicon *lexicon, IdSpace space)
{
    return (TinaReader){.scanner = scanner_open(lexicon, reading->source, reading),
                        .draft = net_draft_open(reading, space)};
}

void tina_close(TinaReader *reader, ModelFile *file)
{
    Reading *reading = reader->draft.reading;
    if (reading->problems->count == 0 && !reading->timed_out)
        priorities_apply(reading, reader->draft.net, &reader->precedences);
    arena_free(&reader->lists);
    net_draft_close(&reader->draft, file);
}

bool tina_take_name(TinaReader *reader, const char *what, const char **name, Span *at)
{
    Scanner *scanner = &reader->scanner;
    if (!tina_is_name(scanner->next))
        return scanner_expected(scanner, what, NULL);
    arena_reset(&reader->draft.scratch);
    *at = scanner_span(scanner, scanner->next);
    *name = scanner_string(scanner, &reader->draft.scratch, scanner_take(scanner));
    return true;
}

bool tina_take_amount(TinaReader *reader, Tokens *amount, const char *what)
{
    static const char powers[] = "KMGTPE";
    Scanner *scanner = &reader->scanner;
    Lexeme word = scanner->next;
    size_t digits = strspn(word.text, "0123456789");
    const char *power =
        word.kind == LEXEME_NAME && digits > 0 && digits + 1 == word.length ? strchr(powers, word.text[digits]) : NULL;
    if (!power)
        return scanner_integer(scanner, amount, what);
    scanner_take(scanner);
    bool fits = parse_integer(amount, arena_slice(&reader->draft.scratch, word.text, digits)) == NUMBER_READ;
    for (const char *step = powers; fits && step <= power; step++) {
        fits = *amount <= TOKENS_LIMIT / 1000;
        *amount *= fits ? 1000 : 1;
    }
    if (!fits)
        reading_problem(scanner->reading, PROBLEM_SYNTAX, scanner_span(scanner, word),
                        "this number is beyond the limit of 2^62");
    return fits;
}

static uint64_t hash_id(const Node *node)
{
    return hash_bytes(node->id, strlen(node->id));
}

bool tina_set_interval(TinaReader *reader, Index transition, Interval interval, Span at)
{
    Reading *reading = reader->draft.reading;
    Net *net = reader->draft.net;
    bool latest_is_open = interval.latest_is_open || interval.latest == NO_LATEST;
    bool is_open = interval.earliest_is_open || latest_is_open;
    if (interval.earliest > interval.latest || (interval.earliest == interval.latest && is_open)) {
        reading_problem(reading, PROBLEM_SYNTAX, at, "this interval is empty: no time lies between its ends");
        return false;
    }
    if (interval.earliest == 0 && !interval.earliest_is_open && interval.latest == NO_LATEST)
        return true;
    uint64_t digest = hash_id(&net->transitions.items[transition].node);
    digest = hash_combine(digest, 2 * (uint64_t)interval.earliest + interval.earliest_is_open);
    digest = hash_combine(digest, 2 * (uint64_t)interval.latest + latest_is_open);
    net_add_unmodelled(net, reading->arena, "time", at, false)->digest += hash_mix(digest);
    return true;
}

bool tina_sees_special_weight(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_SIGN && (scanner->next.text[0] == '?' || scanner->next.text[0] == '!');
}

/* Tina's grammar has them stop a clock, and other tools write reset arcs in the same way. */
static void add_stopwatch(TinaReader *reader, const Arc *arc, Lexeme sign)
{
    Net *net = reader->draft.net;
    uint64_t digest = hash_combine(hash_id(&net->places.items[arc->place].node),
                                   hash_id(&net->transitions.items[arc->transition].node));
    net_add_unmodelled(net, reader->draft.reading->arena, "stopwatch arcs", arc->at, true)->digest +=
        hash_mix(hash_combine(digest, 2 * (uint64_t)arc->weight + sign.length));
}

bool tina_read_weight(TinaReader *reader, Arc arc)
{
    Scanner *scanner = &reader->scanner;
    Lexeme sign = scanner->next;
    bool is_special = tina_sees_special_weight(scanner);
    if (is_special && arc.kind == ARC_OUTPUT) {
        reading_problem(scanner->reading, PROBLEM_SYNTAX, scanner_span(scanner, sign),
                        "an arc with `%.*s` must lead from a place to a transition", (int)sign.length, sign.text);
        return false;
    }
    if (is_special)
        scanner_take(scanner);
    if (!tina_take_amount(reader, &arc.weight, "a weight"))
        return false;
    if (is_special)
        arc.kind = lexeme_is(sign, "?-") ? ARC_INHIBITOR : ARC_READ;
    if (is_special && sign.text[0] == '!')
        add_stopwatch(reader, &arc, sign);
    else
        net_draft_arc(&reader->draft, arc);
    return true;
}

void tina_set_label(TinaReader *reader, Element node, const char *label)
{
    Net *net = reader->draft.net;
    label = arena_text(reader->draft.reading->arena, label);
    if (node.kind == ELEMENT_PLACE)
        net->places.items[node.index].node.name = label;
    else
        net->transitions.items[node.index].label = label;
}

bool tina_read_note(TinaReader *reader)
{
    const char *text = NULL;
    Span at = {0};
    int64_t style = 0;
    return tina_take_name(reader, "the name of a note", &text, &at) &&
           scanner_integer(&reader->scanner, &style, "`0` or `1`") &&
           tina_take_name(reader, "a note's text", &text, &at);
}

bool tina_read_net_name(TinaReader *reader)
{
    Node *net = &reader->draft.net->node;
    const char *name = NULL;
    if (!tina_take_name(reader, "the name of the net", &name, &net->at))
        return false;
    net->name = arena_text(reader->draft.reading->arena, name);
    return true;
}
