#include "formats/xml_fault.h"

#include "formats/xml.h"

static const char *word_at(const Reading *reading, size_t offset)
{
    const char *word = reading->source.text + offset;
    return reading_excerpt(reading, arena_slice(reading->arena, word, strcspn(word, " \t\n/<>=;\"'")));
}

static void point_at_start_tag(Reading *reading, Problem *problem, const XmlTag *open)
{
    problem->related = reading_span(reading, open->offset, open->length);
    problem->related_label = "opened here";
}

static void report_early_end(Reading *reading, const XmlTag *open)
{
    size_t end = reading->source.length;
    while (end > 0 && xml_is_blank(reading->source.text[end - 1]))
        end--;
    const char *expected =
        open ? arena_format(reading->arena, "`</%s>`", word_at(reading, open->offset + 1)) : "a complete XML element";
    Problem *problem = reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, end, 0),
                                       "the file ends too early: expected %s", expected);
    problem->help = "if it was cut short, save it again or restore it";
    if (open)
        point_at_start_tag(reading, problem, open);
}

/* Expat points at the name in the end tag. */
static void report_mismatch(Reading *reading, size_t offset, const XmlTag *open)
{
    size_t opener = strlen("</");
    Span at = reading_span(reading, offset - opener, opener + strcspn(reading->source.text + offset, ">") + 1);
    Problem *problem = reading_problem(reading, PROBLEM_SYNTAX, at, "expected `</%s>`, found `</%s>`",
                                       word_at(reading, open->offset + 1), word_at(reading, offset));
    point_at_start_tag(reading, problem, open);
}

void xml_report_entity(Reading *reading, size_t offset)
{
    /* For an attribute's value, Expat points at the tag. */
    const char *text = reading->source.text;
    const char *name = text[offset] == '&' ? word_at(reading, offset + 1) : NULL;
    const char *message = name ? arena_format(reading->arena, "XML has no entity `&%s;`", name)
                               : "an attribute here uses an entity that XML does not have";
    reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, offset, 1), "%s", message)->help =
        "write the character itself, or one of `&amp;`, `&lt;`, `&gt;`, `&quot;` and `&apos;`";
}

/* What the text before a character that Expat rejects would need next. */
static const char *expected_before(const char *text, size_t offset)
{
    size_t word = offset;
    while (word > 0 && !strchr("&;<>\"' \t\n", text[word - 1]))
        word--;
    if (word > 0 && text[word - 1] == '&')
        return "expected an entity after `&`: write `&amp;` for the character itself";
    if (offset > 0 && text[offset - 1] == '<')
        return "expected an element's name after `<`: write `&lt;` for the character itself";
    if (offset > 1 && text[offset - 1] == '-' && text[offset - 2] == '-')
        return "expected `>` after `--`, which may only end a comment";
    if (text[offset] == '<')
        return "expected a closing quote or `>` before this `<`";
    const char *tag_start = memrchr(text, '<', offset);
    const char *tag_end = memrchr(text, '>', offset);
    if (tag_start && (!tag_end || tag_end < tag_start))
        return "expected an attribute such as `id=\"p1\"`, or the end of the tag";
    return "expected an XML tag";
}

static void report_bad_character(Reading *reading, size_t offset)
{
    unsigned char character = (unsigned char)reading->source.text[offset];
    Span at = reading_span(reading, offset, 1);
    if (character < ' ' && !xml_is_blank((char)character))
        reading_problem(reading, PROBLEM_SYNTAX, at, "expected text, found the control character U+%04X", character);
    else
        reading_problem(reading, PROBLEM_SYNTAX, at, "%s", expected_before(reading->source.text, offset));
}

static const char *plain_message(const Reading *reading, enum XML_Error error, size_t offset)
{
    switch (error) {
    case XML_ERROR_DUPLICATE_ATTRIBUTE:
        return arena_format(reading->arena, "the attribute `%s` is given twice", word_at(reading, offset));
    case XML_ERROR_JUNK_AFTER_DOC_ELEMENT:
        return "expected the end of the file after the root element";
    case XML_ERROR_MISPLACED_XML_PI:
        return "expected the `<?xml` declaration only at the start of the file";
    case XML_ERROR_XML_DECL:
        return "expected a declaration such as `<?xml version=\"1.0\" encoding=\"UTF-8\"?>`";
    case XML_ERROR_SYNTAX:
        return "expected an XML tag";
    default:
        return arena_format(reading->arena, "malformed XML: %s", XML_ErrorString(error));
    }
}

void xml_report_fault(Reading *reading, enum XML_Error error, size_t offset, const XmlTag *open)
{
    bool ends_early = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
                      error == XML_ERROR_PARTIAL_CHAR || error == XML_ERROR_UNCLOSED_CDATA_SECTION;
    if (ends_early || offset >= reading->source.length)
        report_early_end(reading, open);
    else if (error == XML_ERROR_TAG_MISMATCH && open)
        report_mismatch(reading, offset, open);
    else if (error == XML_ERROR_UNDEFINED_ENTITY)
        xml_report_entity(reading, offset);
    else if (error == XML_ERROR_INVALID_TOKEN)
        report_bad_character(reading, offset);
    else
        reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, offset, 1), "%s",
                        plain_message(reading, error, offset));
}
