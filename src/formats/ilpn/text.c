/* `.type pn`, and the sections `.transitions` (id, label), `.places` (id, tokens) and `.arcs` (from, to, weight). */
#include "base/memory.h"
#include "base/string_list.h"
#include "formats/ilpn/label.h"

enum {
    MOST_FIELDS = 4,
};

typedef enum {
    SECTION_NONE,
    SECTION_TRANSITIONS,
    SECTION_PLACES,
    SECTION_ARCS,
} Section;

typedef struct {
    const char *fields[MOST_FIELDS];
    size_t offsets[MOST_FIELDS];
    size_t count;
    size_t end; /* before the blanks at its end */
} Line;

static const char blanks[] = " \t";

static FormatMatch recognise(Source source)
{
    const char *text = source.text + strspn(source.text, " \t\n");
    if (!starts_with(text, ".type") || !text[5] || !strchr(blanks, text[5]))
        return MATCH_NO;
    text += 5 + strspn(text + 5, blanks);
    return starts_with(text, "pn") && strchr(" \t\n", text[2]) ? MATCH_YES : MATCH_NO;
}

static Line split(Arena *scratch, const char *text, size_t start, size_t end)
{
    Line line = {0};
    while (end > start && text[end - 1] && strchr(blanks, text[end - 1]))
        end--;
    line.end = end;
    for (size_t at = start + strspn(text + start, blanks); at < end && line.count < MOST_FIELDS; line.count++) {
        size_t length = strcspn(text + at, " \t\n");
        line.offsets[line.count] = at;
        line.fields[line.count] = arena_slice(scratch, text + at, length);
        at += length + (length == 0);
        at += strspn(text + at, blanks);
    }
    return line;
}

static Span span_of(NetDraft *draft, const Line *line, size_t field)
{
    return reading_span(draft->reading, line->offsets[field], line->end - line->offsets[field]);
}

static Section read_heading(NetDraft *draft, const Line *line, bool reports)
{
    static const char *const headings[] = {
        [SECTION_TRANSITIONS] = ".transitions", [SECTION_PLACES] = ".places", [SECTION_ARCS] = ".arcs"};
    for (size_t section = SECTION_TRANSITIONS; section < COUNT_OF(headings); section++) {
        if (strcmp(line->fields[0], headings[section]) == 0 && line->count == 1)
            return (Section)section;
    }
    if (reports)
        reading_problem(draft->reading, PROBLEM_SYNTAX, span_of(draft, line, 0),
                        "expected `.transitions`, `.places` or `.arcs` on a line of its own");
    return SECTION_NONE;
}

static void read_node(NetDraft *draft, Arena *scratch, const Line *line, Section section)
{
    Span at = span_of(draft, line, 0);
    if (section == SECTION_TRANSITIONS) {
        Transition *transition = net_draft_transition(draft, line->fields[0], at);
        size_t label_start = line->count > 1 ? line->offsets[1] : line->end;
        const char *label = arena_slice(scratch, draft->reading->source.text + label_start, line->end - label_start);
        if (transition)
            ilpn_label(draft, transition, label);
        return;
    }
    Place *place = net_draft_place(draft, line->fields[0], at);
    if (line->count != 2)
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "expected a place's id and its tokens");
    else if (place)
        place->initial = net_draft_number(draft, line->fields[1], 0, span_of(draft, line, 1));
}

static void read_arc(NetDraft *draft, const Line *line)
{
    Span at = span_of(draft, line, 0);
    if (line->count < 2 || line->count > 3)
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "expected the ids of two nodes, and a weight");
    else
        net_draft_flow(draft, line->fields[0], line->fields[1],
                       line->count == 3 ? net_draft_number(draft, line->fields[2], 1, span_of(draft, line, 2)) : 1, at);
}

/* The sections come in any order, so arcs have a pass of their own. */
static void read_lines(NetDraft *draft, bool reads_arcs)
{
    Reading *reading = draft->reading;
    Source source = reading->source;
    Arena scratch = {0};
    Section section = SECTION_NONE;
    size_t lines = 0;
    for (size_t start = 0; start < source.length && !reading_is_full(reading) && !reading->timed_out;) {
        const char *line_end = memchr(source.text + start, '\n', source.length - start);
        size_t end = line_end ? (size_t)(line_end - source.text) : source.length;
        Line line = split(&scratch, source.text, start, end);
        start = end + 1;
        if (line.count == 0 || lines++ == 0)
            continue;
        if (line.fields[0][0] == '.' || lines == 2)
            section = read_heading(draft, &line, !reads_arcs);
        else if (section == SECTION_ARCS && reads_arcs)
            read_arc(draft, &line);
        else if (section != SECTION_ARCS && section != SECTION_NONE && !reads_arcs)
            read_node(draft, &scratch, &line, section);
        reading->timed_out = lines % 4096 == 0 && deadline_passed(reading->deadline);
        arena_reset(&scratch);
    }
    arena_free(&scratch);
}

static bool read_text(Reading *reading, ModelFile *file)
{
    NetDraft draft = net_draft_open(reading, IDS_SHARED);
    draft.ids_are_numbers = true;
    read_lines(&draft, false);
    if (reading->problems->count == 0)
        read_lines(&draft, true);
    net_draft_close(&draft, file);
    return true;
}

const Format format_ilpn = {.name = "ilpn", .recognise = recognise, .read = read_text};
