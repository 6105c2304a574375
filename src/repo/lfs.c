/* Git LFS keeps a short pointer in the repository, and the content in a store beside it. */
#include "repo/backends.h"

enum {
    LONGEST_POINTER = 1024,
    DIGEST_LENGTH = 64,
};

static const char *pointer_digest(Bytes bytes)
{
    if (bytes.length > LONGEST_POINTER || !starts_with(bytes.data, "version https://git-lfs.github.com/spec/"))
        return NULL;
    const char *line = strstr(bytes.data, "\noid sha256:");
    const char *digest = line ? line + strlen("\noid sha256:") : "";
    return strspn(digest, "0123456789abcdef") == DIGEST_LENGTH ? digest : NULL;
}

Content repo_resolve_pointer(const Repo *repo, Arena *arena, Content content, const FileLimits *limits)
{
    const char *digest = pointer_digest(content.bytes);
    if (!digest)
        return content;
    if (repo) {
        const char *path = arena_format(arena, "%s/lfs/objects/%.2s/%.2s/%.*s", repo->common_folder, digest, digest + 2,
                                        DIGEST_LENGTH, digest);
        Content stored = content_of_file(arena, path, limits);
        if (content_exists(&stored))
            return stored;
    }
    return (Content){
        .fault = "the file is a Git LFS pointer, and its content is not in this clone",
        .help = "run `git lfs pull`, and `git lfs fetch origin REV` for the commits that are compared",
        .out_of_reach = true,
    };
}
