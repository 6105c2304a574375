/* XES event logs: `log > trace > event`, where the activity is an event's own `concept:name`. */
#include "base/intern.h"
#include "base/memory.h"
#include "base/text.h"
#include "formats/scenario/whole_file.h"
#include "formats/xml.h"

#include <expat.h>
#include <fcntl.h>
#include <strings.h>
#include <unistd.h>

enum {
    PIECE_BYTES = 64 * 1024,
};

/* How many elements are open. */
enum {
    IN_LOG = 1,
    IN_TRACE,
    IN_EVENT,
};

typedef struct {
    Arena *arena;
    Scenario *scenario;
    EventLog *log;
    Interner activities; /* numbered as the actions are */
    Interner variants;

    XML_Parser stream; /* while the log is streamed: any fault only ends the attempt */
    Reading *reading;  /* else */
    bool gave_up;
    size_t depth;
    size_t skipped_depth;

    IndexVec trace;
    Text trace_name;
    uint32_t trace_line;
    XmlElement event; /* its position only */
    Text activity;
    Span activity_at;
    bool has_activity;
    Index known_activity;
    bool is_complete;
} LogReader;

static Span position_of(LogReader *reader, const XmlElement *tag)
{
    if (reader->reading)
        return xml_span(reader->reading, tag);
    return (Span){(uint32_t)XML_GetCurrentLineNumber(reader->stream),
                  (uint32_t)XML_GetCurrentColumnNumber(reader->stream) + 1, 1};
}

static void give_up(LogReader *reader)
{
    reader->gave_up = true;
    XML_StopParser(reader->stream, XML_FALSE);
}

static void refuse(LogReader *reader, const XmlElement *tag, const char *message)
{
    if (reader->reading)
        reading_problem(reader->reading, PROBLEM_SYNTAX, xml_span(reader->reading, tag), "%s", message);
    else
        give_up(reader);
}

static void read_event_attribute(LogReader *reader, const XmlElement *tag)
{
    const char *key = xml_attribute(tag, "key");
    bool is_name = key && same_name(key, "concept:name");
    if (!is_name && !(key && same_name(key, "lifecycle:transition")))
        return;
    const char *value = xml_attribute(tag, "value");
    if (!is_name) {
        reader->is_complete = !value || !*value || strcasecmp(value, "complete") == 0;
        return;
    }
    value = value ? value + strspn(value, " \t\n") : "";
    size_t length = strlen(value);
    while (length > 0 && xml_is_blank(value[length - 1]))
        length--;
    if (reader->has_activity)
        refuse(reader, tag, "this event has a second `concept:name`");
    reader->has_activity = length > 0;
    reader->known_activity = intern_find(&reader->activities, value, length);
    if (reader->known_activity == NO_INDEX) {
        text_clear(&reader->activity);
        text_add_bytes(&reader->activity, value, length);
        reader->activity_at = position_of(reader, tag);
    }
}

static bool enters(LogReader *reader, const XmlElement *tag)
{
    if (reader->depth == IN_EVENT) {
        read_event_attribute(reader, tag);
    } else if (reader->depth == IN_TRACE && xml_is(tag, "event")) {
        reader->event = (XmlElement){.offset = tag->offset, .length = tag->length};
        reader->has_activity = false;
        reader->is_complete = true;
        return true;
    } else if (reader->depth == IN_TRACE) {
        if (xml_attribute_is(tag, "key", "concept:name") && xml_attribute(tag, "value"))
            text_add(&reader->trace_name, xml_attribute(tag, "value"));
    } else if (reader->depth == IN_LOG && xml_is(tag, "trace")) {
        reader->trace.count = 0;
        text_clear(&reader->trace_name);
        reader->trace_line = position_of(reader, tag).line;
        return true;
    } else if (reader->depth == IN_LOG && xml_is(tag, "event")) {
        refuse(reader, tag, "this event belongs to no `<trace>`");
    } else if (reader->depth == 0 && !xml_is(tag, "log")) {
        refuse(reader, tag, "expected `<log>`");
    }
    return reader->depth == 0;
}

static XmlChoice open_element(void *data, const XmlElement *tag)
{
    LogReader *reader = data;
    if (!enters(reader, tag))
        return XML_SKIP;
    reader->depth++;
    return XML_ENTER;
}

static void close_event(LogReader *reader)
{
    if (!reader->has_activity) {
        refuse(reader, &reader->event, "this event has no `concept:name` to tell its activity");
        return;
    }
    if (!reader->is_complete) {
        reader->log->skipped_events++;
        return;
    }
    if (reader->known_activity == NO_INDEX) {
        reader->known_activity = intern(&reader->activities, reader->activity.bytes, reader->activity.length, NULL);
        Action action = {.name = arena_text(reader->arena, reader->activity.bytes), .at = reader->activity_at};
        ARENA_PUSH(reader->arena, reader->scenario->actions, action);
    }
    VEC_PUSH(reader->trace, reader->known_activity);
}

