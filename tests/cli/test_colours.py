"""Coloured nets and conflicts through the commands."""
import re

from harness import FIXTURES, Case, net

REPLICAS = (FIXTURES / "coloured/replicas.PNPRO").read_text()


def replicas(sites):
    return REPLICAS.replace("s{1..3}", f"s{{1..{sites}}}")


def one_transition(sort, more=""):
    """PNML in which `t` moves a token from `p` to `q`."""
    typed = '<type><structure><usersort declaration="S"/></structure></type>'
    term = '<hlinscription><structure><variable refvariable="x"/></structure></hlinscription>'
    return (f'<pnml><net id="n"><place id="p">{typed}</place><place id="q">{typed}</place><transition id="t"/>'
            f'<arc source="p" target="t">{term}</arc><arc source="t" target="q">{term}</arc>{more}'
            f'<declaration><structure><declarations><namedsort id="S">{sort}</namedsort>'
            '<variabledecl id="x"><usersort declaration="S"/></variabledecl>'
            '</declarations></structure></declaration></net></pnml>')


THREE = '<finiteintrange start="1" end="3"/>'


class Colours(Case):
    def conflicts(self, model):
        return self.petrilint("info", model, "--conflicts", "--format", "json", status=0).json["models"][0]["conflicts"]

    def test_the_example_passes(self):
        self.assertEqual(self.check(FIXTURES / "coloured", status=0).findings, [])

    def test_a_witness_has_bindings_and_colours(self):
        self.write("m.PNPRO", replicas(1))
        witness = self.query("m.PNPRO", "can writing = 1").json["results"][0]["witness"]
        self.assertEqual(witness, {"sequence": ["write(s = s1)"], "marking": {"writing": 1},
                                   "colours": {"writing": "s1"}})

    def test_a_billion_colours_have_the_conflicts_of_three(self):
        self.write("few.PNPRO", replicas(3))
        self.write("many.PNPRO", replicas(10**9))
        conflicts = self.conflicts("many.PNPRO")
        self.assertEqual(conflicts, self.conflicts("few.PNPRO"))
        self.assertEqual([(pair["transitions"], pair["relation"]) for pair in conflicts["groups"][0]["direct"]],
                         [(["read", "write"], "S"), (["write", "write"], "S")])
        self.assertIn({"from": "copy", "to": "read", "relation": "X"}, conflicts["successors"])

    def test_past_the_limit_the_rest_still_stands(self):
        self.write("m.PNPRO", replicas(10**9))
        run = self.query("m.PNPRO", "live", "never writing >= 2", "can reading = 3", "conflict-free read, write")
        self.assertEqual(run.verdicts, ["unknown", "holds", "holds", "fails"])
        self.assertIn("unfolding is too large", run.json["results"][0]["reason"])
        self.assertIn("unfolding is too large", self.petrilint("convert", "m.PNPRO", status=2).err)

    def test_the_configuration_sets_the_limit(self):
        self.write("m.PNPRO", replicas(3))
        self.write(".petrilint.json", '{"limits": {"unfolded-transitions": 11}}')
        self.assertIn("limit of 11 transitions", self.query("m.PNPRO", "live").json["results"][0]["reason"])
        self.write(".petrilint.json", '{"limits": {"unfolded-transitions": 12}}')
        self.assertEqual(self.query("m.PNPRO", "live").verdicts, ["holds"])

    def test_convert_writes_only_what_the_colours_allow(self):
        self.write("m.PNPRO", replicas(1000).replace('marking="&lt;All&gt;"', 'marking="&lt;s1&gt; + &lt;s7&gt;"'))
        self.petrilint("convert", "m.PNPRO", "-o", "plain.pnml", status=0)
        self.assertEqual(re.findall(r'<transition id="(.*?)"', self.read("plain.pnml")),
                         ["read_s1", "read_s7", "leave_s1", "leave_s7"])
        self.assertEqual(self.query("plain.pnml", 'can "reading(s1)" + "reading(s7)" = 2').verdicts, ["holds"])

    def test_unary_regular_names_the_arc(self):
        self.write("m.PNPRO", REPLICAS.replace('"reading" kind="OUTPUT" mult="&lt;s', '"reading" mult="&lt;s++'))
        result = self.query("m.PNPRO", "unary-regular").json["results"][0]
        self.assertEqual(result["verdict"], "fails")
        self.assertIn("the arc from `read` to `reading` has `s++`", result["reason"])
        self.assertEqual(self.conflicts("m.PNPRO")["method"], "unfolding")

    def test_classes_do_not_depend_on_the_marking(self):
        self.write("m.PNPRO", replicas(3).replace(' marking="&lt;All&gt;"', ""))
        self.assertEqual(self.query("m.PNPRO", "conservative", "strongly-connected").verdicts, ["fails", "holds"])

    def test_an_inhibitor_on_all_colours_moves_no_token(self):
        self.write("m.pnml", one_transition(THREE, '<arc source="q" target="t" type="inhibitor"/>'))
        self.assertEqual(self.query("m.pnml", "conservative", "conflict-free t, t").verdicts, ["holds", "holds"])

    def test_a_variable_of_dots_makes_one_binding(self):
        more = (f'<place id="r"><type><structure>{THREE}</structure></type></place><arc source="r" target="t">'
                f'<hlinscription><structure><all>{THREE}</all></structure></hlinscription></arc>')
        self.write("m.pnml", one_transition("<dot/>", more))
        self.assertEqual(self.query("m.pnml", "conflict-free t, t").verdicts, ["holds"])

    def test_what_a_merge_left_twice_is_refused(self):
        text = one_transition(THREE)
        for part, second, words in [
            (THREE, THREE.replace("3", "4"), "one sort inside `<namedsort>`"),
            ('<variabledecl id="x">', "<dot/>", "one sort inside `<variabledecl>`"),
            ("<type><structure>", "<dot/>", "one element inside `<structure>`"),
            ("<hlinscription>", "<structure><dotconstant/></structure>", "expected one `<structure>`"),
        ]:
            self.write("m.pnml", text.replace(part, part + second, 1))
            self.assertIn(words, " ".join(finding["message"] for finding in self.check(status=1).findings))

    def test_diff_sees_sorts_and_terms(self):
        self.write("a.PNPRO", replicas(3))
        self.write("b.PNPRO", replicas(4).replace('"write" kind="INPUT" mult="&lt;All', '"write" mult="&lt;s'))
        out = self.petrilint("diff", "a.PNPRO", "b.PNPRO").out
        self.assertIn("sort `Site = {s1..s4}`, was `Site = {s1..s3}`", out)
        self.assertIn("arc `copy` -> `write` has the term `s`, was `all`", out)

    def test_diff_tells_a_variable_from_its_namesakes(self):
        twin = '<variabledecl id="y" name="x"><usersort declaration="S"/></variabledecl></declarations>'
        before = one_transition('<cyclicenumeration><feconstant id="c" name="x"/><feconstant id="d" name="z"/>'
                                "</cyclicenumeration>").replace("</declarations>", twin)
        self.write("a.pnml", before)
        for term, edit in [('<useroperator declaration="c"/>', "has the term `x`, was `variable x`"),
                           ('<variable refvariable="y"/>', "has the term `variable x #2`, was `variable x`")]:
            self.write("b.pnml", before.replace('<variable refvariable="x"/>', term, 1))
            self.assertIn(edit, self.petrilint("diff", "--exit-code", "a.pnml", "b.pnml", status=1).out)

    def test_a_colour_that_is_called_like_a_number_is_no_count(self):
        digits = '<finiteintrange start="0" end="3"/>'

        def colour(tag, value):
            constant = f'<finiteintrangeconstant value="{value}">{digits}</finiteintrangeconstant>'
            return f"<{tag}><structure>{constant}</structure></{tag}>"

        empty = one_transition(digits)
        inhibited = '<arc source="q" target="t" type="inhibitor">%s</arc>'
        for before, after, edit in [
                (empty, empty.replace("</place>", colour("hlinitialMarking", 0) + "</place>", 1),
                 "place `p` starts with `0`, was `nothing`"),
                (one_transition(digits, inhibited % ""),
                 one_transition(digits, inhibited % colour("hlinscription", 1)),
                 "has the term `1`, was `1 of any colour`")]:
            self.write("a.pnml", before)
            self.write("b.pnml", after)
            self.assertIn(edit, self.petrilint("diff", "a.pnml", "b.pnml").out)
        self.assertRegex(self.petrilint("draw", "b.pnml", status=0).out, r'label="?1"?[,\] ]')

    def test_a_shift_goes_round_the_largest_sorts(self):
        last = 2**62 - 1
        guarded = replicas(last).replace('name="read" type', f'name="read" guard="s------ == s{last}" type')
        self.write("m.PNPRO", guarded)
        result, = self.query("m.PNPRO", "can reading = 1").json["results"]
        self.assertEqual(result["witness"]["sequence"], ["read(s = s3)"])

    def test_growth_is_reported_unless_a_source_feeds_it(self):
        def project(*arcs):
            edges = "".join(f'<arc tail="{tail}" head="{head}" mult="&lt;x&gt;"/>' for tail, head in arcs)
            return ('<project><gspn name="net"><nodes><color-class name="C" definition="c{1..3}"/>'
                    '<color-var name="x" domain="C"/><place name="p" domain="C" marking="&lt;c1&gt;"/>'
                    '<place name="q" domain="C"/><place name="inbox" domain="C"/>'
                    '<transition name="t"/><transition name="arrive"/>'
                    f'</nodes><edges>{edges}</edges></gspn></project>')

        def growing(*arcs):
            self.write("m.PNPRO", project(("p", "t"), ("t", "q"), *arcs))
            return [finding["elements"] for finding in self.check("--select", "unbounded-place").findings]

        self.assertEqual(growing(("t", "p")), [["q"]])
        self.assertEqual(growing(("arrive", "inbox")), [])
        self.assertEqual(growing(("t", "p"), ("arrive", "inbox")), [["q"]])

    def test_an_indirect_conflict_is_found_in_the_unfolding(self):
        self.write("m.PNPRO", REPLICAS.replace('"reading" kind="OUTPUT" mult="&lt;s', '"reading" mult="&lt;s++'))
        findings = self.check("--select", "indirect-conflict,confusion").findings
        self.assertEqual([finding["rule"] for finding in findings], ["confusion", "indirect-conflict"])
        self.assertEqual(findings[0]["witness"]["sequence"], [])
        self.assertEqual(findings[1]["message"], "two bindings of `read` compete only indirectly, through `write`")

    def test_plain_nets_have_conflict_groups(self):
        self.write("m.pnml", net("a: p(1) -> x; b: p q(1) -> y; c: q -> z; d: x -> y"))
        group, = self.conflicts("m.pnml")["groups"]
        self.assertEqual((group["transitions"], group["places"]), (["a", "b", "c"], ["p", "q"]))
        self.assertEqual(self.check("--select", "indirect-conflict,confusion").rules,
                         ["confusion", "indirect-conflict"])
        self.assertIn("group 1", self.petrilint("draw", "m.pnml", "--view", "conflicts", status=0).out)
