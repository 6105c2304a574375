#include "check/digest.h"

#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

Digest digest_of(Bytes bytes)
{
    XXH128_hash_t hash = XXH3_128bits(bytes.data, bytes.length);
    return (Digest){hash.low64, hash.high64};
}

void digest_add_bytes(DigestParts *parts, Bytes bytes)
{
    VEC_PUSH(*parts, bytes.data ? digest_of(bytes) : (Digest){0});
}

void digest_add_text(DigestParts *parts, const char *text)
{
    digest_add_bytes(parts, (Bytes){text, text ? strlen(text) : 0});
}

Digest digest_finish(DigestParts *parts)
{
    Digest digest = digest_of((Bytes){(const char *)parts->items, parts->count * sizeof(Digest)});
    VEC_FREE(*parts);
    return digest;
}
