"""Files as people and their editors save them: each gives the clean file's result, or a message with the cause."""
import codecs
import itertools
import json
import os
import re
import unicodedata

from harness import FIXTURES, PROJECT, Case, net
from samples import DEAD
from specimens import SPECIMENS

BLANK_LINES = 3


def declared(text, encoding):
    return re.sub(r'(?<=encoding=")[^"]*', encoding, text, count=1)


def with_line_ends(text, *ends):
    """In turn. A blank line keeps the last one, since CR and then LF would be a single line end."""
    turns, end, lines = itertools.cycle(ends), ends[0], []
    for line in text.splitlines():
        end = next(turns) if line else end
        lines.append(line + end)
    return "".join(lines)


SAVINGS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 as Windows saves it": lambda text: codecs.BOM_UTF16_LE + with_line_ends(text, "\r\n").encode("utf-16-le"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + declared(text, "UTF-16").encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "utf-16 big-endian with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "latin-1": lambda text: declared(text, "ISO-8859-1").encode("latin-1"),
    "latin-9": lambda text: declared(text, "ISO-8859-15").encode("iso-8859-15"),
    "windows-1252 declared as utf-8": lambda text: text.encode("cp1252"),
    "windows-1252 declared as shift-jis": lambda text: declared(text, "Shift_JIS").encode("cp1252"),
    "utf-8 declared as utf-16": lambda text: declared(text, "UTF-16").encode(),
    "utf-8 declared as latin-1": lambda text: declared(text, "ISO-8859-1").encode(),
    "utf-8 declared as nothing known": lambda text: declared(text, "x-none").encode(),
    "crlf": lambda text: with_line_ends(text, "\r\n").encode(),
    "cr": lambda text: with_line_ends(text, "\r").encode(),
    "mixed line ends": lambda text: with_line_ends(text, "\r\n", "\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "blank lines last": lambda text: (text + "\n \n\t\n").encode(),
    "an end-of-file mark": lambda text: (with_line_ends(text, "\r\n") + "\x1a").encode(),
    "joined from files with marks": lambda text: "".join(f"\ufeff{line}" for line in text.splitlines(True)).encode(),
    "blank lines first": lambda text: ("\r\n \r\n\t\r\n" + text).encode("utf-8-sig"),
    "blank lines first in utf-16": lambda text: ("\n" * BLANK_LINES + text).encode("utf-16-le"),
}

# From a file's stem and its extensions.
NAMINGS = {
    "upper case": lambda stem, rest: stem + rest.upper(),
    "capitals": lambda stem, rest: stem + rest.title(),
    "spaces": lambda stem, rest: f"my models/{stem} (copy 2){rest}",
    "accents": lambda stem, rest: f"modèles 模型/{stem} é{rest}",
    "separate accents": lambda stem, rest: unicodedata.normalize("NFD", f"modèles/{stem} é{rest}"),
    "no utf-8": lambda stem, rest: os.fsdecode(b"mod\xe8les/\xe9") + stem + rest,
}

MODEL = net("commandé: début(1) -> prêt; livré: prêt -> fin")
LOG = ('<?xml version="1.0" encoding="UTF-8"?>\n<log>\n<trace><event><string key="concept:name" value="commandé"/>'
       '</event>\n<!-- é --><event><string key="concept:name" value="payé"/></event></trace>\n</log>\n')
ORDER = ('<?xml version="1.0" encoding="UTF-8"?>\n<pnml><lpo id="run">\n'
         '<!-- é --><event id="e"><name><value>livré</value></name></event>\n</lpo></pnml>\n')
PROPERTIES = ('<?xml version="1.0" encoding="UTF-8"?>\n<property-set>\n<property><id>è</id><formula><place-bound>'
              '<place>prêt</place></place-bound></formula></property>\n</property-set>\n')
WITH_EXPECTATIONS = {
    "m.pnml": MODEL, "traces.xes": LOG, "run.lpo": ORDER,
    "m.pnml.expect": 'never prêt + début >= 2\n\n  never fin >= 1 # déjà\ncan prêt = 1 and prêté = 0\n'
                     'allows log "traces.xes"\nallows lpo "run.lpo"\n',
}
LFS_POINTER = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'a' * 64}\nsize 12\n"


def with_huge_number(files):
    return {name: text.replace("77", "7" * 30) for name, text in files.items()}


def in_conflict(text, line):
    lines = text.splitlines(True)
    return "".join([*lines[:line - 1], "<<<<<<< HEAD\n", lines[line - 1], "=======\n", lines[line - 1],
                    ">>>>>>> other\n", *lines[line:]])


def moved(text, saving):
    """What names a line of a file, as it reads once that file has been saved in this way."""
    shift = BLANK_LINES if saving.startswith("blank lines first") else 0
    return re.sub(r'("line": |\.xes:|\.lpo:|\.xml:|\.json:|line )(\d+)',
                  lambda match: f"{match[1]}{int(match[2]) + shift}", text)


