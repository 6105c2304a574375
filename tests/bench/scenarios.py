#!/usr/bin/env python3
"""Scenarios at size: a wide run, a long log beside `xmlwf`, and synthesis. All inputs are generated from a seed."""
import json
import random
import resource
import subprocess
import tempfile
from pathlib import Path

from measure import compare, medians, parser_for
from harness import net


def wide_run(folder, branches=100, length=9):
    """50 events in a row, 100 branches that share a pool, and 50 more in a row."""
    parts = [f"pool({branches}) in0(1)"]
    parts += [f"a{i}: in{i} -> in{i + 1}" for i in range(49)]
    parts.append("fork: in49 -> " + " ".join(f"b{i}_0" for i in range(branches)))
    parts += [f"t{i}_{j}: b{i}_{j} pool -> b{i}_{j + 1} pool" for i in range(branches) for j in range(length)]
    parts.append("join: " + " ".join(f"b{i}_{length}" for i in range(branches)) + " -> out0")
    parts += [f"z{i}: out{i} -> out{i + 1}" for i in range(49)]
    sketch = "; ".join(parts)
    middle = " || ".join("; ".join(f"t{i}_{j}" for j in range(length)) for i in range(branches))
    events = [*(f"a{i}" for i in range(49)), "fork", f"({middle})", "join", *(f"z{i}" for i in range(49))]
    models = {
        "holds": sketch,
        "one token short": sketch.replace(f"pool({branches})", f"pool({branches - 1})"),
        "silent steps": sketch.replace("pool -> b", "pool -> s") + "".join(
            f"; u{i}_{j}=tau: s{i}_{j + 1} -> b{i}_{j + 1}" for i in range(branches) for j in range(length)),
    }
    for name, model in models.items():
        (folder / f"{name}.pnml").write_text(net(model))
        (folder / f"{name}.pnml.expect").write_text("allows " + "; ".join(events) + "\n")
    return list(models)


def write_log(path, traces, distinct, generator):
    variants = set()
    while len(variants) < distinct:
        variants.add(("order", *generator.choices("abcdef", k=generator.randint(4, 12)), "ship"))
    variants = sorted(variants)
    with open(path, "w") as log:
        log.write('<?xml version="1.0" encoding="UTF-8"?>\n<log xes.version="1.0">\n')
        for number in range(traces):
            events = "".join(f'<event><string key="concept:name" value="{activity}"/>'
                             '<date key="time:timestamp" value="2024-03-01T09:30:00.000+01:00"/></event>\n'
                             for activity in variants[number % distinct])
            log.write(f'<trace><string key="concept:name" value="{number}"/>\n{events}</trace>\n')
        log.write("</log>\n")


def process_tree(labels, generator):
    """Nested sequences, choices and concurrency over the labels. Returns a function that draws one run as a term."""
    if len(labels) == 1:
        return lambda: labels[0]
    cut = generator.randint(1, len(labels) - 1)
    left, right = process_tree(labels[:cut], generator), process_tree(labels[cut:], generator)
    sign = generator.choice(["; ", "; ", " || ", None]) if len(labels) <= 10 else "; "
    return lambda: f"({left()}{sign}{right()})" if sign else generator.choice([left, right])()


def unrelated_term(labels, generator):
    """A row of single events and small parallel blocks, which has nothing in common with the next one."""
    left = generator.sample(labels, 15)
    blocks = []
    while left:
        size = generator.choice([1, 1, 2, 3])
        blocks.append("(" + " || ".join(left[:size]) + ")")
        left = left[size:]
    return "; ".join(blocks)


def processor_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def answer_of(command):
    """Its JSON, with the processor time that it took as `seconds`."""
    start = processor_seconds()
    output = subprocess.run([*command, "--format", "json"], capture_output=True, check=False).stdout
    return {"seconds": processor_seconds() - start, **json.loads(output)}


def bench_run(binary, folder):
    print("A scenario of 1,000 events, 100 of them concurrent, at the default effort")
    for name in wide_run(folder):
        answer = answer_of([binary, "query", folder / f"{name}.pnml"])
        print(f"  {name:20}{answer['results'][0]['verdict']:8}{answer['seconds'] * 1000:8.1f} ms")


def bench_log(binary, folder):
    print("Logs")
    steps = "; ".join(f"{label}: open -> open" for label in "abcdef")
    (folder / "m.pnml").write_text(net(f"order: new(1) -> open; {steps}; ship: open -> done"))
    (folder / "m.pnml.expect").write_text('allows log "log.xes"\n')
    for traces, distinct in (10_000, 1000), (100_000, 1000), (100_000, 100_000):
        write_log(folder / "log.xes", traces, distinct, random.Random(1))
        commands = {"query": [binary, "query", "m.pnml"], "check": [binary, "check", "--no-cache", "m.pnml"],
                    "xmlwf": ["xmlwf", "log.xes"]}
        fit = answer_of([binary, "query", folder / "m.pnml"])["results"][0]["log"]
        # GNU time, since a child of this large process would start with its memory.
        peak = subprocess.run(["time", "-f", "%M", *commands["check"]], cwd=folder, capture_output=True, check=True)
        print(f"{traces} traces, {fit['distinct']} distinct, {fit['fitting']} fit, "
              f"{(folder / 'log.xes').stat().st_size >> 20} MiB: peak {int(peak.stderr.split()[-1]) / 1024:.1f} MiB")
        seconds = medians(commands, 3, cwd=folder)
        compare(seconds, "query", "xmlwf")
        compare(seconds, "check", "xmlwf")


def bench_synthesis(binary, folder):
    print("Synthesis from 20 scenarios over 30 labels")
    labels = [f"t{i}" for i in range(30)]
    for seed in range(6):
        generator = random.Random(seed)
        draw = process_tree(labels, generator) if seed < 4 else lambda: unrelated_term(labels, generator)
        (folder / "runs").write_text("".join(f"allows {draw()}\n" for _ in range(20)))
        report = answer_of([binary, "synthesize", folder / "runs", "-o", folder / "net.pnml"])
        print(f"  {'runs of one process' if seed < 4 else 'unrelated runs':20}{report['seconds']:6.2f} s  "
              f"{report['size']}  exact: {report['exact']}, complete: {report['complete']}")


def main():
    benches = {"run": bench_run, "log": bench_log, "synthesis": bench_synthesis}
    parser = parser_for(__doc__)
    parser.add_argument("--only", choices=benches)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in [arguments.only] if arguments.only else benches:
            benches[name](arguments.binary, Path(folder))


if __name__ == "__main__":
    main()
