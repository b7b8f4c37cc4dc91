# no-stress
def survives(action):
    try:
        action()
    except RuntimeError:
        print("RuntimeError")


def plain():
    plain()


def generator():
    yield from generator()


class Endless:
    def __init__(self, again=False):
        if again:
            Endless(True)

    def __repr__(self):
        return repr(self)

    def __eq__(self, other):
        return [self] == [other]

    def __hash__(self):
        return hash(self)

    def __getattr__(self, name):
        return self.other


def nested(depth):
    value = []
    for _ in range(depth):
        value = [value]
    return value


def by_key(_):
    return sorted([1], key=by_key)


def through_eval():
    eval("through_eval()")


survives(plain)  # expect: RuntimeError
survives(lambda: list(generator()))  # expect: RuntimeError
survives(lambda: Endless(True))  # expect: RuntimeError
survives(lambda: repr(Endless()))  # expect: RuntimeError
survives(lambda: Endless() == Endless())  # expect: RuntimeError
survives(lambda: hash(Endless()))  # expect: RuntimeError
survives(lambda: Endless().name)  # expect: RuntimeError
survives(lambda: repr(nested(100000)))  # expect: RuntimeError
survives(lambda: nested(100000) == nested(100000))  # expect: RuntimeError
survives(lambda: by_key(0))  # expect: RuntimeError
survives(through_eval)  # expect: RuntimeError
survives(lambda: eval("not " * 3000 + "1"))  # expect: RuntimeError
print(len(repr(nested(900))), nested(900) == nested(900))  # expect: 1802 True
