#include "model/scenario.h"

#include "base/hash.h"

Index scenario_add(Scenario *scenario, Arena *arena, Part part)
{
    ARENA_PUSH(arena, scenario->parts, part);
    return (Index)scenario->parts.count - 1;
}

Index scenario_join(Scenario *scenario, Arena *arena, PartKind kind, IndexList children)
{
    children.items = ARENA_COPY(arena, Index, children.items, children.count);
    return scenario_add(scenario, arena, (Part){.kind = kind, .children = children});
}

Index scenario_append(Scenario *scenario, Arena *arena, Index first, Index second, Links links)
{
    PartKind kind = links.count > 0 ? PART_INTERFACE : PART_SEQUENCE;
    Index part = scenario_join(scenario, arena, kind, (IndexList){(Index[]){first, second}, 2});
    scenario->parts.items[part].links = links;
    return part;
}

Index scenario_optional(Scenario *scenario, Arena *arena, Index part)
{
    Index nothing = scenario_add(scenario, arena, (Part){.kind = PART_NOTHING});
    return scenario_join(scenario, arena, PART_CHOICE, (IndexList){(Index[]){nothing, part}, 2});
}

Index scenario_copy_parts(Scenario *scenario, Arena *arena, const Scenario *other)
{
    Index first = (Index)scenario->parts.count;
    EACH (part, other->parts) {
        Index *children = ARENA_NEW(arena, Index, part->children.count);
        for (size_t i = 0; i < part->children.count; i++)
            children[i] = first + part->children.items[i];
        scenario_add(scenario, arena, *part);
        VEC_LAST(scenario->parts).children.items = children;
    }
    return first;
}

Index scenario_declare(Scenario *scenario, Arena *arena)
{
    return scenario_add(scenario, arena, (Part){.kind = PART_CALL});
}

void scenario_define(Scenario *scenario, Arena *arena, Index call, Index child)
{
    scenario->parts.items[call].children = (IndexList){ARENA_COPY(arena, Index, &child, 1), 1};
}

Index scenario_loop(Scenario *scenario, Arena *arena, Index body, Links links)
{
    Index loop = scenario_declare(scenario, arena);
    Index round = scenario_append(scenario, arena, body, loop, links);
    scenario_define(scenario, arena, loop, scenario_optional(scenario, arena, round));
    scenario->parts.items[loop].is_loop = true;
    return loop;
}

const Part *scenario_loop_round(const Scenario *scenario, const Part *loop)
{
    const Part *choice = &scenario->parts.items[loop->children.items[0]];
    return &scenario->parts.items[choice->children.items[1]];
}

Scenario scenario_spell_log(const Scenario *scenario, Arena *arena)
{
    if (!scenario->log || scenario->parts.count > 0)
        return *scenario;
    Scenario spelt = {.actions = scenario->actions, .log = scenario->log};
    /* Part i is an event of action i, so a variant's events serve as children. */
    for (Index action = 0; action < scenario->actions.count; action++)
        scenario_add(&spelt, arena, (Part){.kind = PART_EVENT, .action = action});
    IndexVec traces = {0};
    EACH (variant, scenario->log->variants)
        VEC_PUSH(traces, scenario_add(&spelt, arena, (Part){.kind = PART_SEQUENCE, .children = variant->events}));
    spelt.root = scenario_join(&spelt, arena, PART_CHOICE, index_list(traces));
    VEC_FREE(traces);
    return spelt;
}

typedef struct {
    Index part;
    size_t next_child;
} Visit;

IndexList scenario_parts_upwards(const Scenario *scenario, Arena *arena)
{
    IndexVec upwards = {0};
    if (scenario->parts.count == 0)
        return index_list(upwards);
    bool *seen = ARENA_NEW(arena, bool, scenario->parts.count);
    IndexVec starts = {0};
    VEC(Visit) path = {0};
    VEC_PUSH(starts, scenario->root);
    while (starts.count > 0 || path.count > 0) {
        Index next = NO_INDEX;
        if (path.count == 0) {
            next = VEC_POP(starts);
        } else {
            Visit *visit = &VEC_LAST(path);
            const Part *part = &scenario->parts.items[visit->part];
            if (visit->next_child == part->children.count)
                ARENA_PUSH(arena, upwards, VEC_POP(path).part);
            else if (part->kind == PART_CALL)
                VEC_PUSH(starts, part->children.items[visit->next_child++]);
            else
                next = part->children.items[visit->next_child++];
        }
        if (next != NO_INDEX && !seen[next]) {
            seen[next] = true;
            VEC_PUSH(path, (Visit){next, 0});
        }
    }
    VEC_FREE(starts);
    VEC_FREE(path);
    return index_list(upwards);
}

const bool *scenario_empty_parts(const Scenario *scenario, Arena *arena)
{
    IndexList upwards = scenario_parts_upwards(scenario, arena);
    bool *may_be_empty = ARENA_NEW(arena, bool, scenario->parts.count);
    for (bool changed = true; changed;) {
        changed = false;
        EACH (number, upwards) {
            const Part *part = &scenario->parts.items[*number];
            size_t ending = 0;
            EACH (child, part->children)
                ending += may_be_empty[*child];
            bool now =
                part->kind == PART_CHOICE ? ending > 0 : part->kind != PART_EVENT && ending == part->children.count;
            changed |= now != may_be_empty[*number];
            may_be_empty[*number] = now;
        }
    }
    return may_be_empty;
}

uint64_t scenario_shape(const Scenario *scenario)
{
    uint64_t hash = scenario->root;
    EACH (part, scenario->parts) {
        hash = hash_combine(hash_combine(hash, part->kind),
                            part->kind == PART_EVENT ? part->action : part->children.count);
        for (Index i = 0; i < part->children.count; i++) {
            IndexList later = part->kind == PART_ORDER ? graph_successors(&part->order, i) : (IndexList){0};
            hash = hash_combine(hash_combine(hash, part->children.items[i]), later.count);
            EACH (node, later)
                hash = hash_combine(hash, *node);
        }
        EACH (link, part->links)
            hash = hash_combine(hash_combine(hash, link->before), link->after);
    }
    return hash_mix(hash);
}

bool scenario_has(const Scenario *scenario, PartKind kind)
{
    Arena arena = {0};
    IndexList parts = scenario_parts_upwards(scenario, &arena);
    bool found = false;
    EACH (part, parts)
        found |= scenario->parts.items[*part].kind == kind;
    arena_free(&arena);
    return found;
}
