#include "formats/xml.h"

#include "base/memory.h"
#include "base/string_list.h"
#include "base/text.h"
#include "formats/xml_fault.h"

enum {
    EVENTS_PER_CLOCK_LOOK = 2048,
    /* Expat counts lines, slowly, after every piece but the last, so all but the largest files go in as one. */
    PIECE_BYTES = 64 * 1024 * 1024,
};

typedef struct {
    XmlTag tag;
    XmlElement *element; /* in a tree */
    XmlElement *last_child;
} OpenElement;

typedef struct {
    XML_Parser parser;
    Reading *reading;
    const XmlHandlers *handlers;
    void *reader;
    size_t start; /* the offset of the first byte that Expat got */
    size_t events;
    bool stopped;
    bool has_doctype;

    VEC(OpenElement) open;
    size_t tree_depth; /* the number of open elements, with the root of the tree being built; else 0 */
    size_t skip_depth; /* the same for the element being skipped */
    Arena tree;
    XmlElement *gathering; /* the element whose text is arriving */
    Text text;
} XmlStream;

static void stop(XmlStream *stream)
{
    stream->stopped = true;
    XML_StopParser(stream->parser, XML_FALSE);
}

static size_t current_offset(const XmlStream *stream)
{
    XML_Index index = XML_GetCurrentByteIndex(stream->parser);
    return stream->start + (index > 0 ? (size_t)index : 0);
}

static const char *local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

static void finish_text(XmlStream *stream)
{
    if (stream->text.length > 0) {
        stream->gathering->text = xml_trimmed(&stream->tree, stream->text.bytes, stream->text.length);
        text_clear(&stream->text);
    }
    stream->gathering = NULL;
    XML_SetCharacterDataHandler(stream->parser, NULL);
}

static void on_text(void *data, const char *text, int length)
{
    XmlStream *stream = data;
    const char *end = text + length;
    while (stream->text.length == 0 && text < end && xml_is_blank(*text))
        text++;
    if (text < end)
        text_add_bytes(&stream->text, text, (size_t)(end - text));
}

/* Copies a string to `*room`, and moves that past it. */
static const char *copy_string(char **room, const char *string)
{
    char *copy = *room;
    *room = stpcpy(copy, string) + 1;
    return copy;
}

/* The element, its list of attributes and all their strings share one allocation. */
static XmlElement *copy_element(XmlStream *stream, const XmlElement *tag)
{
    /* The strings are no longer than the tag that spells them, unless a DTD adds defaults. */
    size_t bytes = tag->length;
    size_t count = 0;
    for (; tag->attributes[count]; count++)
        bytes += stream->has_doctype ? strlen(tag->attributes[count]) + 1 : 0;
    XmlElement *element = arena_alloc(&stream->tree, 1, sizeof *element + (count + 1) * sizeof(char *) + bytes);
    const char **attributes = (const char **)(element + 1);
    char *room = (char *)(attributes + count + 1);
    *element = *tag;
    element->name = copy_string(&room, tag->name);
    element->attributes = attributes;
    for (size_t i = 0; i < count; i++)
        attributes[i] = copy_string(&room, tag->attributes[i]);
    return element;
}

static void gather_text(XmlStream *stream, XmlElement *element)
{
    stream->gathering = element;
    XML_SetCharacterDataHandler(stream->parser, on_text);
}

static void add_to_tree(XmlStream *stream, const XmlElement *tag)
{
    XmlElement *element = copy_element(stream, tag);
    VEC_LAST(stream->open).element = element;
    gather_text(stream, element);
    if (stream->open.count == stream->tree_depth)
        return;
    OpenElement *parent = &stream->open.items[stream->open.count - 2];
    if (parent->last_child)
        parent->last_child->next = element;
    else
        parent->element->children = element;
    parent->last_child = element;
}

/* In a document that names a DTD, Expat drops an unknown entity from an attribute without a word. */
static bool has_known_entities(XmlStream *stream, XmlTag tag)
{
    static const char *const known[] = {"&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    const char *text = stream->reading->source.text;
    for (size_t at = tag.offset; at < tag.offset + tag.length; at++) {
        bool is_known = text[at] != '&';
        for (size_t i = 0; !is_known && i < COUNT_OF(known); i++)
            is_known = starts_with(text + at, known[i]);
        if (!is_known) {
            xml_report_entity(stream->reading, at);
            return false;
        }
    }
    return true;
}

static bool may_open(XmlStream *stream, XmlTag tag)
{
    Reading *reading = stream->reading;
    if (stream->open.count >= NESTING_LIMIT) {
        reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, tag.offset, tag.length),
                        "elements are nested deeper than the limit of %d levels", NESTING_LIMIT);
        return false;
    }
    if (stream->events++ % EVENTS_PER_CLOCK_LOOK == 0 && deadline_passed(reading->deadline)) {
        reading->timed_out = true;
        return false;
    }
    return !reading_is_full(reading) && (!stream->has_doctype || has_known_entities(stream, tag));
}

