import io
import sys

SOURCE = """
def inner(items):
    return list(1 // n for n in items)

def outer():
    try:
        inner([1,
               0])
    finally:
        pass

outer()
"""


def show(source):
    try:
        exec(compile(source, "sample.py", "exec"), {})
    except Exception as error:
        text = io.StringIO()
        sys.print_exception(error, text)
        print("\n".join(text.getvalue().split("\n")[2:-1]))


show(SOURCE)
# expect:   File "sample.py", line 12, in <module>
# expect:   File "sample.py", line 7, in outer
# expect:   File "sample.py", line 3, in inner
# expect:   File "sample.py", line 3, in <genexpr>
# expect: ZeroDivisionError: divide by zero
show("x = 1\ny = (")
# expect:   File "sample.py", line 3
# expect: SyntaxError: invalid syntax
show("if x:\n  a\n    b")
# expect:   File "sample.py", line 3
# expect: IndentationError: unexpected indent
show("try:\n    [][0]\nexcept IndexError as e:\n    raise e")
# expect:   File "sample.py", line 4, in <module>
# expect:   File "sample.py", line 2, in <module>
# expect: IndexError: list index out of range
