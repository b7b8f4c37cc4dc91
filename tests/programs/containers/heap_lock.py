import micropython
from collections import deque


def work(items, source, queue, table):
    micropython.heap_lock()
    items[1:3] = source
    items.sort()
    queue.append(max(items) + sum(source))
    for key in table:
        table[key] = min(items)
    micropython.heap_unlock()


items, queue, table = [4, 0, 0, 1], deque((), 2), {"least": None}
work(items, (3, 2), queue, table)
print(items, list(queue), table)  # expect: [1, 2, 3, 4] [9] {'least': 1}
