import io
import sys

print()  # expect:
print(1, -2, "é", None, True, 1.5, [1, "a"], 2**70)  # expect: 1 -2 é None True 1.5 [1, 'a'] 1180591620717411303424
print(1, 2, sep="", end="|\n")  # expect: 12|
print(1, 2, sep=None, end=None, file=None, flush=True)  # expect: 1 2
print("x" * 5000 == "", len(str(list(range(2000)))))  # expect: False 10890


def failure(action):
    try:
        action()
    except Exception as error:
        return type(error).__name__


print(failure(lambda: print(1, 2, sep=3)), failure(lambda: print(end=3)), failure(lambda: print(colour=3)))
# expect: TypeError TypeError TypeError


class Noisy:
    def __str__(self):
        print("inner", 1)
        return "outer"


print("before", Noisy(), "after")
# expect: before inner 1
# expect: outer after


class Collector:
    def __init__(self):
        self.calls = []

    def write(self, text):
        self.calls.append(text)

    def flush(self):
        self.calls.append("flushed")


collector = Collector()
print("a", 1, file=collector, flush=True)
print(collector.calls)  # expect: ['a', ' ', '1', '\n', 'flushed']

long = io.StringIO()
print("a", "x" * 5000, list(range(2000)), file=long)
print(len(long.getvalue()))  # expect: 15894

captured = io.StringIO()
original, sys.stdout = sys.stdout, captured
print("hidden", 1)
sys.stdout = None
print("dropped")
sys.stdout = original
print(repr(captured.getvalue()), sys.stdout is sys.__stdout__)  # expect: 'hidden 1\n' True


class Shouting(io.StringIO):
    def write(self, text):
        return super().write(text.upper())


shouting = Shouting()
print("quiet", file=shouting)
print(repr(shouting.getvalue()))  # expect: 'QUIET\n'
