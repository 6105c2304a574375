/* One `gspn` page of a GreatSPN project while it is being read. Its names may be used before they are declared. */
#pragma once

#include "base/name_map.h"
#include "formats/greatspn/colour_names.h"
#include "formats/xml.h"
#include "model/colour/expr.h"

typedef enum {
    NAMED_PLACE,
    NAMED_TRANSITION,
    NAMED_CLASS,
    NAMED_SUBCLASS,
    NAMED_VARIABLE,
    NAMED_CONSTANT,
    NAMED_TEMPLATE,
} NamedKind;

typedef struct {
    NamedKind kind;
    const XmlElement *element;
    const char *name;
    Index index; /* of a place or a transition */
    bool started;
    bool finished;
    bool used;
    bool is_mentioned; /* in any field, modelled or not */
    /* Null for what is faulty or not understood. */
    const Sort *sort; /* of a class */
    Exprs parts;      /* of a class: its static subclasses, named or not */
    const Expr *term; /* of a subclass, a variable, a constant or a template */
    bool amount_was_sought;
    const LinearAmount *amount; /* of a constant that is linear in the templates */
} PageName;

typedef struct {
    Reading *reading;
    Arena scratch;
    Net *net;
    Colours *colours;
    NameMap index_of;
    VEC(PageName *) names;
    ColourNames colour_names;
    bool has_unread_class;
    size_t depth; /* of expressions and of the declarations that they lead to */
    bool keeps_parameters;
} Page;

/* The text of one attribute. */
typedef struct {
    const XmlElement *element;
    const char *attribute;
    const char *text;
} Field;

/* With a null text when the attribute is absent or blank. */
Field field_of(const XmlElement *element, const char *attribute);
/* Projects of version 100 have other names for these two. */
Field arc_kind_field(const XmlElement *arc);
Field arc_weight_field(const XmlElement *arc);
/* Of the bytes from `offset` in the field's text. */
Span field_span(Page *page, Field field, size_t offset, size_t length);

/* Null, with a problem, when the name is taken. */
PageName *page_declare(Page *page, NamedKind kind, const char *name, const XmlElement *element);
PageName *page_lookup(const Page *page, const char *name);
/* `kinds` is a set of NamedKind bits from which to suggest a name. */
void page_report_unknown(Page *page, Span at, const char *what, const char *name, unsigned kinds);
/* Leaves all behaviour unknown. */
Unmodelled *page_hide(Page *page, const char *what, Span at);

/* In declarations.c. Each gives null after a problem or after hiding the behaviour. */
void resolve_declaration(Page *page, PageName *named);
/* The class that the field names, or the dot for an absent one. */
const Sort *read_domain(Page *page, Field field);

/* In expression.c. They give null in the same way. */
const Expr *parse_guard(Page *page, Field field);
/* A bag of this sort. For the dot it is written as a number. */
const Expr *parse_tokens(Page *page, Field field, const Sort *sort);
/* A number with no variable, as an EXPR_NUMBER. */
const Expr *parse_whole_number(Page *page, Field field);
