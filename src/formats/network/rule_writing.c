#include "formats/network/rule_writing.h"

#include <strings.h>

static bool is_reserved(const char *id)
{
    return strcasecmp(id, "true") == 0 || strcasecmp(id, "false") == 0;
}

/* Ids that can stay as they are get the first choice. */
RuleWriting rule_writing_open(Text *out, const Network *network)
{
    RuleWriting writing = {.out = out, .network = network};
    Arena *arena = &writing.arena;
    writing.ids = ARENA_NEW(arena, const char *, network->automata.count);
    writing.is_named = ARENA_NEW(arena, bool, network->automata.count);
    for (int is_late = 0; is_late < 2; is_late++) {
        for (size_t i = 0; i < network->automata.count; i++) {
            const char *id = network->automata.items[i].node.id;
            const char *spelt = is_reserved(id) ? arena_format(arena, "%s_", id) : respell_as_identifier(arena, id);
            if ((strcmp(spelt, id) != 0) == is_late)
                writing.ids[i] = respell_as_new(arena, &writing.taken, spelt);
        }
    }
    return writing;
}

void rule_writing_close(RuleWriting *writing)
{
    name_map_free(&writing->taken);
    arena_free(&writing->arena);
}

const char *refuse_without_rules(const Net *net)
{
    if (!net->network || (net->network->updates.count == 0 && net->network->hits.count > 0))
        return "the format holds rules, and this model has transitions in their place";
    EACH (automaton, net->network->automata) {
        if (automaton->labels || automaton->role == ROLE_COOPERATIVE)
            return "the format holds rules, and this model has none";
    }
    return net->network->automata.count > 0 ? NULL : "the format needs at least one component";
}
