def fails(action):
    try:
        action()
    except Exception as error:
        print(type(error).__name__ + ":", error)


fails(lambda: "%" % ())  # expect: ValueError: incomplete format
fails(lambda: "%z" % 1)  # expect: ValueError: unsupported format character 'z' (0x7a) at index 1
fails(lambda: "%(a" % {})  # expect: ValueError: incomplete format key
fails(lambda: "%(a)s" % 1)  # expect: TypeError: format needs a dict
fails(lambda: "%(a)s" % {})  # expect: KeyError: a
fails(lambda: "%s %s" % 1)  # expect: TypeError: format string needs more arguments
fails(lambda: "%s" % (1, 2))  # expect: TypeError: format string didn't convert all arguments
fails(lambda: "%d" % "1")  # expect: TypeError: can't convert str to int
fails(lambda: "%x" % 1.5)  # expect: TypeError: can't convert float to int
fails(lambda: "%f" % "1")  # expect: TypeError: can't convert str to float
fails(lambda: "%c" % "ab")  # expect: TypeError: %c needs int or char
fails(lambda: "%c" % 1.5)  # expect: TypeError: integer needed
fails(lambda: "}".format())  # expect: ValueError: single '}' encountered in format string
fails(lambda: "{".format())  # expect: ValueError: unmatched '{' in format
fails(lambda: "{!".format(1))  # expect: ValueError: end of format while looking for conversion specifier
fails(lambda: "{!x}".format(1))  # expect: ValueError: unknown conversion specifier x
fails(lambda: "{!r x}".format(1))  # expect: ValueError: expected ':' after format specifier
fails(lambda: "{}{0}".format(1))
# expect: ValueError: can't switch from automatic field numbering to manual field specification
fails(lambda: "{0}{}".format(1))
# expect: ValueError: can't switch from manual field specification to automatic field numbering
fails(lambda: "{1}".format(1))  # expect: IndexError: tuple index out of range
fails(lambda: "{a}".format(1))  # expect: KeyError: a
fails(lambda: "{:+s}".format("a"))  # expect: ValueError: sign not allowed in string format specifier
fails(lambda: "{:=5}".format("a"))  # expect: ValueError: '=' alignment not allowed in string format specifier
fails(lambda: "{:d}".format(1.5))  # expect: ValueError: unknown format code 'd' for object of type 'float'
fails(lambda: "{:s}".format(1))  # expect: ValueError: unknown format code 's' for object of type 'int'
fails(lambda: "{:+c}".format(1))  # expect: ValueError: sign not allowed with integer format specifier 'c'
fails(lambda: "{:xx}".format(1))  # expect: ValueError: invalid format specifier
fails(lambda: "{:5}".format(None))  # expect: TypeError: can't convert 'NoneType' object to str implicitly
