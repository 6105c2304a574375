"""A generated net in each format.

A net is its places, of which the first is marked, and its transitions, each a name with input and output places. Where
a format has no nets, a place is a component and a transition raises its outputs when its inputs are up.
"""
import json


def numbered(names):
    return {name: number for number, name in enumerate(names, 1)}


def arcs_of(transitions):
    """Each as its source and target."""
    for name, inputs, outputs in transitions:
        yield from ((place, name) for place in inputs)
        yield from ((name, place) for place in outputs)


def numbered_arcs_of(places, transitions):
    """Each as its place, its transition and whether it is an input. An unknown place gets a number past the last."""
    numbers = numbered(places)
    for number, (_, inputs, outputs) in enumerate(transitions, 1):
        for ends, is_input in (inputs, True), (outputs, False):
            yield from ((numbers.get(place, len(places) + number), number, is_input) for place in ends)


def pnml_net(places, transitions, name="net"):
    yield f'<net id="{name}"><page id="{name}.page">'
    yield f'<place id="{places[0]}"><initialMarking><text>1</text></initialMarking></place>'
    yield from (f'<place id="{place}"/>' for place in places[1:])
    yield from (f'<transition id="{transition[0]}"/>' for transition in transitions)
    for number, (source, target) in enumerate(arcs_of(transitions)):
        yield f'<arc id="{name}.{number}" source="{source}" target="{target}"/>'
    yield "</page></net>"


def pnml(places, transitions):
    return ["<pnml>", *pnml_net(places, transitions), "</pnml>"]


def greatspn_page(places, transitions, name="net"):
    yield f'<gspn name="{name}"><nodes>'
    yield from (f'<place name="{place}" marking="{int(place == places[0])}" x="1" y="1"/>' for place in places)
    yield from (f'<transition name="{transition[0]}" type="EXP" x="1" y="1"/>' for transition in transitions)
    yield "</nodes><edges>"
    for transition, inputs, outputs in transitions:
        yield from (f'<arc tail="{place}" head="{transition}" kind="INPUT"/>' for place in inputs)
        yield from (f'<arc tail="{transition}" head="{place}" kind="OUTPUT"/>' for place in outputs)
    yield "</edges></gspn>"


def greatspn(places, transitions):
    return ['<project name="project">', *greatspn_page(places, transitions), "</project>"]


def greatspn_net(places, transitions):
    numbers = numbered(places)
    yield from ["|0|", "|", f"f 0 {len(places)} 0 {len(transitions)} 0 0 0"]
    yield from (f"{place} {int(place == places[0])} 1.0 1.0 1.0 1.0 0" for place in places)
    for name, inputs, outputs in transitions:
        yield f"{name} 1.0 0 0 {len(inputs)} 0 1.0 1.0 1.0 1.0 1.0 1.0 0"
        yield from (f"1 {numbers.get(place, 0)} 0 0" for place in inputs)
        yield str(len(outputs))
        yield from (f"1 {numbers.get(place, 0)} 0 0" for place in outputs)
        yield "0"


def romeo(places, transitions):
    yield '<TPN name="net">'
    for place, number in numbered(places).items():
        yield f'<place id="{number}" label="{place}" initialMarking="{int(number == 1)}"/>'
    yield from (f'<transition id="{number}" label="{name}"/>' for number, (name, _, _) in enumerate(transitions, 1))
    for place, transition, is_input in numbered_arcs_of(places, transitions):
        kind = "PlaceTransition" if is_input else "TransitionPlace"
        yield f'<arc place="{place}" transition="{transition}" type="{kind}" weight="1"/>'
    yield "</TPN>"


def lola(places, transitions):
    yield "PLACE " + ",\n".join(places) + f";\nMARKING {places[0]};"
    for name, inputs, outputs in transitions:
        yield f"TRANSITION {name} CONSUME {', '.join(inputs)}; PRODUCE {', '.join(outputs)};"


def tina(places, transitions):
    yield "net generated"
    yield from (f"pl {place} ({int(place == places[0])})" for place in places)
    yield from (f"tr {name} {' '.join(inputs)} -> {' '.join(outputs)}" for name, inputs, outputs in transitions)


def tina_ndr(places, transitions):
    yield from (f"p 1.0 1.0 {place} {int(place == places[0])} n" for place in places)
    yield from (f"t 1.0 1.0 {transition[0]} 0 w n" for transition in transitions)
    yield from (f"e {source} {target} 1 n" for source, target in arcs_of(transitions))
    yield "h net"


def apt(places, transitions):
    yield from [".type LPN", ".places", *places, ".transitions", *(transition[0] for transition in transitions)]
    yield ".flows"
    yield from (f"{name}: {{{', '.join(inputs)}}} -> {{{', '.join(outputs)}}}" for name, inputs, outputs in transitions)
    yield f".initial_marking {{{places[0]}}}"


