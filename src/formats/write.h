/* From a net to a file's text. The format is told by the file's extension. */
#pragma once

#include "base/text.h"
#include "model/net.h"

typedef struct Writer Writer;

typedef enum {
    WRITES_NETS,
    WRITES_HITS,  /* of a network */
    WRITES_RULES, /* of a network that was written with rules */
} WriterKind;

/* The writer for the extension of `path`, in upper or lower case, or null. */
const Writer *writer_for(const char *path);
/* The extensions that have a writer, as a list for a message. */
const char *writer_extensions(Arena *arena);
WriterKind writer_kind(const Writer *writer);
bool writer_keeps_parameters(const Writer *writer);

/*
 * Appends the net to `out` so that reading it back gives the same net, and returns null. Where the format cannot keep
 * something, returns the reason and leaves `out` as it was.
 *
 * `lossy` allows the loss of what leaves all firing sequences as they are: what was read but not modelled, such as
 * time, final markings, and the difference between a read arc and a pair of arcs. It also allows a network's start to
 * go.
 */
const char *write_net(Text *out, Arena *arena, const Writer *writer, const Net *net, bool lossy);
/* The same answer, with nothing written. */
const char *write_refusal(Arena *arena, const Writer *writer, const Net *net, bool lossy);
/* What the net says beside its behaviour and the format has no words for, such as a claim. Null for nothing. */
const char *write_omissions(Arena *arena, const Writer *writer, const Net *net);
