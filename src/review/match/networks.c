#include "review/match/networks.h"

#include "base/name_map.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>

/* ---- Components ---- */

typedef const char *ComponentKey(Arena *arena, const Node *node);

static const char *id_of(Arena *arena, const Node *node)
{
    (void)arena;
    return node->id;
}

static const char *name_of(Arena *arena, const Node *node)
{
    (void)arena;
    return node->name;
}

/* What every format's spelling of a name has in common. */
static const char *letters_of(Arena *arena, const Node *node)
{
    Text letters = {0};
    for (const char *next = node->name; *next; next++) {
        if (isalnum((unsigned char)*next))
            text_add_char(&letters, *next);
    }
    return text_finish(&letters, arena);
}

typedef struct {
    const Network *network;
    Index *partners;
} Components;

static Components components_of(Arena *arena, const Network *network)
{
    Components components = {network, ARENA_NEW(arena, Index, network->automata.count)};
    for (size_t i = 0; i < network->automata.count; i++)
        components.partners[i] = NO_INDEX;
    return components;
}

/* Null for a component that has a partner, or no key of its own. The map leads back from a key. */
static const char **unique_keys(NameMap *owners, Arena *arena, const Components *components, ComponentKey *key_of)
{
    const Network *network = components->network;
    const char **keys = ARENA_NEW(arena, const char *, network->automata.count);
    for (Index i = 0; i < network->automata.count; i++) {
        if (components->partners[i] != NO_INDEX)
            continue;
        const char *key = key_of(arena, &network->automata.items[i].node);
        Index first = name_map_add(owners, key, i);
        if (first == NO_INDEX)
            keys[i] = key;
        else
            keys[first] = NULL;
    }
    return keys;
}

static void pair_by(Arena *arena, const Components *old, const Components *new, ComponentKey *key_of)
{
    NameMap old_owners = {0};
    NameMap new_owners = {0};
    const char **old_keys = unique_keys(&old_owners, arena, old, key_of);
    const char **new_keys = unique_keys(&new_owners, arena, new, key_of);
    for (Index i = 0; i < old->network->automata.count; i++) {
        bool has_key = old_keys[i] && (*old_keys[i] || key_of != letters_of);
        Index partner = has_key ? name_map_find(&new_owners, old_keys[i]) : NO_INDEX;
        if (partner != NO_INDEX && new_keys[partner]) {
            old->partners[i] = partner;
            new->partners[partner] = i;
        }
    }
    name_map_free(&old_owners);
    name_map_free(&new_owners);
}

/* The formats of rules keep a component's id, and those of hits its name. */
static const Index *counterparts_of(Arena *arena, const Network *before, const Network *after)
{
    Components old = components_of(arena, before);
    Components new = components_of(arena, after);
    bool have_rules = before->updates.count > 0 && after->updates.count > 0;
    pair_by(arena, &old, &new, have_rules ? id_of : name_of);
    pair_by(arena, &old, &new, have_rules ? name_of : id_of);
    pair_by(arena, &old, &new, letters_of);
    return old.partners;
}

static Network *copy_of(Arena *arena, const Network *network)
{
    Network *copy = ARENA_COPY(arena, Network, network, 1);
    copy->automata.items = ARENA_COPY(arena, Automaton, network->automata.items, network->automata.count);
    return copy;
}

static Network *copy_beside(Arena *arena, const Network *network, const Network *other)
{
    Network *copy = copy_of(arena, network);
    for (size_t i = 0; other->is_hitting && i < copy->automata.count; i++) {
        copy->automata.items[i].labels = NULL;
        copy->automata.items[i].labels_are_numbers = false;
    }
    return copy;
}

NetworkPair networks_aligned(Arena *arena, const Network *before, const Network *after)
{
    Arena scratch = {0};
    const Index *counterparts = counterparts_of(&scratch, before, after);
    Network *old = copy_beside(arena, before, after);
    for (size_t i = 0; i < old->automata.count; i++) {
        Node *node = &old->automata.items[i].node;
        /* Its own id may now belong to another. */
        node->id = counterparts[i] == NO_INDEX ? arena_format(arena, "\nremoved %s", node->id)
                                               : after->automata.items[counterparts[i]].node.id;
    }
    arena_free(&scratch);
    return (NetworkPair){old, copy_beside(arena, after, before)};
}

