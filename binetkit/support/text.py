"""Plain text that is safe to print."""


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that it cannot drive a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def table(rows: list[list[str]], align: str = "<") -> str:
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = (
        "  ".join(f"{c:{align}{w}}" for c, w in zip(row, widths, strict=True)) for row in cells
    )
    return "\n".join(f"  {line}".rstrip() for line in lines)


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:39] + "…")


def inert_cell(text: str) -> str:
    """For a CSV file, where a spreadsheet would take some first characters for a formula's."""
    text = printable(text)
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text
