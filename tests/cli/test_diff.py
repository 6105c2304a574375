"""`diff` and `textconv`."""
import re

from harness import Case, net

ORDER = "t1=accept: p1=new(1) -> p2=open; t2=ship: p2 -> p3=done"
RENUMBERED = "t1=ship: p3=open -> p1=done; t2=accept: p2=new(1) -> p3"
CYCLE = "take: idle(1) -> busy; drop: busy -> idle"
LEAKING = CYCLE + "; quit: busy -> gone"


def placed(pnml, shift):
    """Gives each place a position."""
    return pnml.replace("</place>", f'<graphics><position x="{shift}" y="10"/></graphics></place>')


def timed(delay):
    return net(CYCLE).replace('<transition id="take">', f'<transition id="take"><delay><text>{delay}</text></delay>')


class TwoFiles(Case):
    def diff(self, before, after, *options, status=0):
        self.write("a.pnml", before)
        self.write("b.pnml", after)
        return self.petrilint("diff", "a.pnml", "b.pnml", *options, status=status)

    def model(self, before, after):
        return self.diff(net(before), net(after), "--format", "json").json["models"][0]

    def test_a_change_with_its_effects(self):
        lines = self.diff(net(CYCLE), net(LEAKING)).out.splitlines()
        self.assertEqual(lines[:3], ["a.pnml -> b.pnml: 2 changes", "  + place `gone`",
                                     "  + transition `quit`: `busy` -> `gone`"])
        self.assertRegex(lines[3], r"^  lost: deadlock-free, live, reversible \(")
        self.assertEqual(lines[4], "    steps: take, quit")
        self.assertEqual(lines[-2:], ["  only the new net allows: take, quit",
                                      "  every firing sequence of the old net is still allowed"])

    def test_json(self):
        model = self.model(LEAKING, CYCLE)
        self.assertEqual([(change["action"], change["subject"], change["elements"]) for change in model["changes"]],
                         [("removed", "place", ["gone"]), ("removed", "transition", ["quit"]),
                          ("removed", "arc", ["busy", "quit"]), ("removed", "arc", ["quit", "gone"])])
        self.assertLessEqual({"deadlock-free", "live", "reversible"}, set(model["gained"]))
        self.assertEqual(model["only_old"]["witness"]["sequence"], ["take", "quit"])
        self.assertTrue(model["only_old"]["shortest"])
        self.assertEqual(model["only_new"], {"status": "none"})

    def test_weights_markings_and_kinds_of_arc(self):
        model = self.model("t: p(1) q(1) -> r", "t: p(3)*2 !q(1) -> r")
        self.assertEqual([change["message"] for change in model["changes"]],
                         ["arc `q` -> `t`", "inhibitor arc `q` -> `t`", "arc `p` -> `t` has weight 2, was 1",
                          "place `p` starts with 3 tokens, was 1"])
        self.assertEqual((model["changes"][3]["before"], model["changes"][3]["after"]), ("1", "3"))

    def test_layout_alone_is_one_line(self):
        run = self.diff(placed(net(ORDER), 10), placed(net(RENUMBERED), 50), "--exit-code")
        self.assertEqual(run.out, "a.pnml -> b.pnml: only the layout changed (3 nodes moved, 5 ids changed)\n")

    def test_a_rename_changes_no_behaviour(self):
        self.assertEqual(self.diff(net(ORDER), net(ORDER.replace("ship", "send"))).out.splitlines(),
                         ["a.pnml -> b.pnml: only names changed", "  ~ transition `ship` is renamed `send`"])

    def test_a_change_that_allows_the_same_sequences_without_bound(self):
        model = self.model("make: -> a; use: a ->", "make: -> a b; use: a b ->")
        self.assertEqual((model["only_old"]["status"], model["only_new"]["status"]), ("none", "none"))

    def test_a_sequence_beyond_the_reach_of_a_search(self):
        noise = "".join(f"; u{i}: a{i}(1) -> b{i}; v{i}: b{i} -> a{i}" for i in range(40))
        chain = "; ".join(f"s{i}: c{i}{'(1)' * (i == 0)} -> c{i + 1}" for i in range(30))
        model = self.model(chain + noise, chain + noise + "; extra: c30 ->")
        self.assertEqual(model["only_new"]["witness"]["sequence"], [f"s{i}" for i in range(30)] + ["extra"])
        self.assertFalse(model["only_new"]["shortest"])

    def test_an_edit_to_what_is_not_modelled_is_no_change_of_layout(self):
        self.assertIn("~ an edit to time", self.diff(timed(1), timed(2)).out)
        self.assertIn("not compared: time", self.diff(timed(1), placed(timed(1), 5)).out)

    def test_across_formats(self):
        tapaal = """<pnml xmlns="http://www.informatik.hu-berlin.de/top/pnml/ptNetb">
            <net active="true" id="n" type="P/T net">
            <place id="new" name="new" initialMarking="1"/><place id="open" name="open" initialMarking="0"/>
            <place id="done" name="done" initialMarking="0"/>
            <transition id="accept" name="accept"/><transition id="ship" name="ship"/>
            <arc id="1" source="new" target="accept"/><arc id="2" source="accept" target="open"/>
            <arc id="3" source="open" target="ship"/><arc id="4" source="ship" target="done"/></net></pnml>"""
        self.assertIn("only the layout changed (5 ids changed)", self.diff(net(ORDER), tapaal).out)

    def test_exit_status(self):
        self.diff(net(CYCLE), net(LEAKING), "--exit-code", status=1)
        self.assertRegex(self.diff(net(CYCLE), net(CYCLE)[:150], status=1).out, r"new version: b\.pnml:\d+:\d+: ")
        self.assertIn("missing.pnml", self.petrilint("diff", "missing.pnml", "a.pnml", status=2).err)
        self.assertIn("missing.pnml", self.petrilint("diff", "a.pnml", "missing.pnml", status=2).err)

    def test_names_cannot_steer_a_terminal(self):
        out = self.diff(net(CYCLE), net(CYCLE + "; x=NAME: idle ->").replace("NAME", "a&#10;::error::b\u009b")).out
        self.assertNotRegex(out, r"(?m)^\s*::|\x9b")


