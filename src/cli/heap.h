#pragma once

/* Sets up the allocator for speed. Call it first, before there is a second thread. */
void heap_prepare(void);
