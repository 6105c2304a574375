/* Lowers an example's valuation, one parameter after the other. */
#include "analysis/parametric/hunt.h"

#include "base/checked.h"

enum {
    LOWERING_SHARE = 4, /* of the whole effort */
    TRIAL_SHARE = 6,    /* of that */
    MOST_LOWERING_TICKS = 2000 * 1000 * 1000,
    MOST_SCANNED = 64,
};

typedef enum {
    TRIAL_SERVES,
    TRIAL_RULED_OUT,
    TRIAL_UNDECIDED,
} Trial;

/* Keeps the value if it serves. The run at hand often does, which costs next to nothing to see. */
static Trial try_value(Hunt *hunt, Quarry *quarry, Index parameter, Tokens value, Ticks ticks)
{
    Tokens known = quarry->valuation[parameter];
    quarry->valuation[parameter] = value;
    Answer answer = quarry->answer;
    if (hunt->target && hunt->wants_reach && answer.witness &&
        hunt_replay(hunt, quarry->valuation, answer.witness->steps, &answer)) {
        quarry->answer = answer;
        return TRIAL_SERVES;
    }
    answer = (Answer){0};
    bool is_allowed = hunt_left(hunt) == 0 || hunt_try(hunt, quarry->valuation, ticks, &answer);
    if (answer.verdict == hunt->wanted) {
        quarry->answer = answer;
        return TRIAL_SERVES;
    }
    quarry->valuation[parameter] = known;
    return is_allowed && answer.verdict == VERDICT_UNKNOWN ? TRIAL_UNDECIDED : TRIAL_RULED_OUT;
}

/* Returns whether the value just below the one that is left was ruled out, or is none. */
static bool bisect(Hunt *hunt, Quarry *quarry, Index parameter, Ticks ticks)
{
    bool below_is_ruled_out = true;
    for (Tokens low = hunt->range.least[parameter]; low < quarry->valuation[parameter];) {
        Tokens middle = low + (quarry->valuation[parameter] - low) / 2;
        Trial trial = try_value(hunt, quarry, parameter, middle, ticks);
        low = trial == TRIAL_SERVES ? low : middle + 1;
        below_is_ruled_out = trial == TRIAL_SERVES ? below_is_ruled_out : trial == TRIAL_RULED_OUT;
    }
    return below_is_ruled_out;
}

/* Returns whether all values below the one that is left were ruled out. */
static bool scan(Hunt *hunt, Quarry *quarry, Index parameter, Ticks ticks)
{
    Tokens least = hunt->range.least[parameter];
    bool all_ruled_out = true;
    for (Tokens value = least; value < quarry->valuation[parameter]; value++) {
        if (value - least == MOST_SCANNED || hunt_left(hunt) == 0)
            return false;
        all_ruled_out &= try_value(hunt, quarry, parameter, value, ticks) != TRIAL_UNDECIDED;
    }
    return all_ruled_out;
}

void hunt_minimise(Hunt *hunt, Quarry *quarry)
{
    if (quarry->is_least)
        return;
    Ticks ticks = min_i64(hunt->facts->whole_budget / LOWERING_SHARE, MOST_LOWERING_TICKS);
    hunt->limit = hunt->facts->workspace.spent + ticks;
    EACH (parameter, hunt->range.varying)
        quarry->is_least = (hunt->is_ordered ? bisect : scan)(hunt, quarry, *parameter, ticks / TRIAL_SHARE);
}
