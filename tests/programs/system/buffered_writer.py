import io

target = io.BytesIO()
writer = io.BufferedWriter(target, 4)
print(writer.write(b"abc"), target.getvalue())  # expect: 3 b''
writer.write(b"defgh")
print(target.getvalue())  # expect: b'abcdefgh'
writer.write(b"i")
writer.flush()
print(target.getvalue())  # expect: b'abcdefghi'


class Sink(io.IOBase):
    is_ready = False

    def write(self, data):
        if not self.is_ready:
            return None
        print(bytes(data))
        return len(data)

    def close(self):
        print("closed")


sink = Sink()
with io.BufferedWriter(sink, 8) as writer:
    writer.write(b"kept")
    try:
        writer.flush()
    except OSError:
        print("not ready")  # expect: not ready
    sink.is_ready = True
# expect: b'kept'
# expect: closed
io.BufferedWriter(target, 0)  # raises: ValueError: buffer size must be positive
