#include "analysis/explore/monitor.h"

static bool is_watched(const Goal *goal)
{
    return goal->sought && goal->move == NO_INDEX && !goal->at_deadlock;
}

static void count_terms(Monitor *monitor, const Condition *condition)
{
    EACH (term, condition->sum)
        monitor->term_start[term->place]++;
    EACH (part, condition->parts)
        count_terms(monitor, *part);
}

/* `term_start` holds the end of each place's room, which is filled backwards. */
static Index add_node(Monitor *monitor, const Condition *condition, Index parent, const Tokens *marking)
{
    Index node = (Index)monitor->nodes.count;
    VEC_PUSH(monitor->nodes, (MonitorNode){.parent = parent});
    Wide slack = condition->kind == CONDITION_ALL ? -(Wide)condition->parts.count : -1;
    if (condition->kind == CONDITION_ATOM)
        slack = sum_value(condition->sum, marking) - condition->least;
    EACH (term, condition->sum)
        monitor->terms[--monitor->term_start[term->place]] = (MonitorTerm){node, term->factor};
    EACH (part, condition->parts) {
        Index child = add_node(monitor, *part, node, marking);
        slack += monitor->nodes.items[child].slack >= 0;
    }
    monitor->nodes.items[node].slack = slack;
    return node;
}

Ticks monitor_reset(Monitor *monitor, const Task *task, const Tokens *marking)
{
    size_t place_count = task->system->place_count;
    arena_free(&monitor->arena);
    monitor->nodes.count = monitor->roots.count = monitor->holding = 0;
    monitor->term_start = ARENA_NEW(&monitor->arena, size_t, place_count + 1);
    EACH (goal, task->open) {
        if (is_watched(*goal))
            count_terms(monitor, (*goal)->condition);
    }
    for (size_t place = 0; place < place_count; place++)
        monitor->term_start[place + 1] += monitor->term_start[place];
    size_t term_count = monitor->term_start[place_count];
    monitor->terms = ARENA_NEW(&monitor->arena, MonitorTerm, term_count);
    EACH (goal, task->open) {
        if (!is_watched(*goal))
            continue;
        Index node = add_node(monitor, (*goal)->condition, NO_INDEX, marking);
        VEC_PUSH(monitor->roots, (MonitorRoot){*goal, node});
        monitor->holding += monitor->nodes.items[node].slack >= 0;
    }
    return 2 * (Ticks)(place_count + task->open.count) + 15 * (Ticks)(term_count + monitor->nodes.count);
}

void monitor_free(Monitor *monitor)
{
    arena_free(&monitor->arena);
    VEC_FREE(monitor->nodes);
    VEC_FREE(monitor->roots);
}

void monitor_flip(Monitor *monitor, Index node, bool holds)
{
    for (Index above = monitor->nodes.items[node].parent; above != NO_INDEX;) {
        MonitorNode *parent = &monitor->nodes.items[above];
        parent->slack += holds ? 1 : -1;
        if (parent->slack != (holds ? 0 : -1))
            return;
        above = parent->parent;
    }
    monitor->holding += holds ? 1 : SIZE_MAX;
}

Goal *monitor_poll(Monitor *monitor, const Tokens *marking, Tokens *value)
{
    /* No marking makes up for this, since sums stay below 2^125. */
    const Wide for_good = (Wide)1 << 126;
    for (size_t i = 0; monitor->holding > 0 && i < monitor->roots.count; i++) {
        Goal *goal = monitor->roots.items[i].goal;
        MonitorNode *root = &monitor->nodes.items[monitor->roots.items[i].node];
        if (root->slack < 0)
            continue;
        monitor->holding--;
        Wide sum = goal->is_peak ? sum_value(goal->sum, marking) : 0;
        bool counts = goal->state == GOAL_OPEN && sum <= TOKENS_LIMIT;
        root->slack = counts && goal->is_peak ? -1 : -for_good;
        if (counts) {
            *value = (Tokens)sum;
            return goal;
        }
    }
    return NULL;
}
