"""Biological networks from the outside: formats, statements, rules, conversion, pictures and diffs."""
import itertools
import os
import random
import unittest
from pathlib import Path

from harness import Case, net

CASCADE = """process EGF 1 process Ras 1 process Raf 1 process PI3K 1 process ERK 1
EGF 1 -> Ras 0 1
Ras 1 -> Raf 0 1
Ras 1 -> PI3K 0 1
Raf 1 -> ERK 0 1
PI3K 1 -> ERK 0 1
initial_state EGF 1
"""


def sbml(species, transitions):
    """`species` maps an id to its attributes. A transition is its output, inputs, default and terms."""
    lines = ['<sbml xmlns:q="urn:qual"><model id="m"><q:listOfQualitativeSpecies>']
    lines += [f'<q:qualitativeSpecies q:id="{name}" {attributes}/>' for name, attributes in species.items()]
    lines.append("</q:listOfQualitativeSpecies><q:listOfTransitions>")
    for output, inputs, default, terms in transitions:
        lines.append(f"<q:transition><q:listOfInputs>{inputs}</q:listOfInputs>")
        lines.append(f'<q:listOfOutputs><q:output q:qualitativeSpecies="{output}"/></q:listOfOutputs>')
        lines.append(f'<q:listOfFunctionTerms><q:defaultTerm q:resultLevel="{default}"/>')
        lines += [f'<q:functionTerm q:resultLevel="{level}"><math>{math}</math></q:functionTerm>'
                  for level, math in terms]
        lines.append("</q:listOfFunctionTerms></q:transition>")
    return "\n".join([*lines, "</q:listOfTransitions></model></sbml>"])


def apply(operator, *operands):
    """MathML, with a name or a number as it stands."""
    parts = [part if str(part).startswith("<") else f"<ci>{part}</ci>" if isinstance(part, str) else f"<cn>{part}</cn>"
             for part in operands]
    return f"<apply><{operator}/>{''.join(parts)}</apply>"


class NetworkCase(Case):
    def expanded(self, text, name="m.ph"):
        """The lines of the model as `convert` writes it."""
        self.write(name, text)
        output = "out" + Path(name).suffix.replace("bnet", "an").replace("sbml", "an")
        self.petrilint("convert", name, "--lossy", "-o", output, status=0)
        return {line for line in self.read(output).replace(",\n   ", ",").splitlines() if line}

    def hits(self, text, name="m.ph"):
        return {line for line in self.expanded(text, name) if "->" in line}

    def ask(self, text, *statements):
        self.write("model", text)
        return self.query("model", *statements)


