# Where MicroPython differs from CPython.
import io
import json


class Thing:
    def __repr__(self):
        return "thing"


class Trickle(io.IOBase):
    rest = b'["\xc3\xa9", 1]'

    def readinto(self, buffer):
        if not self.rest:
            return 0
        buffer[0], self.rest = self.rest[0], self.rest[1:]
        return 1


print(json.dumps(["é\b\f", b"a\n", float("nan"), -float("inf"), Thing(), {1}, ValueError("a")]))
print(json.dumps({(1, 2): 3}), json.dumps({b"a": 1}), json.dumps([1, 2], separators=(b";", b"=")))
print([json.loads(text) for text in ("[1,]", "[1 2]", '{"a" 1,}', "{1: 2}", "01", "1.", '"\\q\n"', "1\0\0")])
print(json.loads(memoryview(b"[1]")), json.load(Trickle()) == ["é", 1])

cycle = []
cycle.append(cycle)
for action in (lambda: json.dumps(cycle), lambda: json.load(1), lambda: json.dump(1, 1), lambda: json.loads("?")):
    try:
        action()
    except Exception as error:
        print(type(error).__name__)

# expect: ["é\u0008\u000c", "a\n", nan, -inf, thing, {1}, ["a"]]
# expect: {"[1, 2]": 3} {"a": 1} [1;2]
# expect: [[1], [1, 2], {'a': 1}, {1: 2}, 1, 1.0, 'q\n', 1]
# expect: [1] True
# expect: RuntimeError
# expect: OSError
# expect: OSError
# expect: ValueError
