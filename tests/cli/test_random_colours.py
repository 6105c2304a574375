"""Ends and guards of random coloured nets, against a search of all their markings."""
import itertools
import os
import random
from collections import Counter
from xml.sax.saxutils import quoteattr

from harness import Case

SEEDS = range(40 * int(os.environ.get("SCALE", 1)))
PLACES = ["p", "q", "r"]
COLOURS = range(3)
MOST_MARKINGS = 400

# Each as GreatSPN spells it, and as a function of the variables.
TERMS = {
    "<x>": lambda x, y: [x],
    "<y>": lambda x, y: [y],
    "<x++>": lambda x, y: [(x + 1) % 3],
    "<c0>": lambda x, y: [0],
    "(<x> + <y>)": lambda x, y: [x, y],
    "Min[CN[x], 2]<y>": lambda x, y: [y] * min(x + 1, 2),
    "If[x == y, 1, 0]<x>": lambda x, y: [x] * (x == y),
}
GUARDS = {
    "True": lambda x, y: True,
    "x != y": lambda x, y: x != y,
    "x == c0 -> y == c1": lambda x, y: x != 0 or y == 1,
    "Max[CN[x], CN[y]] == 2 || False": lambda x, y: max(x, y) == 1,
}


class Model:
    def __init__(self, seed):
        chance = random.Random(seed)

        def arcs():
            return {place: chance.choice([*TERMS, "<x>", "<x>", "<x>"])
                    for place in chance.sample(PLACES, chance.choice([1, 1, 1, 2]))}

        self.start = tuple(sorted(("p", chance.choice(COLOURS)) for _ in range(chance.randint(1, 2))))
        self.transitions = {f"t{i}": (chance.choice(list(GUARDS)), arcs(), arcs()) for i in range(chance.randint(2, 3))}
        self.transitions["t0"][1].clear()
        self.transitions["t0"][1]["p"] = "<x>"

    def project(self):
        start = quoteattr(" + ".join(f"<c{colour}>" for _, colour in self.start))
        nodes = ['<color-class name="C" definition="circular c{0..2}"/>',
                 '<color-var name="x" domain="C"/><color-var name="y" domain="C"/>',
                 f'<place name="p" domain="C" marking={start}/>',
                 *(f'<place name="{place}" domain="C"/>' for place in PLACES[1:])]
        edges = []
        for name, (guard, inputs, outputs) in self.transitions.items():
            nodes.append(f'<transition name="{name}" guard={quoteattr(guard)}/>')
            edges += [f'<arc tail="{place}" head="{name}" mult={quoteattr(term)}/>' for place, term in inputs.items()]
            edges += [f'<arc tail="{name}" head="{place}" mult={quoteattr(term)}/>' for place, term in outputs.items()]
        return "\n".join(['<project><gspn name="net"><nodes>', *nodes, "</nodes><edges>", *edges,
                          "</edges></gspn></project>"])

    def steps(self, marking):
        held = Counter(marking)
        for name, (guard, *sides) in self.transitions.items():
            for binding in itertools.product(COLOURS, repeat=2):
                taken, given = (Counter((place, colour) for place, term in side.items()
                                        for colour in TERMS[term](*binding)) for side in sides)
                if GUARDS[guard](*binding) and taken <= held:
                    yield name, tuple(sorted((held - taken + given).elements()))

    def graph(self):
        """The steps from each marking, or None when the markings are too many."""
        graph, waiting = {}, [self.start]
        while waiting and len(graph) < MOST_MARKINGS:
            marking = waiting.pop(0)
            if marking not in graph:
                graph[marking] = set(self.steps(marking))
                waiting += [after for _, after in graph[marking]]
        return None if waiting else graph


def counts(marking):
    return tuple(sum(place == name for place, _ in marking) for name in PLACES)


def leading_to(graph, goals):
    found = set(goals)
    while more := {marking for marking, steps in graph.items() if any(after in found for _, after in steps)} - found:
        found |= more
    return found


class RandomColours(Case):
    def test_ends_and_dead_transitions(self):
        seen = set()
        for seed in SEEDS:
            model = Model(seed)
            graph = model.graph()
            if not graph:
                continue
            ends = sorted({counts(marking) for marking, steps in graph.items() if not steps} - {(0, 0, 0)})
            final = random.Random(seed).choice([*ends, *ends, counts(model.start), (0, 0, 1)])
            self.write("m.PNPRO", model.project())
            self.write("m.PNPRO.expect", "final " + ", ".join(f"{p} = {n}" for p, n in zip(PLACES, final) if n))
            finals = {marking for marking in graph if counts(marking) == final}
            fired = {name for steps in graph.values() for name, _ in steps}
            expected = {
                "deadlock": any(not steps and marking not in finals for marking, steps in graph.items()),
                "unreachable-final": not finals,
                "unbounded-place": False,
            }
            for rule, is_found in expected.items():
                self.assertEqual(rule in self.check("--select", rule).rules, is_found, (seed, rule))
            is_sound = leading_to(graph, finals) == set(graph) and fired == set(model.transitions)
            self.assertEqual(self.facts("m.PNPRO", "--only", "sound,quasi-live"),
                             {"sound": "holds" if is_sound else "fails",
                              "quasi-live": "holds" if fired == set(model.transitions) else "fails"}, seed)
            seen |= {*expected.items(), ("sound", is_sound)}
        self.assertEqual(len(seen), 7, "each answer occurs both ways")
