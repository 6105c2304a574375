"""`report` as HTML, in Chromium."""
import json

from browser import Browser
from harness import Case, net
from samples import AFTER, BEFORE, BROKEN, DEAD, GOOD, HOSTILE_NAMES, STUCK, named, ring

SORT = '<type><structure><usersort declaration="job"/></structure></type>'
EACH_JOB = '<hlinscription><structure><variable refvariable="x"/></structure></hlinscription>'
COLOURED = f"""<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/symmetricnet"><page id="page">
<place id="open">{SORT}<hlinitialMarking><structure><all><usersort declaration="job"/></all></structure>
</hlinitialMarking></place><place id="done">{SORT}</place><transition id="work"/>
<arc id="a" source="open" target="work">{EACH_JOB}</arc><arc id="b" source="work" target="done">{EACH_JOB}</arc></page>
<declaration><structure><declarations><namedsort id="job" name="job"><finiteenumeration><feconstant id="j1" name="j1"/>
<feconstant id="j2" name="j2"/></finiteenumeration></namedsort>
<variabledecl id="x" name="x"><usersort declaration="job"/></variabledecl></declarations></structure></declaration>
</net></pnml>"""
NAME = """[...it.querySelectorAll(':scope > text:not(.tokens, .small, .only-old)')]
    .map(line => line.textContent).join(' ')"""
# As the reader sees them: the dots that are drawn, or the number that is written.
TOKENS = """[...it.querySelectorAll('.tokens')].filter(part => getComputedStyle(part).display !== 'none'
    && getComputedStyle(part).visibility === 'visible').map(part => part.tagName === 'use'
    ? document.querySelector(part.getAttribute('href')).children.length : Number(part.textContent))"""


