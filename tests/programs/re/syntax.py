import re

print(re.findall(r"[^\W\d]+|\d{2,3}", "été 12345 x_y ٣٤"))
# expect: ['été', '123', '45', 'x_y', '٣٤']
print(re.findall(r"[]a-c-]+", "x]b-y"), re.findall(r"[\b\x41\101\u00e9\n]", "\bAé\nb"))
# expect: [']b-'] ['\x08', 'A', 'é', '\n']
print(re.findall(r"<.+?>", "<a><é>\n<\n>"), re.findall(r"a{,2}b|c{2}|d{2,}", "aaab ccc dddd"))
# expect: ['<a>', '<é>'] ['aab', 'cc', 'dddd']
print(re.findall(r"a{|x{}|y{1,z}", "a{ x{} y{1,z}"))
# expect: ['a{', 'x{}', 'y{1,z}']
print(re.findall(r"(?:ab){2,3}?", "ababababab"), re.findall("é{2,}é", "éé éééé"))
# expect: ['abab', 'abab'] ['éééé']
print(re.findall(r"\b\w", "où est-il"), re.findall(r"\B.", "ab cd"), re.findall(r"\b\w", "où est", re.A))
# expect: ['o', 'e', 'i'] ['b', 'd'] ['o', 'e']
print(
    re.findall(r"^\w|\w$", "ab\ncd\n"), re.findall(r"^\w|\w$", "ab\ncd\n", re.M), re.findall(r"\A.|.\Z", "ab\ncd", re.M)
)
# expect: ['a', 'd'] ['a', 'b', 'c', 'd'] ['a', 'd']
print(re.findall(r"(?<=€)\d+(?!\d|%)", "€12 €34% 56"), re.findall(r"(?<!a|é)b(?=(.))", "ab1éb2cb3"))
# expect: ['12'] ['3']
print(re.findall(r"(\w)\1", "aabccéé"), re.findall(r"(?i)(?P<x>\w)(?P=x)", "aAbéÉ"))
# expect: ['a', 'c', 'é'] ['a', 'é']
print(re.findall(r"(<)?(\w)(?(1)>|;)", "<a> b; <c; d>"))
# expect: [('<', 'a'), ('', 'b'), ('', 'c')]
print(re.match(r"a*+a", "aaa"), re.match(r"(?>a|ab)c", "abc"), re.match(r"(?:ab)++c", "ababc")[0])
# expect: None None ababc
print(re.match(r"(a*)*", "b").groups(), re.match(r"(a|b*)+c", "abc").groups(), re.match(r"(?:(a)|b)*", "ab").groups())
# expect: ('',) ('',) ('a',)
print(re.findall("[α-ω]+|k", "ΟΔΟΣ οδος \u212a", re.I), re.findall("(?i:a)b(?s:.)", "Ab\nAB\n"))
# expect: ['ΟΔΟΣ', 'οδος', 'K'] ['Ab\n']
print(re.findall("(?i)a(?-i:b)", "Ab AB"), re.findall(rb"(?i)\xe9\w", b"\xe9A \xc9a \xe9\xe9"))
# expect: ['Ab'] [b'\xe9A']
print(re.match("(?x) a +  # letters\n [ ] \\# (?#note) b", "aa #b")[0])
# expect: aa #b
print(re.fullmatch("a|ab", "ab")[0], re.fullmatch("a+?", "aab"), re.findall("|a", "aa"))
# expect: ab None ['', 'a', '', 'a', '']
print(re.fullmatch("(?:a|(b))*", "ab" * 150).span(1))
# expect: (299, 300)
