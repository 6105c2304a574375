/* What the readers of logs and of partial orders share. */
#pragma once

#include "formats/reading.h"
#include "formats/scenario/files.h"

/* Loads and decodes the file into `reading`. Returns false, with a problem, unless it is XML with this root. */
bool reading_start_xml(Reading *reading, const Attachment *file, const ReadOptions *options, const char *root,
                       const char *what);

/* Copies the problems of a reading whose arena is about to go. */
void scenario_file_keep_problems(ScenarioFile *file, Arena *arena, const Reading *reading);
