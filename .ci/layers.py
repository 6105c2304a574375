#!/usr/bin/env python3
"""Checks that each folder includes only those above it: `layers.py [ROOT]`."""
import os
import re
import sys
from pathlib import Path

LAYERS = ["src/base", "src/model", "src/formats", "src/analysis", "src/repo", "src/review", "rules", "reporters",
          "src/check", "src/cli", "packaging"]
# The workings of the engines, which the later layers reach only through facts.h and its neighbours.
PRIVATE = [f"src/analysis/{name}" for name in ("core", "diagrams", "engines", "explore", "reduce")]
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def folder_of(path, folders):
    return next((folder for folder in folders if path.startswith(f"{folder}/")), None)


def resolve(root, source, name):
    """The project's file that an include names, or None for one of the system's. The order is the compiler's."""
    candidates = (os.path.normpath(os.path.join(folder, name)) for folder in (os.path.dirname(source), "src", "."))
    return next((path for path in candidates if (root / path).is_file() and not os.path.isabs(path)), None)


def objection(layer, included):
    other = folder_of(included, LAYERS)
    if other is None:
        return f"{included} is in no layer"
    if LAYERS.index(other) > LAYERS.index(layer):
        return f"{layer} may not include {included}, since {other} comes after it"
    if other != layer and folder_of(included, PRIVATE):
        return f"{included} is private to {other}"
    return None


def faults_of(root, source):
    layer = folder_of(source, LAYERS)
    if layer is None:
        yield f"{source}:1: the file is in no layer"
        return
    for number, line in enumerate((root / source).read_text().splitlines(), 1):
        include = INCLUDE.match(line)
        included = include and resolve(root, source, include[1])
        reason = included and objection(layer, included)
        if reason:
            yield f"{source}:{number}: {reason}"


def main():
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]
    sources = sorted(str(path.relative_to(root)) for top in {Path(layer).parts[0] for layer in LAYERS}
                     for path in (root / top).rglob("*") if path.suffix in (".c", ".h", ".def"))
    faults = [fault for source in sources for fault in faults_of(root, source)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
