"""The command line itself, and `info`, `rules` and `explain`."""
from harness import Case
from samples import BROKEN, MUTEX, STUCK


class CommandLine(Case):
    def test_slips_get_a_suggestion(self):
        self.write("m.pnml", MUTEX)
        for arguments, advice in [(["chek"], "`check`"), (["--stagd"], "`--staged`"), (["--format", "sarf"], "`sarif`"),
                                  (["info", "m.pnml", "--only", "saef"], "`safe`"), (["info"], "usage"),
                                  (["explain", "dedlock"], "`deadlock`"), (["--effort", "0"], "from 1"),
                                  (["info", "m.pnml", "--staged"], "no option"), (["--staged"], "git repository")]:
            with self.subTest(arguments):
                run = self.petrilint(*arguments, status=2)
                self.assertIn(advice, run.err)
                self.assertEqual(run.out, "")

    def test_every_rule_is_explained(self):
        rules = self.petrilint("rules", "--format", "json", status=0).json["rules"]
        listed = [line.split()[0] for line in self.petrilint("rules", status=0).out.splitlines()]
        self.assertCountEqual(listed, [rule["name"] for rule in rules])
        self.assertIn("What to do", self.petrilint("explain", "deadlock", status=0).out)


class Info(Case):
    def test_gives_size_facts_and_methods(self):
        self.write("m.pnml", MUTEX)
        model = self.petrilint("info", "m.pnml", "--format", "json", status=0).json["models"][0]
        self.assertEqual((model["format"], model["size"]), ("pnml", {"places": 5, "transitions": 4, "arcs": 12}))
        self.assertEqual(model["facts"]["live"]["verdict"], "holds")
        self.assertEqual(model["facts"]["marked-graph"]["elements"], ["lock"])
        for name, fact in model["facts"].items():
            self.assertTrue(fact["reason"] and (fact["verdict"] == "unknown" or fact["method"]), name)

    def test_passes_whatever_the_verdicts_and_says_why(self):
        self.write("m.pnml", STUCK)
        self.assertEqual(self.facts("m.pnml", "--only", "deadlock-free,safe"),
                         {"safe": "holds", "deadlock-free": "fails"})
        self.assertNotIn("steps:", self.petrilint("info", "m.pnml", status=0).out)
        reasons = self.petrilint("info", "m.pnml", "--only", "deadlock-free", "--why").out
        self.assertRegex(reasons, r"why: .+\n +steps: (a1, b1|b1, a1)\n +marking: has_x, has_y")

    def test_a_broken_model_gets_no_verdict(self):
        self.write("m.pnml", BROKEN)
        run = self.petrilint("info", "m.pnml", "--format", "json", status=1)
        self.assertEqual((run.paths, run.rules), ([], ["unreadable-model"]))
