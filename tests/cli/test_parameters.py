"""Parameters from the file to the verdict: PNML, GreatSPN and mist."""
from harness import FIXTURES, Case, net

MUTEX = "enter: idle(n) lock(1) -> crit; leave: crit -> idle lock"

SPEC = """# two of them may never be inside
vars idle lock crit
rules
  idle >= 1, lock >= 1 -> idle' = idle - 1, lock' = lock - 1, crit' = crit + 1;
  crit >= 1 -> crit' = crit - 1, idle' = idle + 1, lock' = lock + %d;
init idle >= 1, lock = 1, crit = 0
target crit >= 2
invariants lock = 1, crit = 1
"""

PROJECT_FILE = """<project name="p" version="121"><gspn name="g"><nodes>
<template name="N" type="INTEGER" last-binding="%s"/><template name="spare" type="INTEGER" last-binding=""/>
<constant name="TWICE" consttype="INTEGER" value="2*N"/>
<place name="idle" marking="TWICE"/><place name="busy"/><transition name="go" type="EXP"/>
</nodes><edges><arc tail="idle" head="go" kind="INPUT"/><arc tail="go" head="busy" kind="OUTPUT"/></edges>
</gspn></project>"""


class Quantifiers(Case):
    def ask(self, sketch, statement, *options):
        self.write("m.pnml", net(sketch))
        return self.query("m.pnml", statement, *options).json["results"][0]

    def test_a_proof_for_every_number(self):
        self.assertEqual(self.ask(MUTEX, "for all n >= 1: never crit >= 2")["verdict"], "holds")
        self.assertEqual(self.ask(MUTEX, "for all n: always idle + crit = n")["verdict"], "holds")
        self.assertEqual(self.ask(MUTEX, "for all n >= 1: deadlock-free")["verdict"], "holds")
        self.assertEqual(self.ask(MUTEX, "for all n: deadlock-free")["valuation"], {"n": 0})

    def test_the_smallest_number_that_breaks_it(self):
        result = self.ask("batch: waiting(n)*100 -> full; spill: full*3 -> over", "for all n: never over >= 1")
        self.assertEqual((result["verdict"], result["witness"]["valuation"]), ("fails", {"n": 300}))
        self.assertEqual(result["witness"]["sequence"], ["batch"] * 3 + ["spill"])
        self.assertIn("holds up to n = 299, and fails from 300", result["reason"])

    def test_an_output_weight_is_as_many_as_one_likes(self):
        result = self.ask("once: start(1) -> pile*2n+1", "for some n: can pile >= 1000")
        self.assertEqual((result["verdict"], result["valuation"]), ("holds", {"n": 500}))

    def test_dropping_the_parametric_transition_would_be_wrong(self):
        pump = "pump: source(1) -> source pile; take: pile*n -> done"
        self.assertEqual(self.ask(pump, "for all n: can done >= 1")["verdict"], "holds")

    def test_the_inputs_must_be_unbounded_together(self):
        either = "left: start(1) -> l; right: start -> r; a: l -> l x; b: r -> r y; take: x(4)*n y(4)*n -> done"
        result = self.ask(either, "for all n: can done >= 1")
        self.assertEqual((result["verdict"], result["valuation"]), ("fails", {"n": 5}))

    def test_an_inhibitor_arc_makes_more_tokens_worse(self):
        shy = "pair: crowd(n)*2 ->; alone: start(1) !crowd -> done"
        result = self.ask(shy, "for all n: can done >= 1")
        self.assertEqual((result["verdict"], result["valuation"]), ("fails", {"n": 1}))
        self.assertEqual(self.ask("alone: start(1) !crowd(n) -> done", "for some n >= 1: can done >= 1")["verdict"],
                         "fails")

    def test_unknown_names_the_valuations_that_were_tried(self):
        result = self.ask(MUTEX, "for all n >= 1: live", "--timeout", "0.3")
        self.assertEqual(result["verdict"], "unknown")
        self.assertRegex(result["reason"], r"holds for each allowed n from 1 to \d+|no valuation was decided")

    def test_a_sum_of_parallel_arcs_does_not_hide_a_negative_weight(self):
        self.assertEqual(self.ask("t: a(1)*n-2 a*3 -> b", "for all n: never b >= 1")["verdict"], "unknown")
        self.assertEqual(self.ask("t: a(1)*n a*2 -> b", "for all n: never b >= 1")["verdict"], "holds")

    def test_the_classes(self):
        self.write("m.pnml", net("t: p(k)*n -> q*k"))
        self.write("m.pnml.expect", "parameter n, k\n")
        self.assertEqual(self.facts("m.pnml", "--only", "pre-parametric,marking-parametric,distinct-parametric"),
                         {"pre-parametric": "fails", "marking-parametric": "fails", "distinct-parametric": "holds"})

    def test_the_finding_gives_the_threshold(self):
        demo = FIXTURES / "demo/readers_writers.pnml"
        self.write(demo.name, demo.read_text().replace("<inscription><text>n", "<inscription><text>3"))
        self.write(demo.name + ".expect", demo.with_suffix(".pnml.expect").read_text())
        said = self.petrilint("check", status=1).out
        self.assertIn("`for all n >= 1: never writing >= 2` is broken with n = 6", said)
        self.assertIn("it holds up to n = 5, and fails from 6", said)


