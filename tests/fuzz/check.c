/* A whole run on a model and its .expect file: the rules, every reporter, and the cache's encoding. */
#include "base/hash.h"
#include "check/review_codec.h"
#include "check/run.h"
#include "fuzz/promises.h"
#include "fuzz/target.h"
#include "reporters/reporter.h"
#include "support/testing.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double seconds = 0.1;

static void require_reports(const CheckRun *run, Bytes input)
{
    ReportOptions options = {.why = true, .all_notes = true, .dossier = run->dossier};
    for (size_t i = 0; i < reporter_count(); i++) {
        const Reporter *reporter = reporter_at(i);
        Text out = {0};
        reporter->write(&out, &run->review, &options);
        require_text(text_string(&out));
        /* Excerpts repeat the input, which may have these words too. */
        assert_true(!strstr(text_string(&out), "internal error") || memmem(input.data, input.length, "internal", 8));
        if (reporter == &reporter_json || reporter == &reporter_sarif || reporter == &reporter_gitlab) {
            cJSON *parsed = cJSON_Parse(text_string(&out));
            assert_non_null(parsed);
            cJSON_Delete(parsed);
        }
        text_free(&out);
    }
}

/* The decoder also gets the bytes with one of them changed, and may then refuse them. */
static void require_cached(Arena *arena, const FileReview *review, size_t choice)
{
    Text encoded = {0};
    review_encode(&encoded, review);
    size_t length = encoded.length;
    char *bytes = text_finish(&encoded, arena);
    FileReview decoded = *review;
    assert_true(review_decode(&decoded, arena, (Bytes){bytes, length}));
    assert_int_equal(decoded.entries.count, review->entries.count);
    ((unsigned char *)bytes)[choice % length] ^= (unsigned char)(1 + choice / length % 255);
    (void)review_decode(&decoded, arena, (Bytes){bytes, length});
}

static void check_model(Arena *arena, const char *path, Bytes input)
{
    size_t choice = (size_t)hash_bytes(input.data, input.length);
    CheckRequest request = {
        .choices.allowance.timeout = seconds, .workers = 1, .with_facts = choice % 2 == 0, .with_dossier = true};
    ARENA_PUSH(arena, request.paths, path);
    CheckRun run;
    Failure failure = {0};
    if (!check_run(&run, arena, &request, &failure))
        fail_msg("%s", text_string(&failure.message));
    require_reports(&run, input);
    EACH (file, run.review.files)
        require_cached(arena, file, choice);
    check_run_free(&run);
}

void fuzz_check(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    char folder[] = "/tmp/petrilint-fuzz-XXXXXX";
    assert_non_null(mkdtemp(folder));
    const char *model = arena_format(arena, "%s/model", folder);
    const char *expectations = arena_format(arena, "%s" EXPECT_SUFFIX, model);
    Bytes rest = input;
    assert_int_equal(file_replace(model, fuzz_next_file(arena, &rest), 0), 0);
    if (rest.data)
        assert_int_equal(file_replace(expectations, rest, 0), 0);
    check_model(arena, model, input);
    (void)unlink(model);
    (void)unlink(expectations);
    (void)rmdir(folder);
}
