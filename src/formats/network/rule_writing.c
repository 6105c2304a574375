#include "formats/network/rule_writing.h"

#include <strings.h>

enum {
    /* A level of a formula may take two in the text, and the readers allow NESTING_LIMIT. */
    DEEPEST_FORMULA = NESTING_LIMIT / 2 - 20,
};

static const char *spell_id(Arena *arena, const char *text)
{
    bool is_constant = strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0;
    return is_constant ? arena_format(arena, "%s_", text) : respell_as_identifier(arena, text);
}

RuleWriting rule_writing_open(Text *out, const Network *network)
{
    RuleWriting writing = {.out = out, .network = network};
    Arena *arena = &writing.arena;
    writing.ids = ARENA_NEW(arena, const char *, network->automata.count);
    writing.is_named = ARENA_NEW(arena, bool, network->automata.count);
    for (size_t i = 0; i < network->automata.count; i++)
        writing.ids[i] = network->automata.items[i].node.id;
    respell_all(arena, &writing.taken, writing.ids, network->automata.count, spell_id);
    return writing;
}

void rule_writing_close(RuleWriting *writing)
{
    name_map_free(&writing->taken);
    arena_free(&writing->arena);
}

static size_t depth_of(const Logic *logic)
{
    size_t deepest = 0;
    EACH (operand, logic->operands) {
        size_t depth = depth_of(*operand);
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest + 1;
}

/* In .bnet, each term may lie within those before it. */
static bool is_too_deep(const Update *update)
{
    for (size_t i = 0; i < update->terms.count; i++) {
        if (i / 2 + depth_of(update->terms.items[i].when) > DEEPEST_FORMULA)
            return true;
    }
    return false;
}

const char *refuse_without_rules(Arena *arena, const Net *net)
{
    const Network *network = net->network;
    if (!network || (network->updates.count == 0 && network->hits.count > 0))
        return "the format holds rules, and this model has transitions in their place";
    EACH (automaton, network->automata) {
        if (automaton->labels || automaton->role == ROLE_COOPERATIVE)
            return "the format holds rules, and this model has none";
    }
    EACH (update, network->updates) {
        if (is_too_deep(update))
            return arena_format(arena, "the rule at line %u would be nested too deeply to be read again",
                                update->at.line);
    }
    return network->automata.count > 0 ? NULL : "the format needs at least one component";
}
