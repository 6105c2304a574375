"""The reports for machines: SARIF, GitHub, GitLab and JUnit."""
import json
import os
import re
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from harness import Case, net
from samples import DEAD, GOOD, STUCK

SCHEMA = os.environ.get("SARIF_SCHEMA")
ODD_NAME = "x&#10;::error::no&#13;##[group] %0A {0} [a](1) &lt;b&gt; &#x9b;31m &#x202e;"
ODD_PATH = "::odd, 100% ü.pnml"


class Reports(Case):
    def setUp(self):
        super().setUp()
        self.commit({"old.pnml": DEAD, "mended.pnml": DEAD, "stuck.pnml": GOOD, "empty.pnml": GOOD})
        self.write("mended.pnml", GOOD)
        self.write("stuck.pnml", STUCK)
        self.write("empty.pnml", "")
        self.write("twins.pnml", net("go: a=same(1) -> b=same; stop: b -> a"))
        self.write("twins.pnml.expect", "never a = 1\n")
        self.write("hidden.pnml", net("t: p(1) !q -> r").replace("inhibitor", "flush"))
        self.write(ODD_PATH, net("go: a(1) -> b; stop: b -> a; t=ODD: a c=ODD -> b").replace("ODD", ODD_NAME))

    def report(self, form, *options):
        return self.petrilint("--format", form, *options, status=1)

    def results(self, *options):
        return self.report("sarif", *options).json["runs"][0]["results"]

    @unittest.skipUnless(SCHEMA, "SARIF_SCHEMA does not name OASIS's sarif-schema-2.1.0.json")
    def test_sarif_follows_the_official_schema(self):
        import jsonschema
        schema = json.loads(Path(SCHEMA).read_text())
        validator = jsonschema.Draft4Validator(schema, format_checker=jsonschema.FormatChecker())
        for options in ([], ["--since", "HEAD"], ["mended.pnml"], [self.folder / ODD_PATH]):
            log = self.petrilint("--format", "sarif", *options).json
            self.assertEqual(log["$schema"], schema["id"])
            validator.validate(log)

    def test_sarif_has_what_code_scanning_needs(self):
        log = self.report("sarif").json
        run, = log["runs"]
        self.assertEqual((log["version"], run["columnKind"]), ("2.1.0", "unicodeCodePoints"))
        rules = run["tool"]["driver"]["rules"]
        for rule in rules:
            for key in ("shortDescription", "fullDescription"):
                self.assertIn(len(rule[key]["text"]), range(1, 1025))
            self.assertIn("## What to do", rule["help"]["markdown"])
        self.assertEqual(len(run["results"]), len(self.check().findings))
        for result in run["results"]:
            self.assertEqual(rules[result["ruleIndex"]]["id"], result["ruleId"])
            self.assertNotRegex(result["message"]["text"].replace("{{", "").replace("}}", ""), r"[{}]|\[a\]\(1\)")
            place = result["locations"][0]["physicalLocation"]
            self.assertRegex(place["artifactLocation"]["uri"], r"^[\w.~%-]+$")
            self.assertGreaterEqual(min(place["region"][key] for key in ("startLine", "startColumn", "endColumn")), 1)
        prints = {result["partialFingerprints"]["petrilint/v1"] for result in run["results"]}
        self.assertEqual(len(prints), len(run["results"]))

    def test_sarif_gives_steps_as_a_code_flow_and_links_related_places(self):
        results = {result["ruleId"]: result for result in self.results()}
        steps = results["deadlock"]["codeFlows"][0]["threadFlows"][0]["locations"]
        lines = [step["location"]["physicalLocation"]["region"]["startLine"] for step in steps]
        self.assertCountEqual([STUCK.splitlines()[line - 1].split('"')[1] for line in lines], ["a1", "b1"])
        self.assertNotIn("codeFlows", results["failed-expectation"])
        self.assertEqual(results["duplicate-name"]["relatedLocations"][0]["id"], 1)
        self.assertIn("](1)", results["duplicate-name"]["message"]["text"])

    def test_hosts_that_compare_get_the_unchanged_findings_and_not_the_fixed(self):
        states = {result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]: result["baselineState"]
                  for result in self.results("--since", "HEAD")}
        self.assertEqual([states.get(f"{name}.pnml") for name in ("old", "stuck", "mended")],
                         ["unchanged", "new", None])
        paths = {issue["location"]["path"] for issue in self.report("gitlab", "--since", "HEAD").json}
        self.assertEqual(("old.pnml" in paths, "mended.pnml" in paths), (True, False))

    def test_gitlab(self):
        issues = self.report("gitlab").json
        severities = {"error": "critical", "warning": "major", "note": "info"}
        self.assertCountEqual(
            [(issue["check_name"], issue["severity"], issue["location"]["path"], issue["location"]["lines"]["begin"],
              issue["description"], issue["fingerprint"]) for issue in issues],
            [(finding["rule"], severities[finding["level"]], finding["path"], finding["line"], finding["message"],
              finding["fingerprint"]) for finding in self.check().findings])

    def test_github_writes_one_annotation_for_each_finding_worst_first(self):
        levels = re.findall(r"^::(\w+) file=[^:,\n]+,line=\d+,[^:\n]+::", self.report("github").out, re.MULTILINE)
        self.assertEqual(len(levels), len(self.check().findings))
        self.assertEqual(levels, sorted(levels, key=["error", "warning", "notice"].index))
        self.assertIn("file=%3A%3Aodd%2C 100%25 ü.pnml,", self.report("github").out)

    def test_a_models_text_never_becomes_a_command(self):
        self.write(ODD_PATH + ".expect", "never b = 1\n::error::no ##[group]\n")
        runs = [self.report(form) for form in ("text", "json", "sarif", "gitlab", "junit", "github")]
        runs += [self.petrilint("info", "--why", ODD_PATH), self.petrilint("\n::error::no.pnml")]
        for run in runs:
            for line in re.split(r"[\r\n]", run.out + run.err):
                if not re.match(r"::(error|warning|notice) file=", line):
                    self.assertNotRegex(line, r"^\s*::|##\[")
        self.assertNotRegex(runs[0].out, "[\x9b\u202e]")

    def test_junit_fails_what_fails_the_run(self):
        suites = ElementTree.fromstring(self.report("junit").out)
        failing = [finding for finding in self.check().findings if finding["level"] != "note"]
        self.assertEqual((int(suites.get("failures")), len(suites.findall(".//failure"))), (len(failing), len(failing)))
        self.assertEqual(int(suites.get("tests")), len(suites.findall(".//testcase")))
        self.assertEqual(len(suites.findall(".//skipped")), 1)

    def test_one_run_writes_several(self):
        run = self.petrilint("--also", "sarif=../a", "--also", "junit=../b", "--also", "gitlab=../c", status=1)
        self.assertEqual(run.out, self.report("text").out)
        for path, form in (("../a", "sarif"), ("../b", "junit"), ("../c", "gitlab")):
            self.assertEqual(self.read(path), self.report(form).out)

    def test_fingerprints_outlast_reordering(self):
        before = self.check("old.pnml").findings[0]
        self.write("old.pnml", "\n\n" + net("skip: ticket idle(1) -> busy; stop: busy -> idle; go: idle -> busy"))
        after = self.check("old.pnml").findings[0]
        self.assertEqual(after["fingerprint"], before["fingerprint"])
