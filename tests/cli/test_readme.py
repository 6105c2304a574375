"""The README shows what the program prints."""
import re

from harness import PROJECT, Case


class Readme(Case):
    def test_shows_the_output_of_the_demo(self):
        shown = re.search(r"```text\n(.*?)```", (PROJECT / "README.md").read_text(), re.DOTALL)[1]
        self.assertEqual(self.petrilint("check", "fixtures/demo", cwd=PROJECT, status=1).out, shown)

    def test_links_to_every_page_of_the_manual(self):
        linked = set(re.findall(r"\]\((docs/[^)#]+\.md)", (PROJECT / "README.md").read_text()))
        self.assertEqual(linked, {f"docs/{page.name}" for page in (PROJECT / "docs").glob("*.md")})
