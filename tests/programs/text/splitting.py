print(" a  b\tc\n".split(), " a  b c ".split(None, 1), " a  b c ".rsplit(None, 1), "  ".split(), "".rsplit())
# expect: ['a', 'b', 'c'] ['a', 'b c '] [' a  b', 'c'] [] []
print("a\u2003é\x1cb".split(), b"a\x1cb\xa0c d".split())  # expect: ['a', 'é', 'b'] [b'a\x1cb\xa0c', b'd']
print("a,b,,c".split(","), "a,b,c".split(",", maxsplit=1), "a€b€c".rsplit(sep="€", maxsplit=1), "".split(","))
# expect: ['a', 'b', '', 'c'] ['a', 'b,c'] ['a€b', 'c'] ['']
print("aaa".split("aa"), "aaa".rsplit("aa"), bytearray(b"a b").split())
# expect: ['', 'a'] ['a', ''] [bytearray(b'a'), bytearray(b'b')]
print("a\nb\r\nc\rd\u2028e\x0c".splitlines(), "a\r\n\nb".splitlines(True), b"a\x0cb\n".splitlines(keepends=True))
# expect: ['a', 'b', 'c', 'd', 'e'] ['a\r\n', '\n', 'b'] [b'a\x0cb\n']
print("a=b=c".partition("="), "a=b=c".rpartition("="), "a".partition("="), b"a".rpartition(b"="))
# expect: ('a', '=', 'b=c') ('a=b', '=', 'c') ('a', '', '') (b'', b'', b'a')
print("€".join(["a", "é", ""]), "-".join("abc"), repr(",".join([])), ",".join(str(n) for n in range(3)))
# expect: a€é€ a-b-c '' 0,1,2
print(b",".join([b"a", bytearray(b"b"), memoryview(b"c")]), bytearray(b"-").join([b"a"]), len("é".join("€€")))
# expect: b'a,b,c' bytearray(b'a') 3
