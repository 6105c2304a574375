"""Makes the README's picture of a report: `./dev picture`."""
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from browser import Browser
from harness import BINARY, FIXTURES, PROJECT

GIT = ["git", "-c", "user.name=petrilint", "-c", "user.email=petrilint@example.org", "-c", "commit.gpgsign=false"]


def write_report(folder):
    shutil.copytree(FIXTURES / "review/before", folder / "models")
    for command in (["init", "-q", "-b", "main"], ["add", "."], ["commit", "-q", "--no-verify", "-m", "Add the model"]):
        subprocess.run(GIT + command, cwd=folder, check=True)
    shutil.copytree(FIXTURES / "review/after", folder / "models", dirs_exist_ok=True)
    subprocess.run([BINARY, "report", "--since", "main", "--no-cache", "-o", "review.html"], cwd=folder)
    return folder / "review.html"


def main():
    browser = Browser()
    try:
        with tempfile.TemporaryDirectory() as folder:
            browser.open(write_report(Path(folder)), size=(1280, 850), scale=1.25)
            browser.press("End")
            time.sleep(0.5)
            browser.screenshot(PROJECT / "docs/report.png")
    finally:
        browser.close()


if __name__ == "__main__":
    main()
