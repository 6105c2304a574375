/* The .def file that completes one of GreatSPN's .net files: the one of the same name beside it, and never another. */
#pragma once

#include "formats/read.h"
#include "repo/tree.h"

/* Absent for a model of any other format. Takes null data. */
Content definitions_load(const Tree *tree, Arena *arena, const char *model_path, Bytes model, size_t max_bytes);
/* As far as ids show. */
bool definitions_are_same(const Tree *head, const Tree *base, Arena *arena, const char *model_path);
/* For the path of a .def file, that of the .net file beside it. Else null. */
const char *definitions_owner(const Tree *tree, Arena *arena, const char *path);

static inline ModelDefinitions definitions_for_reader(const Content *content)
{
    return (ModelDefinitions){content->bytes.data, content->bytes.length, content->fault};
}
