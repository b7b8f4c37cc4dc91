import micropython


class Counter:
    total = 0

    def add(self, amount=1):
        self.total += amount


def handler(counter, items, data):
    for i in range(3):
        counter.add()
    for item in items:
        counter.add(item)
    data[0:2] = b"xy"
    try:
        return [counter]
    except MemoryError:
        return "refused"


def main():
    counter = Counter()
    counter.total = 0
    items, data = (10, 20), bytearray(3)
    micropython.heap_lock()
    result = handler(counter, items, data)
    depth = micropython.heap_unlock()
    print(result, depth, counter.total, data)


main()  # expect: refused 0 33 bytearray(b'xy\x00')
print(micropython.const(3), micropython.opt_level())  # expect: 3 0
micropython.opt_level(1)
exec("assert False\nprint(__debug__)")  # expect: False
