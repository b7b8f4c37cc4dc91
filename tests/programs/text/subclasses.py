class Name(str):
    def shout(self):
        return self.upper() + "!"


name = Name("é a")
name.note = 1
print(name, repr(name), name.shout(), name.note, len(name), name == "é a", {"é a": 1}[name], list(name))
# expect: é a 'é a' É A! 1 3 True 1 ['é', ' ', 'a']
print(
    {
        type(result).__name__
        for result in (name[:], name + "", "" + name, name * 1, name.strip(), str(name), "".join([name]))
    }
)
# expect: {'str'}
print("%s %5s" % (name, name), f"{name}{name:>4}", Name(12), Name(b"a", "ascii"), repr(Name()))
# expect: é a   é a é a é a 12 a ''


class Masked(str):
    def __new__(cls, text, mask):
        self = super().__new__(cls, text)
        self.mask = mask
        return self

    def __str__(self):
        return self.mask


print(Masked("secret", "***"), "{}".format(Masked("secret", "?")), Masked("ab", "?") + "c")  # expect: *** ? abc


class Blob(bytes):
    pass


blob = Blob(n for n in (97, 98))
print(blob, type(blob).__name__, type(blob[:]).__name__, type(bytes(blob)).__name__, type(Blob.fromhex("61")).__name__)
# expect: b'ab' Blob bytes bytes Blob
