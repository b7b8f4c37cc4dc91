# Where MicroPython accepts more than CPython, or answers otherwise.
print(b"a" + "b", "a" in b"a", b"ab".startswith("a"), 300 in b"a", b"%s %s" % ("a", 1), b"%(a)d" % {"a": 1})
# expect: b'ab' True True False b'a 1' b'1'
print(b"{}-{:02x}".format(1, 2), bytearray(b"{}").format(3), "{:>3}".format(b"a"))
# expect: b'1-02' bytearray(b'3')   a
print(["ab".center(5), "{:4}".format(1.0), "{:.3}".format(100.0), "%.2f" % 1.2345e31], "a".find("", 5))
# expect: [' ab  ', '   1', '100', '1.23e+31'] 1
