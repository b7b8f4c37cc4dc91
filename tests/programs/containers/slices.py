a = list(range(10))
print(a[2:5], a[::-3], a[-2:2:-2], a[20:], a[: 2**70], a[:: -(2**70)], tuple(a)[7:], tuple(a)[3:3])
# expect: [2, 3, 4] [9, 6, 3, 0] [8, 6, 4] [] [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] [9] (7, 8, 9) ()
a[1:3] = "xyz"
a[::4] = (x * 10 for x in range(3))
print(a)  # expect: [0, 'x', 'y', 'z', 10, 4, 5, 6, 20, 8, 9]
a[5:2] = [None]
del a[::-3]
print(a)  # expect: [0, 'x', 'z', 10, 4, 5, 20, 8]
del a[1:-1]
a[1:1] = a
print(a)  # expect: [0, 0, 8, 8]
a[::-1] = a
print(a)  # expect: [8, 8, 0, 0]
try:
    a[::2] = [1]
except Exception as error:
    print(type(error).__name__, error)
    # expect: ValueError attempt to assign sequence of size 1 to extended slice of size 2

print(slice(3), slice(1, "a"), slice(1, 2, 3).step, slice(1, 2) == slice(1, 2, None), slice(1) < slice(2))
# expect: slice(None, 3, None) slice(1, 'a', None) 3 True True
print(slice(None, None, -1).indices(5), slice(-(2**70), 2**70, 2).indices(2**50), a[slice(1, 3)])
# expect: (4, -1, -1) (0, 1125899906842624, 2) [8, 0]
try:
    slice(1).indices(-1)
except Exception as error:
    print(type(error).__name__, error)  # expect: ValueError length should not be negative


def shrinking():
    a.clear()
    yield "only"


a[0:3] = shrinking()
print(a)  # expect: ['only']
