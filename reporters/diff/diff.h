/* The outputs of `diff` and `textconv`, as docs/diff.md describes them. */
#pragma once

#include "reporters/reporter.h"
#include "review/comparison.h"

void diff_write_text(Text *out, const Comparisons *comparisons, const ReportOptions *options);
void diff_write_json(Text *out, const Comparisons *comparisons);

/* False for a net whose meaning lies outside its places and arcs. */
bool canonical_form_fits(const Net *net);
void canonical_form_write(Text *out, const Net *net, bool with_heading);
