/* Expat's errors, worded to say what was expected. */
#pragma once

#include "formats/reading.h"

#include <expat.h>

/* Where a start tag lies in the source. */
typedef struct {
    size_t offset;
    size_t length;
} XmlTag;

/* `open` is the innermost element that has not ended, or null. */
void xml_report_fault(Reading *reading, enum XML_Error error, size_t offset, const XmlTag *open);
/* For the `&` at this offset. */
void xml_report_entity(Reading *reading, size_t offset);
