# Results that cross between small and big ints, in both directions.
edge = 1 << 48
big = 10**30
print(edge - 1, edge, -edge, -edge - 1)  # expect: 281474976710655 281474976710656 -281474976710656 -281474976710657
print((edge - 1) + 1 == edge, -(-edge), abs(-edge), ~edge, -edge // -1)
# expect: True 281474976710656 281474976710656 -281474976710657 281474976710656
print((edge - 1) * (edge - 1), big - (big - 7))  # expect: 79228162514263774643590529025 7
print(divmod(big, 7), divmod(-big, 7))
# expect: (142857142857142857142857142857, 1) (-142857142857142857142857142858, 6)
print(divmod(big, -edge), divmod(5, -big))
# expect: (-3552713678800501, -19884624838656) (-1, -999999999999999999999999999995)
print((3 * big + 1) // big, (3 * big) // big, (3 * big - 1) // big, (-7 * big) // (2 * big))  # expect: 3 3 2 -4
print(big & 0xFF00FF0000, -big & 0xFFFFFFFFFFFFFFFF, -big | 255, big ^ -big)
# expect: 1005022347264 13369799803404288000 -999999999999999999999999999745 -2147483648
print(-big >> 70, -(1 << 70) >> 70, big >> 200, -big >> big, 0 << 1000)  # expect: -847032948 -1 0 -1 0
three = 3
print(three**40, (-three) ** 41, (-2) ** (three * 21), three**0, three**-2)
# expect: 12157665459056928801 -36472996377170786403 -9223372036854775808 1 0.1111111111111111
print(1**big, (-1) ** big, (-1) ** (big + 1), 0**big)  # expect: 1 1 -1 0
print(big / 3, 1 / big, (1 << 2000) / (1 << 1999), -(10**400) / 10**398)
# expect: 3.333333333333333e+29 1e-30 2.0 -100.0
print(pow(3, big, 1000003), pow(-3, 5, 7), pow(3, 5, -7), pow(5, 0, 1), pow(38, -1, 97), pow(2, 3, None))
# expect: 143896 2 -2 0 23 8
print(pow(base=7, exp=-3, mod=big + 3))  # expect: 157434402332361516034985422741
print(round(25, -1), round(35, -1), round(-26, -1), round(big + 500, -3), round(7, 2), round(7, -100))
# expect: 20 40 -30 1000000000000000000000000000000 7 0
print(bin(-5), oct(big), hex(-big), hex(True))
# expect: -0b101 0o1447626234640431647336510000000000 -0xc9f2c9cd04674edea40000000 0x1
print((0).bit_length(), (-255).bit_length(), big.bit_length(), big.bit_count(), True.bit_length())
# expect: 0 8 100 37 1
print(big.real == big, big.imag, (5).numerator, (5).denominator, (5).conjugate())  # expect: True 0 5 1 5

# Large enough for the host to multiply and divide.
huge = three**9000
print((huge * huge) // huge == huge, (huge * huge + 5) % huge, len(str(huge)), int(str(huge)) == huge)
# expect: True 5 4295 True
