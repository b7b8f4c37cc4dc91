import asyncio
import errno
import sys


class socket:
    """Stands in for the module: connections in memory."""

    SOCK_STREAM = SOL_SOCKET = SO_REUSEADDR = 1
    listeners = {}

    @staticmethod
    def getaddrinfo(host, port, *_):
        return [(2, 1, 0, "", (host, port))]

    class socket:
        def __init__(self, *_):
            self.incoming, self.peer, self.address, self.is_closed = [], None, None, False

        def setblocking(self, blocks):
            assert not blocks

        def setsockopt(self, *_):
            pass

        def bind(self, address):
            if address in socket.listeners:
                raise OSError(errno.EADDRINUSE)
            self.address = address

        def listen(self, backlog):
            socket.listeners[self.address] = self

        def connect(self, address):
            if address not in socket.listeners:
                raise OSError(errno.ECONNREFUSED)
            self.peer = socket.socket()
            self.peer.peer = self
            socket.listeners[address].incoming.append((self.peer, "client"))
            raise OSError(errno.EINPROGRESS)

        def ioctl(self, request, wanted):
            return wanted & (4 | bool(self.incoming))

        def write(self, data):
            self.peer.incoming.append(bytes(data))
            return len(data)

        def read(self, size=0):
            return self.incoming.pop(0)

        accept = read

        def close(self):
            if self.peer and not self.is_closed:
                self.write(b"")
            self.is_closed = True
            socket.listeners.pop(self.address, None)


sys.modules["socket"] = socket


async def shout(reader, writer):
    async with writer:
        print("from", writer.get_extra_info("peername"))  # expect: from client
        writer.write((await reader.read(10)).upper())


async def main():
    async with await asyncio.start_server(shout, "here", 1):
        reader, writer = await asyncio.open_connection("here", 1)
        writer.write(b"hello")
        await writer.drain()
        print(await reader.read())  # expect: b'HELLO'
        try:
            await asyncio.start_server(shout, "here", 1)
        except OSError as error:
            print(error.errno == errno.EADDRINUSE)  # expect: True

    server = await asyncio.start_server(shout, "here", 1)
    waiting = asyncio.create_task(server.wait_closed())
    await asyncio.sleep(0)
    waiting.cancel()
    await asyncio.wait([waiting])
    print(waiting.cancelled(), socket.listeners)  # expect: True {}
    await asyncio.open_connection("here", 1)


asyncio.run(main())  # raises: OSError: [Errno 111] ECONNREFUSED