class Macros(NetworkCase):
    def test_regulations(self):
        self.assertEqual(self.hits("process a 2 process b 1 REGULATION(a 2 -> - b)"),
                         {"a 0 -> b 0 1", "a 1 -> b 0 1", "a 2 -> b 1 0"})
        self.assertEqual(self.hits("process a 2 BRN([a 1 -> + a;])"), {"a 1 -> a 1 2"})
        self.assertEqual(self.hits("process a 1 process b 1 GRN([a 1 -> + b @ 2.])"),
                         {"a 1 -> b 0 1", "a 0 -> b 1 0", "a 1 -> a 1 0"})

    def test_removals_act_on_the_hits_so_far(self):
        self.assertEqual(self.hits("process a 1 process b 1 a 1 -> b 0 1 a 1 -> b 0 1 b 1 -> a 1 0 a 1 -> a 1 0 "
                                   "RM({a 1 -> b 0 1}) KNOCKDOWN(a 1) a 1 -> b 1 0"), {"b 1 -> a 1 0", "a 1 -> b 1 0"})

    def test_a_removal_can_be_repeated(self):
        twice = "process a 1 process b 1 " + "a 1 -> b 0 1 RM({a 1 -> b 0 1}) " * 2
        self.assertEqual(self.hits(twice + "a 0 -> b 0 1"), {"a 0 -> b 0 1"})
        self.assertEqual(self.hits(twice + "a 1 -> b 0 1"), {"a 1 -> b 0 1"})

    def test_a_product_takes_over_and_starts_in_line(self):
        text = ("process a 1 process b 2 process c 1 a 1 -> c 0 1 a 0 -> c 1 0 "
                "COOPERATIVITY{}({}[a;b] -> c 0 1, [[1;2]]) initial_state a 1, b 1")
        lines = self.expanded(text.format("", ""))
        self.assertEqual({line for line in lines if "-> c" in line}, {"a 0 -> c 1 0", "ab 5 -> c 0 1"})
        self.assertLessEqual({"process ab 5", "a 1 -> ab 2 5", "b 0 -> ab 5 3", "initial_state a 1, b 1, ab 4"}, lines)
        self.assertLessEqual({"a 1 -> c 0 1", "ab__x 5 -> c 0 1"}, self.hits(text.format("_KEEP", "x, ")))
        self.assertIn("initial_state a 1, b 1", self.expanded("option -autoinit " + text.format("", "")))

    def test_or_binds_tighter_than_and(self):
        text = ("process a 1 process b 1 process c 1 process z 1 "
                "COOPERATIVITY([a] in [[1]] and not [b] in [[1]] or [c] in [[1]], z, 1, 0)")
        for a, b, c in itertools.product((0, 1), repeat=3):
            verdicts = self.ask(text, f"initial a = {a}, b = {b}, c = {c}", "can z = 1").verdicts
            self.assertEqual(verdicts, ["holds" if a and (not b or c) else "fails"])

    def test_a_cooperative_sort_follows_each_start_of_a_context(self):
        text = "process a 1 process b 1 process c 1 COOPERATIVITY([a;b] -> c 0 1, [[1;1]])"
        self.assertEqual(self.ask(text, "initial a = *, b = *", "can c = 1", "never c = 1 and a = 0",
                                  "always ab = 2 * a + b").verdicts, ["holds"] * 3)

    def test_priority_classes(self):
        text = "process a 1 process b 1 {} a 0 -> b 0 1 priority 1 a 0 -> a 0 1"
        self.assertEqual(self.ask(text.format("priority 1"), "can b = 1").verdicts, ["holds"])
        self.assertEqual(self.ask(text.format("priority 2"), "can b = 1").verdicts, ["fails"])
        self.assertEqual(self.ask(text.format(""), "can b = 1").verdicts, ["fails"])
        self.assertEqual(self.hits("process priority 1 priority 0 -> priority 0 1"), {"_priority 0 -> _priority 0 1"})

    @unittest.skipUnless(os.environ.get("PETRILINT_CORPUS"), "needs Pint's examples beside their expansions")
    def test_the_examples_of_pint_expand_as_pint_expands_them(self):
        corpus = Path(os.environ["PETRILINT_CORPUS"])
        sources = sorted(corpus.glob("wild/ph/*/*.ph"))
        self.assertTrue(sources)
        for source in sources:
            theirs = (corpus / "expanded" / source.name).read_text()
            expected = {" ".join(line.partition("@")[0].split()) for line in theirs.splitlines() if "->" in line}
            self.assertEqual(self.hits(source.read_bytes()), expected, source.name)
            starts = [{level for line in self.expanded(text) if line.startswith("initial")
                       for level in line.partition(" ")[2].split(", ") if not level.endswith(" 0")}
                      for text in (source.read_bytes(), theirs)]
            self.assertEqual(*starts, source.name)


