"""Refuse names of vertices that show a line to have been split wrongly, or mistyped."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Container
from typing import NamedTuple

from binetkit.formats.entries import SPREADSHEET_ERROR, number, shown
from binetkit.formats.graphs.found import Collector
from binetkit.formats.graphs.headings import TITLE_WORD, has_letter
from binetkit.formats.graphs.pairs import AS_IT_STANDS, is_like_edge, pair_in
from binetkit.formats.graphs.splitting import BRACKETS, Quoted, Record, inside_brackets, masked
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_CLOSED = re.compile("|".join(f"{re.escape(a)}_*{re.escape(b)}" for a, b in BRACKETS.items()))
_STRAY = re.compile(r'[()\[\]{}⟨⟩（）,，;\t]|^"|"$|:$|^<(?!.*>)|^[^<]*>$')
_NO_NAME = re.compile(rf"{SPREADSHEET_ERROR}|\.\.\.?|[…⋮]")
_MISSING = re.compile(r"nan|infinity|n/?a|<na>|null|none|[-?]|.*\s.*", re.IGNORECASE)
_FLOAT = re.compile(r"-?\d+(?:\.0+|(?:\.\d+)?[eE][-+]\d+)")
_BETWEEN_NAMES = re.compile(r"[\W_]+")
_ATTRIBUTES = re.compile(r"\[[^\[\]=]*=[^\[\]]*\]$")
_STRAIGHT = str.maketrans("‘’“”‐‑–—−", "''\"\"-----")
# More names that differ only in case are a system, as in the words of a group, and no slip.
_MAX_SLIPS = 2
_SHORTEST_WORD = 3


class Entry(NamedTuple):
    """An edge or a lone vertex, with the other cells of its line."""

    line: int
    ends: list[str]
    further: tuple[str, ...] = ()
    in_tree: bool = False


def check_name(name: str, line: int, others: Container[object]) -> None:
    if (name[1:-1] if name[0] == name[-1] == "'" else f"'{name}'") in others:
        fault = "occurs with and without single quotes; write it in one way"
    elif name.isalnum():
        return
    elif _NO_NAME.fullmatch(name):
        fault = "stands for something that was lost or left out"
    elif isinstance(name, Quoted) and (name[0] not in BRACKETS or masked(name) != name):
        return
    elif _ATTRIBUTES.search(name):
        fault = "ends in attributes; remove them"
    elif stray := _STRAY.search(_CLOSED.sub("_", masked(name))):
        fault = f"has a stray {stray[0][-1]!r}; remove it, or put the name in quotes"
    elif name[0] in BRACKETS or len(words := name.split()) < 2 or any(map(has_letter, words)):
        return
    else:
        fault = "has a space between numbers; write one edge a line, with one separator"
    raise InputError(f"line {line}: the vertex {quoted(name)} {fault}")


def whole_numbers(entries: list[Entry], graph: Collector) -> list[Entry]:
    """A column of floats spells the vertex 1 as 1.0 or 1.00e+00."""
    names = {end for entry in watched(entries) for end in entry.ends}
    values = {name: number(name) for name in watched(names) if _FLOAT.fullmatch(name)}
    plain = {name: str(value) for name, value in values.items() if isinstance(value, int)}
    if not any(short in names or "e" in name.lower() for name, short in plain.items()):
        return entries
    example = min(plain)
    graph.notes.append(f"vertices like {quoted(example)} read as {plain[example]}")
    return [e._replace(ends=[plain.get(end, end) for end in e.ends]) for e in watched(entries)]


def check_spellings(records: list[Record], entries: list[Entry]) -> None:
    """Refuse a line that is unlike the others in a way that suggests another meaning."""
    edges = [entry.ends for entry in watched(entries) if len(entry.ends) == 2]
    degrees = Counter(end for ends in watched(edges) for end in ends)
    words = {name for name in watched(degrees) if number(name) is None}
    odd = words if len(words) <= 2 < len(degrees) - len(words) else set()
    spaced = any(" " in masked(name) and not isinstance(name, Quoted) for name in watched(words))
    slips = _slips(degrees)
    for record, entry in zip(watched(records), entries, strict=True):
        fault = None
        if len(entry.ends) == 1:
            if record.has_data:
                fault = "has attributes, but only one vertex"
            elif entry.ends[0] not in degrees and _may_be_edge(entry.ends[0], degrees):
                fault = "may be one vertex or an edge; write all edges in one way"
        elif spaced and record.separator == " ":
            fault = "may be an edge or one name, as other names have spaces"
        elif all(degrees[end] == 1 for end in entry.ends) and "graph" in map(str.lower, entry.ends):
            fault = "may be the title of another graph"
        for end in entry.ends:
            if end in odd and (_MISSING.fullmatch(end) or TITLE_WORD.fullmatch(end)):
                fault = f"has {quoted(end)} where the other lines have a number"
            elif end in slips:
                fault = f"has {quoted(end)}, which may be the vertex {quoted(slips[end])}"
        if fault:
            raise InputError(f"line {entry.line}: {shown(record.cells)} {fault} ({AS_IT_STANDS})")
    if spaced and all(" " in tail and number(head) is not None for tail, head in edges):
        other = "an edge and its weight"
    elif (
        edges[1:]
        and not records[0].has_data
        and all(_is_item(a, b, degrees) for a, b in watched(edges))
    ):
        other = "an edge after a number or a mark"
    else:
        return
    raise InputError(
        f"line {entries[0].line}: {shown(records[0].cells)} may be {other}; "
        f"write one edge a line as 'a b', or {AS_IT_STANDS}"
    )


def _is_item(tail: str, head: str, degrees: Counter[str]) -> bool:
    return degrees[head] == 1 and not pair_in(tail) and is_like_edge(head)


def _may_be_edge(name: str, vertices: Counter[str]) -> bool:
    if not vertices:
        return False
    if inside_brackets(name) and pair_in(name):
        return True
    parts = _BETWEEN_NAMES.split(name)
    if len(parts) < 2 or number(name) is not None:
        return False
    return all(part in vertices or part.isdecimal() for part in parts)


def _slips(degrees: Counter[str]) -> dict[str, str]:
    """Names that occur once and differ from another in case, width, typography or a final stop."""
    alike = defaultdict(list)
    for name in watched(degrees):
        key = unicodedata.normalize("NFKC", name).rstrip(".") if name.isprintable() else name
        key = key if key.isascii() else key.translate(_STRAIGHT)
        alike[key.casefold() if len(key) >= _SHORTEST_WORD else key].append(name)
    slips = {}
    for names in (names for names in alike.values() if names[1:]):
        common, *_, rare = sorted(names, key=degrees.__getitem__, reverse=True)
        if degrees[rare] == 1:
            slips[rare] = common
    return slips if len(slips) <= _MAX_SLIPS else {}
