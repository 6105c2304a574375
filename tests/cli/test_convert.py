"""LoLA, Tina and APT through the whole command, and `convert` between all formats."""
import re

from harness import FIXTURES, Case, net

NET_FORMATS = ("pnml", "lola", "net", "ndr", "apt")
STUCK = {
    "m.lola": "PLACE idle, busy,\n  spare;\nMARKING idle;\nTRANSITION go CONSUME idle; PRODUCE busy;\n"
              "TRANSITION fix CONSUME spare, busy; PRODUCE idle;\n",
    "m.net": "tr go idle -> busy\npl spare\ntr fix spare busy -> idle\npl idle (1)\n",
    "m.ndr": "p 1.0 1.0 idle 1 n\np 1.0 2.0 spare 0 n\np 1.0 3.0 busy 0 n\nt 2.0 1.0 go 0 w n\nt 2.0 2.0 fix 0 w n\n"
             "e idle go 1 n\ne go busy 1 n\ne spare fix 1 n\ne busy fix 1 n\ne fix idle 1 n\nh m\n",
    "m.apt": ".type PN .places idle busy\nspare .transitions go fix\n"
             ".flows go: {idle} -> {busy} fix: {spare, busy} -> {idle} .initial_marking {idle}\n",
}
RULES = "targets, factors\nsignal, signal\na, signal & !(b | c)\nb, a | free\nc, 0\n"
LEVELS = """<sbml><model><listOfQualitativeSpecies>
<qualitativeSpecies id="a" name="A &amp; B" maxLevel="{top}"/><qualitativeSpecies id="b" maxLevel="1"/>
<qualitativeSpecies id="c" maxLevel="1" constant="true"/></listOfQualitativeSpecies><listOfTransitions>
<transition><listOfInputs><input qualitativeSpecies="b" sign="dual"/></listOfInputs>
<listOfOutputs><output qualitativeSpecies="a"/></listOfOutputs><listOfFunctionTerms><defaultTerm resultLevel="{rest}"/>
<functionTerm resultLevel="0"><math><apply><xor/><ci>b</ci><apply><lt/><ci>c</ci><cn>1</cn></apply></apply></math>
</functionTerm><functionTerm resultLevel="1"><math><apply><or/><ci>a</ci><ci>b</ci></apply></math></functionTerm>
</listOfFunctionTerms></transition></listOfTransitions></model></sbml>"""


class Conversions(Case):
    def extent(self, old, new):
        return self.petrilint("diff", "--format", "json", old, new, status=0).json["models"][0]["extent"]

    def convert(self, model, result, *options, status=0):
        return self.petrilint("convert", model, "-o", result, *options, status=status)


class Reading(Conversions):
    def test_one_net_in_each_format(self):
        self.write("m.pnml", net("go: idle(1) -> busy; fix: spare busy -> idle"))
        expected = sorted(self.check("m.pnml").rules)
        self.assertIn("dead-transition", expected)
        for path, text in STUCK.items():
            with self.subTest(path):
                self.write(path, text)
                run = self.check(path)
                self.assertEqual(sorted(run.rules), expected)
                self.assertEqual(run.findings[run.rules.index("dead-transition")]["line"], 2)
                self.assertEqual(self.extent("m.pnml", path), "layout")

    def test_a_walk_skips_what_only_shares_an_extension(self):
        self.write("graph.net", '*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2\n')
        self.write("site.apt", "  -----\n  Title\n  -----\n")
        self.write("states.apt", ".type LTS\n.states s0[initial]\n")
        self.write("m.task", "FORMULA (idle > 1)\n")
        self.write("m.txt", STUCK["m.net"])
        self.assertEqual(self.check().paths, ["m.txt"])

    def test_a_claim_of_bounds_is_verified(self):
        text = "PLACE\nSAFE 1: p;\nSAFE {}: q;\nr;\nMARKING p, r: 9;\nTRANSITION t CONSUME p; PRODUCE q: 3;\n"
        self.write("true.lola", text.format(3))
        self.write("false.lola", text.format(2))
        self.assertNotIn("false-safety-claim", self.check("true.lola").rules)
        finding, = self.check("false.lola", "--select", "false-safety-claim", status=1).findings
        self.assertEqual((finding["line"], finding["elements"], finding["witness"]["sequence"]), (3, ["q"], ["t"]))
        changes = self.petrilint("diff", "true.lola", "false.lola").out
        self.assertIn("the claimed bound of place `q` is 2, was 3", changes)

    def test_a_claim_of_safety_is_no_capacity(self):
        self.write("m.lola", "PLACE SAFE: p, q; MARKING p, q; TRANSITION t CONSUME p; PRODUCE q;")
        self.assertIn("false-safety-claim", self.check("m.lola", status=1).rules)
        self.assertEqual(self.query("m.lola", "can q = 2").verdicts, ["holds"])

    def test_priorities_decide_only_when_they_are_levels(self):
        choice = "pl p (1)\ntr a p -> q\ntr b p -> r\npr a > b\n"
        self.write("levels.net", choice)
        self.write("partial.net", choice + "tr c q -> p\n")
        self.assertEqual(self.query("levels.net", "can r = 1").verdicts, ["fails"])
        self.assertEqual(self.query("partial.net", "can r = 1").verdicts, ["unknown"])
        self.assertIn("unmodelled-feature", self.check("partial.net").rules)


