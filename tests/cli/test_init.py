"""`init`, and the CI files that it writes or that the project ships."""
import os

import yaml
from harness import PROJECT, Case
from samples import BROKEN, DEAD, GOOD, STUCK

EVERYTHING = ("init", "--hook", "--attributes", "--github", "--gitlab", "--expect", "m.pnml")


class Init(Case):
    def setUp(self):
        super().setUp()
        self.commit({"m.pnml": GOOD, "sub/other.xml": STUCK})

    def files(self):
        return {file: file.read_bytes() for file in self.folder.rglob("*") if file.is_file()}

    def test_alone_it_writes_only_the_configuration_at_the_root(self):
        self.petrilint("init", cwd="sub", status=0)
        self.assertEqual(self.git("status", "--porcelain").out, "?? .petrilint.json\n")
        self.assertEqual(self.check().rules, ["deadlock"])

    def test_is_safe_to_run_twice(self):
        self.assertNotIn("kept", self.petrilint(*EVERYTHING, status=0).out)
        before = self.files()
        self.assertRegex(self.petrilint(*EVERYTHING, status=0).out, r"^(kept .*\n)+$")
        self.assertEqual(self.files(), before)

    def test_overwrites_nothing(self):
        theirs = {".petrilint.json": "{}", ".git/hooks/pre-commit": "#!/bin/sh\n# petrilint, some day\nmake\n",
                  ".github/workflows/petrilint.yml": "name: ours", ".gitlab-ci.yml": "job: {}", "m.pnml.expect": "live",
                  ".gitattributes": "*.pnml diff=ours\n*.xml -diff"}
        for path, content in theirs.items():
            self.write(path, content)
        self.git("config", "diff.petrilint.textconv", "ours")
        said = self.petrilint(*EVERYTHING, status=1).out
        self.assertEqual({path: self.read(path) for path in theirs}, theirs)
        self.assertEqual(self.git("config", "diff.petrilint.textconv").out, "ours\n")
        self.assertRegex(said, r"to do +.git/hooks/pre-commit: .*petrilint check --staged")
        self.assertRegex(said, r"to do +.gitlab-ci.yml: .*local: .gitlab/petrilint.yml")

    def test_respects_the_hooks_path(self):
        self.git("config", "core.hooksPath", "tools/hooks")
        self.petrilint("init", "--hook", cwd="sub", status=0)
        self.assertFalse((self.folder / ".git/hooks/pre-commit").exists())
        self.write("m.pnml", DEAD)
        self.assertIn("dead-transition", self.git("commit", "-am", "Worse", status=1).err)

    def test_the_hook_works_with_petrilint_off_the_path(self):
        self.petrilint("init", "--hook", status=0)
        self.write("m.pnml", DEAD)
        self.assertIn("dead-transition", self.git("commit", "-am", "Worse", status=1, env={"PATH": os.defpath}).err)

    def test_attributes_cover_the_models_that_are_there(self):
        self.write(".gitattributes", "*.png binary")
        self.write("notes.txt", "notes")
        self.petrilint("init", "--attributes", status=0)
        self.assertEqual(self.read(".gitattributes"), "*.png binary\n*.pnml diff=petrilint\n*.xml diff=petrilint\n")

    def test_expectations_are_what_holds_today(self):
        self.petrilint("init", "--expect", "other.xml", cwd="sub", status=0)
        self.assertEqual([line.split()[0] for line in self.read("sub/other.xml.expect").splitlines()],
                         ["safe", "bounded", "quasi-live"])
        self.assertEqual(self.check().rules, ["deadlock"])
        self.write("m.pnml", BROKEN)
        self.petrilint("init", "--expect", "m.pnml", status=1)
        self.assertFalse((self.folder / "m.pnml.expect").exists())

    def test_a_hook_needs_a_repository(self):
        self.assertIn("git init", self.petrilint("init", "--hook", cwd="..", status=2).err)


