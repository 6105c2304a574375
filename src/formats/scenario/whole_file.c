#include "formats/scenario/whole_file.h"

#include "base/encoding.h"
#include "formats/not_a_model.h"
#include "formats/xml.h"

#include <errno.h>

static bool never(const char *head, size_t length)
{
    (void)head, (void)length;
    return false;
}

ScenarioFileKind scenario_file_kind(const Attachment *file)
{
    Arena arena = {0};
    Bytes head = file->bytes;
    if (!head.data && (!file->disk_path || file_read(&head, &arena, file->disk_path, &(FileLimits){0, never}) != 0))
        head = (Bytes){"", 0};
    size_t length = head.length < FILE_HEAD_BYTES ? head.length : FILE_HEAD_BYTES;
    Decoded decoded = decode_text(&arena, arena_slice(&arena, head.data, length), length);
    XmlRoot root = xml_root((Source){decoded.text, decoded.length});
    bool is_xml = decoded.text[strspn(decoded.text, " \t\n")] == '<' && strncmp(decoded.text, "<<<", 3) != 0;
    ScenarioFileKind kind = is_xml || decoded.text[0] == '\x1F' ? HOLDS_LOG : HOLDS_STATEMENTS;
    if (is_xml && root.status == XML_ROOT_FOUND && !xml_root_is(root, "log"))
        kind = HOLDS_ORDERS;
    arena_free(&arena);
    return kind;
}

static bool load(Reading *reading, const Attachment *file, const ReadOptions *options)
{
    Bytes bytes = file->bytes;
    FileLimits limits = {.max_bytes = options->max_bytes};
    int error = bytes.data ? 0 : file_read(&bytes, reading->arena, file->disk_path, &limits);
    if (error == EFBIG)
        reading_problem(reading, PROBLEM_SYNTAX, (Span){0}, "%s, and cannot be streamed",
                        file_too_large(reading->arena, limits.max_bytes));
    else if (error)
        reading_problem(reading, PROBLEM_SYNTAX, (Span){0}, "the file cannot be read: %s", strerror(error));
    return !error && reading_start(reading, bytes.data, bytes.length, limits.max_bytes);
}

bool reading_start_xml(Reading *reading, const Attachment *file, const ReadOptions *options, const char *root,
                       const char *what)
{
    reading->deadline = options->deadline;
    if (!load(reading, file, options))
        return false;
    const char *text = reading->source.text;
    bool is_compressed = text[0] == '\x1F' || starts_with(text, "PK");
    if (!is_compressed && report_damage(reading))
        return false;
    if (xml_root_is(xml_root(reading->source), root))
        return true;
    Problem *problem =
        reading_problem(reading, PROBLEM_SYNTAX, (Span){1, 1, 0}, "expected %s, which starts with `<%s>`", what, root);
    if (is_compressed)
        problem->help = "the file is compressed: unpack it first";
    return false;
}

void scenario_file_keep_problems(ScenarioFile *file, Arena *arena, const Reading *reading)
{
    EACH (problem, *reading->problems) {
        Problem copy = {.kind = problem->kind, .at = problem->at, .message = arena_text(arena, problem->message)};
        copy.help = problem->help ? arena_text(arena, problem->help) : NULL;
        ARENA_PUSH(arena, file->problems, copy);
    }
    file->timed_out = reading->timed_out;
    if (file->problems.count > 0 || file->timed_out)
        file->scenario = NULL;
}
