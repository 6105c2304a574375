#!/usr/bin/env python3
"""Time reading, the classes and the structural rules on generated nets of growing size, beside xmlwf."""
import json
import random
import subprocess
import tempfile
from pathlib import Path

from measure import parser_for, run_once

STRUCTURAL_RULES = "no-initial-marking,isolated-node,redundant-place,duplicate-transition,duplicate-name"
BEHAVIOUR = {"safe", "bounded", "deadlock-free", "quasi-live", "live", "reversible", "sound", "has-constant-place",
             "dynamically-reduced", "dynamically-acyclic"}


# Each shape gives the input and output places of transition i, among n places.
def ring(i, n, dice):
    return [i], [(i + 1) % n]


def hub(i, n, dice):
    """All transitions share one place."""
    return ([0, i], [(i + 1) % n]) if i else ([0], [1])


def tangle(i, n, dice):
    return {i, dice.randrange(n)}, {dice.randrange(n), dice.randrange(n)}


def debris(i, n, dice):
    """Half of the nodes have no arc, and the rest are copies: a flood of findings."""
    return ([], []) if i % 2 else ([i - i % 4], [i - i % 4 + 2])


def write_net(path, shape, nodes):
    n, dice = nodes // 2, random.Random(1)
    with open(path, "w") as file:
        file.write('<pnml><net id="net"><page id="page">\n')
        file.write('<place id="p0"><initialMarking><text>1</text></initialMarking></place>\n')
        file.writelines(f'<place id="p{i}"/>\n' for i in range(1, n))
        for i in range(n):
            inputs, outputs = shape(i, n, dice)
            file.write(f'<transition id="t{i}"/>\n')
            file.writelines(f'<arc id="i{i}_{p}" source="p{p}" target="t{i}"/>\n' for p in inputs)
            file.writelines(f'<arc id="o{i}_{p}" source="t{i}" target="p{p}"/>\n' for p in outputs)
        file.write("</page></net></pnml>\n")


def class_names(binary, path):
    write_net(path, ring, 4)
    output = subprocess.run([binary, "info", path, "--format", "json"], capture_output=True, check=True).stdout
    return ",".join(name for name in json.loads(output)["models"][0]["facts"] if name not in BEHAVIOUR)


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--nodes", type=int, nargs="+", default=[10 ** 4, 10 ** 5, 10 ** 6])
    parser.add_argument("--all-rules", action="store_true", help="also time the default rules")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "net.pnml"
        check = [options.binary, "check", "--no-cache", path]
        commands = {
            "xmlwf": ["xmlwf", path],
            "reading": [*check, "--select", "unreadable-model"],
            "classes": [options.binary, "info", path, "--only", class_names(options.binary, path)],
            "rules": [*check, "--select", STRUCTURAL_RULES],
        } | ({"all rules": check} if options.all_rules else {})
        print("Microseconds of processor time for each node, reading included, and the most memory in MB")
        print(f"{'shape':8}{'nodes':>9}" + "".join(f"{name:>11}" for name in [*commands, "MB"]))
        for shape in (ring, hub, tangle, debris):
            for nodes in options.nodes:
                write_net(path, shape, nodes)
                rounds = 1 if nodes >= 10 ** 6 else 3
                runs = [min(run_once(command, processor_time=True) for _ in range(rounds))
                        for command in commands.values()]
                print(f"{shape.__name__:8}{nodes:9}" + "".join(f"{seconds / nodes * 1e6:11.2f}" for seconds, _ in runs)
                      + f"{max(memory for _, memory in runs):11.0f}", flush=True)


if __name__ == "__main__":
    main()
