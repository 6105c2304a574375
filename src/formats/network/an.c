/* Pint's automata networks. A step that returns false has added a problem, and reading stops. */
#include "base/text.h"
#include "formats/network/draft.h"
#include "formats/network/pint.h"

typedef struct {
    NetworkDraft draft;
    Scanner scanner;
    NameMap labelled; /* the levels of automata with labels, by level_key() */

    /* Of the statement that is being read. */
    VEC(LevelChange) changes;
    IndexVec tests;
    IndexVec named_in; /* for each automaton: the last statement that named it, counted from 1 */
    Index statement;
    bool is_faulty;
} AnReader;

static bool sees_name(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_NAME || scanner->next.kind == LEXEME_QUOTED;
}

static const char *level_key(AnReader *reader, Index automaton, const char *label)
{
    return arena_format(&reader->draft.scratch, "%u %s", automaton, label);
}

/* A number comes back in its shortest form, and is -1 for a word. */
static bool read_label(AnReader *reader, Arena *arena, const char **label, int64_t *number)
{
    Scanner *scanner = &reader->scanner;
    *number = -1;
    if (sees_name(scanner)) {
        *label = scanner_string(scanner, arena, scanner_take(scanner));
        return true;
    }
    Lexeme digits = scanner->next;
    if (!scanner_integer(scanner, number, "a level"))
        return false;
    for (; digits.length > 1 && digits.text[0] == '0'; digits.length--)
        digits.text++;
    *label = scanner_string(scanner, arena, digits);
    return true;
}

static void index_labels(AnReader *reader, Index automaton, Span at)
{
    const Automaton *declared = network_draft_automaton(&reader->draft, automaton);
    for (Index i = 0; declared->labels && i < declared->level_count; i++) {
        if (name_map_add(&reader->labelled, level_key(reader, automaton, declared->labels[i]), i) != NO_INDEX)
            reading_problem(reader->draft.reading, PROBLEM_DUPLICATE_ID, at, "`%s` has the level `%s` twice",
                            declared->node.id, declared->labels[i]);
    }
}

/* `a [0, 1, "high"]` */
static bool read_declaration(AnReader *reader)
{
    Scanner *scanner = &reader->scanner;
    NetworkDraft *draft = &reader->draft;
    Lexeme name = scanner_take(scanner);
    Automaton automaton = {
        .node = {.id = scanner_string(scanner, draft->arena, name), .at = scanner_span(scanner, name)}};
    VEC(const char *) labels = {0};
    bool is_counted = true;
    bool has_words = false;
    scanner_take(scanner);
    do {
        const char *label = NULL;
        int64_t number = 0;
        if (!read_label(reader, draft->arena, &label, &number))
            return false;
        has_words |= number < 0;
        is_counted &= number == (int64_t)labels.count;
        ARENA_PUSH(&draft->scratch, labels, label);
    } while (scanner_takes(scanner, ","));
    if (!scanner_takes(scanner, "]"))
        return scanner_expected(scanner, "`,` or `]`", NULL);
    automaton.labels = is_counted ? NULL : ARENA_COPY(draft->arena, const char *, labels.items, labels.count);
    automaton.labels_are_numbers = !is_counted && !has_words;
    Index index = network_draft_declare(draft, automaton, labels.count);
    if (index == reader->named_in.count) {
        ARENA_PUSH(&draft->scratch, reader->named_in, 0);
        index_labels(reader, index, automaton.node.at);
    }
    return index != NO_INDEX;
}

static bool read_automaton(AnReader *reader, Index *automaton, const char *when_repeated)
{
    Scanner *scanner = &reader->scanner;
    if (!sees_name(scanner))
        return scanner_expected(scanner, "the name of an automaton", NULL);
    Lexeme name = scanner_take(scanner);
    const char *id = scanner_string(scanner, &reader->draft.scratch, name);
    *automaton = name_map_find(&reader->draft.automata, id);
    if (*automaton == NO_INDEX) {
        network_draft_find(&reader->draft, "automaton", id, scanner_span(scanner, name));
        return true;
    }
    if (when_repeated && reader->named_in.items[*automaton] == reader->statement)
        reading_problem(reader->draft.reading, PROBLEM_SYNTAX, scanner_span(scanner, name), "`%s` is named twice here",
                        id)
            ->help = when_repeated;
    reader->named_in.items[*automaton] = reader->statement;
    return true;
}

