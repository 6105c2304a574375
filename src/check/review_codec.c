/* One function for each type does both directions, so that the two cannot drift apart. Each returns the value. */
#include "check/review_codec.h"

#include "base/name_map.h"

typedef struct {
    Text *out; /* null when reading */
    Bytes rest;
    bool failed;
    Arena *arena;
    /* A long witness repeats few nodes, so each is written once and then counted to. */
    VEC(const Node *) nodes;
    NameMap node_ids;
} Codec;

static const char *take(Codec *codec, uint64_t length)
{
    codec->failed |= length > codec->rest.length;
    if (codec->failed)
        return NULL;
    codec->rest = (Bytes){codec->rest.data + length, codec->rest.length - length};
    return codec->rest.data - length;
}

/* Seven bits to a byte, the lowest first. */
static uint64_t code_number(Codec *codec, uint64_t value)
{
    if (codec->out) {
        uint64_t rest = value;
        for (; rest >= 0x80; rest >>= 7)
            text_add_char(codec->out, (char)(rest | 0x80));
        text_add_char(codec->out, (char)rest);
        return value;
    }
    value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
        const char *byte = take(codec, 1);
        value |= byte ? (uint64_t)(*byte & 0x7F) << shift : 0;
        if (!byte || !(*byte & 0x80))
            break;
    }
    return value;
}

static const char *code_text(Codec *codec, const char *text)
{
    uint64_t size = code_number(codec, text ? strlen(text) + 1 : 0);
    if (size == 0)
        return NULL;
    if (codec->out) {
        text_add(codec->out, text);
        return text;
    }
    const char *bytes = take(codec, size - 1);
    return bytes ? arena_slice(codec->arena, bytes, size - 1) : NULL;
}

/* Every item takes a byte at least, which bounds what damaged bytes can ask for. */
static size_t code_count(Codec *codec, size_t count)
{
    count = code_number(codec, count);
    codec->failed |= !codec->out && count > codec->rest.length;
    return codec->failed ? 0 : count;
}

#define NUMBER(field) ((field) = (__typeof__(field))code_number(codec, (uint64_t)(field)))
#define TEXT(field) ((field) = code_text(codec, field))
#define LIST(list, code_item)                                                                                          \
    do {                                                                                                               \
        (list).count = (list).capacity = code_count(codec, (list).count);                                              \
        (list).items = room_for(codec, (list).items, (list).count, sizeof(__typeof__((list).items[0])));               \
        for (size_t i = 0; i < (list).count; i++)                                                                      \
            (list).items[i] = code_item(codec, (list).items[i]);                                                       \
    } while (0)

/* Writing works on copies, so that it stores nothing into the review. */
static void *room_for(Codec *codec, const void *items, size_t count, size_t item_size)
{
    return codec->out ? arena_copy(codec->arena, items, count, item_size) : arena_alloc(codec->arena, count, item_size);
}

static Span code_span(Codec *codec, Span span)
{
    NUMBER(span.line);
    NUMBER(span.column);
    NUMBER(span.width);
    return span;
}

static Index written_as(const Codec *codec, const Node *node)
{
    Index index = name_map_find(&codec->node_ids, node->id);
    return index < codec->nodes.count && codec->nodes.items[index] == node ? index : NO_INDEX;
}

static const Node *code_node(Codec *codec, const Node *node)
{
    Index earlier = (Index)code_number(codec, codec->out ? (Index)(written_as(codec, node) + 1) : 0) - 1;
    if (earlier < codec->nodes.count)
        return codec->nodes.items[earlier];
    Node *copy = room_for(codec, node, 1, sizeof(Node));
    TEXT(copy->id);
    TEXT(copy->name);
    copy->at = code_span(codec, copy->at);
    if (codec->out)
        (void)name_map_add(&codec->node_ids, node->id, (Index)codec->nodes.count);
    VEC_PUSH(codec->nodes, codec->out ? node : copy);
    return copy;
}

static Mention code_mention(Codec *codec, Mention mention)
{
    NUMBER(mention.element.kind);
    NUMBER(mention.element.index);
    mention.node = code_node(codec, mention.node);
    return mention;
}

static HeldTokens code_held(Codec *codec, HeldTokens held)
{
    held.place = code_node(codec, held.place);
    NUMBER(held.tokens);
    TEXT(held.colours);
    return held;
}

static NamedValue code_named_value(Codec *codec, NamedValue named)
{
    TEXT(named.name);
    NUMBER(named.value);
    return named;
}

