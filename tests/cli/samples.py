"""Nets that several tests use."""
from xml.sax.saxutils import escape

from harness import net

GOOD = net("go: idle(1) -> busy; stop: busy -> idle")
LONGER = net("go: idle(1) -> busy; work: busy -> done; stop: done -> idle")
# GOOD with one transition that can never fire.
DEAD = net("go: idle(1) -> busy; stop: busy -> idle; skip: idle ticket -> busy")
STUCK = net("a1: idle_a(1) x(1) -> has_x; a2: has_x y(1) -> idle_a x y;"
            "b1: idle_b(1) y -> has_y; b2: has_y x -> idle_b x y")
MUTEX = net("enter_1: idle_1(1) lock(1) -> crit_1; leave_1: crit_1 -> idle_1 lock;"
            "enter_2: idle_2(1) lock -> crit_2; leave_2: crit_2 -> idle_2 lock")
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
