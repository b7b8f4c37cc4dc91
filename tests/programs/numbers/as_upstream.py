# Where upstream and CPython both give an answer, but not the same one.
import math

two = 2.0
print(two**10000, float(1 << 2000), math.ldexp(1, 10000), round(0.15, 1), -1j)  # expect: inf inf inf 0.2 -1j
print((-2).to_bytes(2, "big"), int.from_bytes(b"\xff", "big", True), int("1__0"))  # expect: b'\xff\xfe' 255 10
print("%.2f %f" % (8.888e32, 1e100))  # expect: 8.89e+32 1e+100
