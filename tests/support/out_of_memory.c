#include "base/memory.h"

#include <stdlib.h>

_Noreturn void out_of_memory(void)
{
    abort();
}
