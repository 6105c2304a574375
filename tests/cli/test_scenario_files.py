"""Scenarios through the commands: logs, files of partial orders, labelled nets, pictures and synthesis."""
import json
import re
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

from harness import Case, net

SHOP = net("order: start(1) -> a b; pack: a -> c; bill: b -> d; ship: c d -> done")


def log(*traces):
    """One line for each event. An activity may end in `:` and its lifecycle."""
    def event(word):
        activity, _, lifecycle = word.partition(":")
        more = f'<string key="lifecycle:transition" value="{lifecycle}"/>' if lifecycle else ""
        return f'<event><string key="concept:name" value={quoteattr(activity)}/>{more}</event>\n'

    body = "".join(f'<trace><string key="concept:name" value="case {number}"/>\n'
                   f'{"".join(map(event, trace.split()))}</trace>\n' for number, trace in enumerate(traces, 1))
    return f"<log>\n{body}</log>\n"


def order(labels, *arcs):
    events = "".join(f'<event id="e{i}"><name><value>{label}</value></name></event>\n'
                     for i, label in enumerate(labels.split()))
    edges = "".join(f'<lpoArc id="x" source="e{source}" target="e{target}"/>\n' for source, target in arcs)
    return f'<pnml><lpo id="run">\n{events}{edges}</lpo></pnml>\n'


class Logs(Case):
    def setUp(self):
        super().setUp()
        self.write("models/m.pnml", SHOP)
        self.write("models/m.pnml.expect", 'allows log "traces/all.xes"\n')

    def fit(self, content):
        self.write("models/traces/all.xes", content)
        return self.query("models/m.pnml").json["results"][0]["log"]

    def fault(self, content):
        self.write("models/traces/all.xes", content)
        [finding] = self.check(status=1).findings
        self.assertEqual((finding["rule"], finding["line"], finding["column"]), ("invalid-expectation", 1, 12))
        return finding["message"]

    def test_misfits_are_grouped(self):
        fit = self.fit(log("order pack bill ship", "order pack", "order ship", "order pack ship", "order ship bill",
                           "order ship", "order bil", "order pack bill ship"))
        self.assertEqual((fit["traces"], fit["distinct"], fit["fitting"]), (8, 6, 3))
        groups = [(group["traces"], group["activity"], group.get("after")) for group in fit["groups"]]
        self.assertEqual(groups, [(3, "ship", "order"), (1, "ship", "pack"), (1, "bil", None)])
        self.assertEqual(fit["groups"][0]["example"], {"name": "case 3", "line": 12, "event": 2})
        [finding] = self.check(status=1).findings
        self.assertIn("3 of 8 traces fit", finding["message"])
        self.assertIn("no transition `bil` (traces/all.xes:32:8), though it has `bill`", finding["notes"][2])

    def test_silent_and_equally_labelled_transitions(self):
        self.write("models/m.pnml", net("a1=a: p(1) -> q; a2=a: p -> r; s=tau: q -> p; b: r -> p"))
        self.assertEqual(self.fit(log("a a a b a", "a b b", "b", "a1", "a tau"))["fitting"], 1)
        self.write("models/m.pnml", net("s=tau: -> p; a: p*2 ->; b: q ->"))
        self.assertEqual(self.fit(log("a a a", "a b"))["fitting"], 1)

    def test_only_an_events_own_name_counts(self):
        nested = '<list key="x"><string key="concept:name" value="ship"/></list></event>'
        default = '<log><global scope="event"><string key="concept:name" value="ship"/></global>'
        content = log("order:start order:COMPLETE pack").replace("</event>", nested).replace("<log>", default)
        self.assertEqual(self.fit(content)["fitting"], 1)

    def test_encodings_and_a_streamed_file(self):
        self.write("models/m.pnml", net("t=prüfen: p(1) -> p"))
        for content in (log("prüfen").encode("utf-16"), log("prüfen").encode("latin-1"),
                        b"\n<!DOCTYPE log>" + log("prüfen").encode()):
            self.assertEqual(self.fit(content)["fitting"], 1)
        fit = self.fit(log(*["prüfen prüfen"] * 10000))
        self.assertEqual((fit["fitting"], fit["distinct"]), (10000, 1))

    def test_broken_logs(self):
        self.assertIn("all.xes:3:1: this event has no `concept:name`", self.fault(log("order").replace("concept:", "")))
        self.assertRegex(self.fault(log("order pack")[:-10]), r"all.xes:5:\d+: the file ends too early")
        self.assertIn("all.xes:1:1: the log has no events", self.fault("<log/>"))
        self.assertIn("expected an XES log", self.fault(SHOP))
        self.assertIn("entity", self.fault('<!DOCTYPE log [<!ENTITY a "order">]>' + log("order")))

    def test_a_further_misfit_is_new(self):
        self.commit({"models/traces/all.xes": log("order ship")})
        self.write("models/traces/all.xes", log("order ship", "order pack"))
        self.assertEqual(self.check("--since", "HEAD", status=0).new, [])
        self.write("models/traces/all.xes", log("order ship", "pack"))
        self.assertEqual(self.check("--since", "HEAD", status=1).new, ["failed-expectation"])

    def test_an_argument_names_a_log_from_the_current_folder(self):
        self.write("models/m.pnml.expect", "scenario both = pack || bill\nallows order; both\n")
        self.write("bad.xes", log("order ship", "pack"))
        run = self.query("models/m.pnml", 'forbids log "bad.xes"', 'allows log "bad.xes"', "allows order; both; ship")
        self.assertEqual(run.verdicts, ["holds", "fails", "holds"])


