/* Text in XML, such that a parser gives it back unchanged. */
#pragma once

#include "base/text.h"

#include <stdbool.h>

/* False for a text with a character that XML has no way to write. */
bool xml_can_hold(const char *text);
void xml_add_text(Text *out, const char *text);
/* With a blank before it. */
void xml_add_attribute(Text *out, const char *name, const char *value);
