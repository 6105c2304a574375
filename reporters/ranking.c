#include "reporters/ranking.h"

static void add_matching(Ranking *ranking, Arena *arena, const Review *review, bool current, Level level)
{
    EACH (file, review->files) {
        EACH (entry, file->entries) {
            if (entry->state != STATE_FIXED && entry_is_current(entry) == current && entry->finding.level == level)
                ARENA_PUSH(arena, *ranking, (Ranked){file, entry});
        }
    }
}

Ranking ranking_of(Arena *arena, const Review *review)
{
    Ranking ranking = {0};
    for (Level level = LEVEL_ERROR; level > LEVEL_OFF; level--)
        add_matching(&ranking, arena, review, true, level);
    for (Level level = LEVEL_ERROR; level > LEVEL_OFF; level--)
        add_matching(&ranking, arena, review, false, level);
    return ranking;
}