class BadInput(NetworkCase):
    def test_errors_are_at_their_position(self):
        head = "process a 1 process b 1\n"
        for text, position, words in [
            (head + "a 1 -> bb 0 1", (2, 8), "the sort `bb` is not declared"),
            (head + "a 1 -> b 0 2", (2, 12), "`b` has no level 2"),
            (head + "a 1 -> b 1 1", (2, 8), "leaves `b` at the level that it has"),
            (head + "a 1 -> b 0", (2, 11), "expected a level, found the end of the file"),
            (head + "(* a (* b *)", (2, 1), "this comment has no `*)`"),
            (head + "GNR([a 1 -> + b])", (2, 1), "there is no macro `GNR`"),
            (head + "GRN([a 1 -> b])", (2, 13), "expected `+` or `-`"),
            (head + "COOPERATIVITY([a;b] -> a 0 1,\n [[1]])", (3, 3), "one level for each sort"),
            (head + "COOPERATIVITY([a;b] -> a 0 1, [[1;4]])", (2, 35), "`b` has no level 4"),
            (head + "process ab 1 COOPERATIVITY([a;b])", (2, 14), "another sort of that name"),
            (head + "process a 2", (2, 9), "defined twice, with different levels"),
            (head + "process c 99999999", (2, 9), "past the limit"),
            (head + "initial_state c 1", (2, 15), "the sort `c` is not declared"),
            ('a [0, 1]\nb [0, "x"]\na 0 -> 1 when b="y"', (3, 17), "`b` has no level `y`"),
            ("a [0, 1]\na 0 -> 1 when a=0", (2, 15), "`a` is named twice"),
            ("a [0, 1]\ninitial_state a=0, a=1", (2, 20), "`a` is named twice"),
            ("a, !b\nb, (a & b", (2, 10), "expected `&`, `|` or `)`"),
            ("targets, factors\nb, a ^ b", (2, 6), "expected `&`, `|` or the end of the line"),
            (sbml({"a": ""}, [("a", "", 0, [(1, apply("eq", "z", 1))])]), (7, 53), "the species `z` is not declared"),
            (sbml({"a": 'q:maxLevel="1"'}, [("a", "", 2, [])]), (6, 24), "`a` has no level 2"),
            (sbml({"a": 'q:maxLevel="20000"'}, []), (2, 1), "past the limit"),
        ]:
            with self.subTest(text):
                self.write("model", text)
                finding = self.check("model", status=1).findings[0]
                self.assertEqual((finding["level"], finding["line"], finding["column"]), ("error", *position))
                self.assertIn(words, finding["message"])

    def test_what_a_merge_left_twice_is_refused(self):
        inputs = '<q:input q:id="theta" q:qualitativeSpecies="a" q:thresholdLevel="1"/>'
        condition = apply("geq", "a", "theta")
        text = sbml({"a": "", "b": ""}, [("b", inputs, 0, [(1, condition)])])
        for part, second, words in [
            (inputs, inputs.replace('"1"', '"0"'), "their thresholds differ"),
            ("</q:listOfInputs>", "<q:listOfInputs/>", "expected one `<listOfInputs>`"),
            ("<q:listOfFunctionTerms>", '<q:defaultTerm q:resultLevel="1"/>', "expected one `<defaultTerm>`"),
            ("</math>", "<math><true/></math>", "expected one `<math>`"),
        ]:
            self.write("model", text.replace(part, part + second))
            self.assertIn(words, self.check("model", status=1).findings[0]["message"])

    def test_no_cut_of_a_file_crashes(self):
        texts = ["directive sample 1. process a 1 process b 2 GRN([a 1 -> + b @ [1.;2.]]) {a * -> * * *} @ 1. ~ 2 "
                 "COOPERATIVITY(not ([a;b] in [[1;0]] or [a] in [[0]]), b, 1, 0) RM({a 1 -> a 1 0}) initial_state a 1",
                 'a [0, 1] "b\\"" [0, "x"] {a 0 -> 1; "b\\"" 0 -> "x"} a 1 -> 0 when "b\\""=0 initial_context a=0, a=1',
                 "targets, factors\na, !(b | 1) & a # c\nb <- a"]
        for number, text in enumerate(texts):
            for length in range(len(text) + 1):
                self.write(f"{number}/{length}", text[:length])
        self.assertLessEqual({f"{number}/{len(text)}" for number, text in enumerate(texts)}, set(self.check().paths))

    def test_other_files_are_no_networks(self):
        for number, text in enumerate(["name, city\nAda, London\n", "from,to\na,b\nb,c\n", "See [this] and more.\n",
                                       "Hello, world!\n", "process the files\n", "unless(defined(&X)) { 1 }\n",
                                       "<sbml><model><listOfSpecies/></model></sbml>", "# Title\n"]):
            self.write(f"{number}.txt", text)
        self.assertEqual(self.check(status=0).paths, [])

    def test_statements_name_what_is_wrong(self):
        for statements, words in [(["can ERKK = 1"], "did you mean `ERK`"), (["can ERK = 2"], "has no level `2`"),
                                  (["always ERK = 1 then ERK = 0"], "not with `always`"),
                                  (["initial EGF = 0", "initial EGF = 1", "can ERK = 1"], "an earlier `initial`")]:
            run = self.ask(CASCADE, *statements)
            self.assertEqual(run.status, 2)
            self.assertIn(words, run.err)
        self.assertIn("only for biological networks", self.ask(net("t: p(1) -> q"), "fixed-points").err)
        self.assertIn("cannot be part of a sum", self.ask('a [1, "high"] a 1 -> "high"', "bound a").err)