class Pipelines(Case):
    """Runs the jobs' own scripts, in a clone of a branch with one new fault beside an old one."""

    def setUp(self):
        super().setUp()
        self.commit({"old.pnml": STUCK, "m.pnml": GOOD})
        self.petrilint("init", "--github", "--gitlab", status=0)
        self.commit()
        self.base = self.git("rev-parse", "HEAD").out.strip()
        self.git("checkout", "-q", "-b", "side")
        self.commit({"m.pnml": DEAD})
        self.git("clone", "-q", ".", "../runner")

    def shell(self, script, env):
        return self.execute("bash", "-eo", "pipefail", "-c", script, cwd="../runner", env=env)

    def action(self, **given):
        steps = {step.get("id"): step for step in yaml.safe_load((PROJECT / "action.yml").read_text())["runs"]["steps"]}
        for step in steps.values():
            self.assertNotIn("${{", step.get("run", ""))
        self.assertEqual(self.shell(steps["build"]["run"], {}).status, 0)
        env = {"SINCE": "auto", "DEFAULT_BRANCH": "main", "GITHUB_REF_NAME": "side", "RUNNER_TEMP": str(self.home),
               "GITHUB_OUTPUT": str(self.write("../output", "")),
               "GITHUB_STEP_SUMMARY": str(self.write("../summary", ""))}
        run = self.shell(steps["check"]["run"], env | given)
        self.assertEqual(run.status, 0, run.err)
        status = self.shell(steps["verdict"]["run"], {"STATUS": self.read("../output").strip().split("=")[1]}).status
        return status, run.out.count("::warning ")

    def test_the_action_finds_its_base(self):
        self.assertEqual(self.action(GITHUB_BASE_REF="main"), (1, 1))
        self.assertIn("dead-transition", self.read("../summary"))
        self.assertEqual(self.action(BEFORE=self.base), (1, 1))
        self.assertEqual(self.action(BEFORE="0" * 40), (1, 1))
        self.assertEqual(self.action(SINCE="none"), (1, 2))
        self.assertEqual(self.action(SINCE="HEAD"), (0, 0))
        self.assertEqual(self.action(BEFORE="1" * 40), (2, 0))

    def test_the_action_takes_arguments_and_writes_sarif(self):
        self.assertEqual(self.action(ARGS="--fail-on\nerror", SARIF="models"), (0, 1))
        self.assertIn('"deadlock"', self.read("../petrilint.sarif"))

    def test_the_action_writes_the_html_report_that_it_attaches(self):
        self.action(GITHUB_BASE_REF="main", ARTIFACT="report")
        steps = yaml.safe_load((PROJECT / "action.yml").read_text())["runs"]["steps"]
        attached = next(step["with"]["path"] for step in steps if "upload-artifact" in step.get("uses", ""))
        self.assertIn("Not ready to merge", self.read(attached.replace("${{ runner.temp }}", "..")))

    def test_the_workflow_fetches_all_history(self):
        steps = yaml.safe_load(self.read(".github/workflows/petrilint.yml"))["jobs"]["petrilint"]["steps"]
        self.assertEqual(steps[1]["with"]["fetch-depth"], 0)
        self.assertEqual(steps[3]["uses"], "./" + steps[2]["with"]["path"])

    def test_the_gitlab_job(self):
        job = yaml.safe_load(self.read(yaml.safe_load(self.read(".gitlab-ci.yml"))["include"][0]["local"]))["petrilint"]
        for env, count in [({"CI_MERGE_REQUEST_DIFF_BASE_SHA": self.base}, "1 new warning"),
                           ({"CI_COMMIT_BEFORE_SHA": self.base}, "1 new warning"),
                           ({"CI_COMMIT_BEFORE_SHA": "0" * 40}, "2 warnings")]:
            run = self.shell("\n".join(job["script"]), env | {"CI_PROJECT_DIR": str(self.home / "runner")})
            self.assertEqual((run.status, count in run.out), (1, True), run)
        for report in job["artifacts"]["reports"].values():
            self.assertIn("dead-transition", self.read(f"../runner/{report}"))