class OtherFiles(Case):
    def test_partial_orders(self):
        self.write("m.pnml", SHOP)
        self.write("good.lpo", order("ship bill pack order", (3, 2), (3, 1), (1, 0), (2, 0), (3, 0)))
        self.write("hasty.lpo", order("order pack ship", (0, 1), (1, 2)))
        self.assertEqual(self.query("m.pnml", 'allows lpo "good.lpo"', 'allows lpo "hasty.lpo"').verdicts,
                         ["holds", "fails"])
        self.assertEqual(self.check(status=0).paths, ["m.pnml"])
        for content, words in ((order("order pack", (0, 1), (1, 0)), "bad.lpo:5:1: the order has a cycle"),
                               (order("order pack", (0, 7)), "bad.lpo:4:1: the order has no event `e7`"),
                               (order("order pak"), "bad.lpo:3:1: the model has no transition `pak`")):
            self.write("bad.lpo", content)
            self.assertIn(words, self.query("m.pnml", 'allows lpo "bad.lpo"', status=2).err)

    def test_labelled_nets(self):
        self.write("m.pn", ".type pn\n.arcs\np t1 1\nt1 q 2\nq t2 2\nt2 r\nr t3 1\n"
                           ".transitions\nt1 go on\nt2\nt3 go on\n.places\np 1\nq 0\nr 0\n")
        self.write("m.json", json.dumps({
            "layout": {"p": {"x": 1, "y": 2}, "p,t1": [{"x": 1, "y": 5}]}, "marking": {"p": 1},
            "arcs": {"p,t1": 1, "t1,q": 2, "q,t2": 2, "t2,r": 1, "r,t3": 1}, "labels": {"t1": "go on", "t3": "go on"},
            "places": ["p", "q", "r"], "transitions": ["t1", "t2", "t3"]}))
        self.write("other.json", json.dumps({"places": ["Rome"], "transitions": {"fade": 1}}))
        for model in "m.pn", "m.json":
            run = self.query(model, 'allows "go on"; "go on"', 'allows "go on" || "go on"', "can q = 2")
            self.assertEqual(run.verdicts, ["holds", "fails", "holds"])
        self.assertEqual(self.check().paths, ["m.json", "m.pn"])

    def test_broken_labelled_nets(self):
        start = '{"places": ["p"], "transitions": ["t"],\n "arcs": '
        for content, rule, line in ((".type pn\n.places\np 1\np 2\n", "duplicate-id", 4),
                                    (".type pn\n.places\np -1\n", "unreadable-model", 3),
                                    (".type pn\n.places\np 1\n.arcs\np t 1\n", "unknown-reference", 5),
                                    (".type pn\n.nodes\n", "unreadable-model", 2),
                                    (start + '{"p,p": 1}}', "invalid-arc", 2),
                                    (start + '{"p,t": 1.5}}', "unreadable-model", 2),
                                    (start + '{"p,t": 1,}}', "unreadable-model", 2)):
            self.write("m", content)
            [finding] = self.check("m", status=1).findings
            self.assertEqual((finding["rule"], finding["line"]), (rule, line), content)

    def test_the_hasse_diagram_marks_the_cut(self):
        self.write("m.pnml", net("a: -> ; b: clerk(1) -> clerk; c: clerk -> clerk; d: ->"))
        statement = "allows { a < b < d, a < c < d, a < d }"
        dot = self.petrilint("draw", "m.pnml", "--view", "scenario", statement, status=0).out
        self.assertEqual(dot.count("->"), 4)
        self.assertIn("clerk: 1 missing", dot)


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
