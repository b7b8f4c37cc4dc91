def echo():
    try:
        received = yield "ready"
        while received != "stop":
            try:
                received = yield received * 2
            except KeyError:
                received = yield "caught"
    finally:
        print("cleanup")
    return "result"


def relay(depth):
    return (yield from relay(depth - 1) if depth else echo())


chain = relay(3)
print(next(chain), chain.send(4), chain.throw(KeyError), chain.send("a"))  # expect: ready 8 caught aa
try:
    chain.send("stop")
except StopIteration as stop:
    print(stop.value)
# expect: cleanup
# expect: result
print(next(chain, "exhausted"))  # expect: exhausted
chain = relay(2)
next(chain)
chain.close()  # expect: cleanup


def attempt(action):
    try:
        action()
    except Exception as error:
        print(type(error).__name__)


attempt(lambda: echo().throw(OSError))  # expect: OSError
attempt(lambda: echo().send(1))  # expect: TypeError


def leaks():
    yield next(iter(()))


attempt(lambda: list(leaks()))  # expect: RuntimeError


def stubborn():
    try:
        yield
    except GeneratorExit:
        yield


running = stubborn()
next(running)
attempt(running.close)  # expect: RuntimeError
selfish = (next(selfish) for _ in "x")
attempt(lambda: next(selfish))  # expect: ValueError


class Ticker:
    left = 2

    def __iter__(self):
        return self

    def __next__(self):
        self.left -= 1
        if self.left < 0:
            raise StopIteration("done")
        return self.left


def mixed():
    yield [(yield 1), (yield from "ab"), (yield from Ticker())]


print(list(mixed()))  # expect: [1, 'a', 'b', 1, 0, [None, None, 'done']]
