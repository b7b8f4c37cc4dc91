"""Loops that builtins hand over to when each step may run Python, so that a run can pause in them.

Their frames do not show in tracebacks.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any


def drain(iterable: Iterable[Any]) -> list[Any]:
    return [item for item in iterable]


def write_lines(stream: Any, lines: Iterable[Any]) -> None:
    for line in lines:
        stream.write(line)


def contains(iterable: Iterable[Any], wanted: Any) -> bool:
    for item in iterable:
        if item is wanted or item == wanted:
            return True
    return False


def index_from_zero(sequence: Any) -> Iterator[Any]:
    index = 0
    while True:
        try:
            item = sequence[index]
        except (IndexError, StopIteration):
            return
        yield item
        index += 1
