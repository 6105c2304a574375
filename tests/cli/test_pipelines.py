"""The CI jobs that `init` writes, and the action that the project ships."""

import yaml

from harness import PROJECT, Case
from samples import DEAD, GOOD, STUCK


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
