/* What a shell can offer for an option's value or a command's operands. */
#pragma once

#include "cli/command.h"

typedef enum {
    OFFER_NOTHING,
    OFFER_FILES,
    OFFER_FOLDERS,
    OFFER_REVISIONS,
    OFFER_WORDS,
    OFFER_LIST,     /* words with commas between */
    OFFER_PREFIXES, /* words that a file's name follows at once */
} Offer;

typedef struct {
    Offer offer;
    const char *words; /* with a blank before each; none needs quotes in a shell */
} Choices;

/* An option is known by what the help shows for its value, so a new `--other FILE` needs no change here. */
Choices choices_of_option(Arena *arena, const Command *command, const Option *option);
Choices choices_of_operands(Arena *arena, const Command *command);
