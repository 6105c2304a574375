#include "reporters/diff/diff.h"
#include "reporters/json/parts.h"

static void add_edit(cJSON *changes, const Edit *edit)
{
    cJSON *object = json_add_object(changes, NULL);
    json_add_string(object, "action", edit_action_name(edit->action));
    json_add_string(object, "subject", edit->subject);
    json_add_string(object, "message", edit->message);
    json_add_strings(object, "elements", edit->ids.items, edit->ids.count);
    json_add_string(object, "before", edit->before);
    json_add_string(object, "after", edit->after);
    json_add_integer(object, "line", span_or_start(edit->location.at).line);
    json_add_integer(object, "column", span_or_start(edit->location.at).column);
}

static void add_run(cJSON *model, const char *key, const OneSidedRun *run)
{
    static const char *const answers[] = {
        [VERDICT_UNKNOWN] = "unknown", [VERDICT_HOLDS] = "found", [VERDICT_FAILS] = "none"};
    cJSON *object = json_add_object(model, key);
    json_add_string(object, "status", answers[run->exists]);
    json_add_witness(object, run->trace);
    if (run->trace)
        json_add_bool(object, "shortest", run->shortest);
}

static void add_facts(cJSON *model, const NetComparison *net)
{
    cJSON *lost = json_add_array(model, "lost");
    cJSON *gained = json_add_array(model, "gained");
    cJSON *facts = json_add_object(model, "facts");
    EACH (change, net->facts) {
        if (fact_shift(change) <= FACT_GAINED)
            json_add_string(fact_shift(change) == FACT_LOST ? lost : gained, NULL, change->after.question);
        cJSON *object = json_add_object(facts, change->after.question);
        json_add_string(object, "before", verdict_name(change->before));
        json_fill_result(object, &change->after);
    }
    json_add_strings(model, "undecided", net->undecided.items, net->undecided.count);
}

static cJSON *add_model(cJSON *models, const Comparison *file, Extent extent)
{
    cJSON *model = json_add_object(models, NULL);
    json_add_string(model, "old_path", file->old_path);
    json_add_string(model, "path", file->path);
    json_add_string(model, "extent", extent_name(extent));
    return model;
}

static void add_net(cJSON *model, const NetComparison *net)
{
    json_add_string(model, "id", net->id);
    cJSON *changes = json_add_array(model, "changes");
    EACH (edit, net->edits)
        add_edit(changes, edit);
    cJSON *layout = json_add_object(model, "layout");
    json_add_count(layout, "moved", net->moved);
    json_add_count(layout, "rerouted", net->rerouted);
    json_add_count(layout, "renumbered", net->renumbered);
    json_add_strings(model, "not_compared", net->uncompared.items, net->uncompared.count);
    add_facts(model, net);
    if (net->behaviour_compared) {
        add_run(model, "only_old", &net->only_old);
        add_run(model, "only_new", &net->only_new);
    }
}

void diff_write_json(Text *out, const Comparisons *comparisons)
{
    cJSON *document = json_new_object();
    json_add_integer(document, "schema", JSON_SCHEMA_VERSION);
    json_add_string(document, "old", comparisons->old_label);
    json_add_string(document, "new", comparisons->new_label);
    cJSON *models = json_add_array(document, "models");
    EACH (file, comparisons->files) {
        if (file->extent == EXTENT_UNREADABLE)
            json_add_strings(add_model(models, file, file->extent), "problems", file->problems.items,
                             file->problems.count);
        EACH (net, file->nets)
            add_net(add_model(models, file, net->extent), net);
    }
    json_finish(out, document);
}
