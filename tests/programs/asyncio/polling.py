import io
import micropython
import select
import sys


class Device(io.IOBase):
    def __init__(self, name, events, delay=0):
        self.name, self.events, self.delay = name, events, delay

    def __repr__(self):
        return self.name

    def ioctl(self, request, wanted):
        assert request == 3
        self.delay -= 1
        return 0 if self.delay >= 0 else self.events & (wanted | select.POLLHUP)


print(select.POLLIN, select.POLLOUT, select.POLLERR, select.POLLHUP)  # expect: 1 4 8 16
both, slow, quiet = Device("both", 5), Device("slow", 1, 3), Device("quiet", 0)
poller = select.poll()
poller.register(quiet)
print(poller.poll(0), poller.poll(3))  # expect: [] []
poller.register(slow)
print(poller.poll())  # expect: [(slow, 1)]
poller.register(both, select.POLLIN)
poller.register(both)
poller.modify(slow, select.POLLOUT)
print(poller.poll(-1))  # expect: [(both, 5)]

device = events = None
micropython.heap_lock()
for device, events in poller.ipoll(0, 1):
    pass
micropython.heap_unlock()
print(device, events, list(poller.ipoll(0)))  # expect: both 5 []

poller.register(both)
poller.register(slow)
for device, _ in poller.ipoll(0):
    print(device)
    poller.unregister(device)
# expect: slow
# expect: both

try:
    poller.modify(both, 1)
except OSError as error:
    print(error)  # expect: [Errno 2] ENOENT

print(select.select([quiet, both], (both, slow), [Device("gone", 16)], 0))  # expect: ([both], [both], [gone])
print(select.select([quiet], [], [], 0.002))  # expect: ([], [], [])

memory = io.BytesIO()
poller.register(memory)
poller.register(sys.stdout)
memory.close()
print([events for _, events in poller.poll(0)])  # expect: [32, 4]

poller.register("text")  # raises: OSError: stream operation not supported
