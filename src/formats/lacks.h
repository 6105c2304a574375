/* What a net has that a format lacks. */
#pragma once

#include "formats/writer.h"

typedef enum {
    LOSS_OF_BEHAVIOUR, /* never allowed */
    LOSS_OF_MEANING,   /* allowed on request */
    LOSS_OF_REMARKS,   /* told, and allowed */
} Loss;

/* Such as "LoLA has no reset arcs (line 12)", or null when the net has nothing of that weight to lose. */
const char *lack_in_writer(Arena *arena, const Writer *writer, const Net *net, Loss loss);
