def exits(how):
    for step in range(3):
        try:
            try:
                if how == "break":
                    break
                if how == "continue":
                    continue
                if how == "return":
                    return step
                if how == "raise":
                    raise KeyError(step)
            except KeyError as error:
                print("caught", error.args)
                if step:
                    break
            else:
                print("else")
            finally:
                print("inner", step)
        finally:
            print("outer", step)
    else:
        print("exhausted")


class Manager:
    def __init__(self, name, swallows=False):
        self.name, self.swallows = name, swallows

    def __enter__(self):
        return self.name

    def __exit__(self, kind, error, traceback):
        print("exit", self.name, kind)
        return self.swallows

    async def __aenter__(self):
        return self.__enter__()

    async def __aexit__(self, *details):
        return self.__exit__(*details)


def managed(how):
    for step in "ab":
        with Manager("outer", True) as outer, Manager("inner"):
            if how == "break":
                break
            if how == "continue":
                continue
            if how == "return":
                return outer
            if how == "raise":
                raise ValueError


class Countdown:
    left = 3

    def __aiter__(self):
        return self

    async def __anext__(self):
        self.left -= 1
        if not self.left:
            raise StopAsyncIteration
        return self.left


async def awaited(how):
    for _ in "ab":
        async for step in Countdown():
            async with Manager("outer", True) as outer, Manager("inner"):
                if how == "break":
                    break
                if how == "continue":
                    continue
                if how == "return":
                    return outer, step
                if how == "raise":
                    raise ValueError
        else:
            print("exhausted")


def overrides():
    while True:
        try:
            return "lost"
        finally:
            break
    try:
        return "lost too"
    finally:
        return "kept"


for how in "break", "continue", "return", "raise", "fall":
    print(exits(how), managed(how))
    try:
        awaited(how).send(None)
    except StopIteration as stop:
        print(stop.value)
print(overrides())


def tight_frame(kept):
    while kept:
        try:
            break
        except:
            pass
    return kept


print(tight_frame("kept"))