class Tables(Case):
    """Each variant has a folder, and one run checks them all."""

    def results(self, *arguments):
        """For each folder, its models and findings with no trace of their path."""
        report = self.check("--select", "all", "--no-cache", *arguments, status=1).json
        results = {}
        for item in report["models"] + report["findings"]:
            folder, _, path = item.pop("path").partition("/")
            item.pop("fingerprint", None)
            item.pop("state", None)
            shown = json.dumps(item | {"path": path}, ensure_ascii=False).replace(f"{folder}/", "")
            results.setdefault(folder, []).append(shown)
        return results

    def results_everywhere(self):
        in_plain_folder = self.results()
        self.git("init", "-q")
        self.git("add", "-A")
        self.assertEqual(self.results("--staged"), in_plain_folder)
        self.commit()
        self.assertEqual(self.results("--rev", "HEAD"), in_plain_folder)
        self.assertEqual(self.results(), in_plain_folder)
        return in_plain_folder

    def assert_savings_change_nothing(self, groups):
        savings = {"clean": str.encode} | SAVINGS
        for (group, files), (saving, save) in itertools.product(groups.items(), savings.items()):
            for name, text in files.items():
                self.write(f"{group} {saving}/{name}", save(text))
        results = self.results_everywhere()
        for group, saving in itertools.product(groups, SAVINGS):
            with self.subTest(group=group, saving=saving):
                clean = results[f"{group} clean"]
                self.assertTrue(any('"line"' in item for item in clean), clean)
                self.assertEqual(results.get(f"{group} {saving}"), [moved(item, saving) for item in clean])

    def test_there_is_a_specimen_of_every_format(self):
        def formats(folder):
            return {model["format"] for model in self.check(folder, "--select", "isolated-node").json["models"]}

        self.assertEqual(formats(PROJECT / "tests/fuzz/cases") - formats(FIXTURES / "formats"), set())

    def test_models(self):
        self.assert_savings_change_nothing(SPECIMENS)

    def test_errors_in_models(self):
        self.assert_savings_change_nothing({name: with_huge_number(files) for name, files in SPECIMENS.items()})

    def test_expectations_logs_and_orders(self):
        sound = WITH_EXPECTATIONS | {"m.pnml.expect": WITH_EXPECTATIONS["m.pnml.expect"].replace("prêté", "fin")}
        self.assert_savings_change_nothing({"misspelt": WITH_EXPECTATIONS, "sound": sound})

    def test_names_and_paths(self):
        groups = SPECIMENS | {"expected": {"m.pnml": MODEL, "m.pnml.expect": "never fin >= 1\n"}}
        namings = {"clean": lambda stem, rest: stem + rest} | NAMINGS
        paths = {}
        for (group, files), (naming, name_of) in itertools.product(groups.items(), namings.items()):
            for name, text in files.items():
                stem, dot, rest = name.partition(".")
                path = self.write(f"{group} {naming}/{name_of(stem, dot + rest)}", text)
                paths.setdefault(f"{group} {naming}", []).append(path)
        results = self.results_everywhere()

        def essence(items):
            keys = "size", "facts", "rule", "line", "column"
            return [[json.loads(item).get(key) for key in keys] for item in items]

        for group, naming in itertools.product(groups, NAMINGS):
            with self.subTest(group=group, naming=naming):
                folder = f"{group} {naming}"
                self.assertEqual(essence(results[folder]), essence(results[f"{group} clean"]))
                saved = {os.fsencode(path.relative_to(self.folder / folder)).decode(errors="replace")
                         for path in paths[folder]}
                self.assertLessEqual({json.loads(item)["path"] for item in results[folder]}, saved)

    def test_a_merge_conflict_on_any_line(self):
        lines = {}
        for model, files in (SPECIMENS | {"m.pnml.expect": WITH_EXPECTATIONS}).items():
            for line in range(1, files[model].count("\n") + 1):
                lines[f"{model} {line}"] = line
                for name, text in (files | {model: in_conflict(files[model], line)}).items():
                    self.write(f"{model} {line}/{name}", text)
        results = self.results()
        for folder, line in lines.items():
            with self.subTest(folder=folder):
                errors = [item for item in map(json.loads, results.get(folder, [])) if item.get("level") == "error"]
                self.assertEqual([(error["message"], error["line"]) for error in errors],
                                 [("the file has an unresolved merge conflict", line)])


