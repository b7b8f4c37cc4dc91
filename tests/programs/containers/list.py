a = list(range(5))
a.append("x")
a.insert(0, -1)
a.insert(-1, 9)
a.insert(99, None)
print(a, len(a), a[0], a[-2], a[True])  # expect: [-1, 0, 1, 2, 3, 4, 9, 'x', None] 9 -1 x 0
print(a.pop(), a.pop(0), a.pop(-2), a)  # expect: None -1 9 [0, 1, 2, 3, 4, 'x']
a.remove("x")
a.reverse()
print(a, a.index(2), a.index(2, -3, 99), a.count(2.0), 3 in a, "3" in a)  # expect: [4, 3, 2, 1, 0] 2 2 1 True False
b = a.copy()
a.clear()
a.append([b])
print(a, b, list(), list("ab"), list({1: 2}), list(x for x in b if x))
# expect: [[[4, 3, 2, 1, 0]]] [4, 3, 2, 1, 0] [] ['a', 'b'] [1] [4, 3, 2, 1]

a = alias = [1]
a += (2,)
a += range(3, 5)
a += (x for x in "ab")
a.extend(a)
print(alias)  # expect: [1, 2, 3, 4, 'a', 'b', 1, 2, 3, 4, 'a', 'b']
a[2:] = []
a *= 3
print(alias, [0] * 3, 2 * [1, 2], [1] * -1, [] * 10**9, [1] * True, [1] + [2])
# expect: [1, 2, 1, 2, 1, 2] [0, 0, 0] [1, 2, 1, 2] [] [] [1] [1, 2]
a *= 0
print(alias)  # expect: []

seen = []
seen.extend(x for x in [1, 2, 1, 3, 2] if x not in seen)
print(seen)  # expect: [1, 2, 3]

print([1, 2] < [1, 3], [1] < [1, 0], [2] >= [1, 9], [1] == [1.0], [1] != (1,), ["b"] > ["a", "z"])
# expect: True True True True True True
nan = float("nan")
print([nan] == [nan], nan in [nan])  # expect: True True

a = list(range(40))
a.clear()
a.extend(range(3))
print(a)  # expect: [0, 1, 2]
