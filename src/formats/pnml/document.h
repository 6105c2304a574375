/* The walk through a PNML document, which sends each element to its reader. */
#pragma once

#include "formats/pnml/draft.h"

typedef enum {
    DOCUMENT_READ,
    DOCUMENT_UNREADABLE, /* the XML is malformed, or time ran out */
    DOCUMENT_NO_NET,     /* a problem says so */
    DOCUMENT_PARTIAL_ORDER,
} DocumentStatus;

/* Leaves one draft for each outermost `net`. */
DocumentStatus read_document(Pnml *pnml);
