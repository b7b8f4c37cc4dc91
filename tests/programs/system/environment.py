import os

print(os.getenv("MICROPYTHON_UNSET"), os.getenv("toString", "fallback"))  # expect: None fallback
os.putenv("MICROPYTHON_SET", "é=1")
print(os.getenv("MICROPYTHON_SET") == "é=1")  # expect: True
os.unsetenv("MICROPYTHON_SET")
print(os.getenv("MICROPYTHON_SET"))  # expect: None
print(os.sep, os.uname().release, len(os.uname()))  # expect: / 1.28.0 5
print(os.urandom(0), len(os.urandom(70000)), os.urandom(16) != os.urandom(16))  # expect: b'' 70000 True
print(os.urandom(70000)[-16:] != bytes(16))  # expect: True
os.putenv("A=B", "c")  # raises: OSError: [Errno 22] EINVAL
