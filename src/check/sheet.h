/* Illustrating one net for a report. */
#pragma once

#include "check/subject.h"
#include "reporters/diagram/crop.h"
#include "reporters/report/dossier.h"

typedef struct {
    const Subject *subjects[2]; /* before and after */
    const StatedNet *nets[2];   /* null where that version lacks it */
    CropLimits limits;
} SheetSource;

/* For a sheet that has its items and its change: adds keys, pictures and playbacks, which borrow nothing. */
void sheet_illustrate(Sheet *sheet, Arena *arena, const SheetSource *source);
