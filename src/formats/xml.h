/*
 * XML through Expat. A reader streams through the outer elements and takes each inner one as a small tree, so memory
 * follows the largest tree and not the file. Names are local: any prefix is cut off.
 */
#pragma once

#include "formats/format.h"

#include <string.h>

typedef struct XmlElement XmlElement;
struct XmlElement {
    const char *name;
    const char *const *attributes; /* name, value, name, value, ..., null; these names keep their prefix */
    const char *text;              /* its first stretch that is not blank, trimmed; never null */
    const XmlElement *children;
    const XmlElement *next;
    size_t offset; /* of the start tag in the source */
    size_t length;
};

typedef enum {
    XML_ENTER, /* its children come to `open` in turn, and its end comes to `close` */
    XML_TAKE,  /* it comes to `take` when it is complete */
    XML_SKIP,
} XmlChoice;

/* An element is borrowed for the time of the call. */
typedef struct {
    XmlChoice (*open)(void *reader, const XmlElement *tag);
    void (*take)(void *reader, const XmlElement *tree);
    void (*close)(void *reader); /* optional */
    /* Optional: true for a part of a tree that is not worth building. The depth of the tree's root is 0. */
    bool (*prune)(const char *name, size_t depth);
} XmlHandlers;

/* Returns false when the document is malformed or passes a limit, which is a problem, or when time ran out. */
bool xml_read(Reading *reading, const XmlHandlers *handlers, void *reader);

typedef struct {
    enum {
        XML_ROOT_FOUND,
        XML_ROOT_CUT_SHORT, /* the text ends before the root's name does */
        XML_ROOT_NOT_XML,
    } status;
    const char *name; /* in the source, so not terminated */
    size_t length;
} XmlRoot;

/* A look at the start of a text. It forgives faults before the root, so that a damaged file is still recognised. */
XmlRoot xml_root(Source source);
bool xml_root_is(XmlRoot root, const char *name);
/* The same, for a format's `recognise`. */
FormatMatch xml_match_root(XmlRoot root, const char *name);

static inline bool same_name(const char *a, const char *b)
{
    return a[0] == b[0] && strcmp(a, b) == 0;
}

static inline bool xml_is(const XmlElement *element, const char *name)
{
    return same_name(element->name, name);
}

/* These give null when there is none, and take a null element. */
const char *xml_attribute(const XmlElement *element, const char *name);
const XmlElement *xml_child(const XmlElement *element, const char *name);

bool xml_attribute_is(const XmlElement *element, const char *name, const char *value);
/* An attribute that must be there and not be empty; else a problem, and null. */
const char *xml_required(Reading *reading, const XmlElement *element, const char *name);
/* Adds the problem of an element that repeats what can be said only once, as after a merge that kept both sides. */
void xml_report_second(Reading *reading, const XmlElement *first, const XmlElement *second, const char *remark);
/* As xml_child(), with that problem when there are two. */
const XmlElement *xml_only_child(Reading *reading, const XmlElement *element, const char *name);
/* A copy without the blanks at either end. */
char *xml_trimmed(Arena *arena, const char *text, size_t length);

static inline bool xml_is_blank(char character)
{
    return character == ' ' || character == '\n' || character == '\t' || character == '\r';
}

static inline Span xml_span(Reading *reading, const XmlElement *element)
{
    return reading_span(reading, element->offset, element->length);
}

#define EACH_CHILD(child, element) for (const XmlElement *child = (element)->children; child; child = child->next)
