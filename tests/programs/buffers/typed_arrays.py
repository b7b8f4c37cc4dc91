from array import array


def error(source):
    try:
        exec(source)
    except Exception as exception:
        print(type(exception).__name__)


print(array("b"), array("B", b"ab"), array("h", b"\x01\x00\xff\xff"))
# expect: array('b') array('B', [97, 98]) array('h', [1, -1])
print(array("i", range(3)), array("d", array("b", [1, -2])), array("f", (n / 2 for n in range(3))))
# expect: array('i', [0, 1, 2]) array('d', [1.0, -2.0]) array('f', [0.0, 0.5, 1.0])
print(array("b", [-128, 127]), array("H", [65535]), array("I", [2**32 - 1]), array("i", [-(2**31)]))
# expect: array('b', [-128, 127]) array('H', [65535]) array('I', [4294967295]) array('i', [-2147483648])
print(array("q", [-(2**63), 2**63 - 1]), array("Q", [2**64 - 1]))
# expect: array('q', [-9223372036854775808, 9223372036854775807]) array('Q', [18446744073709551615])
print([array(code).itemsize for code in "bBhHiIqQfd"], array("H").typecode)  # expect: [1, 1, 2, 2, 4, 4, 8, 8, 4, 8] H
error("array('z')")  # expect: ValueError
error("array('b', 1)")  # expect: TypeError
error("array('b', [1.5])")  # expect: TypeError
error("array('f', ['1'])")  # expect: TypeError

a = array("h", [3, 1, 3])
a.append(-4)
a.extend([5])
a.insert(1, 9)
a += array("h", [3])
print(a, a.pop(), a.count(3), a.index(3, 1), 9 in a, 8 in a, "9" in a)
# expect: array('h', [3, 9, 1, 3, -4, 5]) 3 2 3 True False False
a.remove(9)
a.reverse()
print(a.tolist(), a.tobytes())  # expect: [5, -4, 3, 1, 3] b'\x05\x00\xfc\xff\x03\x00\x01\x00\x03\x00'
a.byteswap()
a.frombytes(b"\x02\x00")
print(a, a[:1] * 2, a[:1] + a[-1:])
# expect: array('h', [1280, -769, 768, 256, 768, 2]) array('h', [1280, 1280]) array('h', [1280, 2])
error("a.index(77)")  # expect: ValueError
error("a.frombytes(b'x')")  # expect: ValueError

print(a == a[:], a != a[1:], array("B", b"a") == b"a", array("h", [1]) == array("H", [1]))
# expect: True True False True
print(array("h", [-1]) < array("h", [0]), array("H", [256]) > array("H", [1]), array("d", [0.5]) <= array("b", [0]))
# expect: True True False

# A NaN's payload must not survive as part of a value.
odd = array("d", b"\x10\x00\x00\x00\x00\x00\xfd\xff")[0]
print(type(odd), odd)  # expect: <class 'float'> nan
