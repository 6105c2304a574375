#include "reporters/logs.h"

enum {
    MOST_GROUPS_IN_TEXT = 10,
};

void json_add_log(cJSON *result, const LogSummary *log)
{
    cJSON *object = json_add_object(result, "log");
    json_add_string(object, "path", log->path);
    json_add_count(object, "traces", log->traces);
    json_add_count(object, "distinct", log->distinct);
    json_add_count(object, "fitting", log->fitting);
    json_add_count(object, "undecided", log->undecided);
    cJSON *groups = json_add_array(object, "groups");
    EACH (group, log->groups) {
        cJSON *item = json_add_object(groups, NULL);
        json_add_count(item, "traces", group->traces);
        json_add_string(item, "activity", group->activity);
        json_add_string(item, "after", group->after);
        json_add_string(item, "reason", group->reason);
        cJSON *example = json_add_object(item, "example");
        json_add_string(example, "name", group->example);
        json_add_count(example, "line", group->line);
        json_add_count(example, "event", group->event);
    }
}

void remarks_add_log(Remarks *remarks, Arena *arena, const LogSummary *log)
{
    for (size_t i = 0; i < log->groups.count && i < MOST_GROUPS_IN_TEXT; i++)
        ARENA_PUSH(arena, *remarks, (Remark){.label = "misfit", .text = log->groups.items[i].words});
    if (log->groups.count > MOST_GROUPS_IN_TEXT)
        ARENA_PUSH(arena, *remarks,
                   (Remark){.label = "misfit",
                            .text = arena_format(arena, "--format json lists all %zu groups", log->groups.count)});
}
