"""Every path on which threads share something. `./dev races` runs these under ThreadSanitizer."""
import os
import pty
import shutil
import signal
import subprocess

from harness import BINARY, HANG_SECONDS, PROJECT, Case, net
from samples import DEAD, GOOD, NEEDS_SOLVERS, STUCK, ring
from specimens import SPECIMENS

COPIES = 4
LOG = '<log><trace><event><string key="concept:name" value="go"/></event></trace></log>'
MODELS = {name: text for files in SPECIMENS.values() for name, text in files.items()} | {
    "dead.pnml": DEAD, "stuck.pnml": STUCK, "broken.pnml": GOOD[:200], "ring.pnml": ring(30),
    "logged.pnml": GOOD, "logged.pnml.expect": 'allows log "log.xes"\nallows go; stop\n', "log.xes": LOG,
    "wide.pnml": net("t: café(1) -> q").encode("utf-16"), "wide.pnml.expect": "can thé = 1\n".encode("latin-1"),
}
# The standard error may be a terminal that nobody reads.
SANITIZER_OPTIONS = {"TSAN_OPTIONS": f"log_path=stdout halt_on_error=1 suppressions='{PROJECT}/tests/cli/races.txt'"}
MOST_STARTS = 500


def failed_to_start(status, said):
    """GCC's ThreadSanitizer cannot start at most of the addresses that some kernels choose at random."""
    return "unexpected memory mapping" in said or (status == -signal.SIGSEGV and not said)


class Threads(Case):
    def setUp(self):
        super().setUp()
        self.commit({f"{copy}/{name}": text for copy in range(COPIES) for name, text in MODELS.items()})

    def change_every_model(self):
        for file in self.folder.glob("[0-9]/*"):
            file.write_bytes(file.read_bytes().replace(b"77", b"78").replace(b"<text>1<", b"<text>2<"))
        (self.folder / "0/ring.pnml").rename(self.folder / "0/moved.pnml")
        self.git("add", "-A")

    def output_of(self, *arguments, status=1, errors=subprocess.PIPE):
        for _ in range(MOST_STARTS):
            done = subprocess.run([BINARY, *arguments], cwd=self.folder, text=True, stdout=subprocess.PIPE,
                                  stderr=errors, env=self.env | SANITIZER_OPTIONS, timeout=HANG_SECONDS)
            if not failed_to_start(done.returncode, done.stdout + (done.stderr or "")):
                break
        self.assertEqual(done.returncode, status, f"{done.stdout[:8000]}{done.stderr}")
        return done.stdout

    def assert_same_as_one_thread(self, *arguments):
        alone = self.output_of(*arguments, "--jobs=1", "--no-cache")
        # The second run reads what the first has put in the cache.
        for _ in range(2):
            self.assertEqual(self.output_of(*arguments, f"--jobs={COPIES}"), alone)

    def test_the_work_tree(self):
        self.assert_same_as_one_thread("check", "--select=all", "--format=json")

    def test_a_baseline(self):
        self.output_of("check", "--write-baseline", f"--jobs={COPIES}", status=0)
        self.change_every_model()
        self.assert_same_as_one_thread("check")

    def test_loose_and_packed_objects(self):
        self.git("gc", "-q")
        self.change_every_model()
        self.assert_same_as_one_thread("check", "--staged")

    def test_the_git_program(self):
        shutil.rmtree(self.folder / ".git")
        self.git("init", "-q", "--object-format=sha256")
        self.commit()
        self.change_every_model()
        self.assert_same_as_one_thread("check", "--staged")

    def test_a_report(self):
        self.change_every_model()
        self.assert_same_as_one_thread("check", "--since=HEAD", "--format=markdown")

    def test_solvers_with_a_timeout_and_progress_on_a_terminal(self):
        for copy in range(COPIES):
            self.write(f"{copy}/solved.pnml", NEEDS_SOLVERS)
            self.write(f"{copy}/solved.pnml.expect", "never q = 1\n")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        shown = self.output_of("check", "--select=failed-expectation,undecided", f"--timeout={HANG_SECONDS}",
                               f"--jobs={COPIES}", errors=theirs)
        self.assertNotIn("solved.pnml", shown)