class OtherFiles(Case):
    def assert_savings_change_nothing(self, path, text, *command):
        self.write(path, text)
        clean = self.petrilint(*command)
        for saving, save in SAVINGS.items():
            with self.subTest(path=path, saving=saving):
                self.write(path, save(text))
                run = self.petrilint(*command)
                self.assertEqual((run.status, run.out, run.err), (clean.status, clean.out, moved(clean.err, saving)))
        return clean

    def test_the_configuration(self):
        self.write("modèles/m.pnml", DEAD)
        self.write("m.pnml", MODEL)
        text = '{\n  "exclude": ["modèles"], "effort": 1\n}\n'
        self.assertEqual(self.assert_savings_change_nothing(".petrilint.json", text, "check").status, 0)
        run = self.assert_savings_change_nothing(".petrilint.json", text.replace("1", "-1"), "check")
        self.assertIn(".petrilint.json:2:37:", run.err)

    def test_a_baseline(self):
        for name_of in NAMINGS.values():
            self.write(name_of("m", ".pnml"), DEAD.replace("ticket", "reçu"))
        self.petrilint("--write-baseline", status=0)
        text = self.read(".petrilint-baseline.json").replace("模型", "\\u6a21\\u578b").replace("\ufffd", "\\ufffd")
        text = text.replace("\u0300", "\\u0300").replace("\u0301", "\\u0301")
        self.assertEqual(self.assert_savings_change_nothing(".petrilint-baseline.json", text, "check").status, 0)

    def test_properties(self):
        self.write("m.pnml", MODEL)
        command = "query", "m.pnml", "--properties", "p.xml"
        self.assertEqual(self.assert_savings_change_nothing("p.xml", PROPERTIES, *command).status, 0)
        run = self.assert_savings_change_nothing("p.xml", PROPERTIES.replace("prêt", "prêté"), *command)
        self.assertIn("p.xml:3:43:", run.err)

    def test_what_synthesis_reads(self):
        for path, text in ("A.XES", LOG), ("A.LPO", ORDER), ("A.TXT", "allows commandé; livré\n"):
            run = self.assert_savings_change_nothing(path, text, "synthesize", path, "-o", "-")
            self.assertRegex(run.out, "commandé|livré")

    def test_each_command_finds_an_upper_case_expect_file(self):
        self.commit({"M.PNML": MODEL, "M.PNML.EXPECT": "can fin = 1\n"})
        self.assertEqual(self.query("M.PNML").verdicts, ["holds"])
        self.assertIn("kept    M.PNML.EXPECT", self.petrilint("init", "--expect", "M.PNML").out)
        self.write("M.PNML.EXPECT", "never fin = 1\n")
        for arguments in ["M.PNML"], ["M.PNML.EXPECT"], ["--since", "HEAD"]:
            failed = [finding for finding in self.check(*arguments, status=1).findings if finding["level"] == "error"]
            self.assertEqual([finding["path"] for finding in failed], ["M.PNML.EXPECT"])


class Alphabets(Case):
    NAMES = {"windows-1251": "Пуск", "KOI8-R": "Пуск", "windows-1250": "Łódź", "Shift_JIS": "開始", "GBK": "开始",
             "windows-1253": "Αρχή", "IBM850": "Größe", "macintosh": "Größe"}

    def model(self, name, encoding=None):
        declaration = f'<?xml version="1.0" encoding="{encoding}"?>' if encoding else ""
        return declaration + net(f"go: {name}(1) -> end")

    def help_of_error(self):
        [error] = [finding for finding in self.check(status=1).findings if finding["level"] == "error"]
        return error["help"]

    def test_a_declared_code_page(self):
        for encoding, name in self.NAMES.items():
            self.write("m.pnml", self.model(name, encoding).encode(encoding))
            self.assertEqual(self.query("m.pnml", f"can {name} = 0").verdicts, ["holds"])

    def test_a_code_page_that_nothing_declares_is_named(self):
        for encoding, name in self.NAMES.items():
            with self.subTest(encoding=encoding):
                self.write("m.pnml", self.model(name))
                self.write("m.pnml.expect", f'can "{name}" = 0'.encode(encoding))
                self.assertRegex(self.help_of_error(), f"this file seems to be in .*`{name}`.*UTF-8")
                self.write("m.pnml", self.model(name).encode(encoding))
                self.write("m.pnml.expect", f'can "{name}" = 0')
                self.assertRegex(self.help_of_error(), "the model seems to be in .*UTF-8")

    def test_names_stay_apart_in_an_unknown_code_page(self):
        self.write("m.pnml", net("t: p\x81(1) -> p\x8d p\x8f p\x90 p\x9d").encode("latin-1"))
        self.assertEqual(self.check().json["models"][0]["size"]["places"], 5)

    def test_utf_16_with_no_mark_and_no_ascii_at_its_start(self):
        self.write("m.pnml", self.model("開始"))
        for encoding in "utf-16-le", "utf-16-be":
            self.write("m.pnml.expect", "#開始は一度\ncan 開始 = 0\n".encode(encoding))
            self.assertEqual(self.query("m.pnml").verdicts, ["holds"])

    def test_accents_as_characters_of_their_own(self):
        for saved, typed in itertools.permutations(["NFC", "NFD"]):
            def write(path, text, form):
                return self.write(unicodedata.normalize(saved, path), unicodedata.normalize(form, text))

            files = [write("m.pnml", MODEL, saved), write("tracé.xes", LOG.replace("payé", "livré"), typed),
                     write("m.pnml.expect", 'can prêt = 1\nallows commandé\nallows log "tracé.xes"\n', typed),
                     write("n.an", '"Größe_ёмкий" [0, 1] "Größe_ёмкий" 0 -> 1', saved),
                     write("n.an.expect", "can Größe_ёмкий = 1", typed), write("modèles/dead.pnml", DEAD, saved),
                     write(".petrilint.json", '{"exclude": ["modèles"]}', typed)]
            self.assertEqual(self.check(status=0).paths, ["m.pnml", "n.an"])
            for file in files:
                file.unlink()

    def test_both_spellings_in_a_model_that_was_typed(self):
        for name in "tina.net", "cafe.lola", "cafe.json":
            self.write(name, SPECIMENS[name][name].replace("café", "cafe\u0301", 1))
        self.assertEqual([model["size"]["places"] for model in self.check().json["models"]], [3, 3, 3])


