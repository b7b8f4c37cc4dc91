"""Queues between tasks."""

from collections import deque

from .core import WaitQueue

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class QueueEmpty(Exception):
    pass


class QueueFull(Exception):
    pass


async def _wait_while(is_blocked: Callable[[], bool], line: WaitQueue) -> None:
    try:
        while is_blocked():
            await line
    except BaseException:
        # This task may have been woken for an item, or a place, that it will not take now.
        if not is_blocked():
            line.wake_first()
        raise


class Queue:
    def __init__(self, maxsize: int = 0) -> None:
        self.maxsize = maxsize
        self._queue: deque[Any] = deque()
        self._unfinished = 0
        self._readers = WaitQueue()
        self._writers = WaitQueue()
        self._joiners = WaitQueue()

    def qsize(self) -> int:
        return len(self._queue)

    def empty(self) -> bool:
        return not self._queue

    def full(self) -> bool:
        return 0 < self.maxsize <= len(self._queue)

    def put_nowait(self, item: Any) -> None:
        if self.full():
            raise QueueFull
        self._queue.append(item)
        self._unfinished += 1
        self._readers.wake_first()

    def get_nowait(self) -> Any:
        if not self._queue:
            raise QueueEmpty
        self._writers.wake_first()
        return self._queue.popleft()

    async def put(self, item: Any) -> None:
        if self.full():
            await _wait_while(self.full, self._writers)
        self.put_nowait(item)

    async def get(self) -> Any:
        if not self._queue:
            await _wait_while(self.empty, self._readers)
        return self.get_nowait()

    def task_done(self) -> None:
        if not self._unfinished:
            raise ValueError("task_done() called too many times")
        self._unfinished -= 1
        if not self._unfinished:
            self._joiners.wake_all()

    async def join(self) -> None:
        if self._unfinished:
            await self._joiners
