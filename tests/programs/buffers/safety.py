# No program can reach freed memory, or make an object out of bytes.
import gc
import struct
from array import array


def error(source):
    try:
        exec(source)
    except Exception as exception:
        print(type(exception).__name__)


# A view keeps the bytes that it was made from.
data = bytearray(b"abcd")
view = memoryview(data)[1:]
data.extend(bytes(1000))
data = None
constant = memoryview(bytes(range(3)))[1:]
gc.collect()
print(bytes(view), list(constant))  # expect: b'bcd' [1, 2]

objects = array("O", [[1], [2]])
view = memoryview(objects)
objects.extend([n] for n in range(20))
del objects[:21]
gc.collect()
print(list(view), objects)  # expect: [[1], [2]] array('O', [[19]])
print(bytes(objects), array("O", b"ab"))  # expect: b'' array('O', [97, 98])
error("objects[:] = array('q', [1])")  # expect: ValueError
error("array('q', [1])[:] = objects")  # expect: ValueError
error("objects + bytes(8)")  # expect: TypeError
error("view.cast('B')")  # expect: ValueError
error("struct.pack_into('q', objects, 0, 1)")  # expect: ValueError
error("struct.unpack('O', b'abcd')")  # expect: ValueError
error("struct.unpack('S', b'abcd')")  # expect: ValueError


class Meddler:
    def __init__(self, action):
        self.action = action

    def __bool__(self):
        self.action()
        return True

    def __float__(self):
        self.action()
        return 1.0


data = bytearray(4)
error("struct.pack_into('?', data, 3, Meddler(data.clear))")  # expect: ValueError
floats = array("d", [0])
error("floats[0] = Meddler(floats.pop)")  # expect: IndexError
error("floats.append(Meddler(lambda: floats.__init__('O')))")  # expect: RuntimeError

data = bytearray(b"ab")
data.extend(iter(data))
print(data)  # expect: bytearray(b'abab')
