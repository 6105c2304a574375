"""`report` as Markdown, through a CommonMark parser."""
import re

from markdown_it import MarkdownIt

from harness import Case
from samples import AFTER, BEFORE, DEAD, GOOD, HOSTILE_NAMES, named


class Markdown(Case):
    def report(self, *arguments, status=1):
        return self.petrilint("report", *arguments, status=status).out

    def test_verdict_first_and_detail_folded(self):
        self.commit({"m.pnml": BEFORE})
        self.write("m.pnml", AFTER)
        above, folded = self.report("--since", "main").split("<details>")
        self.assertRegex(above, r"^## ❌ petrilint: Not ready to merge\n")
        self.assertRegex(above, r"(?s)`unsound-workflow`.*Properties lost.*sound")
        self.assertRegex(folded, r'(?s)```mermaid\nflowchart LR\n.*cancel"\]:::added.*steps: `accept, pack, cancel`')

    def test_within_the_size_of_a_comment(self):
        for number in range(150):
            self.write(f"{'long' * 30}{number}.pnml", DEAD.replace("skip", "skip" * 100))
        text = self.report()
        self.assertLess(len(text), 65536)
        self.assertEqual(text.count("<details>"), text.count("</details>"))
        self.assertRegex(text, r"detail of \d+ more models")

    def test_names_stay_text(self):
        for start in range(0, len(HOSTILE_NAMES), 3):
            self.commit({"a|`<b>.pnml": GOOD})
            self.write("a|`<b>.pnml", named(HOSTILE_NAMES[start:start + 3]))
            html = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(self.report("--since", "main"))
            self.assertLessEqual(set(re.findall(r"<([!\w]+)", html)),
                                 {"h2", "p", "strong", "ul", "li", "code", "details", "summary", "pre", "sub"})
            self.assertEqual([html.count(tag) for tag in ("<h2>", "<pre>", "</details>")], [1, 1, 1])
            self.assertNotRegex(re.sub(r"(?s)<code.*?</code>", "", html), r"@\w|#\d|www\.\w|://")
            diagram = re.search(r"(?s)language-mermaid\">(.*?)</code>", html)[1].replace("&quot;", '"')
            for label in re.findall(r'"(.*)"', diagram):
                self.assertRegex(label, r"^([\w ●…−]|#\d+;)+$")
                self.assertNotIn("direction TB", label)

    def test_formats(self):
        self.write("m.pnml", GOOD)
        self.assertIn("All models pass", self.report(status=0))
        self.assertIn(".html", self.petrilint("report", "-o", "r.pdf", status=2).err)
