/* The readers of what users store in JSON: the configuration and baselines. */
#include "check/baseline.h"
#include "check/config.h"
#include "fuzz/promises.h"
#include "fuzz/target.h"
#include "support/sketch.h"
#include "support/testing.h"

static void require_failure(Failure *failure)
{
    assert_true(failure->message.length > 0);
    require_text(text_string(&failure->message));
    failure_free(failure);
}

void fuzz_configuration(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    static const char path[] = "models/aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa/a/a/a/a/a/a/a/a/a/a/a/a/größe [1].pnml";
    Config config;
    Failure failure = {0};
    if (!config_read(&config, arena, CONFIG_NAME, &input, &(Choices){0}, &failure)) {
        require_failure(&failure);
        return;
    }
    assert_false(config_includes(&config, path) && config_excludes(&config, path));
    assert_true(config_settings(&config, arena, path).allowance.effort <= MOST_EFFORT ||
                config_settings(&config, arena, path).allowance.effort == EFFORT_MAX);
}

static Bytes written(Arena *arena, const Baseline *baseline)
{
    Text text = {0};
    baseline_write(&text, baseline);
    size_t length = text.length;
    return (Bytes){text_finish(&text, arena), length};
}

void fuzz_baseline(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    Baseline baseline = {0};
    Failure failure = {0};
    if (!baseline_read(&baseline, arena, BASELINE_NAME, input, &failure)) {
        require_failure(&failure);
        return;
    }
    const Net *net = sketch_net(arena, "a: p(1) -> q r; b: q -> s; c=pay: r -> s*2");
    EACH (file, baseline.files) {
        EACH (recorded, file->nets)
            (void)baseline_precedent(arena, recorded, net, &(Entries){0});
    }
    Bytes first = written(arena, &baseline);
    Baseline again = {0};
    if (!baseline_read(&again, arena, BASELINE_NAME, first, &failure))
        fail_msg("what was written cannot be read: %s", text_string(&failure.message));
    assert_string_equal(written(arena, &again).data, first.data);
}
