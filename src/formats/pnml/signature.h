/* The declarations of a symmetric net, resolved. Declarations may come in any order, and after the nodes. */
#pragma once

#include "formats/pnml/draft.h"
#include "model/colour/expr.h"

typedef enum {
    NAME_SORT, /* partitions too */
    NAME_VARIABLE,
    NAME_OPERATOR, /* a constant, a part of a partition, or a function */
    NAME_KIND_COUNT,
} NameKind;

typedef struct {
    NameKind kind;
    const XmlElement *element;
    Index owner; /* for a constant or a part: the entry of its sort or partition; else NO_INDEX */
    bool started;
    bool finished;
    bool used;

    /* Null, all of them, for what is faulty or not understood. */
    const Sort *sort;
    const Expr *term;              /* of a variable, a constant or a part */
    const Expr *members;           /* of a part */
    Exprs parts;                   /* of a partition: the members of each part */
    const XmlElement *unsupported; /* what in it is not understood */
} Named;

struct Signature {
    Pnml *pnml;
    Colours *colours;
    VEC(Named) entries;
    NameMap index_of[NAME_KIND_COUNT];
    NameMap ranges; /* by their bounds, to a basic sort: ranges with the same bounds are one sort */
    size_t depth;
    const XmlElement *unsupported; /* the first thing in use that is not understood */
};

/* Reads these `declaration` elements. */
void signature_open(Signature *signature, Pnml *pnml, const KeptElements *declarations);
/* Lists what nothing used in `colours->unused`. */
void signature_list_unused(Signature *signature);
void signature_free(Signature *signature);

/* These give null after a problem, and after setting `unsupported`. */

/* The declaration that an attribute of the element names. */
const Named *signature_find(Signature *signature, NameKind kind, const XmlElement *user, const char *attribute);
const Sort *signature_sort(Signature *signature, const XmlElement *sort);
const Sort *signature_product(Signature *signature, const XmlElement *where, const char *name, const Sort *const *parts,
                              size_t count);

void signature_error(Signature *signature, const XmlElement *where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void signature_unsupported(Signature *signature, const XmlElement *element);