def pep(places, transitions):
    yield from ["PEP", "PTNet", "FORMAT_N2", "PL"]
    yield from (f'"{place}"1@1M{int(place == places[0])}' for place in places)
    yield from ["TR", *(f'"{transition[0]}"1@1' for transition in transitions)]
    arcs = list(numbered_arcs_of(places, transitions))
    yield from ["TP", *(f"{transition}<{place}" for place, transition, is_input in arcs if not is_input)]
    yield from ["PT", *(f"{place}>{transition}" for place, transition, is_input in arcs if is_input)]


def andl(places, transitions):
    yield from ["pn [net] {", "places:", *(f"{place} = {int(place == places[0])};" for place in places), "transitions:"]
    for name, inputs, outputs in transitions:
        updates = [f"[{place} - 1]" for place in inputs] + [f"[{place} + 1]" for place in outputs]
        yield f"{name} : : {' & '.join(updates)};"
    yield "}"


def synet(places, transitions):
    yield from (f"transition {transition[0]}" for transition in transitions)
    yield from (f"place {place} := {int(place == places[0])}" for place in places)
    for name, inputs, outputs in transitions:
        yield from (f"flow {place} ---> {name}" for place in inputs)
        yield from (f"flow {place} <--- {name}" for place in outputs)


def petrify(places, transitions):
    yield from [".model net", ".dummy " + " ".join(transition[0] for transition in transitions), ".graph"]
    yield from (f"{source} {target}" for source, target in arcs_of(transitions))
    yield from [f".marking {{ {places[0]} }}", ".end"]


def ilpn(places, transitions):
    yield from [".type pn", ".places", *(f"{place} {int(place == places[0])}" for place in places), ".transitions"]
    yield from (f"{transition[0]} {transition[0]}" for transition in transitions)
    yield from [".arcs", *(f"{source} {target} 1" for source, target in arcs_of(transitions))]


def ilpn_json(places, transitions):
    yield json.dumps({"places": places, "transitions": [transition[0] for transition in transitions],
                      "marking": {places[0]: 1}, "arcs": {",".join(arc): 1 for arc in arcs_of(transitions)}}, indent=0)


def mist(places, transitions):
    yield from ["vars", *places, "rules"]
    for _, inputs, outputs in transitions:
        taken, given = dict.fromkeys(inputs), dict.fromkeys(outputs)
        updates = [f"{place}' = {place} - 1" for place in taken if place not in given]
        updates += [f"{place}' = {place} + 1" for place in given if place not in taken]
        yield f"{', '.join(f'{place} >= 1' for place in taken)} -> {', '.join(updates)};"
    yield "init " + ",\n".join(f"{place} = {int(place == places[0])}" for place in places)
    yield f"target {places[0]} >= 2"


def process_hitting(places, transitions):
    yield from (f"process {place} 1" for place in places)
    yield from (f"{place} 1 -> {outputs[0]} 0 1" for _, inputs, outputs in transitions for place in inputs)


def automata(places, transitions):
    yield from (f"{place} [0, 1]" for place in places)
    for _, inputs, outputs in transitions:
        yield f"{outputs[0]} 0 -> 1 when {' and '.join(f'{place} = 1' for place in dict.fromkeys(inputs))}"


def causes_of(transitions):
    """For each component, the conjunctions that raise it."""
    causes = {}
    for _, inputs, outputs in transitions:
        causes.setdefault(outputs[0], []).append(inputs)
    return causes.items()


def bnet(places, transitions):
    yield "targets, factors"
    yield from (f"{place}, {' | '.join(map(' & '.join, causes))}" for place, causes in causes_of(transitions))


def sbml_qual(places, transitions):
    yield '<sbml xmlns:q="urn:qual"><model id="net"><q:listOfQualitativeSpecies>'
    yield from (f'<q:qualitativeSpecies q:id="{place}" q:maxLevel="1"/>' for place in places)
    yield "</q:listOfQualitativeSpecies><q:listOfTransitions>"
    for place, causes in causes_of(transitions):
        yield f'<q:transition><q:listOfOutputs><q:output q:qualitativeSpecies="{place}"/></q:listOfOutputs>'
        yield '<q:listOfFunctionTerms><q:defaultTerm q:resultLevel="0"/>'
        for inputs in causes:
            tests = "".join(f"<apply><eq/><ci>{name}</ci><cn>1</cn></apply>" for name in inputs)
            yield f'<q:functionTerm q:resultLevel="1"><math><apply><and/>{tests}</apply></math></q:functionTerm>'
        yield "</q:listOfFunctionTerms></q:transition>"
    yield "</q:listOfTransitions></model></sbml>"


# The formats in which a line end is just a blank.
FREE_FORM = [pnml, greatspn, romeo, lola, apt, andl, ilpn_json, mist, process_hitting, automata, sbml_qual]
BY_LINES = [greatspn_net, tina, tina_ndr, pep, synet, petrify, ilpn, bnet]
