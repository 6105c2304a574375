#include "reporters/report/playback.h"

#include "base/escape.h"
#include "base/json.h"
#include "base/memory.h"
#include "base/name_map.h"
#include "model/firing.h"

#include <inttypes.h>

enum {
    MOST_STEPS = 1000,
    MOST_UPDATES = 20000,
    LONGEST_NAME = 60,
};

typedef struct {
    Arena scratch;
    const KeyedNet *keyed;
    NameMap by_id[2];
    bool *named[2];
    cJSON *names;
    Tokens *marking;
    Tokens *told; /* the marking that the steps so far lead the script to */
    size_t updates;
} Recording;

static const char *spell_key(Arena *arena, Element element, bool only_old)
{
    return arena_format(arena, "%c%u", (only_old ? "PT" : "pt")[element.kind], element.index);
}

const char *key_of_element(Arena *arena, const KeyedNet *keyed, Element element)
{
    Element now = keyed->match ? match_in_new(keyed->match, element) : element;
    bool only_old = keyed->is_old && (!keyed->match || now.index == NO_INDEX);
    return spell_key(arena, only_old ? element : now, only_old);
}

const char *keys_of_node(Arena *arena, const PictureNode *node)
{
    Text keys = {0};
    EACH (element, node->elements)
        text_format(&keys, "%s%s", keys.length > 0 ? " " : "", spell_key(arena, *element, node->looks & LOOK_REMOVED));
    return text_finish(&keys, arena);
}

static const char *mention(Recording *recording, Element element)
{
    const char *key = key_of_element(&recording->scratch, recording->keyed, element);
    if (recording->named[element.kind][element.index])
        return key;
    recording->named[element.kind][element.index] = true;
    Text name = {0};
    escape_visible(&name, shortened(&recording->scratch, net_node(recording->keyed->net, element)->name, LONGEST_NAME));
    json_add_string(recording->names, key, text_finish(&name, &recording->scratch));
    return key;
}

static void add_tokens(Recording *recording, cJSON *marking, Index place, Tokens tokens)
{
    json_add_string(marking, mention(recording, place_element(place)),
                    arena_format(&recording->scratch, "%" PRId64, tokens));
}

static void add_update(Recording *recording, cJSON *updates, Index place)
{
    if (recording->told[place] == recording->marking[place])
        return;
    recording->told[place] = recording->marking[place];
    recording->updates++;
    add_tokens(recording, updates, place, recording->marking[place]);
}

static cJSON *add_step(cJSON *steps, const char *key)
{
    cJSON *step = json_add_array(steps, NULL);
    json_add_string(step, NULL, key);
    return json_add_object(step, NULL);
}

static bool add_jump_to_end(Recording *recording, cJSON *steps, const Trace *trace)
{
    size_t count = recording->keyed->net->places.count;
    memset(recording->marking, 0, count * sizeof(Tokens));
    EACH (held, trace->marking) {
        Index place = name_map_find(&recording->by_id[ELEMENT_PLACE], held->place->id);
        if (place == NO_INDEX)
            return false;
        recording->marking[place] = held->tokens;
    }
    cJSON *updates = add_step(steps, "");
    for (Index place = 0; place < count; place++)
        add_update(recording, updates, place);
    return true;
}

static bool add_steps(Recording *recording, cJSON *document, const Trace *trace)
{
    const Net *net = recording->keyed->net;
    cJSON *steps = json_add_array(document, "steps");
    size_t done = 0;
    for (; done < trace->steps.count && done < MOST_STEPS && recording->updates < MOST_UPDATES; done++) {
        Index transition = name_map_find(&recording->by_id[ELEMENT_TRANSITION], trace->steps.items[done]->id);
        if (transition == NO_INDEX || !net_replay(net, recording->marking, (IndexList){&transition, 1}))
            return false;
        cJSON *updates = add_step(steps, mention(recording, transition_element(transition)));
        EACH (arc, net_transition_arcs(net, transition))
            add_update(recording, updates, arc->place);
    }
    json_add_count(document, "skipped", trace->length - done);
    return done == trace->length || add_jump_to_end(recording, steps, trace);
}

static void add_start(Recording *recording, cJSON *document, const Pictures *pictures)
{
    const Net *net = recording->keyed->net;
    NameMap drawn = {0};
    EACH (picture, *pictures) {
        EACH (node, picture->nodes)
            (void)name_map_add(&drawn, keys_of_node(&recording->scratch, node), 0);
    }
    cJSON *start = json_add_object(document, "start");
    size_t others = 0;
    for (Index place = 0; place < net->places.count; place++) {
        Tokens tokens = net->places.items[place].initial;
        if (tokens == 0)
            continue;
        const char *key = key_of_element(&recording->scratch, recording->keyed, place_element(place));
        if (recording->named[ELEMENT_PLACE][place] || name_map_find(&drawn, key) != NO_INDEX)
            add_tokens(recording, start, place, tokens);
        else
            others++;
    }
    json_add_count(document, "others", others);
    name_map_free(&drawn);
}

static const char *printed_for_script(Arena *arena, const cJSON *document)
{
    char *printed = cJSON_PrintUnformatted(document);
    if (!printed)
        out_of_memory();
    Text text = {0};
    for (const char *at = printed; *at; at++) {
        if (*at == '<')
            text_add(&text, "\\u003c");
        else
            text_add_char(&text, *at);
    }
    cJSON_free(printed);
    return text_finish(&text, arena);
}

const char *playback_of(Arena *arena, const KeyedNet *keyed, const Trace *trace, const Pictures *pictures)
{
    const Net *net = keyed->net;
    cJSON *document = json_new_object();
    Recording recording = {.keyed = keyed, .names = json_add_object(document, "names")};
    recording.marking = net_initial_marking(net, &recording.scratch);
    recording.told = net_initial_marking(net, &recording.scratch);
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
        recording.named[kind] = ARENA_NEW(&recording.scratch, bool, net_node_count(net, kind));
        for (Index i = 0; i < net_node_count(net, kind); i++)
            (void)name_map_add(&recording.by_id[kind], net_node(net, (Element){kind, i})->id, i);
    }
    json_add_string(document, "side", keyed->is_old ? "old" : "new");
    json_add_count(document, "loop", trace->loop_length);
    bool fits = add_steps(&recording, document, trace);
    add_start(&recording, document, pictures);
    const char *json = fits ? printed_for_script(arena, document) : NULL;
    cJSON_Delete(document);
    name_map_free(&recording.by_id[ELEMENT_PLACE]);
    name_map_free(&recording.by_id[ELEMENT_TRANSITION]);
    arena_free(&recording.scratch);
    return json;
}
