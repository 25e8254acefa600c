"""The recognizer's route, with a button for each set of lines and each clause that it names."""

from collections.abc import Sequence
from dataclasses import replace

from binetkit.drawing.page.markup import marks, tag, text
from binetkit.model.explanation import Formula, Group, Step
from binetkit.support.text import counted

_TONES = 6  # page.css has tone0 to tone5.
_LONGEST_GROUP = 90  # Characters. Pointing at a longer one tells it in full.
_SIDES = {False: "left", True: "right"}
_ON_THE_INPUT = "Reductions", "Block", "Camion", "Binet"
_PIVOTED = (
    "The steps after Camion work on the pivoted block, so a row of theirs may be a column of the "
    "input and a light edge in the graph."
)
_ARTIFICIAL = (
    "Artificial rows: {}. A procedure adds these for its own use, so they are in neither the "
    "matrix nor the graph. Decomposition leaves such half-edges, τ, in place of the part that it "
    "splits off. OnehalfbinetQ adds the loop δ, which is the cycle R* of the RCyclic after it."
)


def renamed(steps: Sequence[Step], old: Sequence[str], new: Sequence[str]) -> list[Step]:
    """The steps with the element x called `new[x]` in place of `old[x]`."""

    def words(told: str, elements: Sequence[int]) -> str:
        before, after = (", ".join(names[x] for x in elements) for names in (old, new))
        # A bracket may come before the names.
        start = 0 if told == before else 1
        return told[:start] + told[start:].replace(before, after, 1)

    def step(given: Step) -> Step:
        parts = (
            part if isinstance(part, str) else replace(part, text=words(part.text, part.elements))
            for part in given.parts or [given.text]
        )
        if formula := given.formula:
            variables = list(map(words, formula.variables, formula.elements))
            formula = replace(formula, variables=variables)
        return Step.of(given.procedure, *parts, formula=formula)

    return list(map(step, steps))


def route_html(steps: Sequence[Step], rows: int) -> str:
    if not steps:
        return ""
    inner = tag("h2", text("The route")) + tag("ol", "\n".join(map(_step, steps)))
    later = (step for step in steps if step.procedure not in _ON_THE_INPUT)
    if any(x >= rows for step in later for group in step.groups for x in group.elements):
        inner += tag("p", text(_PIVOTED))
    added = (name for step in steps for group in step.groups for name in group.artificial)
    if names := ", ".join(dict.fromkeys(added)):
        inner += tag("p", text(_ARTIFICIAL.format(names)))
    return tag("section", inner, id="route")


def _step(step: Step) -> str:
    """The procedure's own button marks all that the step names, each set in its tone."""
    sided = [group for group in step.groups if group.on_right is not None]
    tones = {group.elements: _SIDES[bool(group.on_right)] for group in sided}
    for k, elements in enumerate(dict.fromkeys(group.elements for group in step.groups)):
        tones.setdefault(elements, "chosen" if sided else f"tone{k % _TONES}")
    # Where two sets overlap, the first one shows.
    together = {x: tone for elements, tone in reversed(tones.items()) for x in elements}

    def piece(part: str | Group) -> str:
        if isinstance(part, str):
            return text(part)
        tone = tones[part.elements]
        words = part.text
        if len(words) > _LONGEST_GROUP:
            start = words[: _LONGEST_GROUP // 2].rsplit(", ", 1)[0]
            words = f"{start}, … ({counted(len(part.elements), 'line')})"
        told = part.text
        if part.artificial:
            told += f" — artificial, and so not marked: {', '.join(part.artificial)}"
        return _chip(words, dict.fromkeys(part.elements, tone), tone, told, bool(part.artificial))

    head = _chip(step.procedure, together, "procedure", str(step))
    formula = _formula(step.formula) if step.formula else ""
    return tag("li", f"{head} {''.join(map(piece, step.parts))}{formula}")


def _chip(words: str, tones: dict[int, str], kind: str, told: str, always: bool = False) -> str:
    """A button if it marks something, or if `always`."""
    # Not a <button>, which cannot break across lines.
    own = {"role": "button", "tabindex": 0, "data_marks": marks(tones), "data_told": told}
    return tag("span", text(words), class_=kind, **(own if tones or always else {}))


def _formula(formula: Formula) -> str:
    sides = [_SIDES[value] for value in formula.assignment]
    bonsais = dict(enumerate(formula.elements))

    def chip(words: str, variables: Sequence[int], kind: str) -> str:
        tones = {x: sides[k] for k in variables for x in bonsais.get(k, ())}
        told = (f"x{k + 1} is {formula.variables[k]}, on the {sides[k]}" for k in variables)
        return _chip(words, tones, kind, f"{words}: {'; '.join(told)}")

    variables = [
        chip(f"x{k + 1} = {value:d}", [k], sides[k]) for k, value in enumerate(formula.assignment)
    ]
    conditions: dict[str, list[str]] = {}
    for literals, reason in formula.clauses:
        clause = " ∨ ".join("¬" * (k < 0) + f"x{abs(k)}" for k in literals)
        conditions.setdefault(reason, []).append(
            chip(clause, [abs(k) - 1 for k in literals], "clause")
        )
    opening = (
        f"{formula.name} has {counted(len(variables), 'variable')} and "
        f"{counted(len(formula.clauses), 'clause')}. A bonsai on the right has 1. "
    )
    lists = (
        tag(
            "details",
            tag("summary", text(f"by {reason}: {counted(len(clauses), 'clause')}"))
            + " ".join(clauses),
            open=len(clauses) <= 12,
        )
        for reason, clauses in sorted(conditions.items())
    )
    return tag("div", text(opening) + " ".join(variables) + "".join(lists), class_="formula")
