text = "añ€😀z"
print(len(text), text[0], text[1], text[3], text[-1], text[-3], text[True])  # expect: 5 a ñ 😀 z € ñ
print(list(text), list(reversed(text)))  # expect: ['a', 'ñ', '€', '😀', 'z'] ['z', '😀', '€', 'ñ', 'a']
print(text[1:4], text[:-2], text[::2], text[::-1], text[3:0:-2], repr(text[4:1]))  # expect: ñ€😀 añ€ a€z z😀€ña 😀ñ ''
print("abcdef"[::-2], "abcdef"[1::3], "abcdef"[-100:100], "abcdef"[: 1 << 70])  # expect: fdb be abcdef abcdef
print("a" + "é", "é" * 3, 2 * "ab", repr("a" * -1), len("é€" * 100))  # expect: aé ééé abab '' 200
print("a" < "b" < "é" < "\uffff" < "😀", "ab" >= "a", "a" == "b", "a" != 1)  # expect: True True False True
print("€" in text, "" in "", "zz" in text, bool(""), bool(text))  # expect: True True False False True
print(hash("ab") == hash("a" + chr(98)), {"ab": 1}["a" + chr(98)])  # expect: True 1
print(repr("it's"), repr('"'), repr("'\""), repr("\t\n\r\\\0\x7f"))  # expect: "it's" '"' '\'"' '\t\n\r\\\x00\x7f'
print(repr("é\xa0\u200b😀\ud800\U000e0001"), ascii(["é€😀"]))
# expect: 'é\xa0\u200b😀\ud800\U000e0001' ['\xe9\u20ac\U0001f600']
print(chr(65), chr(0x20AC), ord("😀"), ord(b"\xff"), ord(bytearray(b"a")))  # expect: A € 128512 255 97
print(repr(str()), str(12), str(None), str(object=[1.5]), str(b"a"))  # expect: '' 12 None [1.5] b'a'
long = "aé€😀" * 50
print(all(long[i] == "aé€😀"[i % 4] and long[-1 - i] == "😀€éa"[i % 4] for i in range(200)))  # expect: True
