def everything(a, b=2, *rest, c, d=4, **named):
    return a, b, rest, c, d, named


print(everything(1, c=3))  # expect: (1, 2, (), 3, 4, {})
print(everything(1, 5, 6, 7, d=0, c=3, e=5))  # expect: (1, 5, (6, 7), 3, 0, {'e': 5})
print(everything(*[1], *(2, 3), **{"c": 1}, **{"".join("zz"): 2}))  # expect: (1, 2, (3,), 1, 4, {'zz': 2})
print(everything(b=1, a=2, c=3))  # expect: (2, 1, (), 3, 4, {})


def counter():
    count = 0

    def step(by=1):
        nonlocal count
        count += by
        return count

    return step


first, second = counter(), counter()
print(first(), first(5), second())  # expect: 1 6 1
print([f() for f in [lambda: n for n in range(3)]], [f() for f in [lambda n=n: n for n in range(3)]])
# expect: [2, 2, 2] [0, 1, 2]


def logged(function):
    def wrapper(*args, **keywords):
        wrapper.calls += 1
        return function(*args, **keywords)

    wrapper.calls = 0
    wrapper.__name__ = function.__name__
    return wrapper


@logged
def factorial(n):
    return n * factorial(n - 1) if n else 1


print(factorial(5), factorial.calls, factorial.__name__)  # expect: 120 6 factorial


def depth(n):
    return n and 1 + depth(n - 1)


print(depth(900))  # expect: 900
