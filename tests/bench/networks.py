#!/usr/bin/env python3
"""Times goals on biological networks.

    networks.py scale                          generated networks of 10^3 to 10^5 sorts
    networks.py pint TABLE --pint PINT_REACH   the goals of a table, beside Pint

A table has a row for each goal, with tabs between: the model's path from the table's folder, `holds`, `fails` or
`unknown`, perhaps an `initial` statement, and a `can` of single levels with `then` between them. Pint gets each model
as an automata network, converted beforehand with its start, since it no longer reads Process Hitting.
"""
import json
import os
import random
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import parser_for, run_once

ROUNDS = 3
PINT_SECONDS = 3


def generated(count, seed=1):
    """Sorts of three levels with about four hits each, and feedback. Only an input that is off could raise `blocked`.

    The last sort needs most of the others. So does `blocked`, whose proof of failure has to look at every hit.
    """
    chance = random.Random(seed)
    lines = ["process off 1", "process blocked 1", *(f"process s{i} 2" for i in range(count))]
    lines += ["s0 0 -> s0 0 1", "s0 1 -> s0 1 2"]
    for i in range(1, count):
        lines.append(f"s{i - 1} 1 -> s{i} 0 1")
        lines.append(f"s{chance.randrange(max(0, i - 50), i)} 1 -> s{i} 1 2")
        lines.append(f"s{chance.choice([j for j in (chance.randrange(count), i - 1) if j != i])} 2 -> s{i} 2 0")
        lines.append(f"off 1 -> s{i} {chance.choice(['0 2', '1 0', '2 1'])}")
    lines.append(f"COOPERATIVITY([off;s{count - 1}] -> blocked 0 1, [[1;1]])")
    return "\n".join([*lines, "initial_state off 0", ""])


def verdict_of(command):
    result = json.loads(subprocess.run([*command, "--format", "json"], capture_output=True).stdout)["results"][-1]
    return result["verdict"], result.get("method", "")


def scale(options):
    print(f"{'sorts':>7} {'goal':32}{'verdict':22}{'ms':>8}{'µs/sort':>9}{'MB':>7}{'KB/sort':>9}")
    with tempfile.TemporaryDirectory() as folder:
        for count in (1000, 3000, 10000, 20000, 50000, 100000):
            path = Path(folder, f"{count}.ph")
            path.write_text(generated(count))
            last = f"s{count - 1}"
            for goal in ("can blocked = 1", f"can {last} = 1 then off = 1", f"can {last} = 1"):
                command = [options.binary, "query", path, goal]
                runs = [run_once(command, processor_time=True) for _ in range(ROUNDS)]
                seconds, megabytes = min(runs)
                print(f"{count:7} {goal:32}{' '.join(verdict_of(command)):22}{seconds * 1e3:8.1f}"
                      f"{seconds * 1e6 / count:9.1f}{megabytes:7.0f}{megabytes * 1024 / count:9.1f}", flush=True)


def timed(command, limit):
    """The seconds and the output, which is empty after the limit. Pint starts a solver, so its whole group is ended."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                          start_new_session=True) as process:
        try:
            output = process.communicate(timeout=limit)[0]
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            output = ""
    return time.perf_counter() - start, output


def pint_command(options, folder, model, statements):
    copy = Path(folder, "model" + model.suffix)
    copy.write_bytes(model.read_bytes())
    Path(f"{copy}.expect").write_text("\n".join(statements[:-1]))
    subprocess.run([options.binary, "convert", copy, "--lossy", "-o", Path(folder, "pint.an")], check=True)
    goals = [goal.replace(" = ", "=") for goal in statements[-1].removeprefix("can ").split(" then ")]
    return [options.pint, "-i", Path(folder, "pint.an"), *goals]


def race(ours, theirs):
    """For each of the two: its verdict, and its median time when both decide."""
    times = ([], [])
    verdicts = ["unknown", "unknown"]
    while len(times[0]) < (1 if "unknown" in verdicts else ROUNDS):
        seconds, output = timed([*ours, "--format", "json"], 60)
        times[0].append(seconds)
        verdicts[0] = json.loads(output)["results"][-1]["verdict"]
        seconds, output = timed(theirs, PINT_SECONDS)
        times[1].append(seconds)
        verdicts[1] = {"True": "holds", "False": "fails"}.get(output.strip(), "unknown")
    return verdicts, [statistics.median(seconds) for seconds in times]


def beside_pint(options):
    table = Path(options.table)
    rows = [line.split("\t") for line in table.read_text().splitlines() if not line.startswith("#")]
    decided, wrong, shared = [0, 0], [0, 0], []
    with tempfile.TemporaryDirectory() as folder:
        for model, expected, *statements in rows:
            path = table.parent / model
            theirs = pint_command(options, folder, path, statements)
            verdicts, seconds = race([options.binary, "query", path, *statements], theirs)
            for side, verdict in enumerate(verdicts):
                decided[side] += verdict != "unknown"
                wrong[side] += "unknown" not in (verdict, expected) and verdict != expected
            if "unknown" not in verdicts:
                shared.append(seconds)
                if verdicts[0] != verdicts[1]:
                    print("they disagree:", model, *statements)
    for side, name in enumerate(("petrilint", "Pint")):
        times = sorted(seconds[side] for seconds in shared)
        print(f"{name:10}decides {decided[side]} of {len(rows)}, {wrong[side]} against the table;"
              f" on the {len(shared)} that both decide: median {statistics.median(times) * 1e3:.1f} ms,"
              f" 90th percentile {times[len(times) * 9 // 10] * 1e3:.1f} ms, most {times[-1] * 1e3:.1f} ms")
    print(f"petrilint is the faster on {sum(ours < theirs for ours, theirs in shared)}")


def main():
    parser = parser_for(__doc__)
    parser.add_argument("what", choices=["scale", "pint"])
    parser.add_argument("table", nargs="?")
    parser.add_argument("--pint", default="pint-reach")
    options = parser.parse_args()
    if options.what == "pint" and not options.table:
        sys.exit("give a table of goals")
    (scale if options.what == "scale" else beside_pint)(options)


if __name__ == "__main__":
    main()
