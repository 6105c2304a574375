"""Nets with parameters in `diff`, `textconv`, pictures, `convert` and the structural rules."""
import re

from harness import Case, net

SPEC = "vars a b\nrules\na >= 1 -> a' = a - 1, b' = b + 1;\ninit a >= {least}, b = 0\ntarget b >= {target}\n"


def pool(tokens="n", weight="n"):
    text = net("take: idle(77)*88 -> busy; drop: busy -> idle")
    return text.replace(">77<", f">{tokens}<").replace(">88<", f">{weight}<")


class Shown(Case):
    def model(self, path, text, statements="parameter n, k"):
        self.write(path, text)
        self.write(path + ".expect", statements + "\n")

    def diff(self, before, after, statements="parameter n, k"):
        self.model("a.pnml", before, statements)
        self.model("b.pnml", after, statements)
        return self.petrilint("diff", "a.pnml", "b.pnml", status=0).out

    def test_diff_tells_expressions(self):
        out = self.diff(pool(), pool("n + 1", "1"))
        self.assertIn("2 changes", out)
        self.assertIn("starts with n + 1 tokens, was n", out)
        self.assertIn("has weight 1, was n", out)
        self.assertNotIn("firing sequence", out)

    def test_a_default_does_not_hide_a_change(self):
        out = self.diff(pool(), pool(weight="3"), "parameter n = 3")
        self.assertIn("has weight 3, was n", out)
        self.assertIn("with n = 3, both nets allow exactly the same", out)

    def test_the_order_of_terms_is_no_change(self):
        self.assertIn("the same net, only written differently\n", self.diff(pool("n + k"), pool("k + n")))

    def test_mist_bounds_and_targets(self):
        self.write("a.spec", SPEC.format(least=1, target=2))
        for least, target, subject in ((0, 2, "parameter"), (1, 3, "target")):
            self.write("b.spec", SPEC.format(least=least, target=target))
            model = self.petrilint("diff", "a.spec", "b.spec", "--format", "json").json["models"][0]
            self.assertEqual([change["subject"] for change in model["changes"]], [subject])

    def test_textconv(self):
        self.write("a.pnml", pool("n", "1 + n"))
        out = self.petrilint("textconv", "a.pnml", status=0).out
        self.assertIn("place idle = n\n", out)
        self.assertIn("takes (n + 1) * idle\n", out)

    def test_the_gate_sees_a_number_for_a_name(self):
        self.model("a.pnml", pool("n", "n"), "parameter n = 3\nfor all n >= 1: can busy >= 1")
        self.commit()
        self.write("a.pnml", pool("n", "3"))
        self.assertIn("failed-expectation", self.check("--since", "HEAD", status=1).out)

    def test_pictures_have_expressions(self):
        self.model("a.pnml", pool("n", "2*n + 1"))
        for name in ("a.svg", "a.html"):
            self.petrilint("draw" if name == "a.svg" else "report", "a.pnml", "-o", name)
            self.assertIn(">n</text>", self.read(name))
            self.assertIn("2*n + 1", self.read(name))

    def test_convert_keeps_expressions(self):
        self.model("a.pnml", pool("2*n + 1", "n - 1"), "parameter n >= 1, n = 3")
        run = self.petrilint("convert", "a.pnml", "-o", "b.pnml", status=0)
        self.write("b.pnml.expect", re.search(r"`(parameter .*)`", run.err)[1] + "\n")
        self.petrilint("diff", "--exit-code", "a.pnml", "b.pnml", status=0)
        self.assertIn("<text>11</text>", self.petrilint("convert", "a.pnml", "--set", "n=5", status=0).out)

    def test_convert_refuses_what_it_would_lose(self):
        self.write("a.spec", SPEC.format(least=1, target=2))
        self.assertIn("--set", self.petrilint("convert", "a.spec", "--lossy", status=2).err)
        self.assertIn("target", self.petrilint("convert", "a.spec", "--set", "a.init=5", status=2).err)
        self.assertIn("<text>5</text>", self.petrilint("convert", "a.spec", "--set", "a.init=5", "--lossy").out)

    def test_a_weight_of_0_isolates_nothing(self):
        self.model("a.pnml", net("t: p(1) -> p q*88").replace(">88<", ">n<"), "parameter n = 0")
        self.assertNotIn("isolated-node", self.check("a.pnml").rules)

    def test_placeholders_decide_no_rule_or_class(self):
        self.model("a.pnml", net("a=t: p(1)*88 q(1) -> p q; b=t: p q -> p q").replace(">88<", ">n<"), "parameter n")
        self.assertFalse({"duplicate-transition", "redundant-place"} & set(self.check("a.pnml").rules))
        self.assertEqual(self.facts("a.pnml")["ordinary"], "unknown")
