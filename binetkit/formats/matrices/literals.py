"""A matrix as a language spells it: an assignment, a constructor and entries in brackets."""

import re

from binetkit.formats.comments import depth
from binetkit.formats.entries import is_word
from binetkit.formats.matrices.accounting import digits, respelled, skip_remark, skip_title
from binetkit.formats.matrices.brackets import Group, grid, has_columns, is_list, parse
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.matrices.constructors import FORMS, NAME, NESTED, TYPE, construct
from binetkit.formats.matrices.rings import as_integers, names_three, over_three, with_field_named
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import Line, joined
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_ASSIGNMENT = r"(?:[^\W\d]|[$\\.])[\w.$\\:\[\]{} ]*?(?::?=|<<?-(?![\d.])|:(?=\s*matrix))\s*"
_PREFIX = r"new |return |\w+(?::-|::|Form ?@ ?)|!!"
_BRACKET = rf"[\[{{<]|`<|\(\s*(?:[(\[{{]|$)|(?:{TYPE}|List)(?:\{{.*\}})?\["
_CALL = rf"""{NAME}(?:\{{\w.*\}}|<\w+>)?\s*(?:[\[{{]|\((?:.*[(\[{{<"']|.*,\s*$|\s*$))"""
_START = re.compile(
    rf"\s*(?P<bracket>\((?={_ASSIGNMENT}))?(?P<assignment>{_ASSIGNMENT})?(?:{_PREFIX})?"
    rf"(?={_BRACKET}|{_CALL})"
)
_MORE_CELLS = re.compile(r"\s*,\s*\S|[\s;]+-?\.?\d")
_TWO_NUMBERS = re.compile(r"[,;\s]-?[\d./]+[,;\s]+-?[\d./]+\s*$")
_LAST_BRACKET = re.compile(
    r"[\d.]\s*(?:\]|[}>)]{2})[\])}>\s;:']*$|^(?:\w+ ?\S+ ?)?matrix\(.*\)$|\], ?3\);?$"
)
_NUMBER, _SCALAR = r"[-+]?[\d./]+", r"float\d*|S|Fraction|Rational|QQ|mpq"
_MAPLE_CALL = re.compile(r"`<([,|])>`\(([^()]*)\)")  # as its worksheets copy <1, 0> and <1 | 0>
_MIDDLE = re.compile(r"(?<=\d[, ])(?: *+-?\d++(?:\.\d*+)?[, ]){3,1000}(?= *-?\d)")
_OWN_COMMENT = re.compile(r"\(\*.*?\*\)|/\*.*?\*/|(?:--|\\\\|#)(?<!\S[-\\].)(?<!\S#) .*")
_TYPE_PARAMETERS = re.compile(r"\{(?<=[a-z].)[A-Z][\w{}, ]*\}|<(?<=[a-z].)[A-Z]\w+>")
_RANGES = re.compile(r"\(1 ?\.\. ?(\d+), ?1 ?\.\. ?(\d+),")  # Maple's sizes
_SINGLE_ENTRIES = re.compile(rf"\[(?:\({_NUMBER}\),?\s*)++\]")  # Sage's rows of one column
_FLOOR = re.compile(r"//(?<=\d//)(?!1\b)")  # or one of Julia's fractions
_NOT_PYTHON = re.compile(r"[\d\]] +-?[\d.\[]|[;\d]\s*\n\s*-?\d|;\s*-?[\d.\[]|^Rational\[")
# Ways to write a list or an entry, each with its plain form.
_PLAIN_FORMS = [
    (r"(?m)^[ \t]*\[(?:[-+]+| +)\][ \t]*$", ""),  # Sage's subdivisions and Maple's spacing
    (r"\.(?:change_ring\((?:QQ|ZZ)|astype\((?:np\.)?float\d*|tolist\()\)", ""),
    (r"(?:\\|\bList)\[|\[ ?(?:Z|Q|(?:Integer|Rational)\w+\(\)) ?\|", "["),
    (r"([\[,]\s*)(?:vector|(?:np\.)?array)\((?:[ZQ]{2}, ?)?(\[[^\[\]]*\])\)", r"\1\2"),
    (r"\[([^\[\];]*+)\]~", r"<\1>"),  # PARI's columns
    (r"_cmr_chr_sparse\(\s*MatrixSpace\(([^()]*)\)", r"(\1"),
    (r"(?<=[\d.])(?:L|_(?:ZZ|QQ|RR)|`)(?!\w)", ""),  # 1L, 1_QQ
    (r"\b(?:\w+\.)?(?:Fraction|Rational|mpq)[(\[](-?\d+), ?(\d+)[)\]]", r"\1/\2"),
    (rf"\b(?:\w+\.)?(?:{_SCALAR})\(['\"]?({_NUMBER})['\"]?\)", r"\1"),
    (r"\b(?:\w+\.)?(?:int\d*|Integer|ZZ|mpz)\(['\"]?([-+]?\d+)['\"]?\)", r"\1"),
    (r"(?<=\d)[ \t]*(//?)[ \t]*(?=\d)", r"\1"),
    (rf"(-)\(({_NUMBER})\)|(?<![\w\]])\(({_NUMBER})\)(?=[/,\]}}])", r"\1\2\3"),
    (r"([,(\[{<|][ \t]*-)[ \t]+(?=\d)", r"\1"),
]
# What may follow a matrix, since it only shows it.
SHOWING = re.compile(
    r"(?:[\s;:$.]|//\s*(?:\w+Form|N\b)|->\s*\w+"
    r"|(?:print|disp|[dD]isplay|Print|show|\w+Form)\s*[(\[]\w+[)\]]"
    r"|(?<![^\s;:])(?:print )?[^\W\d]\w*+(?![^\s;:/]))*+"
)


