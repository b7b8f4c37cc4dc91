class Base:
    def __init__(self, **rest):
        self.trail = ["base"]

    def describe(self):
        return "base"

    @classmethod
    def make(cls):
        return cls()

    @staticmethod
    def version():
        return 1


class Left(Base):
    def __init__(self):
        super().__init__()
        self.trail.append("left")


class Right(Base):
    def __init__(self):
        super().__init__()
        self.trail.append("right")

    def describe(self):
        return "right of " + super().describe()


class Both(Left, Right):
    @classmethod
    def make(cls):
        return ("made", super().make())


both = Both.make()[1]
print(both.trail, both.describe(), both.version(), [cls.__name__ for cls in Both.__mro__])
# expect: ['base', 'right', 'left'] right of base 1 ['Both', 'Left', 'Right', 'Base', 'object']
print(isinstance(both, (int, (str, Right))), issubclass(Left, Right), super(Right, both).describe())
# expect: True False base
Made = type("Made", (Left,), {"extra": 5})
print(Made().extra, Made.__name__, Made.__bases__ == (Left,))  # expect: 5 Made True


class Single:
    instance = None

    def __new__(cls, *args):
        if cls.instance is None:
            cls.instance = super().__new__(cls)
        return cls.instance

    def __init__(self, value):
        self.value = value


print(Single(1) is Single(2), Single.instance.value)  # expect: True 2


class Stack(list):
    def __init__(self, name, *items):
        super().__init__(items)
        self.name = name

    def __getitem__(self, index):
        return "item", super().__getitem__(index)


stack = Stack("s", 1, 2)
stack.append(3)
print(stack, stack[0], len(stack), stack.name, list(stack))  # expect: [1, 2, 3] ('item', 1) 3 s [1, 2, 3]


class Failure(ValueError):
    def __init__(self, code):
        super().__init__("failed with %d" % code)
        self.code = code


print(Failure(3), Failure(3).code, Failure(3).args)  # expect: failed with 3 3 ('failed with 3',)
