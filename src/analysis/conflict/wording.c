/* Conflicts in the user's words. */
#include "analysis/conflict/conflicts.h"

#include "base/text.h"
#include "model/wording.h"

const char *word_rivalry(Arena *arena, const Net *net, const Conflicts *conflicts, const Rivalry *rivalry)
{
    static const char *const whose[] = {[LINK_NONE] = "",
                                        [LINK_SAME] = " for the same colour",
                                        [LINK_OTHER] = " for every other colour",
                                        [LINK_ALL] = " for every colour",
                                        [LINK_SOME] = " for some colours"};
    bool swapped = conflicts->spread_of[rivalry->second] == SPREAD_UNCOLOURED &&
                   conflicts->spread_of[rivalry->first] != SPREAD_UNCOLOURED;
    Index first = swapped ? rivalry->second : rivalry->first;
    Index second = swapped ? rivalry->first : rivalry->second;
    Link link = first == second && rivalry->link == LINK_ALL ? LINK_OTHER : rivalry->link;
    bool by_colour = conflicts->spread_of[first] != SPREAD_UNCOLOURED && link != LINK_SOME;
    Text text = {0};
    text_format(&text, "%s%s competes with %s%s", word_element(arena, net, transition_element(first)),
                by_colour ? " for one colour" : "", word_element(arena, net, transition_element(second)),
                conflicts->spread_of[second] == SPREAD_UNCOLOURED ? "" : whose[link]);
    text_format(&text, ", through %s",
                rivalry->places.count > 0 ? word_places(arena, net, index_list(rivalry->places)) : "others");
    if (link == LINK_SOME && rivalry->example)
        text_format(&text, ": %s", rivalry->example);
    return text_finish(&text, arena);
}

const char *word_spread(Spread spread)
{
    static const char *const words[] = {[SPREAD_UNCOLOURED] = NULL,
                                        [SPREAD_ONE_COLOUR] = "each colour on its own",
                                        [SPREAD_SOME] = "across some colours",
                                        [SPREAD_ALL] = "across all colours"};
    return words[spread];
}
