#!/usr/bin/env python3
"""Time `check` on a folder of PNML files: against xmlwf, with two jobs, and with a full cache."""
import os
import shutil
import statistics
import subprocess
import tempfile
from pathlib import Path

from measure import compare, medians, parser_for


def main():
    parser = parser_for(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rounds", type=int, default=15)
    options = parser.parse_args()
    files = sorted(options.folder.rglob("*.pnml"))
    check = [options.binary, "check", options.folder]
    cores = sorted(os.sched_getaffinity(0))[:2]
    with tempfile.TemporaryDirectory() as cache:
        commands = {
            "xmlwf": ["xmlwf", *files],
            **{f"core {core}": ["taskset", "-c", str(core), *check, "--no-cache", "--jobs", "1"] for core in cores},
            "two jobs": ["taskset", "-c", ",".join(map(str, cores)), *check, "--no-cache", "--jobs", "2"],
            "first run": [*check, "--cache-dir", f"{cache}/kept"],
            "second run": [*check, "--cache-dir", f"{cache}/kept"],
        }
        seconds = medians(commands, options.rounds, lambda: shutil.rmtree(f"{cache}/kept", ignore_errors=True))
        outputs = {subprocess.run(command, capture_output=True).stdout for command in list(commands.values())[1:]}
    print(f"{len(files)} files; the outputs {'are the same' if len(outputs) == 1 else 'DIFFER'}")
    # The cores of a virtual machine can differ in speed by half, so one job is timed on each.
    on_each = [seconds[f"core {core}"] for core in cores]
    seconds["one job"] = statistics.harmonic_mean(on_each)
    print("one job on each core:", ", ".join(f"{one * 1000:.1f} ms" for one in on_each))
    compare(seconds, "one job", "xmlwf")
    compare(seconds, "one job", "two jobs")
    compare(seconds, "second run", "first run")
    return int(len(outputs) != 1)


if __name__ == "__main__":
    raise SystemExit(main())
