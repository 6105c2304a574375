"""Past a limit, every reader gives a quick error that names it. All runs are under a cap on memory and time."""
import json
import os
import resource

from caps import IS_SANITIZED, MEBIBYTE, limited
from harness import Case, net
from samples import GOOD
from specimens import SPECIMENS

DEEP = 100_000
XML_SPECIMENS = {name: files[name] for name, files in SPECIMENS.items() if files[name].startswith("<?xml")}
LOG = '<log><trace><event><string key="concept:name" value="go"/></event></trace></log>'
ORDER = '<pnml><lpo><event id="e"><name><value>go</value></name></event></lpo></pnml>'
# Files that go with GOOD, each with the statement that names it.
ATTACHED = {"log.xes": (LOG, 'allows log "log.xes"\n'), "run.lpo": (ORDER, 'allows lpo "run.lpo"\n')}


def cap():
    limited(resource.RLIMIT_CPU, 60)()
    if not IS_SANITIZED:
        limited(resource.RLIMIT_AS, 400 * MEBIBYTE)()


def specimen(name, old, new):
    text = SPECIMENS[name][name]
    assert old in text, (name, old)
    return SPECIMENS[name] | {name: text.replace(old, new, 1)}


def in_brackets(text):
    return "(" * DEEP + text + ")" * DEEP


def deep_in_root(xml):
    start, bracket, end = xml.rpartition("</")
    return start + "<x>" * DEEP + "</x>" * DEEP + bracket + end


def with_entities(xml):
    """A billion bytes, if they were expanded."""
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
    start, bracket, end = xml.split("?>")[-1].rpartition("</")
    return f'<!DOCTYPE x [<!ENTITY e0 "x">{entities}]>{start}&e9;{bracket}{end}'


def expecting(statements):
    return {"m.pnml": GOOD, "m.pnml.expect": statements}


def attaching(name, change):
    text, statement = ATTACHED[name]
    return expecting(statement) | {name: change(text)}


