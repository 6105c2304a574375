/* What the command line says. */
#pragma once

#include "base/failure.h"
#include "base/path.h"
#include "review/finding.h"

typedef enum {
    COLOUR_AUTO,
    COLOUR_ALWAYS,
    COLOUR_NEVER,
} ColourMode;

typedef enum {
    SUBNET_WHOLE,
    SUBNET_STATIC,
    SUBNET_DYNAMIC,
} SubnetKind;

/* Null, 0 and false mean that an option was not given. */
typedef struct {
    Strings operands;
    bool may_name_command; /* the first operand came before any `--` */
    bool help;
    bool version;

    const char *format;
    const char *output;
    Strings also;
    ColourMode colour;

    Strings select;
    Strings ignore;
    bool has_fail_on;
    Level fail_on;
    uint32_t effort;
    double timeout;
    size_t jobs;
    bool no_cache;
    const char *config;
    Strings set; /* as typed */
    NamedValues values;

    bool staged;
    const char *since;
    const char *revision;
    bool pre_commit;
    const char *baseline;
    bool write_baseline;
    bool no_baseline;
    bool show_existing;
    bool all_notes;
    size_t shard; /* from 0 */
    size_t shard_count;
    const char *cache_folder;

    Strings only;
    bool why;
    bool conflicts;
    const char *net;
    const char *properties;
    SubnetKind subnet;
    bool lossy;
    bool read_arcs;
    bool auto_layout;
    const char *view;
    Strings around;
    size_t most_nodes;
    bool exit_code;

    bool hook;
    bool attributes;
    bool github;
    bool gitlab;
    bool expect;
} Options;

typedef enum {
    OPTION_FLAG,   /* sets the bool at `offset` */
    OPTION_TEXT,   /* sets the string at `offset` */
    OPTION_REPEAT, /* adds to the Strings at `offset` */
    OPTION_LIST,   /* the same, split at commas */
    OPTION_PARSED, /* goes through `parse` */
} OptionKind;

typedef struct {
    const char *name;
    const char *value;    /* as the help shows it; null for a flag */
    const char *commands; /* those that it has an effect on, with blanks between; null for all */
    const char *help;
    OptionKind kind;
    size_t offset;
    const char *(*parse)(Options *options, const char *value); /* returns what it expected, or null */
    char letter;
    bool common;         /* every command takes it, so that a script can pass one set of options to all */
    const char *implied; /* or null: its value when it is followed by none that `parse` takes */
} Option;

size_t option_count(void);
const Option *option_at(size_t index);
bool option_affects(const Option *option, const char *command);

/* Takes operands and the options of any command. `given` lists those, for options_check_command(). */
typedef VEC(const Option *) GivenOptions;
bool options_parse(Options *options, GivenOptions *given, Arena *arena, char *const *arguments, Failure *failure);
bool options_check_command(const GivenOptions *given, const char *command, Failure *failure);

/* Refuses a word that the user typed, with the nearest known one if there is any, else with `otherwise`. */
bool fail_unknown(Failure *failure, const char *what, const char *typed, const char *nearest, const char *otherwise);
