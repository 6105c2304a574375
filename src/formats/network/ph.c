/* Process Hitting, in the language of Pint, with `priority` added. */
#include "formats/network/ph.h"

#include "base/hash.h"

enum {
    /* Class 1 has the highest priority, and hits outside all classes have the lowest. */
    LAST_CLASS = 1000000,
};

bool ph_sort(PhReader *reader, Index *sort)
{
    Scanner *scanner = &reader->scanner;
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "the name of a sort", NULL);
    Lexeme name = scanner_take(scanner);
    const char *id = scanner_string(scanner, &reader->draft.scratch, name);
    *sort = name_map_find(&reader->draft.automata, id);
    if (*sort == NO_INDEX)
        network_draft_find(&reader->draft, "sort", id, scanner_span(scanner, name));
    return true;
}

bool ph_level(PhReader *reader, Index sort, Index *level)
{
    Lexeme written = reader->scanner.next;
    int64_t number = 0;
    *level = NO_INDEX;
    if (!scanner_integer(&reader->scanner, &number, "a level"))
        return false;
    if (sort == NO_INDEX)
        return true;
    const Automaton *automaton = network_draft_automaton(&reader->draft, sort);
    if (number < automaton->level_count)
        *level = automaton->first + (Index)number;
    else
        network_draft_level(&reader->draft, sort, number, scanner_span(&reader->scanner, written));
    return true;
}

bool ph_process(PhReader *reader, Index *level)
{
    Index sort = NO_INDEX;
    return ph_sort(reader, &sort) && ph_level(reader, sort, level);
}

bool ph_change(PhReader *reader, LevelChange *change)
{
    Lexeme first = reader->scanner.next;
    Index sort = NO_INDEX;
    if (!ph_sort(reader, &sort) || !ph_level(reader, sort, &change->from) || !ph_level(reader, sort, &change->to))
        return false;
    if (change->from != NO_INDEX && change->from == change->to)
        reading_problem(reader->draft.reading, PROBLEM_SYNTAX, scanner_span_from(&reader->scanner, first),
                        "this hit leaves `%s` at the level that it has",
                        network_draft_automaton(&reader->draft, sort)->node.id)
            ->help = "write the level before the hit and then the level after it, as in `a 1 -> b 0 1`";
    if (change->to == NO_INDEX || change->from == change->to)
        change->from = NO_INDEX;
    return true;
}

bool ph_hit(PhReader *reader, PhHit *hit)
{
    if (!ph_process(reader, &hit->hitter) || !scanner_requires(&reader->scanner, "->") ||
        !ph_change(reader, &hit->change))
        return false;
    if (hit->change.from == NO_INDEX)
        hit->hitter = NO_INDEX;
    return true;
}

bool ph_list_goes_on(PhReader *reader, const char *closer, bool *more)
{
    Scanner *scanner = &reader->scanner;
    bool separated = scanner_takes(scanner, ";");
    *more = !scanner_takes(scanner, closer);
    return separated || !*more ||
           scanner_expected(scanner, arena_format(&reader->draft.scratch, "`;` or `%s`", closer), NULL);
}

/* ---- Rates ---- */

static bool read_decimal(PhReader *reader)
{
    if (reader->scanner.next.kind != LEXEME_DECIMAL)
        return scanner_expected(&reader->scanner, "a number with a dot", "write a rate as `0.5`, `2.` or `Inf`");
    scanner_take(&reader->scanner);
    return true;
}

static bool read_rate(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    if (scanner_takes(scanner, "Inf"))
        return true;
    Lexeme first = scanner->next;
    int64_t absorption = 0;
    bool read = false;
    if (scanner_takes(scanner, "["))
        read = read_decimal(reader) && scanner_requires(scanner, ";") && read_decimal(reader) &&
               scanner_requires(scanner, "]");
    else
        read = read_decimal(reader) &&
               (!scanner_takes(scanner, "~") || scanner_integer(scanner, &absorption, "a whole number"));
    if (!read)
        return false;
    Unmodelled *rates = network_draft_unmodelled(&reader->draft, "rates", scanner_span_from(scanner, first), false);
    rates->digest = hash_combine(rates->digest, hash_bytes(first.text, (size_t)(scanner->taken_end - first.text)));
    return true;
}

bool ph_optional_rate(PhReader *reader)
{
    return !scanner_takes(&reader->scanner, "@") || read_rate(reader);
}

static bool read_level_pattern(PhReader *reader, Index sort)
{
    Index level = NO_INDEX;
    return scanner_takes(&reader->scanner, "*") || ph_level(reader, sort, &level);
}

static bool read_process_pattern(PhReader *reader, Index *sort)
{
    *sort = NO_INDEX;
    return (scanner_takes(&reader->scanner, "*") || ph_sort(reader, sort)) && read_level_pattern(reader, *sort);
}

/* `{a * -> * * *} @ 1.` */
static bool read_rate_update(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    for (bool more = true; more;) {
        Index sort = NO_INDEX;
        if (!read_process_pattern(reader, &sort) || !scanner_requires(scanner, "->") ||
            !read_process_pattern(reader, &sort) || !read_level_pattern(reader, sort) ||
            !ph_list_goes_on(reader, "}", &more))
            return false;
    }
    return scanner_requires(scanner, "@") && read_rate(reader);
}

/* ---- Statements ---- */

