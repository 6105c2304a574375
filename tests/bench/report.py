#!/usr/bin/env python3
"""Time `report` against `check`: on a change to a net of 10,000 nodes, and on a folder, whose report Chromium opens."""
import subprocess
import tempfile
import time
from pathlib import Path

from measure import compare, medians, parser_for

from browser import Browser
from harness import net

GIT = ["git", "-c", "user.name=petrilint", "-c", "user.email=petrilint@example.org", "-c", "commit.gpgsign=false"]


def philosophers(count, left_handed):
    """Seven nodes for each. They can get stuck unless one of them takes the forks in the other order."""
    parts = []
    for i in range(count):
        first, second = f"fork{i}(1)", f"fork{(i + 1) % count}(1)"
        if i < left_handed:
            first, second = second, first
        parts += [f"take{i}: think{i}(1) {first} -> wait{i}", f"start{i}: wait{i} {second} -> eat{i}",
                  f"stop{i}: eat{i} -> think{i} {first} {second}"]
    return net(";".join(parts))


def measure(title, options, folder, arguments, page, browser):
    commands = {"check": [options.binary, "check", "--no-cache", *arguments],
                "report": [options.binary, "report", "--no-cache", *arguments, "-o", page]}
    print(title)
    compare(medians(commands, options.rounds, cwd=folder), "report", "check")
    start = time.perf_counter()
    browser.open(page)
    print(f"{page.stat().st_size / 1e6:.2f} MB; loaded and drawn in {time.perf_counter() - start:.2f} s")


def main():
    parser = parser_for(__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    browser = Browser()
    try:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "table.pnml").write_text(philosophers(1429, left_handed=1))
            for command in (["init", "-q"], ["add", "."], ["commit", "-q", "--no-verify", "-m", "Add the model"]):
                subprocess.run(GIT + command, cwd=folder, check=True)
            (folder / "table.pnml").write_text(philosophers(1429, left_handed=0))
            measure("A change to 10,003 nodes", options, folder, ["--since", "HEAD"], folder / "change.html", browser)
            measure("The same net with no base", options, folder, ["table.pnml"], folder / "alone.html", browser)
            if options.folder:
                measure(options.folder.name, options, options.folder, ["."], folder / "all.html", browser)
    finally:
        browser.close()


if __name__ == "__main__":
    main()
