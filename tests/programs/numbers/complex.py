z = 1 + 2j
print(z + z, z - 1, 2 * z, z * z, z / 2j, 5 / z, -z, z.conjugate(), z.real, z.imag)
# expect: (2+4j) 2j (2+4j) (-3+4j) (1-0.5j) (1-2j) (-1-2j) (1-2j) 1.0 2.0
print(z**2, z**-1, z**0, 0j**2, abs(3 + 4j), abs(complex(3e200, 4e200)) > 4.9e200, complex(1e300, 1e300) / 1e300j)
# expect: (-3+4j) (0.2-0.4j) (1+0j) 0j 5.0 True (1-1j)
print("%.6f %.6f" % ((z**z).real, ((-8) ** 0.5).imag))  # expect: -0.222517 2.828427
print(z == 1 + 2j, z != 1, complex(2) == 2, complex(2**53) == 2**53 + 1, z == "z")
# expect: True True True False False
print(complex(), complex(1.5), complex(imag=2), complex(z, z), complex(1, -0.0), complex(1e16, 1e-5))
# expect: 0j (1.5+0j) 2j (-1+3j) (1-0j) (1e+16+1e-05j)
print(complex("j"), complex(" -1.5e1-J "), complex("(1+2j)"), complex("inf"), complex("1+nanj"))
# expect: 1j (-15-1j) (1+2j) (inf+0j) (1+nanj)
