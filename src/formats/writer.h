/* A format that nets can be written in. Each has a row in the table in write.c. */
#pragma once

#include "formats/respell.h"
#include "formats/write.h"

/* What a net may have and a format may lack. */
typedef enum {
    LACKS_INHIBITOR_ARCS = 1 << 0,
    LACKS_RESET_ARCS = 1 << 1,
    LACKS_CAPACITIES = 1 << 2,
    LACKS_PRIORITIES = 1 << 3,
    LACKS_LARGE_NUMBERS = 1 << 4, /* its own tool reads 32 bits */
    LACKS_READ_ARCS = 1 << 5,
    LACKS_FINALS = 1 << 6,
    LACKS_START = 1 << 7, /* of a network */
    LACKS_SAFETY_CLAIM = 1 << 8,
    LACKS_BOUND_CLAIMS = 1 << 9,
    LACKS_FAIRNESS = 1 << 10,
} Lack;

struct Writer {
    const char *extension; /* with its dot */
    const char *name;      /* for messages */
    WriterKind kind;
    bool keeps_parameters; /* it can write an open net */
    unsigned lacks;
    const Spelling *spelling; /* applied before `refuse` and `write`; or null */
    /* Any other reason why the format cannot keep this net, or null. May be null itself. */
    const char *(*refuse)(Arena *arena, const Net *net);
    void (*write)(Text *out, const Net *net);
};

extern const Writer writer_pnml;
extern const Writer writer_lola;
extern const Writer writer_tina;
extern const Writer writer_tina_ndr;
extern const Writer writer_apt;
extern const Writer writer_ph;
extern const Writer writer_an;
extern const Writer writer_bnet;
extern const Writer writer_sbml_qual;

/* The formats that have no flag for a silent transition read this label as one. */
static inline const char *written_label(const Transition *transition)
{
    return transition->silent ? "tau" : transition->label;
}

/* In few digits where those read back as the same number. */
void write_coordinate(Text *out, double value);
