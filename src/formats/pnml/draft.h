/*
 * PNML while it is being read. Ids may be used before they are defined, so each `net` first becomes a draft, whose
 * references are resolved when the document has ended.
 */
#pragma once

#include "base/name_map.h"
#include "formats/xml.h"

typedef enum {
    SYMBOL_UNDEFINED, /* so far only used */
    SYMBOL_PLACE,
    SYMBOL_TRANSITION,
    SYMBOL_PLACE_REFERENCE,
    SYMBOL_TRANSITION_REFERENCE,
    SYMBOL_SUBPROCESS, /* a transition that gave way to the net inside it */
    SYMBOL_FAULTY,     /* reported already */
} SymbolKind;

/* What an id stands for. Elsewhere a draft holds the symbol's index. */
typedef struct {
    const char *id;
    SymbolKind kind;
    Index index; /* of the place or transition; for a reference, the symbol that it names */
    Index sheet;
    Span at;
} Symbol;

/* A drawing with coordinates of its own: the net itself, a page, or a net inside a page. */
typedef struct {
    Index owner;  /* in a net inside a page, the symbol of that page's id; else NO_INDEX */
    size_t depth; /* of nets inside nets */
} Sheet;

typedef enum {
    STYLE_NORMAL,
    STYLE_READ,
    STYLE_INHIBITOR,
    STYLE_RESET,
    STYLE_UNKNOWN,
} ArcStyle;

typedef struct {
    Arc arc; /* kind, place and transition are set when the ends are resolved; until then the bends are as written */
    Index source;
    Index target;
    ArcStyle style;
    Index sheet;
    Index token_class;
    bool from_arcpath;      /* its bends are PIPE's */
    const XmlElement *term; /* the `structure` of its inscription, or null */
} DraftArc;

/* A use of a place's id outside an arc. */
typedef struct {
    Index symbol;
    Index group; /* which final marking, unit or sheet */
    Tokens tokens;
    Span at;
} PlaceUse;

typedef VEC(PlaceUse) PlaceUses;

/* PIPE's kinds of token. Class 0 is `Default`, which a plain number counts too. */
typedef struct {
    const char *name;
    bool declared;
    Span used_at;      /* first, with a count above 0 */
    size_t last_label; /* the offset of the last label that counted it */
} TokenClass;

typedef struct {
    Index token_class;
    Tokens tokens;
} ClassTokens;

typedef struct {
    Index place;
    ClassTokens held;
} ClassMarking;

typedef struct Signature Signature;
typedef VEC(const XmlElement *) KeptElements;

/* The `structure` of each label, or null. */
typedef struct {
    Index place;
    const XmlElement *sort;
    const XmlElement *marking;
} KeptPlace;

typedef struct {
    Index symbol;
    const XmlElement *guard;
} KeptGuard;

/* The vectors of `net` lie in the result's arena, and the others on the heap. */
typedef struct {
    Net *net;
    bool has_net;   /* a `module` starts a draft before its `net` does */
    bool inactive;  /* TAPAAL leaves it out */
    bool component; /* TAPAAL's, and so a part of the file's one model */
    bool woped;

    NameMap symbol_of;
    VEC(Symbol) symbols;
    VEC(Sheet) sheets;
    VEC(DraftArc) arcs;
    PlaceUses inner_places; /* the places of nets inside pages, by sheet */
    IndexVec timed;         /* PIPE's timed transitions, which go after all others */

    PlaceUses final_places;  /* by the marking in `net->finals` */
    SparseMarking own_final; /* from labels on the places themselves */

    NameMap class_of;
    VEC(TokenClass) classes;
    VEC(ClassMarking) class_markings;
    VEC(ClassTokens) amount; /* the label that was read last */

    VEC(const char *) sorts; /* the net is plain when all of these are the dot */
    bool coloured;
    const XmlElement *foreign_term; /* the first in a notation other than PNML's own */
    /* These vectors lie in the scratch arena. */
    KeptElements declarations;
    VEC(KeptPlace) kept_places;
    VEC(KeptGuard) kept_guards;
    Signature *signature; /* of a coloured net, once it is settled */
} Draft;

typedef struct {
    Tokens initial;            /* or -1 */
    const XmlElement *marking; /* its `hlinitialMarking`, or null */
    Index index;               /* in the composed net */
} SharedNode;

typedef struct {
    Reading *reading;
    Arena scratch;
    VEC(Draft *) drafts;
    Draft *draft; /* the last */
    Index sheet;  /* the one being read */

    NameMap dot_sorts;
    NameMap other_sorts;       /* two nets may give one id to a dot and to another sort */
    KeptElements declarations; /* those outside the nets */
    VEC(Signature *) signatures;
    NameMap constant_of;
    VEC(const char *) constants;
    NameMap shared_places;
    NameMap shared_transitions;
    VEC(SharedNode) shared;
    Span shared_urgent_at;
    Span first_parameter;
} Pnml;

/* For a node of a net that is not finished, and so may have no name. */
static inline const char *name_or_id(const Node *node)
{
    return node->name && node->name[0] ? node->name : node->id;
}

/* Starts the next draft. */
void draft_add(Pnml *pnml);
void draft_free(Draft *draft);

/* The symbol of an id, which is added when it is new. */
Index draft_symbol(Pnml *pnml, const char *id);
/* Gives an id its meaning. Returns null, with a problem, when it has one already. */
Symbol *draft_define(Pnml *pnml, const char *id, SymbolKind kind, Span at);

/* Something that the net leaves out: with `note` the rest still has a meaning, and with `hide` it has none. */
void draft_note(Pnml *pnml, const char *what, const XmlElement *where);
void draft_hide(Pnml *pnml, const char *what, const XmlElement *where);
/* The same for something that has no name but the file's, as in "the label `cost`". */
void draft_note_unknown(Pnml *pnml, const char *kind, const char *name, const XmlElement *where, bool hides);
