import io
import json


class Tape:
    text = ""

    def write(self, text):
        self.text += text

    def read(self):
        return self.text


tape = Tape()
json.dump({"b": 1, "a": "é"}, tape, sort_keys=True, ensure_ascii=True)
print(tape.text)
print(json.load(tape, parse_int=str))

stream = io.StringIO()
json.dump([1, {2}], stream, separators=(",", ":"), default=list)
print(stream.getvalue())
stream.seek(0)
print(json.load(stream), json.load(io.BytesIO(b'{"a": 1}'), object_pairs_hook=list))

# expect: {"a": "\u00e9", "b": 1}
# expect: {'a': 'é', 'b': '1'}
# expect: [1,[2]]
# expect: [1, [2]] [('a', 1)]

# RFC 8259, section 8.1, lets a parser ignore a byte-order mark.
print(json.load(io.StringIO("\ufeff[1]")))  # expect: [1]
