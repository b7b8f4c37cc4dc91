"""Waiting for several futures at once, or for a limited time."""

# pyright: reportPrivateUsage=false

from .core import (
    CancelledError,
    Future,
    Handle,
    Task,
    TimeoutError,
    WaitQueue,
    call_after,
    current_task,
    ensure_future,
    to_ms,
)
from .timers import now

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable, Iterable
    from typing import Any

FIRST_COMPLETED = "FIRST_COMPLETED"
FIRST_EXCEPTION = "FIRST_EXCEPTION"
ALL_COMPLETED = "ALL_COMPLETED"


class _Tally:
    """Counts futures as they finish, for the length of a `with`. Their errors are then the waiter's business."""

    def __init__(self, futures: list[Future], ends_at: str, cancellation_fails: bool) -> None:
        self._futures = futures
        self._ends_at = ends_at
        self._cancellation_fails = cancellation_fails
        self._left = len(futures)
        self.is_over = not futures
        self.error: BaseException | None = None
        self.waiter = WaitQueue()

    def __enter__(self) -> _Tally:
        for future in self._futures:
            future._watch(self)
        return self

    def __exit__(self, *_: object) -> None:
        for future in self._futures:
            future._withdraw(self)

    def _notify(self, future: Future) -> None:
        future._is_retrieved = True
        self._left -= 1
        if self.error is None and self._ends_at == FIRST_EXCEPTION:
            if self._cancellation_fails or not future.cancelled():
                self.error = future._error
        if not self._left or self.error is not None or self._ends_at == FIRST_COMPLETED:
            self.is_over = True
            self.waiter.wake_all()


async def gather(*awaitables: Any, return_exceptions: bool = False) -> list[Any]:
    # A coroutine that is given twice runs once.
    by_identity: dict[int, Future] = {}
    for awaitable in awaitables:
        if id(awaitable) not in by_identity:
            by_identity[id(awaitable)] = ensure_future(awaitable)
    futures = [by_identity[id(awaitable)] for awaitable in awaitables]
    with _Tally(futures, ALL_COMPLETED if return_exceptions else FIRST_EXCEPTION, True) as tally:
        try:
            if not tally.is_over:
                await tally.waiter
        except BaseException:
            for future in futures:
                future.cancel()
            raise
    if tally.error is not None:
        raise tally.error
    return [future._value if future._error is None else future._error for future in futures]


async def wait(
    awaitables: Iterable[Any], *, timeout: float | None = None, return_when: str = ALL_COMPLETED
) -> tuple[set[Future], set[Future]]:
    if return_when not in (FIRST_COMPLETED, FIRST_EXCEPTION, ALL_COMPLETED):
        raise ValueError(f"Invalid return_when value: {return_when}")
    if isinstance(awaitables, Future):
        raise TypeError("expect a list of futures, not a single one")
    given = list(awaitables)
    if not given:
        raise ValueError("Set of Tasks/Futures is empty.")
    if any([hasattr(awaitable, "send") for awaitable in given]):
        raise TypeError("Passing coroutines is forbidden, use tasks explicitly.")
    futures = [ensure_future(awaitable) for awaitable in given]
    with _Tally(futures, return_when, False) as tally:
        if not tally.is_over:
            await _wait_at_most(tally.waiter, None if timeout is None else to_ms(timeout))
    done = {future for future in futures if future._is_done}
    return done, set(futures) - done


async def _wait_at_most(waiter: WaitQueue, ms: float | None) -> None:
    alarm = None if ms is None else call_after(ms, waiter.wake_all)
    try:
        await waiter
    finally:
        if alarm is not None:
            alarm.cancel()


async def wait_for_ms(awaitable: Any, timeout: float | None) -> Any:
    if timeout is None:
        return await awaitable
    timeout = max(timeout, 0)
    future = ensure_future(awaitable)
    if future._is_done:
        return future.result()
    waiter = WaitQueue()
    on_done = Handle(waiter.wake_all, ())
    future._watch(on_done)
    try:
        with _Tally([future], ALL_COMPLETED, False):
            await _wait_at_most(waiter, timeout)
    except BaseException:
        future.cancel()
        raise
    finally:
        future._withdraw(on_done)
        on_done.cancel()
    if not future.cancel():
        return future.result()
    # It gets to clean up first, and only an error in that counts for more than the timeout.
    with _Tally([future], FIRST_EXCEPTION, False) as tally:
        if not tally.is_over:
            await tally.waiter
    raise TimeoutError() if tally.error is None else tally.error


def wait_for(awaitable: Any, timeout: float | None) -> Awaitable[Any]:
    return wait_for_ms(awaitable, None if timeout is None else to_ms(timeout))


async def _outlive(future: Future) -> Any:
    with _Tally([future], ALL_COMPLETED, False) as tally:
        if not tally.is_over:
            await tally.waiter
    return future.result()


def shield(awaitable: Any) -> Future:
    return Task(_outlive(ensure_future(awaitable)))


class Timeout:
    """Cancels the body of an `async with` at a time of `Loop.time`, and turns that into `TimeoutError`."""

    def __init__(self, when: float | None) -> None:
        self._when = when
        self._task: Task | None = None
        self._alarm: Handle | None = None
        self._is_used = False
        self._has_expired = False
        self._earlier_cancellations = 0

    def when(self) -> float | None:
        return self._when

    def expired(self) -> bool:
        return self._has_expired

    def reschedule(self, when: float | None) -> None:
        if self._task is None or self._has_expired:
            raise RuntimeError("Timeout is not active")
        ms = None if when is None else to_ms(when) - now()
        if self._alarm is not None:
            self._alarm.cancel()
        self._when = when
        self._alarm = None if ms is None else call_after(ms, self._expire, self._task)

    def _expire(self, task: Task) -> None:
        self._has_expired = True
        task.cancel()

    async def __aenter__(self) -> Timeout:
        if self._is_used:
            raise RuntimeError("Timeout has already been entered")
        self._is_used = True
        self._task = current_task()
        self._earlier_cancellations = self._task.cancelling()
        self.reschedule(self._when)
        return self

    async def __aexit__(self, _: object, error: BaseException | None, __: object) -> None:
        task, self._task = self._task, None
        if self._alarm is not None:
            self._alarm.cancel()
        if task is not None and self._has_expired and task.uncancel() <= self._earlier_cancellations:
            if isinstance(error, CancelledError):
                raise TimeoutError


def timeout(delay: float | None) -> Timeout:
    return Timeout(None if delay is None else now() / 1000 + delay)


def timeout_at(when: float | None) -> Timeout:
    return Timeout(when)