static void report_level(AnReader *reader, const Automaton *automaton, const char *label, Lexeme written)
{
    const size_t most_listed = 8;
    Reading *reading = reader->draft.reading;
    Text levels = {0};
    for (Index i = 0; i < automaton->level_count && i < most_listed; i++)
        text_format(&levels, "%s%s", i > 0 ? ", " : "",
                    network_level_label(&reader->draft.scratch, &reader->draft.network, automaton->first + i));
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, scanner_span(&reader->scanner, written),
                                       "`%s` has no level `%s`: its levels are %s%s", automaton->node.id,
                                       reading_excerpt(reading, label), text_string(&levels),
                                       automaton->level_count > most_listed ? " and more" : "");
    problem->subject = arena_format(reading->arena, "%s=%s", automaton->node.id, label);
    problem->related = automaton->node.at;
    problem->related_label = "declared here";
    text_free(&levels);
}

static bool read_level(AnReader *reader, Index automaton, Index *level)
{
    Lexeme written = reader->scanner.next;
    const char *label = NULL;
    int64_t number = 0;
    *level = NO_INDEX;
    if (!read_label(reader, &reader->draft.scratch, &label, &number))
        return false;
    if (automaton != NO_INDEX) {
        const Automaton *declared = network_draft_automaton(&reader->draft, automaton);
        if (declared->labels)
            number = name_map_find(&reader->labelled, level_key(reader, automaton, label));
        if (number >= 0 && number < declared->level_count)
            *level = declared->first + (Index)number;
        else
            report_level(reader, declared, label, written);
    }
    reader->is_faulty |= *level == NO_INDEX;
    return true;
}

/* `a 0 -> 1` */
static bool read_change(AnReader *reader)
{
    Lexeme first = reader->scanner.next;
    Index automaton = NO_INDEX;
    LevelChange change = {0};
    if (!read_automaton(reader, &automaton, "an automaton moves once in a transition") ||
        !read_level(reader, automaton, &change.from) || !scanner_requires(&reader->scanner, "->") ||
        !read_level(reader, automaton, &change.to))
        return false;
    if (change.from != NO_INDEX && change.from == change.to)
        reading_problem(reader->draft.reading, PROBLEM_SYNTAX, scanner_span_from(&reader->scanner, first),
                        "this leaves `%s` at the level that it has",
                        network_draft_automaton(&reader->draft, automaton)->node.id)
            ->help = "to test a level and keep it, put it after `when`";
    ARENA_PUSH(&reader->draft.scratch, reader->changes, change);
    return true;
}

/* `a=1` */
static bool read_test(AnReader *reader, IndexVec *levels, const char *when_repeated)
{
    Index automaton = NO_INDEX;
    Index level = NO_INDEX;
    if (!read_automaton(reader, &automaton, when_repeated) || !scanner_requires(&reader->scanner, "=") ||
        !read_level(reader, automaton, &level))
        return false;
    if (level != NO_INDEX)
        ARENA_PUSH(&reader->draft.scratch, *levels, level);
    return true;
}

static int by_level(const void *left, const void *right)
{
    Index a = ((const LevelChange *)left)->from;
    Index b = ((const LevelChange *)right)->from;
    return (a > b) - (a < b);
}

static bool read_transition(AnReader *reader)
{
    Scanner *scanner = &reader->scanner;
    Lexeme first = scanner->next;
    bool synchronised = scanner_takes(scanner, "{");
    do {
        if (!read_change(reader))
            return false;
    } while (synchronised && scanner_takes(scanner, ";") && !scanner_sees(scanner, "}"));
    if (synchronised && !scanner_takes(scanner, "}"))
        return scanner_expected(scanner, "`;` or `}`", NULL);
    for (bool more = scanner_takes(scanner, "when"); more; more = scanner_takes(scanner, "and")) {
        if (!read_test(reader, &reader->tests, "a transition tests each automaton once, and none that it moves"))
            return false;
    }
    if (scanner_sees(scanner, "or"))
        return scanner_expected(scanner, "`and` or the next transition", "write a transition for each alternative");
    if (reader->is_faulty)
        return true;
    qsort(reader->changes.items, reader->changes.count, sizeof(LevelChange), by_level);
    sort_indices(reader->tests.items, reader->tests.count);
    network_draft_add_hit(&reader->draft, (Hit){.changes = {reader->changes.items, reader->changes.count},
                                                .tests = index_list(reader->tests),
                                                .at = scanner_span_from(scanner, first)});
    return true;
}

