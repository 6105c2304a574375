#include "rules/rules.h"
#include "base/json.h"
#include "cli/console.h"

static void list_as_text(Text *out)
{
    int width = 0;
    for (size_t i = 0; i < rule_count(); i++) {
        int length = (int)strlen(rule_at(i)->name);
        width = length > width ? length : width;
    }
    for (Level level = LEVEL_ERROR + 1; level-- > LEVEL_OFF;) {
        for (size_t i = 0; i < rule_count(); i++) {
            const Rule *rule = rule_at(i);
            if (rule->level == level)
                text_format(out, "%-*s  %-7s  %s\n", width, rule->name, level_name(level), rule->summary);
        }
    }
}

static void list_as_json(Text *out)
{
    cJSON *document = json_new_object();
    json_add_integer(document, "schema", JSON_SCHEMA_VERSION);
    cJSON *rules = json_add_array(document, "rules");
    for (size_t i = 0; i < rule_count(); i++) {
        const Rule *rule = rule_at(i);
        cJSON *object = json_add_object(rules, NULL);
        json_add_string(object, "name", rule->name);
        json_add_string(object, "level", level_name(rule->level));
        json_add_string(object, "summary", rule->summary);
        json_add_string(object, "manual", rule->manual);
    }
    json_finish(out, document);
}

static ExitStatus run_rules(Call *call)
{
    Outputs outputs = {0};
    if (!outputs_choose(&outputs, call, REVIEW_INFO))
        return EXIT_COULD_NOT_RUN;
    Text text = {0};
    if (outputs.items[0].reporter == &reporter_json)
        list_as_json(&text);
    else
        list_as_text(&text);
    return console_finish(call, call->options.output, &text);
}

const Command command_rules = {
    .name = "rules",
    .operands = "",
    .summary = "List the rules with their default levels",
    .details = "The formats are text and json. `petrilint explain RULE` shows a rule's manual.\n",
    .run = run_rules,
};
