#!/usr/bin/env python3
"""Time and memory of `info --conflicts` as the colours and the transitions grow.

The net is a ring in which each transition takes X from one place and S-X from the next. The baseline is the same ring
with a guard that is always true, which takes it out of the unary regular class and so has it unfolded.
"""
import statistics
import tempfile
from pathlib import Path

from measure import parser_for, run_once


def ring(transitions, colours, guard=""):
    """With no colours, the plain ring."""
    domain = ' domain="C"' if colours else ""
    own, others = (' mult="&lt;x>"', ' mult="&lt;All - x>"') if colours else ("", "")
    declared = f'<color-class name="C" definition="c{{1..{colours}}}"/><color-var name="x" domain="C"/>'
    nodes = [declared] if colours else []
    arcs = []
    for i in range(transitions):
        nodes.append(f'<place name="p{i}"{domain}/><transition name="t{i}" guard="{guard}"/>')
        arcs.append(f'<arc tail="p{i}" head="t{i}"{own}/><arc tail="p{(i + 1) % transitions}" head="t{i}"{others}/>')
    return "\n".join(['<project><gspn name="ring"><nodes>', *nodes,
                      "</nodes><edges>", *arcs, "</edges></gspn></project>"])


def measure(binary, folder, nets, rounds):
    """The median milliseconds and peak megabytes of each net. They take turns, so a busy moment slows all alike."""
    runs = {name: [] for name in nets}
    for number, text in enumerate(nets.values()):
        (folder / f"{number}.PNPRO").write_text(text)
    for _ in range(rounds):
        for number, name in enumerate(nets):
            memory = folder / "memory"
            command = ["time", "-f", "%M", "-o", memory,
                       binary, "info", folder / f"{number}.PNPRO", "--conflicts", "--effort", "max"]
            runs[name].append((run_once(command)[0] * 1000, int(memory.read_text()) / 1024))
    for name, samples in runs.items():
        milliseconds, megabytes = map(statistics.median, zip(*samples))
        print(f"{name:44}{milliseconds:9.1f} ms{megabytes:8.1f} MB")


def main():
    binary = parser_for(__doc__).parse_args().binary
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure(binary, folder, {f"30 transitions, {colours:,} colours": ring(30, colours)
                                 for colours in (3, 10**3, 10**9)}, 41)
        measure(binary, folder, {f"30 transitions, {colours} colours, unfolded": ring(30, colours, "x == x")
                                 for colours in (3, 30, 300)}, 3)
        for colours, label in ((3, "3 colours"), (10**9, "1,000,000,000 colours"), (0, "plain")):
            measure(binary, folder, {f"{size:,} transitions, {label}": ring(size, colours)
                                     for size in (10**3, 10**4, 10**5)}, 3)


if __name__ == "__main__":
    main()
