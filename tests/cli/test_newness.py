"""Which findings a change answers for. A base revision and a baseline file get the same cases."""
import json

from harness import Case, net
from samples import BROKEN, GOOD, LONGER, STUCK, ring

CYCLE = "go: idle(1) -> busy; stop: busy -> idle;"
ONE_DEAD = CYCLE + "a: idle key -> busy;"
TWO_DEAD = ONE_DEAD + "b: busy key -> idle"


class AgainstBase(Case):
    options = ("--since", "HEAD")

    def adopt(self, files):
        self.commit(files)

    def change(self, before, after, expect_before=None, expect_after=None):
        """The report. A net is given as PNML."""
        self.adopt({"m.pnml": before} | ({"m.pnml.expect": expect_before} if expect_before else {}))
        self.write("m.pnml", after)
        if expect_after is not None:
            self.write("m.pnml.expect", expect_after)
        return self.check(*self.options)

    def assert_fails(self, run, *rules):
        self.assertEqual((run.failing, run.status), (list(rules), int(bool(rules))))

    def states(self, run):
        return [(finding["rule"], finding["state"]) for finding in run.findings]

    def test_reordering_and_reformatting(self):
        after = net("b: key busy -> idle(1); a: key idle -> busy; stop: busy -> idle; go: idle -> busy")
        run = self.change(net(TWO_DEAD), after.replace("\n", ""))
        self.assertEqual(self.states(run), [("dead-transition", "existing")])

    def test_renumbered_ids(self):
        run = self.change(net("t1=go: p1=idle(1) -> p2=busy; t2=stop: p2 -> p1; t3=a: p1 p3=key -> p2"),
                          net("t3=go: p2=idle(1) -> p3=busy; t1=stop: p3 -> p2; t2=a: p2 p1=key -> p3"))
        self.assertEqual(self.states(run), [("dead-transition", "existing")])

    def test_renumbered_ids_with_no_names(self):
        run = self.change(net(ONE_DEAD), net("n1: n4(1) -> n5; n2: n5 -> n4; n3: n4 n6 -> n5"))
        self.assertEqual(self.states(run), [("dead-transition", "existing")])

    def test_a_renamed_file(self):
        self.adopt({"m.pnml": net(ONE_DEAD)})
        (self.folder / "m.pnml").rename(self.folder / "other.pnml")
        self.assert_fails(self.check(*self.options))

    def test_a_finding_that_grows_is_new(self):
        self.assert_fails(self.change(net(ONE_DEAD), net(TWO_DEAD)), "dead-transition")

    def test_a_finding_that_moves_is_new(self):
        run = self.change(net(ONE_DEAD + "b: busy -> idle"), net(CYCLE + "a: idle -> busy; b: busy key -> idle"))
        self.assert_fails(run, "dead-transition")

    def test_one_unbounded_place_hides_no_other(self):
        loops = ["a: idle(1) -> idle x", "b: x -> y", "c: on(1) -> on z"]
        self.assert_fails(self.change(net(";".join(loops)), net(";".join(reversed(loops)))))
        self.assert_fails(self.change(net(";".join(loops[:2])), net(";".join(loops))), "unbounded-place")

    def test_a_partial_fix_is_never_blocked(self):
        self.assert_fails(self.change(net(TWO_DEAD), net(ONE_DEAD + "b: busy -> idle")))

    def test_a_partial_fix_that_splits_a_finding(self):
        self.assert_fails(self.change(net(CYCLE + "a: key -> x y; b: x -> idle; c: y -> idle"),
                                      net(CYCLE + "b: x -> idle; c: y -> idle")))

    def test_a_fix_is_told(self):
        self.assertEqual(self.states(self.change(net(ONE_DEAD), GOOD)), [("dead-transition", "fixed")])

    def test_making_a_model_readable_is_a_partial_fix(self):
        self.assert_fails(self.change(BROKEN, STUCK))

    def test_a_lost_property_needs_no_configuration(self):
        run = self.change(GOOD, net("go: idle(2) -> busy; stop: busy -> idle"))
        self.assert_fails(run, "property-lost")
        finding = run.findings[run.rules.index("property-lost")]
        self.assertIn("`safe`", finding["message"])
        self.assertEqual(max(finding["witness"]["marking"].values()), 2)
        self.write("m.pnml.expect", "not safe\n")
        self.assert_fails(self.check(*self.options))

    def test_another_final_marking_can_lose_a_property_of_the_same_net(self):
        ending = net("t: a(1) b(1) -> c")
        run = self.change(ending, ending, "final c = 1\n", "final c = 2\nignore unreachable-final\nignore deadlock\n")
        self.assert_fails(run, "property-lost")

    def test_each_guarded_property(self):
        for fact, before, after in [
            ("bounded", net("t: a(2) -> b"), net("t: a(2) -> b; come: -> a")),
            ("deadlock-free", GOOD, net(CYCLE + "quit: idle -> gone")),
            ("live", GOOD, net(CYCLE + "quit: idle -> gone; rest: gone -> gone")),
            ("reversible", net("t: a(1) -> b; u: b -> c; v: c -> a"), net("t: a(1) -> b; u: b -> c; v: c -> b")),
            ("sound", net("t: a(1) b(1) -> c; u: c -> o"), net("t: a(1) b(1) -> c; u: c -> o; v: a -> o")),
        ]:
            with self.subTest(fact):
                run = self.change(before, after)
                self.assert_fails(run, "property-lost")
                finding = run.findings[run.rules.index("property-lost")]
                self.assertIn(f"`{fact}`", finding["message"] + "".join(finding["notes"]))
                self.assertIn("witness", finding)

    def test_a_lost_property_is_left_to_a_new_cause_of_its_level(self):
        before = net("a1: idle_a(1) x(1) -> has_x; a2: has_x y(1) -> idle_a x y;"
                     "b1: idle_b(1) x -> has_y; b2: has_y y -> idle_b x y")
        self.assert_fails(self.change(before, STUCK), "deadlock")
        self.write(".petrilint.json", json.dumps({"rules": {"deadlock": "note"}}))
        self.assert_fails(self.check(*self.options), "property-lost")

    def test_a_lost_proof(self):
        unknown_arc = net(CYCLE + "t: !busy idle -> idle").replace("inhibitor", "flush")
        self.assert_fails(self.change(GOOD, unknown_arc), "proof-lost")
        self.write("m.pnml.expect", "ignore proof-lost\n")
        self.assert_fails(self.check(*self.options))

    def test_an_emptied_model_is_an_error(self):
        for after, rule in [(net(""), "mangled-model"), (net("p0(1) p1"), "mangled-model"), ("", "unreadable-model"),
                            (net("x: y(1) -> z"), "mangled-model")]:
            with self.subTest(after):
                run = self.change(ring(20), after)
                errors = [(found["rule"], found["state"]) for found in run.findings if found["level"] == "error"]
                self.assertEqual(errors, [(rule, "new")])

    def test_a_model_that_is_no_model_any_more_is_an_error(self):
        self.adopt({"m.xml": GOOD})
        self.write("m.xml", "<project/>")
        self.assert_fails(self.check(*self.options), "unreadable-model")

    def test_a_deleted_or_weakened_expectation_is_a_note(self):
        run = self.change(GOOD, GOOD, "safe\nlive\nnever busy >= 2\n", "safe\nnever busy >= 3\n")
        self.assertEqual((run.new, run.status), (["weakened-expectation"] * 2, 0))
        (self.folder / "m.pnml.expect").unlink()
        self.assertEqual(self.check(*self.options).new, ["weakened-expectation"] * 3)

    def test_an_expectation_that_failed_before_is_old_and_another_is_new(self):
        self.assert_fails(self.change(GOOD, LONGER, "never busy = 1\n", "# moved\nnever busy = 1\n"))
        self.write("m.pnml.expect", "never busy = 1\nnever idle = 0\n")
        self.assert_fails(self.check(*self.options), "failed-expectation")


