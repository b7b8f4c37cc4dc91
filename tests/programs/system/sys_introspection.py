import sys

print(sys.exc_info())  # expect: (None, None, None)
try:
    raise KeyError(1)
except KeyError as error:
    print(sys.exc_info()[0], sys.exc_info()[1] is error)  # expect: <class 'KeyError'> True
print(sys.exc_info())  # expect: (None, None, None)

print(sys.intern("a b" * len("x")) is sys.intern("".join(["a", " b"])))  # expect: True
print(all(sys.getsizeof(value) > 0 for value in (1, 1.5, None, "", (), [], {}, int, sys, bytearray())))
# expect: True
for make in (lambda n: [0] * n, lambda n: "x" * n, bytearray, lambda n: dict.fromkeys(range(n))):
    print(sys.getsizeof(make(300)) >= sys.getsizeof(make(1)) + 250)
# expect: True
# expect: True
# expect: True
# expect: True
