/* The `conflicts` of a model. */
#include "reporters/json/parts.h"
#include "review/conflict_review.h"

static void add_relations(cJSON *group, const char *key, const RelationReviews *relations)
{
    cJSON *list = json_add_array(group, key);
    EACH (relation, *relations) {
        cJSON *object = json_add_object(list, NULL);
        json_add_strings(object, "transitions", relation->ends, 2);
        json_add_string(object, "relation", relation->relation);
        if (relation->places.count > 0)
            json_add_strings(object, "places", relation->places.items, relation->places.count);
        json_add_string(object, "text", relation->text);
    }
}

void json_add_conflicts(cJSON *model, const ConflictReview *conflicts)
{
    cJSON *object = json_add_object(model, "conflicts");
    json_add_string(object, "method", conflicts->method);
    json_add_bool(object, "complete", conflicts->why == NULL);
    json_add_string(object, "reason", conflicts->why);
    cJSON *groups = json_add_array(object, "groups");
    EACH (group, conflicts->groups) {
        cJSON *item = json_add_object(groups, NULL);
        json_add_strings(item, "transitions", group->transitions.items, group->transitions.count);
        json_add_strings(item, "places", group->places.items, group->places.count);
        json_add_string(item, "colours", group->colours);
        add_relations(item, "direct", &group->direct);
        add_relations(item, "indirect", &group->indirect);
        if (group->is_cut)
            json_add_bool(item, "truncated", true);
    }
    cJSON *successors = json_add_array(object, "successors");
    EACH (successor, conflicts->successors) {
        cJSON *item = json_add_object(successors, NULL);
        json_add_string(item, "from", successor->ends[0]);
        json_add_string(item, "to", successor->ends[1]);
        json_add_string(item, "relation", successor->relation);
    }
}
