""".expect files and `query`."""
from harness import Case, net
from samples import MUTEX, STUCK

PROPERTIES = """<property-set xmlns="http://mcc.lip6.fr/">
<property><id>reach</id><formula><exists-path><finally>
  <is-fireable><transition>leave_1</transition></is-fireable></finally></exists-path></formula></property>
<property><id>keep</id><formula><all-paths><globally><integer-le><integer-constant>1</integer-constant>
  <tokens-count><place>lock</place></tokens-count></integer-le></globally></all-paths></formula></property>
<property><id>most</id><formula><place-bound><place>idle_1</place><place>idle_2</place></place-bound></formula></property>
</property-set>"""


class Expectations(Case):
    def expect(self, statements, model=MUTEX, **options):
        self.write("m.pnml", model)
        self.write("m.pnml.expect", statements)
        return self.check(**options)

    def test_true_statements_are_quiet(self):
        run = self.expect("# The lock works.\n\nsafe\nnot marked-graph\nnever crit_1 + crit_2 >= 2  # exclusion\n"
                          "always idle_1 + crit_1 = 1\ncan crit_2 >= 1 and not (lock = 1 or crit_1 > 0)\n"
                          "can enabled(leave_1)\n", status=0)
        self.assertEqual(run.rules, [])

    def test_a_false_statement_is_an_error_at_its_line_with_a_short_witness(self):
        finding, = self.expect("safe\n\n  never crit_2 = 1\n", status=1).findings
        self.assertEqual([finding[key] for key in ("rule", "level", "path", "line", "column")],
                         ["failed-expectation", "error", "m.pnml.expect", 3, 3])
        self.assertEqual(finding["witness"], {"sequence": ["enter_2"], "marking": {"idle_1": 1, "crit_2": 1}})

    def test_each_kind_of_statement_can_fail(self):
        run = self.expect("sound\nnot live\nalways lock = 1\ncan crit_1 + crit_2 = 2\nnever enabled(leave_1)\n")
        self.assertEqual([(finding["rule"], finding["line"]) for finding in run.findings],
                         [("failed-expectation", line) for line in range(1, 6)])

    def test_an_undecided_statement_is_a_warning(self):
        run = self.expect("safe\n", net("t: !p(1) q(1) -> r").replace("inhibitor", "flush"), status=1)
        self.assertIn(("undecided", "warning"), [(finding["rule"], finding["level"]) for finding in run.findings])

    def test_mistakes_have_a_position_and_a_suggestion(self):
        for statement, column, advice in [("never crti_1 = 1", 7, "`crit_1`"), ("saef", 1, "`safe`"),
                                          ("can enabled(leve_1)", 13, "`leave_1`"), ("can lock >=", 12, "expected"),
                                          ("ignore dedlock", 8, "`deadlock`"), ("bound lock", 1, "query")]:
            with self.subTest(statement):
                finding, = self.expect(f"safe\n{statement}\n", status=1).findings
                self.assertEqual((finding["rule"], finding["line"], finding["column"]),
                                 ("invalid-expectation", 2, column))
                self.assertIn(advice, finding["message"] + finding.get("help", ""))

    def test_a_statement_that_cannot_fail_is_reported(self):
        self.assertEqual(self.expect("always lock >= 0\n").rules, ["vacuous-expectation"])

    def test_names_may_be_ids_or_quoted_display_names(self):
        model = net("t1=ship: p1=ready(1) -> p2=done").replace(">done<", ">all done<")
        self.assertEqual(self.expect('can "all done" = 1 and p1 = 0\ncan enabled(ship)\n', model).rules, [])

    def test_the_help_of_a_deadlock_can_be_followed(self):
        advice = self.expect("", STUCK, status=1).findings[0]["help"]
        self.assertEqual(self.expect(advice.split("`")[1], STUCK, status=0).rules, [])

    def test_windows_files_are_read(self):
        for encoding in ("utf-8-sig", "utf-16"):
            run = self.expect("safe\r\nnever lock = 0\r\n".encode(encoding))
            self.assertEqual([finding["line"] for finding in run.findings], [2])


class Query(Case):
    def setUp(self):
        super().setUp()
        self.write("m.pnml", MUTEX)

    def test_answers_in_the_order_asked(self):
        run = self.query("m.pnml", "can crit_1 = 1", "final lock = 1", "bound idle_1 + idle_2", "live", status=0)
        first, bound, last = run.json["results"]
        self.assertEqual((first["statement"], first["witness"]["sequence"]), ("can crit_1 = 1", ["enter_1"]))
        self.assertEqual((bound["verdict"], bound["bound"], last["statement"]), ("holds", 2, "live"))

    def test_passes_only_when_every_statement_holds(self):
        self.assertEqual(self.query("m.pnml", "safe", "always lock = 1", status=1).verdicts, ["holds", "fails"])

    def test_an_unbounded_place_has_no_number(self):
        self.write("grow.pnml", net("t: p(1) -> p q"))
        self.assertEqual(self.query("grow.pnml", "bound q", status=0).json["results"][0]["bound"], "unbounded")

    def test_large_counts_keep_their_digits(self):
        self.write("big.pnml", net("t: p(5000000000000001) q(1) -> r"))
        self.assertEqual(self.query("big.pnml", "bound p").json["results"][0]["bound"], 5000000000000001)

    def test_with_no_statement_it_takes_the_expect_file(self):
        self.petrilint("query", "m.pnml", status=2)
        self.write("m.pnml.expect", "safe\nignore deadlock\nnever lock = 0\n")
        self.assertEqual(self.query("m.pnml", status=1).verdicts, ["holds", "fails"])

    def test_a_misspelt_place_gets_a_suggestion(self):
        self.assertRegex(self.query("m.pnml", "can lokc = 1", status=2).err, r"(?s)column 5.*`lock`")

    def test_contest_queries(self):
        self.write("q.xml", PROPERTIES)
        run = self.query("m.pnml", "--properties", "q.xml", status=1)
        answers = [(result["statement"], result["verdict"], result.get("bound")) for result in run.json["results"]]
        self.assertEqual(answers, [("reach", "holds", None), ("keep", "fails", None), ("most", "holds", 2)])

    def test_text_shows_the_steps(self):
        self.assertRegex(self.petrilint("query", "m.pnml", "never crit_1 = 1").out, r"(?s)^fails .*steps: enter_1\n")
