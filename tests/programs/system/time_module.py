import time

for moment in (0, 1.9, 951782399, 951782400, 1709251199, 4107542400):
    print(time.gmtime(moment), time.mktime(time.localtime(moment)))
# expect: (1970, 1, 1, 0, 0, 0, 3, 1) 0
# expect: (1970, 1, 1, 0, 0, 1, 3, 1) 1
# expect: (2000, 2, 28, 23, 59, 59, 0, 59) 951782399
# expect: (2000, 2, 29, 0, 0, 0, 1, 60) 951782400
# expect: (2024, 2, 29, 23, 59, 59, 3, 60) 1709251199
# expect: (2100, 3, 1, 0, 0, 0, 0, 60) 4107542400
print(time.mktime((2000, 14, 1, 0, 0, 0, 0, 0)), time.mktime([2024, 3, 0, 24, -1, 61, 0, 0, -1]))
# expect: 980985600 1709251201

last = time.ticks_add(0, -1)
print(last, time.ticks_add(last, 2), time.ticks_diff(1, last), time.ticks_diff(last, 1))
# expect: 1073741823 1 2 -2

for action in (lambda: time.mktime((1, 2)), lambda: time.ticks_add(0, 2**29), lambda: time.sleep("1")):
    try:
        action()
    except Exception as error:
        print(repr(error))
# expect: TypeError('mktime needs a tuple of length 8 or 9',)
# expect: OverflowError('ticks interval overflow',)
# expect: TypeError("can't convert str to float",)

start = time.ticks_ms()
time.sleep(0.004)
time.sleep_ms(4)
time.sleep_us(4000)
time.sleep(-1)
print(time.ticks_diff(time.ticks_ms(), start) >= 11)  # expect: True
print(type(time.time()), abs(time.time_ns() // 10**9 - time.time()) < 60)  # expect: <class 'float'> True