class Causes(Case):
    def said(self, *arguments):
        run = self.petrilint(*arguments)
        self.assertNotEqual(run.status, 0, arguments)
        return run.out + run.err

    def test_other_files_under_the_name_of_a_net(self):
        for content, words in [
            ('<?xml version="1.0"?>\n<bpmn:definitions xmlns:bpmn="http://www.omg.org/spec/BPMN/20100524/MODEL"/>',
             "BPMN"),
            ('<?xml version="1.0" encoding="iso-8859-1"?>\n<!DOCTYPE workspaceElements PUBLIC "-//CPN//DTD" "cpn.dtd">'
             "\n<workspaceElements/>", "CPN Tools"),
            (LFS_POINTER, "Git LFS pointer"),
        ]:
            for save in str.encode, SAVINGS["utf-16 as Windows saves it"], SAVINGS["blank lines first"]:
                with self.subTest(words=words, start=save(content)[:8]):
                    self.write("M.PNML", save(content))
                    self.assertIn(words, self.said("check"))
                    self.assertIn(words, self.said("info", "M.PNML"))
                    self.write("m.lola", save(content))
                    self.assertIn(words, self.said("check", "m.lola"))
                    (self.folder / "m.lola").unlink()

    def test_an_lfs_pointer_under_each_extension(self):
        for name in SPECIMENS:
            self.write(name, LFS_POINTER)
        errors = self.check(status=1).findings
        self.assertEqual({error["path"] for error in errors}, set(SPECIMENS) - {"cafe.json"})
        self.assertTrue(all("Git LFS pointer" in error["message"] for error in errors))

    def test_damage_in_every_other_kind_of_file(self):
        files = WITH_EXPECTATIONS | {
            "m.pnml.expect": 'allows log "traces.xes"\nallows lpo "run.lpo"\n', "p.xml": PROPERTIES,
            ".petrilint.json": '{\n"effort": 1,\n"exclude": []\n}\n', "base.json": '{\n"version": 1,\n"files": []\n}\n'}
        commands = {"p.xml": ["query", "m.pnml", "--properties", "p.xml"], "base.json": ["--baseline", "base.json"]}
        for path, text in files.items():
            first, second = text.split("\n", 1)
            for content, words in [(in_conflict(text, 1), "merge conflict"), (in_conflict(text, 2), "merge conflict"),
                                   (LFS_POINTER, "Git LFS pointer"),
                                   (f"{first}\n".encode() + second.encode("utf-16-le"), "UTF-16")]:
                with self.subTest(path=path, words=words):
                    for name, sound in files.items():
                        self.write(name, content if name == path else sound)
                    self.assertIn(words, self.said(*commands.get(path, ["check"])))
                    if path != "base.json":
                        self.assertIn(words, self.said(*commands.get(path, ["query", "m.pnml"])))

    def test_two_expect_files_for_one_model(self):
        self.commit({"m.pnml": MODEL, "m.pnml.expect": "safe\n"})
        self.write("m.pnml.EXPECT", "live\n")
        for command in ["check"], ["check", "--since", "HEAD"], ["query", "m.pnml"]:
            self.assertIn("differ only in case", self.said(*command))

    def test_init_does_not_cut_a_file_in_utf_16(self):
        content = "*.png binary\r\n".encode("utf-16")
        self.commit({".gitattributes": content})
        self.assertIn("UTF-16", self.said("init", "--attributes"))
        self.assertEqual((self.folder / ".gitattributes").read_bytes(), content)
