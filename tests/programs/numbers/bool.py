# As upstream, a bool is not an int, and each operator on it gives one.
yes, no = True, False
print(isinstance(yes, int), yes + yes, yes & yes, yes | no, yes ^ yes, ~yes, -yes, abs(yes))
# expect: False 2 1 1 0 -2 -1 1
print(yes == 1, no == 0.0, yes < 2, 1.5 * yes, (1 << 70) * no, yes / 2, hash(yes))
# expect: True True True 1.5 0 0.5 1
print(bool(), bool(0), bool(1 << 70), bool(-0.0), bool(0j), bool("x"), bool([]), repr(no))
# expect: False False True False False True False False
