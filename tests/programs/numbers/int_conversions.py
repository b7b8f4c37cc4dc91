print(int(), int(True), int(-2.9), int(1e20), int(" -1_000 "), int(b"+12"), int(bytearray(b"7")))
# expect: 0 1 -2 100000000000000000000 -1000 12 7
print(int("0x_ff", 0), int("-0O17", 0), int("0b1", 16), int("00", 0), int("Zz", 36), int("11", base=2))
# expect: 255 -15 177 0 1295 3
print(int("9" * 30), int("f" * 30, 16), int("z" * 20, 36))
# expect: 999999999999999999999999999999 1329227995784915872903807060280344575 13367494538843734067838845976575
print((258).to_bytes(3, "little"), (258).to_bytes(length=2, byteorder="big"), (7).to_bytes(), (0).to_bytes(0))
# expect: b'\x02\x01\x00' b'\x01\x02' b'\x07' b''
print((-(1 << 63)).to_bytes(8, "big", signed=True), (1 << 64).to_bytes(9, "little"))
# expect: b'\x80\x00\x00\x00\x00\x00\x00\x00' b'\x00\x00\x00\x00\x00\x00\x00\x00\x01'
print(int.from_bytes(b"\x01\x00"), int.from_bytes([1, 0], "little"), int.from_bytes(b"\xff" * 9, "big"))
# expect: 256 1 4722366482869645213695
print(int.from_bytes(b"\xff" * 9, signed=True), int.from_bytes(b"\x80" + bytes(8), signed=True), int.from_bytes(b""))
# expect: -1 -2361183241434822606848 0


class Number:
    def __int__(self):
        return 1 << 70

    def __float__(self):
        return 2.5

    def __complex__(self):
        return 3j

    def __round__(self, places="none"):
        return places


class Index:
    def __index__(self):
        return 65


print(int(Number()), float(Number()), complex(Number()), round(Number()), round(Number(), 2))
# expect: 1180591620717411303424 2.5 3j none 2
print(int(Index()), float(Index()), hex(Index()))  # expect: 65 65.0 0x41
