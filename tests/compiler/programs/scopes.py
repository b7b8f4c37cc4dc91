def counter(start=0, *rest, step=1, label, **extra):
    def advance():
        nonlocal start
        start += step
        return label, start, rest, extra

    return advance


tick = counter(5, 6, label="n", other=1)
print(tick(), tick())


def build(colour):
    class Base:
        shade = colour

        def name(self):
            return "base"

    class Derived(Base):
        def name(self):
            return super().name(), colour, (lambda: self.shade)(), __class__.__name__

    return Derived


print(build("red")().name())


def walrus():
    squares = [last := n * n for n in range(4) if n]
    return squares, last


def declare():
    global late
    late = 1
    return lambda: late


print(walrus(), declare()(), late)
print([[a * b for a in range(b)] for b in (1, 3)], {k: v for k, v in ("ab",)}, {n % 2 for n in (1, 3)})
print(list(a + b for a in "xy" for b in "12" if a != "x" or b != "1"))


def relay():
    print((yield from (n for n in range(2))), (yield))


print(list(relay()))
first, *middle, (last, _) = 1, 2, 3, "ab"
first, last = last, first
table = {"k": [1, 2, 3]}
table["k"][1:] += [4]
del table["k"][:2], _
print(first, middle, last, table, 1 < last + 1 <= 2 != 3, last not in middle, None is not first and 0 or "z")