class Writing(Conversions):
    def test_the_demo_survives_a_tour_of_all_formats(self):
        model = original = FIXTURES / "demo/philosophers.pnml"
        for extension in NET_FORMATS[::-1]:
            self.convert(model, f"m.{extension}")
            model = f"m.{extension}"
            self.assertEqual(self.extent(original, model), "layout", extension)

    def test_the_text_of_each_format(self):
        self.write("m.pnml", net("t1=pay: p1=due(2)*2 -> done; t2=pay: done ->").replace("due", "is due"))
        expected = {
            "lola": "{ name: net }\n\nPLACE\n  p1 { name: is due },\n  done;\n\nMARKING\n  p1: 2;\n\n"
                    "TRANSITION t1 { name: pay }\n  CONSUME p1: 2;\n  PRODUCE done: 1;\n\n"
                    "TRANSITION t2 { name: pay }\n  CONSUME done: 1;\n  PRODUCE;\n",
            "net": "net {net}\npl p1 : {is due} (2)\npl done\ntr pay p1*2 -> done\ntr t2 : pay done ->\n",
            "ndr": "p 80.0 80.0 p1 2 n {is due} s\np 160.0 80.0 done 0 n\nt 80.0 160.0 pay 0 w n\n"
                   "t 160.0 160.0 t2 n 0 w e pay s\ne p1 pay 2 n\ne pay done 1 n\ne done t2 1 n\nh {net}\n",
            "apt": '.name "net"\n.type LPN\n\n.places\np1 [name="is due"]\ndone\n\n.transitions\n'
                   't1 [label="pay", name="pay"]\nt2 [label="pay", name="pay"]\n\n'
                   ".flows\nt1: {2*p1} -> {done}\nt2: {done} -> {}\n\n.initial_marking {2*p1}\n",
        }
        for extension, text in expected.items():
            self.convert("m.pnml", f"m.{extension}")
            self.assertEqual(self.read(f"m.{extension}"), text)
            self.assertEqual(self.extent("m.pnml", f"m.{extension}"), "layout")

    def test_what_changes_behaviour_is_never_dropped(self):
        self.write("inhibitor.pnml", net("t: !p -> q"))
        self.write("reset.pnml", net("t: ~p -> q"))
        self.write("capacity.pnml", net("t: -> q").replace("</place>", "<capacity><text>1</text></capacity></place>"))
        self.write("priority.net", "tr a -> p\ntr b -> p\npr a > b\n")
        self.write("large.net", "tr a -> p*3G\n")
        self.write("empty.net", "net empty\n")
        cases = [("inhibitor.pnml", "lola apt", "no inhibitor arcs (line 6)"),
                 ("priority.net", "lola apt", "priorities"),
                 ("reset.pnml", "lola net ndr apt", "no reset arcs"),
                 ("capacity.pnml", "lola net ndr apt", "capacities"),
                 ("large.net", "lola apt", "2^31"), ("empty.net", "lola", "needs a place and a transition")]
        for model, extensions, reason in cases:
            for extension in extensions.split():
                run = self.convert(model, f"out.{extension}", "--lossy", status=2)
                self.assertIn(reason, run.err)
                self.assertIn("PNML can hold this net", run.err)
                self.assertFalse((self.folder / f"out.{extension}").exists())

    def test_what_changes_no_firing_sequence_is_dropped_on_request(self):
        self.write("read.net", "tr t p*2 p?5 -> q\n")
        self.write("time.net", "tr t [1,2] p -> q\n")
        self.write("final.apt", ".type PN .places p .transitions t .final_markings {p}")
        self.write("labels.net", 'tr a : {"} -> p\ntr b : {\'} -> p\n')
        cases = [("read.net", "out.apt", "no read arcs"), ("time.net", "out.ndr", "lose time"),
                 ("final.apt", "out.net", "no final markings"), ("labels.net", "labels.apt", "tells the labels")]
        for model, result, reason in cases:
            self.assertRegex(self.convert(model, result, status=2).err, f"(?s){reason}.*--lossy")
            self.convert(model, result, "--lossy")
        self.assertIn("t: {5*p} -> {3*p, q}", self.read("out.apt"))

    def test_claims_and_fairness_stay_in_lola_and_are_told_elsewhere(self):
        self.write("m.lola", "PLACE SAFE 2: p; q; MARKING p; TRANSITION t WEAK FAIR CONSUME p; PRODUCE q;")
        self.assertEqual(self.convert("m.lola", "again.lola").err, "")
        self.assertRegex(self.read("again.lola"), r"(?s)SAFE 2:\s+p;\s+q;.*t WEAK FAIR")
        self.assertRegex(self.convert("m.lola", "m.pnml").err, "no claims of bounds .* and no fairness")
        self.assertEqual(self.extent("m.lola", "m.pnml"), "layout")

    def test_a_place_and_a_transition_with_one_id(self):
        self.write("m.net", "tr a a -> b\npl a (1)\n")
        for extension in NET_FORMATS:
            self.convert("m.net", f"out.{extension}")
            self.assertEqual(self.extent("m.net", f"out.{extension}"), "layout", extension)


