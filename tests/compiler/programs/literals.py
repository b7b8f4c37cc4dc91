from micropython import const

WIDTH = const(6)
_MASK = const((1 << WIDTH) - 1)
_ROW = const((WIDTH, "text", b"\x00\xff", None, (2.5, ...)))
ROOT = const(WIDTH**0.5 // 1)
print(WIDTH, _MASK, _ROW, ROOT, "_MASK" in globals(), "WIDTH" in globals())
print(0x_FF, 0o17, 0b1_01, 1_000, 47, 48, -16, -17, 2**30 - 1, 2**30, -(2**30), -(2**30) - 1, 10**30)
print(1.0, 0.5e3, 1e21, 1e999, -1e999, -0.0, 2j, 1.5e-7j, (1, 1.0, True), 7 / 2, -7 // 2, -7 % 2, 2**-1)
print("tab\t\x41\101\u00e9\U0001f40d\q", r"\n\"", b"\n\u0041", "ab", "é", len("\ud83d\ude00"))
print("""one
two \
three""")
value, width = 3.14159, 8
print(f"{value:{width}.2f}|{'a'!r:>5}|{{}}|{width=}|{f'{width:03}'}|{width, 1}", rf"\n{width}")
print(t"a{value!s:>{width}}b{width}{width=}", t"")
