/*
 * Boolean networks, one rule to a line, read as asynchronous.
 *
 *   line = name ("," | "<-") any      any = all {"|" all}      all = single {"&" single}
 *   single = "!" single | "(" any ")" | "0" | "1" | "true" | "false" | name
 */
#include "formats/format.h"
#include "formats/network/draft.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *at;
    const char *end; /* of the line, without its comment and the blanks before that */
} Line;

typedef struct {
    NetworkDraft draft;
    Line line;
    Update update;
    IndexVec named_in; /* for each automaton: the last line that named it, counted from 1 */
    Index line_number;
    size_t depth;
} BnetReader;

/* ---- Lines ---- */

static void skip_blanks(Line *line)
{
    while (line->at < line->end) {
        size_t blank = strncmp(line->at, "\u00A0", 2) == 0 ? 2 : isspace((unsigned char)*line->at) != 0;
        if (!blank)
            return;
        line->at += blank;
    }
}

/* Moves `rest` past the next line that has more than a comment. Returns false at the end. */
static bool next_line(Line *line, Line *rest)
{
    while (rest->at < rest->end) {
        const char *end = memchr(rest->at, '\n', (size_t)(rest->end - rest->at));
        const char *comment = memchr(rest->at, '#', (size_t)((end ? end : rest->end) - rest->at));
        *line = (Line){rest->at, end ? end : rest->end};
        rest->at = end ? end + 1 : rest->end;
        line->end = comment ? comment : line->end;
        while (line->end > line->at && isspace((unsigned char)line->end[-1]))
            line->end--;
        skip_blanks(line);
        if (line->at < line->end)
            return true;
    }
    return false;
}

static bool takes(Line *line, const char *sign)
{
    size_t length = strlen(sign);
    if ((size_t)(line->end - line->at) < length || memcmp(line->at, sign, length) != 0)
        return false;
    line->at += length;
    skip_blanks(line);
    return true;
}

static size_t word_length(const Line *line)
{
    const char *next = line->at;
    while (next < line->end && strncmp(next, "\u00A0", 2) != 0 &&
           (isalnum((unsigned char)*next) || (unsigned char)*next >= 0x80 || (*next && strchr("_.:'", *next))))
        next++;
    return (size_t)(next - line->at);
}

static bool word_is(const Line *line, const char *word)
{
    return word_length(line) == strlen(word) && strncasecmp(line->at, word, strlen(word)) == 0;
}

static void skip_word(Line *line)
{
    line->at += word_length(line);
    skip_blanks(line);
}

static bool sees_constant(const Line *line, bool value)
{
    return word_is(line, value ? "1" : "0") || word_is(line, value ? "true" : "false");
}

static bool sees_name(const Line *line)
{
    size_t length = word_length(line);
    return length > strspn(line->at, "0123456789.") && !sees_constant(line, false) && !sees_constant(line, true);
}

static bool takes_separator(Line *line)
{
    return takes(line, ",") || takes(line, "<-");
}

/* `targets, factors` */
static bool takes_header(Line *line)
{
    Line rest = *line;
    if (!word_is(&rest, "targets"))
        return false;
    skip_word(&rest);
    if (!takes(&rest, ",") || (!word_is(&rest, "factors") && !word_is(&rest, "functions")))
        return false;
    skip_word(&rest);
    *line = rest;
    return true;
}

/* ---- Formulas ---- */

static Span span_of(BnetReader *reader, const char *start, size_t length)
{
    Reading *reading = reader->draft.reading;
    return reading_span(reading, (size_t)(start - reading->source.text), length);
}

static void report_expected(BnetReader *reader, const char *what, const char *help)
{
    Reading *reading = reader->draft.reading;
    const Line *line = &reader->line;
    size_t length = word_length(line);
    length += length == 0 && line->at < line->end;
    const char *found = reading_excerpt(reading, arena_slice(&reader->draft.scratch, line->at, length));
    reading_problem(reading, PROBLEM_SYNTAX, span_of(reader, line->at, length), "expected %s, found %s", what,
                    length > 0 ? arena_format(&reader->draft.scratch, "`%s`", found) : "the end of the line")
        ->help = help;
}