class Rules(NetworkCase):
    """Rules with random formulas, against their truth tables."""

    def formula(self, chance, levels, depth):
        """MathML, and its value as a function of a state."""
        if depth == 0:
            name = chance.choice(list(levels))
            other = chance.choice([*levels, 0, 1, 1, 2])
            sign, test = chance.choice([("eq", int.__eq__), ("neq", int.__ne__), ("lt", int.__lt__),
                                        ("leq", int.__le__), ("gt", int.__gt__), ("geq", int.__ge__)])
            operands = chance.choice([(name, other), (other, name)])
            return apply(sign, *operands), lambda state: test(*(state.get(operand, operand) for operand in operands))
        sign, join = chance.choice([("and", all), ("or", any), ("xor", lambda values: sum(values) % 2 == 1),
                                    ("not", lambda values: not values[0])])
        parts = [self.formula(chance, levels, chance.randrange(depth)) for _ in range(1 if sign == "not" else 3)]
        return apply(sign, *(text for text, _ in parts)), lambda state: join([value(state) for _, value in parts])

    def test_sbml_moves_one_level_at_a_time_and_knows_its_regulators(self):
        levels = {"a": 2, "b": 3, "c": 2, "z": 3}
        states = [dict(zip(levels, values)) for values in itertools.product(*map(range, levels.values()))]
        inputs = "".join(f'<q:input q:qualitativeSpecies="{name}" q:sign="positive"/>' for name in "abc")
        species = {name: f'q:maxLevel="{count - 1}" q:constant="{str(name != "z").lower()}"'
                   for name, count in levels.items()}
        for seed in range(25):
            chance = random.Random(seed)
            terms = [(chance.randrange(3), self.formula(chance, levels, 2)) for _ in range(2)]
            default = chance.randrange(3)

            def target(state):
                return next((level for level, (_, value) in terms if value(state)), default)

            written = [(level, text) for level, (text, _) in terms]
            hits = self.hits(sbml(species, [("z", inputs, default, written)]), "m.sbml")
            for state in states:
                moves = {int(words[3]) for words in map(str.split, hits)
                         if int(words[1]) == state["z"] and all(state[test[0]] == int(test[2]) for test in words[5::2])}
                step = (target(state) > state["z"]) - (target(state) < state["z"])
                self.assertEqual(moves, {state["z"] + step} if step else set(), (seed, state))
            findings = self.check("m.sbml").findings
            messages = {rule: " ".join(finding["message"].partition(" on ")[0] for finding in findings
                                       if finding["rule"] == rule) for rule in ("idle-regulator", "wrong-sign")}
            for name in "abc":
                changes = {target(state) - target(state | {name: state[name] - 1}) for state in states if state[name]}
                self.assertEqual(f"`{name}`" in messages["idle-regulator"], changes == {0}, (seed, name))
                self.assertEqual(f"`{name}` is" in messages["wrong-sign"], min(changes) < 0, (seed, name))

    def test_a_circuit_computes_any_formula(self):
        levels = {"a": 2, "b": 3, "c": 2}
        idle = [f"i{i}" for i in range(30)]
        explodes_and_is_false = apply("xor", *idle)
        species = {name: f'q:maxLevel="{count - 1}" q:constant="true"' for name, count in levels.items()}
        species |= {name: 'q:initialLevel="0" q:constant="true"' for name in idle} | {"z": 'q:initialLevel="0"'}
        states = [dict(zip(levels, values)) for values in itertools.product(*map(range, levels.values()))]
        questions = ["can z = 1 and " + " and ".join(f"{name} = {level}" for name, level in state.items())
                     for state in states]
        for seed in range(12):
            text, value = self.formula(random.Random(seed), levels, 2)
            model = sbml(species, [("z", "", 0, [(1, apply("xor", explodes_and_is_false, text))])])
            self.assertEqual(self.ask(model, "initial a = *, b = *, c = *", "live", *questions).verdicts,
                             ["unknown", *("holds" if value(state) else "fails" for state in states)], seed)

    def test_a_threshold_and_levels_that_are_not_declared(self):
        inputs = '<q:input q:id="theta" q:qualitativeSpecies="a" q:thresholdLevel="2"/>'
        text = sbml({"a": 'q:name="the input"', "b": ""}, [("b", inputs, 0, [(3, apply("geq", "a", "theta"))])])
        self.assertEqual(self.ask(text, 'initial "the input" = 2', "can b = 3").verdicts, ["holds"])
        self.assertEqual(self.ask(text, "initial a = 1", "can b >= 1").verdicts, ["fails"])

    def test_a_rule_whose_normal_form_explodes_keeps_its_meaning(self):
        pairs = range(60)
        text = "\n".join(["g, " + " & ".join(f"(a{i} | !b{i})" for i in pairs),
                          *(f"a{i}, a{i}\nb{i}, b{i}" for i in pairs), "clock, !clock"]).replace("b7, b7", "b7, clock")
        self.assertEqual(self.ask(text, "can g = 1 then g = 0 then g = 1", "fixed-point").verdicts, ["holds", "fails"])
        self.assertLess(self.query("model", "safe").json["models"][0]["size"]["transitions"], 1000)
        self.assertEqual(self.query("model", "can g = 1").json["results"][0]["witness"]["sequence"], ["g 0 -> 1"])
        self.assertEqual(self.query("model", "initial b9 = 1", "can g = 1").verdicts, ["fails"])
        self.assertEqual(self.query("model", "initial a7 = 1, g = 1", "can g = 0").verdicts, ["fails"])
        self.assertEqual(self.query("model", "initial b9 = 1, a9 = *", "can g = 1", "never g = 1 and a9 = 0").verdicts,
                         ["holds", "holds"])
        self.assertEqual(self.query("model", "cut-sets g = 1", "live", "free-choice").verdicts, ["unknown"] * 3)
        self.assertEqual(self.check("model").failing, [])


