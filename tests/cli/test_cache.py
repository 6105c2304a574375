"""The cache of results."""
import resource
import subprocess

from harness import BINARY, Case, net
from samples import DEAD, GOOD, STUCK, ring


class Cache(Case):
    def setUp(self):
        super().setUp()
        self.commit({"a.pnml": DEAD, "b.pnml": STUCK, "b.pnml.expect": "never has_x = 1\n", "c.pnml": "<pnml>"})

    def entries(self):
        return sorted(self.home.glob(".cache/petrilint/*/*"))

    def assert_as_without(self, *options, **keywords):
        self.assertEqual(self.petrilint(*options, **keywords), self.petrilint("--no-cache", *options))

    def test_a_hit_gives_the_same_bytes_and_is_not_stored_again(self):
        for form in ("text", "json", "sarif"):
            self.assert_as_without("--format", form)
            stored = [entry.stat().st_ino for entry in self.entries()]
            self.assert_as_without("--format", form)
            self.assertEqual([entry.stat().st_ino for entry in self.entries()], stored)
        self.assertEqual(len(stored), 6)
        self.assertEqual(self.git("status", "--porcelain", "--ignored").out, "")

    def test_no_cache_writes_nothing(self):
        self.petrilint("--no-cache")
        self.assertEqual(self.entries(), [])

    def test_what_a_missing_solver_left_open_is_not_kept(self):
        # Only Z3 proves that for every n.
        self.write("n.pnml", net("take: idle(1) free(n)*k -> busy; give: busy -> idle free*k"))
        self.write("n.pnml.expect", "for all n >= 1, k >= 1: always free <= n\n")
        for name in ("libz3.so.4", "libz3.so"):
            self.write(f"broken/{name}", "")
        without = self.check("n.pnml", env={"LD_LIBRARY_PATH": str(self.folder / "broken")})
        self.assertIn("undecided", without.rules)
        self.assertNotIn("undecided", self.check("n.pnml").rules)

    def test_all_that_matters_is_in_the_key(self):
        self.petrilint()
        for path, content in [("a.pnml", GOOD), ("b.pnml.expect", "safe\n"), ("d.pnml", STUCK),
                              (".petrilint.json", '{"rules": {"deadlock": "error"}}')]:
            self.write(path, content)
            self.assert_as_without()
            self.assert_as_without("--since", "HEAD")
        self.assert_as_without("--ignore", "deadlock")
        self.petrilint("--write-baseline")
        self.assert_as_without()
        count = len(self.entries())
        self.petrilint("--effort", "2")
        self.assertGreater(len(self.entries()), count)

    def test_a_bad_entry_is_a_miss(self):
        self.petrilint()
        other = self.entries()[0].read_bytes()
        for damage in (lambda old: b"", lambda old: old[:-3], lambda old: old[:60] + bytes([old[60] ^ 1]) + old[61:],
                       lambda old: other):
            for entry in self.entries():
                entry.write_bytes(damage(entry.read_bytes()))
            self.assert_as_without()

    def test_a_full_disk_or_no_folder_changes_nothing(self):
        self.assert_as_without(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
        self.assertEqual(self.entries(), [])
        self.assert_as_without(env={"PETRILINT_CACHE_DIR": "/dev/null/cache"})

    def test_parallel_and_killed_runs(self):
        for i in range(60):
            self.write(f"m{i}.pnml", STUCK)
        runs = [subprocess.Popen([BINARY], cwd=self.folder, env=self.env, stdout=subprocess.PIPE) for _ in range(4)]
        while not self.entries() and runs[0].poll() is None:
            pass
        runs[0].kill()
        outputs = [run.communicate()[0].decode() for run in runs]
        self.assertEqual(outputs[1:], [self.petrilint("--no-cache").out] * 3)
        self.assert_as_without()

    def test_its_size_is_bounded(self):
        for i in range(400):
            self.write(f"m{i}.pnml", ring(2))
        self.petrilint(env={"PETRILINT_CACHE_MIB": "1"})
        self.assertIn(len(self.entries()), range(100, 257))

    def test_a_folder_in_the_work_tree_stays_out_of_git(self):
        self.assert_as_without("--cache-dir", "kept")
        self.assertTrue(list(self.folder.glob("kept/*/*")))
        self.assertEqual(self.git("status", "--porcelain").out, "")
