"""A first program: `npm start` runs it."""

import sys


def primes(limit: int) -> list[int]:
    is_composite = bytearray(limit)
    found: list[int] = []
    for number in range(2, limit):
        if not is_composite[number]:
            found.append(number)
            for multiple in range(number * number, limit, number):
                is_composite[multiple] = 1
    return found


print(f"Hello from {sys.implementation.name}!")
print(f"There are {len(primes(1_000_000)):,} primes below a million.")