class Answers(NetworkCase):
    def test_a_witness_is_in_the_words_of_the_file(self):
        witness = self.ask(CASCADE, "can Raf = 1").json["results"][0]["witness"]
        self.assertEqual(witness, {"sequence": ["EGF 1 -> Ras 0 1", "Ras 1 -> Raf 0 1"],
                                   "marking": {"EGF": 1, "Ras": 1, "Raf": 1, "PI3K": 0, "ERK": 0}})

    def test_a_failed_can_names_the_missing_cause(self):
        result = self.ask(CASCADE, "initial EGF = 0", "can ERK = 1").json["results"][0]
        self.assertEqual(result["elements"], ["EGF=1"])
        self.assertIn("`ERK = 1` needs `Raf = 1`, which needs `Ras = 1`, which needs `EGF = 1`", result["reason"])
        result = self.ask(CASCADE, "can ERK = 1 then ERK = 0").json["results"][0]
        self.assertIn("condition 2 cannot follow", result["reason"])

    def test_a_cooperative_sort_blames_only_what_its_members_lack(self):
        text = "process a 1 process b 1 process c 1 process z 1 COOPERATIVITY([a;b;c] -> z 0 1, [[1;0;0]])"
        self.assertEqual(self.ask(text, "can z = 1").json["results"][0]["elements"], ["a=1"])

    def test_a_failed_never_has_cut_sets_as_its_help(self):
        self.write("m.ph", CASCADE)
        self.write("m.ph.expect", "never ERK = 1\n")
        for _ in range(2):  # the second run reads the cache
            finding = next(finding for finding in self.check().findings if finding["rule"] == "failed-expectation")
            self.assertIn("`Raf = 1` and `PI3K = 1` together", finding["help"])
            self.assertIn("reaches: EGF = 1, Ras = 1, Raf = 1, ERK = 1, the others at 0", self.petrilint("check").out)
        result = self.query("m.ph", "cut-sets ERK = 1").json["results"][0]
        self.assertEqual([[level["component"] for level in levels] for levels in result["cut_sets"]],
                         [["Ras"], ["EGF"], ["Raf", "PI3K"]])
        self.assertTrue(result["complete"])

    def test_fixed_points(self):
        toggle = "a, !b\nb, !a\n"
        results = self.ask(toggle, "fixed-points", "fixed-points up to 1").json["results"]
        self.assertCountEqual(results[0]["fixed_points"], [{"a": 1, "b": 0}, {"a": 0, "b": 1}])
        self.assertEqual([result["complete"] for result in results], [True, False])
        self.write("model.expect", "fixed-point a = 1, b = 0\nfixed-point a = 1, b = 1\nnot fixed-point b = 1\n")
        self.assertEqual([finding["line"] for finding in self.check().findings], [2, 3])

    def test_a_fixed_point_behind_many_independent_choices(self):
        pairs = range(40)
        text = "\n".join(["g, " + " & ".join(f"(a{i} | b{i})" for i in pairs),
                          *(f"a{i}, !b{i}\nb{i}, b{i} | a{i} & g" for i in pairs)])
        self.assertEqual(self.ask(text, "fixed-point g = 1, b7 = 1", "fixed-point g = 0").verdicts, ["holds", "fails"])
        result = self.query("model", "fixed-points").json["results"][0]
        self.assertEqual((len(result["fixed_points"]), result["complete"]), (1, True))

    def test_a_start_that_nobody_gave_is_named(self):
        for result in self.ask("a, !b\nb, a\n", "can b = 1", "deadlock-free", "bound b").json["results"]:
            self.assertIn("no initial state given", result["reason"])

    def test_a_query_says_when_rules_start_from_zero(self):
        self.write("m.bnet", "a, b\nb, a\n")
        self.assertIn("no initial state", self.petrilint("query", "m.bnet", "never a = 1", status=0).err)
        self.assertEqual(self.petrilint("query", "m.bnet", "initial b = 0", "never a = 1", status=0).err, "")
        self.assertEqual(self.petrilint("query", "m.bnet", "fixed-points", status=0).err, "")

    def test_the_classes_of_a_context_are_those_of_its_hits(self):
        self.assertEqual(self.ask(CASCADE, "initial EGF = *", "process-hitting", "live").verdicts, ["holds", "unknown"])

    def test_then_works_on_nets(self):
        text = net("t: p(1) -> q; u: q -> r")
        self.assertEqual(self.ask(text, "can q >= 1 then q = 0", "can r >= 1 then q >= 1").verdicts, ["holds", "fails"])


