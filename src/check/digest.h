/* 128-bit digests (XXH3), which tell contents apart where a clash would give a wrong result. */
#pragma once

#include "base/file.h"
#include "base/vec.h"

typedef struct {
    uint64_t low;
    uint64_t high;
} Digest;

Digest digest_of(Bytes bytes);

static inline bool digest_equal(Digest a, Digest b)
{
    return a.low == b.low && a.high == b.high;
}

/* A digest of several parts, in which no part can run into the next. A zeroed one is empty. */
typedef VEC(Digest) DigestParts;

/* Null differs from empty. */
void digest_add_bytes(DigestParts *parts, Bytes bytes);
void digest_add_text(DigestParts *parts, const char *text);
/* Frees the parts. */
Digest digest_finish(DigestParts *parts);
