#include "formats/greatspn/net_file.h"

#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    GENERAL_GROUP = 127,
};

typedef struct {
    Scanner scanner;
    Arena *arena;
    NetFile *file;
    VEC(int64_t) priorities; /* of the groups */
} NetFileReader;

static Lexeme scan_field(const char *text)
{
    return (Lexeme){LEXEME_NAME, text, strcspn(text, " \t\n")};
}

static const Lexicon lexicon = {.word = scan_field, .keeps_line_ends = true};

/* ---- Fields ---- */

static Lexeme rest_of_line(const Scanner *scanner)
{
    Lexeme rest = {LEXEME_NAME, scanner->next.text, strcspn(scanner->next.text, "\n")};
    while (rest.length > 0 && strchr(" \t", rest.text[rest.length - 1]))
        rest.length--;
    return rest;
}

/* Leaves the line that the reader is in, and gives the next one that is not blank. */
static Lexeme next_line(Scanner *scanner)
{
    scanner_skip_line(scanner);
    while (scanner->next.kind == LEXEME_LINE_END)
        scanner_take(scanner);
    return rest_of_line(scanner);
}

static bool read_real(Scanner *scanner, double *value, const char *what)
{
    char *end = NULL;
    *value = scanner->next.kind == LEXEME_NAME ? strtod(scanner->next.text, &end) : NAN;
    if (!isfinite(*value) || end != scanner->next.text + scanner->next.length)
        return scanner_expected(scanner, what, NULL);
    scanner_take(scanner);
    return true;
}

static bool read_whole(NetFileReader *reader, int64_t *value, int64_t least, const char *what)
{
    Scanner *scanner = &reader->scanner;
    NumberStatus status = parse_integer(value, scanner_string(scanner, reader->arena, scanner->next));
    if (status == NUMBER_TOO_LARGE)
        return scanner_expected(scanner, "a number within the limit of 2^62", NULL);
    if (status != NUMBER_READ || *value < least)
        return scanner_expected(scanner, what, NULL);
    scanner_take(scanner);
    return true;
}

static bool read_point(Scanner *scanner, Point *point)
{
    return read_real(scanner, &point->x, "a coordinate") && read_real(scanner, &point->y, "a coordinate");
}

/* After a bar come the tags by which nets are composed. */
static bool read_name(NetFileReader *reader, const char **name, const char *what)
{
    Scanner *scanner = &reader->scanner;
    if (scanner->next.kind != LEXEME_NAME || scanner->next.text[0] == '|')
        return scanner_expected(scanner, what, NULL);
    Lexeme field = scanner_take(scanner);
    *name = arena_slice(reader->arena, field.text, strcspn(field.text, "| \t\n"));
    return true;
}

/* The end of a line: the positions of labels, layers up to a 0, and then maybe an expression after its position. */
static bool read_expression(NetFileReader *reader, const char **expression, size_t labels)
{
    Scanner *scanner = &reader->scanner;
    Point unused = {0};
    for (size_t i = 0; i < labels && !scanner_ends_line(scanner); i++) {
        if (!read_point(scanner, &unused))
            return false;
    }
    for (int64_t layer = 1; layer != 0 && !scanner_ends_line(scanner);) {
        if (!read_whole(reader, &layer, 0, "the number of a layer"))
            return false;
    }
    if (!scanner_ends_line(scanner) && !read_point(scanner, &unused))
        return false;
    *expression = scanner_ends_line(scanner) ? NULL : scanner_string(scanner, reader->arena, rest_of_line(scanner));
    return true;
}

/* ---- Lines ---- */

static bool read_parameter(NetFileReader *reader, NetFileParameter *parameter)
{
    parameter->line = next_line(&reader->scanner);
    return read_name(reader, &parameter->name, "a parameter") &&
           read_name(reader, &parameter->value, "the value of the parameter");
}

static bool read_marking_parameter(NetFileReader *reader)
{
    ARENA_PUSH(reader->arena, reader->file->marking_parameters, (NetFileParameter){0});
    return read_parameter(reader, &VEC_LAST(reader->file->marking_parameters));
}

