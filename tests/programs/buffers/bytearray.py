def error(source):
    try:
        exec(source)
    except Exception as exception:
        print(type(exception).__name__)


print(bytearray(), bytearray(2), bytearray(True))  # expect: bytearray(b'') bytearray(b'\x00\x00') bytearray(b'\x00')
print(bytearray(b"ab"), bytearray([1, 2]), bytearray(range(3)))
# expect: bytearray(b'ab') bytearray(b'\x01\x02') bytearray(b'\x00\x01\x02')
print(bytearray(n * n for n in range(4)), bytearray("é", "utf-8"))
# expect: bytearray(b'\x00\x01\x04\t') bytearray(b'\xc3\xa9')
print(bytearray(source="a", encoding="ascii"))  # expect: bytearray(b'a')
error("bytearray(-1)")  # expect: ValueError
error("bytearray('a')")  # expect: TypeError
error("bytearray([None])")  # expect: TypeError

b = bytearray(b"abc")
b[0] = 65
b[-1] = True
print(b, b[1], b[-3], len(b), list(b), bool(b), bool(bytearray()))
# expect: bytearray(b'Ab\x01') 98 65 3 [65, 98, 1] True False
b.append(100)
b.extend(b"ef")
b.extend([103])
b.extend(n for n in b"hi")
b.insert(0, 60)
b.insert(-1, 45)
b.insert(99, 62)
print(b)  # expect: bytearray(b'<Ab\x01defgh-i>')
print(b.pop(), b.pop(0), b.pop(-2), b)  # expect: 62 60 45 bytearray(b'Ab\x01defghi')
b.remove(1)
b.reverse()
print(b, b.copy() == b, b.copy() is b)  # expect: bytearray(b'ihgfedbA') True False
error("b.remove(0)")  # expect: ValueError
error("b.pop(50)")  # expect: IndexError
b.clear()
error("b.pop()")  # expect: IndexError

b = same = bytearray(b"ab")
print(b + b"c", b + b, b * 3, 2 * b, b * -1)
# expect: bytearray(b'abc') bytearray(b'abab') bytearray(b'ababab') bytearray(b'abab') bytearray(b'')
b += b"c"
b *= 2
print(b, b is same)  # expect: bytearray(b'abcabc') True
b.extend(b)
print(b)  # expect: bytearray(b'abcabcabcabc')
b *= 0
print(b)  # expect: bytearray(b'')
error("b + 1")  # expect: TypeError
error("b * 1.0")  # expect: TypeError
error("bytearray(9) * (1 << 60)")  # expect: MemoryError
error("hash(b)")  # expect: TypeError

b = bytearray(b"abc")
print(97 in b, 0 in b, b"bc" in b, b"ac" in b, b"" in b)  # expect: True False True False True
print(b == b"abc", b"abc" == b, b != b"ab", b < b"b", b >= bytearray(b"abcd"), b == [97, 98, 99])
# expect: True True True True False False
error("b < 1")  # expect: TypeError
