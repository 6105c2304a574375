/* A scene as a file of its own, through Graphviz. */
#pragma once

#include "base/failure.h"
#include "reporters/diagram/scene.h"

/* "dot", "svg", "png" and "pdf", then null. */
extern const char *const export_formats[];

/* `legend` has lines for below the picture. Only DOT can do without a layout. The others fork, so no thread may run. */
bool scene_export(Text *out, const Scene *scene, const Strings *legend, const char *format, double seconds,
                  Failure *failure);