class Page(Case):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def report(self, *arguments, status=1, **look):
        self.petrilint("report", *arguments, "-o", "r.html", "--also", "json=r.json", status=status)
        self.browser.open(self.folder / "r.html", **look)
        return json.loads(self.read("r.json"))

    def change(self, before, after, **options):
        self.commit({"m.pnml": before})
        self.write("m.pnml", after)
        return self.report("--since", "main", **options)

    def tearDown(self):
        self.assertEqual(self.browser.complaints(), [])

    def names(self, selector):
        return self.browser.each(f".nodes > {selector}", NAME)

    def tokens(self):
        places = self.browser.each(".nodes > .place", f"[{NAME}, {TOKENS}]")
        return {name: sum(counts) for name, counts in places if counts}

    def view(self):
        return [float(number) for number in self.browser.each(".picture", "it.getAttribute('viewBox')")[0].split()]

    def test_a_witness_is_played_to_its_end_and_back(self):
        stock = STUCK.replace("</page>", '<place id="stock"><initialMarking><text>9</text></initialMarking></place>'
                              '<arc id="s" source="stock" target="a1">'
                              '<inscription><text>2</text></inscription></arc></page>')
        self.write("m.pnml", stock)
        self.write("m.pnml.expect", "never stock <= 3\n")
        played = [finding for finding in self.report()["findings"] if "witness" in finding]
        self.assertIn("failed-expectation", [finding["rule"] for finding in played])
        self.browser.press("Escape")
        start = {"idle_a": 1, "idle_b": 1, "x": 1, "y": 1, "stock": 9}
        for finding in played:
            self.browser.click(f"#finding-{finding['fingerprint']} summary")
            self.assertEqual(sorted(self.names(":has(.spot.chosen)")), sorted(finding["elements"]))
            self.assertIn("What it finds", self.browser.each(".chosen .manual h4"))
            self.assertEqual(self.tokens(), start)
            for step in finding["witness"]["sequence"]:
                self.browser.press("ArrowRight")
                self.assertEqual(self.names(":has(.spot.firing)"), [step])
            self.assertEqual(self.tokens(), finding["witness"]["marking"])
            for _ in finding["witness"]["sequence"]:
                self.browser.click(".player .back")
            self.assertEqual(self.tokens(), start)

    def test_tokens_move_along_the_arcs(self):
        self.change(BEFORE, AFTER)
        step = "document.querySelector('.forward').click(), document.querySelectorAll('.moving').length"
        self.assertEqual(self.browser.evaluate(step), 3)

    def test_a_witness_too_long_to_play_still_ends_right(self):
        self.write("m.pnml", net("t: p(1500) -> q"))
        self.write("m.pnml.expect", "never q >= 1400\n")
        marking = self.report()["findings"][0]["witness"]["marking"]
        self.browser.press("End")
        self.assertEqual(self.tokens(), marking)

    def test_a_statement_has_its_own_picture_and_its_witness_plays_on_the_net(self):
        self.write("m.pnml", GOOD)
        self.write("m.pnml.expect", "allows go; go\n")
        finding = self.report()["findings"][0]
        self.browser.click(".card a")
        self.browser.settle()
        self.assertEqual(self.names(".fault"), ["go"])
        self.browser.press("End")
        self.assertEqual(self.tokens(), finding["witness"]["marking"])

    def test_a_witness_of_a_coloured_net(self):
        self.write("m.pnml", COLOURED)
        self.write("m.pnml.expect", "never done >= 2\n")
        witness = self.report()["findings"][0]["witness"]
        self.assertEqual(self.browser.each(".tabs button"), ["Net", "Conflicts"])
        self.assertEqual(self.browser.each(".steps button")[1:], witness["sequence"])
        self.browser.press("ArrowRight")
        self.assertEqual(self.tokens(), {"open": 1, "done": 1})
        self.browser.press("ArrowRight")
        self.assertEqual(self.tokens(), witness["marking"])

    def test_a_network_shows_the_changed_component_and_the_levels_of_a_witness(self):
        self.commit({"n.bnet": "a, !c\nb, !c\nc, a & b\n"})
        self.write("n.bnet", "a, !c\nb, !c\nc, a | b\n")
        self.write("n.bnet.expect", "initial a = 0, b = 0, c = 0\nnever c = 1 and b = 0\n")
        self.report("--since", "main")
        self.assertIn("c", self.names(".changed"))
        self.assertEqual(self.browser.each(".tabs button")[0], "Influence graph")
        self.browser.press("End")
        levels = self.browser.each(".nodes > g", f"[{NAME}, it.querySelector('.state').textContent]")
        self.assertEqual(dict(levels), {"a": "1", "b": "0", "c": "1"})

    def test_the_first_screen(self):
        self.change(DEAD, net("go: idle(1) -> busy; stop: busy -> idle; leak: busy -> busy pile"))
        self.assertEqual(self.browser.each("h1"), ["Not ready to merge"])
        cards = self.browser.each(".card", "[it.getBoundingClientRect().bottom < innerHeight, it.innerText]")
        self.assertTrue(all(in_sight for in_sight, _ in cards))
        patterns = ["pile", "^1 fixed.*skip", "lost.*bounded", "gained.*quasi-live", "^0 undecided"]
        for (_, text), pattern in zip(cards, patterns, strict=True):
            self.assertRegex(" ".join(text.split()), pattern)

    def test_models_that_are_added_removed_renamed_and_broken(self):
        self.commit({"gone.pnml": ring(9), "order.pnml": BEFORE, "cut.pnml": GOOD})
        self.git("mv", "order.pnml", "sale.pnml")
        self.git("rm", "-q", "gone.pnml")
        self.write("cut.pnml", BROKEN)
        self.write("new.bnet", "a, !a\n")
        self.report("--since", "main")
        changes = dict(self.browser.each("tbody tr", "[it.cells[0].textContent, it.cells[1].textContent]"))
        self.assertEqual({path: change.split(",")[0] for path, change in changes.items()},
                         {"cut.pnml": "cannot be read", "gone.pnml": "removed", "new.bnet": "added",
                          "sale.pnml": "no change; renamed from order.pnml"})
        self.assertEqual(len(self.names(".removed")), 18)

    def test_a_change_of_layout_is_ready_to_merge(self):
        self.change(BEFORE, BEFORE.replace('x="680"', 'x="700"'), status=0)
        self.assertEqual(self.browser.each("h1"), ["Ready to merge"])
        self.assertIn("only the layout changed", self.browser.each(".model .heading")[0])

    def test_before_and_after(self):
        self.change(BEFORE, AFTER)
        self.assertEqual([self.names(f".{kind}") for kind in ("added", "removed", "changed")],
                         [["cancel"], ["repack"], ["take payment"]])
        shown = {}
        for side in ("old", "new"):
            self.browser.click(f".sides label:has([value={side}])")
            shown[side] = dict(self.browser.each(".nodes text", "[it.textContent, it.parentNode.getScreenCTM().e]"))
        self.assertEqual(set(shown["old"]) - set(shown["new"]), {"repack", "collect"})
        self.assertEqual(set(shown["new"]) - set(shown["old"]) - {"1"}, {"cancel", "take payment"})
        self.assertTrue(all(shown["new"].get(name, x) == x for name, x in shown["old"].items()))

    def test_a_sequence_of_the_old_net_plays_on_the_old_net(self):
        self.change(net("a: p(2) -> q; b: q -> r"), net("a: p(2) -> q"), status=0)
        self.browser.click(".run:last-of-type summary")
        self.browser.press("End")
        self.assertEqual(self.tokens(), {"p": 1, "r": 1})

    def test_pan_zoom_search_and_links(self):
        self.write("m.pnml", ring(60).replace("</page>", '<place id="alone"/></page>'))
        finding = self.report()["findings"][0]
        width = self.view()[2]
        self.browser.click("[title='Zoom in']")
        self.assertLess(self.view()[2], width)
        self.browser.type(".tools input[type=search]", "T37")
        self.assertEqual(self.names(":has(.spot.found)"), ["t37"])
        left, _, width, _ = self.view()
        found = self.browser.each(".nodes > :has(.found)", "it.transform.baseVal[0].matrix.e")[0]
        self.assertTrue(left < found < left + width)
        self.browser.drag(".stage", 90)
        self.assertLess(self.view()[0], left)
        self.assertEqual(self.browser.complaints(), [])
        self.browser.open(self.folder / "r.html", fragment=f"#finding-{finding['fingerprint']}")
        self.assertEqual(self.browser.each(".chosen:focus-within", "it.id"), [f"finding-{finding['fingerprint']}"])

    def test_the_table_of_many_models(self):
        for size in range(2, 15):
            self.write(f"ring{size}.pnml", ring(size))
        self.write("dead.pnml", DEAD)
        self.write("broken.pnml", BROKEN)
        self.report()
        self.assertEqual(self.browser.each("tbody th")[:2], ["broken.pnml", "dead.pnml"])
        self.browser.click("thead th:nth-child(3) button")
        self.assertEqual(self.browser.each("tbody th")[:2], ["ring14.pnml", "ring13.pnml"])
        self.browser.click("thead th:nth-child(8) button")
        self.assertEqual(self.browser.each("tbody th")[-2:], ["dead.pnml", "broken.pnml"])
        self.browser.type(".filters input", "dead-trans")
        self.browser.click("tbody a")
        self.browser.settle()
        self.assertEqual(self.browser.each(".model h2"), ["dead.pnml"])

    def test_without_scripts(self):
        self.change(BEFORE, AFTER, scripts=False)
        self.assertIn("work left behind", self.browser.each(".finding summary")[0])
        self.assertIn("accept, pack, cancel", self.browser.each(".finding dd"))
        self.assertEqual(self.browser.each("button"), [])
        self.browser.click(".sides label:has([value=new])")
        self.assertEqual((self.names(".added"), self.names(".removed")), (["cancel"], []))

    def test_dark_and_print(self):
        self.change(BEFORE, AFTER, theme="dark")
        ink = "getComputedStyle(document.body).color"
        in_dark = self.browser.evaluate(ink)
        self.browser.call("Emulation.setEmulatedMedia", media="print",
                          features=[{"name": "prefers-color-scheme", "value": "dark"}])
        self.assertNotEqual(self.browser.evaluate(ink), in_dark)
        self.assertEqual(self.browser.each("button"), [])

    def test_names_stay_text(self):
        self.commit({"<b>&.pnml": GOOD})
        self.write("<b>&.pnml", named(HOSTILE_NAMES).replace('<place id="p0">', '<place id="p0" initialMarking="1">'))
        self.report("--since", "main")
        self.browser.press("End")
        active = "img, iframe, [onerror], script:not([type])"
        self.assertEqual(self.browser.evaluate(f"document.querySelectorAll('{active}').length"), 2)
        self.assertEqual(self.browser.evaluate("[...document.links].filter(link => !link.hash).length"), 0)
        self.assertIn(HOSTILE_NAMES[0], self.browser.each(".steps button"))
        self.assertEqual(self.browser.each(".model h2"), ["<b>&.pnml"])
        self.assertTrue(self.browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))

    def test_a_report_is_written_when_the_layout_fails(self):
        self.write("m.pnml", DEAD)
        self.env["GVBINDIR"] = str(self.folder)
        self.report()
        self.assertIn("The layout is a plain one", self.browser.each("figcaption")[0])
        self.assertEqual(len(self.names("g")), 6)