class Renames(Case):
    def test_a_file_is_known_by_its_net_when_all_else_changes(self):
        steps = [f"t{i}: p{i}{'' if i else '(1)'} -> p{i + 1}" for i in range(20)]
        self.commit({"m.pnml": net(";".join([*steps, "dead: key -> p1"]))})
        (self.folder / "m.pnml").unlink()
        edited = ";".join(reversed([*steps, "dead: key -> p1", "t20: p20 -> p21"]))
        self.write("other.pnml", net(edited.replace("p", "s").replace("t", "n")).replace("\n", ""))
        self.assertEqual(self.check("--since", "HEAD", status=0).json["models"][0]["old_path"], "m.pnml")


class AgainstBaseline(AgainstBase):
    options = ()

    def adopt(self, files):
        for path, content in files.items():
            self.write(path, content)
        self.petrilint("--write-baseline", status=0)

    def test_the_file_is_stable_and_can_be_set_aside(self):
        self.adopt({"m.pnml": STUCK})
        written = self.read(".petrilint-baseline.json")
        self.adopt({"m.pnml": "\n" + STUCK})
        self.assertEqual(self.read(".petrilint-baseline.json"), written)
        self.check("--no-baseline", status=1)

    def test_a_broken_or_missing_baseline_never_passes(self):
        self.write("m.pnml", GOOD)
        self.check("--baseline", "gone.json", status=2)
        self.write(".petrilint-baseline.json", '{"files": [{')
        self.assertIn(".petrilint-baseline.json:1:", self.check(status=2).err)
