/* What a label says: a name, a number, an amount or a coordinate. */
#include "formats/pnml/labels.h"
#include "formats/pnml/token_classes.h"

#include <ctype.h>
#include <math.h>

const char *label_display(Pnml *pnml, const char *value)
{
    if (!value)
        return NULL;
    char *name = xml_trimmed(pnml->reading->arena, value, strlen(value));
    if (!strchr(name, '\n'))
        return name;
    char *out = name;
    for (const char *next = name; *next;) {
        size_t blanks = strspn(next, " \t\r\n");
        if (memchr(next, '\n', blanks)) {
            *out++ = ' ';
            next += blanks;
        } else {
            for (size_t left = blanks ? blanks : 1; left > 0; left--)
                *out++ = *next++;
        }
    }
    *out = '\0';
    return name;
}

bool label_differs(Label label, const char *usual)
{
    if (!label_given(label))
        return false;
    for (const char *next = label.value; *next; next++) {
        if (!xml_is_blank(*next) && tolower((unsigned char)*next) != *usual++)
            return true;
    }
    return *usual != '\0';
}

bool label_integer(Pnml *pnml, int64_t *value, Label label, const char *what)
{
    Reading *reading = pnml->reading;
    NumberStatus status = parse_integer(value, label.value);
    if (status == NUMBER_INVALID) {
        const char *trimmed = xml_trimmed(&pnml->scratch, label.value, strlen(label.value));
        Index constant = name_map_find(&pnml->constant_of, trimmed);
        status = parse_integer(value, constant == NO_INDEX ? trimmed : pnml->constants.items[constant]);
    }
    if (status == NUMBER_TOO_LARGE)
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, label.element),
                        "the %s `%s` is beyond the limit of 2^62", what, reading_excerpt(reading, label.value));
    if (status == NUMBER_INVALID &&
        !reading_refuses_nesting(reading, label.value, strlen(label.value), xml_span(reading, label.element)))
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, label.element),
                        "expected a whole number as the %s, found `%s`", what, reading_excerpt(reading, label.value));
    return status == NUMBER_READ;
}

bool label_count(Pnml *pnml, Tokens *count, Label label, const char *what)
{
    if (!label_integer(pnml, count, label, what))
        return false;
    if (*count < 0)
        reading_problem(pnml->reading, PROBLEM_SYNTAX, xml_span(pnml->reading, label.element),
                        "expected the %s not to be negative, found `%s`", what, label.value);
    return *count >= 0;
}

bool label_amount(Pnml *pnml, Label label, const char *what)
{
    pnml->draft->amount.count = 0;
    Tokens count = 0;
    if (parse_integer(&count, label.value) != NUMBER_READ || count < 0) {
        if (strstr(label.value, "#(") || strstr(label.value, "cap(")) {
            draft_hide(pnml, "weights that depend on the marking", label.element);
            return false;
        }
        if (is_class_list(pnml, label.value))
            return read_class_list(pnml, label, what);
        if (!label_count(pnml, &count, label, what))
            return false;
    }
    VEC_PUSH(pnml->draft->amount, (ClassTokens){0, count});
    return true;
}

static bool read_coordinate(double *coordinate, const char *text)
{
    const double farthest = 1e15;
    if (!text)
        return false;
    int64_t whole = 0;
    if (parse_integer(&whole, text) == NUMBER_READ) {
        *coordinate = (double)whole;
    } else {
        char *end = NULL;
        *coordinate = strtod(text, &end);
        if (end == text)
            return false;
    }
    return fabs(*coordinate) < farthest;
}

bool read_point(Point *point, const char *x, const char *y)
{
    Point read = {0};
    if (!read_coordinate(&read.x, x) || !read_coordinate(&read.y, y))
        return false;
    *point = read;
    return true;
}
