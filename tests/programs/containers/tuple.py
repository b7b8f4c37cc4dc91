t = (1, "a", (2,), ())
print(t, t[-1], t[1:3], len(t), t.index("a"), t.count(()), (2,) in t)
# expect: (1, 'a', (2,), ()) () ('a', (2,)) 4 1 1 True
print(tuple(), tuple("ab"), tuple(x for x in [1]), tuple(t) is t, t + (5,), (1, 2) * 2, 0 * t)
# expect: () ('a', 'b') (1,) True (1, 'a', (2,), (), 5) (1, 2, 1, 2) ()
print((1, 2) < (1, 2, 0), (1, (2, 3)) > (1, (2, 2)), (1,) == [1], (1.5, "b") <= (1.5, "a"))
# expect: True True False False
print(hash((1, "a")) == hash((1.0, "a")), hash((1, 2)) == hash((2, 1)), {(1, (2,)): 3}[1, (2,)])  # expect: True False 3
print(len({hash((x, y)) for x in range(-5, 5) for y in range(0, 10)}) > 80)  # expect: True
