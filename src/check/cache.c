#include "check/cache.h"

#include "check/review_codec.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <link.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each drawer is a folder with its share of the limit, so that a run which stores one entry looks at few files. */
enum {
    DRAWER_COUNT = 32,
    BLOCK_BYTES = 4096,
};

#define ENTRY_SUFFIX ".review"

struct Cache {
    const char *folder;
    size_t drawer_bytes;
    Digest build;
    atomic_bool filled[DRAWER_COUNT];
};

/* An entry is this, then the encoded review. */
typedef struct {
    Digest name;
    Digest checksum;
} Header;

static size_t padded(size_t length)
{
    return (length + 3) / 4 * 4;
}

static Bytes build_id_in(const char *notes, size_t length)
{
    for (size_t at = 0; at + sizeof(ElfW(Nhdr)) <= length;) {
        ElfW(Nhdr) note;
        memcpy(&note, notes + at, sizeof note);
        size_t content = at + sizeof note + padded(note.n_namesz);
        at = content + padded(note.n_descsz);
        if (note.n_type == NT_GNU_BUILD_ID && at <= length)
            return (Bytes){notes + content, note.n_descsz};
    }
    return (Bytes){0};
}

/* The first object is the program itself. */
static int find_build_id(struct dl_phdr_info *object, size_t size, void *found)
{
    (void)size;
    Bytes *id = found;
    for (size_t i = 0; i < object->dlpi_phnum && !id->data; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_NOTE) // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives numbers
            *id = build_id_in((const char *)(object->dlpi_addr + segment->p_vaddr), segment->p_memsz);
    }
    return 1;
}

Cache *cache_open(Arena *arena, const char *folder, size_t max_bytes)
{
    Bytes build = {0};
    (void)dl_iterate_phdr(find_build_id, &build);
    if (!build.data)
        return NULL;
    Cache *cache = ARENA_NEW(arena, Cache, 1);
    cache->folder = folder;
    cache->drawer_bytes = max_bytes / DRAWER_COUNT;
    cache->build = digest_of(build);
    return cache;
}

static Digest name_of(const Cache *cache, Digest key)
{
    const Digest parts[] = {cache->build, key};
    return digest_of((Bytes){(const char *)parts, sizeof parts});
}

static const char *drawer_path(const Cache *cache, Arena *arena, uint64_t drawer)
{
    return arena_format(arena, "%s/%02" PRIx64, cache->folder, drawer);
}

static const char *entry_path_of(const Cache *cache, Arena *arena, Digest name)
{
    return arena_format(arena, "%s/%016" PRIx64 "%016" PRIx64 ENTRY_SUFFIX,
                        drawer_path(cache, arena, name.low % DRAWER_COUNT), name.high, name.low);
}

bool cache_load(FileReview *review, const Cache *cache, Arena *arena, Digest key)
{
    Arena scratch = {0};
    Digest name = name_of(cache, key);
    Bytes entry = {0};
    FileLimits limits = {.max_bytes = cache->drawer_bytes};
    bool hit = file_read(&entry, &scratch, entry_path_of(cache, &scratch, name), &limits) == 0 &&
               entry.length > sizeof(Header);
    if (hit) {
        Bytes encoded = {entry.data + sizeof(Header), entry.length - sizeof(Header)};
        Header wanted = {name, digest_of(encoded)};
        hit = memcmp(&wanted, entry.data, sizeof wanted) == 0 && review_decode(review, arena, encoded);
    }
    arena_free(&scratch);
    return hit;
}

/* The folder may lie in a work tree, as CI caches need it to. Neither git nor a backup should take its files. */
static void make_drawer(const Cache *cache, Arena *arena, uint64_t drawer)
{
    static const char everything[] = "*\n";
    static const char tag[] = "Signature: 8a477f597d28d172789f06886806bc55\n";
    bool is_new = !file_exists(cache->folder);
    if (file_make_folders(drawer_path(cache, arena, drawer)) != 0 || !is_new)
        return;
    (void)file_replace(path_join(arena, cache->folder, ".gitignore"), (Bytes){everything, strlen(everything)}, 0);
    (void)file_replace(path_join(arena, cache->folder, "CACHEDIR.TAG"), (Bytes){tag, strlen(tag)}, 0);
}

void cache_store(Cache *cache, Digest key, const FileReview *review)
{
    Header header = {.name = name_of(cache, key)};
    Text entry = {0};
    text_add_bytes(&entry, (const char *)&header, sizeof header);
    review_encode(&entry, review);
    header.checksum = digest_of((Bytes){entry.bytes + sizeof header, entry.length - sizeof header});
    memcpy(entry.bytes, &header, sizeof header);

    Arena scratch = {0};
    uint64_t drawer = header.name.low % DRAWER_COUNT;
    const char *path = entry_path_of(cache, &scratch, header.name);
    Bytes content = {entry.bytes, entry.length};
    if (entry.length <= cache->drawer_bytes && file_replace(path, content, 0) == ENOENT) {
        make_drawer(cache, &scratch, drawer);
        (void)file_replace(path, content, 0);
    }
    atomic_store(&cache->filled[drawer], true);
    arena_free(&scratch);
    text_free(&entry);
}

typedef struct {
    const char *name;
    struct timespec written;
    size_t bytes;
} Stored;

static int newest_first(const void *left, const void *right)
{
    const struct timespec *a = &((const Stored *)left)->written;
    const struct timespec *b = &((const Stored *)right)->written;
    if (a->tv_sec != b->tv_sec)
        return a->tv_sec > b->tv_sec ? -1 : 1;
    return (a->tv_nsec < b->tv_nsec) - (a->tv_nsec > b->tv_nsec);
}

/* With what a killed run left half written. */
static bool is_ours(const char *name)
{
    return path_ends_with(name, ENTRY_SUFFIX) || starts_with(name, FILE_TEMPORARY_PREFIX);
}

static void trim(const Cache *cache, Arena *arena, uint64_t drawer)
{
    DIR *listing = opendir(drawer_path(cache, arena, drawer));
    if (!listing)
        return;
    VEC(Stored) files = {0};
    for (const struct dirent *file = readdir(listing); file; file = readdir(listing)) {
        struct stat status;
        if (is_ours(file->d_name) && fstatat(dirfd(listing), file->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
            size_t bytes = ((size_t)status.st_size + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
            ARENA_PUSH(arena, files,
                       (Stored){arena_text(arena, file->d_name), status.st_mtim, bytes ? bytes : BLOCK_BYTES});
        }
    }
    if (files.count > 1)
        qsort(files.items, files.count, sizeof(Stored), newest_first);
    size_t total = 0;
    EACH (file, files) {
        total += file->bytes;
        if (total > cache->drawer_bytes)
            (void)unlinkat(dirfd(listing), file->name, 0);
    }
    (void)closedir(listing);
}

void cache_close(Cache *cache)
{
    for (uint64_t drawer = 0; cache && drawer < DRAWER_COUNT; drawer++) {
        Arena scratch = {0};
        if (atomic_load(&cache->filled[drawer]))
            trim(cache, &scratch, drawer);
        arena_free(&scratch);
    }
}
