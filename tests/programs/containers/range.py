r = range(2, 20, 3)
print(r, range(3), len(r), r[1], r[-1], r[1:4], r[::-2], list(reversed(r)), r.start, r.stop, r.step)
# expect: range(2, 20, 3) range(0, 3) 6 5 17 range(5, 14, 3) range(17, -1, -6) [17, 14, 11, 8, 5, 2] 2 20 3
print(8 in r, 9 in r, 20 in r, 8.0 in r, "8" in r, True in range(2), -4 in range(0, -9, -2), 2**70 in r)
# expect: True False False True False True True False
print(r.index(11), r.count(11), r.count(12), bool(range(5, 5)), list(range(5, 0, -2)))  # expect: 3 1 0 False [5, 3, 1]
print(range(0) == range(4, 2), range(1, 2, 5) == range(1, 2), r != range(2, 18, 3), {range(3): 1}[range(0, 3, 1)])
# expect: True True False 1
wide = range(-(2**62), 2**62, 2**40)
print(len(wide), wide[-1], wide[2**22 :][:2], 2**61 in wide, 2**61 + 1 in wide)
# expect: 8388608 4611684918915760128 range(0, 2199023255552, 1099511627776) True False
print(list(range(2**62, 2**62 + 2)), next(reversed(range(2**60))), range(2**60)[: 2**70], 10**15 in range(10**16))
# expect: [4611686018427387904, 4611686018427387905] 1152921504606846975 range(0, 1152921504606846976) True
