#include "check/attached.h"

#include "base/accents.h"
#include "base/memory.h"
#include "repo/companion.h"
#include "review/review.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

enum {
    PIECE_BYTES = 1024 * 1024, /* a larger file on the disk is streamed */
};

bool may_be_attached(const char *path)
{
    return !path_ends_with(path, ".pnml") && !path_ends_with(path, EXPECT_SUFFIX);
}

static const char *path_of(const Tree *tree, Arena *arena, const char *model_path, const char *name)
{
    const char *folder = path_folder(arena, model_path);
    const char *path = path_join(arena, folder, name);
    const char *respelled = accents_respelled(arena, name);
    if (!respelled || tree_has_file(tree, arena, path))
        return path;
    respelled = path_join(arena, folder, respelled);
    return tree_has_file(tree, arena, respelled) ? respelled : path;
}

/* A model that lies outside the workspace has its own folder for a repository. */
static const char *top_folder(const Tree *tree, Arena *arena, const char *model_path)
{
    return path_below("", model_path) ? tree->root : path_join(arena, tree->root, path_folder(arena, model_path));
}

static bool lies_in(Arena *arena, const char *top, const char *path)
{
    const char *below = path_below(top, path);
    return below && !strstr(arena_format(arena, "/%s/", below), "/.git/");
}

/* Any folder on the way may be a link. */
static bool really_lies_in(Arena *arena, const char *top, const char *path)
{
    char real_top[PATH_MAX];
    char real_path[PATH_MAX];
    return realpath(top, real_top) && realpath(path, real_path) && lies_in(arena, real_top, real_path);
}

static Content read_within(Attachment *file, const Tree *tree, Arena *arena, const char *model_path, size_t max_bytes)
{
    const Content outside = {.fault = "it lies outside the repository",
                             .help = "keep it in the repository, and give its path from the .expect file's folder"};
    const char *path = path_of(tree, arena, model_path, file->path);
    const char *top = top_folder(tree, arena, model_path);
    if (*file->path == '/' || !lies_in(arena, top, path_join(arena, tree->root, path)))
        return outside;
    if (!may_be_attached(path))
        return (Content){.fault = "a .pnml or .expect file holds no scenarios"};
    const char *disk_path = tree_disk_path(tree, arena, path);
    struct stat status;
    if (disk_path && stat(disk_path, &status) == 0) {
        if (!really_lies_in(arena, top, disk_path))
            return outside;
        if (!S_ISREG(status.st_mode))
            return (Content){.fault = "it is no regular file"};
        file->disk_path = status.st_size > PIECE_BYTES ? disk_path : NULL;
    }
    if (file->disk_path)
        return (Content){0};
    return tree_read(tree, arena, path, &(FileLimits){.max_bytes = max_bytes});
}

static void add_named(Attached *attached, const Tree *tree, Arena *arena, const char *model_path, const char *name,
                      size_t max_bytes)
{
    Attachment file = {.path = name};
    Content content = read_within(&file, tree, arena, model_path, max_bytes);
    file.bytes = content.bytes;
    file.fault = content.fault;
    file.help = content.help;
    ARENA_PUSH(arena, attached->files, file);
    if (content.out_of_reach && !attached->unseen_path) {
        attached->unseen_path = path_of(tree, arena, model_path, name);
        attached->unseen = content;
    }
}

Attached attached_load(const Tree *tree, Arena *arena, const char *model_path, Bytes statements, size_t max_bytes)
{
    Attached attached = {0};
    Strings names = statements.data ? attachment_paths(arena, statements.data, statements.length) : (Strings){0};
    EACH (name, names)
        add_named(&attached, tree, arena, model_path, *name, max_bytes);
    return attached;
}

static void add_streamed(DigestParts *parts, const char *disk_path)
{
    FILE *stream = fopen(disk_path, "rbe");
    if (!stream)
        return;
    char *piece = NEW(char, PIECE_BYTES);
    for (size_t length = 0; (length = fread(piece, 1, PIECE_BYTES, stream)) > 0;)
        digest_add_bytes(parts, (Bytes){piece, length});
    free(piece);
    (void)fclose(stream);
}

/* In the same pieces either way, so that a blob and a file on the disk compare equal. */
static void add_file(DigestParts *parts, const Attachment *file)
{
    digest_add_text(parts, file->path);
    digest_add_text(parts, file->fault);
    digest_add_text(parts, file->disk_path || file->bytes.data ? "" : NULL);
    if (file->disk_path)
        add_streamed(parts, file->disk_path);
    for (size_t at = 0; at < file->bytes.length; at += PIECE_BYTES) {
        size_t rest = file->bytes.length - at;
        digest_add_bytes(parts, (Bytes){file->bytes.data + at, rest < PIECE_BYTES ? rest : PIECE_BYTES});
    }
}

Digest attached_digest(const Attached *attached)
{
    if (attached->files.count == 0)
        return (Digest){0};
    DigestParts parts = {0};
    EACH (file, attached->files)
        add_file(&parts, file);
    return digest_finish(&parts);
}

bool attached_are_same(const Tree *head, const Tree *base, Arena *arena, const char *model_path)
{
    const char *path = tree_companion_path(head, arena, model_path, EXPECT_SUFFIX);
    Bytes statements = tree_read(head, arena, path, &(FileLimits){0}).bytes;
    Strings names = statements.data ? attachment_paths(arena, statements.data, statements.length) : (Strings){0};
    EACH (name, names) {
        path = path_of(head, arena, model_path, *name);
        if (path_below("", path) && !tree_same_file(head, base, path, arena))
            return false;
    }
    return true;
}
