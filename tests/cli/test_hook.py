"""Real commits through the installed hook, and the other states of a repository that a gate reads."""
import shutil

from harness import Case
from samples import BROKEN, DEAD, GOOD, LONGER, STUCK


class Gated(Case):
    """A repository with an old fault, a good model, and the hook."""

    def setUp(self):
        super().setUp()
        self.commit({"old.pnml": STUCK, "models/m.pnml": GOOD, "notes.txt": "notes\n"})
        self.petrilint("init", "--hook", status=0)
        self.commit()

    def stage(self, path, content, cwd="."):
        self.write(f"{cwd}/{path}", content)
        self.git("add", path, cwd=cwd)

    def passes(self, *arguments, **options):
        return self.git("commit", "-q", "-m", "Change", *arguments, **options).err

    def refused(self, words, *arguments, **options):
        said = self.git("commit", "-q", "-m", "Change", *arguments, status=1, **options).err
        self.assertIn(words, said)
        return said

    def only_worse_is_refused(self, cwd="."):
        self.stage("models/m.pnml", DEAD, cwd)
        self.refused("dead-transition", cwd=cwd)
        self.stage("models/m.pnml", LONGER, cwd)
        self.assertIn("Checked 1 model against HEAD", self.passes(cwd=cwd))


class Commits(Gated):
    def test_an_old_fault_blocks_nobody(self):
        self.stage("old.pnml", STUCK + "\n")
        self.assertIn("1 existing", self.passes())
        self.only_worse_is_refused()

    def test_the_index_counts_and_not_the_work_tree(self):
        self.stage("models/m.pnml", BROKEN)
        self.write("models/m.pnml", GOOD)
        self.refused("unreadable-model")
        self.stage("models/m.pnml", LONGER)
        self.write("models/m.pnml", BROKEN)
        self.write("models/m.pnml.expect", "not safe")
        self.write(".petrilint.json", "broken")
        self.passes()

    def test_commit_all(self):
        self.write("models/m.pnml", DEAD)
        self.refused("dead-transition", "-a")

    def test_commit_path(self):
        self.stage("new.pnml", DEAD)
        self.write("models/m.pnml", DEAD)
        self.assertNotIn("new.pnml", self.refused("m.pnml", "models/m.pnml"))
        self.write("notes.txt", "more\n")
        self.passes("notes.txt")

    def test_from_a_subfolder(self):
        self.write("models/m.pnml", DEAD)
        self.refused("dead-transition", "-a", cwd="models")
        self.git("add", "-u")
        self.assertEqual(self.check("--staged", cwd="models", status=1).findings[0]["path"], "models/m.pnml")

    def test_the_first_commit(self):
        self.git("checkout", "-q", "--orphan", "fresh")
        self.refused("deadlock")
        self.git("rm", "-qf", "old.pnml")
        self.passes()

    def test_an_intent_to_add_is_not_committed(self):
        self.write("later.pnml", DEAD)
        self.git("add", "-N", "later.pnml")
        self.only_worse_is_refused()

    def test_a_rename_makes_nothing_new(self):
        self.git("mv", "old.pnml", "models/moved.pnml")
        self.passes()
        self.git("mv", "models/moved.pnml", "again.xml")
        self.stage("again.xml", STUCK.replace("\n", "").replace("has_", "holds_"))
        self.passes()

    def test_a_rename_hides_nothing(self):
        self.git("mv", "models/m.pnml", "moved.pnml")
        self.stage("moved.pnml", DEAD)
        self.refused("dead-transition")

    def test_a_copy_of_a_faulty_model_is_new(self):
        self.stage("copy.pnml", STUCK)
        self.refused("deadlock")

    def test_deletions(self):
        self.commit({"models/m.pnml.expect": "safe\n"})
        self.git("rm", "-q", "old.pnml")
        self.assertIn("1 fixed", self.passes())
        self.git("rm", "-q", "models/m.pnml")
        self.refused("missing-model")
        self.git("rm", "-q", "models/m.pnml.expect")
        self.assertIn("note[weakened-expectation]: the model is deleted", self.passes())

    def test_a_renamed_model_must_take_its_expectations_along(self):
        self.commit({"models/m.pnml.expect": "safe\n"})
        self.git("mv", "models/m.pnml", "moved.pnml")
        self.refused("missing-model")
        self.git("mv", "models/m.pnml.expect", "moved.pnml.expect")
        self.assertIn("no new findings", self.passes())

    def test_a_changed_log_checks_the_model_that_names_it(self):
        def log(*steps):
            events = "".join(f'<event><string key="concept:name" value="{step}"/></event>' for step in steps)
            return f"<log><trace>{events}</trace></log>"

        self.commit({"models/m.pnml.expect": 'allows log "../logs/a.xes"\n', "logs/a.xes": log("go", "stop")})
        self.stage("logs/a.xes", log("go", "go"))
        self.write("logs/a.xes", log("go"))
        self.refused("failed-expectation")
        self.passes("-a")
        self.stage("notes.txt", "more\n")
        self.assertIn("Checked 0 models", self.passes())

    def test_a_log_outside_the_repository_is_not_read(self):
        self.write("../a.xes", "<log/>")
        (self.folder / "models/out").symlink_to(self.home)
        for path in ("../../a.xes", self.home / "a.xes", "out/a.xes", "../.git/config"):
            self.write("models/m.pnml.expect", f'allows log "{path}"\n')
            self.assertIn("outside the repository", self.petrilint("models", status=1).out)

    def test_a_changed_expectation_or_configuration_checks_the_model_again(self):
        self.stage("models/m.pnml.expect", "never busy = 1\n")
        self.refused("failed-expectation")
        self.git("reset", "-q", "--hard")
        self.stage(".petrilint.json", '{"rules": {"deadlock": "error"}}')
        self.refused("error[deadlock]")
        self.stage(".petrilint.json", '{"effort": 2}')
        self.assertIn("Checked 2 models", self.passes())

    def test_unchanged_models_are_not_read(self):
        blob = self.git("rev-parse", "HEAD:old.pnml").out.strip()
        (self.folder / ".git/objects" / blob[:2] / blob[2:]).unlink()
        self.stage("models/m.pnml", LONGER)
        self.assertEqual(self.check("--staged", "--no-cache", status=0).paths, ["models/m.pnml"])

    def test_nothing_is_modified(self):
        def snapshot():
            return {file: (file.stat().st_mtime_ns, file.is_file() and file.read_bytes())
                    for file in self.folder.rglob("*")}

        self.stage("models/m.pnml", DEAD)
        self.write("old.pnml", GOOD)
        before = snapshot()
        for options in (["--staged"], ["--since", "HEAD~"], ["--rev", "HEAD"], []):
            self.check(*options)
        self.assertEqual(snapshot(), before)


