import sys
from collections import OrderedDict, deque, namedtuple

strict = deque([1, 2], 2, 1)
try:
    strict.append(3)
except Exception as error:
    print(type(error).__name__, error)  # expect: IndexError full
try:
    strict.appendleft(3)
except Exception as error:
    print(type(error).__name__, error)  # expect: IndexError full
try:
    strict[2]
except Exception as error:
    print(type(error).__name__, error)  # expect: IndexError deque index out of range
try:
    strict[0:1]
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError deque indices must be integers, not slice
for item in strict:
    print(item, strict.popleft())
    # expect: 1 1
    # expect: 2 2
try:
    strict.pop()
except Exception as error:
    print(type(error).__name__, error)  # expect: IndexError empty
try:
    deque((), -1)
except Exception as error:
    print(type(error).__name__)  # expect: ValueError

Point = namedtuple("Point", "x y")
try:
    Point(1)
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError Point() takes 2 positional arguments but 1 were given
try:
    Point(1, 2, 3)
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError Point() takes 2 positional arguments but 3 were given
try:
    Point(1, x=2)
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError function got multiple values for argument 'x'
try:
    Point(1, z=2)
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError unexpected keyword argument 'z'
try:
    Point(1, 2).x = 3
except Exception as error:
    print(type(error).__name__, error)  # expect: AttributeError can't set attribute
try:
    Point(1, 2).z = 3
except Exception as error:
    print(type(error).__name__, error)  # expect: AttributeError can't set attribute
try:
    Point(1, 2)[2]
except Exception as error:
    print(type(error).__name__, error)  # expect: IndexError Point index out of range
try:
    namedtuple("Point", [1])
except Exception as error:
    print(type(error).__name__, error)  # expect: TypeError can't convert 'int' object to str implicitly

ordered = OrderedDict(b=1)
ordered[[1]] = 2
print(ordered, ordered[[1]], OrderedDict())  # expect: OrderedDict({'b': 1, [1]: 2}) 2 OrderedDict({})
print(repr(sys.implementation).startswith("(name='micropython', version=("), sys.implementation[0])
# expect: True micropython
