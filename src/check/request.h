/* What one run of `check` is asked to do. */
#pragma once

#include "check/config.h"

typedef struct {
    Strings paths; /* as typed; none for the whole workspace */
    /* A tool chose the paths, so they are judged as in a walk: one that is no model or is excluded is skipped. */
    bool paths_are_candidates;
    bool staged;
    const char *since;    /* or null */
    bool since_exactly;   /* the base is that commit, and not a merge base */
    const char *revision; /* or null */

    const char *config; /* as typed, or null for the workspace's own */
    Choices choices;
    const char *baseline; /* as typed, or null for the workspace's own */
    bool no_baseline;
    bool records_baseline;

    size_t shard;       /* from 0 */
    size_t shard_count; /* 0 for no split */
    size_t workers;
    const char *cache_folder; /* null for no cache */
    size_t cache_bytes;

    bool with_facts; /* decide every fact, and not only what the rules ask */
    bool with_dossier;
    bool with_scenes;
    bool ignores_coordinates;
    size_t most_nodes; /* in a picture; 0 for the default */
    bool every_model;  /* check the unchanged ones too */
    /* Or null. The calling thread gets it a few times a second. */
    void (*progress)(void *context, size_t done, size_t total);
    void *progress_context;
} CheckRequest;

/* Whether the run judges commits or a change, and so must not pass what it could not see. */
static inline bool request_is_gate(const CheckRequest *request)
{
    return request->staged || request->since || request->revision;
}
