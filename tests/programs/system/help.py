import io
import sys


def shown(*subject):
    original, sys.stdout = sys.stdout, io.StringIO()
    help(*subject)
    captured, sys.stdout = sys.stdout, original
    return captured.getvalue()


class Point:
    size = 2


print("help('modules')" in shown())  # expect: True
print({"errno", "io", "sys", "time"} <= set(shown("modules").split()))  # expect: True
print(shown(Point).split("\n")[0])  # expect: object <class 'Point'> is of type type
print("  size -- 2\n" in shown(Point()), "  byteorder -- little\n" in shown(sys))  # expect: True True

__repl_print__("a")  # expect: 'a'
__repl_print__(None)
print(_)  # expect: a
