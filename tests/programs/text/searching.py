text = "é-ab€ab😀"
print(text.find("ab"), text.find("ab", 3), text.find("ab", -3, -2), text.find("x"), text.find(""))
# expect: 2 5 -1 -1 0
print(text.rfind("ab"), text.rfind("ab", 0, 6), text.rfind(""), text.index("😀"), text.rindex("é", None, 1))
# expect: 5 2 8 7 0
print(text.count("ab"), text.count(""), text.count("a", 3), "aaaa".count("aa"), text.count("", 4, 2))
# expect: 2 9 1 2 0
print(text.startswith("é"), text.startswith(("x", "ab"), 2), text.endswith("€", 0, 5), text.endswith(()))
# expect: True True True False
print(b"abca".find(97, 1), b"abca".count(97), bytearray(b"abca").rfind(b"a"), b"ab".endswith(bytearray(b"b")))
# expect: 3 2 3 True
needle = "a" * 100 + "b" + "a" * 100
haystack = "a" * 3000 + needle + "a" * 3000
print(haystack.find(needle), haystack.rfind(needle), haystack.find(needle, 3001), haystack.rfind(needle, 0, 3200))
# expect: 3000 3000 -1 -1
