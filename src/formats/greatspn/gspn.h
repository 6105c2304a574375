/* Reads one `gspn` page, plain or coloured. */
#pragma once

#include "formats/xml.h"

/* A page gives a node's top left corner. From there to its centre, in units of the grid: */
static const Point gspn_place_centre = {1, 1};
static const Point gspn_transition_centre = {0.45, 1};

/* A finished net, which is unfit for use if there are problems. */
Net *gspn_read(Reading *reading, const XmlElement *gspn);
