s = {3, 1, 2, 1.0}
s.add(5)
s.discard(2)
s.discard(9)
s.remove(3)
print(s, len(s), 1 in s, 2 in s, set(), set(range(12)), set(x % 3 for x in range(9)))
# expect: {1, 5} 2 True False set() {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11} {0, 1, 2}
print(s.pop(), s.copy(), s.clear(), s)  # expect: 1 {5} None set()

a, b = {1, 2, 3}, frozenset([3, 4])
print(a | b, a & b, a - b, a ^ b, b - a, frozenset(), frozenset(b) is b)
# expect: {1, 2, 3, 4} {3} {1, 2} {1, 2, 4} frozenset({4}) frozenset() True
print(a.union([4], (5,)), a.intersection(range(3), [2]), a.difference([1], [2]), a.symmetric_difference([1, 1, 4]))
# expect: {1, 2, 3, 4, 5} {2} {3} {2, 3, 4}
print(b.union(), b.union(x for x in [1]), b.difference([3], []), b.copy())
# expect: frozenset({3, 4}) frozenset({1, 3, 4}) frozenset({4}) frozenset({3, 4})
print(a <= a, a < a, {1} < a, a > b, a == {3, 2, 1}, a != b, b == {3, 4}, a == [1, 2, 3])
# expect: True False True False True True True False
print(a.issubset(range(5)), a.issuperset([1, 1]), a.issuperset(b), a.isdisjoint(x for x in [7]), a.isdisjoint(b))
# expect: True True False True False

alias = a
a |= b
a -= {1}
a &= {2, 3, 4, 5}
a ^= {4, 6}
print(alias)  # expect: {2, 3, 6}
a.update([0], (x for x in [7]))
a.difference_update([2], range(7, 20))
a.intersection_update([0, 3, 5])
a.symmetric_difference_update([0, 1])
print(a)  # expect: {1, 3}
a ^= a
print(a)  # expect: set()

nested = {frozenset("ab"), frozenset()}
print(frozenset("ba") in nested, {"a", "b"} in nested, {"a"} in nested)  # expect: True True False

strided = {n << 32 for n in range(40)} | {n << 10 for n in range(40)}
print(len(strided), all(n << 32 in strided for n in range(40)), 1 << 9 in strided)  # expect: 79 True False
