"""Events, locks and semaphores. Waiting tasks are served in the order in which they came."""

# pyright: reportPrivateUsage=false

from .core import WaitQueue, current_task
from .scheduler import Group, Job, schedule


class Event:
    def __init__(self) -> None:
        self.state = False
        self._waiters = WaitQueue()

    def is_set(self) -> bool:
        return self.state

    def set(self) -> None:
        self.state = True
        self._waiters.wake_all()

    def clear(self) -> None:
        self.state = False

    async def wait(self) -> bool:
        if not self.state:
            await self._waiters
        return True


class _Relay(Job):
    """Wakes the waiter of a flag from inside the loop."""

    def __init__(self) -> None:
        Job.__init__(self, Group())
        self.waiters = WaitQueue()
        self.is_queued = False

    def _step(self) -> None:
        self.is_queued = False
        self.waiters.wake_all()


class ThreadSafeFlag:
    def __init__(self) -> None:
        self.state = False
        self._relay = _Relay()

    def set(self) -> None:
        """Allocates nothing, so that an interrupt handler can call it."""
        self.state = True
        if not self._relay.is_queued:
            self._relay.is_queued = True
            schedule(self._relay)

    def clear(self) -> None:
        self.state = False

    async def wait(self) -> None:
        while not self.state:
            await self._relay.waiters
        self.state = False


class _Permits:
    """A permit that is released goes straight to the first waiter, so that no newcomer can take it."""

    def __init__(self, count: int) -> None:
        self._free = count
        self._waiters = WaitQueue()
        # The tasks that have been given a permit, and have yet to wake.
        self._heirs: set[object] = set()

    async def acquire(self) -> bool:
        if self._free:
            self._free -= 1
            return True
        task = current_task()
        try:
            await self._waiters
        except BaseException:
            if task in self._heirs:
                self._pass_on()
            raise
        finally:
            self._heirs.discard(task)
        return True

    def release(self) -> None:
        self._pass_on()

    def _pass_on(self) -> None:
        heir = self._waiters.wake_first()
        if heir is None:
            self._free += 1
        else:
            self._heirs.add(heir)

    async def __aenter__(self) -> None:
        await self.acquire()

    async def __aexit__(self, *_: object) -> None:
        self.release()


class Lock(_Permits):
    def __init__(self) -> None:
        _Permits.__init__(self, 1)

    def locked(self) -> bool:
        return not self._free and not self._heirs

    def release(self) -> None:
        if not self.locked():
            raise RuntimeError("Lock not acquired")
        self._pass_on()


class Semaphore(_Permits):
    def __init__(self, value: int = 1) -> None:
        if value < 0:
            raise ValueError("Semaphore initial value must be >= 0")
        _Permits.__init__(self, value)

    def locked(self) -> bool:
        return not self._free


class BoundedSemaphore(Semaphore):
    def __init__(self, value: int = 1) -> None:
        Semaphore.__init__(self, value)
        self._most = value

    def release(self) -> None:
        if self._free + len(self._heirs) >= self._most:
            raise ValueError("BoundedSemaphore released too many times")
        self._pass_on()
