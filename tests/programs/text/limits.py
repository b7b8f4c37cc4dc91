def refusal(action):
    try:
        action()
    except Exception as error:
        return "too large" if isinstance(error, (MemoryError, OverflowError)) else type(error).__name__


print(refusal(lambda: "ab" * (1 << 62)), refusal(lambda: "a".center(1 << 62)), refusal(lambda: bytes(1 << 62)))
# expect: too large too large too large
print(
    refusal(lambda: "{:99999999999999999999}".format(1)),
    refusal(lambda: "{0[}".format([])),
    refusal(lambda: "{0.}".format(1)),
)
# expect: ValueError ValueError ValueError
print(
    refusal(lambda: "a".center(3, "ab")),
    refusal(lambda: b"a".find(256)),
    refusal(lambda: b"a".hex("")),
    refusal(lambda: bytes(-1)),
)
# expect: TypeError ValueError ValueError ValueError
print(
    refusal(lambda: str.maketrans("a", "")),
    refusal(lambda: str.maketrans({"ab": 1})),
    refusal(lambda: b"a".translate(b"")),
)
# expect: ValueError ValueError ValueError
