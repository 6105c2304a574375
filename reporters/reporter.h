/* The output formats. A reporter renders a review as text, and does nothing else. */
#pragma once

#include "base/text.h"
#include "reporters/report/dossier.h"
#include "review/review.h"

typedef struct {
    bool colour;
    bool why;           /* give each verdict's reason */
    bool show_existing; /* list the findings that the base has too */
    bool all_notes;     /* fold none away */
    /* Where the review's paths start and where the reader stands, both absolute; null to show paths as they are. */
    const char *root;
    const char *folder;
    const Dossier *dossier; /* for the reporters that need it */
} ReportOptions;

typedef struct {
    const char *name;
    const char *extension; /* that stands for it after -o, or null */
    void (*write)(Text *out, const Review *review, const ReportOptions *options);
    bool shows_answers; /* it can render `info` and `query` */
    bool shows_facts;   /* it lists each model's facts beside the findings */
    /* Its host takes a finding that is left out as fixed, so unchanged models must be in it too. */
    bool needs_every_model;
    bool needs_dossier;
    bool shows_scenes; /* the dossier's pictures must be laid out */
} Reporter;

/* Whether a report for people lists this finding. */
bool report_shows(const ReportOptions *options, const Entry *entry);

size_t reporter_count(void);
const Reporter *reporter_at(size_t index);
const Reporter *reporter_find(const char *name);

extern const Reporter reporter_text;
extern const Reporter reporter_json;
extern const Reporter reporter_sarif;
extern const Reporter reporter_github;
extern const Reporter reporter_gitlab;
extern const Reporter reporter_junit;
extern const Reporter reporter_markdown;
extern const Reporter reporter_html;

enum {
    JSON_SCHEMA_VERSION = 1,
};
