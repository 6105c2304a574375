"""`synthesize`."""
import re
from xml.etree import ElementTree

from harness import Case
from samples import SHOP, log, order


class Synthesis(Case):
    def synthesize(self, content, status=0):
        self.write("input", content)
        return self.petrilint("synthesize", "input", "-o", "net.pnml", "--format", "json", status=status)

    def size(self, content):
        report = self.synthesize(content).json
        return report["size"]["places"], report["size"]["arcs"], report["exact"]

    def test_a_net_for_an_editor(self):
        self.assertEqual(self.size("safe\nallows order; (pack || bill); ship\nforbids order; ship\n"), (5, 9, "holds"))
        root = ElementTree.fromstring(self.read("net.pnml"))
        names = {place.find("{*}name/{*}text").text for place in root.iterfind(".//{*}place")}
        self.assertEqual(names, {"before order", "order to pack", "order to bill", "pack to ship", "bill to ship"})
        spots = {tuple(spot.attrib.values()) for spot in root.iterfind(".//{*}page/*[{*}name]/{*}graphics/{*}position")}
        self.assertEqual(len(spots), 9)
        self.assertEqual(self.check("net.pnml", status=0).rules, [])

    def test_the_three_infinite_forms(self):
        for content in ("allows (a; (b || c))*", "allows @s; a; (b || c); @s", "scenario X = a; (b || c); X\nallows X"):
            self.assertEqual(self.size(content), (4, 8, "holds"), content)
        for content in "allows (a; b)*[a]", "scenario X = a; (b || X)\nallows X":
            self.assertEqual(self.size(content), (2, 4, "unknown"), content)
            self.query("net.pnml", "not bounded", "forbids a; b; b", "forbids a || a", status=0)
        self.assertEqual(self.size("scenario P = a || a || a\nallows (P || P)*")[2], "fails")
        self.query("net.pnml", "forbids " + " || ".join("a" * 7), status=0)
        self.assertEqual(self.size("scenario X = a; (X || X)\nallows X"), (1, 2, "unknown"))
        self.assertEqual(re.findall(r"<inscription>\s*<text>(\d+)", self.read("net.pnml")), ["2"])

    def test_extra_behaviour(self):
        for content, extra in (("allows a; b; c\nallows b; a; d", ["a; b; d", "b; a; c"]),
                               ("allows (a || b); c + b; (a || c)", ["{ e1: a, e2: b, e3: c, e2 < e3 }"])):
            report = self.synthesize(content).json
            self.assertEqual(report["extra"], [{"scenario": run, "unpreventable": True} for run in extra])
            self.assertEqual(self.query("net.pnml", "allows " + extra[0]).verdicts, ["holds"])

    def test_the_text_lists_extra_runs(self):
        self.write("input", "allows a; b; c\nallows b; a; d")
        run = self.petrilint("synthesize", "input", "-o", "net.pnml", status=0)
        self.assertIn("No place can prevent:\n  a; b; d\n  b; a; c\n", run.out + run.err)

    def test_logs_and_orders(self):
        self.assertEqual(self.size(log("a b c d", "a c b d")), (5, 9, "holds"))
        self.assertEqual(self.size("allows a; b; c; d\nallows a; c; b; d")[2], "holds")
        self.assertEqual(self.query("net.pnml", "forbids a; (b || c)").verdicts, ["holds"])
        self.assertEqual(self.size(order("a b c d", (0, 2), (0, 3), (1, 3))), (5, 8, "holds"))

    def test_a_named_log_lies_inside_the_repository(self):
        self.commit({"traces/all.xes": log("a b")})
        self.assertEqual(self.size('allows log "traces/all.xes"'), (2, 3, "holds"))
        self.write("../outside.xes", log("a b"))
        self.assertIn("cannot read `../outside.xes`", self.synthesize('allows log "../outside.xes"', status=1).err)

    def test_in_a_pipe(self):
        for content in "allows a; b", log("a b"), order("a b", (0, 1)):
            self.write("input", content)
            run = self.execute("sh", "-c", "cat input | petrilint synthesize - > net.pnml", status=0)
            self.assertIn("It allows exactly", run.err)
            self.query("net.pnml", "allows a; b", "forbids b", status=0)

    def test_labels_stay_text(self):
        self.synthesize('allows "a <&> b"; "a_____b"; p1; "1"; "ü"')
        self.assertEqual(self.query("net.pnml", 'allows "a <&> b"; "a_____b"; p1; "1"; "ü"').verdicts, ["holds"])

    def test_nothing_is_written_after_a_fault(self):
        self.write("net.pnml", "old")
        for content, status, words in (("allows a\nalows b", 1, "input:2:1: expected a statement"),
                                       ("allows { a < b < a }", 1, "input:1:16: the order has a cycle"),
                                       (log("a b")[:-10], 1, "input:5:"),
                                       ("allows a; b\nforbids a", 1, "input:2: no place was found"),
                                       ("allows a; tau", 2, "would be silent"),
                                       ("forbids a", 2, "has no `allows`"),
                                       (SHOP, 1, "found a Petri net")):
            self.assertIn(words, self.synthesize(content, status=status).err)
            self.assertEqual(self.read("net.pnml"), "old")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["input", "net.pnml"])
