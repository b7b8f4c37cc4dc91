# no-stress
import gc
import weakref


class Thing:
    pass


finished = []
for number in range(5000):
    weakref.finalize(Thing(), finished.append, number)
for _ in range(1000):
    if len(finished) < 5000:
        bytearray(100_000)
print(sorted(finished) == list(range(5000)))  # expect: True

# A callback may collect, and so make more callbacks due.
things = [Thing() for _ in range(50)]


def release():
    if things:
        things.pop()
        gc.collect()


for thing in things:
    weakref.finalize(thing, release)
thing = None
things.pop()
gc.collect()
print(things)  # expect: []