static bool read_rate_parameter(NetFileReader *reader)
{
    ARENA_PUSH(reader->arena, reader->file->rate_parameters, (NetFileParameter){0});
    return read_parameter(reader, &VEC_LAST(reader->file->rate_parameters));
}

static bool read_place(NetFileReader *reader)
{
    NetFilePlace place = {.line = next_line(&reader->scanner)};
    if (!read_name(reader, &place.name, "a place") ||
        !read_whole(reader, &place.marking, -TOKENS_LIMIT, "a whole number of tokens") ||
        !read_point(&reader->scanner, &place.centre) || !read_expression(reader, &place.domain, 1))
        return false;
    ARENA_PUSH(reader->arena, reader->file->places, place);
    return true;
}

static bool read_group(NetFileReader *reader)
{
    const char *name = NULL;
    Point position = {0};
    int64_t priority = 0;
    next_line(&reader->scanner);
    if (!read_name(reader, &name, "a group of immediate transitions") || !read_point(&reader->scanner, &position) ||
        !read_whole(reader, &priority, 0, "the priority of the group"))
        return false;
    ARENA_PUSH(reader->arena, reader->priorities, priority);
    return true;
}

static bool report_missing(NetFileReader *reader, Lexeme field, const char *noun, size_t count)
{
    Reading *reading = reader->scanner.reading;
    const char *number = scanner_string(&reader->scanner, reading->arena, field);
    reading_problem(reading, PROBLEM_UNKNOWN_NAME, scanner_span(&reader->scanner, field),
                    "the net has no %s with the number %s: it has %zu", noun, reading_excerpt(reading, number), count)
        ->subject = number;
    return false;
}

static bool read_arc(NetFileReader *reader, NetFileTransition *transition, ArcKind kind)
{
    Scanner *scanner = &reader->scanner;
    NetFileArc arc = {.line = next_line(scanner), .kind = kind};
    int64_t place = 0;
    int64_t points = 0;
    if (!read_whole(reader, &arc.weight, -TOKENS_LIMIT, "the weight of an arc"))
        return false;
    Lexeme place_field = scanner->next;
    if (!read_whole(reader, &place, 1, "the number of a place, from 1"))
        return false;
    if ((uint64_t)place > reader->file->places.count)
        return report_missing(reader, place_field, "place", reader->file->places.count);
    if (!read_whole(reader, &points, 0, "the number of the arc's points") ||
        !read_expression(reader, &arc.expression, 0))
        return false;
    for (; points > 0; points--) {
        ARENA_PUSH(reader->arena, arc.points, (Point){0});
        next_line(scanner);
        if (!read_point(scanner, &VEC_LAST(arc.points)))
            return false;
    }
    /* A minus draws the arc as broken. */
    arc.weight = llabs(arc.weight);
    arc.place = (Index)(place - 1);
    ARENA_PUSH(reader->arena, transition->arcs, arc);
    return true;
}

static bool read_arcs(NetFileReader *reader, NetFileTransition *transition, ArcKind kind, int64_t count)
{
    for (; count > 0; count--) {
        if (!read_arc(reader, transition, kind))
            return false;
    }
    return true;
}

static bool read_counted_arcs(NetFileReader *reader, NetFileTransition *transition, ArcKind kind, const char *what)
{
    int64_t count = 0;
    next_line(&reader->scanner);
    if (!read_whole(reader, &count, 0, what))
        return false;
    if (!scanner_ends_line(&reader->scanner))
        return scanner_expected(&reader->scanner, arena_format(reader->arena, "only %s in this line", what),
                                "the transition may have more arcs than its count says");
    return read_arcs(reader, transition, kind, count);
}

static bool read_timing(NetFileReader *reader, NetFileTransition *transition)
{
    Lexeme field = reader->scanner.next;
    int64_t group = 0;
    if (!read_whole(reader, &group, 0, "the number of a group"))
        return false;
    if (group == 0 || group == GENERAL_GROUP) {
        transition->timing = group == 0 ? TIMING_EXPONENTIAL : TIMING_GENERAL;
        return true;
    }
    if ((uint64_t)group > reader->priorities.count)
        return report_missing(reader, field, "group", reader->priorities.count);
    transition->timing = TIMING_IMMEDIATE;
    transition->priority = reader->priorities.items[group - 1];
    return true;
}