class Revisions(Case):
    def setUp(self):
        super().setUp()
        self.commit({"m/cycle.pnml": net(CYCLE), "m/order.pnml": net(ORDER), "notes.txt": "one"})
        self.git("tag", "first")

    def extents(self, *arguments, **options):
        models = self.petrilint("diff", "--format", "json", *arguments, status=0, **options).json["models"]
        return {model.get("path", model.get("old_path")): model["extent"] for model in models}

    def test_work_tree_index_and_commits(self):
        self.assertEqual(self.petrilint("diff").out, "No model differs between HEAD and the work tree.\n")
        self.write("m/cycle.pnml", net(LEAKING))
        self.write("notes.txt", "two")
        self.assertEqual(self.extents(), {"m/cycle.pnml": "meaning"})
        self.assertEqual(self.extents("--staged"), {})
        self.commit({"m/order.pnml": net(RENUMBERED)})
        both = {"m/cycle.pnml": "meaning", "m/order.pnml": "layout"}
        for arguments in (["first"], ["first", "HEAD"], ["first..HEAD"], ["HEAD", "first"], ["--since", "first"]):
            self.assertEqual(self.extents(*arguments), both)
        self.assertEqual(self.extents("HEAD...first"), {})
        self.assertEqual(self.extents("first", "order.pnml", cwd="m"), {"m/order.pnml": "layout"})
        self.assertEqual(self.extents("first:./cycle.pnml", "cycle.pnml", cwd="m"), {"cycle.pnml": "meaning"})
        self.assertEqual(self.extents("first:m/cycle.pnml", ":m/cycle.pnml"), {":m/cycle.pnml": "meaning"})

    def test_added_removed_and_renamed(self):
        self.git("mv", "m/order.pnml", "m/sale.pnml")
        self.git("rm", "-q", "m/cycle.pnml")
        self.commit()
        self.assertEqual(self.petrilint("diff", "first").out.splitlines(),
                         ["m/cycle.pnml: removed, with 2 places and 2 transitions",
                          "m/order.pnml -> m/sale.pnml: no change"])
        self.assertEqual(self.extents("HEAD", "first")["m/cycle.pnml"], "added")

    def test_expectations(self):
        self.write("m/cycle.pnml.expect", "live\n")
        self.assertIn("+ expectation `live`", self.petrilint("diff").out)

    def test_what_is_not_there(self):
        self.assertIn("nowhere", self.petrilint("diff", "nowhere", status=2).err)
        self.assertIn("has no file", self.petrilint("diff", "first:x.pnml", "m/cycle.pnml", status=2).err)


