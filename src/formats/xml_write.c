#include "formats/xml_write.h"

#include <string.h>

bool xml_can_hold(const char *text)
{
    for (const char *next = text; *next; next++) {
        if ((unsigned char)*next < ' ' && !strchr("\t\n\r", *next))
            return false;
    }
    return !strstr(text, "\xEF\xBF\xBE") && !strstr(text, "\xEF\xBF\xBF");
}

void xml_add_text(Text *out, const char *text)
{
    static const char special[] = "&<>\"\t\n\r";
    static const char *const escapes[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#9;", "&#10;", "&#13;"};
    while (*text) {
        size_t plain = strcspn(text, special);
        text_add_bytes(out, text, plain);
        text += plain;
        if (*text)
            text_add(out, escapes[strchr(special, *text++) - special]);
    }
}

void xml_add_attribute(Text *out, const char *name, const char *value)
{
    text_format(out, " %s=\"", name);
    xml_add_text(out, value);
    text_add_char(out, '"');
}
