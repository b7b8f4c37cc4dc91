import math
import random


def error(function):
    try:
        return function()
    except Exception as exception:
        return type(exception).__name__


print(error(lambda: pow(2, -1, 4)), error(lambda: float(".")), error(lambda: random.sample([1], 2)))
# expect: ValueError ValueError ValueError
print(error(lambda: (-1).to_bytes(1, signed=False)), error(lambda: (128).to_bytes(1, signed=True)))
# expect: OverflowError OverflowError
print(error(lambda: random.getrandbits(-1)))  # expect: ValueError

# A result that no heap could hold is refused before the work starts.
vast = 10**12
print(error(lambda: 1 << vast), error(lambda: 3**vast), error(lambda: 2 ** (vast**2)))
# expect: MemoryError MemoryError MemoryError
print(error(lambda: math.factorial(vast)), error(lambda: random.getrandbits(vast)))  # expect: MemoryError MemoryError
