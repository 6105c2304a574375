#!/usr/bin/env python3
"""petrilint beside other model checkers: the same questions, one after the other, on one core.

    tests/bench/peers.py --lola PATH --plot docs/decided.svg MODEL.pnml...
    tests/bench/peers.py --peer 'mine=my-checker {fact} {model}' MODEL.pnml...

Each run decides one fact of one model, reading included. A --peer command prints `holds` or `fails`
as its last line. The exit status is 1 when two tools give different verdicts.
"""
import json
import os
import re
import select
import shlex
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

from decided_plot import plot_decided
from measure import parser_for

FACTS = ("safe", "deadlock-free", "quasi-live", "live")

# LoLA's check for each fact, and what TRUE means there.
LOLA_CHECKS = {"safe": ("OneSafe", "holds"), "deadlock-free": ("deadlockfreedom", "fails"),
               "quasi-live": ("QuasiLiveness", "holds"), "live": ("Liveness", "holds")}
# Its settings in the Model Checking Contest. Without --nolog it reports each use to its authors.
LOLA_OPTIONS = ["--nolog", "--pnml", "--xml", "--mcc", "--threads=4", "--timelimit=1800", "--stateequation=par",
                "--findpath=par", "--encoder=simplecompressed", "--donotcomputecapacities"]


@dataclass
class Tool:
    name: str
    command: Callable[[str, str], list]  # of a model and a fact
    verdict: Callable[[str, str], Optional[str]]  # of the output and the fact


@dataclass
class Run:
    verdict: Optional[str]
    seconds: float
    megabytes: float


def petrilint(binary, seconds):
    def verdict(output, fact):
        try:
            return json.loads(output)["models"][0]["facts"][fact]["verdict"]
        except (ValueError, LookupError):
            return None

    options = ["--format", "json", "--no-cache", "--jobs", "1", "--effort", "max", "--timeout", f"{seconds:g}"]
    return Tool("petrilint", lambda model, fact: [binary, "info", model, "--only", fact, *options], verdict)


def lola(binary):
    def verdict(output, fact):
        answer = re.search(r"^FORMULA \S+ +(TRUE|FALSE)", output, re.MULTILINE)
        when_true = LOLA_CHECKS[fact][1]
        return answer and ("holds" if (answer[1] == "TRUE") == (when_true == "holds") else "fails")

    return Tool("LoLA", lambda model, fact: [binary, *LOLA_OPTIONS, f"--check={LOLA_CHECKS[fact][0]}", model], verdict)


def other_peer(description):
    name, _, template = description.partition("=")
    return Tool(name, lambda model, fact: [word.format(model=model, fact=fact) for word in shlex.split(template)],
                lambda output, fact: output.strip().rpartition("\n")[2])


def run(tool, model, fact, limit):
    """Peers leave files and child processes behind, so each run has a folder and a process group of its own."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+", errors="replace") as output:
        start = time.perf_counter()
        process = subprocess.Popen(tool.command(model, fact), cwd=folder, stdout=output, stderr=subprocess.DEVNULL,
                                   start_new_session=True)
        ended = os.pidfd_open(process.pid)
        select.select([ended], [], [], limit)
        seconds = time.perf_counter() - start
        os.close(ended)
        os.killpg(process.pid, signal.SIGKILL)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        output.seek(0)
        verdict = tool.verdict(output.read(), fact)
    return Run(verdict if verdict in ("holds", "fails") else None, min(seconds, limit), usage.ru_maxrss / 1024)


def times_decided(runs):
    return [one.seconds for one in runs if one.verdict]


def print_shares(runs, limit):
    limits = [seconds for seconds in (0.01, 0.1, 1, 10) if seconds < limit] + [limit]
    print(f"{'':14}" + "".join(f"{f'in {seconds:g} s':>11}" for seconds in limits) + f"{'peak memory':>14}")
    for name, own in runs.items():
        shares = [100 * sum(t <= seconds for t in times_decided(own)) / len(own) for seconds in limits]
        memory = max(one.megabytes for one in own)
        print(f"{name:14}" + "".join(f"{share:10.1f}%" for share in shares) + f"{memory:11.0f} MB")


def print_ratios(runs):
    for name in list(runs)[1:]:
        pairs = list(zip(runs["petrilint"], runs[name]))
        ratios = [theirs.seconds / ours.seconds for ours, theirs in pairs if ours.verdict and theirs.verdict]
        only_theirs = sum(bool(theirs.verdict) and not ours.verdict for ours, theirs in pairs)
        only_ours = sum(bool(ours.verdict) and not theirs.verdict for ours, theirs in pairs)
        print(f"Only petrilint decides {only_ours}, and only {name} {only_theirs}.")
        if ratios:
            print(f"On the {len(ratios)} that both decide, {name} takes {statistics.median(ratios):.1f} times as long"
                  f" at the median, and {statistics.geometric_mean(ratios):.1f} times in the geometric mean.")


def main():
    parser = parser_for(__doc__)
    parser.add_argument("models", nargs="+", type=os.path.abspath)
    parser.add_argument("--lola", type=os.path.abspath, help="the 2021 contest version, with `sara` on the PATH")
    parser.add_argument("--peer", action="append", default=[], metavar="NAME=COMMAND")
    parser.add_argument("--seconds", type=float, default=1, help="for each run")
    parser.add_argument("--plot", type=Path, metavar="FILE.svg")
    options = parser.parse_args()
    tools = [petrilint(options.binary, options.seconds), *([lola(options.lola)] if options.lola else []),
             *map(other_peer, options.peer)]
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

    runs = {tool.name: [] for tool in tools}
    disagreements = 0
    for model in options.models:
        for fact in FACTS:
            for tool in tools:
                runs[tool.name].append(run(tool, model, fact, options.seconds))
            verdicts = {name: own[-1].verdict for name, own in runs.items() if own[-1].verdict}
            if len(set(verdicts.values())) > 1:
                disagreements += 1
                print("They disagree:", model, fact, verdicts, flush=True)

    question_count = len(options.models) * len(FACTS)
    print(f"{question_count} questions, {disagreements} disagreements")
    print_shares(runs, options.seconds)
    print_ratios(runs)
    if options.plot:
        curves = {name: times_decided(own) for name, own in runs.items()}
        options.plot.write_text(plot_decided(curves, question_count, options.seconds))
    return int(disagreements > 0)


if __name__ == "__main__":
    sys.exit(main())
