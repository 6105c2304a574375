/* What the configuration means for one file. */
#include "base/accents.h"
#include "check/config.h"
#include "rules/rules.h"

#include <string.h>

static bool any_matches(const Strings *globs, const char *path)
{
    Arena scratch = {0};
    const char *respelled = globs->count > 0 ? accents_respelled(&scratch, path) : NULL;
    bool matches = false;
    for (size_t i = 0; i < globs->count && !matches; i++)
        matches = path_matches(globs->items[i], path) || (respelled && path_matches(globs->items[i], respelled));
    arena_free(&scratch);
    return matches;
}

bool config_excludes(const Config *config, const char *path)
{
    return any_matches(&config->exclude, path);
}

bool config_includes(const Config *config, const char *path)
{
    return (config->top.paths.count == 0 || any_matches(&config->top.paths, path)) && !config_excludes(config, path);
}

static void apply_allowance(Allowance *allowance, const Allowance *chosen)
{
    allowance->effort = chosen->effort ? chosen->effort : allowance->effort;
    allowance->timeout = chosen->timeout > 0 ? chosen->timeout : allowance->timeout;
    allowance->max_bytes = chosen->max_bytes ? chosen->max_bytes : allowance->max_bytes;
    allowance->max_memory = chosen->max_memory ? chosen->max_memory : allowance->max_memory;
    allowance->max_unfolding = chosen->max_unfolding ? chosen->max_unfolding : allowance->max_unfolding;
}

static void apply_layer(Level *levels, Allowance *allowance, const Layer *layer)
{
    EACH (choice, layer->levels)
        levels[choice->rule] = choice->level;
    apply_allowance(allowance, &layer->allowance);
}

static bool is_selected(const Choices *choices, const Rule *rule)
{
    return strings_have(&choices->select, rule->name) || strings_have(&choices->select, "all");
}

Settings config_settings(const Config *config, Arena *arena, const char *path)
{
    const Choices *choices = &config->choices;
    Level *levels = ARENA_NEW(arena, Level, rule_count());
    Allowance allowance = {0};
    for (size_t i = 0; i < rule_count(); i++)
        levels[i] = rule_at(i)->level;
    apply_layer(levels, &allowance, &config->top);

    /* --select turns a rule on for the repository, and an override may still turn it off for some files. */
    for (size_t i = 0; i < rule_count(); i++) {
        if (levels[i] == LEVEL_OFF && is_selected(choices, rule_at(i)))
            levels[i] = rule_at(i)->level == LEVEL_OFF ? LEVEL_WARNING : rule_at(i)->level;
    }
    EACH (layer, config->overrides) {
        if (path && any_matches(&layer->paths, path))
            apply_layer(levels, &allowance, layer);
    }
    for (size_t i = 0; i < rule_count(); i++) {
        const Rule *rule = rule_at(i);
        bool passed_over = choices->select.count > 0 && !is_selected(choices, rule) && !rule->essential;
        if (passed_over || strings_have(&choices->ignore, rule->name))
            levels[i] = LEVEL_OFF;
    }
    apply_allowance(&allowance, &choices->allowance);
    allowance.parameters = choices->allowance.parameters;
    return (Settings){levels, allowance};
}
