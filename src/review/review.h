/* The one result of a command, which reporters render. Nothing in it points into a net or a file's text. */
#pragma once

#include "analysis/answer.h"
#include "base/path.h"
#include "model/fact.h"
#include "review/finding.h"
#include "review/network_trace.h"

/* The answer to a fact or a statement. */
typedef struct {
    const char *question; /* the fact's name, or the statement as written */
    Verdict verdict;
    const char *method; /* null for unknown */
    const char *why;
    const Trace *trace;           /* or null */
    const Listed *listed;         /* or null */
    const struct LogSummary *log; /* or null */
    VEC(Mention) elements;
    NamedValues valuation; /* of the example that decides a quantified statement; or empty */
    bool has_bound;
    bool unbounded;
    Tokens bound;
    bool timed_out;
} Result;

typedef VEC(Result) Results;

typedef struct {
    const char *id;
    const char *name;
    size_t places;
    size_t transitions;
    size_t arcs;
    Results facts;
    Strings unmodelled;                     /* the features that verdicts leave out */
    Strings undecided;                      /* the rules that could not make up their minds */
    const struct ConflictReview *conflicts; /* for `info --conflicts`, else null */
    bool hidden;                            /* one of the unmodelled features leaves all behaviour unknown */
    bool timed_out;
} NetReview;

/* The part of a source line around a span. */
typedef struct {
    const char *text; /* null when there is no such line */
    uint32_t start;   /* of the span in `text`, in bytes */
    uint32_t length;
    bool clipped_before;
    bool clipped_after;
} Excerpt;

typedef enum {
    STATE_NONE, /* there is no base to compare with */
    STATE_NEW,
    STATE_EXISTING,
    STATE_FIXED, /* its positions are those of the base */
} FindingState;

/* A finding with what it takes to show it and to know it again. */
typedef struct {
    Finding finding;
    Index net; /* among its file's nets, or NO_INDEX */
    FindingState state;
    bool uncovered; /* taken as existing only because the base could not be read */
    const char *fingerprint;
    Excerpt excerpt;
    VEC(Excerpt) related_excerpts; /* for the first few related locations */
} Entry;

typedef VEC(Entry) Entries;

typedef enum {
    FILE_READ,
    FILE_UNREADABLE, /* its entries say why */
    FILE_TIMED_OUT,  /* while it was read */
    FILE_DELETED,
    FILE_SKIPPED, /* no model, and none was expected */
} FileOutcome;

typedef struct {
    const char *path;          /* from the root */
    const char *old_path;      /* in the base, when it was renamed; else null */
    const char *format;        /* or null */
    const char *expect_suffix; /* as it is saved; null for EXPECT_SUFFIX */
    FileOutcome outcome;
    bool timed_out; /* the clock cut some of the work short, on the file or on its base */
    VEC(NetReview) nets;
    Entries entries; /* in the order of the file */
} FileReview;

/* What a report says of a rule. */
typedef struct {
    const char *name;
    Level level;
    const char *summary;
    const char *manual;
} RuleReview;

typedef enum {
    REVIEW_CHECK,
    REVIEW_INFO,
    REVIEW_QUERY,
} ReviewKind;

typedef struct {
    ReviewKind kind;
    VEC(FileReview) files; /* by path */
    Results results;       /* of a query */
    VEC(RuleReview) rules;
    const char *base; /* what the files were compared with, in the user's words; or null */
    Level fail_on;    /* LEVEL_OFF for never */
} Review;

typedef struct {
    size_t models;
    size_t unreadable;
    size_t deleted;
    size_t at_level[LEVEL_ERROR + 1]; /* without the existing and the fixed */
    size_t existing;
    size_t fixed;
    size_t failing;
} Tally;

/* These copy what they need into `arena`. */
Result result_of(Arena *arena, const Net *net, const char *question, const Answer *answer);
NetReview net_review_of(Arena *arena, const Net *net);

const char *level_name(Level level);
/* `off`, `note`, `warning` or `error`. */
bool level_find(Level *level, const char *name);
/* The same with `never` for `off`. */
bool threshold_find(Level *level, const char *name);

/* What has no position is reported at the start of its file. */
Span span_or_start(Span at);
int location_compare(const Location *a, const Location *b);

/* Whether the entry counts against the change, at any level. */
bool entry_is_current(const Entry *entry);
bool entry_fails(const Entry *entry, Level fail_on);
const char *state_name(FindingState state);
/* The file that one of the entry's locations lies in. */
const char *entry_path(Arena *arena, const FileReview *file, const Entry *entry, FileRole role);

Tally review_tally(const Review *review);

#define EXPECT_SUFFIX ".expect"
