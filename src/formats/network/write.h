/* Writing networks. */
#pragma once

#include "formats/write.h"

/* Whether the writer takes only networks, and this net must first be encoded as a Process Hitting. */
bool writer_needs_encoding(const Writer *writer, const Net *net);
