"""The rule that no number in a text is passed over in silence, and the one check of it.

Each number is an entry, a label, a stated size or part of a prompt, which a reader `claim`s where
it uses it. Or it is in a comment or a title, which is skipped here, so that the answer reports it.
Digits are counted, so a reader may rearrange its text freely. Those in a name, like Int64, are not.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from dataclasses import dataclass, field, replace

from binetkit.formats.comments import is_comment, skipped, titled
from binetkit.formats.options import Found
from binetkit.formats.streams import Line
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_NAME = re.compile(r"[^\W\d¼-¾⅐-⅞]\w*")
_NUMBER, _ENTRY = r"[-−]? ?\d[\d./]*+", r"[-−]?(?:[012](?:\.[05]0*)?|1/2)"
_PIECE = re.compile(
    rf"^[\W\d]*$|[\[{{|]\s*{_NUMBER}[\s,;]+{_NUMBER}|\d\s*&\s*{_NUMBER}|(?:[\s,;]+{_ENTRY}){{2}}$"
)


@dataclass
class _Account:
    claimed: list[str] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)
    comments: int = 0
    remarks: int = 0


_open: ContextVar[_Account] = ContextVar("account")


def _account() -> _Account:
    return _open.get(None) or _Account()  # JSON and arrays keep none


def digits(text: str) -> Counter[str]:
    text = _NAME.sub("", text)
    return Counter({digit: text.count(digit) for digit in set(text) if digit.isnumeric()})


def claim(*texts: str) -> None:
    _account().claimed.append(" ".join(texts))


def respelled(old: str, new: str) -> str:
    """For a spelling that changes the digits, like Z(3) for 2. The new ones are still to claim."""
    claim(old)
    _account().added.append(new)
    return new


def skip_title(text: str, is_whole: bool = False) -> None:
    """A piece of a matrix stays unclaimed, unless the text `is_whole`, as a command is."""
    if not is_whole and _PIECE.search(text.strip()[:2000]) and digits(text):
        _account().pieces.append(text.strip())
    else:
        claim(text)
        _account().titles.append(text)


def skip_remark(text: str) -> str:
    claim(text)
    _account().remarks += 1
    return "\n" * text.count("\n")


def skip_comments(lines: list[Line], body: list[Line]) -> None:
    """Of the lines, `body` has what is left without comments, remarks and code fences."""
    left = dict(body)
    for line in watched(lines if lines != body else ()):
        if line.number not in left:
            claim(line.text if is_comment(line) else "")
            _account().comments += is_comment(line)
        elif remark := line.text[len(left[line.number]) :]:
            skip_remark(remark)


def accounted(lines: list[Line], read: Callable[[], Iterable[Found]]) -> list[Found]:
    """Have the lines read. Report what was skipped, and refuse what is left over."""
    token = _open.set(account := _Account())
    try:
        matrices = list(read())
    finally:
        _open.reset(token)
    if left := +_balance(lines, account):
        suspects = [x for x in watched(lines) if any(p in x.text for p in account.pieces[:1])]
        line, text = max(suspects or lines, key=lambda x: (digits(x.text) & left).total())
        raise InputError(
            f"line {line}: {quoted(text.strip())} has numbers that are no entries, labels or sizes "
            "of the matrix that was read; remove them, or mark the line as a comment with #"
        )
    notes = titled(account.titles) + skipped(account.comments, account.remarks)
    return [replace(found, notes=found.notes + notes) for found in matrices]


def _balance(lines: list[Line], account: _Account) -> Counter[str]:
    """Of each digit, how many more were written than claimed."""
    balance = digits(" ".join([*(text for _, text in lines), *account.added]))
    balance.subtract(digits(" ".join(account.claimed)))
    return balance
