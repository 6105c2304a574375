#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>

_Noreturn void out_of_memory(void)
{
    (void)fputs("petrilint: out of memory\n", stderr);
    _Exit(2);
}
