/* Guards that no binding satisfies. The search looks at a few telling colours, so a sort may have any size. */
#include "analysis/colour/inside.h"
#include "analysis/colour/usage.h"
#include "model/colour/landmarks.h"

enum {
    GUARDS_SHARE = 20, /* of the whole budget */
};

static BindStatus stop_at_once(void *context, Index transition)
{
    (void)context;
    (void)transition;
    return BIND_STOPPED;
}

const Verdict *coloured_guards(Coloured *coloured)
{
    if (coloured->guards)
        return coloured->guards;
    const Net *net = coloured->net;
    Pursuit *pursuit = &coloured->pursuit;
    Verdict *verdicts = ARENA_NEW(coloured->arena, Verdict, net->transitions.count);
    Arena scratch = {0};
    Budget all = budget_of(pursuit->whole / GUARDS_SHARE, pursuit->options.deadline);
    Budget one = {0};
    Binder binder = binder_of(&scratch, net, &one);
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        one = budget_part(&all, budget_left(&all) / 2);
        BindStatus status = BIND_STOPPED;
        if (net->transitions.items[transition].guard)
            status = search_telling_bindings(&binder, transition, NULL, stop_at_once, NULL);
        all.spent += one.spent;
        if (status == BIND_STOPPED || status == BIND_EXHAUSTED)
            verdicts[transition] = status == BIND_STOPPED ? VERDICT_HOLDS : VERDICT_FAILS;
        if (status == BIND_EXHAUSTED)
            board_settle(coloured->board, board_firing(coloured->board, transition), VERDICT_FAILS,
                         (Grounds){"structure", "its guard is never true"}, NULL);
    }
    pursuit->budget.spent += all.spent;
    pursuit->timed_out |= deadline_passed(all.deadline);
    arena_free(&scratch);
    coloured->guards = verdicts;
    return verdicts;
}

const Verdict *facts_guards(Facts *facts)
{
    return coloured_guards(facts->coloured);
}
