/* A plain net while it is being read: nodes by their ids, with a problem for each id that is taken or unknown. */
#pragma once

#include "base/name_map.h"
#include "formats/format.h"

typedef enum {
    IDS_APART,  /* a place and a transition may have the same id */
    IDS_SHARED, /* an id names one node */
} IdSpace;

typedef struct {
    Reading *reading;
    Net *net;
    IdSpace space;
    bool ids_are_numbers; /* an editor hands them out. Otherwise somebody chose them, and they are names too */
    NameMap ids[2];       /* for each ElementKind */
    Arena scratch;        /* for the reader, until the draft is closed */
} NetDraft;

NetDraft net_draft_open(Reading *reading, IdSpace space);
/* Finishes the net and adds it to the file. Call it after a problem too. */
void net_draft_close(NetDraft *draft, ModelFile *file);

/* These copy the id. Null, with a problem, when it is empty or taken. The result lasts until the next node. */
Place *net_draft_place(NetDraft *draft, const char *id, Span at);
Transition *net_draft_transition(NetDraft *draft, const char *id, Span at);

/* NO_INDEX when there is no such node. */
Index net_draft_find(const NetDraft *draft, ElementKind kind, const char *id);
/* The same, with a problem that suggests the nearest id. */
Index net_draft_require(NetDraft *draft, ElementKind kind, const char *id, Span at);
/* The same for a node of either kind, with IDS_SHARED. */
Element net_draft_require_node(NetDraft *draft, const char *id, Span at);
Node *net_draft_node(NetDraft *draft, Element element);

/* Leaves out an arc with an end at NO_INDEX. A weight of 0 asks nothing, except that an inhibitor arc of 0 never
 * allows. */
void net_draft_arc(NetDraft *draft, Arc arc);
/* An input or an output arc, with IDS_SHARED. Two nodes of one kind are a problem. */
void net_draft_flow(NetDraft *draft, const char *source, const char *target, Tokens weight, Span at);
/* Adds to the place's initial tokens. False, with a problem, past the limit. */
bool net_draft_add_tokens(NetDraft *draft, Index place, Tokens tokens, Span at);

/* Counts a use of what the verdicts leave out. Its text, with the node's id, lets a diff see an edit.
 * Blanks in it do not count. */
void net_draft_note(NetDraft *draft, const char *what, Span at, const char *use);
/* Counts a use of what leaves all behaviour unknown, in the same way. */
void net_draft_hide(NetDraft *draft, const char *what, Span at, const char *use);

/* 0, with a problem, for what is no whole number of at least `least`. */
Tokens net_draft_number(NetDraft *draft, const char *text, Tokens least, Span at);
