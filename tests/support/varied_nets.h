/* Seeded small nets of several families, so that every engine meets the shapes that it has rules for. */
#pragma once

#include "base/hash.h"
#include "model/statement.h"

/* Within the oracle's limits. */
const Net *varied_net(Arena *arena, Random *random);

/* A `can`, `never`, `always` or `bound`. */
Statement varied_statement(Arena *arena, Random *random, const Net *net);
