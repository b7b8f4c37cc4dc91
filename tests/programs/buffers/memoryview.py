from array import array


def error(source):
    try:
        exec(source)
    except Exception as exception:
        print(type(exception).__name__)


b = bytearray(b"abcdef")
view = memoryview(b)
middle = view[1:-1][1:]
middle[0] = 67
middle[1:] = b"DE"
print(b, len(middle), middle[-1], list(middle), bytes(middle), middle.obj is b)
# expect: bytearray(b'abCDEf') 3 69 [67, 68, 69] b'CDE' True
view[1:] = view[:-1]
view[::2] = view[:3]
print(b, view.hex(), view[:2].hex(":"), 97 in view)  # expect: bytearray(b'aaaCbE') 616161436245 61:61 True
print(middle == b[2:5], b"x" != middle, view[:0] == b"", bool(view[3:3]))  # expect: True True True False
error("view[:2] = b'x'")  # expect: ValueError
error("view[:1] = [1]")  # expect: TypeError
error("view[6]")  # expect: IndexError
error("del view[0]")  # expect: TypeError
error("view + b''")  # expect: TypeError
error("memoryview(1)")  # expect: TypeError

print(view.readonly, memoryview(b"a").readonly, view.toreadonly()[1:].readonly)  # expect: False True True
error("memoryview(b'a')[0] = 1")  # expect: TypeError
error("view.toreadonly()[:1] = b'x'")  # expect: TypeError

a = array("h", [1, -2, 3])
words = memoryview(a)
words[2] = 300
print(a, words.itemsize, words.format, words.nbytes, words[1:].tolist(), words[:1].tobytes())
# expect: array('h', [1, -2, 300]) 2 h 6 [-2, 300] b'\x01\x00'
print(words.cast("B").tolist(), memoryview(b"\x01\x00\x00\x01").cast("H").tolist())
# expect: [1, 0, 254, 255, 44, 1] [1, 256]
print(words == a, words[:1] == b"\x01", words == bytes(a))  # expect: True True False
error("words[:1] = b'ab'")  # expect: ValueError
error("memoryview(b'abc').cast('H')")  # expect: TypeError
