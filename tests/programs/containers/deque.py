from collections import deque

d = deque("bc")
d.append("d")
d.appendleft("a")
d.extend(x for x in "ef")
d.extendleft([1, 0])
print(d, len(d), d[2], d[-1], "c" in d, d.maxlen)  # expect: deque([0, 1, 'a', 'b', 'c', 'd', 'e', 'f']) 8 a f True None
print(d.pop(), d.popleft(), d.index("b"), d.count("b"), list(reversed(d)))
# expect: f 0 2 1 ['e', 'd', 'c', 'b', 'a', 1]
d.rotate(2)
d.rotate(-7)
d.insert(2, "new")
d[0] = None
del d[-2]
d.remove("a")
d.reverse()
print(d, d.copy() == d, d + deque([1]) > d, d == list(d))  # expect: deque(['d', 'b', 'new', 1, None]) True True False
d.clear()
d += [1, 2]
d.extend(d)
print(d, bool(deque()))  # expect: deque([1, 2, 1, 2]) False

recent = deque(range(5), maxlen=3)
recent.appendleft("x")
print(recent, recent.maxlen, deque("abc", 0))  # expect: deque(['x', 2, 3], maxlen=3) 3 deque([], maxlen=0)
