print(sum([]), sum(range(5), 10), sum([0.5, 0.25, 1]), sum(x for x in (1, 2)), sum([2**48 - 1, 1]), sum([1], start=2))
# expect: 0 20 1.75 3 281474976710656 3
start = []
print(sum(([n] for n in range(2)), start), sum([[1], [2]], start), start)  # expect: [0, 1] [1, 2] []
print(min(3, 1, 2), max(1.5, 2.5), min("b", "a"), max([1, 3, 2]), min({5: 0, 4: 0}), max(x for x in "abc"))
# expect: 1 2.5 a 3 4 c
print(max(1, 1.0), min(1.0, 1), max("ab", "cd", key=len), min([-2, 1, -1], key=abs), max([1, 2], key=None))
# expect: 1 1.0 ab 1 2
print(min([], default=None), max(iter([]), default=0), max((x for x in []), key=abs, default="none"))
# expect: None 0 none
print(any([]), all([]), any([0, "", 3]), all([1, []]), any(x > 1 for x in range(3)), all(x for x in [1, 0]))
# expect: False True True False True False
rest = (n for n in range(4))
print(any(rest), list(rest))  # expect: True [2, 3]
