inf = float("inf")
nan = float("nan")
print(0.1 + 0.2, 1e15, 1e16, 0.0001, 0.00001, -0.0, 5e-324, 1.7976931348623157e308, 123456.789, inf, -nan)
# expect: 0.30000000000000004 1000000000000000.0 1e+16 0.0001 1e-05 -0.0 5e-324 1.7976931348623157e+308 123456.789 inf nan
print(float(), float(" -1_0.5e-1 "), float(".5"), float("5."), float("-Infinity"), float(b"1e400"), float("1e23"))
# expect: 0.0 -1.05 0.5 5.0 -inf inf 1e+23
seven = 7.5
print(divmod(seven, 2), divmod(-seven, 2), divmod(seven, -2.5), -seven % inf, 0.0 // -seven, 1 // 0.1)
# expect: (3.0, 1.5) (-4.0, 0.5) (-3.0, -0.0) inf -0.0 9.0
print(seven**2, 2**-seven, (-seven) ** 3, 1**nan, (-1) ** inf, 0.0**-inf)
# expect: 56.25 0.005524271728019903 -421.875 1.0 1.0 inf

# Comparisons with ints are exact, and equal numbers hash alike.
odd = 2**53 + 1
print(float(odd) == odd, float(odd) < odd, odd - 1 == float(odd), 10**400 < inf, -(10**400) > -inf, odd != nan)
# expect: False True True True True True
print(len({1, 1.0, True, 1 + 0j}), len({2**80, 2.0**80, complex(2**80)}), len({0.5, 0.25}), hash(-3.0))
# expect: 1 1 2 -3
print(float(2**64 + 2**11), float(2**64 + 2**11 + 1), int(2.0**70), int(-(2.0**63)))
# expect: 1.8446744073709552e+19 1.8446744073709556e+19 1180591620717411303424 -9223372036854775808

print(round(0.5), round(1.5), round(-2.5), round(1e20), round(3.14159, 2), round(1250.0, -2), round(-0.4, 0))
# expect: 0 2 -2 100000000000000000000 3.14 1200.0 -0.0
print(round(1.5, 400), round(1.5, -400), round(inf, 2), round(inf, -2), round(1e300, 20), round(2.5, None))
# expect: 1.5 0.0 inf inf 1e+300 2
print(seven.real, seven.imag, seven.conjugate(), seven.is_integer(), (1e20).is_integer(), inf.is_integer())
# expect: 7.5 0.0 7.5 False True False

print("%.2f %.0f %.0f %.1f %.3f %.0f" % (0.125, 2.5, 0.5, 9.96, 1e-9, 1e23))
# expect: 0.12 2 0 10.0 0.000 99999999999999991611392
print("%.25f %.20e" % (0.1, 1 / 3))  # expect: 0.1000000000000000055511151 3.33333333333333314830e-01
print("%g %g %g %.3g %.0e %e" % (100000, 1000000, 0.00001234, 999.5, 95, 0))
# expect: 100000 1e+06 1.234e-05 1e+03 1e+02 0.000000e+00
