/* The baseline as JSON, version 1. It holds no line numbers, so that it changes only when the findings do. */
#include "base/json.h"
#include "check/baseline.h"
#include "check/json_file.h"

#include <inttypes.h>
#include <stdio.h>

static const char *const kind_keys[] = {[ELEMENT_PLACE] = "place", [ELEMENT_TRANSITION] = "transition"};

static void write_likeness(cJSON *object, uint64_t likeness)
{
    char digits[sizeof "0123456789abcdef"];
    (void)snprintf(digits, sizeof digits, "%016" PRIx64, likeness);
    json_add_string(object, "shape", digits);
}

static void write_findings(cJSON *parent, const Findings *findings, const RecordedNet *net)
{
    cJSON *array = findings->count > 0 ? json_add_array(parent, "findings") : NULL;
    EACH (finding, *findings) {
        cJSON *object = json_add_object(array, NULL);
        json_add_string(object, "rule", finding->rule);
        json_add_string(object, "level", level_name(finding->level));
        json_add_string(object, "message", finding->message);
        json_add_string(object, "subject", finding->subject);
        json_add_string(object, "covered_by", finding->covered_by);
        if (finding->location.file == IN_EXPECTATIONS)
            json_add_bool(object, "in_expectations", true);
        if (!net || finding->elements.count == 0)
            continue;
        cJSON *elements = json_add_array(object, "elements");
        EACH (mention, finding->elements) {
            const RecordedNode *recorded = &net->nodes.items[mention->element.index];
            cJSON *element = json_add_object(elements, NULL);
            json_add_string(element, kind_keys[recorded->kind], recorded->node->id);
            if (strcmp(recorded->node->name, recorded->node->id) != 0)
                json_add_string(element, "name", recorded->node->name);
            write_likeness(element, recorded->likeness);
        }
    }
}

static void write_net(cJSON *nets, const RecordedNet *net)
{
    cJSON *object = json_add_object(nets, NULL);
    json_add_string(object, "id", net->id);
    write_likeness(object, net->likeness);
    json_add_count(object, "nodes", net->record.nodes);
    json_add_count(object, "arcs", net->record.arcs);
    cJSON *expects = net->record.expectations.count > 0 ? json_add_array(object, "expects") : NULL;
    EACH (statement, net->record.expectations)
        json_add_string(expects, NULL, *statement);
    cJSON *held = json_add_array(object, "holds");
    for (FactId fact = 0; fact < FACT_COUNT; fact++) {
        if (net->record.held & FACT_BIT(fact))
            json_add_string(held, NULL, fact_info(fact)->name);
    }
    write_findings(object, &net->findings, net);
}

void baseline_write(Text *out, const Baseline *baseline)
{
    cJSON *document = json_new_object();
    json_add_integer(document, "version", 1);
    cJSON *files = json_add_array(document, "files");
    EACH (file, baseline->files) {
        cJSON *object = json_add_object(files, NULL);
        json_add_string(object, "path", file->path);
        if (file->broken)
            json_add_bool(object, "broken", true);
        write_findings(object, &file->problems, NULL);
        cJSON *nets = json_add_array(object, "nets");
        EACH (net, file->nets)
            write_net(nets, net);
    }
    json_finish(out, document);
}

static bool read_required(const char **string, const JsonFile *file, const cJSON *object, const char *key)
{
    if (json_member(object, key))
        return json_read_string(string, file, object, key);
    return json_fail_value(file, object, "expected an object with `%s`", key);
}

static bool read_list(const cJSON **list, const JsonFile *file, const cJSON *object, const char *key)
{
    *list = json_member(object, key);
    return !*list || cJSON_IsArray(*list) || json_fail_value(file, *list, "`%s` must be a list", key);
}

static bool read_likeness(uint64_t *likeness, const JsonFile *file, const cJSON *object)
{
    const char *digits = "";
    bool read = json_read_string(&digits, file, object, "shape");
    *likeness = strtoull(digits, NULL, 16);
    return read;
}

