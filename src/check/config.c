/* Reading the configuration. */
#include "check/config.h"

#include "base/suggest.h"
#include "check/json_file.h"
#include "review/review.h"
#include "rules/rules.h"

#include <string.h>

enum {
    MOST_MEBIBYTES = 1024 * 1024,
};

static bool suggest_rule(const char *name, Failure *failure)
{
    const char *nearest = rule_suggest(name);
    return nearest ? fail_help(failure, "did you mean `%s`?", nearest)
                   : fail_help(failure, "`petrilint rules` lists the rules");
}

bool config_find_rule(Index *rule, const char *name, Failure *failure)
{
    *rule = rule_find(name);
    if (*rule != NO_INDEX)
        return true;
    fail_with(failure, "unknown rule `%s`", name);
    return suggest_rule(name, failure);
}

static bool refuse_level(const JsonFile *file, const cJSON *item, const char *lowest)
{
    json_fail_value(file, item, "`%s` must be \"error\", \"warning\", \"note\" or \"%s\"", item->string, lowest);
    const char *typed = cJSON_IsString(item) ? item->valuestring : "";
    Suggestion suggestion = suggestion_for(typed);
    for (Level level = LEVEL_OFF; level <= LEVEL_ERROR; level++)
        suggestion_offer(&suggestion, level == LEVEL_OFF ? lowest : level_name(level));
    const char *nearest = strcmp(typed, "warn") == 0 ? level_name(LEVEL_WARNING) : suggestion.best;
    return nearest && fail_help(file->failure, "did you mean \"%s\"?", nearest);
}

static bool read_levels(Layer *layer, const JsonFile *file, const cJSON *rules)
{
    if (rules && !cJSON_IsObject(rules))
        return json_fail_value(file, rules, "`rules` must be an object such as { \"deadlock\": \"error\" }");
    EACH_JSON (member, rules) {
        RuleLevel choice = {rule_find(member->string), LEVEL_OFF};
        if (choice.rule == NO_INDEX) {
            json_fail_key(file, member, "unknown rule `%s`", member->string);
            return suggest_rule(member->string, file->failure);
        }
        if (!cJSON_IsString(member) || !level_find(&choice.level, member->valuestring))
            return refuse_level(file, member, "off");
        if (!json_check_unique(file, rules, member))
            return false;
        ARENA_PUSH(file->arena, layer->levels, choice);
    }
    return true;
}

static bool read_size(size_t *bytes, const JsonFile *file, const cJSON *item)
{
    if (item && !json_is_whole(item, MOST_MEBIBYTES))
        return json_fail_value(file, item, "`%s` must be a whole number from 1 to %d", item->string, MOST_MEBIBYTES);
    *bytes = item ? (size_t)item->valuedouble * MEBIBYTE : 0;
    return true;
}

static bool read_count(size_t *count, const JsonFile *file, const cJSON *item)
{
    const int most = 1000000000;
    if (item && !json_is_whole(item, most))
        return json_fail_value(file, item, "`%s` must be a whole number from 1 to %d", item->string, most);
    *count = item ? (size_t)item->valuedouble : 0;
    return true;
}

static bool read_allowance(Allowance *allowance, const JsonFile *file, const cJSON *object)
{
    const cJSON *effort = json_member(object, "effort");
    if (cJSON_IsString(effort) && strcmp(effort->valuestring, "max") == 0)
        allowance->effort = EFFORT_MAX;
    else if (json_is_whole(effort, MOST_EFFORT))
        allowance->effort = (uint32_t)effort->valuedouble;
    else if (effort)
        return json_fail_value(file, effort, "`effort` must be a whole number from 1 to %d, or \"max\"", MOST_EFFORT);

    const cJSON *timeout = json_member(object, "timeout");
    if (cJSON_IsNumber(timeout) && timeout->valuedouble > 0 && timeout->valuedouble <= MOST_SECONDS)
        allowance->timeout = timeout->valuedouble;
    else if (timeout)
        return json_fail_value(file, timeout, "`timeout` must be a number of seconds above 0");

    static const char *const keys[] = {"file-mib", "memory-mib", "unfolded-transitions", NULL};
    const cJSON *limits = json_member(object, "limits");
    return !limits || (json_check_keys(file, limits, "`limits`", keys) &&
                       read_size(&allowance->max_bytes, file, json_member(limits, "file-mib")) &&
                       read_size(&allowance->max_memory, file, json_member(limits, "memory-mib")) &&
                       read_count(&allowance->max_unfolding, file, json_member(limits, "unfolded-transitions")));
}

static bool read_layer(Layer *layer, const JsonFile *file, const cJSON *object)
{
    return json_read_strings(&layer->paths, file, object, "paths") &&
           read_levels(layer, file, json_member(object, "rules")) && read_allowance(&layer->allowance, file, object);
}

static bool read_overrides(Config *config, const JsonFile *file, const cJSON *overrides)
{
    static const char *const keys[] = {"paths", "rules", "effort", "timeout", "limits", NULL};
    if (overrides && !cJSON_IsArray(overrides))
        return json_fail_value(file, overrides, "`overrides` must be a list in square brackets");
    EACH_JSON (item, overrides) {
        Layer layer = {0};
        if (!json_check_keys(file, item, "an override", keys) || !read_layer(&layer, file, item))
            return false;
        if (layer.paths.count == 0)
            return json_fail_value(file, item, "an override needs `paths`, the globs that it is for");
        ARENA_PUSH(file->arena, config->overrides, layer);
    }
    return true;
}

static bool read_document(Config *config, const JsonFile *file)
{
    static const char *const keys[] = {"paths",   "exclude",   "rules",   "effort",  "timeout", "limits",
                                       "fail-on", "overrides", "version", "$schema", NULL};
    const cJSON *root = file->root;
    const char *for_editors = NULL;
    if (!json_check_version(file) || !json_check_keys(file, root, "the configuration", keys) ||
        !json_read_string(&for_editors, file, root, "$schema"))
        return false;
    const cJSON *fail_on = json_member(root, "fail-on");
    if (fail_on && (!cJSON_IsString(fail_on) || !threshold_find(&config->fail_on, fail_on->valuestring)))
        return refuse_level(file, fail_on, "never");
    return read_layer(&config->top, file, root) && json_read_strings(&config->exclude, file, root, "exclude") &&
           read_overrides(config, file, json_member(root, "overrides"));
}

static bool check_choices(const Choices *choices, Failure *failure)
{
    Index rule = NO_INDEX;
    EACH (name, choices->select) {
        if (strcmp(*name, "all") != 0 && !config_find_rule(&rule, *name, failure))
            return false;
    }
    EACH (name, choices->ignore) {
        if (!config_find_rule(&rule, *name, failure))
            return false;
    }
    return true;
}

bool config_read(Config *config, Arena *arena, const char *path, const Bytes *content, const Choices *choices,
                 Failure *failure)
{
    *config = (Config){.fail_on = LEVEL_WARNING, .choices = *choices};
    JsonFile file = {.arena = arena, .path = path, .failure = failure};
    bool read = !content || (json_file_parse(&file, *content) && read_document(config, &file));
    json_file_close(&file);
    return read && check_choices(choices, failure);
}
