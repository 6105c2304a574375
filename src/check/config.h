/* .petrilint.json and the options that override it. */
#pragma once

#include "base/failure.h"
#include "base/file.h"
#include "base/path.h"
#include "formats/parameters.h"
#include "review/finding.h"

#define CONFIG_NAME ".petrilint.json"

enum {
    MOST_EFFORT = 1000000,
    MOST_SECONDS = 1000000000,
};

/* What one model may cost. In each, 0 stands for the default. */
typedef struct {
    uint32_t effort;
    double timeout;
    size_t max_bytes;
    size_t max_memory;
    size_t max_unfolding;
    ParameterOptions parameters; /* from the command line */
} Allowance;

typedef struct {
    Index rule;
    Level level;
} RuleLevel;

/* The top of the file, or one of its overrides. */
typedef struct {
    Strings paths; /* globs; none for all */
    VEC(RuleLevel) levels;
    Allowance allowance;
} Layer;

/* What the command line says, which comes before the file. */
typedef struct {
    Strings select;
    Strings ignore;
    Allowance allowance;
} Choices;

typedef struct {
    Layer top;
    Strings exclude;
    VEC(Layer) overrides;
    Level fail_on;
    Choices choices;
} Config;

/* All that decides how one file is checked. */
typedef struct {
    const Level *levels; /* for each rule of the table */
    Allowance allowance;
} Settings;

/* With null content, the defaults. Fails on a mistake in the file or in the names of the chosen rules. */
bool config_read(Config *config, Arena *arena, const char *path, const Bytes *content, const Choices *choices,
                 Failure *failure);

/* Whether a walk takes this file. */
bool config_includes(const Config *config, const char *path);
bool config_excludes(const Config *config, const char *path);
/* For a null path, the settings that no override changes. */
Settings config_settings(const Config *config, Arena *arena, const char *path);

/* Sets the failure and returns false for a name that no rule has. */
bool config_find_rule(Index *rule, const char *name, Failure *failure);
