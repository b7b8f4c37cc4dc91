d = {"b": 1, "a": 2}
d[1] = "one"
d[1.0] = "uno"
del d["b"]
d["b"] = 3
print(d, len(d), "a" in d, 2 in d, list(d), list(reversed(d)))
# expect: {'a': 2, 1: 'uno', 'b': 3} 3 True False ['a', 1, 'b'] ['b', 1, 'a']
print(d.get("a"), d.get("z"), d.get("z", 0), d.setdefault("a", 9), d.setdefault("n"), d.pop("n"), d.pop("n", 5))
# expect: 2 None 0 2 None None 5
print(d.popitem(), d.copy(), d.copy() is d)  # expect: ('b', 3) {'a': 2, 1: 'uno'} False
d.update({"x": 1}, y=2)
d.update([("z", 3), "pq", iter([5, 6])])
d.update(((k, 0) for k in "xw"), w=1)
print(d)  # expect: {'a': 2, 1: 'uno', 'x': 0, 'y': 2, 'z': 3, 'p': 'q', 5: 6, 'w': 1}
d.clear()
print(d, dict(a=1), dict(zip("ab", range(2))), dict.fromkeys("ab"), dict.fromkeys((k for k in "ab"), 0))
# expect: {} {'a': 1} {'a': 0, 'b': 1} {'a': None, 'b': None} {'a': 0, 'b': 0}
print({1: 2, 3: 4} == {3: 4, 1: 2.0}, {1: 2} != {1: 3}, {1: 2} == {2: 2}, {} == [])  # expect: True True False False
alias = d
d |= [(1, 2)]
print(alias, d | {1: 3, 4: 5})  # expect: {1: 2} {1: 3, 4: 5}


class Table:
    def keys(self):
        return "ab"

    def __getitem__(self, key):
        return key * 2


print(dict(Table()))  # expect: {'a': 'aa', 'b': 'bb'}


class Squares(dict):
    def __missing__(self, key):
        return key * key


squares = Squares({2: 0})
print(squares[2], squares[3], squares.get(3), 3 in squares, type(Squares.fromkeys([1])).__name__)
# expect: 0 9 None False Squares

queue = dict.fromkeys(range(6))
for n in range(6, 30):
    del queue[next(iter(queue))]
    queue[n] = None
print(list(queue))  # expect: [24, 25, 26, 27, 28, 29]
