"""Which files a run takes."""
import os

from harness import Case
from samples import DEAD, GOOD, STUCK


class Walk(Case):
    def test_takes_tracked_and_unignored_files(self):
        self.commit({"tracked.pnml": GOOD, "forced.pnml": GOOD})
        self.write(".gitignore", "forced.pnml\nignored*\n")
        for path in ("new/untracked.pnml", "ignored.pnml", "ignored-folder/m.pnml"):
            self.write(path, GOOD)
        self.assertEqual(self.check(status=0).paths, ["forced.pnml", "new/untracked.pnml", "tracked.pnml"])
        self.assertEqual(self.check("ignored.pnml", "ignored-folder").paths, ["ignored-folder/m.pnml", "ignored.pnml"])

    def test_skips_a_tracked_file_that_was_deleted(self):
        self.commit({"a.pnml": GOOD, "b.pnml": DEAD})
        (self.folder / "b.pnml").unlink()
        self.assertEqual(self.check(status=0).paths, ["a.pnml"])

    def test_works_outside_git(self):
        self.write("a/m.pnml", DEAD)
        self.write("b/m.pnml", GOOD)
        self.assertEqual(self.check(status=1).paths, ["a/m.pnml", "b/m.pnml"])
        self.assertEqual(self.check("b", status=0).paths, ["b/m.pnml"])

    def test_tells_formats_by_content(self):
        self.write("model.xml", GOOD)
        self.write("no-extension", GOOD)
        self.write("pom.xml", "<project><name>x</name></project>")
        self.write("graph.net", '*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2\n')
        self.write("picture.png", b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
        self.assertEqual(self.check(status=0).paths, ["model.xml", "no-extension"])

    def test_what_is_no_model_is_an_error_where_one_is_expected(self):
        self.write("pom.xml", "<project/>")
        self.assertEqual(self.check("pom.xml", status=1).rules, ["unreadable-model"])
        self.write("pom.xml.expect", "safe\n")
        self.assertEqual(self.check(status=1).rules, ["unreadable-model"])
        (self.folder / "pom.xml").unlink()
        self.assertEqual(self.check(status=1).rules, ["missing-model"])

    def test_a_missing_path_cannot_be_checked(self):
        self.assertIn("gone.pnml", self.petrilint("check", "gone.pnml", status=2).err)

    def test_a_subfolder_sees_the_whole_repository(self):
        self.commit({"a/m.pnml": DEAD, "b/m.pnml": GOOD})
        self.assertEqual(self.check(cwd="b").paths, ["a/m.pnml", "b/m.pnml"])
        self.assertIn("--> ../a/m.pnml:", self.petrilint(cwd="b").out)
        self.assertEqual(self.check(".", cwd="b").paths, ["b/m.pnml"])

    def test_links_pipes_and_other_repositories_are_passed_by(self):
        self.commit({"m.pnml": GOOD})
        (self.folder / "link.pnml").symlink_to("m.pnml")
        (self.folder / "round").symlink_to(".")
        os.mkfifo(self.folder / "pipe.pnml")
        self.write("other/m.pnml", DEAD)
        self.git("init", "-q", cwd="other")
        self.assertEqual(self.check(status=0).paths, ["m.pnml"])

    def test_any_number_of_jobs_gives_the_same_bytes(self):
        for i in range(30):
            self.write(f"m{i}.pnml", (GOOD, DEAD, STUCK)[i % 3])
        for form in ("text", "json", "sarif"):
            outputs = {self.petrilint("--no-cache", "--format", form, "--jobs", jobs).out for jobs in (1, 2, 7)}
            self.assertEqual(len(outputs), 1)

    def test_shards_add_up_to_one_run(self):
        self.commit({f"m{i}.pnml": GOOD for i in range(12)})
        for i in range(12):
            self.write(f"m{i}.pnml", DEAD)
        self.git("mv", "m3.pnml", "renamed.pnml")
        for options in ([], ["--since", "HEAD"]):
            parts = [self.check("--shard", f"{i}/3", *options).findings for i in (1, 2, 3)]
            self.assertTrue(all(parts))
            self.assertCountEqual(sum(parts, []), self.check(*options).findings)
        self.petrilint("--shard", "4/3", status=2)
