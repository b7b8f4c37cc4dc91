import re

pattern = re.compile(r"(?P<key>\w+)=(?P<value>\d+)?(;)?", re.I)
print(pattern.pattern, int(pattern.flags), pattern.groups, dict(pattern.groupindex))
# expect: (?P<key>\w+)=(?P<value>\d+)?(;)? 34 3 {'key': 1, 'value': 2}
print(re.compile(pattern) is pattern, re.compile("a") is re.compile("a"), re.compile("a") is re.compile("a", re.M))
# expect: True True False
match = pattern.search("€€ clé= x=1", 1, 9)
print(match.group(), match[1], match["value"], match.group("key", 0, 3))
# expect: clé= clé None ('clé', 'clé=', None)
print(match.groups(), match.groups("-"), match.groupdict(), match.groupdict(default=0))
# expect: ('clé', None, None) ('clé', '-', '-') {'key': 'clé', 'value': None} {'key': 'clé', 'value': 0}
print(match.span(), match.start("key"), match.end(1), match.span(2))
# expect: (3, 7) 3 6 (-1, -1)
print(match.pos, match.endpos, match.string, match.re is pattern, match.lastindex, match.lastgroup)
# expect: 1 9 €€ clé= x=1 True 1 key
print(isinstance(match, re.Match), isinstance(pattern, re.Pattern), match.expand(r"\g<key>:\2\n").split("\n"))
# expect: True True ['clé:', '']
matches = pattern.finditer("é=1;ü=2 z=")
print([(each.span(), each[1]) for each in list(matches)], next(matches, None))
# expect: [((0, 4), 'é'), ((4, 7), 'ü'), ((8, 10), 'z')] None
print(pattern.findall("a=1;b=", pos=2), pattern.match("a=1", 2, 1), pattern.fullmatch("a=1!", endpos=3)[0])
# expect: [('b', '', '')] None a=1
print(re.split(r"(,)|;", "a,b;c"), re.split(r"\b", "a b"), re.split("x*", "axb"), re.split(",", "a,b,c", maxsplit=1))
# expect: ['a', ',', 'b', None, 'c'] ['', 'a', ' ', 'b', ''] ['', 'a', '', 'b', ''] ['a', 'b,c']
print(re.compile("(?=[A-Z])").split("oneTwo"))
# expect: ['one', 'Two']
print(re.sub("x*", "-", "abxé"), re.subn("(a)(b)?", r"[\2\1\g<0>\t\\\.\101]", "ab a a", count=2))
# expect: -a-b--é- ('[baab\t\\\\.A] [aa\t\\\\.A] a', 2)
print(re.sub(r"\w", lambda each: re.sub(".", str(each.start()), each[0]), "é ü"), re.subn("a", lambda _: None, "aba"))
# expect: 0 2 ('b', 2)
print(re.sub(b"a", rb"\n", bytearray(b"ab")), re.findall(b".", memoryview(b"\xc3\xa9")))
# expect: b'\nb' [b'\xc3', b'\xa9']
print(re.escape("a.b_é-[c] \\"), re.escape(b"1+1"))
# expect: a\.b_é\-\[c\]\ \\ b'1\\+1'
re.purge()
