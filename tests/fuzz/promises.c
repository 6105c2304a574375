#include "fuzz/promises.h"

#include "base/name_map.h"
#include "base/utf8.h"
#include "support/testing.h"

#include <math.h>
#include <string.h>

/* The table of RFC 3629, written apart from base/encoding.c. 0 for bytes that start no character. */
static size_t character_length(const unsigned char *byte)
{
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC2 || byte[0] > 0xF4)
        return 0;
    size_t length = byte[0] < 0xE0 ? 2 : byte[0] < 0xF0 ? 3 : 4;
    unsigned lowest = byte[0] == 0xE0 ? 0xA0 : byte[0] == 0xF0 ? 0x90 : 0x80;
    unsigned highest = byte[0] == 0xED ? 0x9F : byte[0] == 0xF4 ? 0x8F : 0xBF;
    if (byte[1] < lowest || byte[1] > highest)
        return 0;
    for (size_t i = 2; i < length; i++) {
        if ((byte[i] & 0xC0U) != 0x80)
            return 0;
    }
    return length;
}

void require_text(const char *text)
{
    assert_non_null(text);
    for (const char *at = text; *at;) {
        size_t length = character_length((const unsigned char *)at);
        if (length == 0)
            fail_msg("not UTF-8: %s", text);
        at += length;
    }
}

/* The width of each line, in characters. */
static IndexVec measure_lines(Source source)
{
    IndexVec widths = {0};
    for (size_t start = 0; start <= source.length;) {
        const char *end = memchr(source.text + start, '\n', source.length - start);
        size_t length = end ? (size_t)(end - source.text) - start : source.length - start;
        VEC_PUSH(widths, (Index)utf8_count(source.text + start, length));
        start += length + 1;
    }
    return widths;
}

static void require_span(Span at, const IndexVec *widths, const char *what)
{
    if (at.line == 0)
        return;
    if (at.line > widths->count || at.column == 0 || at.column > widths->items[at.line - 1] + 1)
        fail_msg("%u:%u lies outside the file: %s", at.line, at.column, what);
}

void require_problems(const Problems *problems, Source source)
{
    IndexVec widths = measure_lines(source);
    EACH (problem, *problems) {
        require_text(problem->message);
        assert_true(problem->message[0] != '\0');
        if (problem->help)
            require_text(problem->help);
        require_span(problem->at, &widths, problem->message);
        require_span(problem->related, &widths, problem->message);
    }
    VEC_FREE(widths);
}

static void require_nodes(const Net *net, ElementKind kind, const IndexVec *widths)
{
    NameMap ids = {0};
    for (Index i = 0; i < net_node_count(net, kind); i++) {
        const Node *node = net_node(net, (Element){kind, i});
        require_text(node->id);
        assert_true(node->id[0] != '\0');
        require_text(node->name);
        require_span(node->at, widths, node->id);
        assert_true(isfinite(node->position.x) && isfinite(node->position.y));
        if (name_map_add(&ids, node->id, i) != NO_INDEX)
            fail_msg("two nodes have the id `%s`", node->id);
    }
    name_map_free(&ids);
}

static void require_arcs(const Net *net, const IndexVec *widths)
{
    EACH (arc, net->arcs) {
        assert_true(arc->place < net->places.count && arc->transition < net->transitions.count);
        assert_in_range(arc->weight, 1, TOKENS_LIMIT);
        require_span(arc->at, widths, "an arc");
        for (uint32_t i = 0; i < arc->bend_count; i++)
            assert_true(isfinite(arc->bends[i].x) && isfinite(arc->bends[i].y));
    }
}

static void require_markings(const Net *net)
{
    EACH (place, net->places) {
        assert_in_range(place->initial, 0, TOKENS_LIMIT);
        assert_true(place->capacity == 0 || place->capacity >= place->initial);
    }
    EACH (final, net->finals) {
        EACH (held, final->places) {
            assert_true(held->place < net->places.count);
            assert_in_range(held->tokens, 1, TOKENS_LIMIT);
        }
    }
}

void require_net(const Net *net, Source source)
{
    IndexVec widths = measure_lines(source);
    require_nodes(net, ELEMENT_PLACE, &widths);
    require_nodes(net, ELEMENT_TRANSITION, &widths);
    require_arcs(net, &widths);
    require_markings(net);
    EACH (feature, net->unmodelled) {
        require_text(feature->what);
        require_span(feature->at, &widths, feature->what);
    }
    VEC_FREE(widths);
}
