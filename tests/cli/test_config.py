""".petrilint.json and the options that override it."""
import json

from harness import Case
from samples import DEAD, STUCK


class Config(Case):
    def configure(self, **settings):
        self.write(".petrilint.json", json.dumps(settings))

    def levels(self, *arguments):
        return {finding["path"]: finding["level"] for finding in self.check(*arguments).findings}

    def test_paths_and_exclude(self):
        for path in ("models/a.pnml", "models/old/b.pnml", "scratch/c.pnml"):
            self.write(path, DEAD)
        self.configure(paths=["models/**"], exclude=["old"])
        self.assertEqual(self.check().paths, ["models/a.pnml"])
        self.assertEqual(self.check("scratch/c.pnml").paths, ["scratch/c.pnml"])

    def test_levels_and_overrides(self):
        for path in ("a.pnml", "legacy/b.pnml", "legacy/off.pnml"):
            self.write(path, DEAD)
        self.configure(rules={"dead-transition": "error"},
                       overrides=[{"paths": ["legacy/*"], "rules": {"dead-transition": "note"}},
                                  {"paths": ["off.pnml"], "rules": {"dead-transition": "off", "dead-place": "off"}}])
        self.assertEqual(self.levels("--select", "dead-transition"), {"a.pnml": "error", "legacy/b.pnml": "note"})

    def test_failing_level(self):
        self.write("m.pnml", DEAD)
        self.check(status=1)
        self.check("--fail-on", "error", status=0)
        self.configure(**{"fail-on": "never"})
        self.check(status=0)
        self.check("--fail-on", "note", status=1)

    def test_select_and_ignore(self):
        self.write("a.pnml", DEAD)
        self.write("b.pnml", STUCK)
        self.write("c.pnml", "")
        self.assertEqual(self.check("--select", "deadlock").rules, ["deadlock", "unreadable-model"])
        self.assertEqual(self.check("--ignore", "deadlock,unreadable-model").rules, ["dead-transition"])
        self.assertIn("did you mean `deadlock`?", self.petrilint("--select", "dedlock", status=2).err)

    def test_a_mistake_gets_a_position_and_a_suggestion(self):
        for content, position, advice in [
            ('{\n  "exlude": []\n}', "2:3", "`exclude`"),
            ('{\n  "rules": {\n    "dead-lock": "error"}}', "3:5", "`deadlock`"),
            ('{"rules": {"deadlock": "warn"}}', "1:24", '"warning"'),
            ('{"effort": 0}', "1:12", "from 1"),
            ('{"effort": 2,\n "effort": 3}', "2:2", "effort"),
            ('{"effort": 2,\n}', "1:13", "comma"),
            ('{\n// why\n}', "2:1", "comment"),
            ('{"overrides": [{"effort": 2}]}', "1:16", "`paths`"),
            ("[]", "1:1", "object"),
            ("", "1:1", "ends too early"),
        ]:
            with self.subTest(content):
                self.write(".petrilint.json", content)
                complaint = self.petrilint(status=2).err
                self.assertIn(f".petrilint.json:{position}:", complaint)
                self.assertIn(advice, complaint)

    def test_a_byte_order_mark_and_windows_line_ends_are_fine(self):
        self.write("m.pnml", DEAD)
        self.write(".petrilint.json", b'\xef\xbb\xbf{\r\n"fail-on": "error"\r\n}\r\n')
        self.check(status=0)

    def test_the_size_limit_can_be_set(self):
        self.write("m.pnml", DEAD + " " * (2 << 20))
        self.configure(limits={"file-mib": 1})
        self.assertIn("limit of 1 MiB", self.check(status=1).findings[0]["message"])
        self.configure(limits={"file-mib": 3})
        self.assertEqual(self.check().rules, ["dead-transition"])
