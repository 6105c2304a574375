"""The JSON Schemas against the program. The harness also checks the JSON that every other test reads."""
import copy
import json
import os
import re
import shutil

from jsonschema import Draft7Validator

from harness import FIXTURES, PROJECT, Case, net
from samples import BROKEN, DEAD, GOOD, LONGER
from schemas import FOLDER, described_keys, validator


def keys_of(value):
    if isinstance(value, dict):
        yield from value
        value = list(value.values())
    for item in value if isinstance(value, list) else []:
        yield from keys_of(item)


class Report(Case):
    def json_of(self, *arguments):
        run = self.petrilint(*arguments, "--format", "json")
        self.assertNotEqual(run.status, 2, run.err)
        validator("report", strict=True).validate(json.loads(run.out))
        return json.loads(run.out)

    def outputs_about_every_kind_of_model(self):
        shutil.copytree(FIXTURES / "release-0.1", self.folder, dirs_exist_ok=True)
        yield self.json_of("check")
        yield self.json_of("check", FIXTURES / "formats")
        for model in (path.with_suffix("") for path in sorted(self.folder.glob("models/*.expect"))):
            yield self.json_of("info", model, "--conflicts")
            yield self.json_of("query", model)
            yield self.json_of("diff", "legacy/dead.pnml", model)
        yield self.json_of("query", "models/signal.bnet", "fixed-points", "cut-sets switch = 1")
        yield self.json_of("query", "models/replicas.PNPRO", "can reading = 2", "bound reading")
        self.write("m.pnml", net("order: start(1) -> a; bill: a -> b; check: c -> ; amend: c ->"))
        yield self.json_of("query", "m.pnml", 'allows log "models/traces/orders.xes"')

    def outputs_about_changes(self):
        self.commit({"old.pnml": DEAD, "m.pnml": GOOD, "cut.pnml": GOOD})
        self.git("mv", "old.pnml", "new.pnml")
        self.write("m.pnml", LONGER.replace("<text>1</text>", "<text>2</text>"))
        self.write("cut.pnml", BROKEN)
        yield self.json_of("report", "--since", "HEAD")
        yield self.json_of("diff", "HEAD")
        self.write("m.pnml", GOOD)
        yield self.json_of("info", "m.pnml")

    def outputs_at_the_edges(self):
        self.write("m.pnml", net("grow: seed(1) -> seed heap"))
        yield self.json_of("query", "m.pnml", "bounded", "bound heap", "can heap >= 100001")
        yield self.json_of("info", "m.pnml", "--timeout", "0.000001")
        self.write("m.pnml", re.sub("<net.*</net>", lambda one: one[0] + one[0].replace('"net"', '"other"'), DEAD,
                                    flags=re.DOTALL).replace("<page", "<name><text>Named</text></name><page"))
        yield self.json_of("check", "m.pnml")
        self.write("few.scenarios", "allows a; b; b; a; a\n")
        yield self.json_of("synthesize", "few.scenarios", "-o", "made.pnml")
        yield self.json_of("rules")

    def test_real_output_has_the_keys_described_and_no_others(self):
        outputs = [*self.outputs_about_every_kind_of_model(), *self.outputs_about_changes(),
                   *self.outputs_at_the_edges()]
        self.assertEqual({key.split(".")[-1] for key in described_keys("report")} - set(keys_of(outputs)), set())

    def test_later_releases_may_add_keys_but_not_change_them(self):
        self.write("m.pnml", DEAD)
        output = self.json_of("check")
        for change, published in [
                (lambda it: it.update(later=1), True),
                (lambda it: it["findings"][0].update(later=1), True),
                (lambda it: it["models"][0]["facts"]["live"]["witness"].update(later=1), True),
                (lambda it: it.update(schema=2), False),
                (lambda it: it["findings"][0].pop("rule"), False),
                (lambda it: it["findings"][0].update(line="3"), False),
                (lambda it: it["models"][0]["facts"]["live"].update(verdict="maybe"), False)]:
            changed = copy.deepcopy(output)
            change(changed)
            self.assertEqual(validator("report").is_valid(changed), published)
            self.assertFalse(validator("report", strict=True).is_valid(changed))


class Configuration(Case):
    def test_the_schemas_are_schemas(self):
        for name in ("configuration", "report"):
            Draft7Validator.check_schema(validator(name).schema)

    def test_it_lists_the_rules(self):
        rules = sorted(rule["name"] for rule in self.petrilint("rules", "--format", "json").json["rules"])
        file = FOLDER / "configuration.schema.json"
        lines = ",\n".join(f'          "{rule}"' for rule in rules)
        current = re.sub(r'(?s)("propertyNames": \{\s*"enum": \[\n).*?(\n *\])', rf"\1{lines}\2", file.read_text())
        if os.environ.get("REFRESH"):
            file.write_text(current)
        self.assertEqual(file.read_text(), current, "run `./dev refresh`")

    def accepted(self, settings):
        self.write(".petrilint.json", json.dumps(settings))
        accepted = self.petrilint("check").status != 2
        self.assertEqual(validator("configuration").is_valid(settings), accepted, settings)
        return accepted

    def test_it_agrees_with_the_program_on_every_key(self):
        values = [None, True, -1, 0, 0.5, 1, 2.0, 10**6, 10**6 + 1, 2**20, 2**20 + 1, 10**9, 10**9 + 1, "", "1", "max",
                  "off", "never", "note", "warning", "error", [], [""], ["a"], [1], [{}], [{"paths": ["a"]}], {},
                  {"other": "off"}]
        self.write("m.pnml", GOOD)
        top = [key for key in described_keys("configuration") if "." not in key]
        shapes = [lambda value, key=key: {key: value} for key in top]
        shapes += [lambda value, key=key: {"overrides": [{"paths": ["a"], key: value}]} for key in ("paths", "effort")]
        shapes += [lambda value, key=key: {"limits": {key.split(".")[1]: value}}
                   for key in described_keys("configuration") if key.startswith("limits.")]
        for shape in [*shapes, lambda value: {"rules": {"deadlock": value}}, lambda value: value]:
            self.assertEqual({self.accepted(shape(value)) for value in values}, {True, False}, shape(None))

    def test_it_has_the_keys_that_the_program_has(self):
        for path, settings in [("", {"?????": 1}), ("limits.", {"limits": {"?????": 1}}),
                               ("overrides.", {"overrides": [{"?????": 1}]})]:
            self.assertFalse(self.accepted(settings))
            known = re.findall("`(.+?)`", self.petrilint("check").err.split("the keys here are")[1])
            self.assertCountEqual([path + key for key in known],
                                  filter(re.compile(re.escape(path) + r"[^.]+").fullmatch,
                                         described_keys("configuration")))

    def test_what_init_writes_and_the_manual_shows(self):
        self.write("m.pnml", GOOD)
        self.petrilint("init", status=0)
        self.assertTrue(self.accepted(json.loads(self.read(".petrilint.json"))))
        example = re.search(r"```json\n(.*?)```", (PROJECT / "docs/configuration.md").read_text(), re.DOTALL)[1]
        self.assertTrue(self.accepted(json.loads(example)))
