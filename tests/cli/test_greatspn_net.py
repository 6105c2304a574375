"""GreatSPN's .net files, and the .def file beside each."""
from harness import Case

# `pair` takes two pots that differ, so it is dead when there is only one.
NET = """|0|
|
f 0 2 0 1 0 0 0
shelf -10004 1 1 1 1 0 1 1 Pot
x 0 2 1 2 1 0 2 1 Pot,Pot
pair 1.0 0 0 1 0 1 2 1 2 1 2 0 1 2 [%s]
1 1 0 0 0 0 <x>+<y>
1
1 2 0 0 0 0 %s
0
"""
PAIRS = NET % ("x <> y", "<x,y>")

PROJECT = """<project><gspn name=""><nodes>
<color-class name="Pot" definition="circular cup{1..2} is Cups + {tall, wide} is Jugs"/>
<color-class name="PotxPot" definition="Pot * Pot"/>
<color-var name="x_1" domain="Pot"/><color-var name="y" domain="Pot"/>
<place name="shelf" domain="Pot" marking="&lt;All&gt;"/><place name="x" domain="PotxPot"/>
<transition name="pair" guard="%s"/></nodes><edges>
<arc tail="shelf" head="pair" mult="&lt;x_1&gt; + &lt;y&gt;"/><arc tail="pair" head="x" mult="%s"/>
</edges></gspn></project>
"""


def definitions(marking):
    bodies = [("Pot", "c", "o Cups,Jugs"), ("Cups", "c", "cup{1-2}"), ("Jugs", "c", "{tall,wide}"), ("m", "m", marking)]
    return "|256\n%\n|\n" + "".join(f"({name} {kind} 1 1 (@{kind}\n{body}\n))\n" for name, kind, body in bodies)


FULL = definitions("S")
ONE_POT = definitions("2<tall>")


class Colours(Case):
    def test_terms_mean_what_they_do_in_a_project(self):
        self.write("m.def", FULL)
        for old, new in [
            (("x = !y or not (x = ^y)", "<!x,^y>"), ("x_1 == y++ || !(x_1 == y--)", "<x_1++, y-->")),
            (("d(x) = Cups and d(y) <> d(x)", "2<S-x,S Jugs>"),
             ("x_1 in Cups && y !in Subclass[x_1]", "2<All - x_1, Jugs>")),
            (("x /= tall", "[y = cup2]<x,y>"), ("x_1 != tall", "[y == cup2]<x_1, y>")),
        ]:
            with self.subTest(old):
                self.write("m.net", NET % old)
                self.write("m.PNPRO", PROJECT % tuple(text.replace("&", "&amp;").replace("<", "&lt;") for text in new))
                self.assertIn("only the layout changed", self.petrilint("diff", "m.PNPRO", "m.net", status=0).out)

    def test_a_colour_on_an_arc_is_a_constant_with_a_note(self):
        self.write("m.def", FULL)
        self.write("m.net", NET % ("x <> y", "<cup1,y>"))
        note, = self.check("m.net", "--select", "unmodelled-feature").findings
        self.assertIn("a second reading with variables", note["message"])
        self.assertEqual(note["line"], 9)
        self.write("m.PNPRO", PROJECT % ("x_1 != y", "&lt;cup1, y>"))
        edits = self.petrilint("diff", "--format", "json", "m.PNPRO", "m.net").json["models"][0]["changes"]
        self.assertEqual([edit["subject"] for edit in edits], ["feature"])


class Definitions(Case):
    def setUp(self):
        super().setUp()
        self.commit({"nets/m.net": PAIRS, "nets/m.def": FULL, "nets/other.def": ONE_POT})

    def assert_dead(self, *options):
        run = self.check(*options, status=1)
        self.assertEqual(run.paths, ["nets/m.net"])
        self.assertIn("dead-transition", run.failing)

    def test_a_change_to_it_alone_is_seen_in_every_state(self):
        self.assertNotIn("dead-transition", self.check().rules)
        self.write("nets/m.def", ONE_POT)
        self.assert_dead()
        self.assert_dead("nets/m.def")
        self.assert_dead("--since", "HEAD")
        self.assertEqual(self.check("--staged", status=0).paths, [])
        self.git("add", "-A")
        self.write("nets/m.def", FULL)
        self.assert_dead("--staged")
        self.git("commit", "-q", "-m", "One pot")
        self.assert_dead("--since", "HEAD~", "--rev", "HEAD")
        self.assertIn("shelf", self.petrilint("diff", "HEAD~", "HEAD").out)
        self.assertEqual(self.facts("nets/m.net")["quasi-live"], "holds")

    def test_another_def_file_changes_nothing(self):
        self.write("nets/other.def", FULL)
        self.assertEqual(self.check("--since", "HEAD", status=0).paths, [])

    def test_to_delete_it_breaks_a_coloured_net(self):
        self.git("rm", "-q", "nets/m.def")
        run = self.check("--staged", status=1)
        self.assertEqual(run.new, ["unreadable-model"])
        self.assertIn("no .def file", run.findings[0]["message"])

    def test_it_may_be_saved_as_on_windows(self):
        self.write("w/Ofen 1.NET", PAIRS.replace("\n", "\r\n"))
        self.write("w/Ofen 1.DEF", ONE_POT.replace("\n", "\r\n").encode("utf-16"))
        self.assertIn("dead-transition", self.check("w").rules)
        self.assertEqual(self.facts("w/Ofen 1.NET")["quasi-live"], "fails")

    def test_a_link_out_of_the_repository_is_not_followed(self):
        (self.home / "outside.def").write_text(FULL)
        (self.folder / "nets/m.def").unlink()
        (self.folder / "nets/m.def").symlink_to("../../outside.def")
        self.assertIn("the .def file cannot be read", self.check(status=1).findings[0]["message"])