static const char *take_lines(NetFileReader *reader, int64_t count)
{
    Text lines = {0};
    for (; count > 0 && reader->scanner.next.kind != LEXEME_END; count--) {
        Lexeme line = next_line(&reader->scanner);
        text_add_char(&lines, ' ');
        text_add_bytes(&lines, line.text, line.length);
    }
    return text_finish(&lines, reader->arena);
}

static bool read_transition(NetFileReader *reader)
{
    Scanner *scanner = &reader->scanner;
    NetFileTransition transition = {.line = next_line(scanner)};
    int64_t servers = 0;
    int64_t inputs = 0;
    int64_t orientation = 0;
    if (!read_name(reader, &transition.name, "a transition"))
        return false;
    bool rate_is_below = scanner_takes(scanner, "*");
    if ((!rate_is_below && !read_real(scanner, &transition.rate, "a rate")) ||
        !read_whole(reader, &servers, -TOKENS_LIMIT, "the number of servers") || !read_timing(reader, &transition) ||
        !read_whole(reader, &inputs, 0, "the number of input arcs") ||
        !read_whole(reader, &orientation, 0, "the orientation") || !read_point(scanner, &transition.centre) ||
        !read_expression(reader, &transition.guard, 2))
        return false;
    /* A rate that depends on the load has a line for each load after the first. */
    transition.more_rates = take_lines(reader, (rate_is_below ? 1 : 0) + (servers < 0 ? -servers - 1 : 0));
    if (!read_arcs(reader, &transition, ARC_INPUT, inputs) ||
        !read_counted_arcs(reader, &transition, ARC_OUTPUT, "the number of output arcs") ||
        !read_counted_arcs(reader, &transition, ARC_INHIBITOR, "the number of inhibitor arcs"))
        return false;
    ARENA_PUSH(reader->arena, reader->file->transitions, transition);
    return true;
}

/* ---- The file ---- */

/* The comment at the top ends with a line that is one bar. */
static bool find_header(NetFileReader *reader)
{
    Scanner *scanner = &reader->scanner;
    while (scanner->next.kind == LEXEME_LINE_END)
        scanner_take(scanner);
    while (!lexeme_is(next_line(scanner), "|")) {
        if (scanner->next.kind == LEXEME_END)
            return scanner_expected(scanner, "a line with only `|` after the comment", NULL);
    }
    reader->file->header = next_line(scanner);
    return scanner_requires(scanner, "f");
}

static bool read_each(NetFileReader *reader, int64_t count, bool (*read_one)(NetFileReader *))
{
    for (; count > 0; count--) {
        if (!read_one(reader))
            return false;
    }
    return true;
}

/* Only the names of layers follow, one to a line. */
static bool read_end(NetFileReader *reader, int64_t layers)
{
    take_lines(reader, layers);
    next_line(&reader->scanner);
    return reader->scanner.next.kind == LEXEME_END ||
           scanner_expected(&reader->scanner, "the end of the file",
                            "the line that starts with `f` may count fewer transitions than there are");
}

bool net_file_read(NetFile *file, Reading *reading, Arena *arena)
{
    enum {
        MARKING_PARAMETERS,
        PLACES,
        RATE_PARAMETERS,
        TRANSITIONS,
        GROUPS,
        CONFLICT_SETS,
        LAYERS,
        COUNTS
    };
    NetFileReader reader = {.scanner = scanner_open(&lexicon, reading->source, reading), .arena = arena, .file = file};
    int64_t counts[COUNTS] = {0};
    if (!find_header(&reader))
        return false;
    for (size_t i = 0; i < COUNTS && (i <= GROUPS || !scanner_ends_line(&reader.scanner)); i++) {
        if (!read_whole(&reader, &counts[i], 0, "a count"))
            return false;
    }
    return read_each(&reader, counts[MARKING_PARAMETERS], read_marking_parameter) &&
           read_each(&reader, counts[PLACES], read_place) &&
           read_each(&reader, counts[RATE_PARAMETERS], read_rate_parameter) &&
           read_each(&reader, counts[GROUPS], read_group) && read_each(&reader, counts[TRANSITIONS], read_transition) &&
           read_end(&reader, counts[LAYERS]) && !reading->timed_out;
}
