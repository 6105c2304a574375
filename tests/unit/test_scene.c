/* Laying pictures out: by coordinates, by Graphviz, and when its time is up. */
#include "reporters/diagram/crop.h"
#include "reporters/diagram/scene.h"
#include "reporters/views/net.h"
#include "support/sketch.h"
#include "support/testing.h"
#include "support/varied_nets.h"

#include <math.h>

enum {
    SCENES = 40,
};

static Picture *random_picture(Arena *arena, Random *random)
{
    const Net *net = varied_net(arena, random);
    Facts *facts = facts_open(net, &(FactsOptions){0});
    Picture picture = picture_of_net(&(ViewInput){.arena = arena, .net = net, .facts = facts});
    facts_close(facts);
    return ARENA_COPY(arena, Picture, &picture, 1);
}

static bool overlap(Box a, Box b)
{
    return fabs(a.centre.x - b.centre.x) < a.half.x + b.half.x && fabs(a.centre.y - b.centre.y) < a.half.y + b.half.y;
}

static bool holds(Box box, Point point, double margin)
{
    return overlap(box, (Box){point, {margin, margin}});
}

static void assert_legible(const Scene *scene, LayoutKind layout)
{
    const Picture *picture = scene->picture;
    assert_int_equal(scene->layout, layout);
    for (size_t i = 0; i < picture->nodes.count; i++) {
        assert_true(holds(scene->bounds, scene->nodes[i].box.centre, -PLACE_RADIUS));
        assert_true(holds(scene->bounds, scene->nodes[i].words_at, 0));
        for (size_t j = 0; j < i; j++)
            assert_false(overlap(scene->nodes[i].box, scene->nodes[j].box));
    }
    for (size_t i = 0; i < picture->edges.count; i++) {
        assert_true(scene->edges[i].curve.count > 0);
        assert_true(holds(scene->nodes[picture->edges.items[i].from].box, scene->edges[i].tips[0], 1));
        assert_true(holds(scene->nodes[picture->edges.items[i].to].box, scene->edges[i].tips[1], 1));
    }
}

static void lay_out_random_nets(double seconds, LayoutKind expected)
{
    Arena arena = {0};
    Random random = {1};
    Scene *scenes[SCENES];
    for (size_t i = 0; i < SCENES; i++) {
        scenes[i] = ARENA_NEW(&arena, Scene, 1);
        *scenes[i] = scene_of(&arena, random_picture(&arena, &random), (SceneOptions){0});
    }
    scenes_lay_out(&arena, scenes, SCENES, seconds, (Deadline){0});
    for (size_t i = 0; i < SCENES; i++)
        assert_legible(scenes[i], expected);
    arena_free(&arena);
}

static void graphviz_lays_out_a_batch(void **state)
{
    (void)state;
    lay_out_random_nets(1000, LAYOUT_GRAPHVIZ);
}

static void columns_take_over_when_the_time_is_up(void **state)
{
    (void)state;
    lay_out_random_nets(1e-12, LAYOUT_COLUMNS);
}

static void nodes_that_an_author_left_on_each_other_part(void **state)
{
    (void)state;
    Arena arena = {0};
    Random random = {2};
    size_t own = 0;
    for (size_t round = 0; round < SCENES; round++) {
        Picture *picture = random_picture(&arena, &random);
        EACH (node, picture->nodes) {
            node->placed = random_below(&random, 8) > 0;
            node->position = (Point){40.0 * random_below(&random, 6), 40.0 * random_below(&random, 6)};
        }
        Scene scene = scene_of(&arena, picture, (SceneOptions){0});
        own += scene.layout == LAYOUT_OWN;
        if (scene.layout == LAYOUT_OWN)
            assert_legible(&scene, LAYOUT_OWN);
    }
    assert_true(own > SCENES / 2);
    arena_free(&arena);
}

static void a_crop_keeps_its_focus_and_marks_its_border(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = sketch_net(&arena, "a: p(1) -> q; b: q -> r; c: r -> s; d: s -> t");
    Facts *facts = facts_open(net, &(FactsOptions){0});
    Picture whole = picture_of_net(&(ViewInput){.arena = &arena, .net = net, .facts = facts});
    facts_close(facts);
    Index focus = sketch_place(net, "s");
    Picture part = picture_crop(&arena, &whole, (IndexList){&focus, 1}, (CropLimits){3, 3, 3});
    assert_int_equal(part.left_out, 6);
    assert_int_equal(part.edges.count, 2);
    EACH (node, part.nodes) {
        assert_non_null(strstr("scd", node->label));
        assert_int_equal(node->looks == LOOK_CLIPPED, node->shape == SHAPE_BOX);
    }
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphviz_lays_out_a_batch),
        cmocka_unit_test(columns_take_over_when_the_time_is_up),
        cmocka_unit_test(nodes_that_an_author_left_on_each_other_part),
        cmocka_unit_test(a_crop_keeps_its_focus_and_marks_its_border),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
