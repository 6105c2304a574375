/* Lists of ids under `places` and `transitions`, and the objects `arcs`, `labels`, `marking` and `layout`. */
#include "base/memory.h"
#include "base/string_list.h"
#include "formats/ilpn/label.h"

#include <cJSON.h>
#include <math.h>

#define BLANKS " \t\n"

/* cJSON keeps no positions and rounds large numbers. Its tree lists the values in the order of the text, though. */
typedef struct {
    const cJSON *item;
    const char *start; /* of its key, or of its value */
    const char *value;
    const char *end;
} Entry;

typedef VEC(Entry) Entries;

typedef enum {
    MEMBER_PLACES,
    MEMBER_TRANSITIONS,
    MEMBER_ARCS,
    MEMBER_LABELS,
    MEMBER_MARKING,
    MEMBER_LAYOUT,
    MEMBER_COUNT,
} Member;

static const char *const member_names[] = {"places", "transitions", "arcs", "labels", "marking", "layout"};

/* Whether the key is there, with a value that starts as it would in a net. */
static bool has_member(Source source, Member member)
{
    const char *name = member_names[member];
    for (const char *at = strstr(source.text, name); at; at = strstr(at + 1, name)) {
        const char *next = at + strlen(name);
        if (at[-1] != '"' || *next != '"')
            continue;
        next += 1 + strspn(next + 1, BLANKS ":");
        if (*next == (member < MEMBER_ARCS ? '[' : '{') && strchr("\"]}", next[1 + strspn(next + 1, BLANKS)]))
            return true;
    }
    return false;
}

static FormatMatch recognise(Source source)
{
    if (source.text[strspn(source.text, BLANKS)] != '{')
        return MATCH_NO;
    size_t found = 0;
    for (Member member = 0; member <= MEMBER_ARCS; member++)
        found += has_member(source, member);
    if (found > MEMBER_ARCS)
        return MATCH_YES;
    /* The others may come first, and be long. */
    for (Member member = MEMBER_ARCS + 1; member < MEMBER_COUNT; member++)
        found += has_member(source, member);
    return found > 0 ? MATCH_TOO_SHORT : MATCH_NO;
}

/* To cJSON, every control character is a blank. */
static bool is_blank_or(char character, const char *signs)
{
    return character != '\0' && ((unsigned char)character <= ' ' || strchr(signs, character));
}

static const char *pass_token(const char **cursor)
{
    const char *token = *cursor;
    while (is_blank_or(*token, ",:]}"))
        token++;
    const char *end = token + (*token != '\0');
    if (*token == '"') {
        while (*end && *end != '"')
            end += end[0] == '\\' && end[1] ? 2 : 1;
        end += *end == '"';
    } else if (*token != '{' && *token != '[') {
        while (*end && !is_blank_or(*end, ",]}"))
            end++;
    }
    *cursor = end;
    return token;
}

/* Adds the item's children to `entries`, unless that is null. cJSON limits the depth. */
static Entry pass_item(const char **cursor, const cJSON *item, Entries *entries)
{
    Entry entry = {.item = item, .start = pass_token(cursor)};
    entry.value = item->string ? pass_token(cursor) : entry.start;
    entry.end = *cursor;
    for (const cJSON *child = item->child; child; child = child->next) {
        Entry own = pass_item(cursor, child, NULL);
        if (entries)
            VEC_PUSH(*entries, own);
    }
    return entry;
}

static Span span_of(Reading *reading, const Entry *entry)
{
    return reading_span(reading, (size_t)(entry->start - reading->source.text), (size_t)(entry->end - entry->start));
}

static Tokens amount_of(NetDraft *draft, Arena *scratch, const Entry *entry, Tokens least)
{
    return net_draft_number(draft, arena_slice(scratch, entry->value, (size_t)(entry->end - entry->value)), least,
                            span_of(draft->reading, entry));
}

static void read_arc(NetDraft *draft, Arena *scratch, const Entry *entry, Span at)
{
    const char *ends = entry->item->string;
    const char *comma = strchr(ends, ',');
    if (comma)
        net_draft_flow(draft, arena_slice(scratch, ends, (size_t)(comma - ends)), comma + 1,
                       amount_of(draft, scratch, entry, 1), at);
    else
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "expected the ids of two nodes with a comma between them");
}

/* The layout has the bends of arcs too, and is never a reason to refuse a net. */
static void read_position(NetDraft *draft, const cJSON *item)
{
    Point point = {cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(item, "x")),
                   cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(item, "y"))};
    Element element = place_element(net_draft_find(draft, ELEMENT_PLACE, item->string));
    if (element.index == NO_INDEX)
        element = transition_element(net_draft_find(draft, ELEMENT_TRANSITION, item->string));
    if (!(fabs(point.x) < 1e9 && fabs(point.y) < 1e9) || element.index == NO_INDEX)
        return;
    Node *node = net_draft_node(draft, element);
    node->placed = true;
    node->position = point;
}