class Limits(Case):
    def capped(self, *arguments, **options):
        return self.petrilint(*arguments, "--jobs=1", preexec_fn=cap, **options)

    def assert_errors(self, cases, words):
        """Each case is some files, of which the first is the model."""
        for number, files in enumerate(cases):
            for name, content in files.items():
                self.write(f"{number}/{name}", content)
        findings = self.capped("check", "--format=json", "--select=isolated-node", status=1).findings
        for number, files in enumerate(cases):
            with self.subTest(number=number, files=list(files)):
                errors = [finding for finding in findings
                          if finding["path"].startswith(f"{number}/") and finding["level"] == "error"]
                self.assertTrue(errors)
                self.assertRegex(errors[0]["message"], words)

    def test_numbers(self):
        with_numbers = [name for name, files in SPECIMENS.items() if "77" in files[name]]
        cases = [specimen(name, "77", digits) for name in with_numbers for digits in (str(2 ** 62 + 1), "9" * DEEP)]
        self.assert_errors([*cases, expecting(f"can idle = {2 ** 62 + 1}")], r"limit|below 2\^62")

    def test_the_largest_number_is_read_exactly(self):
        for name in SPECIMENS.keys() - {"cafe.an", "cafe.bnet", "cafe.ph", "cafe.sbml"}:
            with self.subTest(name=name):
                for path, text in specimen(name, "77", str(2 ** 62 - 1)).items():
                    self.write(path, text)
                self.assertIn(str(2 ** 62 - 1), self.petrilint("textconv", name, status=0).out.replace(",", ""))

    def test_nesting(self):
        self.assert_errors([
            *({name: deep_in_root(text)} for name, text in XML_SPECIMENS.items()),
            *(attaching(name, deep_in_root) for name in ATTACHED),
            specimen("cafe.pnml", "77", in_brackets("n")) | {"cafe.pnml.expect": "parameter n"},
            specimen("cafe.PNPRO", "77", in_brackets("77")),
            specimen("cafe.andl", "77", in_brackets("77")),
            specimen("greatspn.net", "<x>", f"[{in_brackets('x = x')}]<x>"),
            specimen("cafe.json", "77}", '77}, "more": ' + "[" * DEEP + "]" * DEEP),
            specimen("cafe.bnet", "cream & cup", in_brackets("cup")),
            specimen("cafe.bnet", "cream & cup", "!" * DEEP + "cup"),
            specimen("cafe.ph", "initial_state", f"COOPERATIVITY({in_brackets('[cream] in [[1]]')}, cup, 1, 0)"),
            expecting("can " + in_brackets("idle = 1")),
            expecting("can " + "not " * DEEP + "idle = 1"),
            expecting("allows " + in_brackets("go")),
        ], "limit of 1,?000")

    def test_nesting_in_the_other_files(self):
        self.write("m.pnml", GOOD)
        self.write("p.xml", f"<property-set><property>{'<formula>' * DEEP}")
        self.assertIn("limit of 1000", self.petrilint("query", "m.pnml", "--properties=p.xml", status=2).err)
        for name in ".petrilint-baseline.json", ".petrilint.json":
            self.write(name, '{"files": ' + "[" * DEEP + "]" * DEEP + "}")
            self.assertRegex(self.capped(status=2).err, f"{name}:1:.*limit of 1000")

    def test_entities(self):
        self.assert_errors([*({name: with_entities(text)} for name, text in XML_SPECIMENS.items()),
                            *(attaching(name, with_entities) for name in ATTACHED)], "entities are not expanded")

    def test_what_a_few_bytes_expand_to(self):
        sorts = [f"s{i}" for i in range(64)]
        declared = "".join(f"process {sort} 1\n" for sort in sorts)
        doubling = "".join(f'<constant name="k{i + 1}" consttype="INTEGER" domain="C" value="k{i} + k{i}"/>'
                           for i in range(64))
        first = '''<color-class name="C" definition="{c}"/>
                   <constant name="k0" consttype="INTEGER" domain="C" value="&lt;c&gt;"/>'''
        self.assert_errors([
            {"m.ph": f"process a {2 ** 31}"},
            {"m.ph": "process a 3000 process b 3000 REGULATION(a 1 -> + b)"},
            {"m.ph": f"{declared}process a 1 COOPERATIVITY([{';'.join(sorts)}] -> a 0 1, [[{';'.join('1' * 64)}]])"},
            specimen("cafe.PNPRO", "<nodes>", f'<nodes>{first}{doubling}<place name="p" domain="C" marking="k64"/>'),
            specimen("cafe.sbml", "77", str(2 ** 31)),
        ], "limit")

    def test_counts_that_a_file_only_claims(self):
        self.assert_errors([specimen("greatspn.net", "f 0 3 0 2", f"f 0 {2 ** 31 - 1} 0 {2 ** 31 - 1}"),
                            specimen("cafe.ll_net", "1<3", f"1<{2 ** 31 - 1}"),
                            specimen("romeo.xml", 'place="3"', f'place="{2 ** 31 - 1}"')], ".")

    def test_size(self):
        """The files have holes, and take no room on the disk."""
        cases = [*SPECIMENS.values(), {"m.pnml.expect": "safe\n", "m.pnml": GOOD}]
        for number, files in enumerate(cases):
            name = next(iter(files))
            os.truncate(self.write(f"{number}/{name}", files[name] + "\n" * 9000), 513 * MEBIBYTE)
        self.assert_errors([dict(list(files.items())[1:]) for files in cases], "limit of 512 MiB")

    def test_size_of_the_other_files(self):
        self.write("m.pnml", GOOD)
        for name, command in [("big.xml", ["query", "m.pnml", "--properties", "big.xml"]),
                              ("big.txt", ["synthesize", "big.txt"]), ("big.pnml", ["info", "big.pnml"]),
                              ("big.json", ["check", "--baseline", "big.json"]),
                              ("big.json", ["check", "--config", "big.json"]),
                              (".petrilint-baseline.json", ["check", "m.pnml"]),
                              (".petrilint.json", ["check", "m.pnml"]), (".petrilint.json", ["info", "m.pnml"])]:
            with self.subTest(command=command):
                os.truncate(self.write(name, "x" * 9000), 513 * MEBIBYTE)
                run = self.petrilint(*command, preexec_fn=cap)
                self.assertNotEqual(run.status, 0)
                self.assertIn("limit of 512 MiB", run.out + run.err)

    def test_the_configuration_sets_the_size(self):
        padding = "\n" * MEBIBYTE
        cases = [{name: text + padding for name, text in files.items()} for files in SPECIMENS.values()]
        cases += [expecting("bounded" + padding), attaching("run.lpo", lambda text: text + padding)]
        self.write(".petrilint.json", json.dumps({"limits": {"file-mib": 1}}))
        self.assert_errors(cases, "limit of 1 MiB")
        self.write("long.txt", "allows go" + padding)
        self.assertIn("limit of 1 MiB", self.petrilint("synthesize", "long.txt", status=2).err)
        self.commit()
        committed = self.capped("check", "--format=json", "--select=isolated-node", "--rev=HEAD", status=1)
        self.assertEqual({finding["path"].split("/")[0] for finding in committed.findings},
                         {str(number) for number in range(len(cases))})
        self.write(".petrilint.json", json.dumps({"limits": {"file-mib": 2}}))
        self.assertEqual(len(self.check("--select=isolated-node", status=0).paths), len(cases))

    def test_memory_for_each_model(self):
        self.write("m.pnml", net(";".join(f"a{i}: p{i}(1) !z -> q{i}; b{i}: q{i} ~z -> p{i}" for i in range(40))))
        self.write(".petrilint.json", json.dumps({"limits": {"memory-mib": 1}}))
        result = self.petrilint("query", "--format=json", "m.pnml", "reversible", preexec_fn=cap).json["results"][0]
        self.assertEqual(result["verdict"], "unknown")
        self.assertIn("memory", result["reason"])

    def test_an_unfolding(self):
        self.write("m.PNPRO", """<project name="p"><gspn name="g"><nodes>
            <color-class name="C" definition="circular c{1..100000}"/>
            <color-class name="D" definition="C * C"/>
            <color-var name="x" domain="C"/><color-var name="y" domain="C"/>
            <place name="p" domain="D" marking="&lt;All, All&gt;"/><transition name="t" type="EXP" guard="x != y"/>
            </nodes><edges><arc tail="p" head="t" kind="INPUT" mult="&lt;x, y&gt;"/>
            <arc tail="t" head="p" kind="OUTPUT" mult="&lt;y++, x&gt;"/></edges></gspn></project>""")
        run = self.petrilint("convert", "m.PNPRO", "-o", "m.pnml", status=2, preexec_fn=cap)
        self.assertIn("limit", run.err)
