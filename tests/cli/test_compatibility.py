"""What users stored or scripted for an earlier release still works, as docs/compatibility.md promises.

Each fixtures/release-* is a repository as that release left it, and is never edited afterwards. For a new release, copy
the last one, add what is new, and write its baseline. With `FREEZE=release-X.Y` this test writes its frozen.json.
"""
import json
import os
import re
import shutil

from harness import BINARY, FIXTURES, Case
from samples import DEAD
from schemas import described_keys, validator

RELEASES = sorted(FIXTURES.glob("release-*"))


class Releases(Case):
    def each_release(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            shutil.rmtree(self.folder)
            shutil.copytree(release, self.folder)
            yield release

    def names(self):
        """All that a script or a stored file can name, by its kind."""
        names = {f"options of {command}": options + re.findall(r"^  (-.),", self.petrilint(command, "-h").out, re.M)
                 for command, options in self.commands().items()}
        completion = (BINARY.parent / "packaging/petrilint.bash").read_text()
        for option, words in re.findall(r"(\w+:--(?!ignore)[\w-]+).*\) offer=\((?:words|list) (.*)\)", completion):
            if option.startswith("check:") or option[option.index("--"):] not in ("--select", "--effort", "--color"):
                names[f"values of {option}"] = words.split()
        for schema in ("configuration", "report"):
            names[f"keys of the {schema}"] = sorted(described_keys(schema))
        names["formats"] = [model["format"] for model in self.check(FIXTURES / "formats").json["models"]]
        return names

    def fingerprints(self):
        return [f"{each['path']}:{each['rule']}:{each['fingerprint']}" for each in self.check("--no-baseline").findings]

    def test_names_and_fingerprints_stay(self):
        names = self.names()
        for release in self.each_release():
            now = names | {"fingerprints": self.fingerprints()}
            if os.environ.get("FREEZE") == release.name:
                frozen = {kind: " ".join(words) for kind, words in now.items()}
                (release / "frozen.json").write_text(json.dumps(frozen, indent=2) + "\n")
            for kind, words in json.loads((release / "frozen.json").read_text()).items():
                self.assertEqual(set(words.split()) - set(now.get(kind, [])), set(), f"{release.name}: {kind}")

    def test_the_configuration_means_the_same(self):
        for _ in self.each_release():
            validator("configuration").validate(json.loads(self.read(".petrilint.json")))
            self.write("models/stuck.pnml", self.read("legacy/stuck.pnml"))
            run = self.check("--no-baseline", status=1)
            self.assertNotIn("generated/empty.pnml", run.paths)
            self.assertEqual({each["path"]: each["level"] for each in run.findings if each["rule"] == "deadlock"},
                             {"legacy/stuck.pnml": "note", "models/stuck.pnml": "error"})

    def test_the_expectations_hold(self):
        for _ in self.each_release():
            files = list(self.folder.glob("models/*.expect"))
            self.assertGreater(len(files), 3)
            for file in files:
                self.assertEqual(set(self.query(file.with_suffix(""), status=0).verdicts), {"holds"}, file)
            self.assertEqual(self.check("--no-baseline", "models", "--fail-on", "error").status, 0)

    def test_the_baseline_accepts_its_findings_and_no_others(self):
        for _ in self.each_release():
            # Its nodes are known again by their shape, whatever they are called.
            self.write("legacy/dead.pnml", self.read("legacy/dead.pnml").replace("ticket", "pass"))
            # A later release may have more rules.
            rules = ",".join(re.findall(r'"rule":\s*"(.+?)"', self.read(".petrilint-baseline.json")))
            self.assertEqual({each["state"] for each in self.check("--select", rules, status=0).findings}, {"existing"})
            self.write("models/new.pnml", DEAD)
            self.assertEqual(self.check("--select", rules, status=1).new, ["dead-transition"])
