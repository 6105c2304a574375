/* A witness as the page's script plays it. The script has no firing rule: it gets each step's effect from here. */
#pragma once

#include "reporters/diagram/picture.h"
#include "review/finding.h"
#include "review/match.h"

/* A net, and how its nodes are named in the page. */
typedef struct {
    const Net *net;
    const NetMatch *match; /* for the old net, when there is a new one; else null */
    bool is_old;
} KeyedNet;

const char *key_of_element(Arena *arena, const KeyedNet *keyed, Element element);
/* Of the elements that a node of a picture stands for. */
const char *keys_of_node(Arena *arena, const PictureNode *node);

/*
 * JSON with no `<` in it, or null when the trace does not fit the net. `start` has the tokens of the places that are
 * drawn or that change, and `others` counts the remaining marked ones. A step is a transition's key, the new tokens of
 * places as strings, and a name. Where not all steps can be played, the last has no key, and stands for the `skipped`
 * ones.
 */
const char *playback_of(Arena *arena, const KeyedNet *keyed, const Trace *trace, const Pictures *pictures);
