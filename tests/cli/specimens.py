"""One small model in each format, from fixtures/formats.

Each has accents, a finding, and where its format has numbers a marking or a level of 77.
"""
from harness import FIXTURES

# GreatSPN keeps a net in two files.
COMPANIONS = {".net": ".def"}


def companion_of(file):
    companion = file.with_suffix(COMPANIONS.get(file.suffix, file.suffix))
    return {companion.name: companion.read_text()} if companion != file and companion.exists() else {}


# For each model, its files by name, itself first.
SPECIMENS = {file.name: {file.name: file.read_text()} | companion_of(file)
             for file in sorted((FIXTURES / "formats").iterdir()) if file.suffix not in COMPANIONS.values()}
