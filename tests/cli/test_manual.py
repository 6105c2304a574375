"""The README and docs/ show what the program does. With REFRESH=1, the output that they show is written anew."""
import json
import os
import re
import shlex
import shutil
import textwrap

from harness import BINARY, FIXTURES, PROJECT, Case
from samples import DEAD, GOOD, STUCK

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^(?P<indent> *)```(?P<kind>[\w-]*)\n(?P<text>.*?)^(?P=indent)```$", re.MULTILINE | re.DOTALL)


def blocks_of(page):
    return [(block["kind"], textwrap.dedent(block["text"])) for block in BLOCK.finditer(page.read_text())]


def prose_of(page):
    return BLOCK.sub("", page.read_text())


class Examples(Case):
    def start_over(self):
        """A folder that serves as the root of the source, and as the repository that Getting started makes."""
        shutil.rmtree(self.folder)
        self.folder.mkdir()
        self.commit({"models/order.pnml": (FIXTURES / "review/before/order.pnml").read_text()})
        self.git("checkout", "-q", "-b", "edit")
        self.commit({"models/order.pnml": (FIXTURES / "review/after/order.pnml").read_text()})
        shutil.copytree(FIXTURES, self.folder / "fixtures")
        self.write(".git/info/exclude", "fixtures\n")
        self.current_folder = self.folder

    def type_in(self, line):
        """Returns what a terminal would show. Only a command of petrilint's may end in status 1."""
        run = self.execute("bash", "-c", f"exec 2>&1; trap 'pwd >~/folder' EXIT\n{line}", cwd=self.current_folder)
        self.assertIn(run.status, (0, 1) if line.startswith("petrilint") else (0,), f"{line}\n{run.out}")
        self.current_folder = (self.home / "folder").read_text().strip()
        return run.out

    def run_block(self, block):
        """Returns the block as it should be."""
        lines = textwrap.dedent(block["text"]).splitlines()
        if block["kind"] == "console":
            shown = "".join(f"{line}\n{self.type_in(line[2:])}" for line in lines if line.startswith("$ "))
            return textwrap.indent(f"```console\n{shown}```", block["indent"])
        for line in lines:
            if block["kind"] != "sh":
                self.assertNotRegex(line, r"^(\$ |petrilint )", "a command belongs in a sh or console block")
            elif not line.startswith("./dev "):  # test_install.py builds and installs
                self.type_in(line)
        return block[0]

    def test_the_commands_run_and_print_what_is_shown(self):
        for page in PAGES:
            with self.subTest(page.name):
                self.start_over()
                current = BLOCK.sub(self.run_block, page.read_text())
                if os.environ.get("REFRESH") and current != page.read_text():
                    page.write_text(current)
                self.assertEqual(page.read_text(), current, "run `./dev refresh`")

    def test_the_steps_to_a_gate_lead_to_one(self):
        self.commit({"models/old.pnml": STUCK, "models/m.pnml": GOOD})
        steps = (PROJECT / "docs/gate.md").read_text().split("\n## ")[1]
        for block in BLOCK.finditer(steps):
            self.execute("sh", "-ec", block["text"], status=0)
        self.assertEqual(self.git("status", "--porcelain").out, "")
        self.write("models/m.pnml", DEAD)
        self.assertIn("skip", self.git("diff").out)
        self.assertNotIn("<transition", self.git("diff").out)
        self.assertIn("`live` does not hold", self.git("commit", "-am", "Worse", status=1).err)

    def test_the_example_configuration_takes_effect(self):
        self.write(".petrilint.json", dict(blocks_of(PROJECT / "docs/configuration.md"))["json"])
        self.write("models/m.pnml", STUCK)
        self.assertEqual(self.check().findings[0]["level"], "error")

    def test_the_examples_in_c_compile(self):
        entries = json.loads((BINARY.parent / "compile_commands.json").read_text())
        entry = next(entry for entry in entries if entry["file"].endswith("rules/deadlock.c"))
        words = shlex.split(entry["command"])
        examples = [text for kind, text in blocks_of(PROJECT / "docs/extending.md") if kind == "c"]
        self.assertEqual(len(examples), 3)
        for example in examples:
            self.execute(*words[:words.index("-o")], "-Werror", "-fsyntax-only", self.write("example.c", example),
                         cwd=entry["directory"], status=0)


class Prose(Case):
    def test_it_names_every_command_and_option(self):
        manual = "".join(page.read_text() for page in PAGES)
        names = {name for command, options in self.commands().items() for name in (f"petrilint {command}", *options)}
        self.assertEqual([name for name in names if name not in manual], [])

    def test_it_lists_every_format_and_every_engine(self):
        formats = {model["format"] for model in self.check(FIXTURES / "formats").json["models"]}
        sources = "".join(file.read_text() for file in (PROJECT / "src/analysis/engines").glob("*.c"))
        engines = re.findall(r'const Engine \w+ = \{\s*\.name = "(.*?)"', sources)
        for page, names in (("formats.md", formats), ("verdicts.md", engines)):
            self.assertGreater(len(names), 10)
            self.assertEqual([name for name in names if f"`{name}`" not in prose_of(PROJECT / "docs" / page)], [])

    def test_the_commands_within_sentences_exist(self):
        commands = self.commands()
        scripts = re.findall(r"^  (\w+) ", self.execute(PROJECT / "dev", "help", status=0).out, re.MULTILINE)
        for page in PAGES:
            for name in re.findall(r"\./dev (\w+)", page.read_text()):
                self.assertIn(name, scripts, page.name)
            for name, rest in re.findall(rf"`(?:petrilint )?({'|'.join(commands)}) ([^`]*)`", prose_of(page)):
                self.assertLessEqual(set(re.findall(r"(?<!\S)--[a-z-]+", rest)), set(commands[name]), page.name)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose_of(page)):
                target = page.parent / path if path else page
                self.assertTrue(target.is_file(), f"{page.name}: {path}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", prose_of(target), re.MULTILINE)
                    anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
                    self.assertIn(anchor, anchors, f"{page.name}: {path}")

    def test_the_files_of_the_source_that_it_names_exist(self):
        for page in PAGES:
            # Steps may tell the reader to write a file.
            prose = re.sub(r"(Write|Put a small model in|Add a) `.*?`", "", prose_of(page))
            for path in re.findall(r"`((?:src|rules|reporters|tests|fixtures|schemas|\.ci)/[^` ]*)", prose):
                self.assertTrue((PROJECT / path).exists(), f"{page.name}: {path}")

    def test_the_readme_links_to_every_page(self):
        linked = set(re.findall(r"\]\(docs/([^)#]+\.md)", PAGES[0].read_text()))
        self.assertEqual(linked, {page.name for page in PAGES[1:]})
