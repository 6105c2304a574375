"""The manual page, and the completions as typed into the real shells."""
import os
import pty
import re
import select
import subprocess
import unittest

from caps import IS_SANITIZED
from harness import BINARY, HANG_SECONDS, Case

MADE = BINARY.parent / "packaging"
RECORD = 'petrilint() { echo "$*" >>~/typed; }'
# How to start each shell, and what makes it load the completion and write down its command lines.
SHELLS = {
    "bash": (["bash", "--norc", "-i"], f"{RECORD}; source {MADE}/petrilint.bash"),
    "zsh": (["zsh", "-f", "-i"], f"{RECORD}; cp {MADE}/petrilint.zsh ~/_petrilint; fpath=(~ $fpath);"
                                 " autoload compinit; compinit -u -D"),
    "fish": (["fish", "--no-config", "-i"], "function petrilint; echo $argv >>~/typed; end;"
                                            f" source {MADE}/petrilint.fish"),
}


@unittest.skipIf(IS_SANITIZED, "they are the same in every build")
class Completions(Case):
    def setUp(self):
        super().setUp()
        self.commit({"my model.pnml": "", "caches/one": "", "cached.txt": ""})
        self.git("branch", "feature")

    def type_into(self, command, lines):
        """Types each line when the one before it has run, as a person would."""
        terminal, device = pty.openpty()
        self.addCleanup(os.close, terminal)
        with subprocess.Popen(["setsid", "--ctty", "--wait", *command], stdin=device, stdout=device, stderr=device,
                              cwd=self.folder, env=self.env | {"TERM": "xterm"}) as shell:
            self.addCleanup(os.close, device)
            try:
                for line in lines:
                    os.write(terminal, f"{line}\recho READY''NOW\r".encode())
                    shown = b""
                    while b"READYNOW" not in shown:
                        self.assertTrue(select.select([terminal], [], [], HANG_SECONDS)[0], shown)
                        shown += os.read(terminal, 65536)
            finally:
                shell.kill()

    def assert_completes(self, expected):
        for name, (command, setup) in SHELLS.items():
            with self.subTest(name):
                self.write("../typed", "")
                self.type_into(command, [setup, *(f"petrilint {typed}" for typed in expected)])
                lines = [line.rstrip("=/") for line in self.read("../typed").splitlines()]
                self.assertEqual(dict(zip(expected, lines)), expected)

    def test_every_command_and_option(self):
        expected = {}
        for command, options in self.commands().items():
            expected[f"{command[:-1]}\t"] = command
            for option in options:
                if sum(other.startswith(option[:-1]) for other in options) == 1:
                    expected[f"{command} {option[:-1]}\t"] = f"{command} {option}"
        self.assert_completes(expected)

    def test_values_and_operands(self):
        self.assert_completes({
            "--stag\t": "--staged",
            "my\t": "my model.pnml",
            "info --why my\t": "info --why my model.pnml",
            "info --stag\t": "info --stag",
            "explain unsou\t": "explain unsound-workflow",
            "check --format sar\t": "check --format sarif",
            "check --format=sar\t": "check --format=sarif",
            "info --format sar\t": "info --format sar",
            "draw --view diff --format pd\t": "draw --view diff --format pdf",
            "--select deadlock,dead-t\t": "--select deadlock,dead-transition",
            "info --only=safe,rever\t": "info --only=safe,reversible",
            "--also jun\tmy\t": "--also junit=my model.pnml",
            "--since fea\t": "--since feature",
            "--cache-dir cac\t": "--cache-dir caches",
            "report -o my\t": "report -o my model.pnml",
            "--jobs my\t": "--jobs my",
        })

    def test_the_program_takes_every_word_that_is_offered(self):
        cases = re.findall(r"(\w+):(--[\w-]+).*\) offer=\((?:words|list) (.*)\)", (MADE / "petrilint.bash").read_text())
        self.assertIn(("check", "--fail-on", "error warning note never"), cases)
        for command, option, words in cases:
            listed = option in ("--select", "--ignore", "--only")
            for word in [words.replace(" ", ",")] if listed else words.split():
                with self.subTest(command=command, option=option, word=word):
                    said = self.petrilint(command, option, word, "deadlock").err
                    self.assertNotRegex(said, "unknown (format|view|rule|fact)|takes|the format|has no option")


class ManualPage(Case):
    def test_is_valid_and_complete(self):
        page = self.execute("man", "--warnings", "-l", MADE / "petrilint.1", status=0, env={"MANWIDTH": "80"})
        self.assertEqual(page.err, "")
        self.assertNotRegex(page.out, r"@[A-Z_]+@")
        rules = [rule["name"] for rule in self.petrilint("rules", "--format", "json").json["rules"]]
        names = {name for command, options in self.commands().items() for name in (command, *options)}
        self.assertEqual({*names, *rules} - set(page.out.split()), set())
