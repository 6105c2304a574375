/* Each writer of nets against its reader and `diff`, on nets whose names try each grammar. */
#include "base/memory.h"
#include "base/name_map.h"
#include "formats/write.h"
#include "model/firing.h"
#include "review/difference.h"
#include "support/outline.h"
#include "support/sketch.h"
#include "support/testing.h"
#include "support/varied_nets.h"

#include <string.h>

enum {
    ROUNDS = 600,
};

static const char *const extensions[] = {".pnml", ".lola", ".net", ".ndr", ".apt"};

/* No format has to change a character of these in a display name. */
static const char *const odd_names[] = {
    "PLACE",   "SAFE", "tr",    "net", "PN",  "w",    "n",     "12",  "4K",      "1.5",     "a b", "a,b;c:d",
    "(x)",     "/*",   "//",    "# x", "a#b", "a->b", "x*2",   "?1",  "größe",   "\u00A0x", "a\\", ".places",
    "<<<<<<<", "a_b",  "a_b_3", "'",   "tau", "_",    "[0,w[", "R&D", "FORMULA", "name: x", "VAR",
};

static const char *const unwritable_names[] = {"{ name: x }", "a}", "say \"hi\"", "two\nlines", "a\tb"};

typedef struct {
    Arena arena;
    Random *random;
    bool is_writable; /* no name has a character that a format would replace */
} Namer;

static const char *some_name(Namer *namer)
{
    if (!namer->is_writable && random_below(namer->random, 3) == 0)
        return unwritable_names[random_below(namer->random, COUNT_OF(unwritable_names))];
    return odd_names[random_below(namer->random, COUNT_OF(odd_names))];
}

static void rename_node(Namer *namer, Node *node, NameMap *ids)
{
    const char *id = some_name(namer);
    node->name = node->id = name_map_add(ids, id, 0) == NO_INDEX ? id : node->id;
    if (random_below(namer->random, 2))
        node->name = arena_text(&namer->arena, some_name(namer));
    node->placed = random_below(namer->random, 2);
    if (node->placed)
        node->position = (Point){random_below(namer->random, 900) / 7.0, 100.0 - random_below(namer->random, 900)};
}

/* The generator's units all have one id, which no file could give them. */
static Net *net_without_units(Arena *arena, Random *random)
{
    Net *net = ARENA_COPY(arena, Net, varied_net(arena, random), 1);
    net->claims = (Claims){.safe = random_below(random, 4) == 0};
    return net;
}

static const Net *oddly_named_net(Namer *namer)
{
    Net *net = net_without_units(&namer->arena, namer->random);
    NameMap ids[2] = {0};
    net->node.name = some_name(namer);
    EACH (place, net->places)
        rename_node(namer, &place->node, &ids[ELEMENT_PLACE]);
    EACH (transition, net->transitions) {
        rename_node(namer, &transition->node, &ids[ELEMENT_TRANSITION]);
        transition->label = random_below(namer->random, 4) == 0 ? some_name(namer) : NULL;
        transition->silent = random_below(namer->random, 5) == 0;
        transition->priority *= 3;
    }
    name_map_free(&ids[ELEMENT_PLACE]);
    name_map_free(&ids[ELEMENT_TRANSITION]);
    net_finish(net, &namer->arena);
    return net;
}

/* Null when the writer refuses. */
static const Net *read_back(Arena *arena, const Net *net, const char *extension, bool lossy)
{
    Text text = {0};
    if (write_net(&text, arena, writer_for(extension), net, lossy))
        return NULL;
    const ModelFile *file = read_text(arena, text_finish(&text, arena));
    if (file->status != READ_MODELS)
        fail_msg("%s in\n%s", outline_problems(arena, file->problems), file->source.text);
    return file->nets.items[0];
}

/* Writers keep the order of the nodes. */
static const NetMatch *match_in_order(Arena *arena, const Net *before, const Net *after)
{
    NetMatch match = {.old_net = before, .new_net = after};
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
        size_t count = net_node_count(before, kind);
        assert_int_equal(net_node_count(after, kind), count);
        Index *same = ARENA_NEW(arena, Index, count);
        for (Index i = 0; i < count; i++)
            same[i] = i;
        match.of[kind] = (NodeMatch){same, same, count};
    }
    return ARENA_COPY(arena, NetMatch, &match, 1);
}

static void assert_positions_kept(const Net *before, const Net *after)
{
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
        for (Index i = 0; i < net_node_count(before, kind); i++) {
            const Node *was = net_node(before, (Element){kind, i});
            const Node *now = net_node(after, (Element){kind, i});
            assert_true(!was->placed || (now->position.x == was->position.x && now->position.y == was->position.y));
        }
    }
}

static void assert_kept(Namer *namer, const Net *net, const Net *again, const char *extension)
{
    Arena *arena = &namer->arena;
    const NetDifference *difference = net_difference(arena, match_in_order(arena, net, again));
    /* A node whose id and name both had to change may be taken for a new one. */
    const NetDifference *shown = namer->is_writable ? net_difference(arena, match_nets(arena, net, again)) : difference;
    if (!difference->same_meaning || !shown->same_meaning)
        fail_msg("%s changes %s\ninto %s", extension, sketch_of(arena, net), sketch_of(arena, again));
    bool is_tina = extension[1] == 'n';
    /* Tina has room for a transition's name or its label, where the name cannot be the id. */
    if (namer->is_writable && !is_tina)
        assert_int_equal(difference->counts[CHANGE_NAME], 0);
    if (namer->is_writable)
        assert_int_equal(difference->counts[CHANGE_LABEL], 0);
    if (strcmp(extension, ".ndr") == 0 || strcmp(extension, ".pnml") == 0)
        assert_positions_kept(net, again);
}

static void reading_back_shows_no_difference(void **state)
{
    (void)state;
    Random random = {10};
    size_t written[COUNT_OF(extensions)] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        Namer namer = {.random = &random, .is_writable = round % 3 > 0};
        const Net *net = oddly_named_net(&namer);
        for (size_t i = 0; i < COUNT_OF(extensions); i++) {
            const Net *again = read_back(&namer.arena, net, extensions[i], false);
            if (again)
                assert_kept(&namer, net, again, extensions[i]);
            written[i] += again != NULL;
        }
        arena_free(&namer.arena);
    }
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        assert_in_range(written[i], ROUNDS / 6, ROUNDS);
}

static void assert_same_walk(Arena *arena, Random *random, const Net *net, const Net *again)
{
    Tokens *markings[] = {net_initial_marking(net, arena), net_initial_marking(again, arena)};
    for (int step = 0; step < 40 && net->transitions.count > 0; step++) {
        Index transition = random_below(random, net->transitions.count);
        IndexList one_step = {&transition, 1};
        assert_int_equal(net_replay(net, markings[0], one_step), net_replay(again, markings[1], one_step));
        assert_memory_equal(markings[0], markings[1], net->places.count * sizeof(Tokens));
    }
}

static void a_lossy_conversion_fires_alike(void **state)
{
    (void)state;
    Random random = {11};
    size_t rescued = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Arena arena = {0};
        const Net *net = net_without_units(&arena, &random);
        for (size_t i = 0; i < COUNT_OF(extensions); i++) {
            const Net *again = read_back(&arena, net, extensions[i], true);
            if (again)
                assert_same_walk(&arena, &random, net, again);
            rescued += again && write_refusal(&arena, writer_for(extensions[i]), net, false);
        }
        arena_free(&arena);
    }
    assert_true(rescued > ROUNDS / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_back_shows_no_difference),
        cmocka_unit_test(a_lossy_conversion_fires_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
