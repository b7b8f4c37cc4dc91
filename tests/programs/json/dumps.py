import json
from collections import OrderedDict, namedtuple


class Text(str):
    pass


class Number(int):
    def __repr__(self):
        return "no"


print(json.dumps([None, True, False, -7, 2**70, 1.5, 1e16, -0.0, "", (), {}]))
print(json.dumps('a long "quoted" \\ text\n\r\t\x00\x1f/'))
print(json.dumps({1: 1, 2.5: 2, None: 3, False: 4}))
print(json.dumps(OrderedDict(b=Text("x"), a=Number(3))))
print(json.dumps(namedtuple("Point", "x y")(1, None)))
print(json.dumps({"a": [1, 2]}, separators=(";", "=")))
print(json.dumps("é€😀", ensure_ascii=False))
print(json.dumps("é€😀\b\f\x7f\n", ensure_ascii=True))
print(json.dumps({"b": {"z": 1, "y": 2}, "a": {10: 0, 9: 0}}, sort_keys=True))
print(repr(json.dumps({"a": [1, [], {}]}, indent=2)))
print(repr(json.dumps([[1], 2], indent="\t", separators=(" ,", ":"))))
print(repr(json.dumps([1, 2], indent=0)))
print(json.dumps({"s": {3}, "b": b"\x01"}, default=list))

items = [{1}, 2, 3]
print(json.dumps(items, default=lambda _: items.clear()))

for options in ({"allow_nan": False}, {"sort_keys": True}, {"indent": []}, {"separators": ()}, {"separators": 1}):
    try:
        json.dumps({1: float("inf"), "a": 2}, **options)
    except Exception as error:
        print(type(error).__name__)

# expect: [null, true, false, -7, 1180591620717411303424, 1.5, 1e+16, -0.0, "", [], {}]
# expect: "a long \"quoted\" \\ text\n\r\t\u0000\u001f/"
# expect: {"1": 1, "2.5": 2, "null": 3, "false": 4}
# expect: {"b": "x", "a": 3}
# expect: [1, null]
# expect: {"a"=[1;2]}
# expect: "é€😀"
# expect: "\u00e9\u20ac\ud83d\ude00\b\f\u007f\n"
# expect: {"a": {"9": 0, "10": 0}, "b": {"y": 2, "z": 1}}
# expect: '{\n  "a": [\n    1,\n    [],\n    {}\n  ]\n}'
# expect: '[\n\t[\n\t\t1\n\t] ,\n\t2\n]'
# expect: '[\n1,\n2\n]'
# expect: {"s": [3], "b": [1]}
# expect: [null]
# expect: ValueError
# expect: TypeError
# expect: TypeError
# expect: ValueError
# expect: TypeError
