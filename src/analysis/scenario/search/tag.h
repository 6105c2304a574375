/* The sets of slots that a script's tokens carry. */
#pragma once

#include "analysis/scenario/search/script.h"

/* Builds one tag at a time. */
void tag_start(Script *script, Tag from);
void tag_add(Script *script, Index slot);
Tag tag_finish(Script *script);

Tag tag_union(Script *script, Tag a, Tag b);
Tag tag_without(Script *script, Tag tag, Index slot);
bool tags_meet(const Script *script, Tag a, Tag b);
bool tag_is_within(const Script *script, Tag small, Tag large);
size_t tag_size(const Script *script, Tag tag);