static void close_trace(LogReader *reader)
{
    bool is_new = false;
    Index number = intern_indices(&reader->variants, index_list(reader->trace), &is_new);
    if (is_new) {
        Variant variant = {.line = reader->trace_line, .events.count = reader->trace.count};
        variant.events.items = ARENA_COPY(reader->arena, Index, reader->trace.items, reader->trace.count);
        if (reader->trace_name.length > 0)
            variant.name = arena_text(reader->arena, reader->trace_name.bytes);
        ARENA_PUSH(reader->arena, reader->log->variants, variant);
    }
    reader->log->variants.items[number].count++;
    reader->log->trace_count++;
}

static void close_element(void *data)
{
    LogReader *reader = data;
    if (reader->depth == IN_EVENT)
        close_event(reader);
    else if (reader->depth == IN_TRACE)
        close_trace(reader);
    reader->depth--;
}

static void on_start(void *data, const char *name, const char **attributes)
{
    LogReader *reader = data;
    const char *colon = strrchr(name, ':');
    XmlElement tag = {.name = colon ? colon + 1 : name, .attributes = attributes};
    if (reader->skipped_depth > 0 || open_element(reader, &tag) == XML_SKIP)
        reader->skipped_depth++;
    if (reader->depth + reader->skipped_depth > NESTING_LIMIT)
        give_up(reader);
}

static void on_end(void *data, const char *name)
{
    (void)name;
    LogReader *reader = data;
    if (reader->skipped_depth > 0)
        reader->skipped_depth--;
    else if (!reader->gave_up)
        close_element(reader);
}

/* What a document type may declare is judged by xml_read() alone. */
static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    give_up(data);
}

static ssize_t next_piece(void *piece, int descriptor, Bytes *rest)
{
    if (!rest->data)
        return read(descriptor, piece, PIECE_BYTES);
    size_t length = rest->length < PIECE_BYTES ? rest->length : PIECE_BYTES;
    memcpy(piece, rest->data, length);
    *rest = (Bytes){rest->data + length, rest->length - length};
    return (ssize_t)length;
}

static bool stream_log(LogReader *reader, const Attachment *file, Deadline deadline)
{
    Bytes rest = file->bytes;
    int descriptor = rest.data ? -1 : open(file->disk_path, O_RDONLY | O_CLOEXEC);
    reader->stream = XML_ParserCreate("UTF-8");
    if (!reader->stream)
        out_of_memory();
    XML_SetUserData(reader->stream, reader);
    XML_SetElementHandler(reader->stream, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(reader->stream, on_doctype);
    bool sound = rest.data || descriptor >= 0;
    for (ssize_t length = 1; sound && length > 0;) {
        void *piece = XML_GetBuffer(reader->stream, PIECE_BYTES);
        length = piece && !deadline_passed(deadline) ? next_piece(piece, descriptor, &rest) : -1;
        sound = length >= 0 && XML_ParseBuffer(reader->stream, (int)length, length == 0) == XML_STATUS_OK;
    }
    XML_ParserFree(reader->stream);
    if (descriptor >= 0)
        close(descriptor);
    return sound && !reader->gave_up;
}

static LogReader reader_open(Arena *arena, const Attachment *file)
{
    LogReader reader = {
        .arena = arena, .scenario = ARENA_NEW(arena, Scenario, 1), .log = ARENA_NEW(arena, EventLog, 1)};
    reader.log->path = file->path;
    reader.scenario->log = reader.log;
    return reader;
}

static Scenario *reader_close(LogReader *reader)
{
    interner_free(&reader->activities);
    interner_free(&reader->variants);
    VEC_FREE(reader->trace);
    text_free(&reader->trace_name);
    text_free(&reader->activity);
    return reader->scenario;
}

/* A log with nothing in it would pass any model. */
static void require_events(Reading *reading, const Scenario *scenario)
{
    if (scenario->actions.count > 0 || reading->problems->count > 0 || reading->timed_out)
        return;
    reading_problem(reading, PROBLEM_SYNTAX, (Span){1, 1, 0}, "the log has no %s",
                    scenario->log->skipped_events > 0 ? "event whose `lifecycle:transition` is `complete`" : "events");
}

ScenarioFile read_event_log(Arena *arena, const Attachment *file, const ReadOptions *options)
{
    static const XmlHandlers handlers = {.open = open_element, .close = close_element};
    Arena scratch = {0};
    Problems problems = {0};
    Reading reading = {.arena = &scratch, .problems = &problems};
    LogReader reader = reader_open(arena, file);
    bool streamed = stream_log(&reader, file, options->deadline);
    ScenarioFile result = {.scenario = reader_close(&reader)};
    reading.timed_out = !streamed && deadline_passed(options->deadline);
    if (!streamed && !reading.timed_out && reading_start_xml(&reading, file, options, "log", "an XES log")) {
        reader = reader_open(arena, file);
        reader.reading = &reading;
        (void)xml_read(&reading, &handlers, &reader);
        result.scenario = reader_close(&reader);
    }
    require_events(&reading, result.scenario);
    scenario_file_keep_problems(&result, arena, &reading);
    arena_free(&scratch);
    return result;
}