class Findings(NetworkCase):
    def found(self, text, expect=""):
        self.write("model", text)
        self.write("model.expect", expect)
        return [(finding["rule"], finding["line"]) for finding in self.check().findings]

    def test_no_start_is_invented(self):
        loop = "a, b & !c\nb, a\nc, !c\n"
        self.assertEqual(self.found(loop), [])
        self.assertEqual(self.found(loop, "initial c = 1"), [("frozen-component", 1)])
        self.assertEqual(self.found(loop, "initial c = 1\nignore frozen-component a"), [])
        self.assertEqual(self.found(loop, "initial a = 1"), [])

    def test_a_component_that_takes_no_part(self):
        self.assertEqual(self.found(CASCADE.replace("initial_state", "process spare 1\ninitial_state")),
                         [("frozen-component", 7)])

    def test_a_fixed_point_is_no_deadlock_and_an_input_no_warning(self):
        self.assertEqual(self.found(CASCADE), [])
        self.write("model", CASCADE.replace("initial_state EGF 1", "process x 1 x 0 -> x 0 1 initial_state EGF 0"))
        run = self.check(status=0)
        self.assertEqual(run.rules, ["frozen-input"])
        self.assertIn("`Ras = 1`, `Raf = 1`", run.findings[0]["message"])

    def test_a_finding_points_at_the_macro(self):
        text = ("process a 1 process b 1 process c 1\na 0 -> a 0 1\na 1 -> b 0 1\n"
                "COOPERATIVITY([a;b] -> c 0 1, [[1;1]])\nCOOPERATIVITY([a;b] -> c 1 0,\n [[0;0]])\ninitial_state a 0")
        self.assertEqual(self.found(text), [("dead-hit", 5)])

    def test_a_hit_on_another_level_of_its_own_sort(self):
        text = "process a 2\na 0 -> a 0 1\na 0 -> a 1 2\n"
        self.assertEqual(self.found(text), [("dead-hit", 3)])
        self.assertEqual(self.found(text, 'ignore dead-hit "a 0 -> a 1 2"'), [])

    def test_a_name_with_no_rule_is_an_input(self):
        self.assertEqual(self.found("a, b\nb, c\n"), [("undefined-component", 2)])
        self.assertEqual(self.query("model", "initial c = 1", "can a = 1", "never c = 0").verdicts, ["holds"] * 2)

    def test_two_rules_leave_behaviour_unknown(self):
        self.assertIn(("duplicate-component", 3), self.found("a, !b\nb, a\nb, !a\n"))
        self.assertEqual(self.query("model", "can a = 1", "fixed-points").verdicts, ["unknown"] * 2)
        self.assertEqual(self.ask("a, !b\nb, a\nb, (a)\n", "can a = 1").verdicts, ["holds"])

    def test_an_edit_that_makes_a_response_impossible_fails(self):
        self.commit({"m.ph": CASCADE})
        self.write("m.ph", CASCADE.replace("Ras 1 -> Raf 0 1\n", ""))
        run = self.check("--since", "HEAD", status=1)
        self.assertEqual(run.failing, ["level-lost"])
        self.write("m.ph", CASCADE.replace("Ras 1 -> Raf 0 1\n", "PI3K 1 -> Raf 0 1\n"))
        self.check("--since", "HEAD", status=0)