class Merges(Gated):
    def branch(self, theirs, ours):
        self.git("checkout", "-q", "-b", "side")
        self.commit(theirs)
        self.git("checkout", "-q", "main")
        self.commit(ours)

    def test_what_either_parent_had_is_not_new(self):
        self.branch({"theirs.pnml": DEAD}, {"ours.pnml": DEAD})
        self.assertIn("parents of the merge", self.git("merge", "-q", "--no-edit", "side").err)

    def test_a_clean_merge_that_breaks_a_model_is_refused(self):
        self.branch({"models/m.pnml": LONGER}, {"models/m.pnml.expect": "always idle + busy = 1\n"})
        self.assertIn("failed-expectation", self.git("merge", "-q", "--no-edit", "side", status=1).err)

    def test_a_merge_in_progress(self):
        self.branch({"models/m.pnml": LONGER, "theirs.pnml": DEAD}, {"models/m.pnml": GOOD.replace("stop", "halt")})
        self.git("merge", "side", status=1)
        self.assertIn("merge conflict", self.petrilint("--staged", status=2).err)
        self.git("add", "-u")
        self.refused("unreadable-model")
        self.stage("models/m.pnml", DEAD)
        self.assertNotIn("theirs.pnml", self.refused("dead-transition"))
        self.stage("models/m.pnml", LONGER)
        self.passes()


