class Resource:
    def __init__(self, name):
        self.name = name

    async def __aenter__(self):
        return self.name

    async def __aexit__(self, kind, error, traceback):
        print("closed", self.name, kind and kind.__name__)
        return kind is KeyError


class Stream:
    count = 0

    def __aiter__(self):
        return self

    async def __anext__(self):
        self.count += 1
        if self.count > 3:
            raise StopAsyncIteration
        return await double(self.count)


async def double(n):
    return n * 2


async def main():
    async for n in Stream():
        async with Resource(n) as name:
            if name == 2:
                continue
            if name == 4:
                raise KeyError
            break
    async with Resource("outer"), Resource("inner"):
        return [n async for n in Stream()]


try:
    main().send(None)
except StopIteration as stop:
    print(stop.value)
# expect: closed 2 None
# expect: closed 4 KeyError
# expect: closed 6 None
# expect: closed inner None
# expect: closed outer None
# expect: [2, 4, 6]
