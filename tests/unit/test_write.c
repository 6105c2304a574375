/* Writing nets, and cutting subnets to write. */
#include "base/memory.h"
#include "formats/write.h"
#include "model/subnet.h"
#include "support/outline.h"
#include "support/sketch.h"
#include "support/testing.h"
#include "support/varied_nets.h"

#include <string.h>

static void decorate_node(Arena *arena, Random *random, Node *node)
{
    static const char *const names[] = {"R&D <new>", "say \"hi\"", "naïve ]]> τ", "a\tb", "arc1"};
    if (random_below(random, 2))
        node->name = names[random_below(random, COUNT_OF(names))];
    else
        node->name = node->id = arena_format(arena, "%s&\"<é", node->id);
    node->placed = random_below(random, 2);
    if (node->placed)
        node->position = (Point){random_below(random, 900) / 7.0, -(double)random_below(random, 900)};
}

static const Net *decorated_net(Arena *arena, Random *random)
{
    Net *net = ARENA_COPY(arena, Net, varied_net(arena, random), 1);
    EACH (place, net->places)
        decorate_node(arena, random, &place->node);
    EACH (transition, net->transitions) {
        decorate_node(arena, random, &transition->node);
        transition->silent = random_below(random, 3) == 0;
        transition->label = random_below(random, 3) == 0 ? "pay" : transition->node.name;
    }
    static const Point bends[] = {{1, 2}, {3.25, 4}};
    EACH (arc, net->arcs) {
        arc->bends = bends;
        arc->bend_count = random_below(random, 3);
    }
    net->claims = (Claims){.safe = random_below(random, 2)};
    for (Index place = 0; place < net->places.count; place += 2) {
        ARENA_PUSH(arena, net->claims.units,
                   (Unit){.id = arena_format(arena, "u%u", place), .parent = place ? 0 : NO_INDEX});
        ARENA_PUSH(arena, VEC_LAST(net->claims.units).places, place);
    }
    return net;
}

static void assert_same_node(const Node *a, const Node *b)
{
    assert_string_equal(a->id, b->id);
    assert_string_equal(a->name, b->name);
    assert_int_equal(a->placed, b->placed);
    assert_true(a->position.x == b->position.x && a->position.y == b->position.y);
}

static void assert_same_net(Arena *arena, const Net *a, const Net *b)
{
    assert_string_equal(sketch_of(arena, a), sketch_of(arena, b));
    for (size_t i = 0; i < a->places.count; i++)
        assert_same_node(&a->places.items[i].node, &b->places.items[i].node);
    for (size_t i = 0; i < a->transitions.count; i++) {
        assert_same_node(&a->transitions.items[i].node, &b->transitions.items[i].node);
        assert_string_equal(a->transitions.items[i].label, b->transitions.items[i].label);
        assert_int_equal(a->transitions.items[i].silent, b->transitions.items[i].silent);
    }
    for (size_t i = 0; i < a->arcs.count; i++) {
        assert_int_equal(a->arcs.items[i].bend_count, b->arcs.items[i].bend_count);
        assert_memory_equal(a->arcs.items[i].bends, b->arcs.items[i].bends,
                            a->arcs.items[i].bend_count * sizeof(Point));
    }
    assert_int_equal(a->claims.safe, b->claims.safe);
    assert_int_equal(a->claims.units.count, b->claims.units.count);
    for (size_t i = 0; i < a->claims.units.count; i++) {
        assert_int_equal(a->claims.units.items[i].parent, b->claims.units.items[i].parent);
        assert_int_equal(a->claims.units.items[i].places.items[0], b->claims.units.items[i].places.items[0]);
    }
    assert_int_equal(b->unmodelled.count, 0);
}

static void reading_back_gives_the_same_net(void **state)
{
    (void)state;
    Random random = {1};
    size_t written = 0;
    for (int round = 0; round < 500; round++) {
        Arena arena = {0};
        Text text = {0};
        const Net *net = decorated_net(&arena, &random);
        const char *refusal = write_net(&text, &arena, writer_for("out.PNML"), net, false);
        if (refusal) {
            assert_contains(refusal, "final marking with no token");
        } else {
            const ModelFile *file = read_text(&arena, text.bytes);
            assert_string_equal(outline_problems(&arena, file->problems), "");
            assert_same_net(&arena, net, file->nets.items[0]);
            written++;
        }
        text_free(&text);
        arena_free(&arena);
    }
    assert_true(written > 400);
}

static void what_cannot_be_kept_is_refused(void **state)
{
    (void)state;
    Arena arena = {0};
    Text text = {0};
    const Writer *writer = writer_for("a.pnml");
    assert_null(writer_for("pnml"));
    assert_contains(write_net(&text, &arena, writer, sketch_net(&arena, "t=a\x01: p ->"), true), "control character");
    Net *net = sketch_net(&arena, "t: p ->");
    net_add_unmodelled(net, &arena, "time", (Span){3, 1, 1}, false);
    assert_contains(write_net(&text, &arena, writer, net, false), "lose time (line 3)");
    assert_int_equal(text.length, 0);
    assert_null(write_net(&text, &arena, writer, net, true));
    net_add_unmodelled(net, &arena, "colours", (Span){4, 1, 1}, true);
    assert_contains(write_net(&text, &arena, writer, net, true), "lose colours");
    text_free(&text);
    arena_free(&arena);
}

static void a_place_left_out_counts_as_empty(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net =
        sketch_net(&arena, "gone p(1) q; a: ?gone p -> q; b: !gone ~gone p -> q*2; c: q -> p; final q*2; final q gone");
    const Net *part = net_subnet(&arena, net, (bool[]){false, true, true}, (bool[]){true, true, false});
    assert_string_equal(sketch_of(&arena, part),
                        sketch_of(&arena, sketch_net(&arena, "p(1) q; b: p -> q*2; final q*2")));
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_back_gives_the_same_net),
        cmocka_unit_test(what_cannot_be_kept_is_refused),
        cmocka_unit_test(a_place_left_out_counts_as_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
