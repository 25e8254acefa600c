"""Tell the attributes of edges from cells that show the file to be something else."""

from binetkit.formats.entries import number, shown
from binetkit.formats.graphs.headings import Columns
from binetkit.formats.graphs.names import Entry
from binetkit.formats.graphs.pairs import AS_IT_STANDS
from binetkit.formats.graphs.splitting import Record
from binetkit.model.entries import natural
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError

# With fewer lines, weights coincide with vertices too easily to be evidence.
_ENOUGH_LINES = 5


def without_empty_columns(records: list[Record]) -> list[Record]:
    """Drop a table's margins, and the empty cells between tabs that only align."""
    tabbed = {len(r.cells) for r in watched(records) if r.separator == "\t" and "" in r.cells}
    widths = {len(r.cells) for r in watched(records) if r.separator == "\t"}
    if tabbed and widths >= {2}:
        records = [r._replace(cells=r.filled) if r.separator == "\t" else r for r in records]
    wide = [record for record in watched(records) if len(record.cells) > 1]
    used = sorted({k for record in watched(wide) for k, cell in enumerate(record.cells) if cell})
    if all(len(record.cells) <= len(used) == used[-1] + 1 for record in wide):
        return records
    return [
        r._replace(cells=[r.cells[k] for k in used if k < len(r.cells)]) if r.cells[1:] else r
        for r in watched(records)
    ]


def check_further_cells(records: list[Record], entries: list[Entry], columns: Columns) -> None:
    """Refuse cells beyond the two ends, unless a header or their look makes them attributes."""
    wide = [k for k, entry in enumerate(watched(entries)) if entry.further]
    if columns.named_ends:
        wide = [k for k in wide if any(records[k].cells[len(columns.names) :])]
    if wide and (other := _other_reading([e for e in entries if len(e.ends) == 2], entries)):
        record = records[wide[0]]
        raise InputError(
            f"line {record.line}: expected two vertices, but {shown(record.cells)} may be {other}; "
            f"head the columns 'source' and 'target', or {AS_IT_STANDS}"
        )


def _kind(cell: str) -> str:
    return "word" if number(cell) is None else "decimal" if natural(cell) is None else "count"


def _other_reading(edges: list[Entry], entries: list[Entry]) -> str | None:
    rows = [[*edge.ends, *edge.further] for edge in watched(edges)]
    tails, heads = ({row[k] for row in rows} for k in (0, 1))
    vertices = tails | heads | {entry.ends[0] for entry in entries}
    further = [cell for edge in watched(edges) for cell in edge.further]
    kinds, widths = set(map(_kind, watched(set(further)))), set(map(len, rows))
    known = sum(cell in vertices for cell in watched(further))
    like_vertices = kinds <= set(map(_kind, watched(vertices)))
    if _is_matrix(rows, widths):
        return "a row of a matrix"
    if len(tails) == len(rows) and like_vertices:
        simple = all(len(set(row)) == len(row) for row in watched(rows))
        many = len(rows) >= _ENOUGH_LINES and 3 * known > len(further) and len(set(further)) > 1
        if many or (simple and (known == len(further) or (widths != {3} and kinds == {"count"}))):
            return "a numbered edge, or a vertex and its neighbours (--format adjlist)"
    for constant, varied in (tails, heads), (heads, tails):
        is_mark = len(constant) == 1 < len(rows) and _kind(min(constant)) == "word"
        if is_mark and kinds <= set(map(_kind, watched(varied))):
            return "an edge with a mark before or between its ends"
    if "word" in kinds:
        chained = not tails.isdisjoint(heads) or "word" not in map(_kind, vertices)
        named = any(cell in vertices and _kind(cell) == "word" for cell in watched(further))
        if named or not chained or len(widths) > 1:
            return "a path, or have a name with a space or a separator in it"
    elif len(widths) > 1 and "count" in kinds:
        if known or 2 * sum(len(row) > 2 for row in rows) <= len(rows):
            return "a path, or a vertex and its neighbours (--format adjlist)"
    elif kinds == {"count"} and max(widths) > 3 and (2 * known > len(further) or not rows[2:]):
        return "a path, a face or several edges"
    return None


def _is_matrix(rows: list[list[str]], widths: set[int]) -> bool:
    """An adjacency matrix, with weights or without, or an incidence matrix."""
    size = max(widths)
    if len(widths) > 1 or len(rows) < 3:
        return False
    if size == len(rows) and all(row[k] == "0" for k, row in enumerate(rows)):
        return True
    return all(number(cell) in (0, 1, -1) for row in watched(rows) for cell in row[size > 3 :])
