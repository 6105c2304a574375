"""Scenarios through the commands: logs, files of partial orders, labelled nets and pictures."""
import json

from harness import Case, net
from samples import SHOP, log, order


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
