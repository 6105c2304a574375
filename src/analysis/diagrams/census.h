/* The nodes of one set, level by level, and what can be read off them without making new ones. */
#pragma once

#include "analysis/diagrams/encoding.h"

typedef struct {
    Encoding *encoding;
    IndexVec nodes;    /* the root first */
    size_t *level_end; /* for each level, where its nodes end; they begin where those of the level above end */
    uint32_t *stamps;  /* for each node's serial number */
    uint32_t stamp;
} Census;

/* The set is not empty. */
void census_open(Census *census, Encoding *encoding, Diagram set);
void census_close(Census *census);

/* The number of markings, in words. */
const char *census_size(const Census *census, Arena *arena);

/* Raises each place's entry to the most tokens that it has in the set. */
void census_highest(const Census *census, Tokens *highest);

bool census_enables(Census *census, const Move *move);
