#!/usr/bin/env python3
"""Time the reading of each kind of file at one size and at ten times that, in usual and in awkward shapes."""
import itertools
import json
import multiprocessing
import tempfile
from functools import partial
from pathlib import Path

import spellings
from measure import parser_for, run_once

GROWTH = 10
CHECK = ["check", "--no-cache", "--jobs=1", "--select=isolated-node"]


def ring(size, prefix=""):
    places = [f"{prefix}p{i}" for i in range(size)]
    return places, [(f"{prefix}t{i}", [places[i]], [places[(i + 1) % size]]) for i in range(size)]


def one_transition(size):
    places = ring(size)[0]
    return places, [("all", places[1:], places[:1])]


def one_place(size):
    places = ring(size)[0]
    return places, [(f"t{i}", [places[i]], places[:1]) for i in range(1, size)]


def one_arc_repeated(size):
    return ["p", "q"], [("t", ["p"] * size, ["q"])]


def many_errors(size):
    places, transitions = ring(size)
    return places, [(name, [f"q{i}"], outputs) for i, (name, _, outputs) in enumerate(transitions)]


def many_duplicates(size):
    places, transitions = ring(size)
    return places * 2, transitions


def many_findings(size):
    return ring(size)[0], ring(2)[1]


def long_names(size):
    return ring(10, "x" * size)


def as_text(lines):
    return "\n".join(lines) + "\n"


def on_one_line(lines):
    return as_text(lines).replace("\n", " ")


def model(spelling, shape, layout, size):
    return {"m": layout(spelling(*shape(size)))}


