#include "base/library.h"

#include "base/memory.h"
#include "base/process.h"

#include <dlfcn.h>
#include <string.h>

bool library_open(void *table, const char *const *file_names, const LibrarySymbol *symbols, size_t symbol_count)
{
    void *library = NULL;
    for (; !library && *file_names; file_names++) {
        library = dlopen(*file_names, RTLD_LAZY);
        if (!library && !strstr(dlerror(), "No such file") && process_lacks_memory())
            out_of_memory();
    }
    if (!library)
        return false;
    for (size_t i = 0; i < symbol_count; i++) {
        void *address = dlsym(library, symbols[i].name);
        if (!address)
            return false;
        memcpy((char *)table + symbols[i].offset, &address, sizeof address);
    }
    return true;
}
