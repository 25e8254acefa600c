"""Calls such as matrix(ZZ, 2, 3, […]). Arguments are told by their form, and none is evaluated."""

import re
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise

from binetkit.formats.matrices.accounting import claim
from binetkit.formats.matrices.brackets import Group, grid, is_list, parse, source, transposed
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.matrices.table import clean_labels
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import Row
from binetkit.model.entries import natural
from binetkit.support.errors import InputError
from binetkit.support.limits import check_shape
from binetkit.support.text import counted, quoted

FORMS = "give the entries alone, like [1 0; 0 1] or [[1, 0], [0, 1]]"
NESTED = "nested lists (NumPy, SymPy, Sage)"
TYPE = r"ZZ|QQ|RR|(?:U|Big)?Int\d*|(?:Big)?Float\d*|Rational|Bool|Any"
_SPACE = r"[rk]?matrix_?(?:space|algebra|ring)"
_MATHEMATICA = r"\w+Form|N|Normal|Grid|Partition|ArrayReshape|SparseArray"
_COLUMNS = r"cbind|column_matrix|column_stack|frame|hcat"
_BINDING = f"rbind|{_COLUMNS}"
# Only what leaves its entries as they are: diagonal_matrix, Transpose and CVXOPT's do not.
NAME = (
    r"(?!cvxopt)(?:\w+\.)*(?:Matrix_cmr_chr_sparse|(?i:(?:as|new|(?:im)?mutable|dense|sparse|cs[rc]|coo|lil|dok|bsr|fmp[zq]|_"
    r"|integer|rational|domain|masked)*"
    rf"(?:matrix|mat|array|tensor)|{_SPACE}|dataframe|display|print|show|sparse|sym|map|structure"
    rf"|rtable|double|int\d+|reshape|rbind|vcat|vstack|{_COLUMNS})|{_MATHEMATICA})"
)
_RING = re.compile(
    r"\(?(?:Z|Q|R|ZZ|QQ|RR|CC|RDF|SR|AA|QQbar|Is\w+Rep|(?:np\.|numpy\.)?(?:int|float|object)\d*"
    r"|(?:Integers|Rationals|IntegerRing|RationalField|RealField)(?:\(\))?)\)?(?:\^(\d+))?"
)
_SIZES = {"nr": 0, "nrow": 0, "nrows": 0, "nc": 1, "ncol": 1, "ncols": 1}
_POSITIONAL = {"data", "entries", "ring", "base_ring", "dim", "dims", ".Dim", "shape"}
_STORAGE = {"storage", "sparse", "immutable", "mutable", "device", "copy", "subtype"}
_TRUTH = {"TRUE": True, "T": True, "FALSE": False, "F": False}
_Items = list[str | Group]


@dataclass
class _Call:
    name: str
    line: int
    lists: list[Group] = field(default_factory=list)
    inner: Found | None = None
    sizes: list[int | None] = field(default_factory=list)  # in their order; None for "the rest"
    shape: dict[int, int] = field(default_factory=dict)  # by axis, where that is known
    labels: tuple[list[str], list[str]] = field(default_factory=lambda: ([], []))
    sizes_first: bool = False
    has_ring: bool = False
    integral: bool = False  # NumPy would cut fractions off
    by_columns: bool | None = None

    def named(self, pattern: str) -> bool:
        return bool(re.fullmatch(pattern, self.name.rpartition(".")[2], re.IGNORECASE))

    def refuse(self, fault: str) -> InputError:
        return InputError(f"line {self.line}: {fault}; {FORMS}")


def construct(items: _Items, line: int, options: Options, system: str) -> Found:
    """A name and its groups of arguments. `system` is "Magma" or "Sage", if the text shows it."""
    call = _Call(str(items[0]), line, integral=str(items[0]).startswith("int"))
    for before, item in pairwise(items):
        if item == ".reshape":
            call.name, call.by_columns = "np.reshape", False
        elif isinstance(item, Group):
            is_head = before is items[0] and re.fullmatch(_MATHEMATICA, call.name)
            alone: _Items = [item]
            for part in item.parts() if item.bracket == "(" or is_head else [alone]:
                _add(call, part, options, system)
        elif item not in ("!", ".matrix"):
            raise call.refuse(f"{quoted(item)} follows the matrix")
    if call.inner:
        if call.lists or call.sizes or call.shape or call.named(_COLUMNS):
            raise call.refuse(f"{quoted(call.name)} rearranges a matrix")
        return call.inner
    found = _build(call, Builder(options), system)
    if call.integral and found.matrix.denominator > 1:
        raise call.refuse("an integer type may change the matrix")
    rows, columns = (
        clean_labels(names, letter) if len(names) == size else None
        for names, letter, size in zip(call.labels, "ef", found.matrix.shape, strict=True)
    )
    return replace(found, matrix=found.matrix.with_labels(rows, columns))


