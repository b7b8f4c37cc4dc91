class Stack(list):
    def peek(self):
        return self[-1]


class Pair(tuple):
    def __new__(cls, first, second):
        return super().__new__(cls, (first, second))


class Tags(set):
    pass


class Frozen(frozenset):
    pass


class Masked(list):
    def __iter__(self):
        return iter("mask")


stack = Stack([1, 2])
stack.name = "s"
stack += [3]
stack.extend(stack)
print(stack, stack.peek(), stack.name, type(stack).__name__, type(stack[:1]).__name__, [0] + stack, stack == stack[:])
# expect: [1, 2, 3, 1, 2, 3] 3 s Stack list [0, 1, 2, 3, 1, 2, 3] True
print(Pair(1, 2), Pair(1, 2) == (1, 2), hash(Pair(1, 2)) == hash((1, 2)), type(Pair(1, 2) * 1).__name__)
# expect: (1, 2) True True tuple
tags = Tags([1])
tags |= {2}
print(sorted(tags), type(tags).__name__, type(tags | tags).__name__, Frozen([1]) in {frozenset([1])})
# expect: [1, 2] Tags set True
print(Masked([1]), list(Masked([1])), tuple(Masked([1])), 1 in Masked([1]), min(Masked([1])))
# expect: [1] ['m', 'a', 's', 'k'] ('m', 'a', 's', 'k') True a
