# Each site runs before and after the change that must invalidate what it has cached.
import math


class Parent:
    count = 0

    def name(self):
        return "parent"


class Child(Parent):
    pass


def probe(thing):
    return thing.name(), thing.count, Child.count


child = Child()
print(probe(child), probe(child))  # expect: ('parent', 0, 0) ('parent', 0, 0)
Parent.count += 1
print(probe(child))  # expect: ('parent', 1, 1)
Parent.name = lambda self: "patched"
print(probe(child))  # expect: ('patched', 1, 1)
Child.name = staticmethod(lambda: "static")
Child.count = 10
print(probe(child))  # expect: ('static', 10, 10)
child.name = lambda: "own"
child.count = 20
print(probe(child))  # expect: ('own', 20, 10)
del child.count, child.name, Child.name, Child.count
print(probe(child))  # expect: ('patched', 1, 1)
Parent.count = property(lambda self: "property")
print(probe(child)[1])  # expect: property


def store(thing):
    thing.value = 1
    return thing.value


print(store(Child()), store(Child()))  # expect: 1 1
Parent.__setattr__ = lambda self, name, value: object.__setattr__(self, name, "hooked")
print(store(Child()))  # expect: hooked
del Parent.__setattr__
Parent.__len__ = lambda self: 3
print(store(Child()), len(child))  # expect: 1 3

kinds = [type("Kind", (), {"name": lambda self, n=n: n}) for n in range(10)]
things = [kind() for kind in kinds]
for n, thing in enumerate(things):
    for padding in range(n):
        setattr(thing, "p%d" % padding, None)
print([(thing.name(), store(thing)) for thing in things * 2][8:12])  # expect: [(8, 1), (9, 1), (0, 1), (1, 1)]


def constant(module):
    return module.e


print(constant(math) > 2)  # expect: True
import builtins

builtins.e = "other module"
print(constant(builtins))  # expect: other module
