/* From a net to a file's text. The format is told by the file's extension. */
#pragma once

#include "base/text.h"
#include "model/net.h"

typedef struct Writer Writer;

/* The writer for the extension of `path`, in upper or lower case, or null. */
const Writer *writer_for(const char *path);
/* The extensions that have a writer, as a list for a message. */
const char *writer_extensions(Arena *arena);
bool writer_keeps_parameters(const Writer *writer);

/*
 * Appends the net to `out` so that reading it back gives the same net, and returns null. Where the format cannot keep
 * something, returns the reason and leaves `out` as it was. What was read but not modelled, such as time, is never
 * written: `lossy` allows that loss, unless the net has no meaning without it.
 */
const char *write_net(Text *out, Arena *arena, const Writer *writer, const Net *net, bool lossy);