/* ---- Levels and hits ---- */

/* A net's own ids serve unless the two spell a level or a hit in different ways. */
static bool are_spelt_alike(const Network *before, NetworkPair aligned)
{
    NameMap names = {0};
    for (Index i = 0; i < aligned.after->automata.count; i++)
        name_map_add(&names, aligned.after->automata.items[i].node.id, i);
    bool alike = before->is_hitting == aligned.after->is_hitting;
    for (size_t i = 0; alike && i < before->automata.count; i++) {
        const Node *own = &before->automata.items[i].node;
        Index partner = name_map_find(&names, aligned.before->automata.items[i].node.id);
        const Node *other = partner == NO_INDEX ? NULL : &aligned.after->automata.items[partner].node;
        alike = !other || (strcmp(own->id, other->id) == 0 && strcmp(own->name, other->name) == 0);
    }
    name_map_free(&names);
    return alike;
}

/* The net with ids that depend on nothing but the aligned network's. */
static const Net *with_common_ids(Arena *arena, const Net *net, const Network *aligned)
{
    Network *network = copy_of(arena, aligned);
    network->is_hitting = false;
    EACH (automaton, network->automata)
        automaton->node.name = automaton->node.id;
    Net *copy = ARENA_COPY(arena, Net, net, 1);
    copy->places.items = ARENA_COPY(arena, Place, net->places.items, net->places.count);
    copy->transitions.items = ARENA_COPY(arena, Transition, net->transitions.items, net->transitions.count);
    for (Index level = 0; level < network->automaton_of.count; level++)
        copy->places.items[level].node.id = arena_format(arena, "%s\n%s", network_automaton_of(network, level)->node.id,
                                                         network_level_label(arena, network, level));
    for (size_t i = 0; i < network->hits.count; i++)
        copy->transitions.items[i].node.id = network_hit_text(arena, network, &network->hits.items[i]);
    return copy;
}

static NodeMatch match_nodes(Arena *arena, const Net *old_net, const Net *new_net, ElementKind kind)
{
    Index *to_new = ARENA_NEW(arena, Index, net_node_count(old_net, kind));
    Index *to_old = ARENA_NEW(arena, Index, net_node_count(new_net, kind));
    NameMap old_ids = {0};
    for (Index i = 0; i < net_node_count(old_net, kind); i++) {
        to_new[i] = NO_INDEX;
        name_map_add(&old_ids, net_node(old_net, (Element){kind, i})->id, i);
    }
    size_t matched = 0;
    for (Index i = 0; i < net_node_count(new_net, kind); i++) {
        Index old = name_map_find(&old_ids, net_node(new_net, (Element){kind, i})->id);
        to_old[i] = old != NO_INDEX && to_new[old] == NO_INDEX ? old : NO_INDEX;
        if (to_old[i] != NO_INDEX) {
            to_new[old] = i;
            matched++;
        }
    }
    name_map_free(&old_ids);
    return (NodeMatch){to_new, to_old, matched};
}

const NetMatch *match_networks(Arena *arena, const Net *old_net, const Net *new_net)
{
    Arena scratch = {0};
    NetworkPair aligned = networks_aligned(&scratch, old_net->network, new_net->network);
    bool alike = are_spelt_alike(old_net->network, aligned);
    const Net *before = alike ? old_net : with_common_ids(&scratch, old_net, aligned.before);
    const Net *after = alike ? new_net : with_common_ids(&scratch, new_net, aligned.after);
    NetMatch match = {
        old_net,
        new_net,
        {match_nodes(arena, before, after, ELEMENT_PLACE), match_nodes(arena, before, after, ELEMENT_TRANSITION)}};
    arena_free(&scratch);
    return ARENA_COPY(arena, NetMatch, &match, 1);
}
