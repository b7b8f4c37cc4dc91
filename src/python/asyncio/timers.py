"""What waits for a time, earliest first.

It is a skew heap that is linked through the timers themselves, so that sleeping allocates nothing.
Adding and removing take O(log n), amortised.
"""

# pyright: reportPrivateUsage=false

from time import ticks_add, ticks_ms

_TICKS_MASK = ticks_add(0, -1)

# The longest interval that ticks can express.
LONGEST_WAIT = _TICKS_MASK // 2

_clock = 0
_last_ticks = ticks_ms()


def now() -> int:
    """Milliseconds that do not wrap, as long as someone looks once in each period of the ticks."""
    global _clock, _last_ticks
    ticks = ticks_ms()
    _clock += (ticks - _last_ticks) & _TICKS_MASK
    _last_ticks = ticks
    return _clock


class Timer:
    def __init__(self) -> None:
        self._deadline: float = 0
        # Breaks ties, so that equal deadlines keep their order. It is zero outside the heap.
        self._serial = 0
        self._parent: Timer | None = None
        self._left: Timer | None = None
        self._right: Timer | None = None


class TimerHeap:
    def __init__(self) -> None:
        self.first: Timer | None = None
        self._added = 0

    def add(self, timer: Timer, deadline: float) -> None:
        self._added += 1
        timer._deadline = deadline
        timer._serial = self._added
        self.first = _merge(self.first, timer, None)

    def remove(self, timer: Timer) -> None:
        parent = timer._parent
        rest = _merge(timer._left, timer._right, parent)
        if parent is None:
            self.first = rest
        elif parent._left is timer:
            parent._left = rest
        else:
            parent._right = rest
        timer._parent = timer._left = timer._right = None
        timer._serial = 0


def _merge(one: Timer | None, other: Timer | None, parent: Timer | None) -> Timer | None:
    """Zips the right edges of two heaps into the left edge of one, and gives its top."""
    top = None
    while True:
        if one is None or (
            other is not None
            and (other._deadline < one._deadline or (other._deadline == one._deadline and other._serial < one._serial))
        ):
            one, other = other, one
        if one is None:
            return top
        one._parent = parent
        if top is None:
            top = one
        elif parent is not None:
            parent._left = one
        if other is None:
            return top
        parent = one
        one = parent._right
        parent._right = parent._left
