/* What every reader promises of its results, whatever the input. */
#pragma once

#include "model/net.h"

/* Valid UTF-8. */
void require_text(const char *text);
/* Each has a message, and a position within the source. */
void require_problems(const Problems *problems, Source source);
/* The contracts of model/net.h. */
void require_net(const Net *net, Source source);
