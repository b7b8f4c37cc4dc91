import micropython
import struct
from array import array


def work(data, view, numbers):
    micropython.heap_lock()
    data[0] = data[-1]
    data[1:3] = b"xy"
    view[3:5] = b"zw"
    numbers[0] = numbers[1] + 1
    struct.pack_into("B", view, 5, 33)
    total = 0
    for number in numbers:
        total += number
    try:
        data += b"much more than there is room for"
    except MemoryError:
        total = -total
    micropython.heap_unlock()
    print(data, total)


data = bytearray(b"abcdefg")
work(data, memoryview(data), array("i", [0, 20]))  # expect: bytearray(b'gxyzw!g') -41
