import struct


def error(source):
    try:
        exec(source)
    except struct.error:
        print("error")


print([struct.calcsize(f) for f in ("", "bq", "<bq", "=bl", "3sh", "!2x3H", "b 2h", b"d", "0s0h")])
# expect: [0, 16, 9, 5, 6, 8, 6, 8, 0]
print(struct.pack("<bHi", -1, 258, -2), struct.pack(">bHi", -1, 258, -2), struct.pack("bxh", 1, 2))
# expect: b'\xff\x02\x01\xfe\xff\xff\xff' b'\xff\x01\x02\xff\xff\xff\xfe' b'\x01\x00\x02\x00'
print(struct.unpack(">Qq", b"\xff" * 16), struct.unpack("<3B", memoryview(b"-abc")[1:]))
# expect: (18446744073709551615, -1) (97, 98, 99)
print(struct.pack("2s3s0s", b"abc", b"d", b"e"), struct.unpack("2sx1s", b"ab-c"))
# expect: b'abd\x00\x00' (b'ab', b'c')
print(struct.pack("??c4p", [], "x", b"c", b"hello"), struct.unpack("?c3p", b"\x02c\x01ab"))
# expect: b'\x00\x01c\x03hel' (True, b'c', b'a')
print(struct.pack(">efd", 1.5, -2, 0.1))  # expect: b'>\x00\xc0\x00\x00\x00?\xb9\x99\x99\x99\x99\x99\x9a'
print(struct.unpack(">5e", b"\x00\x01\x03\xff\x7b\xff\xfc\x00\x7e\x01"))
# expect: (5.960464477539063e-08, 6.097555160522461e-05, 65504.0, -inf, nan)

buffer = bytearray(b"........")
struct.pack_into(">H", buffer, 1, 0x4142)
struct.pack_into("2s", memoryview(buffer)[4:], -3, b"z")
print(buffer, struct.unpack_from("2s", buffer, 1), struct.unpack_from("c", buffer, offset=-1))
# expect: bytearray(b'.AB..z\x00.') (b'AB',) (b'.',)

error("struct.calcsize('z')")  # expect: error
error("struct.calcsize('99999999999999999999s')")  # expect: error
error("struct.pack('c', b'ab')")  # expect: error
error("struct.unpack('2i', b'1234')")  # expect: error
error("struct.unpack_from('b', buffer, 8)")  # expect: error
error("struct.pack_into('i', buffer, 6, 0)")  # expect: error