def opening(lines: list[Line]) -> int | None:
    """The index of the line on which a matrix in brackets starts, below any lines of words."""
    for k, line in enumerate(lines):
        if start := _START.match(line.text[:2000]):
            is_label = not start["assignment"] and _is_label(line.text[start.end() :], lines[-1])
            return None if is_label else k
        is_title = is_word(line.text.split()[0]) and not _TWO_NUMBERS.search(line.text[-80:])
        if (
            not is_title
            or "cvxopt" in line.text
            or line.text.rstrip().endswith(("*", "...", "= -"))
        ):
            break
    return None


def _is_label(text: str, last: Line) -> bool:
    """Like [,1], {a, b} or <5: the brackets hold no entry, or the rest of a row follows them."""
    if text.startswith("<"):
        closed = last.text.rstrip(";: ").endswith(">") or re.search(r"[|<]", text[1:])
        return not (closed and re.match(r"[-<\s]+[\d.(]", text))
    level = 0
    for bracket in re.finditer(r"[(\[{)\]}]", text[:2000]):
        if not (level := level + depth(bracket[0])):
            inside, after = text[: bracket.end()], text[bracket.end() :]
            worded = re.fullmatch(r"\D*[(\[{][^\W\d]\D*", inside) and after[:1] not in ("(", "[")
            return bool(worded or inside.startswith("[,") or _MORE_CELLS.match(after))
    return False


def is_literal(lines: list[Line]) -> bool:
    return opening(lines) is not None or bool(_LAST_BRACKET.search(lines[-1].text[-40:]))


def read_literal(lines: list[Line], options: Options) -> Found:
    if not names_three(lines):
        return _read(lines, options)
    first = opening(lines) or 0
    line, text = lines[first]
    named = with_field_named(text, lines[:first])
    own = [Line(line, respelled(text, named)), *lines[first + 1 :]]
    return over_three(_read(lines[:first] + as_integers(own), options), is_sure=names_three(own))


