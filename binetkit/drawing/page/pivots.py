"""For a "no": the obstruction, and then the way to the minor, one frame for each pivot."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from binetkit.drawing.labels import number
from binetkit.drawing.page.markup import button, marks, tag, text
from binetkit.drawing.page.matrices import matrix_html
from binetkit.drawing.page.names import distinctly_named
from binetkit.model.answer import Answer
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.model.pivoting import pivot
from binetkit.model.wording import minor_sentence

_ENTRIES = 2_000_000  # In the frames of all pivots together. Past that, only some show a matrix.


class Frame(NamedTuple):
    title: str
    remark: str
    matrix: Matrix | None
    # The tones of the frame's own lines, and of the input's.
    tones: dict[int, str]
    input_tones: dict[int, str]
    pivot: tuple[int, int] | None = None


def frames_html(result: Answer, short: Mapping[str, str]) -> str:
    shown = list(frames(result))
    if not shown:
        return tag("p", text(f"The method {result.method} gave no obstruction."))
    steps = button("← Back", id="back") + button("Next →", id="next")
    sections = (
        tag(
            "section",
            tag("h2", text(f"{k} of {len(shown)}: {frame.title}"))
            + tag("p", text(frame.remark))
            + (matrix_html(frame.matrix, short, frame.tones, frame.pivot) if frame.matrix else ""),
            class_="frame",
            data_input=marks(frame.input_tones),
        )
        for k, frame in enumerate(shown, 1)
    )
    inner = tag("div", steps, class_="tools") + "\n".join(sections)
    return tag("div", inner, id="frames", tabindex=0, role="group", aria_label="The pivots")


def frames(result: Answer) -> Iterator[Frame]:
    matrix = distinctly_named(result.matrix)
    if found := result.obstruction:
        remark = (
            f"This {len(found.rows)}×{len(found.columns)} submatrix, where the red bands cross, "
            "is not binet. Without any one of its rows or columns it would be."
        )
        if result.inner_minor != result.minor:
            remark += (
                " The next steps stay inside it. They lead to another minor than that of the "
                "printed answer, which needs lines outside."
            )
        yield Frame("the obstruction", remark, matrix.submatrix(found.rows, found.columns), {}, {})
    if minor := result.inner_minor:
        minor = _named(matrix, minor)
        yield from _pivots(matrix, minor)
        remark = (
            f"This {len(minor.rows)}×{len(minor.columns)} matrix is not binet, but all its proper "
            "minors are. Pivots and deletions keep a matrix binet, so the input is not binet."
        )
        if minor.submatrix.shape == (1, 1):
            remark = f"{minor_sentence(matrix, minor)} No binet matrix has such an entry."
            remark += " Pivots keep a matrix binet." * bool(minor.pivots)
        title = "the excluded minor" + (f" ({minor.name})" if minor.name else "")
        yield Frame(title, remark, minor.submatrix, {}, {})


def _named(matrix: Matrix, minor: Minor) -> Minor:
    """The minor with the matrix's names, which each pivot exchanges."""
    n, names = len(matrix), list(matrix.names)
    for i, j in minor.pivots:
        names[i], names[n + j] = names[n + j], names[i]
    labels = [names[i] for i in minor.rows], [names[n + j] for j in minor.columns]
    return replace(minor, submatrix=minor.submatrix.with_labels(*labels))


def _pivots(matrix: Matrix, minor: Minor) -> Iterator[Frame]:
    """A pivot changes an entry only through its own row and column, so unused lines can go."""
    n = matrix.shape[0]

    def needed(done: int) -> tuple[list[int], list[int]]:
        left = minor.pivots[done:]
        rows, columns = (
            {*minor.rows, *(i for i, _ in left)},
            {*minor.columns, *(j for _, j in left)},
        )
        return sorted(rows), sorted(columns)

    if not minor.pivots:
        return
    rows, columns = needed(0)
    now = matrix.submatrix(rows, columns)
    stride = 1 + len(minor.pivots) * len(rows) * len(columns) // _ENTRIES
    told = "These are the lines of the input that the minor needs."
    for done in range(len(minor.pivots) + 1):
        kept_rows, kept_columns = needed(done)
        tones = {a: "gone" for a, i in enumerate(rows) if i not in kept_rows}
        tones |= {len(rows) + b: "gone" for b, j in enumerate(columns) if j not in kept_columns}
        told += " What is grey is deleted next." * bool(tones)
        if done == len(minor.pivots):
            yield Frame("after the last pivot", told, now, tones, {})
            return
        i, j = minor.pivots[done]
        a, b = rows.index(i), columns.index(j)
        row, column = now.row_name(a), now.column_name(b)
        told += f" The next pivot is the {number(now[a, b])} in the yellow cell."
        tones |= dict.fromkeys((a, len(rows) + b), "chosen")
        shown = None if done % stride else now
        remark = told if shown else "This matrix is left out, to keep the page small."
        title = f"pivot on ({row}, {column})"
        yield Frame(title, remark, shown, tones, dict.fromkeys((i, n + j), "chosen"), (a, b))
        told = f"The pivot has exchanged {row} and {column}."
        now = pivot(now, a, b).submatrix(
            list(map(rows.index, kept_rows)), list(map(columns.index, kept_columns))
        )
        rows, columns = kept_rows, kept_columns