static bool read_element(Finding *finding, RecordedNet *net, const JsonFile *file, const cJSON *object)
{
    Node *node = ARENA_NEW(file->arena, Node, 1);
    RecordedNode recorded = {.kind = json_member(object, "place") ? ELEMENT_PLACE : ELEMENT_TRANSITION, .node = node};
    if (!read_required(&node->id, file, object, kind_keys[recorded.kind]))
        return false;
    node->name = node->id;
    if (!json_read_string(&node->name, file, object, "name") || !read_likeness(&recorded.likeness, file, object))
        return false;
    ARENA_PUSH(file->arena, finding->elements, (Mention){{recorded.kind, (Index)net->nodes.count}, node});
    ARENA_PUSH(file->arena, net->nodes, recorded);
    return true;
}

static bool read_finding(Finding *finding, RecordedNet *net, const JsonFile *file, const cJSON *object)
{
    const char *level = "";
    const cJSON *elements = NULL;
    if (!read_required(&finding->rule, file, object, "rule") || !read_required(&level, file, object, "level") ||
        !read_required(&finding->message, file, object, "message") ||
        !json_read_string(&finding->subject, file, object, "subject") ||
        !json_read_string(&finding->covered_by, file, object, "covered_by") ||
        !read_list(&elements, file, object, "elements"))
        return false;
    if (!level_find(&finding->level, level))
        return json_fail_value(file, json_member(object, "level"), "unknown level `%s`", level);
    finding->location.file = cJSON_IsTrue(json_member(object, "in_expectations")) ? IN_EXPECTATIONS : IN_MODEL;
    EACH_JSON (element, elements) {
        if (net && !read_element(finding, net, file, element))
            return false;
    }
    return true;
}

static bool read_findings(Findings *findings, RecordedNet *net, const JsonFile *file, const cJSON *parent)
{
    const cJSON *list = NULL;
    if (!read_list(&list, file, parent, "findings"))
        return false;
    EACH_JSON (object, list) {
        Finding finding = {0};
        if (!read_finding(&finding, net, file, object))
            return false;
        ARENA_PUSH(file->arena, *findings, finding);
    }
    return true;
}

static size_t count_of(const cJSON *object, const char *key)
{
    const cJSON *item = json_member(object, key);
    return json_is_whole(item, INT32_MAX) ? (size_t)item->valuedouble : 0;
}

static bool read_net(RecordedNet *net, const JsonFile *file, const cJSON *object)
{
    Strings held = {0};
    if (!read_required(&net->id, file, object, "id") || !read_likeness(&net->likeness, file, object) ||
        !json_read_strings(&held, file, object, "holds") ||
        !json_read_strings(&net->record.expectations, file, object, "expects"))
        return false;
    net->record.nodes = count_of(object, "nodes");
    net->record.arcs = count_of(object, "arcs");
    /* A later version may know more facts. */
    EACH (name, held) {
        FactId fact = FACT_SAFE;
        if (fact_find(&fact, *name))
            net->record.held |= FACT_BIT(fact);
    }
    return read_findings(&net->findings, net, file, object);
}

static bool read_file(RecordedFile *recorded, const JsonFile *file, const cJSON *object)
{
    const cJSON *nets = NULL;
    if (!read_required(&recorded->path, file, object, "path") || !read_list(&nets, file, object, "nets"))
        return false;
    recorded->broken = cJSON_IsTrue(json_member(object, "broken"));
    EACH_JSON (item, nets) {
        RecordedNet net = {0};
        if (!read_net(&net, file, item))
            return false;
        ARENA_PUSH(file->arena, recorded->nets, net);
    }
    return read_findings(&recorded->problems, NULL, file, object);
}

static bool read_document(Baseline *baseline, const JsonFile *file)
{
    const cJSON *files = NULL;
    if (!json_check_version(file) || !read_list(&files, file, file->root, "files"))
        return false;
    if (!files) {
        json_fail_value(file, file->root, "this is no baseline: it has no `files`");
        return fail_help(file->failure, "`petrilint check --write-baseline` makes one");
    }
    EACH_JSON (item, files) {
        RecordedFile recorded = {0};
        if (!read_file(&recorded, file, item))
            return false;
        ARENA_PUSH(file->arena, baseline->files, recorded);
    }
    return true;
}

bool baseline_read(Baseline *baseline, Arena *arena, const char *path, Bytes content, Failure *failure)
{
    JsonFile file = {.arena = arena, .path = path, .failure = failure};
    bool read = json_file_parse(&file, content) && read_document(baseline, &file);
    json_file_close(&file);
    return read;
}
