/* A format that nets can be written in. Each has a row in the table in write.c. */
#pragma once

#include "formats/write.h"

struct Writer {
    const char *extension; /* with its dot */
    bool keeps_parameters; /* it can write an open net */
    /* Why the format cannot keep this net, or null. */
    const char *(*refuse)(Arena *arena, const Net *net);
    void (*write)(Text *out, const Net *net);
};

extern const Writer writer_pnml;
extern const Writer writer_ph;
extern const Writer writer_an;
