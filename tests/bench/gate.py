#!/usr/bin/env python3
"""Time the installed hook, with no cache, on one small staged model in a large repository."""
import os
import subprocess
import tempfile
from pathlib import Path

from measure import compare, medians, parser_for
from samples import ring


def make_repository(folder, count, binary, env):
    def run(*command):
        subprocess.run(command, cwd=folder, env=env, check=True, stdout=subprocess.DEVNULL)

    for i in range(count):
        model = folder / f"team{i % 20}/model{i}.pnml"
        model.parent.mkdir(exist_ok=True)
        model.write_text(ring(10 + i % 30, f"m{i}_"))
        model.with_suffix(".pnml.expect").write_text(f"safe\ncan m{i}_p5 = 1\n")
    run("git", "init", "-q")
    run("git", "add", "-A")
    run("git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-qm", "Models")
    run(binary, "init", "--hook")
    (folder / "team0/model0.pnml").write_text(ring(11, "m0_"))
    run("git", "add", "-u")


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--models", type=int, default=1000)
    parser.add_argument("--rounds", type=int, default=101)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # With no home there is no cache.
        env = {"PATH": f"{Path(options.binary).parent}{os.pathsep}{os.environ['PATH']}"}
        make_repository(folder, options.models, options.binary, env)
        baseline = "git diff --cached --stat"
        commands = {baseline: baseline.split(), "the hook": [folder / ".git/hooks/pre-commit"]}
        seconds = medians(commands, options.rounds, cwd=folder, env=env)
        print(f"{options.models} models, each with a .expect file")
        print(subprocess.run(commands["the hook"], cwd=folder, env=env, capture_output=True, text=True).stdout, end="")
    compare(seconds, "the hook", baseline)


if __name__ == "__main__":
    main()
