"""The real pre-commit program, through .pre-commit-hooks.yaml."""
from harness import PROJECT, Case
from samples import BROKEN, DEAD, GOOD, LONGER, STUCK


class PreCommit(Case):
    def setUp(self):
        super().setUp()
        self.write("../source/.pre-commit-hooks.yaml", (PROJECT / ".pre-commit-hooks.yaml").read_text())
        for command in (["init", "-q"], ["add", "-A"], ["commit", "-qm", "Hooks"], ["tag", "v1"]):
            self.git(*command, cwd="../source")
        self.commit({
            ".pre-commit-config.yaml": f"repos:\n- repo: {self.home}/source\n  rev: v1\n  hooks:\n  - id: petrilint\n",
            "old.pnml": STUCK, "-m.pnml": GOOD, "-m.pnml.expect": "safe\n", "pom.xml": "<project/>"})

    def run_hooks(self, *arguments, status):
        return self.execute("pre-commit", "run", *arguments, status=status).out

    def test_commits(self):
        self.execute("pre-commit", "install", status=0)
        self.assertRegex(self.petrilint("init", "--hook", status=0).out, r"kept +.git/hooks/pre-commit\n")
        self.write("-m.pnml", DEAD)
        self.write("old.pnml", STUCK + "\n")
        said = self.git("commit", "-am", "Worse", status=1).err
        self.assertEqual(("dead-transition" in said, "deadlock" in said), (True, False))
        self.write("-m.pnml", LONGER)
        self.git("add", "-u")
        self.write("-m.pnml", BROKEN)
        self.git("commit", "-m", "Harmless")
        self.git("rm", "-qf", "--", "-m.pnml")
        self.assertIn("missing-model", self.git("commit", "-m", "Only a deletion", status=1).err)

    def test_by_hand(self):
        self.write("old.pnml", STUCK + "\n")
        self.git("add", "-u")
        self.run_hooks(status=0)
        self.write("-m.pnml", DEAD)
        self.assertIn("Checked 2 models: 2 warnings.", self.run_hooks("--all-files", status=1))

    def test_from_ref(self):
        self.git("checkout", "-q", "-b", "side")
        self.commit({"-m.pnml": DEAD, "old.pnml": STUCK + "\n"})
        self.git("checkout", "-q", "main")
        self.assertIn("1 new warning", self.run_hooks("--from-ref", "main", "--to-ref", "side", status=1))
        self.run_hooks("--from-ref", "side", "--to-ref", "main", status=0)
