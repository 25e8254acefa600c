"""Text copied from an interpreter: what was typed after its prompts, and what it printed."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from binetkit.formats.comments import FENCES, depth
from binetkit.formats.entries import is_word
from binetkit.formats.matrices.accounting import claim, digits, skip_title
from binetkit.formats.matrices.constructors import FORMS
from binetkit.formats.matrices.literals import SHOWING
from binetkit.formats.matrices.printouts import check_size
from binetkit.formats.matrices.rings import names_three, over_three, with_field_named
from binetkit.formats.options import Found
from binetkit.formats.streams import Line
from binetkit.model.fields import GF3, Q
from binetkit.model.matrix import as_matrix
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_PROMPT = re.compile(
    r"\s*(?:(?:\(\d\d:\d\d\) )?(?:[A-Za-z]\w*(?::\d+)? ?)?>{1,3}(?=\s|$)|>>>?|\?(?=\s|$)|-->|sage:"
    r"|In ?\[\d*\] ?:=?|i\d+ :(?!=)|\(%i\d+\))\s*"
)
_RESULT = re.compile(r"\s*(?:Out ?\[\d*\](?://\w+)?[:=]+|[o%]\d+ =|\(%o\d+\))")
_CONTINUED = re.compile(r"^\s*(?:\.{3,4}:?|[+>])\s")
_CELLS = re.compile(r"[^(\[{=]*(?:[,\t]|;\s*\S|(?<!\S)[-\d./]+\s*$)|.*[,;\t]\s*[-\d./]+\s*$")
_ENTRIES = re.compile(r"""(?:[\[{<]|c\(|\(["'])[-\s(\[{<]*[\d.]|[\[{(,]\s*$""")
# Where the size is printed, as by Julia, R's sparse matrices and Macaulay2, it is checked.
_BANNER = re.compile(
    r"\s*(\d{1,9}) ?[×x] ?(\d{1,9}) .*(?:(?:Matrix|Array|\{|eltype).*:|Matrix of class.*)\s*"
)
_TYPE = re.compile(r"\s*o\d+ : .*|\[\d+ rows x \d+ columns\]\s*$")
_BRACKET = re.compile(r"[|\[{(<]")
_ANSWER = re.compile(r"\s*(?:-?[\d./]+|\(\d+, ?\d+\))\s*")
_ZERO = re.compile(r"(?<!\S)[.⋅·](?!\S)")
_KNITR = re.compile(r"\s*(?:##|#>)((?: (?:[^,;\t]|\[,|,\])*)?)")
_DEGREE = re.compile(r"^\s*\{[-\d, ]+\} +(?=\|)")
Reader = Callable[[list[Line], str | None], Found]  # takes lines and their format


@dataclass
class Passage:
    lines: list[Line]
    prompt: str | None = None  # None for output
    depth: int = 0  # of the brackets that are open

    def add(self, line: int, text: str) -> None:
        self.lines += [Line(line, text)] if text.strip() else []
        if self.prompt is not None:
            code = re.sub(r"<-(?![\d.])|->|#.*", "", text)
            self.depth += depth(code) + code.count("<") - code.count(">")


def _prompt(text: str) -> re.Match[str] | None:
    """A row of a table may start with ">" too, but then cells follow."""
    if not (prompt := _PROMPT.match(text)) or "\t" in prompt[0]:
        return None
    rest = text[prompt.end() :]
    return prompt if depth(text) > 0 or not _CELLS.match(rest[:2000] + rest[2000:][-9:]) else None


def without_knitr_marks(lines: list[Line]) -> list[Line]:
    """R Markdown puts ## or #> before each line of output. Beside other lines they are comments."""
    if not all(_KNITR.fullmatch(text) or text.startswith(FENCES) for _, text in lines):
        return lines
    return [
        Line(n, m[1][1:]) for n, text in lines if (m := _KNITR.fullmatch(text)) and m[1].strip()
    ]


def split(lines: list[Line]) -> list[Passage]:
    """Nothing, unless a prompt or a printed heading is near the top or the bottom."""
    edges = (text[:2000] for _, text in lines[:10] + lines[-1:])
    if not any(
        _prompt(t) or _RESULT.match(t) or _BANNER.fullmatch(t) or _TYPE.match(t) for t in edges
    ):
        return []
    parts = [Passage([])]
    for line, text in watched(lines):
        if parts[-1].depth > 0:
            text = _CONTINUED.sub("", text)
        elif start := _prompt(text) or _RESULT.match(text):
            parts.append(Passage([], start[0].strip() if start.re is _PROMPT else None))
            claim(start[0])
            text = text[start.end() :]
        elif parts[-1].prompt is not None:
            parts.append(Passage([]))
        parts[-1].add(line, text)
    return [part for part in parts if part.lines]


def read(parts: list[Passage], read_lines: Reader) -> Found:
    """The one matrix that is typed or printed. What was printed needs no reading of its command."""
    everything = [line for part in parts for line in part.lines]
    is_ternary = names_three(everything)
    found: Found | None = None
    faults = [InputError(f"no matrix is typed or printed here; {FORMS}")]
    unread: list[int] = []
    printed = -1  # the last passage that printed the matrix
    for k, part in enumerate(parts):
        line, text = part.lines[0]
        typed, more = part.prompt is not None, None
        try:
            if typed and _ENTRIES.search(text):
                # An assignment tells Sage's Matrix(…) from Magma's, and so does the prompt.
                name = "A = " if part.prompt == "sage:" and text.startswith("Matrix") else ""
                first = Line(line, name + with_field_named(text, everything))
                more = read_lines([first, *part.lines[1:]], None)
            elif not typed and (k or part.lines[1:] or not is_word(text) or _BRACKET.search(text)):
                more = _printed(part.lines, read_lines)
        except InputError as error:
            faults.append(error)
        found = found or more
        if more and found and (more is found or (not typed and _agree(more, found))):
            claim(*(text for _, text in part.lines))  # its own account was settled
            found = more if more.matrix.field != Q else found
            printed = printed if typed else k
            continue
        if more and more.matrix.shape != (1, 1):
            raise InputError(f"line {line}: a second matrix starts; give one alone")
        is_answered = any(following.prompt is None for following in parts[k + 1 : k + 2])
        is_question = is_answered and not re.search(r"=|<-|!", text)
        if found and typed and not (is_question or SHOWING.fullmatch(text)):
            raise InputError(f"line {line}: {quoted(text)} follows the matrix; {FORMS}")
        unread += [k] if not found or any(digits(text) for _, text in part.lines) else []
    if found is None or (faults[1:] and found.matrix.shape == (1, 1)):  # such as a rank
        raise faults[-1]
    for k in unread:
        # The command of a printed matrix is no piece of it, and nor is a rank or a shape.
        is_command = parts[k].prompt is not None and k < printed
        for _, text in parts[k].lines:
            is_answer = k > 0 and len(parts[k].lines) == 1 and bool(_ANSWER.fullmatch(text))
            skip_title(text, is_whole=is_command or is_answer)
    return over_three(found, is_sure=False) if is_ternary else found


def _agree(printed: Found, found: Found) -> bool:
    field = GF3 if GF3 in (printed.matrix.field, found.matrix.field) else Q
    return as_matrix(printed.matrix, field) == as_matrix(found.matrix, field)


def _printed(lines: list[Line], read_lines: Reader) -> Found:
    sizes: list[str] = []
    format, is_ternary = None, False
    if lines[1:] and (banner := _BANNER.fullmatch(lines[0].text)):
        sizes, format = list(banner.groups()), "text"
        lines = [Line(n, _ZERO.sub("0", text)) for n, text in lines[1:]]
    elif lines[1:] and _TYPE.match(last := lines[-1].text):
        sizes = re.findall(r"(?:\^|^\[| x )(\S+)", last)
        lines, is_ternary = lines[:-1], names_three(lines[-1:])
    found = read_lines([Line(n, _DEGREE.sub("", text)) for n, text in watched(lines)], format)
    check_size(sizes, found)
    return over_three(found) if is_ternary else found