def many_nets(root, spelling, size):
    nets = (spelling(*ring(5, f"n{i}"), f"net{i}") for i in range(size // 5))
    return {"m": as_text([f"<{root}>", *itertools.chain(*nets), f"</{root}>"])}


def model_cases(spelling):
    shapes = [ring, one_transition, one_place, one_arc_repeated, many_errors, many_duplicates, many_findings,
              long_names]
    cases = {shape.__name__.replace("_", " "): partial(model, spelling, shape, as_text) for shape in shapes}
    if spelling in spellings.FREE_FORM:
        cases["one line"] = partial(model, spelling, ring, on_one_line)
        cases["findings on one line"] = partial(model, spelling, many_findings, on_one_line)
    return cases


def beside_ring(make_files):
    return lambda size: model(spellings.pnml, ring, as_text, size) | make_files(size)


def expecting(make_lines):
    return beside_ring(lambda size: {"m.expect": as_text(make_lines(size))})


def logging(make_traces, layout=as_text):
    def files(size):
        traces = ("<trace>" + "\n".join(f'<event><string key="concept:name" value="{name}"/></event>' for name in trace)
                  + "</trace>" for trace in make_traces(size))
        return {"m.expect": 'allows log "log.xes"', "log.xes": layout(["<log>", *traces, "</log>"])}
    return beside_ring(files)


def ordering(size):
    events = (f'<event id="e{i}"><name><value>t{i}</value></name></event>' for i in range(size))
    arcs = (f'<lpoArc id="a{i}" source="e{i - 1}" target="e{i}"/>' for i in range(1, size))
    return {"m.expect": 'allows lpo "run.lpo"', "run.lpo": as_text(["<pnml><lpo>", *events, *arcs, "</lpo></pnml>"])}


def configured(make_document, name=".petrilint.json"):
    return beside_ring(lambda size: {name: json.dumps(make_document(size), indent=0)})


def recorded(files):
    return {"files": [{"path": path, "nets": [{"id": "net", "findings": [
        {"rule": "isolated-node", "level": "warning", "message": "gone", "elements": [{"place": place}]}
        for place in places]}]} for path, places in files]}


def macros(macro, size):
    sorts = (f"process s{i} 1" for i in range(size))
    hits = (f"s{i} 1 -> s0 0 1 {macro.format(f's{i}', f's{i - 1}')}" for i in range(2, size))
    return {"m": as_text([*sorts, *hits])}


def project_of(nodes):
    return {"m": as_text(['<project><gspn name="net"><nodes>', *nodes, "</nodes></gspn></project>"])}


def listed_colours(size):
    colours = ", ".join(f"c{i}" for i in range(size))
    places = (f'<place name="p{i}" domain="C" marking="&lt;c{i}&gt;"/>' for i in range(size))
    return project_of([f'<color-class name="C" definition="{{{colours}}}"/>', *places])


def rates(size):
    return project_of(f'<template name="r{i}"/><transition name="t{i}" delay="r{i}"/>' for i in range(size))


CASES = {spelling.__name__: model_cases(spelling) for spelling in spellings.FREE_FORM + spellings.BY_LINES} | {
    "expect": {
        "statements": expecting(lambda size: (f"never p{i} + p0 >= 2" for i in range(size))),
        "one statement": expecting(lambda size: ["never " + " or ".join(f"p{i} >= 2" for i in range(size))]),
        "one sum": expecting(lambda size: ["always " + " + ".join(f"p{i}" for i in range(size)) + " = 1"]),
        "finals": expecting(lambda size: (f"final p{i} = 1" for i in range(size))),
        "ignores": expecting(lambda size: (f"ignore isolated-node p{i}" for i in range(size))),
        "parameters": expecting(lambda size: (f"parameter n{i}" for i in range(size))),
        "scenarios": expecting(lambda size: (f"allows t0; t{i}" for i in range(size))),
        "one scenario": expecting(lambda size: ["allows " + "; ".join(f"t{i}" for i in range(size))]),
        "many errors": expecting(lambda size: (f"can q{i} = 1" for i in range(size))),
        "many nets": lambda size: many_nets("pnml", spellings.pnml_net, size) | {"m.expect": "safe\ncan n0p1 = 1\n"},
    },
    "log": {
        "traces": logging(lambda size: (["t0", f"t{i}"] for i in range(size))),
        "one trace": logging(lambda size: [[f"t{i}" for i in range(size)]]),
        "one line": logging(lambda size: (["t0", f"t{i}"] for i in range(size)), on_one_line),
        "unknown activities": logging(lambda size: ([f"u{i}"] for i in range(size))),
        "partial order": beside_ring(ordering),
    },
    "configuration": {
        "globs": configured(lambda size: {"exclude": [f"old/{i}/*" for i in range(size)]}),
        "overrides": configured(lambda size: {"overrides": [{"paths": [f"{i}"], "effort": 2} for i in range(size)]}),
    },
    "baseline": {
        "files": configured(lambda size: recorded((f"{i}", ["p"]) for i in range(size)), ".petrilint-baseline.json"),
        "findings": configured(lambda size: recorded([("m", ring(size)[0])]), ".petrilint-baseline.json"),
    },
}
CASES["pnml"]["many nets"] = partial(many_nets, "pnml", spellings.pnml_net)
CASES["pnml"]["utf-16"] = lambda size: {"m": as_text(spellings.pnml(*ring(size))).encode("utf-16")}
CASES["greatspn"]["many nets"] = partial(many_nets, "project", spellings.greatspn_page)
CASES["greatspn"] |= {"listed colours": listed_colours, "rates": rates}
CASES["process_hitting"] |= {"removals": partial(macros, "RM({{{} 1 -> s0 0 1}})"),
                             "cooperations": partial(macros, "COOPERATIVITY([{};{}] -> s0 0 1, [[1;1]])")}


def write_files(folder, files_of, size):
    for name, content in files_of(size).items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def measure(options, files_of, size):
    """The least seconds on the processor, and MB."""
    with tempfile.TemporaryDirectory() as folder:
        # A program's peak counts from that of its parent, so another process makes the files.
        writer = multiprocessing.get_context("fork").Process(target=write_files, args=(Path(folder), files_of, size))
        writer.start()
        writer.join()
        return min(run_once([options.binary, *CHECK, "m"], processor_time=True, cwd=folder)
                   for _ in range(options.rounds))


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--size", type=int, default=4000, help="places, statements or traces of the smaller file")
    parser.add_argument("--rounds", type=int, default=2)
    parser.add_argument("kinds", nargs="*", metavar="KIND", help=f"among {', '.join(CASES)}")
    options = parser.parse_args()
    for kind in options.kinds or CASES:
        for shape, files_of in CASES[kind].items():
            small_seconds, small_peak = measure(options, files_of, options.size)
            seconds, peak = measure(options, files_of, options.size * GROWTH)
            print(f"{kind:16}{shape:22}{small_seconds * 1000:7.0f} ms{seconds * 1000:7.0f} ms"
                  f"{seconds / small_seconds:6.1f} times{small_peak:7.0f} MB{peak:7.0f} MB", flush=True)


if __name__ == "__main__":
    main()
