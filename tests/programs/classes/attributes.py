class Checked:
    def __set_name__(self, owner, name):
        self.name = name

    def __get__(self, instance, owner):
        return self.name if instance is None else ("got", instance.__dict__[self.name])

    def __set__(self, instance, value):
        instance.__dict__[self.name] = abs(value)


class Shape:
    width = Checked()

    @property
    def area(self):
        return self._area

    @area.setter
    def area(self, value):
        self._area = value * 2

    @area.deleter
    def area(self):
        del self._area


shape = Shape()
shape.width = -3
shape.area = 4
print(Shape.width, shape.width, shape.area, vars(shape))  # expect: width ('got', 3) 8 {'width': 3, '_area': 8}
del shape.area
print(getattr(shape, "area", "gone"), hasattr(shape, "area"))  # expect: gone False


class Proxy:
    def __getattr__(self, name):
        if name == "missing":
            raise AttributeError(name)
        return lambda: name

    def __setattr__(self, name, value):
        object.__setattr__(self, name, value + 1)


proxy = Proxy()
proxy.real = 1
print(proxy.real, proxy.anything(), hasattr(proxy, "missing"))  # expect: 2 anything False


class Bag:
    pass


bag = Bag()
for n in range(100):
    setattr(bag, "a%d" % n, [n])
delattr(bag, "a50")
print(bag.a0, bag.a99, len(bag.__dict__), "a50" in dir(bag))  # expect: [0] [99] 99 False
method = Shape().__eq__
print(callable(method), proxy.__setattr__ == proxy.__setattr__, proxy.__setattr__.__self__ is proxy)
# expect: True True True
