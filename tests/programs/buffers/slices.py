from array import array


def error(source):
    try:
        exec(source)
    except Exception as exception:
        print(type(exception).__name__)


b = bytearray(b"0123456789")
print(b[2:5], b[-2:], b[5:2], b[::3], b[::-4])
# expect: bytearray(b'234') bytearray(b'89') bytearray(b'') bytearray(b'0369') bytearray(b'951')
b[1:3] = b"ab"
b[4:5] = b"long"
b[-4:] = b"."
b[3:1] = b"+"
print(b)  # expect: bytearray(b'0ab+3long5.')
b[:2] = [120, 121, 122]
b[-1:] = (n for n in b"!?")
print(b)  # expect: bytearray(b'xyzb+3long5!?')
b[2:4] = b
print(b)  # expect: bytearray(b'xyxyzb+3long5!?+3long5!?')
b[:] = b"abcdef"
b[::2] = b"ACE"
b[::-1] = b
print(b)  # expect: bytearray(b'fEdCbA')
error("b[::2] = b'ab'")  # expect: ValueError
error("b[:1] = 5")  # expect: TypeError
error("b[:1] = 'text'")  # expect: TypeError
error("b[::0]")  # expect: ValueError
del b[0]
del b[-2:]
print(b)  # expect: bytearray(b'EdC')

# Every kind of slice deletes what it deletes from a list.
agree = True
for start in (None, 1, -2):
    for stop in (None, 2, 9):
        for step in (1, 2, 3, -1, -3):
            items = list(range(10))
            numbers = array("i", items)
            del items[start:stop:step]
            del numbers[start:stop:step]
            agree = agree and list(numbers) == items
print(agree)  # expect: True

a = array("h", range(6))
a[1:3] = array("h", [-1, -2, -3])
a[::3] = array("h", [7, 8, 9])
print(a, a[::-2])  # expect: array('h', [7, -1, -2, 8, 3, 4, 9]) array('h', [9, 3, -2, 7])

queue = bytearray(range(256)) * 8
for _ in range(20):
    del queue[:150]
    queue += bytes(range(120))
print(len(queue), sum(queue), queue[0])  # expect: 1448 86604 112