static bool read_start(AnReader *reader, const char *when_repeated)
{
    do {
        if (!read_test(reader, &reader->draft.starts, when_repeated))
            return false;
    } while (scanner_takes(&reader->scanner, ","));
    return reader->scanner.next.kind == LEXEME_END ||
           scanner_expected(&reader->scanner, "`,` or the end of the file", "the initial state comes last");
}

static bool read_statement(AnReader *reader)
{
    Scanner *scanner = &reader->scanner;
    reader->statement++;
    reader->changes.count = reader->tests.count = 0;
    reader->is_faulty = false;
    if (scanner_takes(scanner, "initial_state"))
        return read_start(reader, "write `initial_context` for several initial levels");
    if (scanner_takes(scanner, "initial_context"))
        return read_start(reader, NULL);
    if (sees_name(scanner) && lexeme_is(scanner_peek(scanner, 1), "["))
        return read_declaration(reader);
    if (sees_name(scanner) || scanner_sees(scanner, "{"))
        return read_transition(reader);
    return scanner_expected(scanner, "an automaton or a transition",
                            "these are written `a [0, 1]` and `a 0 -> 1 when b=1`");
}

static bool read_an(Reading *reading, ModelFile *file)
{
    AnReader reader = {.draft = network_draft_open(reading),
                       .scanner = scanner_open(&pint_lexicon, reading->source, reading)};
    while (reader.scanner.next.kind != LEXEME_END && network_draft_goes_on(&reader.draft) && read_statement(&reader))
        continue;
    name_map_free(&reader.labelled);
    network_draft_finish(&reader.draft, file);
    return true;
}

static bool takes_declaration(Scanner *scanner)
{
    if (!sees_name(scanner))
        return false;
    scanner_take(scanner);
    if (!scanner_takes(scanner, "["))
        return false;
    do {
        if (!sees_name(scanner) && scanner->next.kind != LEXEME_INTEGER)
            return false;
        scanner_take(scanner);
    } while (scanner_takes(scanner, ","));
    return scanner_takes(scanner, "]");
}

/* Much text starts with `word [word]`, so the first list must count from 0 or be followed by more of the language. */
static FormatMatch recognise_an(Source source)
{
    Scanner scanner = scanner_open(&pint_lexicon, source, NULL);
    bool starts_at_0 = lexeme_is(scanner_peek(&scanner, 2), "0");
    bool counts = starts_at_0 && lexeme_is(scanner_peek(&scanner, 3), ",") && lexeme_is(scanner_peek(&scanner, 4), "1");
    if (!takes_declaration(&scanner))
        return scanner_mismatch(&scanner);
    if (counts && (sees_name(&scanner) || scanner.next.kind == LEXEME_END))
        return MATCH_YES;
    while (lexeme_is(scanner_peek(&scanner, 1), "[")) {
        starts_at_0 |= lexeme_is(scanner_peek(&scanner, 2), "0");
        if (!takes_declaration(&scanner))
            return scanner_mismatch(&scanner);
    }
    if (scanner.next.kind == LEXEME_END && starts_at_0)
        return MATCH_YES;
    if (scanner_takes(&scanner, "initial_state") || scanner_takes(&scanner, "initial_context"))
        return MATCH_YES;
    scanner_takes(&scanner, "{");
    scanner_take(&scanner);
    scanner_take(&scanner);
    return scanner_sees(&scanner, "->") ? MATCH_YES : scanner_mismatch(&scanner);
}

const Format format_an = {.name = "an", .recognise = recognise_an, .read = read_an};
