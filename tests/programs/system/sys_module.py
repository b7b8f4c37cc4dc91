import sys

print(sys.platform, sys.byteorder, sys.maxsize, sys.version_info, repr(sys.ps1), repr(sys.ps2))
# expect: webassembly little 2147483647 (3, 4, 0) '>>> ' '... '
print(sys.implementation.name, sys.implementation.version, sys.implementation._mpy)
# expect: micropython (1, 28, 0, '') 774
print("MicroPython v1.28.0" in sys.version, type(sys.modules), type(sys.path), type(sys.argv))
# expect: True <class 'dict'> <class 'list'> <class 'list'>
print(sys.stdin, sys.stdout, sys.stderr.buffer, sys.stderr.fileno())
# expect: <io.TextIOWrapper 0> <io.TextIOWrapper 1> <io.FileIO 2> 2
sys.stdout.write("text ")
sys.stdout.buffer.write(b"bytes\n")  # expect: text bytes
sys.print_exception(ValueError("never raised"))  # expect: ValueError: never raised
for arguments in ((), (3,), ("why",)):
    try:
        sys.exit(*arguments)
    except SystemExit as error:
        print(error.args)
# expect: ()
# expect: (3,)
# expect: ('why',)
