/* Symmetric nets. Their labels are kept as trees until the document has ended, and then become sorts and terms. */
#pragma once

#include "formats/pnml/labels.h"

/* A copy that lasts as long as the document is being read. Takes null. */
const XmlElement *symmetric_keep(Pnml *pnml, const XmlElement *tree);
void symmetric_keep_place(Pnml *pnml, Index place, const Label *labels);
void symmetric_keep_guard(Pnml *pnml, const char *transition, const Label *labels);

/* For the current draft, which is coloured and has its arcs resolved. The components of one model share their sorts. */
void symmetric_read(Pnml *pnml, bool composed);
/* In place of net_finish(), for a coloured net. `signature` is that of one of its drafts. */
void symmetric_finish(Pnml *pnml, Net *net, Signature *signature);
void symmetric_free(Pnml *pnml);
