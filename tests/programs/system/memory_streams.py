import io

data = io.BytesIO(b"one\ntwo\nthree")
print(data.read(0), data.read(2), data.readline(), data.readline(2), data.tell())
# expect: b'' b'on' b'e\n' b'tw' 6
print(data.readlines(), data.read(), data.read(None))  # expect: [b'o\n', b'three'] b'' b''
print(data.seek(-5, io.SEEK_END), data.write(b"TH"), data.seek(1, io.SEEK_CUR), data.read(-1))
# expect: 8 2 11 b'ee'
print(data.seek(15), data.read(), data.write(b"!"), data.getvalue())  # expect: 15 b'' 1 b'one\ntwo\nTHree\x00\x00!'
data.seek(0)
window = bytearray(6)
print(data.readinto(window), window, list(data))  # expect: 6 bytearray(b'one\ntw') [b'o\n', b'THree\x00\x00!']

source = bytearray(b"abc")
copied = io.BytesIO(source)
source[0] = 0
print(copied.read())  # expect: b'abc'

text = io.StringIO("añb€\nc😀d")
print(text.read(2).encode(), text.tell(), text.readline(2).encode(), text.tell(), text.seek(0, 2))
# expect: b'a\xc3\xb1' 2 b'b\xe2\x82\xac' 4 8
print(text.seek(1), text.write("n😀e"), text.tell(), text.getvalue().encode())
# expect: 1 3 4 b'an\xf0\x9f\x98\x80e\nc\xf0\x9f\x98\x80d'
print(text.seek(7), text.read().encode(), text.seek(2), text.read(1).encode())
# expect: 7 b'd' 2 b'\xf0\x9f\x98\x80'
text.seek(11)
text.writelines(word for word in ("é", "z"))
print(text.tell(), text.getvalue().encode())
# expect: 13 b'an\xf0\x9f\x98\x80e\nc\xf0\x9f\x98\x80d\x00\x00\x00\xc3\xa9z'

with io.StringIO() as scratch:
    print(scratch.closed)  # expect: False
print(scratch.closed)  # expect: True
scratch.close()
for action in (scratch.read, scratch.getvalue, scratch.tell, lambda: scratch.write("a"), lambda: next(scratch)):
    try:
        action()
    except ValueError:
        print("ValueError")
# expect: ValueError
# expect: ValueError
# expect: ValueError
# expect: ValueError
# expect: ValueError


class Named(io.BytesIO):
    def __init__(self, name):
        super().__init__(name.encode())
        self.name = name


named = Named("abc")
print(named.name, named.read())  # expect: abc b'abc'

view = io.TextIOWrapper(io.BytesIO("é\nb".encode()), encoding="utf-8")
print([len(line) for line in view], view.buffer.tell())  # expect: [2, 1] 4