static NamedValues code_valuation(Codec *codec, NamedValues valuation)
{
    LIST(valuation.list, code_named_value);
    return valuation;
}

static const Trace *code_trace(Codec *codec, const Trace *original)
{
    if (!code_number(codec, original != NULL))
        return NULL;
    name_map_free(&codec->node_ids);
    Trace *trace = room_for(codec, original, 1, sizeof(Trace));
    LIST(trace->steps, code_node);
    NUMBER(trace->length);
    NUMBER(trace->loop_length);
    LIST(trace->marking, code_held);
    NUMBER(trace->has_levels);
    trace->valuation = code_valuation(codec, trace->valuation);
    return trace;
}

static Trace code_state(Codec *codec, Trace state)
{
    const Trace *coded = code_trace(codec, &state);
    return coded ? *coded : state;
}

static const Listed *code_listed(Codec *codec, const Listed *original)
{
    if (!code_number(codec, original != NULL))
        return NULL;
    Listed *listed = room_for(codec, original, 1, sizeof(Listed));
    NUMBER(listed->kind);
    LIST(listed->items, code_state);
    NUMBER(listed->complete);
    return listed;
}

static Location code_location(Codec *codec, Location location)
{
    NUMBER(location.file);
    location.at = code_span(codec, location.at);
    TEXT(location.label);
    return location;
}

static Finding code_finding(Codec *codec, Finding finding)
{
    TEXT(finding.rule);
    NUMBER(finding.level);
    TEXT(finding.message);
    finding.location = code_location(codec, finding.location);
    LIST(finding.related, code_location);
    LIST(finding.elements, code_mention);
    NUMBER(finding.by_example);
    TEXT(finding.subject);
    LIST(finding.notes, code_text);
    TEXT(finding.help);
    finding.trace = code_trace(codec, finding.trace);
    TEXT(finding.marking_label);
    NUMBER(finding.explains);
    TEXT(finding.covered_by);
    return finding;
}

static Excerpt code_excerpt(Codec *codec, Excerpt excerpt)
{
    TEXT(excerpt.text);
    NUMBER(excerpt.start);
    NUMBER(excerpt.length);
    NUMBER(excerpt.clipped_before);
    NUMBER(excerpt.clipped_after);
    return excerpt;
}

static Entry code_entry(Codec *codec, Entry entry)
{
    entry.finding = code_finding(codec, entry.finding);
    NUMBER(entry.net);
    NUMBER(entry.state);
    NUMBER(entry.uncovered);
    TEXT(entry.fingerprint);
    entry.excerpt = code_excerpt(codec, entry.excerpt);
    LIST(entry.related_excerpts, code_excerpt);
    return entry;
}

static Result code_result(Codec *codec, Result result)
{
    TEXT(result.question);
    NUMBER(result.verdict);
    TEXT(result.method);
    TEXT(result.why);
    result.trace = code_trace(codec, result.trace);
    result.listed = code_listed(codec, result.listed);
    LIST(result.elements, code_mention);
    result.valuation = code_valuation(codec, result.valuation);
    NUMBER(result.has_bound);
    NUMBER(result.unbounded);
    NUMBER(result.bound);
    NUMBER(result.timed_out);
    return result;
}

static NetReview code_net(Codec *codec, NetReview net)
{
    TEXT(net.id);
    TEXT(net.name);
    NUMBER(net.places);
    NUMBER(net.transitions);
    NUMBER(net.arcs);
    LIST(net.facts, code_result);
    LIST(net.unmodelled, code_text);
    LIST(net.undecided, code_text);
    NUMBER(net.hidden);
    NUMBER(net.timed_out);
    return net;
}

static FileReview code_file(Codec *codec, FileReview file)
{
    TEXT(file.path);
    TEXT(file.old_path);
    TEXT(file.format);
    TEXT(file.expect_suffix);
    NUMBER(file.outcome);
    NUMBER(file.timed_out);
    LIST(file.nets, code_net);
    LIST(file.entries, code_entry);
    VEC_FREE(codec->nodes);
    name_map_free(&codec->node_ids);
    return file;
}

void review_encode(Text *out, const FileReview *review)
{
    Arena scratch = {0};
    (void)code_file(&(Codec){.out = out, .arena = &scratch}, *review);
    arena_free(&scratch);
}

bool review_decode(FileReview *review, Arena *arena, Bytes encoded)
{
    Codec codec = {.rest = encoded, .arena = arena};
    FileReview decoded = code_file(&codec, (FileReview){0});
    if (codec.failed || codec.rest.length > 0)
        return false;
    *review = decoded;
    return true;
}
