/* Tells Tina's .net from other text. */
#pragma once

#include "formats/format.h"

FormatMatch tina_recognise_net(Source source);
