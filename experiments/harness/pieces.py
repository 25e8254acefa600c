"""Long enumerations come in named pieces, so that they can be spread out and resumed."""

import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

import numpy as np

from binetkit.atlas.stacks import Array
from experiments.harness.journal import Parts
from experiments.harness.runner import Runner

Arrays = Mapping[str, Array]


@dataclass(frozen=True)
class Piece:
    """The name stands for the work, in a journal too."""

    name: str
    work: Callable[[], Arrays] = field(default=dict, compare=False)


# It does the pieces, and gives their results in the same order.
Doer = Callable[[Sequence[Piece]], Iterator[Arrays]]


def here(pieces: Sequence[Piece]) -> Iterator[Arrays]:
    return (piece.work() for piece in pieces)


def packed(arrays: Arrays) -> bytes:
    """As an .npz file."""
    np.savez_compressed(file := BytesIO(), **arrays)  # type: ignore[arg-type]
    return file.getvalue()


def unpacked(data: bytes) -> Arrays:
    arrays: Arrays = np.load(BytesIO(data), allow_pickle=False)
    return arrays


def journalled(runner: Runner, path: Path | None) -> Doer:
    """On the runner's processes, skipping what the journal has and adding the rest to it."""

    def do(pieces: Sequence[Piece]) -> Iterator[Arrays]:
        early, due = {}, 0
        for piece, text in _JOURNAL.resumed(path, runner, _text, dict.fromkeys(pieces)):
            early[piece] = text
            while due < len(pieces) and pieces[due] in early:
                yield unpacked(b64decode(early[pieces[due]]))
                due += 1

    return do


def _text(piece: Piece) -> str:
    return b64encode(packed(piece.work())).decode()


def _line(piece: Piece, text: str) -> dict[str, Any]:
    return {"piece": piece.name, "arrays": text}


def _parsed(line: dict[str, Any]) -> tuple[Piece, str]:
    try:
        if damaged := ZipFile(BytesIO(b64decode(line["arrays"]))).testzip():
            raise ValueError(f"a wrong checksum for {damaged}")
    except (BadZipFile, zlib.error, NotImplementedError, EOFError) as error:
        raise ValueError(error) from None
    return Piece(str(line["piece"])), line["arrays"]


_JOURNAL = Parts("atlas", 1, _line, _parsed)
