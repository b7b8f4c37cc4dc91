print("{} {} {{}}".format(1, "é"), "{1}{0}{1}".format("a", "b"), "{é}".format(é=None), "{a}".format_map({"a": 1}))
# expect: 1 é {} bab None 1
print("{0[1]} {0[key][0]} {1.real} {x.imag:.1f}".format({1: "one", "key": [2]}, 3, x=2j))  # expect: one 2 3 2.0
print("{!r} {!s:>3} {!a} {!r:.2}".format("é", 1, "é", "abc"))  # expect: 'é'   1 '\xe9' 'a
print("[{:5}] [{:€^6}] [{:>{}.{}}] [{:05}]".format("é", "a", "é€abc", 4, 2, "a"))
# expect: [é    ] [€€a€€€] [  é€] [a0000]
print("{:5d}|{:<5}|{:^+6}|{:*=6}|{: d}|{:05}|{:3}|{:c}".format(1, 2, 3, -4, 5, -6, True, 0x20AC))
# expect:     1|2    |  +3  |-****4| 5|-0006|  1|€
print("{:#b} {:#o} {:#06x} {:#X} {:x}".format(5, -8, 255, 255, -(1 << 70)))
# expect: 0b101 -0o10 0x00ff 0XFF -400000000000000000
print("{:,} {:_b} {:08,} {:#012_x} {:,}".format(-1234567, 255, 1234, 0xABCDE, 10**21))
# expect: -1,234,567 1111_1111 0,001,234 0x0_000a_bcde 1,000,000,000,000,000,000,000
print("{:.2f} {:+.1e} {:G} {:.1%} {:08.2f} {:F} {:f}".format(3.14159, 1234.5, 1e-10, 0.256, -1.5, float("inf"), 2))
# expect: 3.14 +1.2e+03 1E-10 25.6% -0001.50 INF 2.000000
print(
    "{:,.2f} {:,} {:012,.1f} {:#.0f} {:#g} {:#.1g} {:z.1f}".format(
        1234567.891, 1234567.891, 1234.5, 2.0, 1.5, 100.0, -0.01
    )
)
# expect: 1,234,567.89 1,234,567.891 00,001,234.5 2. 1.50000 1.e+02 0.0
print("{:.1f} [{:8}] {:.2}".format(1 + 2j, 1 - 2j, 1.234 + 2j))  # expect: 1.0+2.0j [  (1-2j)] (1.2+2j)
print(format(255, "x"), format("a"), format([1]), (1.5).__format__(".2f"))  # expect: ff a [1] 1.50


class Money:
    def __format__(self, spec):
        return "$" + format(5, spec)


class Celsius(float):
    def __format__(self, spec):
        return super().__format__(spec) + "°"


print(f"{Money()} {Money():03} {Celsius(2):.1f}", format(Money(), "+"))  # expect: $5 $005 2.0° $+5


class Wrong:
    def __format__(self, spec):
        return 1


format(Wrong())  # raises: TypeError: __format__ must return a str, not int
