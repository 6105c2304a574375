#!/usr/bin/env python3
"""Time and memory for the targets of mist .spec files, at default effort, beside only reading them."""
import json
import statistics
import subprocess

from measure import parser_for, run_once


def main():
    parser = parser_for(__doc__)
    parser.add_argument("specs", nargs="+")
    options = parser.parse_args()
    deciding, reading, decided = [], [], 0
    for spec in options.specs:
        query = [options.binary, "query", spec, "--format", "json"]
        decided += json.loads(subprocess.run(query, capture_output=True).stdout)["results"][-1]["verdict"] != "unknown"
        deciding.append(run_once(query))
        reading.append(run_once([options.binary, "info", spec, "--only", "pre-parametric"]))
    print(f"{decided} of {len(options.specs)} decided")
    for name, runs in (("deciding", deciding), ("only reading", reading)):
        times = [one[0] * 1000 for one in runs]
        print(f"{name:14} median {statistics.median(times):6.1f} ms, longest {max(times):6.1f} ms,"
              f" peak memory {max(one[1] for one in runs):.0f} MB")


if __name__ == "__main__":
    main()