class Declarations(Case):
    def test_an_undeclared_name_is_an_error_that_says_how(self):
        self.write("m.pnml", net(MUTEX))
        finding = self.check(status=1).findings[0]
        self.assertEqual(finding["rule"], "unreadable-model")
        self.assertIn("`parameter n`", finding["help"])

    def test_set_picks_a_valuation_and_is_part_of_the_cache_key(self):
        self.write("m.pnml", net("meet: idle(n)*2 -> pair; part: pair -> idle*2"))
        self.assertEqual(self.check("--set", "n=1").failing, ["deadlock"])
        self.assertEqual(self.check("--set", "n=2").failing, [])
        self.assertEqual(self.query("m.pnml", "bound pair", "--set", "n=9").json["results"][0]["bound"], 4)
        self.assertIn("`n`", self.query("m.pnml", "safe", "--set", "n=1,nn=1", status=2).err)

    def test_with_no_value_only_what_is_always_dead_is_reported(self):
        self.write("m.pnml", net("meet: idle(n)*5 -> pair; part: pair -> idle*5; never: key idle -> pair"))
        self.write("m.pnml.expect", "parameter n, unused\n")
        run = self.check(status=1)
        self.assertEqual(sorted(run.failing), ["dead-transition", "unused-parameter"])
        self.assertNotIn("meet", [name for finding in run.findings for name in finding["elements"]])

    def test_a_default_is_named_in_the_finding(self):
        self.write("m.pnml", net("meet: idle(n)*2 -> pair; part: pair -> idle*2"))
        self.write("m.pnml.expect", "parameter n = 1\n")
        stuck = [finding for finding in self.check(status=1).findings if finding["rule"] == "deadlock"]
        self.assertIn("this is with n = 1", stuck[0]["notes"])

    def test_a_condition_that_names_a_parameter_takes_its_value(self):
        self.write("m.pnml", net("go: idle(n) -> busy; back: busy -> idle"))
        self.write("m.pnml.expect", "parameter n\n")
        statements = ["always idle + busy = n", "can busy > n", "never n = 3"]
        self.assertEqual(self.query("m.pnml", *statements).verdicts, ["holds", "fails", "fails"])
        self.assertEqual(self.query("m.pnml", *statements, "--set", "n=2").verdicts, ["holds", "fails", "holds"])
        self.assertIn("a parameter can stand only in", self.petrilint("query", "m.pnml", "bound n", status=2).err)

    def test_templates_are_parameters(self):
        self.write("p.PNPRO", PROJECT_FILE % "2")
        run = self.query("p.PNPRO", "bound busy", "for all N: never busy >= 7")
        self.assertEqual((run.json["results"][0]["bound"], run.json["results"][1]["valuation"]), (4, {"N": 4}))
        self.assertEqual(self.check().failing, ["unused-parameter"])
        self.write("p.PNPRO", PROJECT_FILE % "")
        self.assertEqual(self.query("p.PNPRO", "safe").json["results"][0]["valuation"], {"N": 1})

    def test_a_template_is_used_by_a_rate_that_names_it(self):
        for delay, failing in ("2*spare", []), ("spare2", ["unused-parameter"]):
            self.write("p.PNPRO", (PROJECT_FILE % "2").replace('type="EXP"', f'type="EXP" delay="{delay}"'))
            self.assertEqual(self.check().failing, failing)


class Mist(Case):
    def test_the_target_is_the_question(self):
        self.write("m.spec", SPEC % 1)
        self.assertEqual(self.query("m.spec", status=0).verdicts, ["holds"])
        self.assertEqual(self.query("m.spec", "--set", "idle.init=0", status=1).rules, ["unreadable-model"])
        self.write("m.spec", SPEC % 2)
        finding = [finding for finding in self.check(status=1).findings if finding["level"] == "error"][0]
        self.assertEqual((finding["path"], finding["line"]), ("m.spec", 7))
        self.assertEqual(finding["witness"]["valuation"], {"idle.init": 2})

    def test_a_variable_that_init_leaves_out_has_any_start(self):
        self.write("m.spec", "vars a b rules a >= 9 -> b' = b + 1; init b = 0 target b >= 1")
        self.assertEqual(self.query("m.spec").json["results"][0]["valuation"], {"a.init": 9})

    def test_a_missing_comma_starts_another_alternative(self):
        head = "vars a b rules a = 1 -> a' = 0, b' = b + 1; init a = 1, b = 0 target "
        self.write("m.spec", head + "a >= 1, b >= 1")
        self.assertEqual(self.query("m.spec").verdicts, ["holds"])
        self.write("m.spec", head + "a >= 2 b >= 1")
        self.assertEqual(self.query("m.spec").verdicts, ["fails"])

    def test_a_transfer_is_unknown(self):
        self.write("m.spec", "vars a b rules a >= 1 -> b' = b + a, a' = 0; init a >= 1, b = 0 target b >= 2")
        result = self.query("m.spec").json["results"][0]
        self.assertEqual(result["verdict"], "unknown")
        self.assertIn("transfers", result["reason"])

    def test_every_beginning_of_a_file_is_an_error_at_a_position(self):
        whole = SPEC % 1
        for length in range(whole.index("rules") + 6, whole.index("target") + 14, 5):
            self.write(f"cut{length}.spec", whole[:length])
        run = self.check(status=1)
        self.assertEqual(len(run.findings), len(list(self.folder.glob("*.spec"))))
        self.assertTrue(all(finding["level"] == "error" and finding["line"] >= 3 for finding in run.findings))
