/*
 * A `.net` file and its `.def` are rewritten as the page that a project would have for them, and read as that. Each
 * element of the page stands at the line of the `.net` file that it comes from.
 */
#pragma once

#include "formats/greatspn/def_file.h"
#include "formats/greatspn/net_file.h"
#include "formats/xml.h"

/* Children in the order in which they are added. */
typedef struct {
    XmlElement *parent;
    XmlElement *last;
} ElementList;

typedef struct {
    Reading *reading;
    Arena *arena;
    DefFile def_file;
    ElementList nodes;
    NameMap taken; /* the page has one space for all names */
    size_t renamed;
    NameMap colours;      /* "class colour", and "class prefix{" for a numbered range */
    Strings made;         /* the names in the page of classes and variables */
    NameMap made_of;      /* into `made`, by domain or by "variable class" */
    NameMap variables;    /* of the transition at hand, into `made` */
    Lexeme colour_on_arc; /* the line of the first arc whose tuple names a colour, if there is one */
} Rewriting;

/* The attributes are names and values in turn, up to a null name. One with a null value is left out. */
XmlElement *rewriting_add(Rewriting *rewriting, ElementList *list, const char *tag, Lexeme line,
                          const char *const *attributes);
#define ATTRIBUTES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* This name, or one like it that is free. */
const char *rewriting_claim(Rewriting *rewriting, const char *name);
/* Declares a node under such a name, and remembers that for `key`. Gives its index. */
Index rewriting_declare(Rewriting *rewriting, const char *key, const char *name, Lexeme line, const char *tag,
                        const char *attribute, const char *value);
void rewriting_problem(Rewriting *rewriting, ProblemKind kind, Lexeme line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
void rewriting_free(Rewriting *rewriting);

/* A place's classes. */
typedef struct {
    const char *name; /* in the page; null for a place without colours */
    Strings classes;
} Domain;

/* In old_classes.c. It declares what the domain needs. False after a problem. */
bool rewrite_domain(Domain *domain, Rewriting *rewriting, const char *text, Lexeme line);
bool is_colour_of(const Rewriting *rewriting, const char *class, const char *name);

/* In old_terms.c. They give null after a problem. An arc's bag declares its variables. */
const char *rewrite_marking(Rewriting *rewriting, const char *text, const Domain *domain, Lexeme line);
const char *rewrite_arc_bag(Rewriting *rewriting, const char *text, const Domain *domain, Lexeme line);
const char *rewrite_guard(Rewriting *rewriting, const char *text, Lexeme line);
