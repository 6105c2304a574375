/* The terms of a symmetric net, with their types checked. Both give null as the functions of signature.h do. */
#pragma once

#include "formats/pnml/signature.h"

/* `place` is the display name of the place whose tokens the term gives. */
const Expr *read_bag(Signature *signature, const XmlElement *term, const Sort *sort, const char *place);
const Expr *read_guard(Signature *signature, const XmlElement *term);
