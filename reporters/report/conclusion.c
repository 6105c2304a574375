#include "reporters/report/conclusion.h"

#include "model/wording.h"

static const char *headline_of(const Review *review, const Conclusion *conclusion)
{
    if (conclusion->outcome == OUTCOME_FAILS)
        return review->base ? "Not ready to merge" : "Models need attention";
    if (conclusion->total.at_level[LEVEL_ERROR] + conclusion->total.at_level[LEVEL_WARNING] > 0)
        return "Passes, with findings that are set not to fail";
    if (conclusion->total.undecided > 0)
        return review->base ? "Nothing new found, but questions stay open" : "Nothing found, but questions stay open";
    if (conclusion->total.lost > 0)
        return "Passes, with properties lost";
    return review->base ? "Ready to merge" : "All models pass";
}

Conclusion conclusion_of(Arena *arena, const Review *review, const Dossier *dossier)
{
    Conclusion conclusion = {0};
    const SheetTally *total = &conclusion.total;
    EACH (sheet, dossier->sheets)
        sheet_tally(&conclusion.total, sheet);
    if (review_tally(review).failing > 0)
        conclusion.outcome = OUTCOME_FAILS;
    else if (total->at_level[LEVEL_ERROR] + total->at_level[LEVEL_WARNING] + total->undecided + total->lost > 0)
        conclusion.outcome = OUTCOME_DOUBTFUL;
    size_t count = dossier->sheets.count;
    conclusion.headline = count == 0 && !review->base ? "No models found" : headline_of(review, &conclusion);
    const char *levels = levels_in_words(arena, total, review->base ? "new " : "");
    const char *none = review->base ? "No new findings" : "No findings";
    const char *against = review->base ? arena_format(arena, ", compared with `%s`", review->base) : "";
    conclusion.detail = arena_format(arena, "%s in %zu %smodel%s%s.", levels ? levels : none, count,
                                     dossier->compares ? "changed " : "", word_plural(count), against);
    if (count == 0 && dossier->compares)
        conclusion.detail = arena_format(arena, "No model differs from `%s`.", review->base);
    return conclusion;
}
