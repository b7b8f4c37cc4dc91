import io
import sys

sys.stdin = io.StringIO("Ada\n\nlast")
print(repr(input("name? ")))  # expect: name? 'Ada'
print(repr(input()), repr(input(7)))  # expect: 7'' 'last'
try:
    input()
except EOFError:
    print("EOFError")  # expect: EOFError