class Converting(NetworkCase):
    def test_a_network_becomes_standard_pnml_and_comes_back(self):
        self.write("m.ph", CASCADE)
        self.petrilint("convert", "m.ph", "-o", "m.pnml", status=0)
        self.assertNotIn("<type", self.read("m.pnml"))
        self.assertEqual(self.query("m.pnml", "can ERK_1 >= 1", "process-hitting").verdicts, ["holds", "holds"])
        self.assertIn(["ERK_0", "ERK_1"], self.query("m.pnml", "process-hitting").json["results"][0]["sorts"])
        self.assertEqual(self.check("m.pnml").out, self.check("m.pnml").out)  # the second is from the cache
        self.assertIn("<type", self.petrilint("convert", "m.ph", "--read-arcs", status=0).out)
        self.petrilint("convert", "m.pnml", "-o", "back.ph", status=0)
        self.assertNotIn("priority", self.read("back.ph"))
        self.assertEqual(self.read("back.ph").count("->"), CASCADE.count("->"))

    def test_a_safe_net_takes_three_classes_and_another_is_refused(self):
        self.write("m.pnml", net("fork: p(1) -> q r; join: q r -> done"))
        self.assertEqual(self.query("m.pnml", "process-hitting").json["results"][0]["elements"], ["fork", "join"])
        self.petrilint("convert", "m.pnml", "-o", "m.ph", status=0)
        self.assertEqual(self.read("m.ph").count("priority"), 3)
        self.assertEqual(self.query("m.ph", "can done = 1", "can done = 1 then p = 1").verdicts, ["holds", "fails"])
        self.write("m.pnml", net("fork: p(1) -> q r; one: q -> done; two: r -> done"))
        refusal = self.petrilint("convert", "m.pnml", "-o", "no.ph", status=2).err
        self.assertRegex(refusal, r"(?s)not safe.*fork, (one|two)")
        self.assertFalse((self.folder / "no.ph").exists())

    def test_a_context_with_cooperative_sorts_is_refused(self):
        self.write("m.ph", "process a 1 process b 1 COOPERATIVITY([a;b]) initial_context a 0, a 1")
        self.assertIn("several initial states", self.petrilint("convert", "m.ph", status=2).err)

    def test_labels_survive(self):
        text = '"a b" ["007", "7", "x\\"y"]\n"a b" "007" -> "x\\"y"\n'
        self.assertEqual(self.expanded("\n".join(sorted(self.expanded(text, "m.an"), reverse=True)), "again.an"),
                         {'"a b" ["007", 7, "x\\"y"]', '"a b" "007" -> "x\\"y"'})


