"""`init`."""
import os

from harness import Case
from samples import BROKEN, DEAD, GOOD, STUCK

EVERYTHING = ("init", "--hook", "--attributes", "--github", "--gitlab", "--expect", "m.pnml")


class Init(Case):
    def setUp(self):
        super().setUp()
        self.commit({"m.pnml": GOOD, "sub/other.xml": STUCK})

    def files(self):
        return {file: file.read_bytes() for file in self.folder.rglob("*") if file.is_file()}

    def test_alone_it_writes_only_the_configuration_at_the_root(self):
        self.petrilint("init", cwd="sub", status=0)
        self.assertEqual(self.git("status", "--porcelain").out, "?? .petrilint.json\n")
        self.assertEqual(self.check().rules, ["deadlock"])

    def test_is_safe_to_run_twice(self):
        self.assertNotIn("kept", self.petrilint(*EVERYTHING, status=0).out)
        before = self.files()
        self.assertRegex(self.petrilint(*EVERYTHING, status=0).out, r"^(kept .*\n)+$")
        self.assertEqual(self.files(), before)

    def test_overwrites_nothing(self):
        theirs = {".petrilint.json": "{}", ".git/hooks/pre-commit": "#!/bin/sh\n# petrilint, some day\nmake\n",
                  ".github/workflows/petrilint.yml": "name: ours", ".gitlab-ci.yml": "job: {}", "m.pnml.expect": "live",
                  ".gitattributes": "*.pnml diff=ours\n*.xml -diff"}
        for path, content in theirs.items():
            self.write(path, content)
        self.git("config", "diff.petrilint.textconv", "ours")
        said = self.petrilint(*EVERYTHING, status=1).out
        self.assertEqual({path: self.read(path) for path in theirs}, theirs)
        self.assertEqual(self.git("config", "diff.petrilint.textconv").out, "ours\n")
        self.assertRegex(said, r"to do +.git/hooks/pre-commit: .*petrilint check --staged")
        self.assertRegex(said, r"to do +.gitlab-ci.yml: .*local: .gitlab/petrilint.yml")

    def test_respects_the_hooks_path(self):
        self.git("config", "core.hooksPath", "tools/hooks")
        self.petrilint("init", "--hook", cwd="sub", status=0)
        self.assertFalse((self.folder / ".git/hooks/pre-commit").exists())
        self.write("m.pnml", DEAD)
        self.assertIn("dead-transition", self.git("commit", "-am", "Worse", status=1).err)

    def test_the_hook_works_with_petrilint_off_the_path(self):
        self.petrilint("init", "--hook", status=0)
        self.write("m.pnml", DEAD)
        self.assertIn("dead-transition", self.git("commit", "-am", "Worse", status=1, env={"PATH": os.defpath}).err)

    def test_attributes_cover_the_models_that_are_there(self):
        self.write(".gitattributes", "*.png binary")
        self.write("notes.txt", "notes")
        self.petrilint("init", "--attributes", status=0)
        self.assertEqual(self.read(".gitattributes"), "*.png binary\n*.pnml diff=petrilint\n*.xml diff=petrilint\n")

    def test_expectations_are_what_holds_today(self):
        self.petrilint("init", "--expect", "other.xml", cwd="sub", status=0)
        self.assertEqual([line.split()[0] for line in self.read("sub/other.xml.expect").splitlines()],
                         ["safe", "bounded", "quasi-live"])
        self.assertEqual(self.check().rules, ["deadlock"])
        self.write("m.pnml", BROKEN)
        self.petrilint("init", "--expect", "m.pnml", status=1)
        self.assertFalse((self.folder / "m.pnml.expect").exists())

    def test_a_hook_needs_a_repository(self):
        self.assertIn("git init", self.petrilint("init", "--hook", cwd="..", status=2).err)
