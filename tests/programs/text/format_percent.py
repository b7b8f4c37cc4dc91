print("%s %r %a %% %c%c" % ("é", "é", "é", 0x20AC, "é"), "%s" % [1], "%s" % ((1, 2),))
# expect: é 'é' '\xe9' % €é [1] (1, 2)
print("[%5s] [%-5s] [%.2s] [%05s] [%*s] [%*.*s]" % ("é", "é", "é€a", "a", 3, "a", -3, 1, "ab"))
# expect: [    é] [é    ] [é€] [    a] [  a] [a  ]
print("%d %i %u %ld %d %d" % (1, -2, True, 4, -5.9, 1 << 70))  # expect: 1 -2 1 4 -5 1180591620717411303424
print("%+d|% d|%05d|%-05d|%.3d|%8.3d|%#x|%#X|%#o|%#06x" % (1, 2, -3, 4, 5, -6, 255, 255, 8, -1))
# expect: +1| 2|-0003|4    |005|    -006|0xff|0XFF|0o10|-0x001
print("%f %.1f %e %G %+08.2f %#.0f %g" % (1.5, 2, 1234.5, 1e-10, 3.14159, 2, 1e16))
# expect: 1.500000 2.0 1.234500e+03 1E-10 +0003.14 2. 1e+16
print("%(a)s %(b(c))03d %(a)r" % {"a": "x", "b(c)": 7}, "none" % {})  # expect: x 007 'x' none
print(
    b"%s %b %d %c%c %r %3s %.1s" % (b"\xff", bytearray(b"a"), 1, 200, b"z", "é", b"\xc3\xa9", b"\xc3\xa9"),
    b"%(a)s" % {b"a": b"1"},
)
# expect: b"\xff a 1 \xc8z '\\xe9'  \xc3\xa9 \xc3" b'1'


class Echo:
    def __getitem__(self, key):
        return key


print("%(a)s" % Echo(), b"%(a)s" % Echo())  # expect: a b'a'

print(bytearray(b"%d-%s") % (1, b"a"))  # expect: bytearray(b'1-a')
