#include "support/toy_network.h"

#include "base/text.h"
#include "support/testing.h"

#include <string.h>

static int below(Random *random, int limit)
{
    return (int)random_below(random, (size_t)limit);
}

static void add_change(ToyHit *hit, Random *random, const Toy *toy, int sort)
{
    int levels = toy->level_count[sort];
    hit->from[sort] = below(random, levels);
    hit->to[sort] = (hit->from[sort] + 1 + below(random, levels - 1)) % levels;
}

static ToyHit random_hit(Random *random, const Toy *toy)
{
    ToyHit hit = {.priority_class = toy->kind == TOY_PRIORITIES ? 1 + below(random, 3) : 1};
    for (int sort = 0; sort < TOY_MOST_SORTS; sort++)
        hit.from[sort] = hit.to[sort] = TOY_ANY;
    add_change(&hit, random, toy, below(random, toy->sort_count));
    if (toy->kind == TOY_AUTOMATA && below(random, 5) == 0)
        add_change(&hit, random, toy, below(random, toy->sort_count));
    for (int tests = toy->kind == TOY_AUTOMATA ? below(random, 4) : 1; tests > 0; tests--) {
        int sort = below(random, toy->sort_count);
        if (hit.from[sort] == TOY_ANY)
            hit.from[sort] = below(random, toy->level_count[sort]);
    }
    return hit;
}

Toy toy_random(Random *random, ToyKind kind, bool with_context)
{
    Toy toy = {.kind = kind, .sort_count = 2 + below(random, TOY_MOST_SORTS - 1)};
    for (int sort = 0; sort < toy.sort_count; sort++) {
        toy.level_count[sort] = below(random, 3) > 0 ? 2 : 2 + below(random, TOY_MOST_LEVELS - 1);
        toy.starts[sort] = 1U << below(random, toy.level_count[sort]);
        if (with_context && below(random, 3) == 0)
            toy.starts[sort] |= 1U << below(random, toy.level_count[sort]);
    }
    toy.hit_count = toy.sort_count + below(random, 3 * toy.sort_count + 1);
    for (int i = 0; i < toy.hit_count; i++)
        toy.hits[i] = random_hit(random, &toy);
    return toy;
}

static void write_hit(Text *text, const Toy *toy, const ToyHit *hit)
{
    int target = 0;
    while (hit->to[target] == TOY_ANY)
        target++;
    int hitter = target;
    for (int sort = 0; sort < toy->sort_count; sort++)
        hitter = sort != target && hit->from[sort] != TOY_ANY ? sort : hitter;
    if (toy->kind == TOY_PRIORITIES)
        text_format(text, "priority %d ", hit->priority_class);
    text_format(text, "%c %d -> %c %d %d\n", 'a' + hitter, hit->from[hitter], 'a' + target, hit->from[target],
                hit->to[target]);
}

static void write_transition(Text *text, const Toy *toy, const ToyHit *hit)
{
    const char *before = "{";
    for (int sort = 0; sort < toy->sort_count; sort++) {
        if (hit->to[sort] != TOY_ANY) {
            text_format(text, "%s%c %d -> %d", before, 'a' + sort, hit->from[sort], hit->to[sort]);
            before = "; ";
        }
    }
    text_add(text, "}");
    before = " when ";
    for (int sort = 0; sort < toy->sort_count; sort++) {
        if (hit->to[sort] == TOY_ANY && hit->from[sort] != TOY_ANY) {
            text_format(text, "%s%c=%d", before, 'a' + sort, hit->from[sort]);
            before = " and ";
        }
    }
    text_add(text, "\n");
}

const char *toy_text(Arena *arena, const Toy *toy)
{
    bool is_hitting = toy->kind != TOY_AUTOMATA;
    Text text = {0};
    for (int sort = 0; sort < toy->sort_count; sort++) {
        if (is_hitting)
            text_format(&text, "process %c %d\n", 'a' + sort, toy->level_count[sort] - 1);
        else
            text_format(&text, "%c [%.*s]\n", 'a' + sort, 3 * toy->level_count[sort] - 2, "0, 1, 2, 3");
    }
    for (int i = 0; i < toy->hit_count; i++)
        (is_hitting ? write_hit : write_transition)(&text, toy, &toy->hits[i]);
    const char *before = "initial_context ";
    for (int sort = 0; sort < toy->sort_count; sort++) {
        for (int level = 0; level < toy->level_count[sort]; level++) {
            if (toy->starts[sort] >> level & 1U) {
                text_format(&text, "%s%c%c%d", before, 'a' + sort, is_hitting ? ' ' : '=', level);
                before = ", ";
            }
        }
    }
    return text_finish(&text, arena);
}

static unsigned all_levels(const Toy *toy, int sort)
{
    return (1U << toy->level_count[sort]) - 1;
}

