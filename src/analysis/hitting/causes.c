#include "analysis/hitting/causes.h"

#include "base/intern.h"
#include "base/memory.h"
#include "base/text.h"
#include "model/wording.h"

static void add_waits(GraphEdges *waits, const Hit *hit, Index level, const bool *possible)
{
    size_t before = waits->count;
    EACH (test, hit->tests) {
        if (!possible[*test])
            VEC_PUSH(*waits, (GraphEdge){level, *test});
    }
    for (size_t i = 0; waits->count == before && i < hit->changes.count; i++) {
        if (!possible[hit->changes.items[i].from])
            VEC_PUSH(*waits, (GraphEdge){level, hit->changes.items[i].from});
    }
}

/* The ways through a cooperative sort's other levels would only hide what its members lack. */
static bool add_waits_for_members(GraphEdges *waits, const Network *network, Index level, const bool *possible)
{
    const Automaton *sort = network_automaton_of(network, level);
    Index rest = level - sort->first;
    size_t before = waits->count;
    EACH (member, sort->members) {
        const Automaton *followed = &network->automata.items[member->automaton];
        Index weight = network_member_weight(network, member, rest);
        size_t before_member = waits->count;
        bool is_lacking = true;
        rest -= weight;
        for (Index i = 0; i < followed->level_count; i++) {
            if (member->weights[i] != weight)
                continue;
            is_lacking &= !possible[followed->first + i];
            VEC_PUSH(*waits, (GraphEdge){level, followed->first + i});
        }
        waits->count = is_lacking ? waits->count : before_member;
    }
    return waits->count > before;
}

const Causes *causes_of(Arena *arena, const Net *net, const bool *possible)
{
    const Network *network = net->network;
    GraphEdges enterers = {0};
    GraphEdges waits = {0};
    bool *by_members = ARENA_NEW(arena, bool, network->automaton_of.count);
    for (Index level = 0; level < network->automaton_of.count; level++)
        by_members[level] = !possible[level] && add_waits_for_members(&waits, network, level, possible);
    for (Index index = 0; index < network->hits.count; index++) {
        const Hit *hit = &network->hits.items[index];
        EACH (change, hit->changes) {
            VEC_PUSH(enterers, (GraphEdge){change->to, index});
            if (!possible[change->to] && !by_members[change->to])
                add_waits(&waits, hit, change->to, possible);
        }
    }
    Causes *causes = ARENA_NEW(arena, Causes, 1);
    *causes = (Causes){.net = net, .possible = possible, .by_members = by_members};
    causes->enterers = graph_of(arena, network->automaton_of.count, &enterers);
    causes->waits = graph_of(arena, network->automaton_of.count, &waits);
    causes->groups = graph_components(arena, &causes->waits);
    VEC_FREE(enterers);
    VEC_FREE(waits);
    return causes;
}

static IndexList chain_to(Arena *arena, const Index *reached_from, Index root)
{
    size_t length = 1;
    for (Index level = root; reached_from[level] - 1 != level; level = reached_from[level] - 1)
        length++;
    Index *chain = ARENA_NEW(arena, Index, length);
    Index level = root;
    for (size_t i = length; i-- > 0; level = reached_from[level] - 1)
        chain[i] = level;
    return (IndexList){chain, length};
}

MissingCauses causes_behind(Arena *arena, const Causes *causes, IndexList goals)
{
    Index *reached_from = NEW(Index, causes->waits.node_count); /* counted from 1; a goal is reached from itself */
    bool *group_listed = NEW(bool, causes->groups.count);
    IndexVec queue = {0};
    IndexVec roots = {0};
    EACH (goal, goals) {
        if (*goal < causes->waits.node_count && !causes->possible[*goal] && !reached_from[*goal]) {
            reached_from[*goal] = *goal + 1;
            VEC_PUSH(queue, *goal);
        }
    }
    for (size_t next = 0; next < queue.count; next++) {
        Index level = queue.items[next];
        if (causes_is_root(causes, level) && !group_listed[causes->groups.of[level]])
            ARENA_PUSH(arena, roots, level);
        group_listed[causes->groups.of[level]] = true;
        IndexList awaited = graph_successors(&causes->waits, level);
        EACH (other, awaited) {
            if (!reached_from[*other]) {
                reached_from[*other] = level + 1;
                VEC_PUSH(queue, *other);
            }
        }
    }
    MissingCauses missing = {.roots = index_list(roots)};
    if (roots.count > 0)
        missing.chain = chain_to(arena, reached_from, roots.items[0]);
    VEC_FREE(queue);
    free(group_listed);
    free(reached_from);
    return missing;
}