class Networks(Conversions):
    def test_hits_are_the_same_in_each_format(self):
        self.write("m.ph", "process a 1\nprocess b 2\na 1 -> b 0 2\nb 2 -> b 2 1\na 0 -> a 0 1\ninitial_state b 0\n")
        for extension in ("an", *NET_FORMATS):
            self.convert("m.ph", f"out.{extension}")
            self.assertEqual(self.extent("m.ph", f"out.{extension}"), "layout", extension)
        self.assertIn("the format holds rules", self.convert("m.ph", "out.bnet", status=2).err)

    def test_an_encoding_drops_final_markings_only_on_request(self):
        self.write("m.apt", ".type PN .places p q .transitions t .flows t: {p} -> {q} .initial_marking {p} "
                   ".final_markings {q}")
        for result in ("m.ph", "m.an"):
            self.assertRegex(self.convert("m.apt", result, status=2).err, "(?s)no final markings .line 1.*--lossy")
            self.assertFalse((self.folder / result).exists())
            self.convert("m.apt", result, "--lossy")

    def test_components_are_known_however_a_format_spells_them(self):
        levels = LEVELS.format(top=2, rest=2)
        self.write("named.sbml", levels)
        self.write("twins.sbml", levels.replace('id="b"', 'id="b" name="A &amp; B"'))
        self.write("swapped.sbml", levels.replace("A &amp; B", "b").replace('id="b"', 'id="b" name="a"'))
        self.write("dots.bnet", "a.b, c\nc, !a.b\n")
        self.write("labels.an", '"a b" [0, 1]\nb ["x", "y"]\n"a b" 0 -> 1 when b="y"\n')
        for model, result, extent in [("named.sbml", "out.an", "layout"), ("twins.sbml", "out.an", "names"),
                                      ("swapped.sbml", "out.an", "layout"), ("dots.bnet", "out.sbml", "names"),
                                      ("labels.an", "out.ph", "names")]:
            with self.subTest(model):
                self.convert(model, result)
                self.assertEqual((self.extent(model, result), self.extent(result, model)), (extent, extent))
        self.write("out.ph", self.read("out.ph").replace("b 1 ->", "b 0 ->"))
        self.assertEqual(self.extent("labels.an", "out.ph"), "meaning")
        self.convert("named.sbml", "out.an")
        self.write("out.an", self.read("out.an").replace("b=1", "b=0", 1))
        self.assertEqual(self.extent("named.sbml", "out.an"), "meaning")

    def test_boolean_rules_come_back_as_they_were(self):
        self.write("m.bnet", RULES)
        self.convert("m.bnet", "m.sbml")
        self.convert("m.sbml", "again.bnet")
        self.assertEqual(self.read("again.bnet"), RULES)
        self.convert("m.bnet", "m.an")
        self.assertEqual(self.extent("m.bnet", "m.an"), "layout")
        self.write("m.an", self.read("m.an").replace("c 1 -> 0\n", ""))
        self.assertEqual(self.extent("m.bnet", "m.an"), "meaning")

    def test_the_first_true_term_decides(self):
        for rest in (0, 1):
            self.write("m.sbml", LEVELS.format(top=1, rest=rest))
            self.convert("m.sbml", "m.bnet")
            self.assertEqual(self.extent("m.sbml", "m.bnet"), "names")

    def test_a_rule_is_written_only_if_it_can_be_read_again(self):
        for depth, status in ((200, 0), (900, 2)):
            self.write("m.bnet", "targets, factors\nb, b\na, " + "b | a & (" * depth + "b" + ")" * depth + "\n")
            for result in ("out.sbml", "out.bnet"):
                self.convert("m.bnet", result, status=status)
                self.petrilint("info", result, "--only", "ordinary", status=0)

    def test_levels_are_written_only_if_they_can_be_read_again(self):
        for highest, status in ((255, 0), (256, 2)):
            self.write("m.ph", f"process a {highest}")
            self.convert("m.ph", "out.sbml", status=status)
            self.petrilint("info", "out.sbml", "--only", "ordinary", status=0)

    def test_levels_need_sbml(self):
        self.write("m.sbml", LEVELS.format(top=2, rest=2).replace('id="b"', 'id="b" initialLevel="1"'))
        self.convert("m.sbml", "again.sbml")
        self.assertEqual(self.extent("m.sbml", "again.sbml"), "layout")
        self.assertIn("`A & B` has 3", self.convert("m.sbml", "m.bnet", "--lossy", status=2).err)

    def test_a_start_is_dropped_only_on_request(self):
        self.write("m.sbml", LEVELS.format(top=1, rest=0).replace('id="b"', 'id="b" initialLevel="1"'))
        self.assertIn("no initial state", self.convert("m.sbml", "m.bnet", status=2).err)
        self.convert("m.sbml", "m.bnet", "--lossy")


