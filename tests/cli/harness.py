"""What the whole-command tests share: a folder of their own, the program, git, and nets in a short string.

    class Deadlocks(Case):
        def test_found(self):
            self.write("m.pnml", net("t: p(1) q -> r"))
            self.assertEqual(self.check().rules, ["dead-transition"])

Run one file with `python3 -m unittest test_NAME` in this folder; PETRILINT names another binary than the usual one.
"""
import json
import os
import re
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

PROJECT = Path(__file__).resolve().parents[2]
FIXTURES = PROJECT / "fixtures"
BINARY = Path(os.environ.get("PETRILINT", PROJECT / "build/petrilint")).resolve()
HANG_SECONDS = 120
SANITIZER_STATUS = 99
MOST_BYTES_VALIDATED = 100_000

NODE = re.compile(r"(?P<kind>[?!~]?)(?P<id>[^=(*]+)(=(?P<name>[^(*]+))?(\((?P<tokens>[^)]+)\))?(\*(?P<weight>\S+))?")
ARC_KINDS = {"?": "read", "!": "inhibitor", "~": "reset"}


def label(tag, text):
    return f"<{tag}><text>{escape(text)}</text></{tag}>" if text else ""


def net(sketch):
    """The PNML of a sketch, with one element to a line. Parts are separated by `;`.

    t: p(1) q*2 -> r    t takes 1 from p, which starts with 1 token, and 2 from q, and gives 1 to r
    t: ?p !q ~r ->      a read arc, an inhibitor arc, a reset arc
    t=pay: p=due -> q   display names
    p(2) q              places with no arc
    t: p(n) -> q*2n+1   parameters
    """
    places, transitions, arcs = {}, [], []

    def place(word):
        node = NODE.fullmatch(word)
        known = places.setdefault(node["id"], {})
        known.update({key: node[key] for key in ("name", "tokens") if node[key]})
        return node

    def arc(source, target, node):
        kind = f'<type value="{ARC_KINDS[node["kind"]]}"/>' if node["kind"] else ""
        arcs.append(f'<arc id="arc{len(arcs)}" source={quoteattr(source)} target={quoteattr(target)}>'
                    f'{label("inscription", node["weight"])}{kind}</arc>')

    for part in sketch.split(";"):
        head, colon, body = part.partition(":")
        if not colon:
            for word in part.split():
                place(word)
            continue
        transition, _, name = head.strip().partition("=")
        transitions.append(f'<transition id={quoteattr(transition)}>{label("name", name)}</transition>')
        inputs, outputs = body.split("->")
        for node in map(place, inputs.split()):
            arc(node["id"], transition, node)
        for node in map(place, outputs.split()):
            arc(transition, node["id"], node)

    lines = [f'<place id={quoteattr(key)}>{label("name", known.get("name"))}'
             f'{label("initialMarking", known.get("tokens"))}</place>' for key, known in places.items()]
    return "\n".join([
        '<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">',
        '<net id="net" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="page">',
        *lines, *transitions, *arcs, "</page></net></pnml>", ""])


@dataclass
class Run:
    status: int
    out: str
    err: str

    @cached_property
    def json(self):
        """petrilint's own JSON must fit its schema, in whichever test it is read."""
        document = json.loads(self.out)
        if "schema" in document and len(self.out) < MOST_BYTES_VALIDATED:
            from schemas import validator  # slow to import, and many tests read no JSON
            validator("report", strict=True).validate(document)
        return document

    @property
    def findings(self):
        return self.json["findings"]

    @property
    def rules(self):
        return [finding["rule"] for finding in self.findings]

    @property
    def new(self):
        """The rules of the new findings."""
        return [finding["rule"] for finding in self.findings if finding.get("state") == "new"]

    @property
    def failing(self):
        """The rules of the warnings and errors that count."""
        return [finding["rule"] for finding in self.findings
                if finding["level"] != "note" and finding.get("state", "new") == "new"]

    @property
    def paths(self):
        return [model["path"] for model in self.json["models"]]

    @property
    def verdicts(self):
        """Of a query, in the order asked."""
        return [result["verdict"] for result in self.json["results"]]


class Case(unittest.TestCase):
    """Each test starts in an empty folder, with a home, a cache and a git identity of its own."""

    maxDiff = None

    def setUp(self):
        temporary = tempfile.TemporaryDirectory(prefix="petrilint-test-")
        self.addCleanup(temporary.cleanup)
        self.home = Path(temporary.name).resolve()
        self.folder = self.home / "work"
        self.folder.mkdir()
        self.env = {
            "PATH": f"{BINARY.parent}{os.pathsep}{os.environ['PATH']}",
            "HOME": str(self.home),
            "LC_ALL": "C.UTF-8",
            "GIT_CONFIG_NOSYSTEM": "1",
            "ASAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
            "LSAN_OPTIONS": f"suppressions={PROJECT}/tests/cli/leaks.txt:print_suppressions=0",
            "UBSAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
            "GCOV_ERROR_FILE": os.devnull,
        }
        (self.home / ".gitconfig").write_text(
            "[user]\nname = Test\nemail = test@example.org\n[init]\ndefaultBranch = main\n"
            '[protocol "file"]\nallow = always\n[core]\nfsync = none\n[gc]\nauto = 0\n[maintenance]\nauto = false\n')

    def write(self, path, content):
        file = self.folder / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return file

    def read(self, path):
        return (self.folder / path).read_text()

    def execute(self, *command, status=None, cwd=".", env=None, **options):
        """Runs any program. A `status` is asserted."""
        done = subprocess.run([str(word) for word in command], cwd=self.folder / cwd, env=self.env | (env or {}),
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=HANG_SECONDS, **options)
        run = Run(done.returncode, done.stdout.decode(), done.stderr.decode())
        self.assertNotRegex(run.err, r"Sanitizer|runtime error:")
        if status is not None:
            self.assertEqual(run.status, status, f"{command}\n{run.out}{run.err}")
        return run

    def petrilint(self, *arguments, **options):
        run = self.execute(BINARY, *arguments, **options)
        self.assertIn(run.status, (0, 1, 2), f"{arguments}\n{run.err}")
        return run

    def check(self, *arguments, **options):
        return self.petrilint("check", "--format", "json", *arguments, **options)

    def query(self, model, *statements, **options):
        return self.petrilint("query", "--format", "json", model, *statements, **options)

    def facts(self, model, *arguments):
        """The verdict for each fact."""
        facts = self.petrilint("info", "--format", "json", model, *arguments, status=0).json["models"][0]["facts"]
        return {name: fact["verdict"] for name, fact in facts.items()}

    def commands(self):
        """The long options of each command, as the help lists them."""
        names = re.findall(r"^  ([a-z]+) ", self.petrilint("--help", status=0).out, re.MULTILINE)
        return {name: re.findall(r"^ +(?:-., )?(--[a-z-]+)", self.petrilint(name, "--help").out, re.MULTILINE)
                for name in names}

    def git(self, *arguments, status=0, **options):
        return self.execute("git", *arguments, status=status, **options)

    def commit(self, files=None):
        """Writes the files and commits everything, past any hook. The first call makes the repository."""
        if not (self.folder / ".git").exists():
            self.git("init", "-q")
        for path, content in (files or {}).items():
            self.write(path, content)
        self.git("add", "-A")
        self.git("commit", "-q", "--no-verify", "--allow-empty", "-m", "Change")