static bool read_directive(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    int64_t absorption = 0;
    if (scanner_takes(scanner, "sample"))
        return read_decimal(reader);
    if (scanner_takes(scanner, "default_rate"))
        return read_rate(reader);
    if (scanner_takes(scanner, "stochasticity_absorption"))
        return scanner_integer(scanner, &absorption, "a whole number");
    return scanner_expected(scanner, "`sample`, `default_rate` or `stochasticity_absorption`", NULL);
}

static bool read_option(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    reader->autoinit = scanner_takes(scanner, "+");
    if (!reader->autoinit && !scanner_takes(scanner, "-"))
        return scanner_expected(scanner, "`+autoinit` or `-autoinit`", NULL);
    return scanner_requires(scanner, "autoinit");
}

static bool read_declaration(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "the name of a sort", "`process a 2` declares `a` with the levels 0 to 2");
    Lexeme name = scanner_take(scanner);
    Node node = {.id = scanner_string(scanner, reader->draft.arena, name), .at = scanner_span(scanner, name)};
    int64_t highest = 0;
    return scanner_integer(scanner, &highest, "the sort's highest level") &&
           network_draft_declare(&reader->draft, (Automaton){.node = node}, (uint64_t)highest + 1) != NO_INDEX;
}

static bool read_priority(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    Lexeme written = scanner->next;
    int64_t number = 0;
    if (!scanner_integer(scanner, &number, "the number of a priority class"))
        return false;
    if (number >= 1 && number <= LAST_CLASS)
        reader->draft.priority = LAST_CLASS + 1 - (int32_t)number;
    else
        reading_problem(reader->draft.reading, PROBLEM_SYNTAX, scanner_span(scanner, written),
                        "a priority class has a number from 1, the most urgent, to %d", LAST_CLASS);
    return true;
}

static bool read_start(PhReader *reader)
{
    do {
        Index level = NO_INDEX;
        if (!ph_process(reader, &level))
            return false;
        if (level != NO_INDEX)
            ARENA_PUSH(&reader->draft.scratch, reader->draft.starts, level);
    } while (scanner_takes(&reader->scanner, ","));
    return reader->scanner.next.kind == LEXEME_END ||
           scanner_expected(&reader->scanner, "`,` or the end of the file", "the initial state comes last");
}

static bool read_written_hit(PhReader *reader)
{
    Lexeme first = reader->scanner.next;
    PhHit hit = {0};
    if (!ph_hit(reader, &hit))
        return false;
    if (hit.hitter != NO_INDEX)
        network_draft_add_simple_hit(&reader->draft, hit.hitter, hit.change, HIT_WRITTEN,
                                     scanner_span_from(&reader->scanner, first));
    return ph_optional_rate(reader);
}

static bool read_statement(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    if (scanner_takes(scanner, "process"))
        return read_declaration(reader);
    if (scanner_takes(scanner, "directive"))
        return read_directive(reader);
    if (scanner_takes(scanner, "option"))
        return read_option(reader);
    if (scanner_takes(scanner, "initial_state") || scanner_takes(scanner, "initial_context"))
        return read_start(reader);
    if (scanner_takes(scanner, "{"))
        return read_rate_update(reader);
    if (scanner->next.kind != LEXEME_NAME)
        return scanner_expected(scanner, "`process`, a hit or a macro", NULL);
    if (lexeme_is(scanner_peek(scanner, 1), "("))
        return ph_macro(reader);
    /* Pint allows a sort of this name. */
    if (scanner_sees(scanner, "priority") && !lexeme_is(scanner_peek(scanner, 2), "->"))
        return scanner_takes(scanner, "priority") && read_priority(reader);
    if (scanner_peek(scanner, 1).kind != LEXEME_INTEGER)
        return scanner_expected(scanner, "`process`, a hit or a macro", "a hit is written `a 1 -> b 0 1`");
    return read_written_hit(reader);
}

static bool read_ph(Reading *reading, ModelFile *file)
{
    PhReader reader = {.draft = network_draft_open(reading),
                       .scanner = scanner_open(&pint_lexicon, reading->source, reading),
                       .autoinit = true};
    Network *network = &reader.draft.network;
    network->is_hitting = true;
    while (reader.scanner.next.kind != LEXEME_END && network_draft_goes_on(&reader.draft) && read_statement(&reader))
        continue;
    for (size_t i = 0; !reader.autoinit && i < network->automata.count; i++)
        network->automata.items[i].members.count = 0;
    ph_apply_removals(&reader);
    network_draft_finish(&reader.draft, file);
    return true;
}

static FormatMatch recognise_ph(Source source)
{
    Scanner scanner = scanner_open(&pint_lexicon, source, NULL);
    if (scanner_takes(&scanner, "directive")) {
        bool known = scanner_sees(&scanner, "sample") || scanner_sees(&scanner, "default_rate") ||
                     scanner_sees(&scanner, "stochasticity_absorption");
        return known ? MATCH_YES : scanner_mismatch(&scanner);
    }
    if (scanner_takes(&scanner, "option"))
        return lexeme_is(scanner_peek(&scanner, 1), "autoinit") ? MATCH_YES : scanner_mismatch(&scanner);
    if (scanner_takes(&scanner, "priority") && scanner.next.kind == LEXEME_INTEGER)
        scanner_take(&scanner);
    if (!scanner_takes(&scanner, "process") || scanner.next.kind != LEXEME_NAME)
        return scanner_mismatch(&scanner);
    scanner_take(&scanner);
    return scanner.next.kind == LEXEME_INTEGER ? MATCH_YES : scanner_mismatch(&scanner);
}

const Format format_ph = {.name = "ph", .recognise = recognise_ph, .read = read_ph};