class Layouts(Gated):
    def test_a_linked_work_tree(self):
        self.git("worktree", "add", "-q", "../linked")
        self.write("../linked/models/m.pnml", DEAD)
        self.refused("dead-transition", "-a", cwd="../linked")
        self.only_worse_is_refused("../linked")

    def test_a_work_tree_apart_from_its_repository(self):
        (self.folder / ".git").rename(self.home / "store")
        self.write("models/m.pnml", DEAD)
        self.refused("dead-transition", "-a", env={"GIT_DIR": str(self.home / "store"), "GIT_WORK_TREE": "."})

    def test_a_split_index(self):
        self.git("config", "core.splitIndex", "true")
        self.git("update-index", "--split-index")
        self.only_worse_is_refused()

    def test_a_sparse_index(self):
        self.commit({"far/away.pnml": DEAD})
        self.git("sparse-checkout", "set", "--cone", "--sparse-index", "models")
        self.assertFalse((self.folder / "far").exists())
        self.only_worse_is_refused()
        self.assertEqual(self.check("--since", "HEAD", status=0).findings, [])

    def test_an_index_of_version_4(self):
        self.git("update-index", "--index-version", "4")
        self.only_worse_is_refused()

    def test_sha_256(self):
        shutil.rmtree(self.folder / ".git")
        self.git("init", "-q", "--object-format=sha256")
        self.commit()
        self.petrilint("init", "--hook", status=0)
        self.git("mv", "old.pnml", "moved.pnml")
        self.passes()
        self.only_worse_is_refused()

    def test_a_submodule_answers_for_itself(self):
        self.git("clone", "-q", ".", "../library")
        self.git("submodule", "add", "-q", str(self.home / "library"), "library.pnml")
        self.passes()
        self.assertEqual(self.check().paths, ["models/m.pnml", "old.pnml"])
        self.petrilint("init", "--hook", cwd="library.pnml", status=0)
        self.only_worse_is_refused("library.pnml")

    def test_symbolic_links(self):
        (self.folder / "link.pnml").symlink_to("models/m.pnml")
        (self.folder / "nowhere.pnml").symlink_to("gone")
        self.write("link.pnml.expect", "always idle + busy = 1\n")
        self.git("add", "-A")
        self.passes()
        self.stage("models/m.pnml", LONGER)
        self.refused("link.pnml.expect")

    def test_a_model_that_becomes_a_dangling_link_is_refused(self):
        (self.folder / "models/m.pnml").unlink()
        (self.folder / "models/m.pnml").symlink_to("gone")
        self.refused("symbolic link", "-a")

    def test_windows_line_ends_in_the_work_tree(self):
        self.commit({".gitattributes": "*.pnml text eol=crlf\n"})
        self.write("old.pnml", STUCK.replace("\n", "\r\n"))
        self.assertEqual(self.check("--since", "HEAD", status=0).new, [])

    def test_git_lfs(self):
        self.git("lfs", "install", "--local", "--skip-repo")
        self.git("lfs", "track", "*.pnml")
        self.git("add", "--renormalize", ".")
        self.git("add", ".gitattributes")
        self.passes()
        self.assertIn("git-lfs", self.git("show", "HEAD:old.pnml").out)
        self.only_worse_is_refused()
        self.stage("models/m.pnml", GOOD)
        shutil.rmtree(self.folder / ".git/lfs/objects")
        self.refused("git lfs")


class Revisions(Gated):
    def test_since_compares_with_the_merge_base(self):
        self.git("checkout", "-q", "-b", "side")
        self.commit({"models/m.pnml": DEAD})
        self.git("checkout", "-q", "main")
        self.commit({"old.pnml": GOOD})
        self.assertEqual(self.check("--since", "main", "--rev", "side", status=1).failing, ["dead-transition"])
        self.git("checkout", "-q", "side")
        self.write("untracked.pnml", STUCK)
        self.assertEqual(self.check("--since", "main", status=1).failing, ["dead-transition", "deadlock"])

    def test_rev_takes_a_commit_as_it_stands(self):
        self.commit({"old.pnml": GOOD})
        self.assertEqual(self.check("--rev", "HEAD~", status=1).rules, ["deadlock"])
        self.git("clone", "-q", "--bare", ".", "../bare")
        self.assertEqual(self.check("--rev", "HEAD~", cwd="../bare", status=1).rules, ["deadlock"])

    def test_a_missing_base_says_what_to_fetch(self):
        self.git("checkout", "-q", "-b", "side")
        self.commit({"models/m.pnml": DEAD})
        self.git("clone", "-q", "--depth", "1", f"file://{self.folder}", "../shallow")
        self.assertIn("git fetch --unshallow", self.check("--since", "HEAD~", cwd="../shallow", status=2).err)
        advice = self.check("--since", "origin/main", cwd="../shallow", status=2).err
        self.execute(*advice[advice.index("`git fetch"):].split("`")[1].split(), cwd="../shallow", status=0)
        self.assertEqual(self.check("--since", "origin/main", cwd="../shallow", status=1).failing, ["dead-transition"])

    def test_a_shallow_clone_that_has_the_base(self):
        self.commit({"models/m.pnml": DEAD})
        self.git("clone", "-q", "--depth", "2", f"file://{self.folder}", "../shallow")
        self.assertEqual(self.check("--since", "HEAD~", cwd="../shallow", status=1).failing, ["dead-transition"])

    def test_a_partial_clone_fetches_its_base_or_stops(self):
        self.commit({"old.pnml": STUCK + "\n"})
        self.git("config", "uploadpack.allowFilter", "true")
        for name in ("near", "cut-off"):
            self.git("clone", "-q", "--filter=blob:none", f"file://{self.folder}", f"../{name}")
        self.check("--since", "HEAD~", cwd="../near", status=0)
        self.git("remote", "set-url", "origin", str(self.home / "gone"), cwd="../cut-off")
        self.assertIn("not in this clone", self.check("--since", "HEAD~", cwd="../cut-off", status=2).err)

    def test_a_damaged_index_never_passes(self):
        self.write(".git/index", "rubbish")
        self.check("--staged", status=2)
        (self.folder / ".git/index").unlink()
        self.check("--staged", status=2)
