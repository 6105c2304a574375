/* A format of models. Each has a file or a folder of its own, and a row in the table in read.c. */
#pragma once

#include "formats/reading.h"

typedef enum {
    MATCH_NO,
    MATCH_YES,
    MATCH_TOO_SHORT, /* the text ends before it shows */
} FormatMatch;

typedef struct {
    const char *name;
    /* Looks at the start of the text only, which may be all that it gets. */
    FormatMatch (*recognise)(Source source);
    /* Adds finished nets to `file`, or problems. Returns false, with one problem, for what proves to be no model. */
    bool (*read)(Reading *reading, ModelFile *file);
} Format;

size_t format_count(void);
const Format *format_at(size_t index);
/* The first that recognises the text, or null. */
const Format *format_of(Source source);

extern const Format format_pnml;
extern const Format format_ilpn;
extern const Format format_ilpn_json;
extern const Format format_greatspn;
extern const Format format_greatspn_net;
extern const Format format_sbml_qual;
extern const Format format_ph;
extern const Format format_an;
extern const Format format_bnet;
extern const Format format_mist;
extern const Format format_romeo;
extern const Format format_pep;
extern const Format format_andl;
extern const Format format_synet;
extern const Format format_petrify;
extern const Format format_lola;
extern const Format format_tina;
extern const Format format_tina_ndr;
extern const Format format_apt;