/* The levels of a root's group, with those of components alone where it has any. */
static IndexList group_of(Arena *arena, const Causes *causes, Index root)
{
    Interner seen = {0};
    IndexVec all = {0};
    IndexVec shown = {0};
    intern(&seen, &root, sizeof root, NULL);
    ARENA_PUSH(arena, all, root);
    for (size_t next = 0; next < all.count; next++) {
        if (network_is_component_level(causes->net->network, all.items[next]))
            ARENA_PUSH(arena, shown, all.items[next]);
        IndexList awaited = graph_successors(&causes->waits, all.items[next]);
        EACH (other, awaited) {
            bool is_new = false;
            intern(&seen, other, sizeof *other, &is_new);
            if (is_new)
                ARENA_PUSH(arena, all, *other);
        }
    }
    interner_free(&seen);
    return index_list(shown.count > 0 ? shown : all);
}

Index causes_blocked_hit(const Causes *causes, Index level)
{
    IndexList enterers = graph_successors(&causes->enterers, level);
    EACH (index, enterers) {
        const Hit *hit = &causes->net->network->hits.items[*index];
        bool has_all = true;
        EACH (test, hit->tests)
            has_all &= causes->possible[*test];
        EACH (change, hit->changes)
            has_all &= causes->possible[change->from];
        if (has_all)
            return *index;
    }
    return NO_INDEX;
}

const char *causes_word_root(Arena *arena, const Causes *causes, Index root)
{
    const Net *net = causes->net;
    const Network *network = net->network;
    const char *name = word_element(arena, net, place_element(root));
    IndexList group = group_of(arena, causes, root);
    EACH (level, group) {
        Index hit = causes_blocked_hit(causes, *level);
        if (hit != NO_INDEX)
            return arena_format(arena, "what `%s` needs is never there at the same time",
                                net->transitions.items[hit].node.name);
    }
    if (graph_successors(&causes->enterers, root).count == 0) {
        bool has_rule = network_automaton_of(network, root)->update != NO_INDEX;
        const char *subject = network->is_hitting ? "no hit leads"
                              : has_rule          ? "its rule never leads"
                                                  : "nothing leads";
        return arena_format(arena, "%s to %s", subject, name);
    }
    const char *names = word_places(arena, net, group);
    return arena_format(arena, group.count > 1 ? "%s wait for each other" : "%s waits for itself", names);
}

const char *causes_word_chain(Arena *arena, const Causes *causes, IndexList chain)
{
    const size_t most_shown = 4;
    const Net *net = causes->net;
    IndexVec shown = {0};
    for (size_t i = 0; i < chain.count; i++) {
        if (i == 0 || i + 1 == chain.count || network_is_component_level(net->network, chain.items[i]))
            VEC_PUSH(shown, chain.items[i]);
    }
    Text text = {0};
    for (size_t i = 0; shown.count > 1 && i < shown.count; i++) {
        bool is_last = i + 1 == shown.count;
        if (i >= most_shown - 1 && !is_last)
            continue;
        text_add(&text, i == 0 ? "" : i == 1 ? " needs " : ", which needs ");
        if (is_last && shown.count > most_shown)
            text_format(&text, "(%zu levels further back) ", shown.count - most_shown + 1);
        text_add(&text, word_element(arena, net, place_element(shown.items[i])));
        text_add(&text, is_last ? ", and " : "");
    }
    text_add(&text, causes_word_root(arena, causes, chain.items[chain.count - 1]));
    VEC_FREE(shown);
    return text_finish(&text, arena);
}
