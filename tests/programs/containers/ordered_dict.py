from collections import OrderedDict

d = OrderedDict.fromkeys("abcd", 0)
d.move_to_end("a")
d.move_to_end("d", last=False)
print(list(d), isinstance(d, dict), type(d.copy()).__name__, type(d | {}).__name__)
# expect: ['d', 'b', 'c', 'a'] True OrderedDict OrderedDict
print(d.popitem(), d.popitem(last=False), list(d))  # expect: ('a', 0) ('d', 0) ['b', 'c']
try:
    d.move_to_end("z")
except Exception as error:
    print(type(error).__name__)  # expect: KeyError
ab, ba = OrderedDict(a=1, b=2), OrderedDict(b=2, a=1)
print(ab == ba, ab != ba, ab == ab.copy(), ab == dict(ba), dict(ba) == ab)  # expect: False True True True True

ring = OrderedDict((n, str(n)) for n in range(7))
for _ in range(25):
    ring.move_to_end(next(reversed(ring)), False)
print(list(ring.items()))  # expect: [(3, '3'), (4, '4'), (5, '5'), (6, '6'), (0, '0'), (1, '1'), (2, '2')]
