/* Every option, in the order of the help. */
#include "analysis/facts.h"
#include "base/memory.h"
#include "check/config.h"
#include "cli/options.h"
#include "review/review.h"

#include <errno.h>
#include <string.h>

enum {
    MOST_JOBS = 1024,
    MOST_SHARDS = 1000000,
};

static bool parse_count(size_t *count, const char *text, size_t most)
{
    char *end = NULL;
    errno = 0;
    unsigned long long number = strtoull(text, &end, 10);
    *count = (size_t)number;
    return *text >= '0' && *text <= '9' && !*end && errno == 0 && number >= 1 && number <= most;
}

static const char *parse_effort(Options *options, const char *value)
{
    size_t effort = EFFORT_MAX;
    if (strcmp(value, "max") != 0 && !parse_count(&effort, value, MOST_EFFORT))
        return "a whole number from 1 to 1000000, or `max`";
    options->effort = (uint32_t)effort;
    return NULL;
}

static const char *parse_timeout(Options *options, const char *value)
{
    char *end = NULL;
    options->timeout = strtod(value, &end);
    return !*end && options->timeout > 0 && options->timeout <= MOST_SECONDS ? NULL : "a number of seconds above 0";
}

static const char *parse_jobs(Options *options, const char *value)
{
    return parse_count(&options->jobs, value, MOST_JOBS) ? NULL : "a whole number from 1 to 1024";
}

static const char *parse_shard(Options *options, const char *value)
{
    char first[sizeof "1000000"] = {0};
    size_t length = strcspn(value, "/");
    memcpy(first, value, length < sizeof first ? length : 0);
    if (!value[length] || !parse_count(&options->shard_count, value + length + 1, MOST_SHARDS) ||
        !parse_count(&options->shard, first, options->shard_count))
        return "I/N with I from 1 to N, such as 2/4";
    options->shard--;
    return NULL;
}

static const char *parse_most_nodes(Options *options, const char *value)
{
    options->most_nodes = UINT32_MAX;
    bool valid = strcmp(value, "all") == 0 || parse_count(&options->most_nodes, value, UINT32_MAX);
    return valid ? NULL : "a whole number above 0, or `all`";
}

static const char *parse_fail_on(Options *options, const char *value)
{
    options->has_fail_on = true;
    return threshold_find(&options->fail_on, value) ? NULL : "`error`, `warning`, `note` or `never`";
}

static const char *parse_subnet(Options *options, const char *value)
{
    bool is_static = strcmp(value, "static") == 0;
    options->subnet = is_static ? SUBNET_STATIC : SUBNET_DYNAMIC;
    return is_static || strcmp(value, "dynamic") == 0 ? NULL : "`static` or `dynamic`";
}

static const char *parse_colour(Options *options, const char *value)
{
    static const char *const names[] = {[COLOUR_AUTO] = "auto", [COLOUR_ALWAYS] = "always", [COLOUR_NEVER] = "never"};
    for (size_t mode = 0; mode < COUNT_OF(names); mode++) {
        if (strcmp(names[mode], value) == 0) {
            options->colour = (ColourMode)mode;
            return NULL;
        }
    }
    return "`auto`, `always` or `never`";
}

#define FLAG(member) .kind = OPTION_FLAG, .offset = offsetof(Options, member)
#define TEXT(member) .kind = OPTION_TEXT, .offset = offsetof(Options, member)
#define REPEAT(member) .kind = OPTION_REPEAT, .offset = offsetof(Options, member)
#define LIST(member) .kind = OPTION_LIST, .offset = offsetof(Options, member)
#define PARSED(function) .kind = OPTION_PARSED, .parse = (function)

#define ANALYSING "check info query draw convert synthesize diff report init"
#define REPORTING "check info query diff rules"

