"""Broken files."""
import random

from harness import Case
from samples import DEAD, GOOD, MUTEX


class BadInput(Case):
    def test_each_fault_is_an_error_at_its_position(self):
        for content, rule, line, words in [
            ("", "unreadable-model", 1, "empty"),
            (GOOD[:GOOD.index("<transition")], "unreadable-model", 4, "</page>"),
            (GOOD.replace('target="go"', 'target="gone"'), "unknown-reference", 7, "`gone`"),
            (GOOD.replace('target="go"', 'target="busy"'), "invalid-arc", 7, "places"),
            (GOOD.replace('<place id="busy">', '<place id="idle"/><place id="busy">'), "duplicate-id", 4, "`idle`"),
            (GOOD.replace("<text>1<", "<text>one<"), "unreadable-model", 3, "`one`"),
            (GOOD.replace("<text>1<", "<text>-1<"), "unreadable-model", 3, "-1"),
            (GOOD.replace("<text>1<", f"<text>{2 ** 62 + 1}<"), "unreadable-model", 3, "2^62"),
            (GOOD.replace("<place", "<a>" * 2000 + "<place", 1), "unreadable-model", 3, "000"),
            (GOOD.replace("<place", "<<<<<<< HEAD\n<place", 1), "unreadable-model", 3, "conflict"),
        ]:
            with self.subTest(rule=rule, words=words):
                self.write("bad.pnml", content)
                self.write("good.pnml", DEAD)
                run = self.check(status=1)
                self.assertEqual((run.paths, run.rules), (["good.pnml"], [rule, "dead-transition"]))
                self.assertEqual((run.findings[0]["level"], run.findings[0]["line"]), ("error", line))
                self.assertIn(words, run.findings[0]["message"])

    def test_a_model_cut_anywhere_gets_no_verdict(self):
        lengths = range(0, len(MUTEX.rstrip()), 7)
        for length in lengths:
            self.write(f"{length}.pnml", MUTEX[:length])
        run = self.check(status=1)
        self.assertEqual(run.paths, [])
        self.assertEqual(len({finding["path"] for finding in run.findings}), len(lengths))

    def test_damaged_bytes_crash_no_report(self):
        dice = random.Random(1)
        for i in range(150):
            for suffix, text in (("", MUTEX), (".expect", "never crit_1 + crit_2 >= 2\nignore deadlock lock\n")):
                damaged = bytearray(text.encode())
                for _ in range(dice.randrange(3)):
                    damaged[dice.randrange(len(damaged))] = dice.randrange(256)
                self.write(f"{i}.pnml{suffix}", bytes(damaged))
        others = [f"--also={form}={form}" for form in ("text", "sarif", "github", "gitlab", "junit")]
        self.assertTrue(self.check(*others, status=1).findings)
