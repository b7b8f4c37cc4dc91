def collect(*bounds):
    if len(bounds) == 1:
        return [i for i in range(bounds[0])]
    seen = []
    start, stop, step = bounds
    for i in range(start, stop, step):
        seen.append(i)
        i = None
    return seen


print(collect(3), collect(-1), collect(10, 0, -4), collect(0, 10, 11), collect(5, 5, 1))
# expect: [0, 1, 2] [] [10, 6, 2] [0] []
print(collect(2**48 - 2, 2**48 + 1, 1))  # expect: [281474976710654, 281474976710655, 281474976710656]


def shadowed(range):
    for i in range(3):
        print(i)


shadowed(lambda n: "x" * (n - 1))
# expect: x
# expect: x


def search(rows, wanted):
    for row in rows:
        for item in row:
            if item is None:
                continue
            if item == wanted:
                break
        else:
            continue
        return row
    else:
        return "nowhere"


print(search([[1, None], (2, 3)], 3), search(["ab", {1: 2}], 9))  # expect: (2, 3) nowhere


def countdown(n):
    while n:
        n -= 1
        if n == 7:
            break
    else:
        return "ran out"
    return n


print(countdown(10), countdown(3))  # expect: 7 ran out
growing = [1]
for item in growing:
    if item < 4:
        growing.append(item + 1)
print(growing)  # expect: [1, 2, 3, 4]
print({a: [b for b in range(a) if b != 1] for a in (2, 3)}, sorted({n % 3 for n in range(9)}))
# expect: {2: [0], 3: [0, 2]} [0, 1, 2]


class Indexed:
    def __getitem__(self, index):
        if index == 3:
            raise IndexError
        return index * 2


print(list(Indexed()), 4 in Indexed(), list(iter([3, 2, 1, 0].pop, 2)))  # expect: [0, 2, 4] True [0, 1]
