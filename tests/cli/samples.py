"""Nets, logs and partial orders that several tests use."""
from xml.sax.saxutils import escape, quoteattr

from harness import FIXTURES, net

GOOD = net("go: idle(1) -> busy; stop: busy -> idle")
LONGER = net("go: idle(1) -> busy; work: busy -> done; stop: done -> idle")
# GOOD with one transition that can never fire.
DEAD = net("go: idle(1) -> busy; stop: busy -> idle; skip: idle ticket -> busy")
STUCK = net("a1: idle_a(1) x(1) -> has_x; a2: has_x y(1) -> idle_a x y;"
            "b1: idle_b(1) y -> has_y; b2: has_y x -> idle_b x y")
MUTEX = net("enter_1: idle_1(1) lock(1) -> crit_1; leave_1: crit_1 -> idle_1 lock;"
            "enter_2: idle_2(1) lock -> crit_2; leave_2: crit_2 -> idle_2 lock")
SHOP = net("order: start(1) -> a b; pack: a -> c; bill: b -> d; ship: c d -> done")
# A sound workflow, and an edit that breaks it.
BEFORE = (FIXTURES / "review/before/order.pnml").read_text()
AFTER = (FIXTURES / "review/after/order.pnml").read_text()
# `never q = 1` takes both Clp and Z3.
NEEDS_SOLVERS = net("a: p(100000)*2 -> q*3 r; b: q*6 -> p*4; c: r*2 q*3 -> p*2")
BROKEN = GOOD[:len(GOOD) // 2]


def ring(size, prefix=""):
    """One token that goes round `size` places."""
    return net(";".join(f"{prefix}t{i}: {prefix}p{i}{'' if i else '(1)'} -> {prefix}p{(i + 1) % size}"
                        for i in range(size)))


HOSTILE_NAMES = [
    "</script><script>alert(1)</script>", '"><img src=x onerror=alert(1)>', "<!-- ]]> &amp; &#x3c;",
    "back\\slash\\", "\\N\\G",
    '"]; a -> b [URL="x', "`code` ``` | *a* _b_ [x](//y) ![z](//y)", "@someone #1 www.example.org https://example.org",
    "two\n\n# lines\n</details>", "\u009b31m \u202eevil \x7f", '"] --> x["y', "direction TB", "x" * 10000,
]


def named(names):
    """A ring whose places and transitions have these names, and that is dead since nothing fills it."""
    steps = [f"t{i}=@{i}@: p{i}=@{i}@ -> p{(i + 1) % len(names)}" for i in range(len(names))]
    text = net(";".join(["first: start(1) ->", *steps]))
    text = text.replace("</page>", '<arc id="last" source="t0" target="start"/></page>')
    for i, name in enumerate(names):
        text = text.replace(f"@{i}@", escape(name))
    return text


def log(*traces):
    """One line for each event. An activity may end in `:` and its lifecycle."""
    def event(word):
        activity, _, lifecycle = word.partition(":")
        more = f'<string key="lifecycle:transition" value="{lifecycle}"/>' if lifecycle else ""
        return f'<event><string key="concept:name" value={quoteattr(activity)}/>{more}</event>\n'

    body = "".join(f'<trace><string key="concept:name" value="case {number}"/>\n'
                   f'{"".join(map(event, trace.split()))}</trace>\n' for number, trace in enumerate(traces, 1))
    return f"<log>\n{body}</log>\n"


def order(labels, *arcs):
    events = "".join(f'<event id="e{i}"><name><value>{label}</value></name></event>\n'
                     for i, label in enumerate(labels.split()))
    edges = "".join(f'<lpoArc id="x" source="e{source}" target="e{target}"/>\n' for source, target in arcs)
    return f'<pnml><lpo id="run">\n{events}{edges}</lpo></pnml>\n'