class Textconv(Case):
    def form(self, content):
        self.write("m", content)
        return self.petrilint("textconv", "m", status=0).out

    def test_order_ids_and_layout_do_not_show(self):
        self.assertEqual(self.form(net(ORDER)), self.form(placed(net(RENUMBERED), 7)))
        self.assertEqual(self.form(net("t=a: p=x(1) -> q=x; u=b: q ->")),
                         self.form(net("t=b: p=x ->; u=a: q=x(1) -> p")))

    def test_every_edit_shows(self):
        sketches = ["t: p -> q", "t: p(1) -> q", "t: p*2 -> q", "t: ?p -> q", "t: !p -> q", "t: ~p -> q", "t: q -> p",
                    "t: p=x -> q=x", "t: p=x -> p; q=x"]
        forms = [self.form(net(sketch)) for sketch in sketches] + [self.form(timed(1)), self.form(timed(2))]
        self.assertEqual(len(set(forms)), len(forms))

    def test_what_cannot_be_read_is_passed_on(self):
        self.assertEqual(self.form("<pnml><net"), "<pnml><net")

    def test_in_git(self):
        self.commit({".gitattributes": "*.pnml diff=petrilint\n", "m.pnml": net(ORDER)})
        self.git("config", "diff.petrilint.textconv", "petrilint textconv")
        self.commit({"m.pnml": net(RENUMBERED.replace("(1)", "(2)"))})
        self.assertEqual(re.findall(r"(?m)^[-+]\w.*", self.git("log", "-p", "-1").out),
                         ["-place new = 1", "+place new = 2"])


class SmallEdits(Case):
    def diff(self, before, after, status=1):
        self.write("a.txt", before)
        self.write("b.txt", after)
        return self.petrilint("diff", "--exit-code", "a.txt", "b.txt", status=status).out

    def test_priority_classes_that_go_with_the_format(self):
        classes = "process a 1 process b 1\npriority 1\na 0 -> b 0 1\npriority 2\nb 0 -> a 0 1\n"
        plain = "a [0, 1]\nb [0, 1]\nb 0 -> 1 when a=0\na 0 -> 1 when b=0\n"
        self.assertIn("another priority class", self.diff(classes, plain))

    def test_an_id_that_somebody_chose_is_a_name(self):
        for text in ["PLACE p, ok, bad; MARKING p; TRANSITION t CONSUME p; PRODUCE %s;",
                     "pl ok\npl bad\ntr t p -> %s\n",
                     ".type PN .places p ok bad .transitions t .flows t: {p} -> {%s}",
                     "pn [n] { places: p = 1; ok = 0; bad = 0; transitions: t : : [p - 1] & [%s + 1]; }",
                     "transition t place ok place bad flow %s <--- t",
                     ".dummy t\n.graph\nok\nbad\nt %s\n.end\n",
                     "vars p ok bad rules p >= 1 -> %s' = 0; init p = 1, ok = 0, bad = 0 target p >= 2",
                     '<project><gspn name="n"><nodes><place name="ok"/><place name="bad"/><transition name="t"/>'
                     '</nodes><edges><arc tail="t" head="%s"/></edges></gspn></project>']:
            with self.subTest(text):
                self.assertRegex(self.diff(text % "ok", text % "bad"), r"\+ .*arc .*`bad`")
        pep = 'PEP\nPTNet\nFORMAT_N\nPL\n"ok"\n"bad"\nTR\n"t"\nTP\n1<%d\nPT\n'
        self.assertIn("+ arc `t` -> `bad`", self.diff(pep % 1, pep % 2))
        self.assertIn("`pay` is renamed `ship`", self.diff("tr pay p -> q\n", "tr ship p -> q\n", status=0))

    def test_an_initial_state_that_is_the_default(self):
        unstated = "a [0, 1]\na 0 -> 1\n"
        self.assertIn("- the initial state", self.diff(unstated + "initial_state a=0\n", unstated))
        self.assertIn("1 change\n", self.diff(unstated, unstated + "initial_state a=1\n"))

    def test_a_claim_of_safety_is_a_bound_of_one(self):
        claim = "PLACE SAFE {}: p; MARKING p; TRANSITION t CONSUME p; PRODUCE;"
        self.assertIn("the claimed bound of place `p` is 1, was 2", self.diff(claim.format(2), claim.format(1)))

    def test_what_is_not_modelled(self):
        timed_arc = '<place id="p"/><transition id="t"/><arc source="p" target="t" type="timed" inscription="[0,%s]"/>'
        for text in ["spn [n] { places: p = 1; q = 1; transitions: t : : [p - %s * q]; }",
                     "cpn [n] { places: p = %s; }",
                     '<TPN><place id="1" initialMarking="n+%s"/></TPN>',
                     '<project><gspn name="n"><nodes><place name="p"/><transition name="t" guard="#p > %s"/></nodes>'
                     "</gspn></project>",
                     f'<pnml><shared-place name="s" initialMarking="0"/><net id="a">{timed_arc}</net>'
                     '<net id="b"><place id="q"/></net></pnml>']:
            with self.subTest(text):
                self.assertIn("an edit to", self.diff(text % 2, text % 3))

    def test_blanks_are_no_edit(self):
        for text in ['PEP\nPTNet\nFORMAT_N\nPL\n"p"M1\nTR\n"t"\nTP\nPT\n1>1\nRT\np+%s\n',
                     ".dummy a\n.graph\np a\n.capacity p=2%s\n.marking {p}\n.end\n"]:
            self.diff(text % "", text % " \t", status=0)
