#include "analysis/explore/omega.h"

#include "base/checked.h"
#include "base/memory.h"

/* Beyond this, a sum with OMEGA in it would no longer be sure to outweigh every other. */
static const Tokens largest_finite = (Tokens)1 << 50;

static void add_node(OmegaTree *tree, Index move, Budget *budget)
{
    Index node = covers_add(&tree->nodes, cover_of(bag_of(tree->successor), tree->current, move), KEEP_LARGEST, budget);
    if (node == NO_INDEX)
        return;
    VEC_PUSH(tree->stack, node);
    EACH (held, tree->successor) {
        if (held->tokens != OMEGA)
            tree->highest_finite = max_i64(tree->highest_finite, held->tokens);
    }
}

void omega_open(OmegaTree *tree, Task *task, const IndexList *omega_needs)
{
    const System *system = task->system;
    *tree = (OmegaTree){.task = task, .omega_needs = omega_needs, .current = NO_INDEX};
    tree->marking = NEW(Tokens, system->place_count);
    for (Index place = 0; place < system->place_count; place++) {
        if (system->initial[place] > 0)
            VEC_PUSH(tree->successor, (PlaceTokens){place, system->initial[place]});
    }
    add_node(tree, NO_INDEX, &(Budget){0});
}

void omega_close(OmegaTree *tree)
{
    covers_free(&tree->nodes);
    VEC_FREE(tree->stack);
    VEC_FREE(tree->successor);
    free(tree->marking);
    task_release_memory(tree->task, &tree->held_memory);
}

bool omega_enables(const OmegaTree *tree, Index move)
{
    for (size_t i = 0; tree->omega_needs && i < tree->omega_needs[move].count; i++) {
        if (tree->marking[tree->omega_needs[move].items[i]] != OMEGA)
            return false;
    }
    return move_has_concession(&tree->task->system->moves[move], tree->marking);
}

static void make_successor(OmegaTree *tree, Bag from, Bag changes)
{
    tree->successor.count = 0;
    for (size_t i = 0, j = 0; i < from.count || j < changes.count;) {
        Index held = i < from.count ? from.items[i].place : NO_INDEX;
        Index changed = j < changes.count ? changes.items[j].place : NO_INDEX;
        Index place = held < changed ? held : changed;
        Tokens change = changed == place ? changes.items[j++].tokens : 0;
        Tokens tokens = tree->marking[place] == OMEGA ? OMEGA : tree->marking[place] + change;
        i += held == place;
        if (tokens > 0)
            VEC_PUSH(tree->successor, (PlaceTokens){place, tokens});
    }
}

static void accelerate(OmegaTree *tree, Budget *budget)
{
    Cover reached = cover_of(bag_of(tree->successor), NO_INDEX, NO_INDEX);
    for (Index node = tree->current; node != NO_INDEX; node = tree->nodes.all.items[node].parent) {
        const Cover *ancestor = &tree->nodes.all.items[node];
        budget->spent += 8 + (ancestor->signature & ~reached.signature ? 0 : (Ticks)reached.marking.count);
        if (!cover_is_within(ancestor, &reached))
            continue;
        EACH (held, tree->successor) {
            if (held->tokens > bag_tokens(ancestor->marking, held->place)) {
                held->tokens = OMEGA;
                tree->has_omega = true;
            }
        }
        budget->spent += 15 * (Ticks)tree->successor.count;
    }
}

static void stand_on(OmegaTree *tree, Index node)
{
    for (size_t i = 0; tree->current != NO_INDEX && i < tree->nodes.all.items[tree->current].marking.count; i++)
        tree->marking[tree->nodes.all.items[tree->current].marking.items[i].place] = 0;
    tree->current = node;
    EACH (held, tree->nodes.all.items[node].marking)
        tree->marking[held->place] = held->tokens;
}

OmegaStep omega_step(OmegaTree *tree, Budget *budget)
{
    const System *system = tree->task->system;
    while (tree->stack.count > 0 && tree->nodes.all.items[VEC_LAST(tree->stack)].is_spare)
        tree->stack.count--;
    if (tree->highest_finite > largest_finite ||
        !task_hold_memory(tree->task, &tree->held_memory, covers_memory(&tree->nodes)))
        return OMEGA_NO_ROOM;
    if (tree->stack.count == 0)
        return OMEGA_COMPLETE;
    stand_on(tree, VEC_POP(tree->stack));
    Bag from = tree->nodes.all.items[tree->current].marking;
    budget->spent += 50 + 4 * (Ticks)system->move_count;
    for (Index move = 0; move < system->move_count; move++) {
        if (!omega_enables(tree, move))
            continue;
        if (budget_is_overrun(budget))
            return OMEGA_NO_ROOM;
        if (!tree->omega_needs)
            task_see_enabled(tree->task, move);
        make_successor(tree, from, system->moves[move].changes);
        budget->spent += 60 + 10 * (Ticks)tree->successor.count;
        accelerate(tree, budget);
        add_node(tree, move, budget);
    }
    return OMEGA_EXPANDED;
}