static XmlChoice choose(XmlStream *stream, const XmlElement *tag)
{
    const XmlHandlers *handlers = stream->handlers;
    if (!stream->tree_depth)
        return handlers->open(stream->reader, tag);
    bool pruned = handlers->prune && handlers->prune(tag->name, stream->open.count - stream->tree_depth);
    return pruned ? XML_SKIP : XML_TAKE;
}

static void on_start(void *data, const char *name, const char **attributes)
{
    XmlStream *stream = data;
    XmlTag tag = {current_offset(stream), (size_t)XML_GetCurrentByteCount(stream->parser)};
    if (stream->stopped || !may_open(stream, tag)) {
        stop(stream);
        return;
    }
    VEC_PUSH(stream->open, (OpenElement){.tag = tag});
    if (stream->skip_depth)
        return;
    finish_text(stream);
    XmlElement element = {local_name(name), attributes, "", .offset = tag.offset, .length = tag.length};
    XmlChoice choice = choose(stream, &element);
    if (choice == XML_SKIP) {
        stream->skip_depth = stream->open.count;
    } else if (choice == XML_TAKE) {
        if (!stream->tree_depth)
            stream->tree_depth = stream->open.count;
        add_to_tree(stream, &element);
    }
}

static void on_end(void *data, const char *name)
{
    (void)name;
    XmlStream *stream = data;
    if (stream->stopped)
        return;
    finish_text(stream);
    size_t depth = stream->open.count;
    const XmlElement *element = VEC_POP(stream->open).element;
    if (stream->skip_depth) {
        if (depth == stream->skip_depth)
            stream->skip_depth = 0;
    } else if (!stream->tree_depth) {
        if (stream->handlers->close)
            stream->handlers->close(stream->reader);
    } else if (depth == stream->tree_depth) {
        stream->handlers->take(stream->reader, element);
        stream->tree_depth = 0;
        arena_reset(&stream->tree);
    }
    /* A label's value may follow its children, as in `<initialMarking><graphics/>3</initialMarking>`. */
    XmlElement *parent = stream->tree_depth && !stream->skip_depth ? VEC_LAST(stream->open).element : NULL;
    if (parent && !parent->text[0])
        gather_text(stream, parent);
}

static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    ((XmlStream *)data)->has_doctype = true;
}

/* An entity could name another file, or expand without end. No editor writes one. */
static void on_entity_declaration(void *data, const char *name, int is_parameter, const char *value, int length,
                                  const char *base, const char *system_id, const char *public_id, const char *notation)
{
    (void)is_parameter, (void)value, (void)length, (void)base, (void)system_id, (void)public_id, (void)notation;
    XmlStream *stream = data;
    Reading *reading = stream->reading;
    if (!stream->stopped)
        reading_problem(reading, PROBLEM_UNSUPPORTED, reading_span(reading, current_offset(stream), 1),
                        "the file declares the XML entity `%s`, and entities are not expanded",
                        reading_excerpt(reading, name))
            ->help = "write its text in place of each use";
    stop(stream);
}

static void on_skipped_entity(void *data, const char *name, int is_parameter)
{
    (void)name, (void)is_parameter;
    XmlStream *stream = data;
    if (!stream->stopped)
        xml_report_entity(stream->reading, current_offset(stream));
    stop(stream);
}

static bool feed(XmlStream *stream)
{
    Source source = stream->reading->source;
    for (size_t at = stream->start;; at += PIECE_BYTES) {
        bool last = source.length - at <= PIECE_BYTES;
        int length = last ? (int)(source.length - at) : PIECE_BYTES;
        if (XML_Parse(stream->parser, source.text + at, length, last) != XML_STATUS_OK)
            return false;
        if (last)
            return true;
    }
}

bool xml_read(Reading *reading, const XmlHandlers *handlers, void *reader)
{
    /* The source is UTF-8 whatever it declares. Expat allows no blank before the declaration. */
    XmlStream stream = {.parser = XML_ParserCreate("UTF-8"),
                        .reading = reading,
                        .handlers = handlers,
                        .reader = reader,
                        .start = strspn(reading->source.text, " \t\n")};
    if (!stream.parser)
        out_of_memory();
    XML_SetUserData(stream.parser, &stream);
    XML_SetElementHandler(stream.parser, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(stream.parser, on_doctype);
    XML_SetEntityDeclHandler(stream.parser, on_entity_declaration);
    XML_SetSkippedEntityHandler(stream.parser, on_skipped_entity);

    bool complete = feed(&stream);
    enum XML_Error error = XML_GetErrorCode(stream.parser);
    if (error == XML_ERROR_NO_MEMORY)
        out_of_memory();
    if (!complete && !stream.stopped)
        xml_report_fault(reading, error, current_offset(&stream),
                         stream.open.count > 0 ? &VEC_LAST(stream.open).tag : NULL);

    XML_ParserFree(stream.parser);
    VEC_FREE(stream.open);
    arena_free(&stream.tree);
    text_free(&stream.text);
    return complete && !stream.stopped;
}
