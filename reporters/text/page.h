/* What the parts of the text report share. */
#pragma once

#include "reporters/reporter.h"

typedef struct {
    Text *out;
    const ReportOptions *options;
    Arena arena;
} Page;

typedef enum {
    INK_PLAIN,
    INK_STRONG,
    INK_FRAME,
    INK_RED,
    INK_YELLOW,
    INK_CYAN,
    INK_GREEN,
} Ink;

/* Escapes the text, and cuts one that no screen could show. */
void page_write(Page *page, Ink ink, const char *text);
void page_format(Page *page, Ink ink, const char *format, ...) __attribute__((format(printf, 3, 4)));
void page_pad(Page *page, size_t columns);
void page_end_line(Page *page);
/* Only `lead` gets the ink. */
void page_add_line(Page *page, size_t indent, Ink ink, const char *lead, const char *text);
/* Parts blocks: adds nothing at the top of the page. */
void page_blank_line(Page *page);
/* The path as the reader would type it. */
const char *page_path(Page *page, const char *path);

void page_add_finding(Page *page, const FileReview *file, const Entry *entry);
void page_add_facts(Page *page, const FileReview *file, const NetReview *net);
void page_add_conflicts(Page *page, const struct ConflictReview *conflicts);
void page_add_results(Page *page, const Review *review);
void page_add_summary(Page *page, const Review *review);
