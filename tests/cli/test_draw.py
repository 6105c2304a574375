"""`draw`: its formats, its views and its layouts."""
import re
from xml.etree import ElementTree

from harness import FIXTURES, Case, net
from samples import DEAD, GOOD, HOSTILE_NAMES, named, ring

SVG = "{http://www.w3.org/2000/svg}"
BEFORE = FIXTURES / "review/before/order.pnml"
AFTER = FIXTURES / "review/after/order.pnml"


class Drawing(Case):
    def svg(self, *arguments):
        return ElementTree.fromstring(self.petrilint("draw", "--format", "svg", *arguments, status=0).out)

    def parts(self, kind, *arguments):
        return [group for group in self.svg(*arguments).iter(f"{SVG}g") if kind in group.get("class", "").split()]

    def nodes(self, *arguments):
        """The classes of each node, by its name."""
        return {node.find(f".//{SVG}a").get("{http://www.w3.org/1999/xlink}title"): set(node.get("class").split())
                for node in self.parts("node", *arguments)}

    def dot(self, content, *arguments):
        self.write("m.pnml", content)
        return self.petrilint("draw", "m.pnml", *arguments, status=0).out


class Formats(Drawing):
    def test_each_view_in_each_format(self):
        signs = {"dot": b"digraph", "svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF"}
        for view in ("net", "static", "dynamic", "states", "diff"):
            for extension, sign in signs.items():
                operands = [BEFORE, AFTER] if view == "diff" else [AFTER]
                self.petrilint("draw", "--view", view, *operands, "-o", f"out.{extension}", status=0)
                self.assertTrue((self.folder / f"out.{extension}").read_bytes().startswith(sign), (view, extension))

    def test_tokens_weights_heads_and_bars(self):
        dot = self.dot(net("t: a(2)*3 ?b(12) !c ~d -> e; u=tau: e ->"))
        for part in ("label=●●", "label=12", "label=3", "arrowhead=dot", "arrowhead=odot", "arrowhead=normalnormal",
                     "transition silent"):
            self.assertIn(part, dot.replace('"', ""))

    def test_dead_parts_and_findings(self):
        self.write("m.pnml", DEAD)
        nodes = self.nodes("m.pnml")
        self.assertLessEqual({"dead", "warning"}, nodes["skip"])
        self.assertEqual(nodes["go"], {"node", "transition"})
        self.assertIn("[1] warning: `skip` can never fire", self.dot(DEAD))

    def test_names_stay_text(self):
        self.write("m.pnml", named(HOSTILE_NAMES))
        tags = {part.tag.removeprefix(SVG) for part in self.svg("m.pnml").iter()}
        self.assertLessEqual(tags, {"svg", "g", "title", "a", "text", "path", "polygon", "ellipse"})
        self.assertEqual(len(self.parts("node", "m.pnml")), 2 * len(HOSTILE_NAMES) + 2)
        dot = self.dot(named(HOSTILE_NAMES)).replace("\\\n", "")
        bare = re.sub(r'"(\\.|[^"\\])*"', '""', dot)
        self.assertEqual(bare.count("->"), 2 * len(HOSTILE_NAMES) + 2)
        self.assertNotRegex(bare, r"URL|[\\<]")
        self.assertNotRegex(dot, "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]")

    def test_mistakes(self):
        self.write("m.pnml", GOOD)
        self.assertIn("`states`", self.petrilint("draw", "m.pnml", "--view", "state", status=2).err)
        self.assertIn("`idle`", self.petrilint("draw", "m.pnml", "--around", "idel", status=2).err)
        self.assertIn("svg", self.petrilint("draw", "m.pnml", "-o", "m.gif", status=2).err)
        self.write("m.pnml", GOOD[:200])
        self.petrilint("draw", "m.pnml", "-o", "m.svg", status=1)
        self.assertFalse((self.folder / "m.svg").exists())


class Views(Drawing):
    def test_subnets(self):
        self.write("m.pnml", net("a: p(1) -> q; b: p -> r; both: q r -> s; never: none -> s"))
        self.assertEqual(set(self.nodes("m.pnml", "--view", "static")), {"a", "b", "both", "p", "q", "r", "s"})
        self.assertEqual(set(self.nodes("m.pnml", "--view", "dynamic")), {"a", "b", "p", "q", "r"})

    def test_states(self):
        self.write("m.pnml", net("a: p(2) -> q; b: q r -> p"))
        nodes = self.nodes("m.pnml", "--view", "states")
        self.assertEqual(set(nodes), {"2×p", "p, q", "2×q"})
        self.assertIn("fault", nodes["2×q"])
        self.assertIn("The 5 markings nearest", self.dot(net("t: -> p"), "--view", "states", "--max-nodes", "5"))

    def test_a_diff_sees_through_new_ids(self):
        self.commit({"order.pnml": BEFORE.read_text()})
        self.write("order.pnml", AFTER.read_text())
        for arguments in (["--view", "diff", BEFORE, AFTER], ["order.pnml", "--since", "main"]):
            nodes = self.nodes(*arguments)
            marks = {name: classes & {"added", "removed", "changed"} for name, classes in nodes.items()}
            self.assertEqual({name: mark for name, mark in marks.items() if mark},
                             {"cancel": {"added"}, "repack": {"removed"}, "take payment": {"changed"}})
        self.assertEqual(len(self.parts("added", "order.pnml", "--since", "main")), 3)

    def test_a_large_net_is_cropped_around_its_finding(self):
        extra = '<place id="none"/><transition id="stray"/><arc id="x" source="none" target="stray"/>' \
                '<arc id="y" source="stray" target="p500"/></page>'
        self.assertIn("120 of 2002 nodes", self.dot(ring(1000).replace("</page>", extra)))
        self.assertLessEqual({"stray", "p500", "p510"}, set(self.nodes("m.pnml")))
        self.assertEqual(set(self.nodes("m.pnml", "--around", "p7", "--max-nodes", "3")), {"t6", "p7", "t7"})


class Layouts(Drawing):
    def positions(self, dot):
        nodes = re.findall(r'\n\tn\d+\t\[(.*?)\];', dot, re.DOTALL)
        names = [re.search(r'tooltip="?([^",\n]*)', node)[1] for node in nodes]
        return dict(zip(names, [tuple(map(float, re.search(r'pos="(.*?),(.*?)"', node).groups())) for node in nodes]))

    def test_the_authors_coordinates_and_bends(self):
        dot = self.dot(AFTER.read_text())
        at = self.positions(dot)
        scale = (at["accept"][0] - at["received"][0]) / 80
        self.assertAlmostEqual(at["cancel"][0] - at["received"][0], 400 * scale, delta=1)
        self.assertAlmostEqual(at["received"][1] - at["cancel"][1], 150 * scale, delta=1)
        self.assertIn(f"{at['closed'][0]:.1f},{at['cancel'][1]:.1f}", dot.replace("\\\n", ""))
        self.assertNotIn("pos=", self.dot(AFTER.read_text(), "--auto-layout"))

    def test_nodes_with_no_position_or_the_same_one_get_room(self):
        text = AFTER.read_text().replace('<graphics><position x="280" y="100"/></graphics>', "")
        at = self.positions(self.dot(text.replace('x="600" y="170"', 'x="440" y="170"')))
        for a in at:
            for b in at:
                self.assertTrue(a == b or max(abs(at[a][0] - at[b][0]), abs(at[a][1] - at[b][1])) > 32, (a, b))
        self.assertTrue(at["to pack"][0] < at["pack"][0] < at["packed"][0])
