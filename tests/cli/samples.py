"""Nets that several tests use."""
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
