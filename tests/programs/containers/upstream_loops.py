# Unlike CPython, upstream lets a dict or set change during a loop.
d = {1: 1, 2: 2, 3: 3}
for key in d:
    del d[key]
s = {1, 2, 3}
for item in s:
    s.remove(item)
print(d, s)  # expect: {} set()

loop = []
loop.append(loop)
try:
    repr(loop)
except Exception as error:
    print(type(error).__name__)  # expect: RuntimeError
