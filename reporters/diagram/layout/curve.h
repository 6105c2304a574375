/* Points, boxes and Bézier curves. */
#pragma once

#include "reporters/diagram/scene.h"

double point_distance(Point a, Point b);
Point point_between(Point a, Point b, double share);

/* The smallest box around both. One with a negative size is empty. */
Box box_union(Box a, Box b);
#define EMPTY_BOX ((Box){.half = {-1, -1}})
Box box_grown(Box box, double margin);

/* Starts the curve, or adds a straight piece. */
void curve_line_to(Curve *curve, Arena *arena, Point point);
/* A position runs from 0 to the number of pieces. */
size_t curve_pieces(const Curve *curve);
Point curve_at(const Curve *curve, double position);
void curve_reverse(Curve *curve);
/* Drops the start of the curve up to where it first leaves the box, or its inner ellipse. Empties one that stays. */
void curve_cut_start(Curve *curve, Box box, bool round);
