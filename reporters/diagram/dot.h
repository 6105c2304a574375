/* A scene as a graph of Graphviz's, with its looks and, once it is laid out, its positions. */
#pragma once

#include "reporters/diagram/graphviz.h"
#include "reporters/diagram/scene.h"

DotGraph dot_of_scene(const Graphviz *graphviz, const Scene *scene, const Strings *legend);
