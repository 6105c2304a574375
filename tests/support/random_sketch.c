#include "support/random_sketch.h"

#include "base/text.h"

typedef struct {
    Text text;
    Random *random;
    uint32_t places;
    uint32_t most_arcs; /* on each side of a transition */
    bool weighted;
    bool special;
} Sketcher;

static bool one_in(Random *random, size_t cases)
{
    return random_below(random, cases) == 0;
}

static void add_side(Sketcher *sketcher, uint32_t least_arcs, bool inputs)
{
    static const char *const signs[] = {"?", "?", "!", "~"};
    Random *random = sketcher->random;
    uint32_t arcs = one_in(random, 8) ? least_arcs : 1 + random_below(random, sketcher->most_arcs);
    for (uint32_t i = 0; i < arcs; i++) {
        text_add_char(&sketcher->text, ' ');
        bool special = inputs && sketcher->special && one_in(random, 4);
        const char *sign = special ? signs[random_below(random, 4)] : "";
        text_format(&sketcher->text, "%sp%u", sign, random_below(random, sketcher->places));
        if (sketcher->weighted && sign[0] != '~' && one_in(random, 4))
            text_add(&sketcher->text, "*2");
    }
}

const char *random_sketch(Arena *arena, Random *random, SketchKind kind)
{
    Sketcher sketcher = {.random = random};
    sketcher.places = 1 + random_below(random, SKETCH_MOST_NODES);
    sketcher.most_arcs = 1 + random_below(random, 2);
    sketcher.weighted = one_in(random, 4);
    sketcher.special = kind == SKETCH_ANY_ARCS && one_in(random, 2);
    for (uint32_t place = 0; place < sketcher.places; place++) {
        uint32_t tokens = place == 0 || one_in(random, 4) ? 1 : 0;
        text_format(&sketcher.text, " p%u(%u)", place, one_in(random, 10) ? random_below(random, 3) : tokens);
        if (sketcher.special && one_in(random, 10))
            text_add(&sketcher.text, "[2]");
    }
    uint32_t transitions = 1 + random_below(random, SKETCH_MOST_NODES);
    for (uint32_t transition = 0; transition < transitions; transition++) {
        static const char *const labels[] = {"=tau", "=a", "", ""};
        text_format(&sketcher.text, "; t%u%s:", transition, labels[random_below(random, 4)]);
        add_side(&sketcher, kind == SKETCH_PLAIN ? 1 : 0, true);
        text_add(&sketcher.text, " ->");
        add_side(&sketcher, 0, false);
    }
    return text_finish(&sketcher.text, arena);
}
