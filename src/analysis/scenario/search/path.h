/* Whether the net can follow some path of a script to its end. */
#pragma once

#include "analysis/scenario/search/token_game.h"

typedef struct {
    Verdict verdict; /* holds when it can */
    /* The way to the end. When the script of a run fails, the way to its first impossible event, if that is known. */
    bool has_way;
    IndexVec fired;
    IndexVec of_events; /* those of the transitions that stand for events */
    Picks picks;
    Index stuck_event;
    Obstacle obstacle;
} Path;

/* `absent` is null, or says which events of a run to leave out. */
Path path_find(TokenGame *game, const bool *absent);
void path_free(Path *path);