/* Declares the name if it is new. NO_INDEX past the limit. */
static Index take_component(BnetReader *reader, bool undefined)
{
    NetworkDraft *draft = &reader->draft;
    Line name = reader->line;
    const char *id = arena_slice(&draft->scratch, name.at, word_length(&name));
    skip_word(&reader->line);
    Index automaton = name_map_find(&draft->automata, id);
    if (automaton != NO_INDEX)
        return automaton;
    Node node = {.id = arena_text(draft->arena, id), .at = span_of(reader, name.at, word_length(&name))};
    ARENA_PUSH(&draft->scratch, reader->named_in, 0);
    return network_draft_add(draft, (Automaton){.node = node, .undefined = undefined}, 2);
}

static const Logic *read_regulator(BnetReader *reader)
{
    Line name = reader->line;
    Index automaton = take_component(reader, true);
    if (automaton == NO_INDEX)
        return NULL;
    if (reader->named_in.items[automaton] != reader->line_number) {
        Regulator regulator = {automaton, SIGN_UNSTATED, span_of(reader, name.at, word_length(&name))};
        ARENA_PUSH(reader->draft.arena, reader->update.regulators, regulator);
    }
    reader->named_in.items[automaton] = reader->line_number;
    return network_draft_range(&reader->draft, automaton, 1, 1);
}

static const Logic *read_joined(BnetReader *reader, LogicKind kind);

static const Logic *read_nested(BnetReader *reader)
{
    if (takes(&reader->line, "!")) {
        const Logic *operand = read_joined(reader, LOGIC_NOT);
        return operand ? network_draft_negation(&reader->draft, operand) : NULL;
    }
    takes(&reader->line, "(");
    const Logic *inner = read_joined(reader, LOGIC_OR);
    if (!inner || takes(&reader->line, ")"))
        return inner;
    report_expected(reader, "`&`, `|` or `)`", NULL);
    return NULL;
}

static const Logic *read_single(BnetReader *reader)
{
    Line *line = &reader->line;
    if (sees_name(line))
        return read_regulator(reader);
    bool is_true = sees_constant(line, true);
    if (is_true || sees_constant(line, false)) {
        skip_word(line);
        return network_draft_logic(&reader->draft, is_true ? LOGIC_AND : LOGIC_OR);
    }
    if (line->at == line->end || (*line->at != '!' && *line->at != '(')) {
        report_expected(reader, "a name, `0`, `1`, `!` or `(`", NULL);
        return NULL;
    }
    if (++reader->depth > NESTING_LIMIT) {
        reading_problem(reader->draft.reading, PROBLEM_SYNTAX, span_of(reader, line->at, 1),
                        "the rule is nested deeper than the limit of %d levels", NESTING_LIMIT);
        return NULL;
    }
    const Logic *logic = read_nested(reader);
    reader->depth--;
    return logic;
}

static bool takes_operator(Line *line, LogicKind kind)
{
    return kind == LOGIC_OR ? takes(line, "||") || takes(line, "|") : takes(line, "&&") || takes(line, "&");
}

/* LOGIC_NOT stands for the level of the grammar that binds tightest. */
static const Logic *read_joined(BnetReader *reader, LogicKind kind)
{
    if (kind == LOGIC_NOT)
        return read_single(reader);
    Logic *joined = NULL;
    for (;;) {
        const Logic *operand = read_joined(reader, kind == LOGIC_OR ? LOGIC_AND : LOGIC_NOT);
        bool more = operand && takes_operator(&reader->line, kind);
        if (!operand || (!more && !joined))
            return operand;
        joined = joined ? joined : network_draft_logic(&reader->draft, kind);
        ARENA_PUSH(reader->draft.arena, joined->operands, operand);
        if (!more)
            return joined;
    }
}

static void read_rule(BnetReader *reader)
{
    Line *line = &reader->line;
    NetworkDraft *draft = &reader->draft;
    reader->line_number++;
    reader->depth = 0;
    reader->update = (Update){.at = span_of(reader, line->at, (size_t)(line->end - line->at))};
    if (!sees_name(line)) {
        report_expected(reader, "the name of a component", "a rule is written `a, b & !c`");
        return;
    }
    reader->update.automaton = take_component(reader, false);
    if (!takes_separator(line)) {
        report_expected(reader, "`,` after the name", "a rule is written `a, b & !c`");
        return;
    }
    reader->update.text = arena_slice(draft->arena, line->at, (size_t)(line->end - line->at));
    const Logic *logic = read_joined(reader, LOGIC_OR);
    if (logic && line->at < line->end)
        report_expected(reader, "`&`, `|` or the end of the line",
                        *line->at == ',' ? "rules with probabilities are not read"
                                         : "the operators are `!`, `&` and `|`");
    else if (logic && reader->update.automaton != NO_INDEX) {
        ARENA_PUSH(draft->arena, reader->update.terms, (UpdateTerm){logic, 1});
        network_draft_add_update(draft, reader->update);
    }
}

