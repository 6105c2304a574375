/* A first .expect file, from what holds today. */
#include "base/memory.h"
#include "cli/init.h"
#include "cli/model_input.h"
#include "repo/companion.h"

static const FactId worth_keeping[] = {
    FACT_SAFE, FACT_BOUNDED, FACT_DEADLOCK_FREE, FACT_QUASI_LIVE, FACT_LIVE, FACT_REVERSIBLE, FACT_SOUND, FACT_WORKFLOW,
};

/* A statement is about every net of its file. */
static FactSet held_by_all(const Subject *subject)
{
    FactSet held = subject->nets.count > 0 ? ALL_FACTS : 0;
    EACH (net, subject->nets) {
        FactsOptions options = subject_facts_options(subject, net);
        Facts *facts = facts_open(net->net, &options);
        for (size_t i = 0; i < COUNT_OF(worth_keeping); i++)
            facts_want_fact(facts, worth_keeping[i]);
        for (size_t i = 0; i < COUNT_OF(worth_keeping); i++) {
            if (facts_fact(facts, worth_keeping[i])->verdict != VERDICT_HOLDS)
                held &= ~FACT_BIT(worth_keeping[i]);
        }
        facts_close(facts);
    }
    return held;
}

bool setup_expectations(Setup *setup, const char *model)
{
    Tree disk = {.root = setup->workspace.root, .open_ended = true};
    const char *absolute = path_join(setup->arena, setup->workspace.folder, model);
    const char *path = tree_companion_path(&disk, setup->arena, absolute, EXPECT_SUFFIX);
    if (file_exists(path)) {
        setup_say(setup, "kept", path, NULL);
        return true;
    }
    ModelInput input;
    ExitStatus status = model_input_require(&input, setup->call, model);
    if (status == EXIT_FINDINGS)
        setup_leave_to_user(setup, path, "mend the model first");
    if (status != EXIT_PASSED)
        return status == EXIT_FINDINGS;

    FactSet held = held_by_all(&input.subject);
    Text lines = {0};
    for (size_t i = 0; i < COUNT_OF(worth_keeping); i++) {
        const FactInfo *fact = fact_info(worth_keeping[i]);
        if (held & FACT_BIT(worth_keeping[i]))
            text_format(&lines, "%-14s # %s\n", fact->name, fact->meaning);
    }
    const char *content = text_finish(&lines, setup->arena);
    if (*content)
        return setup_create(setup, path, content, 0);
    setup_say(setup, "skipped", path, "none of the usual properties was proved");
    return true;
}