def _read(lines: list[Line], options: Options) -> Found:
    first = opening(lines)
    line, text = lines[first or 0]
    if first is None or not (start := _START.match(text[:2000])):
        raise InputError(f"line {line}: no matrix in brackets starts here; {FORMS}")
    assignment = start["assignment"] or ""
    text = _plain(joined(lines[first:]).lstrip("\n")[start.end() :], start)
    if (floor := _FLOOR.search(text)) and not _NOT_PYTHON.search(text):
        line += text.count("\n", 0, floor.start())
        raise InputError(f"line {line}: '//' is rounded down in Python; write a fraction as 1/2")
    if not (items := parse(text.lstrip(), line)):
        raise InputError(f"line {line}: there are no entries; {FORMS}")
    end = next((k for k in range(1, len(items)) if not _goes_on(items, k)), len(items))
    rest = re.sub(r" (?=[(\[])", "", " ".join(map(str, items[end : end + 40])))
    if items[end + 40 :] or rest[:1].isalpha() or not SHOWING.fullmatch(rest):
        raise InputError(f"{quoted(rest.strip())} follows the matrix; {FORMS}")
    name, groups = items[0], [item for item in items[:end] if isinstance(item, Group)]
    if isinstance(name, Group) or (groups and re.fullmatch(TYPE, name)):
        found = _bare(groups, Builder(options))
    else:
        is_sage = (assignment or re.match(r"\w+\((?:ZZ|QQ)", text)) and ":=" not in assignment
        system = "Sage" if is_sage else "Magma" if assignment or rest.startswith(";") else ""
        system = "" if rest.startswith(":") else system  # Maple fills up with zeros
        call = [item for item in items[:end] if item != "\n"]
        found = construct(call, line, options, system)
    for title in [text for _, text in lines[:first]] + [assignment] * bool(digits(assignment)):
        skip_title(title)
    return found


def _plain(text: str, start: re.Match[str]) -> str:
    if start["bracket"]:  # R prints what is assigned in brackets
        text = "".join(text.rsplit(")", 1))
    text = _OWN_COMMENT.sub(lambda comment: skip_remark(comment[0]), text)
    text = _TYPE_PARAMETERS.sub(lambda types: respelled(types[0], ""), text)
    text = _RANGES.sub(lambda sizes: respelled(sizes[0], sizes.expand(r"(\1,\2,")), text)
    if _SINGLE_ENTRIES.match(text):
        text = text.replace("(", "[").replace(")", "]")
    for comma in ",", r"(?<=>)\s*,":
        text = _MAPLE_CALL.sub(lambda m: f"<{re.sub(comma, m[1], m[2])}>", text)  # noqa: B023
    outline = _MIDDLE.sub("", text)  # a form that is absent here is absent from the text
    for pattern, plain in _PLAIN_FORMS:
        if re.search(pattern, outline):
            text, outline = re.sub(pattern, plain, text), re.sub(pattern, plain, outline)
    # MATLAB continues a line with the dots that NumPy prints for missing rows.
    is_matlab = not re.match(r"[\[(]\s*[\[(]|\w", text)
    return re.sub(r"\.\.\.[ \t]*\n", " ", text) if is_matlab else text


def _goes_on(items: list[str | Group], k: int) -> bool:
    """Whether the item belongs to the matrix. Only Sage's and Magma's rows pass a line end."""
    if items[k] == "\n" or items[k : k + 2] == [",", "\n"]:
        return isinstance(next((x for x in items[k + 1 : k + 9] if x != "\n"), ""), Group)
    return isinstance(items[k], Group) or (
        items[k] in ("!", ".matrix", ".reshape") and isinstance(items[0], str)
    )


def _bare(groups: list[Group], builder: Builder) -> Found:
    group = groups[0]
    if groups[1:]:
        rows = [row for g in groups for row in grid(g, 1)]
        if not len({g.line for g in groups if g.bracket in "[{"}) == len(rows) == len(groups):
            raise InputError("there are several matrices in brackets; give one alone")
        return builder.from_rows(rows, "rows in brackets")
    if group.bracket == "(" and len(group.groups) == 1 and group.groups[0].groups:
        group = group.groups[0]
    blocks = group.groups
    if not blocks or not is_list(group) or not all(map(is_list, blocks)):
        return builder.from_rows(grid(group), "Maple" if group.bracket == "<" else "MATLAB")
    return builder.from_rows(grid(group), "Julia's columns" if has_columns(group) else NESTED)
