/* PIPE's token classes. Tokens of different classes never mix, so a place that has several becomes one for each. */
#pragma once

#include "formats/pnml/labels.h"

void declare_token_class(Pnml *pnml, const XmlElement *token);

/* Whether a marking or a weight is like `Red,1,Blue,0`. */
bool is_class_list(Pnml *pnml, const char *value);
/* As label_amount(). */
bool read_class_list(Pnml *pnml, Label label, const char *what);

/* For a draft whose arcs are resolved. A place keeps its index for its first class. */
void split_token_classes(Pnml *pnml);
