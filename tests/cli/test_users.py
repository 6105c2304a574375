"""The kinds of fault that users of neighbouring tools report."""
from harness import Case, net
from samples import GOOD


class Users(Case):
    def lint(self, sketch, expect=None):
        self.write("m.pnml", net(sketch))
        if expect:
            self.write("m.pnml.expect", expect)
        return self.check()

    def test_an_inhibitor_arc_is_kept_in_every_spelling(self):
        plain = net("t: q(1) !p(1) -> r")
        for spelling in ['><type value="inhibitor"/>', ' type="inhibitor">', ' type="tapnInhibitor">',
                         "><arctype><text>inhibitor</text></arctype>", '><type value="inhibition"/>']:
            with self.subTest(spelling):
                self.write("m.pnml", plain.replace('><type value="inhibitor"/>', spelling))
                self.assertEqual(self.query("m.pnml", "can enabled(t)").verdicts, ["fails"])

    def test_an_unknown_arc_kind_leaves_behaviour_unknown(self):
        self.write("m.pnml", net("t: q(1) !p(1) -> r").replace("inhibitor", "flush"))
        self.assertEqual(self.facts("m.pnml")["quasi-live"], "unknown")
        self.assertIn("Undecided:\n  m.pnml", self.petrilint(status=0).out)

    def test_bpmn_gets_an_error_and_no_verdict(self):
        self.write("m.pnml", '<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"></definitions>')
        run = self.check(status=1)
        self.assertEqual(run.paths, [])
        self.assertIn("BPMN", run.findings[0]["message"])

    def test_a_net_with_no_page_loads(self):
        self.write("m.pnml", GOOD.replace('<page id="page">', "").replace("</page>", ""))
        self.assertEqual(self.facts("m.pnml")["live"], "holds")

    def test_two_choices_that_must_agree_are_unsound(self):
        run = self.lint("fork: i(1) -> a b; a1: a -> x1; a2: a -> x2; b1: b -> y1; b2: b -> y2;"
                        "j1: x1 y1 -> o; j2: x2 y2 -> o")
        self.assertEqual(run.rules, ["unsound-workflow"])
        self.assertEqual(self.query("m.pnml", "can o = 1", "sound").verdicts, ["holds", "fails"])

    def test_a_loop_that_can_be_left_is_sound(self):
        self.assertEqual(self.lint("a: i(1) -> p; redo: p -> p; end: p -> o").rules, [])
        self.assertEqual(self.facts("m.pnml")["sound"], "holds")

    def test_many_markings_are_safe_by_invariants(self):
        self.write("m.pnml", net(";".join(f"t{i}: p{i}(1) -> q{i}; u{i}: q{i} -> p{i}" for i in range(30))))
        self.assertEqual(self.facts("m.pnml", "--only", "safe"), {"safe": "holds"})

    def test_growth_is_found(self):
        finding = self.lint("t: p(1) -> p q").findings[-1]
        self.assertEqual((finding["rule"], finding["elements"]), ("unbounded-place", ["q"]))

    def test_accepted_growth_takes_in_what_lies_behind_it_and_no_more(self):
        run = self.lint("a: idle(1) -> idle x; b: x -> y; c: on(1) -> on z", "ignore unbounded-place x")
        self.assertEqual([found["elements"] for found in run.findings if found["level"] != "note"], [["z"]])

    def test_growth_that_a_guard_may_stop_is_a_note(self):
        self.write("m.pnml", net("t: p(1) -> q r; u: q -> p").replace('id="t"', 'id="t" guard="n &lt; 3"'))
        self.assertIn("unbounded-place", self.check(status=0).rules)

    def test_an_end_is_no_finding(self):
        self.assertEqual(self.lint("t: i(1) -> o").rules, [])

    def test_forty_dead_transitions_are_one_finding(self):
        chain = ";".join(f"t{i}: p{i} -> p{i + 1}" for i in range(40))
        run = self.lint(f"go: a(1) -> b; back: b -> a; {chain}")
        self.assertEqual(run.rules, ["dead-transition"])
        self.assertIn("because `p0` never gets a token", run.findings[0]["message"])

    def test_an_ignore_is_for_one_model_and_must_hide_something(self):
        sketch = "go: a(1) -> b; back: b -> a; old: a gone -> b"
        self.write("other.pnml", net(sketch))
        run = self.lint(sketch, "ignore dead-transition old\n")
        self.assertEqual([finding["path"] for finding in run.findings], ["other.pnml"])
        run = self.lint("go: a(1) -> b; back: b -> a; old: a -> b")
        self.assertEqual(run.failing, ["unused-ignore", "dead-transition"])

    def test_a_workflow_that_ends_twice_is_shown_up_to_its_second_end(self):
        finding = self.lint("fork: i(1) -> a b c; x: a -> o; y: b -> o; z: c -> o").findings[0]
        self.assertEqual((len(finding["witness"]["sequence"]), finding["witness"]["marking"]["o"]), (3, 2))
