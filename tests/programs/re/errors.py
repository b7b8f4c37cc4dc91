import re


def where(pattern):
    try:
        re.compile(pattern)
    except re.error as error:
        return int(str(error).split("at position ")[1])


def failure(function, *args):
    try:
        function(*args)
    except Exception as error:
        return type(error).__name__


print(where("é(a"))  # expect: 1
print(where("a)"))  # expect: 1
print(where("é[a"))  # expect: 1
print(where("*"))  # expect: 0
print(where("a|+"))  # expect: 2
print(where("a\\"))  # expect: 1
print(where("a{3,2}"))  # expect: 2
print(where("\\x4"))  # expect: 0
print(where("\\U00110000"))  # expect: 0
print(where("\\777"))  # expect: 0
print(where("(a)\\2"))  # expect: 4
print(where("(?P<1>a)"))  # expect: 4
print(where("(?P<a"))  # expect: 4
print(where("(?P<a>.)(?P<a>.)"))  # expect: 12
print(where("(?P=a)"))  # expect: 4
print(where("(?z)"))  # expect: 1
print(where("a(?i)"))  # expect: 1
print(where("(?#a"))  # expect: 0
print(where("(?(2)a)(b)"))  # expect: 3
print(where("(a)(?(1)a|b|c)"))  # expect: 11
print(where("a**"))  # expect: 2
print(where("^*"))  # expect: 1
print(failure(re.compile, "(?<=a+)"), failure(re.compile, re.compile("a"), re.I))  # expect: ValueError ValueError
print(failure(re.compile, r"(a\1)"))  # expect: ValueError
print(failure(re.compile, "(" * 5000 + ")" * 5000))  # expect: RuntimeError
print(failure(re.match, 1, "a"), failure(re.match, "a", 1))  # expect: TypeError TypeError
print(failure(re.sub, "a", 1, "a"), failure(re.sub, "a", lambda _: 1, "a"))  # expect: TypeError TypeError
print(failure(re.sub, "a", r"\1", "a"), failure(re.sub, "a", r"\g<x>", "a"))  # expect: IndexError IndexError
print(failure(re.sub, "a", r"\g<1", "a"), failure(re.sub, "a", "\\", "a"))  # expect: ValueError ValueError

subject = bytearray(b"abcd")
matches = re.finditer(b"..", subject)
match = next(matches)
subject[:] = b"x"
print(match[0], list(matches))  # expect: b'x' []
