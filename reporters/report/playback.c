#include "reporters/report/playback.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/name_map.h"
#include "model/colour/sort.h"
#include "model/firing.h"
#include "reporters/words.h"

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
    bool *named; /* for each place */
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

static const char *shown_name(Recording *recording, const char *name)
{
    return words_visible(&recording->scratch, name, LONGEST_NAME);
}

static void add_tokens(Recording *recording, cJSON *marking, Index place, Tokens tokens)
{
    const char *key = key_of_element(&recording->scratch, recording->keyed, place_element(place));
    if (!recording->named[place])
        json_add_string(recording->names, key,
                        shown_name(recording, recording->keyed->net->places.items[place].node.name));
    recording->named[place] = true;
    json_add_string(marking, key, arena_format(&recording->scratch, "%" PRId64, tokens));
}

static void add_update(Recording *recording, cJSON *updates, Index place)
{
    if (recording->told[place] == recording->marking[place])
        return;
    recording->told[place] = recording->marking[place];
    recording->updates++;
    add_tokens(recording, updates, place, recording->marking[place]);
}

/* Returns the object for its updates. */
static cJSON *add_step(cJSON *steps, const char *key, const char *name)
{
    cJSON *step = json_add_array(steps, NULL);
    json_add_string(step, NULL, key);
    cJSON *updates = json_add_object(step, NULL);
    json_add_string(step, NULL, name);
    return updates;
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
    cJSON *updates = add_step(steps, "", "");
    for (Index place = 0; place < count; place++)
        add_update(recording, updates, place);
    return true;
}

/* In a coloured net, the step's id goes on with its binding in parentheses. */
static Index transition_of(Recording *recording, const Node *step)
{
    char *id = arena_text(&recording->scratch, step->id);
    Index transition = name_map_find(&recording->by_id[ELEMENT_TRANSITION], id);
    for (char *cut = NULL; transition == NO_INDEX && (cut = strrchr(id, '('));) {
        *cut = '\0';
        transition = name_map_find(&recording->by_id[ELEMENT_TRANSITION], id);
    }
    return transition;
}

/* The tokens of a coloured net are only counted, which takes arcs that move as many under every binding. */
static bool add_steps(Recording *recording, cJSON *document, const Trace *trace)
{
    const Net *net = recording->keyed->net;
    size_t most = net_fires_plainly(net) || (net->colours && net->colours->fixed_weights) ? MOST_STEPS : 0;
    cJSON *steps = json_add_array(document, "steps");
    size_t done = 0;
    for (; done < trace->steps.count && done < most && recording->updates < MOST_UPDATES; done++) {
        const Node *step = trace->steps.items[done];
        Index transition = transition_of(recording, step);
        if (transition == NO_INDEX || (!net->colours && !net_is_enabled(net, recording->marking, transition)) ||
            !net_fire(net, recording->marking, transition))
            return false;
        cJSON *updates =
            add_step(steps, key_of_element(&recording->scratch, recording->keyed, transition_element(transition)),
                     shown_name(recording, step->name));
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
        EACH (node, picture->nodes) {
            EACH (element, node->elements)
                (void)name_map_add(&drawn, spell_key(&recording->scratch, *element, node->looks & LOOK_REMOVED), 0);
        }
    }
    cJSON *start = json_add_object(document, "start");
    size_t others = 0;
    for (Index place = 0; place < net->places.count; place++) {
        Tokens tokens = net->places.items[place].initial;
        if (tokens == 0)
            continue;
        const char *key = key_of_element(&recording->scratch, recording->keyed, place_element(place));
        if (recording->named[place] || name_map_find(&drawn, key) != NO_INDEX)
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
    recording.named = ARENA_NEW(&recording.scratch, bool, net->places.count);
    recording.told = net_initial_marking(net, &recording.scratch);
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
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