class Showing(NetworkCase):
    def edits(self, before, after):
        self.write("before", before)
        self.write("after", after)
        return self.petrilint("diff", "before", "after").out

    def test_a_diff_speaks_of_components_and_rules(self):
        out = self.edits("a, !b\nb, a\nc, a & b\nold, a\n", "b, !a\na, !b\nc, b & a\nnew, !c\n")
        for words in ["the rule of `b` is `!a`, was `a`", "the rule of `c` is rewritten with the same meaning",
                      "component `old`", "component `new`, whose rule is `!c`"]:
            self.assertIn(words, out)
        self.assertNotRegex(out, r"\bplace|\barc|rule of `a`|lost|allows")
        out = self.edits(CASCADE, CASCADE.replace("PI3K 1 -> ERK", "PI3K 0 -> ERK").replace("state EGF", "state Ras"))
        for words in ["hit `PI3K 1 -> ERK 0 1`", "hit `PI3K 0 -> ERK 0 1`", "component `Ras` starts at 1, was 0"]:
            self.assertIn(words, out)

    def test_a_diff_names_the_levels_that_are_lost(self):
        out = self.edits(CASCADE, CASCADE.replace("Ras 1 -> Raf 0 1", ""))
        self.assertIn("lost: can Raf = 1 (no hit leads to `Raf = 1`)", out)

    def test_the_spelling_of_a_rule_makes_no_difference(self):
        texts = [f"a, a\nb, b\nc, c\ng, {rule}\n" for rule in ("a & b | !a & c", "(!a | b) & (a | c) | b & c")]
        self.assertEqual(*(self.hits(text, "m.bnet") for text in texts))
        self.edits(*texts)
        self.petrilint("diff", "--exit-code", "before", "after", status=0)

    def test_a_range_in_a_wide_component_is_decided(self):
        self.write("m.ph", "process a 60000 process b 1 b 0 -> a 0 1")
        self.assertEqual(self.query("m.ph", "can a >= 30000", "always a < 30000").verdicts, ["fails", "holds"])

    def test_the_choice_of_a_start_is_no_conflict(self):
        self.write("m.ph", "process a 1 process b 1 process c 1 a 0 -> b 0 1 a 0 -> c 0 1 c 1 -> b 0 1")
        run = self.query("m.ph", "initial a = 0, a = 1", 'conflict-free "a 0 -> b 0 1", "a 0 -> c 0 1"',
                         'conflict-free "a 0 -> b 0 1", "c 1 -> b 0 1"')
        self.assertEqual(run.verdicts, ["holds", "fails"])

    def test_the_steps_of_a_circuit_are_no_conflicts(self):
        self.write("m.bnet", "g, " + " | ".join(f"a{i} & b{i}" for i in range(24)) + "\n")
        model, = self.petrilint("info", "m.bnet", "--only", "safe", "--conflicts", "--format", "json").json["models"]
        self.assertEqual(model["conflicts"]["groups"], [])
        self.assertIn("a rule is too large", str(model["conflicts"]))

    def test_the_three_views(self):
        self.write("m.ph", "process a 1 process b 1 process c 1 COOPERATIVITY([a;b] in [[1;0]], c, 1, 0)")
        influence = self.petrilint("draw", "m.ph", status=0).out
        self.assertEqual((influence.count("->"), influence.count("tee")), (2, 1))
        self.assertEqual(self.petrilint("draw", "m.ph", "--view", "hits", status=0).out.count("subgraph"), 4)
        causality = self.petrilint("draw", "m.ph", "can c = 1", "--view", "causality", status=0).out
        self.assertEqual(causality.count("missing: nothing"), 1)


if __name__ == "__main__":
    unittest.main()
