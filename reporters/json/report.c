/* The JSON report, as schemas/report.schema.json describes it. */
#include "reporters/json/parts.h"
#include "reporters/reporter.h"

static void add_model(cJSON *models, const FileReview *file, const NetReview *net)
{
    cJSON *model = json_add_object(models, NULL);
    json_add_string(model, "path", file->path);
    json_add_string(model, "old_path", file->old_path);
    json_add_string(model, "format", file->format);
    if (file->outcome == FILE_READ) {
        json_add_string(model, "id", net->id);
        json_add_string(model, "name", net->name);
        cJSON *size = json_add_object(model, "size");
        json_add_count(size, "places", net->places);
        json_add_count(size, "transitions", net->transitions);
        json_add_count(size, "arcs", net->arcs);
    }
    cJSON *facts = json_add_object(model, "facts");
    EACH (fact, net->facts)
        json_fill_result(json_add_object(facts, fact->question), fact);
    if (net->conflicts)
        json_add_conflicts(model, net->conflicts);
    if (net->unmodelled.count > 0)
        json_add_strings(model, "unmodelled", net->unmodelled.items, net->unmodelled.count);
    if (net->undecided.count > 0)
        json_add_strings(model, "undecided", net->undecided.items, net->undecided.count);
    if (net->timed_out)
        json_add_bool(model, "timed_out", true);
}

static void add_position(cJSON *object, const char *path, Span at)
{
    at = span_or_start(at);
    json_add_string(object, "path", path);
    json_add_integer(object, "line", at.line);
    json_add_integer(object, "column", at.column);
    json_add_integer(object, "end_column", (int64_t)at.column + at.width);
}

static void add_finding(cJSON *findings, Arena *arena, const FileReview *file, const Entry *entry)
{
    const Finding *finding = &entry->finding;
    cJSON *object = json_add_object(findings, NULL);
    json_add_string(object, "rule", finding->rule);
    json_add_string(object, "level", level_name(finding->level));
    json_add_string(object, "message", finding->message);
    add_position(object, entry_path(arena, file, entry, finding->location.file), finding->location.at);
    json_add_string(object, "label", finding->location.label);
    if (entry->net != NO_INDEX && file->nets.count > 1)
        json_add_string(object, "net", file->nets.items[entry->net].id);
    json_add_elements(object, finding->elements.items, finding->elements.count);
    cJSON *related = json_add_array(object, "related");
    EACH (location, finding->related) {
        cJSON *item = json_add_object(related, NULL);
        add_position(item, entry_path(arena, file, entry, location->file), location->at);
        json_add_string(item, "label", location->label);
    }
    json_add_strings(object, "notes", finding->notes.items, finding->notes.count);
    json_add_string(object, "help", finding->help);
    json_add_witness(object, finding->trace);
    json_add_string(object, "fingerprint", entry->fingerprint);
    json_add_string(object, "state", state_name(entry->state));
}

static void write_json(Text *out, const Review *review, const ReportOptions *options)
{
    (void)options;
    Arena arena = {0};
    cJSON *document = json_new_object();
    json_add_integer(document, "schema", JSON_SCHEMA_VERSION);
    json_add_string(document, "base", review->base);
    cJSON *models = json_add_array(document, "models");
    cJSON *findings = json_add_array(document, "findings");
    EACH (file, review->files) {
        EACH (net, file->nets)
            add_model(models, file, net);
        EACH (entry, file->entries)
            add_finding(findings, &arena, file, entry);
    }
    cJSON *results = review->kind == REVIEW_QUERY ? json_add_array(document, "results") : NULL;
    EACH (result, review->results) {
        cJSON *object = json_add_object(results, NULL);
        json_add_string(object, "statement", result->question);
        json_fill_result(object, result);
    }
    json_finish(out, document);
    arena_free(&arena);
}

const Reporter reporter_json = {
    .name = "json", .extension = ".json", .write = write_json, .shows_answers = true, .shows_facts = true};
