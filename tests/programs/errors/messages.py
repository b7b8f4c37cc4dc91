import sys


class Plain:
    @property
    def fixed(self):
        return 1


class Returns:
    def __init__(self):
        return 1


def pair(a, b):
    pass


def named(*, key):
    pass


def unbound():
    print(later)
    later = 1


def show(source):
    try:
        exec(source)
    except Exception as error:
        print(type(error).__name__, error)


show("1 + 'a'")  # expect: TypeError unsupported types for __add__: 'int', 'str'
show("-'a'")  # expect: TypeError unsupported type for __neg__: 'str'
show("[] < 1")  # expect: TypeError unsupported types for __lt__: 'list', 'int'
show("len(1)")  # expect: TypeError object of type 'int' has no len()
show("Plain()[0]")  # expect: TypeError 'Plain' object isn't subscriptable
show("Plain()[0] = 1")  # expect: TypeError 'Plain' object doesn't support item assignment
show("del Plain()[0]")  # expect: TypeError 'Plain' object doesn't support item deletion
show("iter(1)")  # expect: TypeError 'int' object isn't iterable
show("next([])")  # expect: TypeError 'list' object isn't an iterator
show("Plain()()")  # expect: TypeError 'Plain' object isn't callable
show("hash([])")  # expect: TypeError unsupported type for __hash__: 'list'
show("Plain().x")  # expect: AttributeError 'Plain' object has no attribute 'x'
show("Plain.x")  # expect: AttributeError type object 'Plain' has no attribute 'x'
show("sys.x")  # expect: AttributeError module 'sys' has no attribute 'x'
show("Plain().fixed = 1")  # expect: AttributeError 'Plain' object has no attribute 'fixed'
show("del Plain().x")  # expect: AttributeError 'Plain' object has no attribute 'x'
show("[].x = 1")  # expect: AttributeError 'list' object has no attribute 'x'
show("int.x = 1")  # expect: AttributeError 'type' object has no attribute 'x'
show("pair(1)")  # expect: TypeError pair() takes 2 positional arguments but 1 were given
show("pair(1, 2, 3)")  # expect: TypeError pair() takes 2 positional arguments but 3 were given
show("pair(b=1)")  # expect: TypeError function missing required positional argument #0
show("pair(1, a=1)")  # expect: TypeError function got multiple values for argument 'a'
show("pair(1, 2, z=1)")  # expect: TypeError unexpected keyword argument 'z'
show("pair(**{1: 2})")  # expect: TypeError can't convert 'int' object to str implicitly
show("pair(*1)")  # expect: TypeError 'int' object isn't iterable
show("named()")  # expect: TypeError function missing keyword-only argument
show("len()")  # expect: TypeError function takes 1 positional arguments but 0 were given
show("len(a=1)")  # expect: TypeError function doesn't take keyword arguments
show("[].append()")  # expect: TypeError function takes 2 positional arguments but 1 were given
show("getattr(1)")  # expect: TypeError function missing 1 required positional arguments
show("getattr(1, 1)")  # expect: TypeError can't convert 'int' object to str implicitly
show("list.append(1, 2)")  # expect: TypeError argument should be a 'list' not a 'int'
show("unbound()")  # expect: NameError local variable referenced before assignment
show("undefined")  # expect: NameError name 'undefined' isn't defined
show("Returns()")  # expect: TypeError __init__() should return None, not 'int'
show("a, b = 1,")  # expect: ValueError need more than 1 values to unpack
show("a, b = 1, 2, 3")  # expect: ValueError too many values to unpack (expected 2)
show("a, *b, c = 1,")  # expect: ValueError need more than 1 values to unpack
show("raise 1")  # expect: TypeError exceptions must derive from BaseException
show("with 1: pass")  # expect: AttributeError 'int' object has no attribute '__exit__'
show("import absent.part")  # expect: ImportError no module named 'absent'
show("from sys import absent")  # expect: ImportError can't import name absent
show("from . import absent")  # expect: ImportError can't perform relative import
show("class Mixed(list, dict): pass")  # expect: TypeError multiple bases have instance lay-out conflict
show("isinstance(1, 1)")  # expect: TypeError issubclass() arg 2 must be a class or a tuple of classes
show("issubclass(1, int)")  # expect: TypeError issubclass() arg 1 must be a class
show("type(1, 2)")  # expect: TypeError type takes 1 or 3 arguments
show("type(None)()")  # expect: TypeError can't create 'NoneType' instances
show("1 // 0")  # expect: ZeroDivisionError divide by zero
show("1 +")  # expect: SyntaxError invalid syntax
print(repr(OSError(2)), OSError(2), OSError(2, "x"), OSError(999), ValueError(1, 2), OSError(5).errno)
# expect: OSError(2,) [Errno 2] ENOENT [Errno 2] ENOENT: x 999 (1, 2) 5
{}["last"]  # raises: KeyError: last