def _add(call: _Call, part: _Items, options: Options, system: str) -> None:
    key = str(part[0]) if part[1:2] == ["="] and part[2:] else ""
    part = part[2:] if key else part
    text = source([item if isinstance(item, str) or len(item.items) < 9 else "…" for item in part])
    if part[:1] == ["c"] and part[1:]:  # R, which fills by columns
        part, call.by_columns = part[1:], call.by_columns is not False
    if text[:1] in ("'", '"') and len(part) == 1 and not key:  # NumPy's matrix("1 0; 0 1")
        part = parse(f"[{text[1:-1]}]", call.line)
    group = part[0] if len(part) == 1 and isinstance(part[0], Group) else None
    listed = len(call.lists), call.inner
    if key and key not in _POSITIONAL:
        _add_keyword(call, key, text, part[-1])
    elif call.by_columns and text in _TRUTH:
        call.by_columns = not _TRUTH[text]
    elif ring := _RING.fullmatch(text):
        call.sizes += [natural(ring[1])] if ring[1] else []
        call.integral |= "int" in text
        call.has_ring = True
    elif (key, text) == ("shape", "[]"):  # Maple's "no special shape"
        pass
    elif natural(text) is not None or text in ("", ":", "-1") or (text == "[]" and call.lists):
        call.sizes.append(natural(text))
        call.sizes_first |= not call.lists
    elif (pair := re.fullmatch(r"c?[(\[{]?(-1|:|\d+)[,:](-1|:|\d+)[)\]}]?", text)) and (
        key not in ("", "data", "entries")
        or (call.lists and call.named(r"\w*(?:reshape|array)|domainmatrix"))
    ):
        call.sizes += map(natural, pair.groups())
    elif group:
        call.lists.append(group)
    elif part[1:] and re.fullmatch(NAME, str(part[0])) and not call.inner:
        call.inner = construct(part, call.line, options, system)
    else:
        raise call.refuse(f"{quoted(text)} is no size, no list of entries and no ring of numbers")
    if listed == (len(call.lists), call.inner):  # a size, a ring, labels or a way to store it
        claim(*chain(*call.labels) if "dimnames" in key.lower() else [text])


def _add_keyword(call: _Call, key: str, text: str, last: str | Group) -> None:
    if isinstance(last, Group) and re.fullmatch(r"c(?:…|\(.*)", text) and call.named(_BINDING):
        call.labels[not call.named("rbind")].append(key)
        call.lists.append(last)
    elif isinstance(last, Group) and text[0] == "c" and key == "ijx "[min(len(call.lists), 3)]:
        call.lists.append(last)  # R's sparseMatrix
    elif isinstance(last, Group) and key in ("dimnames", ".Dimnames"):
        for labels, names in zip(call.labels, last.parts(), strict=False):
            groups = (group for group in names if isinstance(group, Group))
            labels += (cell for group in groups for row in grid(group, 1) for cell in row.cells)
    elif key in _SIZES and (size := natural(text)) is not None:
        call.shape[_SIZES[key]] = size
    elif key == "byrow" and text in _TRUTH:
        call.by_columns = not _TRUTH[text]
    elif key == "order":
        call.by_columns = text.strip("'\"").upper() == "F" or None
    elif key in ("dtype", "datatype") and "bool" not in text.lower():
        call.integral |= "int" in text.lower()
    elif key not in _STORAGE:
        raise call.refuse(f"the argument {quoted(key)} may change the matrix")


def _settle_shape(call: _Call, system: str) -> None:
    data, sizes = call.lists[0], call.sizes
    axes = [axis for axis in (0, 1) if axis not in call.shape]
    if len(sizes) > len(axes) - call.named("partition"):
        raise call.refuse("there are more than two sizes, or an offset")
    if sizes and call.name == "matrix" and not call.sizes_first and call.by_columns is None:
        raise call.refuse("with sizes after it, a list may go by rows or by columns")
    if len(sizes) == 1 and len(axes) == 2:
        if call.named(_SPACE):
            sizes = sizes * 2
        elif not call.sizes_first or call.name == "NewMatrix":
            axes = [1] if call.by_columns is None else axes  # only R counts rows here
        elif call.name == "Matrix" and system != "Sage" and not data.groups:
            axes = [1]
            if system != "Magma" and len(data.parts()) != (sizes[0] or 0) ** 2:
                raise call.refuse("one size counts the rows in Sage, but the columns in Magma")
    call.shape |= {axis: size for axis, size in zip(axes, sizes, strict=False) if size is not None}
    check_shape(call.shape.get(0, 0), call.shape.get(1, 0))


