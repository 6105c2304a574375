/*
 * A page's templates as parameters. They stay symbolic in a plain net that has them only in markings and weights, and
 * there only linearly. In any other page a template stands for one value.
 */
#pragma once

#include "formats/greatspn/page.h"

/* Once all names are declared. */
bool page_keeps_parameters(Page *page, const XmlElement *gspn);

/* For such a page: the field's value if that has a parameter in it, else null. */
const LinearAmount *page_amount(Page *page, Field field);

/* Once the net is finished. */
void page_collect_parameters(Page *page, const XmlElement *gspn);
