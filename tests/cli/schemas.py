"""The published JSON Schemas, for checking real files and output."""
import json
from functools import cache
from pathlib import Path

from jsonschema import Draft7Validator

FOLDER = Path(__file__).resolve().parents[2] / "schemas"


def closed(part):
    return part | {"additionalProperties": False} if "properties" in part else part


@cache
def validator(name, strict=False):
    """A strict one also refuses the keys that the schema does not describe."""
    text = (FOLDER / f"{name}.schema.json").read_text()
    return Draft7Validator(json.loads(text, object_hook=closed if strict else None))


def keys_within(part, path):
    for key, value in part.get("properties", {}).items():
        yield f"{path}{key}"
        yield from keys_within(value, f"{path}{key}.")
    if "items" in part:
        yield from keys_within(part["items"], path)


def described_keys(name):
    """Such as `finding.rule` and `log.groups.activity`: a definition, and the way from it to the key."""
    schema = validator(name).schema
    return {*keys_within(schema, ""),
            *(key for title, part in schema["definitions"].items() for key in keys_within(part, f"{title}."))}