def _build(call: _Call, builder: Builder, system: str) -> Found:
    if not call.lists:
        raise call.refuse(f"{quoted(call.name)} lists no entries")
    _settle_shape(call, system)
    data, shape = call.lists[0], call.shape
    if shape and call.named(_COLUMNS):
        raise call.refuse(f"{quoted(call.name)} rearranges a matrix")
    if (triples := _triples(call)) is not None:
        return _from_triples(call, triples, builder)
    if call.lists[1:] or (call.named(_BINDING) and not data.groups):
        # In Julia, commas make a column and spaces a row. Maxima's matrix has a list for each row.
        is_joined = call.name == ("vcat" if "," in data.items else "hcat")
        if shape or is_joined or not call.named(f"{_BINDING}|vcat|matrix"):
            raise call.refuse(f"{quoted(call.name)} has several lists")
        data = Group("[", call.line, [item for group in call.lists for item in (group, ",")])
    format = NESTED if data.groups and is_list(data) else "MATLAB"
    flat = is_list(data) and not data.groups and data.items and (shape or call.name != "Mat")
    if flat and (shape or "," in data.items or len(grid(data)) < 2):
        by_columns = call.by_columns or call.name in ("reshape", "Base.reshape")  # not NumPy's
        rows = _folded(call, grid(data, 1), by_columns)
        format = f"a list of entries, by {'columns' if by_columns else 'rows'}"
    elif call.named(r"\w*reshape|partition"):
        raise call.refuse(f"{quoted(call.name)} rearranges a matrix")
    elif call.named(_COLUMNS):
        rows, format = transposed(grid(data)), "a list of columns"
    else:
        rows = grid(data)
    if not rows and 0 in shape.values():
        return builder.finish((shape.get(0, 0), shape.get(1, 0)), format)
    found = builder.from_rows(rows, format)
    if any(found.matrix.shape[axis] != size for axis, size in shape.items()):
        raise call.refuse("the sizes do not fit the {}×{} entries".format(*found.matrix.shape))
    return found


def _folded(call: _Call, flat: list[Row], by_columns: bool) -> list[Row]:
    if not call.shape:
        raise call.refuse("a flat list may be a row or a column")
    cells = [cell for row in flat for cell in row.cells]
    length = call.shape.get(1 - by_columns) or len(cells) // (call.shape.get(by_columns) or 1)
    if not length or len(cells) % length:
        raise call.refuse(f"the sizes do not fit the {counted(len(cells), 'entry', 'entries')}")
    lines = [Row(call.line, cells[k : k + length]) for k in range(0, len(cells), length)]
    return transposed(lines) if by_columns else lines


def _triples(call: _Call) -> list[list[str]] | None:
    """Rows, columns and values counted from 1, if only the nonzeros are listed."""
    data = call.lists[0]
    if call.name in ("sparse", "sparseMatrix") and len(call.lists) == 3:
        rows = [Row(x.line, [c for row in grid(x, 1) for c in row.cells]) for x in call.lists]
        claim(*(cell for row in rows for cell in row.cells))
        return [row.cells for row in transposed(rows)]
    magma = call.has_ring or call.name == "SparseMatrix"
    tuples = magma and {g.bracket for g in data.groups} == {"<"}
    keyed = not data.items or any(sign in data.items for sign in (":", "=", "->", "=>"))
    if not tuples and not (data.bracket == "{" and keyed):
        return None
    triples = []
    for part in data.parts():
        words = re.split(r"[\[({<,]|[\])}>](?::|=>?|->)?", source(part).removesuffix(">"))[1:]
        if len(words) != 3 or call.lists[1:] or isinstance(part[0], str):
            raise call.refuse(f"{quoted(source(part))} is not a position and its entry")
        claim(*words)
        start = int(":" in part or "=>" in part)  # Python and Macaulay2 count from 0
        places = (w if (k := natural(w)) is None else str(k + start) for w in words[:2])
        triples.append([*places, words[2]])
    return triples


def _from_triples(call: _Call, triples: list[list[str]], builder: Builder) -> Found:
    if triples and not call.shape:  # every system then takes the largest indices
        call.shape = {axis: max(natural(x[axis]) or 1 for x in triples) for axis in (0, 1)}
    if len(call.shape) < 2:
        raise call.refuse("a list of nonzeros needs both sizes of the matrix")
    listed = (Row(call.line, triple) for triple in triples)
    return builder.from_nonzeros(listed, (call.shape[0], call.shape[1]), "a list of nonzeros")
