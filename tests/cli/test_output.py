"""The text report."""
import os
import pty
import subprocess

from harness import BINARY, Case, net
from samples import DEAD, GOOD, ring


class Text(Case):
    def on_terminal(self, *arguments, env=None):
        ours, theirs = pty.openpty()
        with subprocess.Popen([BINARY, *arguments], cwd=self.folder, env=self.env | (env or {}), stdout=theirs,
                              stderr=theirs):
            os.close(theirs)
            shown = b""
            try:
                while piece := os.read(ours, 4096):
                    shown += piece
            except OSError:
                os.close(ours)
        return shown.decode()

    def test_a_finding_shows_its_source(self):
        self.write("m.pnml", DEAD)
        self.assertEqual(self.petrilint(status=1).out, """\
warning[dead-transition]: `skip` can never fire, because `ticket` never gets a token
 --> m.pnml:5:1
  |
5 | <place id="ticket"></place>
  | ^^^^^^^^^^^^^^^^^^^ starts empty, and no arc leads here
  = help: put a token in `ticket` or add an arc to it; if this part is meant to be off, \
add `ignore dead-transition ticket` to m.pnml.expect

Checked 1 model: 1 warning.
""")

    def test_a_good_model_takes_one_line(self):
        self.write("m.pnml", GOOD)
        self.assertEqual(self.petrilint(status=0).out, "Checked 1 model: no findings.\n")

    def test_colour_is_for_terminals(self):
        self.write("m.pnml", DEAD)
        self.assertIn("\033[", self.on_terminal())
        self.assertNotIn("\033[", self.on_terminal(env={"NO_COLOR": "1"}))
        self.assertNotIn("\033[", self.on_terminal("--color", "never"))
        self.assertNotIn("\033[", self.petrilint().out)
        self.assertIn("\033[", self.petrilint("--color", "always").out)

    def test_a_long_run_shows_progress_and_names_what_the_clock_cut_short(self):
        # A counter of 60 bits, which no search gets to the end of.
        ones, zeros = [f"one{i}" for i in range(60)], [f"zero{i}" for i in range(60)]
        self.write("m.pnml", net(";".join(f"t{i}: zero{i}(1) {' '.join(ones[:i])} -> one{i} {' '.join(zeros[:i])}"
                                          for i in range(60))))
        self.write("m.pnml.expect", "can one59 = 1 and one58 = 1\n")
        shown = self.on_terminal("--effort", "max", "--timeout", "1", env={"NO_COLOR": "1"})
        self.assertIn("Checking: 0 of 1 files done", shown)
        self.assertRegex(shown, r"(?s)warning\[undecided\].*allow more time with `--timeout`")
        self.assertEqual(list(self.home.glob(".cache/petrilint/*/*")), [])

    def test_a_flood_of_notes_is_folded(self):
        for i in range(8):
            self.write(f"m{i}.pnml", net("go: idle(1) -> a b; stop: a b -> idle"))
        folded = self.petrilint(status=0).out
        self.assertEqual(folded.count("note[redundant-place]"), 5)
        self.assertIn("  redundant-place: 3\n", folded)
        for options in (["--all-notes"], ["--fail-on", "note"], ["--select", "redundant-place"]):
            self.assertEqual(self.petrilint(*options).out.count("note[redundant-place]"), 8)

    def test_long_lists_are_wrapped(self):
        self.write("m.pnml", ring(12, "a_rather_long_prefix_"))
        self.write("m.pnml.expect", "never a_rather_long_prefix_p11 = 1")
        shown = self.petrilint().out
        self.assertLess(max(map(len, shown.splitlines())), 120)
        self.assertEqual([f"_t{i}" in shown for i in range(12)], [True] * 11 + [False])
