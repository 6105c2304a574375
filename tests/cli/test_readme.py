"""The README and the manual show what the program does."""
import re

from harness import PROJECT, Case
from samples import DEAD, GOOD, STUCK


class Readme(Case):
    def test_shows_the_output_of_the_demo(self):
        shown = re.search(r"```text\n(.*?)```", (PROJECT / "README.md").read_text(), re.DOTALL)[1]
        self.assertEqual(self.petrilint("check", "fixtures/demo", cwd=PROJECT, status=1).out, shown)

    def test_links_to_every_page_of_the_manual(self):
        linked = set(re.findall(r"\]\((docs/[^)#]+\.md)", (PROJECT / "README.md").read_text()))
        self.assertEqual(linked, {f"docs/{page.name}" for page in (PROJECT / "docs").glob("*.md")})


class Manual(Case):
    def test_the_example_configuration_is_accepted(self):
        example = re.search(r"```json\n(.*?)```", (PROJECT / "docs/configuration.md").read_text(), re.DOTALL)[1]
        self.write(".petrilint.json", example)
        self.write("models/m.pnml", STUCK)
        self.assertEqual(self.check().findings[0]["level"], "error")

    def test_the_steps_to_a_gate_lead_to_one(self):
        self.commit({"models/old.pnml": STUCK, "models/m.pnml": GOOD})
        steps = (PROJECT / "docs/gate.md").read_text().split("\n## ")[1]
        for commands in re.findall(r"```sh\n(.*?)```", steps, re.DOTALL):
            self.execute("sh", "-ec", commands, status=0)
        self.assertEqual(self.git("status", "--porcelain").out, "")
        self.write("models/m.pnml", DEAD)
        self.assertIn("skip", self.git("diff").out)
        self.assertNotIn("<transition", self.git("diff").out)
        self.assertIn("`live` does not hold", self.git("commit", "-am", "Worse", status=1).err)
