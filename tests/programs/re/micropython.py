# What MicroPython accepts or prints unlike CPython.
import re

print(re.match("(a)", "a"), type(re.compile("a")))  # expect: <match num=2> <class 're'>
print(re.match("a", b"a").group(0), re.match(b"a", "a").group(0))  # expect: b'a' a
print(re.match(r"\q[\w-.]", "q-").group(0), re.match("[z-a]", "a"))  # expect: q- None
print(re.sub("a", r"\q\0", "a"), re.sub("a", b"x", "a"), re.sub("a", "-", "aa", -1))  # expect: qa x --
print(re.compile(" *").split(" a b"))  # expect: ['', 'a b']
re.match("a", "a").group(3)  # raises: IndexError: 3