/* The components are declared first, so that each points at its own line and keeps its place in the file. */
static void read_lines(BnetReader *reader, bool declares)
{
    Source source = reader->draft.reading->source;
    Line rest = {source.text, source.text + source.length};
    for (bool first = true; network_draft_goes_on(&reader->draft) && next_line(&reader->line, &rest); first = false) {
        if (first && takes_header(&reader->line))
            continue;
        if (!declares)
            read_rule(reader);
        else if (sees_name(&reader->line))
            take_component(reader, false);
    }
}

static bool read_bnet(Reading *reading, ModelFile *file)
{
    BnetReader reader = {.draft = network_draft_open(reading)};
    read_lines(&reader, true);
    read_lines(&reader, false);
    if (reading->problems->count == 0)
        network_draft_expand_updates(&reader.draft);
    network_draft_finish(&reader.draft, file);
    return true;
}

/* ---- Telling a network from a table with two columns ---- */

typedef struct {
    size_t rules;
    size_t others;
    bool has_operator;
    bool has_tight_comma; /* with no blank after it, as in CSV */
    NameMap targets;
    VEC(const char *) regulators;
    Arena arena;
} Survey;

static bool survey_rule(Survey *survey, Line line)
{
    if (!sees_name(&line))
        return false;
    const char *target = arena_slice(&survey->arena, line.at, word_length(&line));
    skip_word(&line);
    if (!takes_separator(&line) || line.at == line.end)
        return false;
    survey->has_tight_comma |= line.at[-1] == ',';
    bool has_operator = false;
    for (bool after_word = false; line.at < line.end;) {
        size_t length = word_length(&line);
        if (length > 0 ? after_word : !*line.at || !strchr("!&|()", *line.at))
            return false;
        if (sees_name(&line))
            ARENA_PUSH(&survey->arena, survey->regulators, arena_slice(&survey->arena, line.at, length));
        has_operator |= *line.at == '&' || *line.at == '|' || (*line.at == '!' && !after_word);
        after_word = length > 0;
        line.at += length > 0 ? length : 1;
        skip_blanks(&line);
    }
    survey->has_operator |= has_operator;
    name_map_add(&survey->targets, target, 0);
    return true;
}

/*
 * With no header and no operator, every line must be a rule and some regulator must have one. What also looks like CSV
 * must have exactly one for each name.
 */
static bool is_network(const Survey *survey)
{
    if (survey->has_operator)
        return survey->rules >= survey->others;
    size_t defined = 0;
    EACH (regulator, survey->regulators)
        defined += name_map_find(&survey->targets, *regulator) != NO_INDEX;
    bool is_closed = survey->targets.count == survey->rules && defined == survey->regulators.count;
    return survey->others == 0 && defined > 0 && (is_closed || !survey->has_tight_comma);
}

static FormatMatch recognise_bnet(Source source)
{
    const size_t most_lines = 200;
    Line rest = {source.text, source.text + source.length};
    Line line = {0};
    if (!next_line(&line, &rest))
        return source.length >= READ_HEAD_BYTES / 4 ? MATCH_TOO_SHORT : MATCH_NO;
    if (takes_header(&line))
        return MATCH_YES;
    Line start = line;
    skip_word(&start);
    if (!sees_name(&line) || !takes_separator(&start))
        return MATCH_NO;
    Survey survey = {0};
    do {
        bool is_rule = survey_rule(&survey, line);
        survey.rules += is_rule;
        survey.others += !is_rule;
    } while ((survey.rules + survey.others < most_lines || (!survey.has_operator && survey.others == 0)) &&
             next_line(&line, &rest));
    FormatMatch match = survey.others <= 1 && rest.at == rest.end ? MATCH_TOO_SHORT : MATCH_NO;
    match = is_network(&survey) ? MATCH_YES : match;
    name_map_free(&survey.targets);
    arena_free(&survey.arena);
    return match;
}

const Format format_bnet = {.name = "bnet", .recognise = recognise_bnet, .read = read_bnet};
