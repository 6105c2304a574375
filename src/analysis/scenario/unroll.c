#include "analysis/scenario/unroll.h"

enum {
    MOST_PARTS = 400 * 1000,
};

/* By squaring, which is sound since joining through an interface is associative. */
static Part up_to(Scenario *scenario, Arena *arena, Index body, Links links, uint64_t rounds)
{
    Index total = scenario_add(scenario, arena, (Part){.kind = PART_NOTHING});
    for (Index power = scenario_optional(scenario, arena, body); rounds > 0; rounds /= 2) {
        if (rounds % 2)
            total = scenario_append(scenario, arena, power, total, links);
        power = scenario_append(scenario, arena, power, power, links);
    }
    return scenario->parts.items[total];
}

bool scenario_unroll(Scenario *unrolled, Arena *arena, const Scenario *scenario, uint64_t rounds)
{
    Index size = (Index)scenario->parts.count;
    bool recurses = false;
    EACH (part, scenario->parts)
        recurses |= part->kind == PART_CALL && !part->is_loop;
    uint64_t levels = recurses ? rounds + 1 : 1;
    if (recurses && levels > 2 && levels > MOST_PARTS / size)
        return false;
    *unrolled = (Scenario){.actions = scenario->actions, .root = scenario->root};
    for (uint64_t level = 0; level < levels; level++)
        scenario_copy_parts(unrolled, arena, scenario);
    for (Index number = 0; number < levels * size; number++) {
        const Part *part = &scenario->parts.items[number % size];
        Index level_start = number - number % size;
        if (part->kind != PART_CALL)
            continue;
        Part replacement = {.kind = PART_CHOICE};
        if (part->is_loop) {
            const Part *round = scenario_loop_round(scenario, part);
            replacement = up_to(unrolled, arena, level_start + round->children.items[0], round->links, rounds);
        } else if (number / size < rounds) {
            Index deeper = level_start + size + part->children.items[0];
            replacement = (Part){.kind = PART_SEQUENCE, .children = {ARENA_COPY(arena, Index, &deeper, 1), 1}};
        }
        unrolled->parts.items[number] = replacement;
        if (unrolled->parts.count > levels * size + 4 * (uint64_t)MOST_PARTS)
            return false;
    }
    return true;
}
