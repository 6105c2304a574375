/* Scenarios in files of their own: event logs and partial orders. Their actions stand for no transitions yet. */
#pragma once

#include "formats/attachment.h"
#include "formats/read.h"
#include "model/scenario.h"

typedef struct {
    Scenario *scenario; /* null when there is a problem, or the time ran out */
    Problems problems;  /* at positions in that file */
    bool timed_out;
} ScenarioFile;

/*
 * XES. A sound log in UTF-8 is streamed, in memory that follows its distinct traces. Any other is loaded whole, to be
 * decoded or to have its fault explained.
 */
ScenarioFile read_event_log(Arena *arena, const Attachment *file, const ReadOptions *options);
/* VipTool's partial orders. Several in one file are a choice. */
ScenarioFile read_partial_orders(Arena *arena, const Attachment *file, const ReadOptions *options);

typedef enum {
    HOLDS_STATEMENTS,
    HOLDS_LOG,
    HOLDS_ORDERS, /* or a net: any other XML */
} ScenarioFileKind;

/* Told by the start of the content. */
ScenarioFileKind scenario_file_kind(const Attachment *file);
