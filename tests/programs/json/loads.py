import json

print(json.loads(' {"a": [true, false, null], "b": {}, "a": []}\r\n'))
print(json.loads("[0, -0, 99999999999999, -999999999999999, 123456789012345678901234567890]"))
print(json.loads("[0.1, -0.0, 1E3, 2.5e-3, 0.30000000000000004, 1e999, NaN, Infinity, -Infinity]"))
print([ord(c) for c in json.loads(r'"\"\\\/\b\f\n\r\t\u00E9\ud83d\ude00\ud83d\u0041\ude00"')])
print(json.loads(b'["\xc3\xa9"]'), json.loads(bytearray(b"[1]")), json.loads(b"\xef\xbb\xbf2"))
print(json.loads('{"a": {"b": 1}}', object_hook=lambda members: sorted(members.items())))
print(json.loads('{"a": 1, "a": {}}', object_hook=len, object_pairs_hook=tuple))
print(json.loads("[1.10, -2, 3e0]", parse_float=str, parse_int=float))
print(json.loads(r'["a\n", {"b\t": 1}, "c\n"]', object_hook=lambda _: json.loads(r'"\"in\""')))

source = bytearray(b"[1, 2, 3]")
print(json.loads(source, parse_int=lambda digits: source.extend(b"x" * 99) or digits))

for text in ("", "[1,", '["é",\n "é", ?]', '[\n"abc', '"a\\', "[1] 2", "[1}", '{"a":}', "{[]: 1}", "-", "nul"):
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        print(error.lineno, error.colno, error.pos, error.doc == text)

for source in ("1e", "[1-2]", r'"\u12"', r'"\uzzzz"', b'"\xff"', None):
    try:
        json.loads(source)
    except ValueError:
        print("ValueError")
    except TypeError:
        print("TypeError")

# expect: {'a': [], 'b': {}}
# expect: [0, 0, 99999999999999, -999999999999999, 123456789012345678901234567890]
# expect: [0.1, -0.0, 1000.0, 0.0025, 0.30000000000000004, inf, nan, inf, -inf]
# expect: [34, 92, 47, 8, 12, 10, 13, 9, 233, 128512, 55357, 65, 56832]
# expect: ['é'] [1] 2
# expect: [('a', [('b', 1)])]
# expect: (('a', 1), ('a', ()))
# expect: ['1.10', -2.0, '3e0']
# expect: ['a\n', '"in"', 'c\n']
# expect: ['1', '2', '3']
# expect: 1 1 0 True
# expect: 1 4 3 True
# expect: 2 7 12 True
# expect: 2 1 2 True
# expect: 1 1 0 True
# expect: 1 5 4 True
# expect: 1 3 2 True
# expect: 1 6 5 True
# expect: 1 2 1 True
# expect: 1 1 0 True
# expect: 1 1 0 True
# expect: ValueError
# expect: ValueError
# expect: ValueError
# expect: ValueError
# expect: ValueError
# expect: TypeError