static void read_label(NetDraft *draft, const char *id, const char *label, Span at)
{
    Index transition = net_draft_require(draft, ELEMENT_TRANSITION, id, at);
    if (transition != NO_INDEX)
        ilpn_label(draft, &draft->net->transitions.items[transition], label);
}

static void read_tokens(NetDraft *draft, Arena *scratch, const Entry *entry, Span at)
{
    Index place = net_draft_require(draft, ELEMENT_PLACE, entry->item->string, at);
    if (place != NO_INDEX)
        draft->net->places.items[place].initial = amount_of(draft, scratch, entry, 0);
}

static void read_entry(NetDraft *draft, Arena *scratch, Member member, const Entry *entry)
{
    const char *text = cJSON_GetStringValue(entry->item);
    Span at = span_of(draft->reading, entry);
    if (!text && (member < MEMBER_ARCS || (member == MEMBER_LABELS && !cJSON_IsNull(entry->item))))
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "expected %s in double quotes",
                        member == MEMBER_LABELS ? "a label" : "an id");
    else if (member == MEMBER_PLACES)
        (void)net_draft_place(draft, text, at);
    else if (member == MEMBER_TRANSITIONS)
        (void)net_draft_transition(draft, text, at);
    else if (member == MEMBER_ARCS)
        read_arc(draft, scratch, entry, at);
    else if (member == MEMBER_LAYOUT)
        read_position(draft, entry->item);
    else if (member == MEMBER_LABELS)
        read_label(draft, entry->item->string, text ? text : "", at);
    else
        read_tokens(draft, scratch, entry, at);
}

/* Other programs would take the last of two equal keys, or the first. */
static void read_member(NetDraft *draft, Member member, Entries entries)
{
    Arena scratch = {0};
    NameMap keys = {0};
    EACH (entry, entries) {
        const char *key = entry->item->string;
        if (key && member != MEMBER_LAYOUT && name_map_add(&keys, key, 0) != NO_INDEX)
            reading_problem(draft->reading, PROBLEM_SYNTAX, span_of(draft->reading, entry), "`%s` is given twice",
                            reading_excerpt(draft->reading, key));
        else if (!reading_is_full(draft->reading))
            read_entry(draft, &scratch, member, entry);
        arena_reset(&scratch);
    }
    name_map_free(&keys);
    arena_free(&scratch);
}

static void read_net(Reading *reading, ModelFile *file, const cJSON *root)
{
    Entries members[MEMBER_COUNT] = {0};
    bool is_given[MEMBER_COUNT] = {0};
    const char *cursor = reading->source.text;
    (void)pass_token(&cursor);
    for (const cJSON *item = root->child; item; item = item->next) {
        Member member = 0;
        while (member < MEMBER_COUNT && strcmp(member_names[member], item->string) != 0)
            member++;
        bool fits = member < MEMBER_COUNT && !is_given[member] &&
                    (member < MEMBER_ARCS ? cJSON_IsArray(item) : cJSON_IsObject(item));
        Entry entry = pass_item(&cursor, item, fits ? &members[member] : NULL);
        if (fits)
            is_given[member] = true;
        else if (member < MEMBER_LAYOUT)
            reading_problem(reading, PROBLEM_SYNTAX, span_of(reading, &entry), "expected `%s` once, with %s",
                            item->string, member < MEMBER_ARCS ? "a list" : "an object");
    }
    NetDraft draft = net_draft_open(reading, IDS_SHARED);
    draft.ids_are_numbers = true;
    for (Member member = 0; member < MEMBER_COUNT; member++) {
        read_member(&draft, member, members[member]);
        VEC_FREE(members[member]);
    }
    /* With no labels at all, each transition is its own. */
    EACH (transition, draft.net->transitions)
        transition->silent = is_given[MEMBER_LABELS] && !transition->node.name;
    net_draft_close(&draft, file);
}

static bool read_json(Reading *reading, ModelFile *file)
{
    const char *stop = reading->source.text;
    cJSON *root = cJSON_ParseWithLengthOpts(reading->source.text, reading->source.length + 1, &stop, true);
    bool is_net = true;
    for (Member member = 0; root && member <= MEMBER_ARCS; member++)
        is_net = is_net && cJSON_GetObjectItemCaseSensitive(root, member_names[member]);
    size_t offset = (size_t)(stop - reading->source.text);
    offset = offset < reading->source.length ? offset : reading->source.length;
    if (!root)
        reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, offset, 0), "%s",
                        is_nested_too_deep(reading->source.text, offset + 1) ? TOO_DEEP_MESSAGE
                                                                             : "this is not valid JSON");
    else if (!is_net)
        reading_problem(reading, PROBLEM_UNSUPPORTED, (Span){1, 1, 0},
                        "this is not a Petri net: expected `places`, `transitions` and `arcs` at the top");
    else
        read_net(reading, file, root);
    cJSON_Delete(root);
    return is_net;
}

const Format format_ilpn_json = {.name = "ilpn-json", .recognise = recognise, .read = read_json};
