#include "check/renames.h"

#include "base/hash.h"
#include "check/definitions.h"
#include "check/subject.h"
#include "review/likeness.h"

/* Scores are percentages. */
enum {
    FEWEST_LINES = 50, /* git's own threshold */
    FEWEST_NAMES = 70, /* higher, since editors give the same default names to the nodes of all nets */
    FEWEST_SHAPES = 50,
    SAME_STRUCTURE = 100,
    MOST_SCORED_PAIRS = 1000000, /* git's own limit; past it only equal structure counts */
};

typedef struct {
    const TreeFile *file;
    bool paired;
    const RenameSample *sample;
    uint64_t structure; /* 0 for a broken model */
    IndexVec names;     /* hashed and sorted */
    IndexVec shapes;    /* each node's surroundings, likewise */
} Candidate;

typedef VEC(Candidate) Candidates;

typedef struct {
    Candidate *deleted;
    Candidate *added;
    int score;
} Pairing;

static Candidates only_in(Arena *arena, const Side *side, const Side *other)
{
    Candidates candidates = {0};
    const TreeFile *theirs = other->tree.files.items;
    size_t at = 0;
    EACH (file, side->tree.files) {
        int order = 1;
        while (at < other->tree.files.count && (order = strcmp(theirs[at].path, file->path)) < 0)
            at++;
        if (order != 0 && file->kind == TREE_FILE && model_path_of(arena, file->path) == file->path)
            ARENA_PUSH(arena, candidates, (Candidate){.file = file});
    }
    return candidates;
}

static void pair(Renames *renames, Arena *arena, Candidate *deleted, Candidate *added)
{
    if (deleted->paired || added->paired)
        return;
    deleted->paired = added->paired = true;
    (void)name_map_add(&renames->by_old_path, deleted->file->path, 0);
    (void)name_map_add(&renames->by_new_path, added->file->path, (Index)renames->old_paths.count);
    ARENA_PUSH(arena, renames->old_paths, deleted->file->path);
}

static const char *blob_key(Arena *arena, const TreeFile *file, bool with_name)
{
    return with_name ? arena_format(arena, "%s/%s", file->id, path_name(file->path)) : file->id;
}

static void pair_equal_blobs(Renames *renames, Arena *arena, const Candidates *deleted, const Candidates *added,
                             bool with_name)
{
    NameMap blobs = {0};
    EACH (old, *deleted) {
        if (!old->paired)
            (void)name_map_add(&blobs, blob_key(arena, old->file, with_name), (Index)(old - deleted->items));
    }
    EACH (candidate, *added) {
        Index old = candidate->file->id ? name_map_find(&blobs, blob_key(arena, candidate->file, with_name)) : NO_INDEX;
        if (old != NO_INDEX)
            pair(renames, arena, &deleted->items[old], candidate);
    }
    name_map_free(&blobs);
}

static void add_node(Candidate *candidate, Arena *arena, const Net *net, const Likeness *likeness, Element element)
{
    const Node *node = net_node(net, element);
    ARENA_PUSH(arena, candidate->shapes, (Index)likeness_at(likeness, element));
    ARENA_PUSH(arena, candidate->names, (Index)hash_bytes(node->name, strlen(node->name)));
}

/* Returns false for what is no model. */
static bool describe(Candidate *candidate, Arena *arena, Arena *scratch, const Side *side)
{
    Allowance allowance = config_settings(&side->config, scratch, candidate->file->path).allowance;
    FileLimits limits = {allowance.max_bytes, read_may_be_model};
    Bytes bytes = tree_read(&side->tree, scratch, candidate->file->path, &limits).bytes;
    if (!bytes.data)
        return false;
    Content definitions = definitions_load(&side->tree, scratch, candidate->file->path, bytes, limits.max_bytes);
    ReadOptions options = {limits.max_bytes,
                           deadline_after(allowance.timeout),
                           {.accepts_any = true},
                           definitions_for_reader(&definitions)};
    const ModelFile *file = read_model_file(scratch, bytes.data, bytes.length, &options);
    if (file->status == READ_NO_MODEL)
        return false;
    candidate->sample = repo_sample(side->tree.repo, bytes);
    for (size_t i = 0; file->status == READ_MODELS && i < file->nets.count; i++) {
        const Net *net = file->nets.items[i];
        Likeness likeness = likeness_of(scratch, net);
        candidate->structure += likeness.whole;
        for (Index place = 0; place < net->places.count; place++)
            add_node(candidate, arena, net, &likeness, place_element(place));
        for (Index transition = 0; transition < net->transitions.count; transition++)
            add_node(candidate, arena, net, &likeness, transition_element(transition));
    }
    sort_indices(candidate->names.items, candidate->names.count);
    sort_indices(candidate->shapes.items, candidate->shapes.count);
    return true;
}

