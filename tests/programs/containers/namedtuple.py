from collections import namedtuple

Point = namedtuple("Point", "x, y")
p = Point(1, y=[2])
x, y = p
print(p, p.x, p.y, p[0], x, y, p == (1, [2]), isinstance(p, tuple), p + (3,), Point.__name__)
# expect: Point(x=1, y=[2]) 1 [2] 1 1 [2] True True (1, [2], 3) Point
print(Point._fields, p._asdict(), p._replace(x=5), Point._make(n for n in range(2)), {Point(1, 2): 3}[1, 2])
# expect: ('x', 'y') {'x': 1, 'y': [2]} Point(x=5, y=[2]) Point(x=0, y=1) 3
try:
    p._replace(z=1)
except Exception as error:
    print(type(error).__name__)  # expect: ValueError
try:
    Point._make([1])
except Exception as error:
    print(type(error).__name__)  # expect: TypeError

Job = namedtuple("Job", ["name", "count", "index"], defaults=[1, None])
print(Job("a"), Job("a", index=2).index, Job._field_defaults, namedtuple("Empty", "")())
# expect: Job(name='a', count=1, index=None) 2 {'count': 1, 'index': None} Empty()
try:
    Job()
except Exception as error:
    print(type(error).__name__)  # expect: TypeError


class Vector(Point):
    def __new__(cls, x, y=0):
        return super().__new__(cls, x, y)

    def norm(self):
        return abs(self.x) + abs(self.y)


v = Vector(-3)
v.label = "v"
print(v.norm(), v.label, tuple(v), type(v._replace(y=1)).__name__)  # expect: 3 v (-3, 0) Vector
