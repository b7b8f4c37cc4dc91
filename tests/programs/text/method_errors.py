def fails(action):
    try:
        action()
    except Exception as error:
        print(type(error).__name__ + ":", error)


fails(lambda: "a" + b"b")  # expect: TypeError: unsupported types for __add__: 'str', 'bytes'
fails(lambda: "a" * 1.5)  # expect: TypeError: unsupported types for __mul__: 'str', 'float'
fails(lambda: "a" < 1)  # expect: TypeError: unsupported types for __lt__: 'str', 'int'
fails(lambda: 1 in "a")  # expect: TypeError: can't convert 'int' object to str implicitly
fails(lambda: "é"[1])  # expect: IndexError: string index out of range
fails(lambda: "a"["0"])  # expect: TypeError: string indices must be integers, not str
fails(lambda: b"a"[-2])  # expect: IndexError: bytes index out of range
fails(lambda: "a".find(b"a"))  # expect: TypeError: can't convert 'bytes' object to str implicitly
fails(lambda: b"a".find("a"))  # expect: TypeError: can't convert 'str' object to bytes implicitly
fails(lambda: "a".find("a", "0"))  # expect: TypeError: string indices must be integers, not str
fails(lambda: "a".index("b"))  # expect: ValueError: substring not found
fails(lambda: "a".startswith(["a"]))  # expect: TypeError: can't convert 'list' object to str implicitly
fails(lambda: "a".split(""))  # expect: ValueError: empty separator
fails(lambda: "a".rpartition(""))  # expect: ValueError: empty separator
fails(lambda: "a".strip(1))  # expect: TypeError: can't convert 'int' object to str implicitly
fails(lambda: ",".join(["a", 1]))
# expect: TypeError: join expects a list of str/bytes objects consistent with self object
fails(lambda: b",".join(["a"]))
# expect: TypeError: join expects a list of str/bytes objects consistent with self object
fails(lambda: str(1, "utf-8"))  # expect: TypeError: object with buffer protocol required
fails(lambda: bytes("a"))  # expect: TypeError: string argument without an encoding
fails(lambda: bytes(1.5))  # expect: TypeError: 'float' object isn't iterable
fails(lambda: bytes([1], "utf-8"))  # expect: TypeError: wrong number of arguments
fails(lambda: bytes([256]))  # expect: ValueError: bytes value out of range
fails(lambda: bytes(["a"]))  # expect: TypeError: can't convert str to int
fails(lambda: bytes.fromhex("a"))  # expect: ValueError: non-hex digit
fails(lambda: chr(-1))  # expect: ValueError: chr() arg not in range(0x110000)
fails(lambda: ord("ab"))  # expect: TypeError: ord() expected a character, but string of length 2 found
fails(lambda: ord(1))  # expect: TypeError: can't convert 'int' object to str implicitly
