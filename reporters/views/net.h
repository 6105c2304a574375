#pragma once

#include "reporters/views/view.h"

/* The net as the textbooks draw it. The places are the first nodes, and the transitions follow. */
Picture picture_of_net(const ViewInput *input);
