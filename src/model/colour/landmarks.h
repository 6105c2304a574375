/*
 * A few values that stand for a whole sort. A term that only compares colours, with each other and with constants,
 * cannot tell how far apart two of them lie once they are further apart than its shifts reach. So if some binding
 * makes such terms behave in some way, one does whose colours all lie near a constant or an end of their sort.
 */
#pragma once

#include "model/colour/binder.h"

/*
 * Searches the bindings of a transition that satisfy its guard, leaving out those that neither the guard nor `term`
 * can tell from one that is visited. `term` may be null. The binder has no holdings.
 */
BindStatus search_telling_bindings(Binder *binder, Index transition, const Expr *term, BindingVisitor *visit,
                                   void *context);