static const Option options[] = {
    {"staged", NULL, "check diff report draw", "Compare the index with HEAD", FLAG(staged)},
    {"since", "REV", "check diff report draw", "Compare the work tree with its merge base with REV", TEXT(since)},
    {"rev", "REV", "check diff report draw", "Take this commit in place of the work tree", TEXT(revision)},
    {"pre-commit", NULL, "check", "Check what the pre-commit framework is running on", FLAG(pre_commit)},
    {"baseline", "FILE", "check report", "Use this in place of .petrilint-baseline.json", TEXT(baseline)},
    {"write-baseline", NULL, "check", "Accept today's findings by writing the baseline", FLAG(write_baseline)},
    {"no-baseline", NULL, "check report", "Leave the baseline aside", FLAG(no_baseline)},
    {"show-existing", NULL, "check", "Also show the findings that are not new", FLAG(show_existing)},
    {"all-notes", NULL, "check", "Show every note, and not only the first five of each rule", FLAG(all_notes)},
    {"shard", "I/N", "check", "Check only the Ith of N parts of the files", PARSED(parse_shard)},

    {"only", "FACT,...", "info", "Decide only these facts", LIST(only)},
    {"properties", "FILE", "query", "Decide the Model Checking Contest's queries in this XML file", TEXT(properties)},
    {"subnet", "KIND", "convert", "Keep only the `static` or the `dynamic` reachable subnet", PARSED(parse_subnet)},
    {"lossy", NULL, "convert", "Drop time, final markings and the like, in place of refusing", FLAG(lossy)},
    {"read-arcs", NULL, "convert", "Write the tests of a network as read arcs, not as pairs of arcs", FLAG(read_arcs)},
    {"auto-layout", NULL, "draw report", "Lay the net out even if the file has coordinates", FLAG(auto_layout)},
    {"view", "VIEW", "draw", "What to draw of the model", TEXT(view)},
    {"around", "NAME,...", "draw", "Draw the neighbourhood of these nodes", LIST(around)},
    {"max-nodes", "N|all", "draw report", "Crop a picture that has more nodes", PARSED(parse_most_nodes)},
    {"exit-code", NULL, "diff", "Exit 1 when the meaning differs", FLAG(exit_code)},
    {"conflicts", NULL, "info", "List the groups of transitions that compete for tokens", FLAG(conflicts)},
    {"why", NULL, "info query", "Give the reason for each verdict", FLAG(why)},
    {"net", "ID", "info query draw convert", "Which net to take from a file that holds several", TEXT(net)},

    {"hook", NULL, "init", "Install the git hooks that check each commit", FLAG(hook)},
    {"attributes", NULL, "init", "Make `git diff` show what changed in a model's meaning", FLAG(attributes)},
    {"github", NULL, "init", "Write a GitHub workflow", FLAG(github)},
    {"gitlab", NULL, "init", "Write a GitLab job", FLAG(gitlab)},
    {"expect", NULL, "init", "Write each MODEL's .expect file from what holds today", FLAG(expect)},

    {"select", "RULE,...", "check draw report", "Run only these rules; `all` turns on the opt-in ones too",
     LIST(select), .common = true},
    {"ignore", "RULE,...", "check draw report", "Turn these rules off", LIST(ignore), .common = true},
    {"fail-on", "LEVEL", "check report", "Exit 1 from this level up: error, warning (default), note or never",
     PARSED(parse_fail_on), .common = true},

    {"effort", "N|max", ANALYSING, "Allow N times the default work for each model", PARSED(parse_effort),
     .common = true},
    {"timeout", "SECONDS", ANALYSING, "Give up on a model after this long, reading included", PARSED(parse_timeout),
     .common = true},
    {"jobs", "N", "check diff report", "Check N models at a time (default: one for each core)", PARSED(parse_jobs),
     .letter = 'j', .common = true},
    {"no-cache", NULL, "check report", "Neither read nor write the cache of results", FLAG(no_cache), .common = true},
    {"cache-dir", "FOLDER", "check report", "Keep the cache here", TEXT(cache_folder)},
    {"set", "NAME=N,...", ANALYSING, "Give parameters these values", LIST(set), .common = true},
    {"config", "FILE", ANALYSING, "Read this in place of .petrilint.json", TEXT(config), .common = true},

    {"format", "FORMAT", REPORTING " draw report synthesize", "How to write the result", TEXT(format), .common = true},
    {"output", "FILE", REPORTING " draw convert synthesize explain report textconv",
     "Write to this file, whose extension can stand for --format", TEXT(output), .letter = 'o', .common = true},
    {"also", "FORMAT=FILE", "check info query report", "Write one more report; may be repeated", REPEAT(also)},
    {"color", "WHEN", REPORTING " explain", "Use colour: auto (default), always or never", PARSED(parse_colour),
     .common = true, .implied = "always"},
    {"help", NULL, NULL, "Show this help", FLAG(help), .letter = 'h'},
    {"version", NULL, "check", "Show the version", FLAG(version), .letter = 'V', .common = true},
};

size_t option_count(void)
{
    return COUNT_OF(options);
}

const Option *option_at(size_t index)
{
    return &options[index];
}