ToyGoal toy_random_goal(Random *random, const Toy *toy)
{
    ToyGoal goal = {.alternative_count = below(random, 5) == 0 ? 2 : 1};
    for (int i = 0; i < goal.alternative_count; i++) {
        for (int sort = 0; sort < toy->sort_count; sort++)
            goal.masks[i][sort] = all_levels(toy, sort);
        for (int count = 1 + below(random, 3) / 2 + below(random, 3) / 2; count > 0; count--) {
            int sort = below(random, toy->sort_count);
            unsigned level = 1U << below(random, toy->level_count[sort]);
            goal.masks[i][sort] = below(random, 4) == 0 ? all_levels(toy, sort) & ~level : level;
        }
    }
    return goal;
}

/* In each of the ways that the language has. */
static void write_mask(Text *text, int sort, unsigned mask, unsigned all)
{
    bool is_one = (mask & (mask - 1)) == 0;
    int level = __builtin_ctz(is_one ? mask : all & ~mask);
    if (is_one)
        text_format(text, (sort + level) % 3 == 0 ? "%c + 1 = 1 + %d" : "%c = %d", 'a' + sort, level);
    else
        text_format(text, sort % 2 == 0 ? "%c != %d" : "not %c = %d", 'a' + sort, level);
}

const char *toy_goal_text(Arena *arena, const Toy *toy, const ToyGoal *goal)
{
    Text text = {0};
    for (int i = 0; i < goal->alternative_count; i++) {
        const char *before = i > 0 ? " or " : "";
        for (int sort = 0; sort < toy->sort_count; sort++) {
            if (goal->masks[i][sort] != all_levels(toy, sort)) {
                text_add(&text, before);
                write_mask(&text, sort, goal->masks[i][sort], all_levels(toy, sort));
                before = " and ";
            }
        }
    }
    return text_finish(&text, arena);
}

bool toy_is_state(const Toy *toy, ToyState state)
{
    for (int sort = 0; sort < TOY_MOST_SORTS; sort++) {
        if (toy_level(state, sort) >= (sort < toy->sort_count ? toy->level_count[sort] : 1))
            return false;
    }
    return true;
}

static bool is_within(const Toy *toy, const unsigned *masks, ToyState state)
{
    for (int sort = 0; sort < toy->sort_count; sort++) {
        if (!(masks[sort] >> toy_level(state, sort) & 1U))
            return false;
    }
    return true;
}

bool toy_meets(const Toy *toy, const ToyGoal *goal, ToyState state)
{
    return is_within(toy, goal->masks[0], state) ||
           (goal->alternative_count > 1 && is_within(toy, goal->masks[1], state));
}

static bool is_lost(const Toy *toy, const ToyHit *hit)
{
    int tests = 0;
    bool origin_is_lost = false;
    for (int sort = 0; sort < toy->sort_count; sort++) {
        bool lost = hit->from[sort] != TOY_ANY && toy->lost[sort] >> hit->from[sort] & 1U;
        if (hit->to[sort] == TOY_ANY && lost)
            return true;
        tests += hit->to[sort] == TOY_ANY && hit->from[sort] != TOY_ANY;
        origin_is_lost |= lost;
    }
    return toy->kind != TOY_AUTOMATA && tests == 0 && origin_is_lost;
}

static bool plays(const Toy *toy, const ToyHit *hit, ToyState *state)
{
    for (int sort = 0; sort < toy->sort_count; sort++) {
        if (hit->from[sort] != TOY_ANY && toy_level(*state, sort) != hit->from[sort])
            return false;
        if (hit->to[sort] != TOY_ANY)
            *state ^= (ToyState)(hit->from[sort] ^ hit->to[sort]) << (2 * sort);
    }
    return !is_lost(toy, hit);
}

int toy_successors(const Toy *toy, ToyState state, ToyState *next)
{
    int count = 0;
    for (int priority_class = 1; priority_class <= 3 && count == 0; priority_class++) {
        for (int i = 0; i < toy->hit_count; i++) {
            ToyState after = state;
            if (toy->hits[i].priority_class == priority_class && plays(toy, &toy->hits[i], &after))
                next[count++] = after;
        }
    }
    return count;
}

bool toy_can(const Toy *toy, const ToyGoal *goals, int goal_count)
{
    ToyState queue[TOY_STATES];
    size_t count = 0;
    for (ToyState state = 0; state < 1U << (2 * toy->sort_count); state++) {
        if (is_within(toy, toy->starts, state))
            queue[count++] = state;
    }
    for (int stage = 0; stage < goal_count; stage++) {
        bool seen[TOY_STATES] = {false};
        for (size_t i = 0; i < count; i++)
            seen[queue[i]] = true;
        for (size_t i = 0; i < count; i++) {
            ToyState next[TOY_MOST_HITS];
            for (int j = toy_successors(toy, queue[i], next); j-- > 0;) {
                if (!seen[next[j]])
                    queue[count++] = next[j];
                seen[next[j]] = true;
            }
        }
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            if (toy_meets(toy, &goals[stage], queue[i]))
                queue[kept++] = queue[i];
        }
        count = kept;
    }
    return count > 0;
}
