import sys


def leave(how):
    log = []
    for turn in range(2):
        try:
            try:
                if how == "break":
                    break
                if how == "continue":
                    continue
                if how == "return":
                    return log
                if how == "raise":
                    raise KeyError(turn)
            except KeyError:
                log.append("caught")
            else:
                log.append("else")
            finally:
                log.append("inner")
        finally:
            log.append("outer")
        log.append("end")
    return log


for how in ["fall", "break", "continue", "return", "raise"]:
    print(how, leave(how))
# expect: fall ['else', 'inner', 'outer', 'end', 'else', 'inner', 'outer', 'end']
# expect: break ['inner', 'outer']
# expect: continue ['inner', 'outer', 'inner', 'outer']
# expect: return ['inner', 'outer']
# expect: raise ['caught', 'inner', 'outer', 'end', 'caught', 'inner', 'outer', 'end']


def overridden():
    for _ in range(2):
        try:
            return "first"
        finally:
            continue
    try:
        raise ValueError
    finally:
        return "last"


print(overridden())  # expect: last


def snapshot():
    value = 1
    try:
        return value
    finally:
        value = 2


print(snapshot())  # expect: 1


class Manager:
    def __init__(self, name, swallow=False):
        self.name, self.swallow = name, swallow

    def __enter__(self):
        return self.name

    def __exit__(self, kind, error, traceback):
        print("exit", self.name, kind and kind.__name__)
        return self.swallow


def managed():
    for _ in range(1):
        with Manager("a") as a, Manager("b", True) as b:
            print(a, b)
            1 // 0
        with Manager("c"):
            break
    with Manager("d", True):
        return "returned"


print(managed())
# expect: a b
# expect: exit b ZeroDivisionError
# expect: exit a None
# expect: exit c None
# expect: exit d None
# expect: returned


def again():
    raise


try:
    try:
        [][0]
    except (KeyError, IndexError) as error:
        try:
            {}[0]
        except KeyError:
            print(sys.exc_info()[0].__name__)
        again()
except LookupError as outer:
    print(type(outer).__name__)
# expect: KeyError
# expect: IndexError
print("error" in globals(), sys.exc_info()[0])  # expect: False None
try:
    assert 1 > 2, "order"
except AssertionError as error:
    print(error)
# expect: order
