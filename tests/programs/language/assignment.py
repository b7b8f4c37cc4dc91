def shuffle(a, b, c):
    a, b = b, a
    a, b, c = c, a, b
    total = a + (a := 100) + a
    x = y = [a, b]
    return a, b, c, total, x is y


print(shuffle(1, 2, 3))  # expect: (100, 2, 1, 203, True)


class Box:
    pass


def targets():
    box = Box()
    box.items = [0, 1, 2, 3]
    i, j = 0, 3
    box.items[i], box.items[-j] = box.items[j], box.items[i]
    box.items[i + 2] += box.items[i] * 2
    box.count = 1
    box.count <<= 4
    i, box.items[i] = 3, "late"
    (first, (second, *middle, last)), rest = ("a", range(5)), None
    box.items[1:3], box.other = "xyz", box.items[::-1]
    return box.items, box.other, box.count, first, second, middle, last, rest


print(targets())  # expect: ([3, 'x', 'y', 'z', 'late'], ['late', 8, 0, 3], 16, 'a', 0, [1, 2, 3], 4, None)


def deletes():
    value = [1, 2, 3, 4]
    box = Box()
    box.a = box.b = 1
    del value[0], value[1:2], box.a
    print(value, hasattr(box, "a"), box.b)
    for attempt in range(2):
        try:
            print(value)
            del value
        except NameError:
            print("unbound")


deletes()
# expect: [2, 4] False 1
# expect: [2, 4]
# expect: unbound
head, *tail = (n * n for n in range(4))
print(head, tail)  # expect: 0 [1, 4, 9]
[] = ()
print([*"ab", *range(2)], {**{1: 2}, 3: 4})  # expect: ['a', 'b', 0, 1] {1: 2, 3: 4}
