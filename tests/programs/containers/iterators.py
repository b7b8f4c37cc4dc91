def count_to(limit):
    for n in range(limit):
        yield n


print(list(enumerate("ab")), list(enumerate(count_to(2), start=-1)), list(enumerate("ab", 2**70)))
# expect: [(0, 'a'), (1, 'b')] [(-1, 0), (0, 1)] [(1180591620717411303424, 'a'), (1180591620717411303425, 'b')]
print(list(enumerate("abc", 2**48 - 2)), list(enumerate("a", True)))
# expect: [(281474976710654, 'a'), (281474976710655, 'b'), (281474976710656, 'c')] [(1, 'a')]
print(list(zip()), list(zip("abc", count_to(2), [5, 6, 7])), list(zip(count_to(2), count_to(3))))
# expect: [] [('a', 0, 5), ('b', 1, 6)] [(0, 0), (1, 1)]
shared = iter(range(5))
print(list(zip(shared, shared)), list(zip("ab", count_to(2), strict=True)))
# expect: [(0, 1), (2, 3)] [('a', 0), ('b', 1)]
try:
    list(zip("ab", "a", strict=True))
except Exception as error:
    print(type(error).__name__, error)  # expect: ValueError zip() argument 2 is shorter than argument 1
try:
    list(zip("a", "a", count_to(2), strict=True))
except Exception as error:
    print(type(error).__name__, error)  # expect: ValueError zip() argument 3 is longer than arguments 1-2
print(list(map(str, count_to(2))), list(map(lambda a, b: a * b, "ab", count_to(3))), list(map(max, [1, 5], [3, 2])))
# expect: ['0', '1'] ['', 'b'] [3, 5]
print(list(map(next, [iter("a"), iter(""), iter("c")])))  # expect: ['a']
try:
    list(map(lambda n: [][n] if n else {}["key"], [0]))
except Exception as error:
    print(type(error).__name__)  # expect: KeyError
print(list(filter(None, [0, 1, "", "a", None, [0]])), list(filter(lambda n: [1] * (n % 2), count_to(6))))
# expect: [1, 'a', [0]] [1, 3, 5]


class Flag:
    def __init__(self, is_set):
        self.is_set = is_set

    def __bool__(self):
        return self.is_set


print(len(list(filter(None, [Flag(True), Flag(False)]))), list(filter(lambda n: Flag(n > 1), range(4))))
# expect: 1 [2, 3]


class Squares:
    def __len__(self):
        return 3

    def __getitem__(self, index):
        return index * index


print(list(reversed([1, 2])), list(reversed("aé")), list(reversed(Squares())), list(reversed(())))
# expect: [2, 1] ['é', 'a'] [4, 1, 0] []
items = [1, 2, 3]
backwards = reversed(items)
items.clear()
print(list(backwards))  # expect: []
try:
    reversed({1})
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError 'set' object is not reversible


class Numbered(enumerate):
    pass


print(next(Numbered("a")), isinstance(zip(), zip))  # expect: (0, 'a') True
