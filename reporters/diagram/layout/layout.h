/* The ways to lay a scene out. Each places the nodes, and then finishes the scene. */
#pragma once

#include "reporters/diagram/scene.h"

bool coordinates_are_usable(const Picture *picture);
void lay_out_by_coordinates(Scene *scene, Arena *arena);
/* Leaves a scene pending when it cannot be done in time. */
void lay_out_with_graphviz(Arena *arena, Scene *const *scenes, size_t count, double seconds_for_each,
                           Deadline deadline);
void lay_out_in_columns(Scene *scene, Arena *arena);

/*
 * For a scene whose nodes are placed: routes the edges that have no curve from centre to centre yet, cuts all at the
 * outlines, places the words and finds the bounds. Returns the number of words that had to cover something.
 */
size_t scene_finish(Scene *scene, Arena *arena);

/* The size of a node with room for its words on either side, so that its shape stays in the middle. */
Point padded_half_size(const SceneNode *node, bool downwards);
