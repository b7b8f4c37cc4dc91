data = b"a\x00\xff'z"
print(data, len(data), data[2], data[-1], list(data), data[1:3], data[::-2])
# expect: b"a\x00\xff'z" 5 255 122 [97, 0, 255, 39, 122] b'\x00\xff' b'z\xffa'
print(bytes(), bytes(2), bytes(True), bytes([1, 255]), bytes(range(3)), bytes(n for n in (65, 66)))
# expect: b'' b'\x00\x00' b'\x00' b'\x01\xff' b'\x00\x01\x02' b'AB'
print(bytes(bytearray(b"ab")), bytes("é", "utf-8"), bytes(source="é", encoding="latin-1"))
# expect: b'ab' b'\xc3\xa9' b'\xe9'
print(b"a" + b"b", b"a" + bytearray(b"b"), b"ab" * 2, 0 * b"ab")  # expect: b'ab' b'ab' b'abab' b''
print(b"a" < b"\xff", b"a" == bytearray(b"a"), b"a" == "a", hash(b"ab") == hash(b"a" + bytes([98])))
# expect: True True False True
print(255 in data, 1 in data, b"'z" in data)  # expect: True False True
print(data.hex(), data.hex(":"), data.hex(" ", 2), data.hex("-", -2), bytearray(b"\n").hex())
# expect: 6100ff277a 61:00:ff:27:7a 61 00ff 277a 6100-ff27-7a 0a
print(bytes.fromhex(" 0aFf 10 "), bytearray.fromhex("41"))  # expect: b'\n\xff\x10' bytearray(b'A')


class Packet:
    def __bytes__(self):
        return b"packet"


print(bytes(Packet()))  # expect: b'packet'
