import io


def failure(action):
    try:
        action()
    except Exception as error:
        return repr(error)


class Slow(io.IOBase):
    def write(self, data):
        print(data)
        return 2 if len(data) > 2 else len(data)


class Broken(io.IOBase):
    def write(self, data):
        return -5

    def ioctl(self, request, argument):
        return 0


print("abcde", 12, file=Slow())
# expect: bytearray(b'abcde')
# expect: bytearray(b'cde')
# expect: bytearray(b'e')
# expect: bytearray(b' ')
# expect: bytearray(b'12')
# expect: bytearray(b'\n')
print(failure(lambda: print(1, file=Broken())))  # expect: OSError(5,)
print(failure(lambda: print(1, file=3)))  # expect: OSError('stream operation not supported',)

data = io.BytesIO()
print(data.write(b"abcdef", 2), data.write(b"abcdef", 4, 9), data.write("gh"), data.getvalue())
# expect: 2 2 2 b'abefgh'
print(data.seek(-99, 1), failure(lambda: data.seek(-1)), failure(lambda: data.write(1)))
# expect: 0 OSError(22,) TypeError('object with buffer protocol required',)
window = bytearray(4)
print(data.readinto(window, 3), window)  # expect: 3 bytearray(b'abe\x00')
