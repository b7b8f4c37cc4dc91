def pair(n):
    return [n]


# More temporaries than the lowering tracks one by one, with calls, branches and yields among them.
items = ", ".join("pair(%d), x, (x if x else 0), (yield %d)" % (n, n) for n in range(20))
exec("def wide(x):\n    yield [" + items + "]")
*counts, result = wide("x")
print(len(counts), len(result), result[:4], result[-4:])
# expect: 20 80 [[0], 'x', 'x', None] [[19], 'x', 'x', None]
