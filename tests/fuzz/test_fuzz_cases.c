/* Runs each fuzz target on its folder in cases/: seeds, and the small inputs that once showed a fault. */
#include "base/memory.h"
#include "fuzz/target.h"
#include "support/testing.h"

#include <glob.h>
#include <stdlib.h>

static void passes_its_cases(void **state)
{
    const FuzzTarget *target = *state;
    Arena arena = {0};
    glob_t cases;
    if (glob(arena_format(&arena, "%s/%s/*", FUZZ_CASES, target->name), 0, NULL, &cases) != 0)
        fail_msg("cases/%s needs a seed", target->name);
    for (size_t i = 0; i < cases.gl_pathc; i++) {
        Bytes input;
        print_message("%s\n", cases.gl_pathv[i]);
        assert_int_equal(file_read(&input, &arena, cases.gl_pathv[i], NULL), 0);
        fuzz_run(*target, input.data, input.length);
    }
    globfree(&cases);
    arena_free(&arena);
}

int main(void)
{
    size_t count = fuzz_target_count();
    FuzzTarget *targets = NEW(FuzzTarget, count);
    struct CMUnitTest *tests = NEW(struct CMUnitTest, count);
    for (size_t i = 0; i < count; i++) {
        targets[i] = fuzz_target_at(i);
        tests[i] = (struct CMUnitTest){targets[i].name, passes_its_cases, .initial_state = &targets[i]};
    }
    int failures = _cmocka_run_group_tests("fuzz cases", tests, count, NULL, NULL);
    free(tests);
    free(targets);
    return failures;
}