static Candidates unpaired_models(Arena *arena, const Candidates *candidates, const Side *side)
{
    Candidates models = {0};
    EACH (candidate, *candidates) {
        Arena scratch = {0};
        if (!candidate->paired && describe(candidate, arena, &scratch, side))
            ARENA_PUSH(arena, models, *candidate);
        arena_free(&scratch);
    }
    return models;
}

static int share_in_common(const IndexVec *a, const IndexVec *b)
{
    size_t shared = 0;
    for (size_t i = 0, j = 0; i < a->count && j < b->count;) {
        Index left = a->items[i];
        Index right = b->items[j];
        shared += left == right;
        i += left <= right;
        j += right <= left;
    }
    return shared ? (int)(200 * shared / (a->count + b->count)) : 0;
}

/* 0 when the two are unrelated. */
static int score_of(const Repo *repo, const Candidate *deleted, const Candidate *added, bool thorough)
{
    int structure = deleted->structure && deleted->structure == added->structure ? SAME_STRUCTURE : 0;
    if (!structure && !thorough)
        return 0;
    int lines = repo_similarity(repo, deleted->sample, added->sample);
    int names = share_in_common(&deleted->names, &added->names);
    int shapes = share_in_common(&deleted->shapes, &added->shapes);
    if (!structure && lines < FEWEST_LINES && names < FEWEST_NAMES && shapes < FEWEST_SHAPES)
        return 0;
    return structure + lines + names + 2 * shapes +
           (strcmp(path_name(deleted->file->path), path_name(added->file->path)) == 0);
}

static int best_first(const void *left, const void *right)
{
    const Pairing *a = left;
    const Pairing *b = right;
    if (a->score != b->score)
        return b->score - a->score;
    int order = strcmp(a->added->file->path, b->added->file->path);
    return order ? order : strcmp(a->deleted->file->path, b->deleted->file->path);
}

static void pair_similar(Renames *renames, Arena *arena, const Repo *repo, const Candidates *deleted,
                         const Candidates *added)
{
    bool thorough = deleted->count * added->count <= MOST_SCORED_PAIRS;
    VEC(Pairing) pairings = {0};
    EACH (old, *deleted) {
        EACH (candidate, *added) {
            int score = score_of(repo, old, candidate, thorough);
            if (score > 0)
                VEC_PUSH(pairings, (Pairing){old, candidate, score});
        }
    }
    if (pairings.count > 1)
        qsort(pairings.items, pairings.count, sizeof(Pairing), best_first);
    EACH (pairing, pairings)
        pair(renames, arena, pairing->deleted, pairing->added);
    VEC_FREE(pairings);
}

Renames renames_find(Arena *arena, const Side *base, const Side *head)
{
    Renames renames = {0};
    Candidates deleted = only_in(arena, base, head);
    Candidates added = deleted.count > 0 ? only_in(arena, head, base) : (Candidates){0};
    pair_equal_blobs(&renames, arena, &deleted, &added, true);
    pair_equal_blobs(&renames, arena, &deleted, &added, false);
    if (renames.old_paths.count == added.count)
        return renames;
    deleted = unpaired_models(arena, &deleted, base);
    if (deleted.count > 0) {
        added = unpaired_models(arena, &added, head);
        pair_similar(&renames, arena, head->tree.repo, &deleted, &added);
    }
    return renames;
}

void renames_free(Renames *renames)
{
    name_map_free(&renames->by_old_path);
    name_map_free(&renames->by_new_path);
}

const char *renames_origin(const Renames *renames, const char *new_path)
{
    Index found = name_map_find(&renames->by_new_path, new_path);
    return found == NO_INDEX ? NULL : renames->old_paths.items[found];
}

bool renames_moved_away(const Renames *renames, const char *old_path)
{
    return name_map_find(&renames->by_old_path, old_path) != NO_INDEX;
}
