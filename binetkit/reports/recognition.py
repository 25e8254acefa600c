"""The answer of `recognize`, and the files that it writes."""

from collections.abc import Iterator
from dataclasses import dataclass

from binetkit.model.explanation import dimacs
from binetkit.model.matrix import Matrix
from binetkit.recognizer import recognize
from binetkit.reports import Part
from binetkit.reports.pictures import Exports
from binetkit.results.certificate import (
    minor_record,
    obstruction_record,
    result_record,
    step_record,
)
from binetkit.results.result import Result
from binetkit.results.text import minor_text, obstruction_text, result_text, route_text
from binetkit.support.outputs import Output


@dataclass(frozen=True)
class Recognition:
    rescale: bool
    route: str | None
    route_rows: str
    with_evidence: bool
    explain: bool
    formula: Output | None
    exports: Exports

    def report(self, matrix: Matrix) -> Iterator[Part]:
        self.exports.request(matrix)
        if self.route:
            from binetkit.reports.routes import by_route

            result = yield from by_route(matrix, self.route, self.route_rows)
        elif self.rescale:
            from binetkit.reports.scaling import by_scaling

            result = yield from by_scaling(matrix, self.with_evidence)
        else:
            yield Part(fields={"binet": None, "method": "recognizer"})
            result = recognize(matrix)
            yield Part(result_text(result), result_record(result, None))
        yield from self._route(result)
        if self.with_evidence and result is not None and not result:
            yield from _evidence(result)
        yield from self.exports.of(result)

    def _route(self, result: Result | None) -> Iterator[Part]:
        steps = result.steps if result is not None and (self.explain or self.formula) else ()
        if self.explain:
            yield Part(route_text(steps) if steps else "", {"steps": list(map(step_record, steps))})
        if self.formula and (formulas := [step.formula for step in steps if step.formula]):
            with self.formula.writing() as scratch:
                scratch.write_text(dimacs(formulas), encoding="ascii")
        elif self.formula:
            self.formula.missing = "the route has no Ω or Λ"


def _evidence(result: Result) -> Iterator[Part]:
    yield Part(then="an excluded minor")
    if minor := result.minor:
        text = minor_text(result.matrix, minor)
        yield Part(text, {"minor": minor_record(minor)}, then="a minimal submatrix")
    if found := result.obstruction:
        yield Part(obstruction_text(found), {"obstruction": obstruction_record(found)})
