import asyncio
import io


class Pipe(io.IOBase):
    """Holds at most four bytes."""

    def __init__(self):
        self.held = b""
        self.is_closed = False

    def ioctl(self, request, wanted):
        return wanted & (bool(self.held or self.is_closed) | 4 * (len(self.held) < 4))

    def write(self, data):
        taken = bytes(data[: 4 - len(self.held)])
        self.held += taken
        return len(taken) or None

    def read(self, size):
        data, self.held = self.held[:size], self.held[size:]
        return data if data or self.is_closed else None

    def readline(self):
        return self.read(self.held.find(b"\n") + 1 or 4)

    def readinto(self, buffer):
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def close(self):
        self.is_closed = True


async def send(writer):
    writer.write(b"first line\n")
    writer.write(bytearray(b"0123456"))
    await writer.drain()
    writer.write("x and the rest")
    writer.close()
    await writer.wait_closed()


def driver_style(pipe):
    yield asyncio.core._io_queue.queue_read(pipe)
    return pipe.read(4)


async def main():
    pipe = Pipe()
    reader = asyncio.StreamReader(pipe, {"peername": "pipe"})
    try:
        await asyncio.wait_for(reader.read(1), 0.002)
    except asyncio.TimeoutError:
        print("nothing from", reader.get_extra_info("peername"))  # expect: nothing from pipe
    asyncio.create_task(send(asyncio.StreamWriter(pipe)))
    print(await reader.readline())  # expect: b'first line\n'
    print(await reader.readexactly(7))  # expect: b'0123456'
    buffer = bytearray(1)
    print(await reader.readinto(buffer), buffer)  # expect: 1 bytearray(b'x')
    print(await reader.read())  # expect: b' and the rest'
    print(await reader.read(5), await reader.readline())  # expect: b'' b''
    try:
        await reader.readexactly(1)
    except EOFError:
        print("EOFError")  # expect: EOFError

    pipe = Pipe()
    asyncio.get_event_loop().call_later(0.003, pipe.write, b"late")
    print(await driver_style(pipe))  # expect: b'late'

    pipe.ioctl = lambda request, wanted: -5
    await asyncio.StreamReader(pipe).read(1)


asyncio.run(main())  # raises: OSError: [Errno 5] EIO
