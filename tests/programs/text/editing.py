print(
    [
        " \u3000a b\n".strip(),
        " a ".lstrip(),
        " a ".rstrip(None),
        "  ".strip(),
        "éèaé".strip("é"),
        b"\xffa\xff".rstrip(b"\xff"),
    ]
)
# expect: ['a b', 'a ', ' a', '', 'èa', b'\xffa']
print("prefix".removeprefix("pre"), "prefix".removesuffix("fix"), b"a".removeprefix(b"ab"))  # expect: fix pre b'a'
print("aXbX".replace("X", "€"), "aXbX".replace("X", "", 1), "é€".replace("", "-"), "abc".replace("", "-", 2))
# expect: a€b€ abX -é-€- -a-bc
print(
    len("éé".replace("é", "ab")),
    "aaa".replace("a", "b", 2),
    "a".replace("a", "b", 0),
    bytearray(b"ab").replace(b"a", b"c"),
)
# expect: 4 bba a bytearray(b'cb')
print(["é".center(4, "€"), "a".ljust(3), "a".rjust(3, "*"), "abc".center(2), b"a".center(3, b"-")])
# expect: ['€é€€', 'a  ', '**a', 'abc', b'-a-']
print("-12".zfill(5), "é".zfill(3), b"+".zfill(2), repr("é\tb\n\tc".expandtabs(4)), repr("a\tb".expandtabs(0)))
# expect: -0012 00é b'+0' 'é   b\n    c' 'ab'
print("abcé".translate(str.maketrans("aé", "€e", "c")), "ab".translate(str.maketrans({"a": "xy", 98: None})))
# expect: €be xy
print(
    "\0\1a".translate(["zero", 49]),
    b"abc".translate(bytes.maketrans(b"a", b"x"), b"c"),
    b"ab".translate(None, delete=b"a"),
)
# expect: zero1a b'xb' b'b'