class Parts(Conversions):
    def ids(self):
        return re.findall(r'<(?:place|transition) id="(.*?)"', self.read("out.pnml"))

    def test_the_two_subnets(self):
        self.write("m.pnml", net("a: p(1) -> q; b: p q -> r; c: s -> p"))
        self.convert("m.pnml", "out.pnml", "--subnet", "static")
        self.assertEqual(self.ids(), ["p", "q", "r", "a", "b"])
        self.convert("m.pnml", "out.pnml", "--subnet", "dynamic")
        self.assertEqual(self.ids(), ["p", "q", "a"])

    def test_an_undecided_subnet_is_refused(self):
        self.write("m.pnml", net("up: ?on(1) -> p; stop: on p*%d -> q" % 10**15))
        run = self.convert("m.pnml", "out.pnml", "--subnet", "dynamic", status=2)
        self.assertIn("dynamic subnet is not known", run.err)

    def test_one_net_of_several(self):
        self.write("m.pnml", '<pnml><net id="first"><place id="p"/></net><net id="other"><place id="q"/></net></pnml>')
        self.assertIn("--net picks another", self.convert("m.pnml", "out.pnml").err)
        self.assertEqual(self.ids(), ["p"])
        self.convert("m.pnml", "out.pnml", "--net", "other")
        self.assertEqual(self.ids(), ["q"])
        self.assertIn("`other`", self.convert("m.pnml", "out.pnml", "--net", "othre", status=2).err)
